from django.db import models
from django.utils.translation import gettext_lazy as _

from qc.models.base import Frozen, ProjectRow
from qc.models.files import StoredFile
from qc.models.people import User


class InstrumentKind(models.TextChoices):
    PULLOFF_TESTER = "pulloff_tester", _("Pull-off tester")
    THERMO_HYGROMETER = "thermo_hygrometer", _("Thermo-hygrometer")
    MOISTURE_METER = "moisture_meter", _("Moisture meter")
    DUROMETER = "durometer", _("Durometer")
    SCALES = "scales", _("Scales")
    OTHER = "other", _("Other")


class Instrument(ProjectRow):
    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=20, choices=InstrumentKind.choices)
    serial = models.CharField(_("serial number"), max_length=80, blank=True)
    retired = models.BooleanField(_("no longer on site"), default=False)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return f"{self.name} ({self.serial})" if self.serial else self.name


class Certificate(ProjectRow, Frozen):
    """A mistaken one is withdrawn, not edited: sheets were judged against it."""

    changeable = ("withdrawn",)

    reference = models.CharField(_("certificate number"), max_length=100, blank=True)
    valid_from = models.DateField(_("valid from"))
    valid_until = models.DateField(_("valid until"))
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    withdrawn = models.BooleanField(default=False)

    class Meta:
        abstract = True
        ordering = ["-valid_until", "id"]


class Calibration(Certificate):
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="calibrations")


class Training(Certificate):
    user = models.ForeignKey(User, models.PROTECT, related_name="trainings")
    rulebook = models.CharField(_("system"), max_length=50, blank=True)
