"""Reads what a site's sheets say about its elements, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from design.verdict import Verdict
from qc.models import Decision, Element, Sheet, SheetElement, SheetStatus, Standing, ZoneTest
from qc.rules import ReadingResult, SheetFacts
from qc.rules.context import CLOCK_TOLERANCE

MILESTONE_STAGES = ("substrate", "application", "cure", "loading", "inspection")
STAGES_WITH_READINGS = ("climate", "pulloff", "substrate", "application", "cure", "loading")
# A reading may reach the server before the time that its device gave it.
CLOCK_ALLOWANCE = timedelta(days=1)


@dataclass(frozen=True)
class SheetState:
    sheet_id: UUID
    number: int
    revision: int
    status: str

    @property
    def reference(self) -> str:
        return Sheet(number=self.number, revision=self.revision).reference


@dataclass(frozen=True)
class Milestone(SheetState):
    """A live sheet, other than a routine reading or a pull-off series."""

    kind: str
    stage: str
    verdict: str
    measured_at: datetime
    received_at: datetime
    facts: SheetFacts


@dataclass(frozen=True)
class SeriesSheet(SheetState):
    purpose: str


@dataclass(frozen=True)
class Withdrawn(SheetState):
    """A sheet whose correction nobody has approved yet."""

    stage: str


_STATE = ("sheet_id", "sheet__number", "sheet__revision", "sheet__status")
_CORRECTION_APPROVED = Exists(
    Sheet.objects.filter(
        project_id=OuterRef("sheet__project_id"),
        number=OuterRef("sheet__number"),
        revision__gt=OuterRef("sheet__revision"),
        review__decision=Decision.APPROVED,
    )
)


def milestones_of(elements: Collection[Element]) -> dict[int, list[Milestone]]:
    """By element, oldest first."""
    columns = ("sheet__kind", "stage", "sheet__verdict", "sheet__measured_at", "received_at", "sheet__facts")
    links = (
        SheetElement.objects.filter(element__in=elements, stage__in=MILESTONE_STAGES)
        .exclude(sheet__status=SheetStatus.REPLACED)
        .order_by("sheet__measured_at", "id")
        .values_list(
            "element_id", "sheet__rejudgement__verdict", "sheet__rejudgement__facts", *_STATE, *columns
        )
    )
    found = defaultdict(list)
    for element_id, newer_verdict, newer_facts, *sheet, verdict, measured_at, received_at, facts in links:
        facts = SheetFacts.from_json(newer_facts or facts)
        fields: tuple[Any, ...] = (*sheet, newer_verdict or verdict, measured_at, received_at, facts)
        found[element_id].append(Milestone(*fields))
    return found


def withdrawn_from(elements: Collection[Element]) -> dict[int, list[Withdrawn]]:
    """By element. A correction may name other elements, and those that it drops must wait for it too."""
    links = SheetElement.objects.filter(
        ~_CORRECTION_APPROVED,
        element__in=elements,
        stage__in=MILESTONE_STAGES,
        sheet__status=SheetStatus.REPLACED,
    )
    found = defaultdict(list)
    for element_id, *sheet in links.order_by("id").values_list("element_id", *_STATE, "stage"):
        found[element_id].append(Withdrawn(*sheet))
    return found


def series_sheets_of(zone_ids: Collection[int]) -> dict[int, list[SeriesSheet]]:
    """By zone, the sheets whose tests are in its series, or left it by a correction not yet approved."""
    tests = ZoneTest.objects.filter(
        Q(standing__in=(Standing.POOLED, Standing.EXCLUDED))
        | Q(~_CORRECTION_APPROVED, standing=Standing.CORRECTED),
        zone_id__in=zone_ids,
    )
    found = defaultdict(list)
    for zone_id, *sheet in (
        tests.order_by("sheet__number").values_list("zone_id", *_STATE, "purpose").distinct()
    ):
        found[zone_id].append(SeriesSheet(*sheet))
    return found


def readings_of(element_ids: Collection[int], since: datetime) -> dict[int, list[ReadingResult]]:
    """A returned sheet vouches for nothing, though what it found wrong stays wrong."""
    links = (
        SheetElement.objects.filter(
            element_id__in=element_ids, stage__in=STAGES_WITH_READINGS, received_at__gte=since
        )
        .exclude(sheet__status=SheetStatus.REPLACED)
        .values_list(
            "element_id",
            "received_at",
            "sheet__status",
            "sheet__judgement__readings",
            "sheet__rejudgement__judgement__readings",
        )
    )
    found: dict[int, list[ReadingResult]] = defaultdict(list)
    for element_id, received_at, status, readings, newer in links:
        for reading in map(ReadingResult.from_json, newer or readings):
            if status != SheetStatus.RETURNED or reading.verdict == Verdict.FAIL:
                # A clock that runs ahead must not vouch for hours that are still to come.
                ahead = reading.time > received_at + CLOCK_TOLERANCE
                found[element_id].append(
                    reading.model_copy(update={"time": received_at}) if ahead else reading
                )
    return found
