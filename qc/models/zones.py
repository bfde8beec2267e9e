import hashlib
import json

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import Computed, Frozen, Outcome, ProjectRow
from qc.rules import SeriesResult


class Zone(ProjectRow):
    """One concrete with one surface preparation."""

    name = models.CharField(_("name"), max_length=200)
    description = models.TextField(_("description"), max_length=2000, blank=True)
    assessment = models.ForeignKey("qc.Assessment", models.PROTECT, null=True, blank=True, related_name="+")
    reworked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["name", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="zone_name_in_project")]

    def __str__(self) -> str:
        return self.name


class Standing(models.TextChoices):
    POOLED = "pooled", _("In the series")
    EXCLUDED = "excluded", _("Excluded from the statistics")
    REWORKED = "reworked", _("Before the surface was reworked")
    CORRECTED = "corrected", _("Replaced by a correction")


class ZoneTest(ProjectRow, Frozen):
    """One pull-off test of a sheet, and where it stands in its zone's series."""

    changeable = ("zone", "standing", "reason")

    sheet = models.ForeignKey("qc.Sheet", models.PROTECT, related_name="tests")
    position = models.PositiveIntegerField()
    label = models.TextField()
    purpose = models.CharField(max_length=20)
    strength = models.FloatField(null=True)
    typed = models.JSONField(help_text="The test as it stands on its sheet.")
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="tests")
    standing = models.CharField(max_length=20, choices=Standing.choices, default=Standing.POOLED)
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["sheet", "position"], name="test_position_on_sheet")]

    @property
    def strength_in_force(self) -> float | None:
        """`strength` is what its sheet's receipt said."""
        if self.sheet.rejudgement is None:
            return self.strength
        strength: float | None = self.sheet.rejudgement.judgement["series"]["tests"][self.position][
            "strength"
        ]
        return strength


class Assessment(ProjectRow, Computed, Frozen):
    """A zone's pooled pull-off tests, judged. Each purpose is a series of its own."""

    zone = models.ForeignKey(Zone, models.PROTECT, related_name="assessments")
    rulebook_version = models.CharField(max_length=20)
    inputs = models.JSONField(help_text="`plan`, `elements`, and `tests` and `exclusions` by purpose.")
    series = models.JSONField(help_text="The result for each purpose.")
    verdict = models.CharField(
        max_length=12, choices=Outcome.choices, help_text="Of the surface to be bonded."
    )
    f_hm = models.FloatField(null=True)
    f_hk = models.FloatField(null=True)
    assessed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    @property
    def results(self) -> dict[str, SeriesResult]:
        return {purpose: SeriesResult.from_json(result) for purpose, result in self.series.items()}

    def key(self, purpose: str) -> str:
        """Of the non-conformity that a failed series opens."""
        return f"series:{self.zone_id}:{purpose}"

    def subject(self, purpose: str) -> str:
        """Changes with this series' tests and limits, but not with those of another purpose."""
        result = self.series[purpose]
        tests = [(test["id"], test["status"]) for test in result["tests"]]
        checks = [(check["id"], check["verdict"], check["limit"]) for check in result["checks"]]
        return hashlib.sha256(json.dumps([sorted(tests), checks, result["estimator"]]).encode()).hexdigest()
