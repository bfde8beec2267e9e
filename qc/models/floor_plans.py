from django.db import models
from django.utils.translation import gettext_lazy as _

from qc.models.base import ProjectRow
from qc.models.elements import Element
from qc.models.files import StoredFile
from qc.models.zones import Zone, ZoneTest


class FloorPlan(ProjectRow):
    name = models.CharField(_("name"), max_length=200)
    image = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    width = models.PositiveIntegerField(help_text="In pixels.")
    height = models.PositiveIntegerField()
    zones = models.ManyToManyField(
        Zone, related_name="floor_plans", help_text="Those whose sheets give positions on this plan."
    )

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


class Pin(ProjectRow):
    """Where an element or a dolly is, as fractions of the plan's width and height from the top left."""

    plan = models.ForeignKey(FloorPlan, models.CASCADE, related_name="pins")
    element = models.OneToOneField(Element, models.CASCADE, null=True, related_name="pin")
    test = models.OneToOneField(ZoneTest, models.CASCADE, null=True, related_name="pin")
    x = models.FloatField()
    y = models.FloatField()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(element=None, test__isnull=False)
                | models.Q(element__isnull=False, test=None),
                name="pin_of_one_thing",
            )
        ]
