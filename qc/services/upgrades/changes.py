"""Says whether an upgrade changed an element, and why."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.db.models import Exists, F, OuterRef, Q

from design.verdict import Verdict, gravity
from qc.models import (
    Assessment,
    Cause,
    DesignRun,
    Element,
    HoldPoint,
    NonConformity,
    NonConformityStep,
    Rejudgement,
    Sheet,
    Step,
    Upgrade,
    UpgradeLine,
)
from qc.releases import Erratum, errata_of
from qc.releases.register import matches
from qc.services.upgrades import reasons

Json = dict[str, Any]

_STANDING = ("verdict", "hold_point", "may_bond")


def describe_changes(upgrade: Upgrade, lines: Sequence[UpgradeLine], elements: Sequence[Element]) -> None:
    """Fills in the lines, from elements that have just been judged again."""
    by_id, errata = {element.pk: element for element in elements}, errata_of(upgrade.before["release"])
    runs = _replaced(DesignRun, {line.before["run"] for line in lines} - {e.run_id for e in elements})
    in_force = {element.zone.assessment_id for element in elements}
    assessments = _replaced(Assessment, {line.before["assessment"] for line in lines} - in_force)
    sheets, opened = _rejudged_sheets(upgrade, elements), _opened(upgrade, lines, elements)
    arrived = _arrived_meanwhile(upgrade, elements)
    for line in lines:
        element = by_id[line.element_id]
        old_run, old_series = runs.get(line.before["run"]), assessments.get(line.before["assessment"])
        last = line.before["last_nonconformity"]
        failures = [row for row in opened[element.pk] if row.number > last or vars(row)["is_widened"]]
        results = [
            *(reasons.design_changes(old_run, element.run) if old_run and element.run else ()),
            *(reasons.series_changes(old_series, element) if old_series else ()),
            *map(reasons.sheet_change, sheets[element.pk]),
        ]
        line.after = {name: getattr(element, name) for name in _STANDING}
        verdicts = (old_run.verdict, element.run.verdict) if old_run and element.run else ("pass", "pass")
        line.worse = (
            bool(failures)
            or _is_worse(line.before, line.after)
            or gravity(verdicts[1]) > gravity(verdicts[0])
        )
        moved = verdicts[0] != verdicts[1] or any(line.before[name] != line.after[name] for name in _STANDING)
        # A cure that ended while the service was stopped is not the upgrade's doing.
        line.changed = line.worse or (moved and bool(results)) or bool(sheets[element.pk])
        if line.changed:
            said = [
                *reasons.arrived_meanwhile(arrived.get(element.pk, [])),
                *results[: reasons.MOST_REASONS],
                *reasons.consequences(element, failures, last, has_cause=bool(results)),
            ]
            line.reasons = [reason.to_json() for reason in said]
            books = [(sheet.rulebook, sheet.rulebook_version) for sheet in sheets[element.pk]]
            if old_series or any(row.cause != Cause.DESIGN for row in failures):
                books.append((element.project.rulebook, _earlier_rulebook_version(upgrade, old_series)))
            line.errata = [e.id for e in errata if _touches(e, element, old_run, books)]


def _replaced(model: Any, ids: set[int | None]) -> dict[int, Any]:
    found: dict[int, Any] = model.objects.in_bulk(ids - {None})
    return found


def _is_worse(before: Json, after: Json) -> bool:
    cleared = HoldPoint.CLEARED_TO_LOAD, HoldPoint.SUBSTRATE_ACCEPTED
    went_back = before["hold_point"] in cleared and _stage(after) < _stage(before)
    lost_clearance = before["may_bond"] and not after["may_bond"]
    return bool(went_back or lost_clearance or gravity(after["verdict"]) > gravity(before["verdict"]))


def _stage(standing: Json) -> int:
    return HoldPoint.values.index(standing["hold_point"])


def _rejudged_sheets(upgrade: Upgrade, elements: Sequence[Element]) -> dict[int, list[Sheet]]:
    """By element, those whose verdict the upgrade changed."""
    rows = (
        Sheet.objects.filter(
            project_id=upgrade.project_id,
            rejudgement__in=Rejudgement.objects.filter(
                project_id=upgrade.project_id, judged_at__gte=upgrade.started_at
            ).exclude(verdict=F("earlier_verdict")),
            links__element__in=elements,
        )
        .annotate(element=F("links__element"))
        .defer("content", "context", "judgement", "facts")
        .prefetch_related("rejudgement")
    )
    found: dict[int, list[Sheet]] = defaultdict(list)
    for sheet in rows.order_by("number"):
        found[sheet.element].append(sheet)
    return found


def _arrived_meanwhile(upgrade: Upgrade, elements: Sequence[Element]) -> dict[int, list[str]]:
    """By element, the references of all but the routine readings that pass."""
    rows = (
        Sheet.objects.filter(
            Q(links__element__in=elements) | Q(stage="pulloff", zone__in={e.zone_id for e in elements}),
            project_id=upgrade.project_id,
            received_at__gte=upgrade.started_at,
        )
        .exclude(stage="climate", verdict=Verdict.PASS.value)
        .annotate(element=F("links__element"))
        .only("number", "revision", "stage", "zone")
    )
    found: dict[int, dict[str, None]] = defaultdict(dict)
    for sheet in rows.order_by("number"):
        for each in elements:
            if each.pk == sheet.element or (sheet.stage == "pulloff" and sheet.zone_id == each.zone_id):
                found[each.pk][sheet.reference] = None
    return {pk: list(references) for pk, references in found.items()}


def _opened(
    upgrade: Upgrade, lines: Sequence[UpgradeLine], elements: Sequence[Element]
) -> dict[int, list[NonConformity]]:
    """With those of a sheet that were open already, and have taken in more."""
    since = min(line.before["last_nonconformity"] for line in lines)
    near = Q(elements__in=elements) | Q(whole_zone=True, zone__in={element.zone_id for element in elements})
    widened = NonConformityStep.objects.filter(
        nonconformity=OuterRef("pk"), nonconformity__subject="", step=Step.CHANGED, at__gte=upgrade.started_at
    )
    rows = (
        NonConformity.objects.filter(near, project_id=upgrade.project_id, closed_at=None)
        .annotate(is_widened=Exists(widened))
        .filter(Q(number__gt=since) | Q(is_widened=True))
    )
    found: dict[int, dict[int, NonConformity]] = defaultdict(dict)
    for row in rows.annotate(element=F("elements")).order_by("number"):
        for each in elements:
            if each.pk == row.element or (row.whole_zone and row.zone_id == each.zone_id):
                found[each.pk][row.pk] = row
    return {element.pk: list(found[element.pk].values()) for element in elements}


def _earlier_rulebook_version(upgrade: Upgrade, series: Assessment | None) -> str:
    """1.0.0 did not note a site's, and published only the first."""
    return series.rulebook_version if series else upgrade.before.get("rulebook", "1").rpartition("-")[2]


def _touches(
    erratum: Erratum, element: Element, run: DesignRun | None, books: Sequence[tuple[str, str]]
) -> bool:
    if any(erratum.reaches_rulebook(*book) for book in books):
        return True
    facts, built = element.facts, element.measurements
    if {facts.product, facts.adhesive, built.get("product"), built.get("adhesive")} & set(erratum.products):
        return True
    if run is None or element.run is None or not matches(facts.method, erratum.methods):
        return False
    if element.run.report is None:
        return bool(erratum.refused)
    return any(matches(name, erratum.checks) for name in reasons.moved_checks(run, element.run))
