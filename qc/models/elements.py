from collections.abc import Collection, Sequence
from typing import Self

from django.db import connections, models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.base import Frozen, Outcome, ProjectQuerySet, ProjectRow
from qc.models.zones import Zone
from qc.rules import ElementFacts


class HoldPoint(models.TextChoices):
    AWAITING_SUBSTRATE = "awaiting_substrate", _("Substrate to check")
    SUBSTRATE_ACCEPTED = "substrate_accepted", _("Substrate accepted")
    CLEARED_TO_BOND = "cleared_to_bond", _("Cleared to bond")
    CURING = "curing", _("Curing")
    CLEARED_TO_LOAD = "cleared_to_load", _("Cleared to load")


class ElementQuerySet(ProjectQuerySet["Element"]):
    def with_state(self) -> Self:
        """With what a hold point rests on, but without the bulky reports."""
        bulky = (
            "design__case",
            "design__report",
            "design__passing_range",
            "run__report",
            "run__measurements",
        )
        return self.select_related("design", "run").defer(*bulky).prefetch_related("zone__assessment")

    def save_each(self, elements: Collection["Element"], names: Sequence[str]) -> None:
        """`bulk_update` builds a CASE for each field of each row, which costs more than the design checks."""
        if not elements:
            return
        connection = connections[self.db]
        fields = [field for field in self.model._meta.concrete_fields if field.name in names]
        assignments = ", ".join(f'"{field.column}" = %s' for field in fields)
        rows = [
            [*(field.get_db_prep_save(getattr(row, field.attname), connection) for field in fields), row.pk]
            for row in elements
        ]
        with connection.cursor() as cursor:
            cursor.executemany(f"UPDATE {self.model._meta.db_table} SET {assignments} WHERE id = %s", rows)


class Element(ProjectRow):
    """A strengthened beam, slab, column or wall. From `design` down, the services derive every field."""

    zone = models.ForeignKey(Zone, models.PROTECT, related_name="elements")
    name = models.CharField(_("name"), max_length=200)
    description = models.TextField(_("description"), max_length=2000, blank=True)

    design = models.ForeignKey("qc.Design", models.PROTECT, null=True, blank=True, related_name="+")
    measurements = models.JSONField(default=dict, blank=True)
    # Counts changes to the design or the measurements, so that a late run is told from a current one.
    inputs_version = models.PositiveIntegerField(default=0)
    run = models.ForeignKey("qc.DesignRun", models.PROTECT, null=True, blank=True, related_name="+")
    rerun_pending = models.BooleanField(default=False)

    verdict = models.CharField(max_length=12, choices=Outcome.choices, default=Outcome.INCOMPLETE)
    utilisation = models.FloatField(null=True, blank=True)
    hold_point = models.CharField(
        max_length=20, choices=HoldPoint.choices, default=HoldPoint.AWAITING_SUBSTRATE
    )
    may_bond = models.BooleanField(default=False, help_text="Its substrate and re-run design are accepted.")
    awaiting = models.JSONField(default=list, blank=True, help_text="What the next hold point waits for.")
    bonded_at = models.DateTimeField(null=True, blank=True)
    next_reading_due = models.DateTimeField(null=True, blank=True, db_index=True)
    loadable_at = models.DateTimeField(null=True, blank=True)
    # When the passing of time alone may move the hold point.
    refresh_at = models.DateTimeField(null=True, blank=True, db_index=True)

    objects = ElementQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["name", "id"]
        constraints = [models.UniqueConstraint(fields=["zone", "name"], name="element_name_in_zone")]

    def __str__(self) -> str:
        return self.name

    @property
    def facts(self) -> ElementFacts:
        designed = self.design.current_facts if self.design else {}
        return ElementFacts.from_json(designed | {"id": str(self.pk), "name": self.name})


class HoldPointChange(ProjectRow, Frozen):
    element = models.ForeignKey(Element, models.PROTECT, related_name="hold_point_changes")
    hold_point = models.CharField(max_length=20, choices=HoldPoint.choices)
    may_bond = models.BooleanField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
