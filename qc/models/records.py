import re
import secrets

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import Frozen, Outcome, ProjectRow
from qc.models.designs import Design, DesignRun
from qc.models.files import StoredFile
from qc.models.people import User
from qc.models.reviews import Review


class RecordType(models.TextChoices):
    SHEET = "sheet", _("Inspection record")
    NOTE = "note", _("Calculation note")
    DOSSIER = "dossier", _("Site dossier")


class RecordState(models.TextChoices):
    """Derived, never stored. An outdated document has been overtaken, and its successor is still to come."""

    PENDING = "pending", _("Seal pending")
    CURRENT = "current", _("Current")
    OUTDATED = "outdated", _("Out of date")
    REPLACED = "replaced", _("Replaced")


PREFIXES = {"sheet": "PV", "note": "NDC", "dossier": "DOS"}


def new_token() -> str:
    return secrets.token_hex(12)


class Record(ProjectRow, Frozen):
    """A numbered document. It is pending until it has a `Seal`. Each type counts from 1 in each project."""

    type = models.CharField(max_length=10, choices=RecordType.choices)
    number = models.PositiveIntegerField()
    token = models.CharField(max_length=24, unique=True, default=new_token, help_text="In the QR code.")
    issued_at = models.DateTimeField(default=timezone.now)
    review = models.OneToOneField(Review, models.PROTECT, null=True, related_name="record")
    design = models.ForeignKey(Design, models.PROTECT, null=True, related_name="notes")
    run = models.ForeignKey(DesignRun, models.PROTECT, null=True, related_name="notes")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")
    snapshot = models.JSONField(help_text="What the document says that could change before it is sealed.")

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["project", "type", "number"], name="record_number_once")
        ]

    @property
    def reference(self) -> str:
        return f"{PREFIXES[self.type]}-{self.number:04}"

    @staticmethod
    def parse_reference(words: str) -> tuple[str, int] | None:
        """The type and number in `PV-0012` or `pv 12`."""
        types = {prefix: name for name, prefix in PREFIXES.items()}
        found = re.fullmatch(r"([A-Z]+)[- ]?([0-9]{1,9})", words.upper())
        return (types[found[1]], int(found[2])) if found and found[1] in types else None


class SealCertificate(Frozen):
    """Every certificate that has sealed here, so that old records stay trusted after it is replaced."""

    fingerprint = models.CharField(max_length=64, unique=True)
    name = models.TextField()
    pem = models.TextField()
    self_made = models.BooleanField()
    first_used_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]


class Seal(ProjectRow, Frozen):
    """A record's one PDF."""

    record = models.OneToOneField(Record, models.PROTECT, related_name="seal")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    certificate = models.ForeignKey(SealCertificate, models.PROTECT, related_name="seals")
    verdict = models.CharField(max_length=12, choices=Outcome.choices, help_text="The one on page one.")
    sealed_at = models.DateTimeField(default=timezone.now)


class Dossier(ProjectRow):
    """The building of a site dossier: a sealed summary, and a ZIP of it with every record."""

    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(default=timezone.now)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    summary = models.OneToOneField(Record, models.PROTECT, null=True, related_name="dossier")
    audit_length = models.PositiveIntegerField(default=0, help_text="When the summary was issued.")
    archive = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    @property
    def percent(self) -> int:
        return 100 if self.archive_id else min(99, 100 * self.done // max(self.total, 1))
