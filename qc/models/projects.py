from zoneinfo import ZoneInfo

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import ProjectQuerySet, ProjectRow
from qc.models.people import LANGUAGES, User
from qc.rules import ControlPlan


class Project(models.Model):
    """A site. Its row is the lock that orders every write to the site."""

    name = models.CharField(_("name"), max_length=200)
    reference = models.CharField(_("job reference"), max_length=100, blank=True)
    address = models.CharField(_("address"), max_length=300, blank=True)
    client = models.CharField(_("client"), max_length=200, blank=True)
    contractor = models.CharField(_("contractor"), max_length=200, blank=True)
    rulebook = models.CharField(_("rulebook"), max_length=50)
    time_zone = models.CharField(_("time zone"), max_length=64, default="Europe/Paris")
    language = models.CharField(_("language of the records"), max_length=2, choices=LANGUAGES, default="fr")
    control_plan = models.JSONField(default=dict, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    sheet_count = models.PositiveIntegerField(default=0)
    # Kept beside the chain, so that the loss of its last events shows.
    audit_length = models.PositiveIntegerField(default=0)
    audit_head = models.CharField(max_length=64, blank=True)
    judged_with = models.JSONField(
        default=dict, blank=True, help_text="What its results in force hold under."
    )
    upgrade = models.ForeignKey(
        "qc.Upgrade",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="While one is under way.",
    )

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def plan(self) -> ControlPlan:
        return ControlPlan.from_json(self.control_plan)

    @property
    def clock(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Role(models.TextChoices):
    APPLICATOR = "applicator", _("Applicator")
    ENGINEER = "engineer", _("Engineer")
    CONTROLLER = "controller", _("Controller")


class Membership(ProjectRow):
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(_("role"), max_length=20, choices=Role.choices)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["user", "project"], name="one_role_in_a_project")]
