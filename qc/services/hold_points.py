"""Keeps each element's hold point in step with the evidence and the clock."""

import logging
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime

from django.db.models import Q
from django.utils import timezone

from qc.models import Element, HoldPoint, HoldPointChange, NonConformity, Project, Resolution
from qc.rules import CureStatus, get_rulebook, kinds_for, required_kinds
from qc.services import audit
from qc.services.access import locked
from qc.services.clearance import Clearance, Evidence, but_for_the_hold, clearance_of
from qc.services.cure_logs import rejudge_logs
from qc.services.cures import cure_failures, cures_of
from qc.services.evidence import Milestone, SeriesSheet, milestones_of, series_sheets_of, withdrawn_from
from qc.services.failures import report_failures
from qc.services.outdated import outdated_sheets
from qc.services.upgrades.holding import held_ids

Stand = tuple[str, bool]
"""A hold point, and whether the element may be bonded."""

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


def refresh_hold_points(
    project: Project,
    elements: Collection[Element],
    milestones: Mapping[int, Sequence[Milestone]] | None = None,
    *,
    releasing: bool = False,
) -> None:
    """`elements` come from `Element.objects.with_state()`. The caller holds the project's lock.

    The time that an upgrade holds an element leaves no trace in its history: a crew that was cleared to bond,
    and went on with no signal, did nothing wrong. With `releasing`, that time ends.
    """
    if not elements:
        return
    now, rulebook, plan = timezone.now(), get_rulebook(project.rulebook), project.plan
    milestones = milestones_of(elements) if milestones is None else milestones
    withdrawn, outdated = withdrawn_from(elements), outdated_sheets(elements, milestones)
    series_sheets = series_sheets_of({element.zone_id for element in elements})
    rejudge_logs(project, elements, milestones)
    cures = cures_of(project, elements, milestones, now)
    report_failures(project, cure_failures(project, elements, milestones, cures))
    nonconformities = _nonconformities(project, elements, series_sheets)
    held = set() if releasing else held_ids(project, elements)
    recorded = _last_recorded(elements) if releasing or held else {}
    changed, moved = [], {}
    for element in elements:
        cure, facts = cures.get(element.pk), element.facts
        evidence = Evidence(
            element=element,
            kinds=kinds_for(rulebook, [facts]),
            required=required_kinds(rulebook, facts, plan),
            series_sheets=series_sheets[element.zone_id],
            milestones=milestones[element.pk],
            withdrawn=withdrawn[element.pk],
            outdated=outdated[element.pk],
            nonconformities=nonconformities[element.pk],
            cure=cure,
            is_held=element.pk in held,
        )
        before, stood = _derived(element), recorded.get(element.pk, (element.hold_point, element.may_bond))
        _apply(element, clearance_of(evidence), cure, now)
        if _derived(element) != before:
            changed.append(element)
        stands = _while_held(evidence, stood) if evidence.is_held else (element.hold_point, element.may_bond)
        if stands != stood:
            moved[element] = stands
    Element.objects.save_each(changed, DERIVED)
    _record_moves(project, moved, now)


def _while_held(evidence: Evidence, stood: Stand) -> Stand:
    """Evidence can withdraw a clearance meanwhile, as at any time. It gives none."""
    (hold_point, may_bond), clearance = stood, but_for_the_hold(evidence)
    earlier = min(hold_point, clearance.hold_point.value, key=HoldPoint.values.index)
    return earlier, may_bond and clearance.may_bond


def _last_recorded(elements: Collection[Element]) -> dict[int, Stand]:
    changes = HoldPointChange.objects.filter(element__in=elements)
    return {
        pk: (point, may_bond)
        for pk, point, may_bond in changes.values_list("element", "hold_point", "may_bond")
    }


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


def _record_moves(project: Project, moved: Mapping[Element, Stand], now: datetime) -> None:
    if not moved:
        return
    HoldPointChange.objects.bulk_create(
        HoldPointChange(project=project, element=element, hold_point=hold_point, may_bond=may_bond, at=now)
        for element, (hold_point, may_bond) in moved.items()
    )
    moves = {str(element.pk): list(stand) for element, stand in moved.items()}
    audit.log(project, None, "hold_point.changed", audit.names(list(moved)), elements=moves)
