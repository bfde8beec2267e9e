from typing import Any

from django.db import models
from django.utils import timezone

from qc.models.base import Computed, Frozen, Outcome, ProjectRow
from qc.models.elements import Element
from qc.models.people import User
from qc.models.zones import Assessment


class Recheck(ProjectRow, Computed, Frozen):
    """A case checked again as designed, after an upgrade. Revisions with the same case share it."""

    key = models.CharField(max_length=64, help_text="Of the case and `made_by`.")
    report = models.JSONField(null=True, help_text="Null when the case is now refused: see `error`.")
    verdict = models.CharField(max_length=12, choices=Outcome.choices)
    passing_range = models.JSONField(null=True)
    error = models.JSONField(null=True)
    checked_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="recheck_once")]


class Design(ProjectRow, Computed, Frozen):
    """One revision of an element's case, checked with the values that its designer assumed."""

    changeable = ("recheck", "newer_facts")
    error = None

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
    # Each is null while an upgrade finds nothing to change.
    recheck = models.ForeignKey(Recheck, models.PROTECT, null=True, related_name="+")
    newer_facts = models.JSONField(null=True)

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["element", "revision"], name="design_revision_once")]

    @property
    def as_checked(self) -> "Design | Recheck":
        """Its latest result as designed."""
        return self.recheck or self

    @property
    def current_facts(self) -> dict[str, Any]:
        facts: dict[str, Any] = self.newer_facts or self.facts
        return facts


class DesignRun(ProjectRow, Computed, Frozen):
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
    recheck = models.ForeignKey(
        Recheck, models.PROTECT, null=True, related_name="+", help_text="Its design's, at the time."
    )
    repeats = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="The run of an earlier release whose every figure it confirms.",
    )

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
        return f"run:{self.origin_id}"

    @property
    def origin_id(self) -> int:
        return self.repeats_id or self.pk

    @property
    def as_designed(self) -> Design | Recheck:
        return self.recheck or self.design
