"""Says whether an upgrade changed an element, and why."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import F, Q

from design.text import Text
from design.verdict import Verdict
from qc.models import (
    Assessment,
    DesignRun,
    Element,
    HoldPoint,
    NonConformity,
    Rejudgement,
    Sheet,
    Upgrade,
    UpgradeLine,
)
from qc.releases import Erratum, errata_of
from qc.releases.register import matches
from qc.services.failures import describe_findings

Json = dict[str, Any]

_MOST_REASONS = 12
_STANDING = ("verdict", "hold_point", "may_bond")
_GRAVITY = (Verdict.PASS, Verdict.INCOMPLETE, Verdict.FAIL).index
_MOVED = Text("{what}: {before} → {after}", "{what} : {before} → {after}")
_USED = Text("{verdict} at {percent:.0f} %", "{verdict} à {percent:.0f} %")
_NOT_MADE = Text("not made", "non effectuée")
_ABSENT = Text("not required", "non exigée")
_REFUSED = Text("The design can no longer be checked: {cause}", "Le calcul ne peut plus être fait : {cause}")
_SERIES = Text("Pull-off tests of {zone}", "Pastillage de {zone}")
_WITH_F_HK = Text("{verdict}, f_hk = {f_hk:.3f} MPa", "{verdict}, f_hk = {f_hk:.3f} MPa")
_OPENED = Text("{reference} is opened: {summary}", "La {reference} est ouverte : {summary}")
_AWAITED = Text("Awaited: {what}", "En attente : {what}")


def describe_changes(upgrade: Upgrade, lines: Sequence[UpgradeLine], elements: Sequence[Element]) -> None:
    """Fills in the lines, from elements that have just been judged again."""
    by_id, errata = {element.pk: element for element in elements}, errata_of(upgrade.before["release"])
    runs = _replaced(DesignRun, {line.before["run"] for line in lines} - {e.run_id for e in elements})
    in_force = {element.zone.assessment_id for element in elements}
    assessments = _replaced(Assessment, {line.before["assessment"] for line in lines} - in_force)
    sheets, opened = _rejudged_sheets(upgrade, elements), _opened(lines, elements)
    for line in lines:
        element = by_id[line.element_id]
        old_run, old_series = runs.get(line.before["run"]), assessments.get(line.before["assessment"])
        failures = [row for row in opened[element.pk] if row.number > line.before["last_nonconformity"]]
        results = [
            *(_design_changes(old_run, element.run) if old_run and element.run else ()),
            *(_series_changes(old_series, element) if old_series else ()),
            *map(_sheet_change, sheets[element.pk]),
        ]
        line.after = {name: getattr(element, name) for name in _STANDING}
        verdicts = (old_run.verdict, element.run.verdict) if old_run and element.run else ("pass", "pass")
        line.worse = (
            bool(failures)
            or _is_worse(line.before, line.after)
            or _GRAVITY(verdicts[1]) > _GRAVITY(verdicts[0])
        )
        moved = verdicts[0] != verdicts[1] or any(line.before[name] != line.after[name] for name in _STANDING)
        # A cure that ended while the service was stopped is not the upgrade's doing.
        line.changed = line.worse or (moved and bool(results))
        if line.changed:
            reasons = results[:_MOST_REASONS] + _consequences(element, failures, has_cause=bool(results))
            line.reasons = [reason.to_json() for reason in reasons]
            line.errata = [
                e.id for e in errata if _touches(e, element, old_run, old_series, sheets[element.pk])
            ]


def _replaced(model: Any, ids: set[int | None]) -> dict[int, Any]:
    found: dict[int, Any] = model.objects.in_bulk(ids - {None})
    return found


def _is_worse(before: Json, after: Json) -> bool:
    cleared = HoldPoint.CLEARED_TO_LOAD, HoldPoint.SUBSTRATE_ACCEPTED
    went_back = before["hold_point"] in cleared and _stage(after) < _stage(before)
    lost_clearance = before["may_bond"] and not after["may_bond"]
    return bool(went_back or lost_clearance or _GRAVITY(after["verdict"]) > _GRAVITY(before["verdict"]))


def _stage(standing: Json) -> int:
    return HoldPoint.values.index(standing["hold_point"])


def _design_changes(old: DesignRun, new: DesignRun) -> Iterator[Text]:
    if new.report is None:
        if old.report is not None:
            yield _REFUSED.format(cause=Text.from_json(new.error or {}))
        return
    then, now = _outcomes(old.report), _outcomes(new.report)
    for name, check in {**then, **now}.items():
        before, after = then.get(name, {}), now.get(name, {})
        if _weight(before) != _weight(after):
            title = Text.from_json(check["title"])
            yield _MOVED.format(what=title, before=_outcome(before), after=_outcome(after))


def _outcomes(report: Json | None) -> dict[str, Json]:
    return {each["id"]: each for each in (*report["not_checked"], *report["checks"])} if report else {}


def _weight(check: Json) -> str:
    """What a check, a gap or nothing at all does to the case's verdict."""
    verdict = check.get("verdict") or ("incomplete" if check.get("depends_on_bond") else "pass")
    return "pass" if verdict == Verdict.NOT_APPLICABLE else str(verdict)


def _outcome(check: Json) -> Text:
    if "verdict" not in check:
        return _NOT_MADE if check else _ABSENT
    verdict = _lower(check["verdict"])
    if check["utilisation"] is None:
        return verdict
    percent = 100.0 * check["utilisation"]
    # A check that fails never reads 100 %.
    return _USED.format(verdict=verdict, percent=max(percent, 101.0) if percent > 100 else percent)


def _lower(verdict: str) -> Text:
    label = Verdict(verdict).label
    return Text(label.en.lower(), label.fr.lower())


def _series_changes(old: Assessment, element: Element) -> Iterator[Text]:
    new = element.zone.assessment
    for purpose in sorted(old.series.keys() & new.series.keys()) if new else ():
        before, after = (_series_outcome(each.series[purpose]) for each in (old, new) if each)
        if before != after:
            yield _MOVED.format(what=_SERIES.format(zone=element.zone.name), before=before, after=after)


def _series_outcome(result: Json) -> Text:
    verdict = _lower(result["verdict"])
    return (
        verdict if result["f_hk"] is None else _WITH_F_HK.format(verdict=verdict, f_hk=float(result["f_hk"]))
    )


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


def _sheet_change(sheet: Sheet) -> Text:
    assert sheet.rejudgement is not None
    now = sheet.rejudgement.verdict
    moved = _MOVED.format(
        what=sheet.reference, before=_lower(sheet.rejudgement.earlier_verdict), after=_lower(now)
    )
    findings = sheet.judged.findings if now != Verdict.PASS else ()
    cause = describe_findings("", findings, Verdict(now))
    return Text(moved.en + cause.en, moved.fr + cause.fr)


def _opened(lines: Sequence[UpgradeLine], elements: Sequence[Element]) -> dict[int, list[NonConformity]]:
    since = min(line.before["last_nonconformity"] for line in lines)
    near = Q(elements__in=elements) | Q(whole_zone=True, zone__in={element.zone_id for element in elements})
    rows = NonConformity.objects.filter(
        near, project_id=lines[0].project_id, number__gt=since, closed_at=None
    )
    found: dict[int, dict[int, NonConformity]] = defaultdict(dict)
    for row in rows.annotate(element=F("elements")).order_by("number"):
        for each in elements:
            if each.pk == row.element or (row.whole_zone and row.zone_id == each.zone_id):
                found[each.pk][row.pk] = row
    return {element.pk: list(found[element.pk].values()) for element in elements}


def _consequences(element: Element, failures: Sequence[NonConformity], *, has_cause: bool) -> list[Text]:
    opened = [
        _OPENED.format(reference=row.reference, summary=Text.from_json(row.summary))
        for row in failures[:_MOST_REASONS]
    ]
    if opened or has_cause:
        return opened
    return [_AWAITED.format(what=Text.from_json(awaited["message"])) for awaited in element.awaiting]


def _touches(
    erratum: Erratum,
    element: Element,
    run: DesignRun | None,
    series: Assessment | None,
    sheets: Sequence[Sheet],
) -> bool:
    books = [(sheet.rulebook, sheet.rulebook_version) for sheet in sheets]
    books += [(element.project.rulebook, series.rulebook_version)] if series else []
    if any(erratum.reaches_rulebook(*book) for book in books):
        return True
    facts, built = element.facts, element.measurements
    if {facts.product, facts.adhesive, built.get("product"), built.get("adhesive")} & set(erratum.products):
        return True
    if run is None or element.run is None or not matches(facts.method, erratum.methods):
        return False
    if element.run.report is None:
        return bool(erratum.refused)
    then, now = _outcomes(run.report), _outcomes(element.run.report)
    moved = (name for name in {**then, **now} if _outcome(then.get(name, {})) != _outcome(now.get(name, {})))
    return any(matches(name, erratum.checks) for name in moved)
