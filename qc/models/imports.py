from pathlib import PurePosixPath

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import Computed, Frozen, Outcome, ProjectRow
from qc.models.elements import Element
from qc.models.files import StoredFile
from qc.models.people import User
from qc.models.sheets import Sheet


class ImportKind(models.TextChoices):
    LOG = "log", _("Logger export")
    PULLOFF = "pulloff", _("Pull-off results")
    ELEMENTS = "elements", _("Element list")


class Import(ProjectRow, Frozen):
    """A file that was read into the project, kept as it came."""

    kind = models.CharField(max_length=10, choices=ImportKind.choices)
    name = models.CharField(max_length=255, help_text="The file's name on its owner's machine.")
    original = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    fingerprint = models.CharField(
        max_length=64, help_text="Of the values read, so that a file saved again in another form is known."
    )
    account = models.JSONField(help_text="How it was read: answers, skipped rows, warnings and what it made.")
    readings = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, related_name="+", help_text="A log's readings, as JSON."
    )
    sheet = models.ForeignKey(Sheet, models.PROTECT, null=True, related_name="imports")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.TextField()
    imported_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["project", "kind", "fingerprint"], name="import_once")]

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem


class LogJudgement(ProjectRow, Computed, Frozen):
    """A log, judged for one element's cure. A new bonding time, design, plan or release adds a newer one."""

    changeable = ("is_current",)

    log = models.ForeignKey(Import, models.PROTECT, related_name="judgements")
    element = models.ForeignKey(Element, models.PROTECT, related_name="log_judgements")
    inputs = models.JSONField(help_text="`element`, `plan`, `bonded_at` and `curing_until`.")
    judgement = models.JSONField()
    verdict = models.CharField(max_length=12, choices=Outcome.choices)
    is_current = models.BooleanField(default=True)
    judged_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["log", "element"],
                condition=models.Q(is_current=True),
                name="one_current_log_judgement",
            )
        ]
