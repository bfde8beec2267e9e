"""Why an upgrade changed an element, in words."""

from collections.abc import Iterator, Sequence
from typing import Any

from design.text import Text
from design.verdict import Verdict
from qc.models import Assessment, DesignRun, Element, NonConformity, Resolution, Sheet
from qc.services.failures import describe_findings

Json = dict[str, Any]

MOST_REASONS = 12
_MOVED = Text("{what}: {before} → {after}", "{what} : {before} → {after}")
_USED = Text("{verdict} at {percent:.0f} %", "{verdict} à {percent:.0f} %")
_NOT_MADE = Text("not made", "non effectuée")
_ABSENT = Text("not required", "non exigée")
_REFUSED = Text("The design can no longer be checked: {cause}", "Le calcul ne peut plus être fait : {cause}")
_SERIES = Text("Pull-off tests of {zone}", "Pastillage de {zone}")
_WITH_F_HK = Text("{verdict}, f_hk = {f_hk:.3f} MPa", "{verdict}, f_hk = {f_hk:.3f} MPa")
_OPENED = Text("{reference} is opened: {summary}", "La {reference} est ouverte : {summary}")
_WIDENED = Text("{reference} now reads: {summary}", "La {reference} devient : {summary}")
_CONCEDED = Text(
    "The concession of {reference} was given for other results, and needs a new decision.",
    "La dérogation de la {reference} portait sur d'autres résultats : il faut une nouvelle décision.",
)
_MEANWHILE = Text(
    "Sheets that arrived during the upgrade count too, and may be the cause: {sheets}",
    "Les fiches reçues pendant la mise à niveau comptent aussi, et peuvent en être la cause : {sheets}",
)
_AWAITED = Text("Awaited: {what}", "En attente : {what}")


def design_changes(old: DesignRun, new: DesignRun) -> Iterator[Text]:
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
            if after.get("note") and after["utilisation"] is None:
                yield Text.from_json(after["note"])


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


def series_changes(old: Assessment, element: Element) -> Iterator[Text]:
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


def sheet_change(sheet: Sheet) -> Text:
    assert sheet.rejudgement is not None
    now = sheet.rejudgement.verdict
    moved = _MOVED.format(
        what=sheet.reference, before=_lower(sheet.rejudgement.earlier_verdict), after=_lower(now)
    )
    findings = sheet.judged.findings if now != Verdict.PASS else ()
    cause = describe_findings("", findings, Verdict(now))
    return Text(moved.en + cause.en, moved.fr + cause.fr)


def consequences(
    element: Element, failures: Sequence[NonConformity], last_before: int, *, has_cause: bool
) -> list[Text]:
    opened = [
        (_OPENED if row.number > last_before else _WIDENED).format(
            reference=row.reference, summary=Text.from_json(row.summary)
        )
        for row in failures[:MOST_REASONS]
    ]
    if opened:
        same = NonConformity.objects.filter(project_id=element.project_id, key__in=[r.key for r in failures])
        conceded = same.filter(resolution=Resolution.CONCESSION)[:1]
        return [*(_CONCEDED.format(reference=row.reference) for row in conceded), *opened]
    if has_cause:
        return []
    return [_AWAITED.format(what=Text.from_json(awaited["message"])) for awaited in element.awaiting]


def arrived_meanwhile(references: Sequence[str]) -> list[Text]:
    return [_MEANWHILE.format(sheets=", ".join(references[:MOST_REASONS]))] if references else []


def moved_checks(old: DesignRun, new: DesignRun) -> Iterator[str]:
    then, now = _outcomes(old.report), _outcomes(new.report)
    return (name for name in {**then, **now} if _outcome(then.get(name, {})) != _outcome(now.get(name, {})))
