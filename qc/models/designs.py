from django.db import models
from django.utils import timezone

from qc.models.base import Frozen, Outcome, ProjectRow
from qc.models.elements import Element
from qc.models.people import User
from qc.models.zones import Assessment


class Design(ProjectRow, Frozen):
    """One revision of an element's case, checked with the values that its designer assumed."""

    element = models.ForeignKey(Element, models.PROTECT, related_name="designs")
    revision = models.PositiveIntegerField()
    case = models.JSONField()
    report = models.JSONField()
    verdict = models.CharField(max_length=12, choices=Outcome.choices)
    passing_range = models.JSONField()
    facts = models.JSONField(help_text="What the site rules need to know of the design.")
    reason = models.TextField(blank=True)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["element", "revision"], name="design_revision_once")]


class DesignRun(ProjectRow, Frozen):
    """A design checked again with what the site measured."""

    element = models.ForeignKey(Element, models.PROTECT, related_name="runs")
    inputs_version = models.PositiveIntegerField()
    design = models.ForeignKey(Design, models.PROTECT, related_name="runs")
    assessment = models.ForeignKey(Assessment, models.PROTECT, null=True, related_name="runs")
    measurements = models.JSONField()
    engine_version = models.CharField(max_length=20)
    report = models.JSONField(null=True, help_text="Null when the check could not run: see `error`.")
    error = models.JSONField(null=True)
    verdict = models.CharField(max_length=12, choices=Outcome.choices)
    utilisation = models.FloatField(null=True)
    run_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["element", "inputs_version"], name="one_run_for_inputs")
        ]

    @property
    def key(self) -> str:
        """Of the non-conformity that a failed run opens."""
        return f"design:{self.element_id}"

    @property
    def subject(self) -> str:
        return f"run:{self.pk}"
