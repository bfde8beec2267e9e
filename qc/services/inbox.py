"""What needs an engineer, over all their sites. Its cost does not grow with the number of sheets."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import (
    Case,
    Count,
    Exists,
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
    items = [*_nonconformities(ids), *_undecided_designs(ids), *_sheets(ids), *_overdue_readings(ids)]
    return sorted(items, key=lambda item: KINDS.index(item.kind))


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


def _nonconformities(site_ids: list[int]) -> Iterator[Item]:
    still_open = with_mended(NonConformity.objects.filter(project_id__in=site_ids, closed_at=None))
    groups = list(
        still_open.values("zone", "cause", "mended").annotate(count=Count("pk"), first=Min("pk")).order_by()
    )
    named = Element.objects.filter(nonconformities=OuterRef("pk")).values("name")[:1]
    whole = NonConformity.objects.select_related("project", "zone").annotate(element_name=Subquery(named))
    rows = whole.in_bulk([group["first"] for group in groups])
    titles = {cause: in_both_languages(Cause(cause).label) for cause in {group["cause"] for group in groups}}
    for group in sorted(groups, key=lambda g: (g["mended"], Cause.values.index(g["cause"]), g["first"])):
        row = rows[group["first"]]
        title, summary = titles[row.cause], Text.from_json(row.summary)
        if is_design := row.cause == Cause.DESIGN and not group["mended"]:
            title, opening = Text.same(row.element_name), f"{row.element_name} — "
            summary = Text(summary.en.removeprefix(opening), summary.fr.removeprefix(opening))
        yield Item(
            kind="design" if is_design else "nonconformity",
            project=row.project,
            zone=row.zone,
            title=title,
            summary=summary,
            since=row.opened_at,
            verdict=Outcome.INCOMPLETE if row.cause in UNCERTAIN_CAUSES else Outcome.FAIL,
            count=group["count"],
            cause=row.cause,
            mended=group["mended"],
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
                verdict=sheet.verdict,
                sheet=sheet.pk,
            )
