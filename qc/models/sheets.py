import uuid

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from design.text import Text
from qc.models.base import Computed, Frozen, Outcome, ProjectRow
from qc.models.elements import Element
from qc.models.people import User
from qc.models.zones import Zone
from qc.rules import Judgement


class SheetStatus(models.TextChoices):
    SUBMITTED = "submitted", _("To approve")
    APPROVED = "approved", _("Approved")
    RETURNED = "returned", _("Returned")
    REPLACED = "replaced", _("Replaced")


class Sheet(ProjectRow, Computed, Frozen):
    """One revision of a self-control sheet, with all that its verdict rests on."""

    changeable = ("status", "rejudgement")

    id = models.UUIDField(primary_key=True, help_text="Made by the client, so that posting twice makes one.")
    number = models.PositiveIntegerField(help_text="Counts the project's sheets; a correction keeps it.")
    revision = models.PositiveIntegerField(default=1)
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")
    reason = models.TextField(blank=True, help_text="Why it was corrected.")
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="sheets")
    elements: "models.ManyToManyField[Element, SheetElement]" = models.ManyToManyField(
        Element, through="qc.SheetElement", related_name="sheets"
    )
    rulebook = models.CharField(max_length=50)
    rulebook_version = models.CharField(max_length=20)
    kind = models.CharField(max_length=50)
    stage = models.CharField(max_length=20)
    title = models.JSONField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.TextField()
    measured_at = models.DateTimeField(help_text="By the server's clock; `context` keeps the device's.")
    received_at = models.DateTimeField()
    content = models.JSONField()
    content_hash = models.CharField(max_length=64)
    submission_hash = models.CharField(max_length=64, help_text="Tells a repeated post from a conflict.")
    context = models.JSONField()
    judgement = models.JSONField()
    facts = models.JSONField(help_text="Times, as-built values and batches that the rest of the site uses.")
    verdict = models.CharField(max_length=12, choices=Outcome.choices)
    status = models.CharField(max_length=12, choices=SheetStatus.choices, default=SheetStatus.SUBMITTED)
    rejudgement = models.ForeignKey("qc.Rejudgement", models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-number", "-revision"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number", "revision"], name="sheet_revision_once")
        ]
        indexes = [
            models.Index(fields=["project", "status", "verdict", "number"], name="sheets_by_status"),
            models.Index(fields=["project", "status", "verdict", "stage"], name="sheets_for_inbox"),
            models.Index(fields=["zone", "stage"], name="sheets_by_stage"),
        ]

    @property
    def reference(self) -> str:
        return f"F-{self.number:04}" + (f".{self.revision}" if self.revision > 1 else "")

    @property
    def heading(self) -> Text:
        return Text.from_json(self.title)

    @property
    def in_force(self) -> "Sheet | Rejudgement":
        """The judgement that counts. The sheet's own is what its receipt said."""
        return self.rejudgement or self

    @property
    def judged(self) -> Judgement:
        return Judgement.from_json(self.in_force.judgement)

    @staticmethod
    def judged_as(verdict: str) -> models.Q:
        """By the judgement in force."""
        return models.Q(rejudgement=None, verdict=verdict) | models.Q(rejudgement__verdict=verdict)

    def revisions(self) -> "models.QuerySet[Sheet]":
        """This one among them, latest first."""
        return Sheet.objects.filter(project_id=self.project_id, number=self.number)

    def key(self, topic: str) -> str:
        """Of the non-conformity that a failure of this sheet opens."""
        return f"sheet:{self.pk}:{topic}"


class Rejudgement(ProjectRow, Computed, Frozen):
    """Other results for a sheet, from a later release or a later version of its rulebook."""

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="rejudgements")
    rulebook_version = models.CharField(max_length=20)
    context = models.JSONField()
    judgement = models.JSONField()
    facts = models.JSONField()
    verdict = models.CharField(max_length=12, choices=Outcome.choices)
    earlier_verdict = models.CharField(max_length=12, choices=Outcome.choices)
    judged_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]


class SheetElement(Frozen):
    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="links", db_index=False)
    element = models.ForeignKey(Element, models.PROTECT, related_name="sheet_links", db_index=False)
    # Repeated from the sheet, so that an element's few milestones are found among its many readings.
    stage = models.CharField(max_length=20)
    received_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sheet", "element"], name="element_once_on_sheet")]
        indexes = [models.Index(fields=["element", "stage", "received_at"], name="element_sheets_by_stage")]


class SheetConflict(ProjectRow, Frozen):
    """A submission that clashed with a stored sheet, kept whole for the engineer."""

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="conflicts")
    submission = models.JSONField()
    submission_hash = models.CharField(max_length=64)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.TextField()
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["sheet", "submission_hash"], name="conflict_once")]

    @property
    def key(self) -> str:
        """Of the non-conformity that it opens."""
        return f"conflict:{self.pk}"

    @property
    def adopted_id(self) -> uuid.UUID:
        """Of the sheet that it becomes if the engineer adopts it."""
        return uuid.uuid5(self.sheet_id, self.submission_hash)


class BatchUse(ProjectRow, Frozen):
    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="batches")
    product = models.TextField()
    number = models.TextField()
    key = models.TextField(db_index=True, help_text="The number without spacing or case, for a recall.")
    expiry = models.DateField(null=True)

    class Meta:
        ordering = ["-id"]
