from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import ProjectRow
from qc.models.elements import Element


class UpgradeStage(models.TextChoices):
    """In order: each one's results are inputs of the next."""

    DESIGNS = "designs"
    SERIES = "series"
    SHEETS = "sheets"
    ELEMENTS = "elements"


class Upgrade(ProjectRow):
    """A site judged again, because the release, the catalogue or its rulebook changed."""

    before = models.JSONField(help_text="What had judged the site.")
    after = models.JSONField()
    started_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)
    stage = models.CharField(max_length=12, choices=UpgradeStage.choices, default=UpgradeStage.DESIGNS)
    cursor = models.CharField(max_length=40, blank=True, help_text="The id of the stage's last row done.")
    element_count = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-id"]


class Exposure(models.IntegerChoices):
    """How far the work had gone when the upgrade came. The furthest comes first."""

    LOADED = 0, _("Already loaded")
    CLEARED_TO_LOAD = 1, _("Had been cleared to load")
    BONDED = 2, _("Already bonded")
    NOT_BONDED = 3, _("Not bonded yet")


class UpgradeLine(ProjectRow):
    """One element before and after. Once the upgrade is finished, only those that changed are kept."""

    upgrade = models.ForeignKey(Upgrade, models.PROTECT, related_name="lines")
    element = models.ForeignKey(Element, models.CASCADE, related_name="upgrade_lines")
    exposure = models.PositiveSmallIntegerField(choices=Exposure.choices)
    before = models.JSONField(help_text="`verdict`, `hold_point`, `may_bond`, and the results in force.")
    after = models.JSONField(null=True, help_text="Null while the element is held.")
    changed = models.BooleanField(default=False)
    worse = models.BooleanField(default=False)
    reasons = models.JSONField(default=list)
    errata = models.JSONField(default=list, help_text="The ids of those that touch its results.")

    class Meta:
        ordering = ["exposure", "-worse", "id"]
        constraints = [models.UniqueConstraint(fields=["upgrade", "element"], name="element_once_in_upgrade")]
