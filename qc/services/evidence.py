"""Reads what a site's sheets say about its elements, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from qc.models import Element, SheetElement, SheetStatus, Standing, ZoneTest
from qc.rules import ReadingResult, SheetFacts

MILESTONE_STAGES = ("substrate", "application", "cure", "loading", "inspection")
STAGES_WITH_READINGS = ("climate", "pulloff", "substrate", "application", "cure", "loading")
# A reading may reach the server before the time that its device gave it.
CLOCK_ALLOWANCE = timedelta(days=1)


@dataclass(frozen=True)
class Milestone:
    """A live sheet, other than a routine reading or a pull-off series."""

    sheet_id: UUID
    kind: str
    stage: str
    status: str
    verdict: str
    facts: SheetFacts


@dataclass(frozen=True)
class SeriesSheet:
    sheet_id: UUID
    purpose: str
    status: str


def milestones_of(elements: Collection[Element]) -> dict[int, list[Milestone]]:
    """By element, oldest first."""
    links = (
        SheetElement.objects.filter(element__in=elements, stage__in=MILESTONE_STAGES)
        .exclude(sheet__status=SheetStatus.REPLACED)
        .order_by("sheet__measured_at", "id")
        .values_list(
            "element_id",
            "sheet_id",
            "sheet__kind",
            "stage",
            "sheet__status",
            "sheet__verdict",
            "sheet__facts",
        )
    )
    found = defaultdict(list)
    for element_id, sheet_id, kind, stage, status, verdict, facts in links:
        found[element_id].append(
            Milestone(sheet_id, kind, stage, status, verdict, SheetFacts.from_json(facts))
        )
    return found


def series_sheets_of(zone_ids: Collection[int]) -> dict[int, list[SeriesSheet]]:
    """By zone, the sheets whose tests are in its series."""
    tests = ZoneTest.objects.filter(zone_id__in=zone_ids, standing__in=(Standing.POOLED, Standing.EXCLUDED))
    found = defaultdict(list)
    for zone_id, *sheet in (
        tests.order_by().values_list("zone_id", "sheet_id", "purpose", "sheet__status").distinct()
    ):
        found[zone_id].append(SeriesSheet(*sheet))  # type: ignore[arg-type]
    return found


def readings_of(element_ids: Collection[int], since: datetime) -> dict[int, list[ReadingResult]]:
    links = (
        SheetElement.objects.filter(
            element_id__in=element_ids, stage__in=STAGES_WITH_READINGS, received_at__gte=since
        )
        .exclude(sheet__status=SheetStatus.REPLACED)
        .values_list("element_id", "sheet__judgement__readings")
    )
    found: dict[int, list[ReadingResult]] = defaultdict(list)
    for element_id, readings in links:
        found[element_id].extend(ReadingResult.from_json(reading) for reading in readings)
    return found
