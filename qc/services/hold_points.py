"""Keeps each element's hold point in step with the evidence and the clock."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime

from django.db.models import Q
from django.utils import timezone

from design.text import Text
from qc.models import Cause, Element, HoldPointChange, NonConformity, Project, Resolution
from qc.rules import CureStatus, Rulebook, cure_status, get_rulebook, kinds_for, required_kinds
from qc.services import audit
from qc.services.access import locked
from qc.services.clearance import Clearance, Evidence, clearance_of
from qc.services.cure_logs import logged_readings, rejudge_logs
from qc.services.evidence import (
    CLOCK_ALLOWANCE,
    Milestone,
    SeriesSheet,
    milestones_of,
    readings_of,
    series_sheets_of,
)
from qc.services.failures import Failure, report_failures

DERIVED = (
    "verdict",
    "hold_point",
    "may_bond",
    "awaiting",
    "bonded_at",
    "next_reading_due",
    "loadable_at",
    "refresh_at",
)

MISSED = Text(
    "{element} — no climate reading from {start} to {end}",
    "{element} — aucun relevé climatique du {start} au {end}",
)

logger = logging.getLogger(__name__)


def refresh_due_elements() -> None:
    due = Element.objects.filter(refresh_at__lte=timezone.now())
    for project_id in set(due.values_list("project_id", flat=True)):
        try:
            with locked(project_id) as project:
                refresh_hold_points(project, list(due.filter(project=project).with_state()))
        except Exception:
            # One site's fault must stop neither the others nor the jobs that the sweep goes on to.
            logger.exception("The hold points of site %d could not be brought up to date.", project_id)


def refresh_elements(project: Project, element_ids: Collection[int]) -> None:
    refresh_hold_points(
        project, list(Element.objects.with_state().filter(project=project, pk__in=element_ids))
    )


def refresh_hold_points(project: Project, elements: Collection[Element]) -> None:
    """`elements` come from `Element.objects.with_state()`. The caller holds the project's lock."""
    if not elements:
        return
    now, rulebook, plan = timezone.now(), get_rulebook(project.rulebook), project.plan
    milestones = milestones_of(elements)
    series_sheets = series_sheets_of({element.zone_id for element in elements})
    rejudge_logs(project, elements, milestones)
    cures = _cures(project, rulebook, elements, milestones, now)
    report_failures(project, [f for e in elements if e.pk in cures for f in _missed(project, e, cures[e.pk])])
    nonconformities = _nonconformities(project, elements, series_sheets)
    changed, moved = [], []
    for element in elements:
        cure, facts = cures.get(element.pk), element.facts
        evidence = Evidence(
            element=element,
            kinds=kinds_for(rulebook, [facts]),
            required=required_kinds(rulebook, facts, plan),
            series_sheets=series_sheets[element.zone_id],
            milestones=milestones[element.pk],
            nonconformities=nonconformities[element.pk],
            cure=cure,
        )
        before, stood = _derived(element), (element.hold_point, element.may_bond)
        _apply(element, clearance_of(evidence), cure, now)
        if _derived(element) != before:
            changed.append(element)
        if (element.hold_point, element.may_bond) != stood:
            moved.append(element)
    Element.objects.save_each(changed, DERIVED)
    _record_moves(project, moved, now)


def missed_reading_keys(project: Project, elements: Collection[Element]) -> set[str]:
    """The gaps as they stand now: a reading that arrives late can fill one."""
    cures = _cures(project, get_rulebook(project.rulebook), elements, milestones_of(elements), timezone.now())
    return {gap.key for e in elements if e.pk in cures for gap in _missed(project, e, cures[e.pk])}


def _derived(element: Element) -> list[object]:
    return [getattr(element, name) for name in DERIVED]


def _apply(element: Element, clearance: Clearance, cure: CureStatus | None, now: datetime) -> None:
    element.verdict = clearance.verdict.value
    element.hold_point, element.may_bond = clearance.hold_point.value, clearance.may_bond
    element.awaiting = [awaited.to_json() for awaited in clearance.awaiting]
    element.bonded_at = cure.bonded_at if cure else None
    element.next_reading_due = cure.next_reading_due if cure else None
    element.loadable_at = cure.loadable_at if cure else None
    moments = (element.next_reading_due, element.loadable_at)
    element.refresh_at = min((moment for moment in moments if moment and moment > now), default=None)


def _cures(
    project: Project,
    rulebook: Rulebook,
    elements: Collection[Element],
    milestones: dict[int, list[Milestone]],
    now: datetime,
) -> dict[int, CureStatus]:
    """For the elements that are bonded. The cure runs from the last application."""
    bonded = {
        element.pk: max(times)
        for element in elements
        if (times := [m.facts.bonded_at for m in milestones[element.pk] if m.facts.bonded_at])
    }
    if not bonded:
        return {}
    readings = readings_of(bonded, since=min(bonded.values()) - CLOCK_ALLOWANCE)
    logged, plan = logged_readings(bonded), project.plan
    return {
        element.pk: cure_status(
            rulebook,
            element.facts,
            plan,
            bonded_at=bonded[element.pk],
            now=now,
            readings=[*readings[element.pk], *logged[element.pk]],
            hardness=[m.facts.hardness for m in milestones[element.pk] if m.facts.hardness],
        )
        for element in elements
        if element.pk in bonded
    }


def _missed(project: Project, element: Element, cure: CureStatus) -> Iterator[Failure]:
    for gap in cure.missed:
        # While a gap lasts it shows as overdue: a tablet with no signal may still hold the reading.
        if gap.until is not None:
            start, end = (
                f"{time.astimezone(project.clock):%d/%m/%Y %H:%M}" for time in (gap.after, gap.until)
            )
            yield Failure(
                cause=Cause.MISSED_READING,
                # By its end, which stays put while a tablet sends its readings one by one.
                key=f"reading:{element.pk}:{gap.until.timestamp():.0f}",
                summary=MISSED.format(element=element.name, start=start, end=end),
                zone_id=element.zone_id,
                element_ids=[element.pk],
            )


def _nonconformities(
    project: Project, elements: Collection[Element], series_sheets: dict[int, list[SeriesSheet]]
) -> dict[int, list[NonConformity]]:
    standing = NonConformity.objects.filter(
        Q(closed_at=None) | Q(resolution=Resolution.CONCESSION), project=project
    )
    links = NonConformity.elements.through.objects.filter(element__in=elements, nonconformity__in=standing)
    found: dict[int, set[NonConformity]] = defaultdict(set)
    for link in links.select_related("nonconformity"):
        found[link.element_id].add(link.nonconformity)
    zone_wide = list(standing.filter(whole_zone=True))
    for element in elements:
        # A split moves tests to another zone, and the doubts about their sheet go with them.
        sheets = {sheet.sheet_id for sheet in series_sheets[element.zone_id]}
        found[element.pk].update(r for r in zone_wide if r.zone_id == element.zone_id or r.sheet_id in sheets)
    return {element.pk: sorted(found[element.pk], key=lambda row: row.number) for element in elements}


def _record_moves(project: Project, elements: Sequence[Element], now: datetime) -> None:
    if not elements:
        return
    HoldPointChange.objects.bulk_create(
        HoldPointChange(
            project=project, element=element, hold_point=element.hold_point, may_bond=element.may_bond, at=now
        )
        for element in elements
    )
    moves = {str(element.pk): [element.hold_point, element.may_bond] for element in elements}
    audit.log(project, None, "hold_point.changed", audit.names(elements), elements=moves)
