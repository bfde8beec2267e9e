"""What needs an engineer, over all their sites. Its cost does not grow with the number of sheets."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import (
    Case,
    Count,
    Exists,
    F,
    IntegerField,
    Min,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    When,
)
from django.utils import timezone

from design.text import Text
from qc.models import (
    Cause,
    Element,
    HoldPoint,
    NonConformity,
    Outcome,
    Project,
    Sheet,
    SheetStatus,
    User,
    Zone,
)
from qc.services.access import Action, projects_where
from qc.services.clearance import UNCERTAIN_CAUSES
from qc.services.errors import in_both_languages
from qc.services.evidence import MILESTONE_STAGES

# Sheets of one rank are read, and counted, no further than this.
MOST_SHEETS = 100
SHEET_BULK = ("content", "context", "judgement", "facts")
KINDS = ("design", "nonconformity", "sheet", "reading")
# A sheet that holds the crew back comes before a routine reading.
SHEET_RANKS = (
    Q(verdict=Outcome.FAIL),
    Q(verdict=Outcome.INCOMPLETE),
    Q(verdict=Outcome.PASS, stage__in=("pulloff", *MILESTONE_STAGES)),
    Q(verdict=Outcome.PASS, stage="climate"),
)
UNDECIDED = Text("Design check incomplete", "Vérification incomplète")
OVERDUE = Text("Climate reading overdue", "Relevé climatique en retard")


@dataclass(frozen=True, kw_only=True)
class Item:
    """One thing to do, or `count` alike in one zone, of which the ids name one."""

    kind: str
    project: Project
    zone: Zone
    title: Text
    summary: Text
    since: datetime
    verdict: str
    count: int = 1
    cause: str = ""
    mended: bool = False
    nonconformity: int | None = None
    sheet: UUID | None = None
    element: int | None = None


def inbox(user: User, project_id: int | None = None) -> list[Item]:
    """Worst first."""
    sites = projects_where(user, Action.MANAGE)
    ids = [pk for pk in sites.values_list("pk", flat=True) if project_id in (None, pk)]
    parts = (_failed_designs, _undecided_designs, _nonconformities, _sheets, _overdue_readings)
    return [item for part in parts for item in part(ids)]


def with_mended(rows: QuerySet[NonConformity]) -> QuerySet[Any]:
    """`mended`: the design or the series now passes, and only the engineer's closure is lacking."""
    passing = Element.objects.filter(
        nonconformities=OuterRef("pk"), rerun_pending=False, run__verdict=Outcome.PASS
    )
    sound = Zone.objects.filter(pk=OuterRef("zone_id"), assessment__verdict=Outcome.PASS)
    return rows.annotate(
        mended=Case(
            When(cause=Cause.DESIGN, then=Exists(passing)),
            When(cause=Cause.SUBSTRATE, sheet=None, then=Exists(sound)),
            default=False,
        )
    )


def with_progress(sites: QuerySet[Project]) -> QuerySet[Any]:
    """`to_approve` stops at `MOST_SHEETS`."""
    elements = Element.objects.filter(project=OuterRef("pk"))
    waiting = Sheet.objects.filter(project=OuterRef("pk"), status=SheetStatus.SUBMITTED)
    return sites.annotate(
        element_count=_count(elements),
        failing=_count(elements.filter(verdict=Outcome.FAIL)),
        finished=_count(elements.filter(hold_point=HoldPoint.CLEARED_TO_LOAD)),
        open_nonconformities=_count(NonConformity.objects.filter(project=OuterRef("pk"), closed_at=None)),
        to_approve=_count(waiting, MOST_SHEETS),
    )


def _count(rows: QuerySet[Any], most: int | None = None) -> Subquery:
    counted = rows.order_by().values("project_id")[:most]
    return Subquery(counted, IntegerField(), template="(SELECT COUNT(*) FROM (%(subquery)s) counted)")


def _open(site_ids: list[int]) -> QuerySet[Any]:
    return with_mended(NonConformity.objects.filter(project_id__in=site_ids, closed_at=None))


def _failed_designs(site_ids: list[int]) -> Iterator[Item]:
    """Each zone by its most overloaded element. One with no utilisation has no capacity left at all."""
    failing = _open(site_ids).filter(cause=Cause.DESIGN, mended=False)
    worst_first = failing.order_by(F("elements__utilisation").desc(nulls_first=True), "pk")
    zones: dict[int, list[tuple[int, str]]] = defaultdict(list)
    for zone_id, pk, name in worst_first.values_list("zone_id", "pk", "elements__name"):
        zones[zone_id].append((pk, name))
    rows = _whole([found[0][0] for found in zones.values()])
    for found in zones.values():
        pk, name = found[0]
        summary = Text.from_json(
            {key: words.removeprefix(f"{name} — ") for key, words in rows[pk].summary.items()}
        )
        yield replace(_item(rows[pk], len(found)), kind="design", title=Text.same(name), summary=summary)


def _nonconformities(site_ids: list[int]) -> Iterator[Item]:
    others = _open(site_ids).exclude(cause=Cause.DESIGN, mended=False).values("zone", "cause", "mended")
    groups = list(others.annotate(count=Count("pk"), first=Min("pk")).order_by())
    rows = _whole([group["first"] for group in groups])
    for group in sorted(groups, key=lambda g: (g["mended"], Cause.values.index(g["cause"]), g["first"])):
        yield replace(_item(rows[group["first"]], group["count"]), mended=group["mended"])


def _whole(ids: list[int]) -> dict[int, NonConformity]:
    return NonConformity.objects.select_related("project", "zone").in_bulk(ids)


def _item(row: NonConformity, count: int) -> Item:
    return Item(
        kind="nonconformity",
        project=row.project,
        zone=row.zone,
        title=in_both_languages(Cause(row.cause).label),
        summary=Text.from_json(row.summary),
        since=row.opened_at,
        verdict=Outcome.INCOMPLETE if row.cause in UNCERTAIN_CAUSES else Outcome.FAIL,
        count=count,
        cause=row.cause,
        nonconformity=row.pk,
    )


def _undecided_designs(site_ids: list[int]) -> Iterator[Item]:
    """They open no non-conformity, and yet keep the crew from bonding."""
    undecided = Element.objects.filter(
        project_id__in=site_ids, rerun_pending=False, run__verdict=Outcome.INCOMPLETE
    )
    return _by_zone(undecided, "design", UNDECIDED, "run__run_at")


def _overdue_readings(site_ids: list[int]) -> Iterator[Item]:
    overdue = Element.objects.filter(project_id__in=site_ids, next_reading_due__lt=timezone.now())
    return _by_zone(overdue, "reading", OVERDUE, "next_reading_due")


def _by_zone(elements: QuerySet[Element], kind: str, summary: Text, since: str) -> Iterator[Item]:
    groups = list(
        elements.values("zone")
        .annotate(count=Count("pk"), first=Min("pk"), since=Min(since))
        .order_by("since")
    )
    rows = Element.objects.select_related("project", "zone").in_bulk([group["first"] for group in groups])
    for group in groups:
        element = rows[group["first"]]
        yield Item(
            kind=kind,
            project=element.project,
            zone=element.zone,
            title=Text.same(element.name),
            summary=summary,
            since=group["since"],
            verdict=Outcome.INCOMPLETE,
            count=group["count"],
            element=element.pk,
        )


def _sheets(site_ids: list[int]) -> Iterator[Item]:
    waiting = Sheet.objects.filter(project_id__in=site_ids, status=SheetStatus.SUBMITTED)
    light = waiting.select_related("project", "zone").defer(*SHEET_BULK)
    for rank in SHEET_RANKS:
        # Sorted here: the database would have to read every waiting sheet to sort them.
        for sheet in sorted(light.filter(rank).order_by()[:MOST_SHEETS], key=lambda row: row.received_at):
            yield Item(
                kind="sheet",
                project=sheet.project,
                zone=sheet.zone,
                title=sheet.heading,
                summary=Text.same(f"{sheet.reference} · {sheet.author_name}"),
                since=sheet.received_at,
                verdict=sheet.in_force.verdict,
                sheet=sheet.pk,
            )
