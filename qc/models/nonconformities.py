from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import Frozen, ProjectRow
from qc.models.elements import Element
from qc.models.people import User
from qc.models.sheets import Sheet
from qc.models.zones import Zone


class Cause(models.TextChoices):
    """Gravest first."""

    DESIGN = "design", _("Design fails")
    SUBSTRATE = "substrate", _("Substrate fails")
    LOADED_EARLY = "loaded_early", _("Loaded too early")
    BONDED_UNCLEARED = "bonded_uncleared", _("Bonded before clearance")
    ADHESION = "adhesion", _("Adhesion fails")
    CURE = "cure", _("Cure out of limits")
    BATCH = "batch", _("Batch or product")
    WORKMANSHIP = "workmanship", _("Site check fails")
    CLIMATE = "climate", _("Climate out of limits")
    INSTRUMENT = "instrument", _("Instrument calibration")
    TRAINING = "training", _("Applicator's training")
    MISSED_READING = "missed_reading", _("Missed reading")
    INCOMPLETE = "incomplete", _("Approved while incomplete")
    CONFLICT = "conflict", _("Two versions of a sheet")


class Resolution(models.TextChoices):
    RETEST = "retest", _("Retest")
    REPAIR = "repair", _("Repair")
    REDESIGN = "redesign", _("Redesign")
    CORRECTION = "correction", _("Correction")
    CONCESSION = "concession", _("Concession")


class NonConformity(ProjectRow, Frozen):
    changeable = ("summary", "subject", "closed_at", "resolution", "reason", "closed_by_name")

    number = models.PositiveIntegerField()
    cause = models.CharField(max_length=20, choices=Cause.choices)
    key = models.CharField(
        max_length=200, help_text="What failed. One non-conformity is open for it at a time."
    )
    subject = models.CharField(max_length=100, blank=True, help_text="The result that a concession accepts.")
    summary = models.JSONField()
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="nonconformities")
    whole_zone = models.BooleanField(default=False)
    elements = models.ManyToManyField(Element, related_name="nonconformities")
    sheet = models.ForeignKey(Sheet, models.PROTECT, null=True, related_name="nonconformities")
    opened_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)
    resolution = models.CharField(max_length=12, choices=Resolution.choices, blank=True)
    reason = models.TextField(blank=True)
    closed_by_name = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="nonconformity_number_once"),
            models.UniqueConstraint(
                fields=["project", "key"], condition=models.Q(closed_at=None), name="one_open_nonconformity"
            ),
        ]
        indexes = [
            models.Index(fields=["project", "key"], name="nonconformities_by_key"),
            models.Index(fields=["project", "closed_at", "cause", "zone"], name="open_nonconformities"),
        ]

    @property
    def reference(self) -> str:
        return f"NC-{self.number:03}"

    @property
    def topic(self) -> str:
        """The last part of its key: a series' purpose, or what failed on a sheet."""
        return self.key.rpartition(":")[2]

    @property
    def is_open(self) -> bool:
        return self.closed_at is None

    @property
    def is_conceded(self) -> bool:
        return self.resolution == Resolution.CONCESSION


class Step(models.TextChoices):
    OPENED = "opened", _("Opened")
    CHANGED = "changed", _("Still failing, with new results")
    COMMENTED = "commented", _("Comment")
    CLOSED = "closed", _("Closed")


class NonConformityStep(ProjectRow, Frozen):
    nonconformity = models.ForeignKey(NonConformity, models.PROTECT, related_name="history")
    step = models.CharField(max_length=12, choices=Step.choices)
    words = models.JSONField()
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    author_name = models.TextField(blank=True)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]


class Notification(ProjectRow):
    user = models.ForeignKey(User, models.PROTECT, related_name="notifications")
    nonconformity = models.ForeignKey(NonConformity, models.PROTECT, null=True, related_name="+")
    upgrade = models.ForeignKey("qc.Upgrade", models.PROTECT, null=True, related_name="+")
    words = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        if self.upgrade_id:
            return f"{reverse('upgrade', args=[self.project_id])}?upgrade={self.upgrade_id}"
        return reverse("nonconformity", args=[self.nonconformity_id])

    @property
    def title(self) -> str:
        if self.upgrade_id or self.nonconformity is None:
            return str(_("Results changed by an upgrade"))
        return self.nonconformity.get_cause_display()
