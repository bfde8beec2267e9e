"""A design as designed beside as measured, through each revision."""

from collections.abc import Sequence
from typing import Any

from design import Measurements
from design.changes import described_differences
from design.report import figure
from design.text import Text
from design.verdict import Verdict
from qc.records.documents.common import CHECK, RULEBOOK, joined, labelled
from qc.records.documents.findings import warning_box
from qc.records.documents.wording import in_plain_words, product_name
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.layout.text import verdict_style
from qc.records.payload import Calculation, Design, Evidence, Json, Run

TITLE = Text("Design: as designed and as measured", "Dimensionnement : selon le projet et selon les mesures")
FROM_SITE = Text("From the site", "Relevé sur site")
AS_DESIGNED = Text("As designed", "Selon le projet")
AS_MEASURED = Text("As measured", "Selon les mesures")
_NO_DESIGN = Text("no design has been entered", "aucun dimensionnement n'a été saisi")
NOT_COMPUTED = Text("the calculation could not be done", "le calcul n'a pas pu être mené")
_AGAINST = Text(
    "{check}, capacity {capacity}\u00a0against\u00a0{demand}",
    "{check}, capacité {capacity}\u00a0pour\u00a0{demand}",
)
_REVISED = Text(
    "The design failed as measured and was then revised. Both calculations are given.",
    "Le dimensionnement, non conforme selon les mesures, a été révisé. Les deux calculs sont présentés.",
)
_REVISION = Text("revision {n}", "indice {n}")
_EARLIER = Text("Earlier calculation, revision {n}", "Calcul antérieur, indice {n}")
_IN_FORCE = Text("Calculation in force, revision {n}", "Calcul en vigueur, indice {n}")
_ASSUMED = Text(
    "The bond strength is still the one assumed: no pull-off test has replaced it.",
    "L'adhérence est encore celle supposée : aucun essai de pastillage ne l'a remplacée.",
)
_PENDING = Text(
    "the design had not yet been checked again with the latest measurements",
    "le dimensionnement n'avait pas encore été recalculé avec les dernières mesures",
)
_WAS = Text("{result}; {capacity} as designed", "{result} ; {capacity} selon le projet")
_SKIPPED = Text(
    "Checks left out of the calculation: {n}, listed below.",
    "Vérifications non couvertes par le calcul : {n}, voir ci-après.",
)
_WARNED = Text(
    "Warnings on the calculation: {n}, given below.", "Réserves sur le calcul : {n}, voir ci-après."
)
NOT_CHECKED = Text("Not checked", "Non vérifié")
_OTHERS = Text("Other elements: {n}, given below.", "Autres éléments : {n}, voir ci-après.")
_MOST_IN_BRIEF = 3
_RANK = [Verdict.FAIL, Verdict.INCOMPLETE, Verdict.PASS, Verdict.NOT_APPLICABLE]


def words(data: Json | None) -> Text | str:
    return Text.from_json(data) if data else ""


def quantity(pen: Composer, value: float | None, unit: str = "") -> str:
    return NOTHING if value is None else pen.typed(figure(value)) + (f"\u00a0{unit}" if unit else "")


def alike(evidence: Evidence) -> list[list[Design]]:
    """Elements with the same calculations are reported together, the worst first."""
    groups: dict[object, list[Design]] = {}
    for design in evidence.designs:
        runs = [(run.revision, run.designed, run.measured, run.reason, run.author) for run in design.runs]
        key = (design.rerun_pending, *runs)
        groups.setdefault(key, []).append(design)
    return sorted(groups.values(), key=lambda group: _RANK.index(evidence.design_verdict(group[0])))


def names(group: Sequence[Design], most: int | None = None) -> str:
    shown = ", ".join(design.element.name for design in group[:most])
    return f"{shown} (+{len(group) - most})" if most and len(group) > most else shown


def why_none_in_force(design: Design) -> Text | None:
    return _PENDING if design.rerun_pending else None if design.runs else _NO_DESIGN


def revision_remark(pen: Composer, evidence: Evidence) -> list[Words]:
    earlier = (
        run
        for design in evidence.designs
        for run in design.runs[:-1]
        if run.revision < design.runs[-1].revision
    )
    return [pen.strong(_REVISED)] if any(earlier) else []


def designs_in_brief(pen: Composer, evidence: Evidence) -> list[Words]:
    groups = alike(evidence)
    lines = [line for group in groups[:_MOST_IN_BRIEF] for line in _in_brief(pen, evidence, group)]
    others = sum(map(len, groups[_MOST_IN_BRIEF:]))
    return [*lines, pen.small(_OTHERS.format(n=others) if others else "")]


def caveats_in_brief(pen: Composer, evidence: Evidence) -> Words:
    reports = [each.report for design in evidence.designs if (each := evidence.in_force(design))]
    skipped = {each["title"]["en"] for report in reports if report for each in report["not_checked"]}
    warnings = {each["en"] for report in reports if report for each in report["warnings"]}
    counts = ((_SKIPPED, skipped), (_WARNED, warnings))
    return pen.small(joined((pen.say(phrase.format(n=len(found))) for phrase, found in counts if found), " "))


def _in_brief(pen: Composer, evidence: Evidence, group: Sequence[Design]) -> list[Words]:
    """After a revision, the check that had failed is followed through both calculations."""
    runs, name = group[0].runs[-2:], names(group, 3)
    if cause := why_none_in_force(group[0]):
        return [labelled(pen, name, cause)]
    failed = (evidence.calculations[runs[0].measured].report or {}).get("governing")
    lines: list[Words] = []
    for run in reversed(runs):
        measured, revision = evidence.calculations[run.measured], _REVISION.format(n=run.revision)
        check = check_of(measured, failed) if measured.verdict == Verdict.PASS else None
        check = check or check_of(measured, (measured.report or {}).get("governing"))
        result = _against(pen, check)
        designed = check_of(evidence.calculations[run.designed], check["id"]) if check else None
        if check and designed and designed["capacity"] not in (None, check["capacity"]):
            result = _WAS.format(result=result, capacity=quantity(pen, designed["capacity"], check["unit"]))
        title = f"{name}, {pen.say(revision)} ({pen.say(measured.verdict.label).lower()})"
        line = labelled(pen, title, result)
        lines.append(line if run is runs[-1] else pen.small(line))
    return lines


def designs_section(pen: Composer, evidence: Evidence) -> None:
    pen.heading(TITLE)
    for group in alike(evidence):
        pen.subheading(names(group))
        runs = group[0].runs
        if cause := why_none_in_force(group[0]):
            pen.paragraph(pen.verdict(Verdict.INCOMPLETE), pen.say(cause).capitalize() + ".")
        for previous, run in zip([None, *runs], runs, strict=False):
            _run(pen, evidence, run, previous, in_force=run is runs[-1] and not cause)


def _run(pen: Composer, evidence: Evidence, run: Run, previous: Run | None, *, in_force: bool) -> None:
    designed, measured = evidence.calculations[run.designed], evidence.calculations[run.measured]
    title = (_IN_FORCE if in_force else _EARLIER).format(n=run.revision)
    changes = _changes(pen, evidence.calculations[previous.designed].case, designed.case) if previous else ""
    site = measurements_in_words(pen, measured.measurements)
    pen.lead_in(
        pen.span(
            labelled(pen, title, pen.say(measured.verdict.label).lower()), verdict_style(measured.verdict)
        ),
        pen.small(joined([pen.time(run.at), run.author])),
        run.reason and labelled(pen, Text("Reason", "Motif"), run.reason),
        changes,
        site and Text.same(labelled(pen, FROM_SITE, site)),
    )
    _comparison(pen, designed.report or {}, measured.report or {}, only_failures=not in_force)
    if in_force:
        _caveats(pen, measured)


def _comparison(pen: Composer, designed: Json, measured: Json, *, only_failures: bool) -> None:
    """A calculation that is no longer in force is cut down to what failed; the data holds all of it."""
    before, after = (
        {check["id"]: check for check in report.get("checks", ())} for report in (designed, measured)
    )
    checks = sorted({**before, **after}.values(), key=lambda check: check["id"] != measured.get("governing"))
    if only_failures:
        checks = [check for check in checks if check["verdict"] == Verdict.FAIL] or checks
    columns = [Column(CHECK, 30)]
    for title, report in ((AS_DESIGNED, designed), (AS_MEASURED, measured)):
        f_hk = report.get("substrate", {}).get("f_hk")
        bond = "" if f_hk is None else f"\nf_hk = {quantity(pen, f_hk, 'MPa')}"
        columns += [
            Column(Text.same("{title}{bond}").format(title=title, bond=bond), 21, "right"),
            Column(Text("\nUtilisation", "\nTaux de travail"), 17),
        ]
    pen.table(
        columns,
        [
            [
                [words(check["title"]), pen.small(check["clause"])],
                *_result(pen, before.get(check["id"])),
                *_result(pen, after.get(check["id"])),
            ]
            for check in checks
        ],
    )


def _result(pen: Composer, check: Json | None) -> list[Content]:
    if check is None:
        return [NOTHING, ""]
    if check["capacity"] is None:
        return [NOTHING, pen.verdict(check["verdict"])]
    demand = Text("against {demand}", "pour {demand}").format(
        demand=quantity(pen, check["demand"], check["unit"])
    )
    return [
        [pen.strong(quantity(pen, check["capacity"], check["unit"])), pen.small(demand)],
        [pen.verdict(check["verdict"]), pen.small(utilisation(pen, check))],
    ]


def utilisation(pen: Composer, check: Json) -> str:
    """With enough digits to tell it from 100 %."""
    if check["utilisation"] is None:
        return ""
    percent = 100 * check["utilisation"]
    digits = next((n for n in range(5) if round(percent, n) != 100), 0)
    return pen.number(percent, f".{digits}f", "%")


def check_of(calculation: Calculation, name: str | None) -> Json | None:
    return next((each for each in (calculation.report or {}).get("checks", ()) if each["id"] == name), None)


def _against(pen: Composer, check: Json | None) -> Text:
    if check is None:
        return NOT_COMPUTED
    if check["capacity"] is None:
        return Text.from_json(check["title"])
    capacity, demand = (quantity(pen, check[key], check["unit"]) for key in ("capacity", "demand"))
    return _AGAINST.format(check=words(check["title"]), capacity=capacity, demand=demand)


def warnings_on(calculation: Calculation) -> list[Text | str]:
    report, case = calculation.report, calculation.case
    if report is None:
        return [words(in_plain_words(calculation.error, case)) or NOT_COMPUTED]
    bond = report["substrate"]
    assumed = [_ASSUMED] if bond["origin"] == "assumed" and (bond["f_hm"] or bond["f_hk"]) else []
    return [*assumed, *map(words, in_plain_words(report["warnings"], case))]


def not_checked(pen: Composer, calculation: Calculation) -> list[str]:
    return [pen.say(words(each["title"])) for each in (calculation.report or {}).get("not_checked", ())]


def _caveats(pen: Composer, calculation: Calculation) -> None:
    warning_box(pen, warnings_on(calculation))
    if skipped := not_checked(pen, calculation):
        pen.paragraph(pen.small(Text.same(labelled(pen, NOT_CHECKED, joined(skipped)))))


def measurements_in_words(pen: Composer, measurements: Json) -> Text | str:
    shown = []
    for name, field in Measurements.model_fields.items():
        if (value := measurements.get(name)) is not None:
            extra: Any = field.json_schema_extra
            label = name if name.startswith("f_h") else extra["label"][pen.language]
            amount = quantity(pen, float(value), extra["unit"]) if "unit" in extra else product_name(value)
            shown.append(f"{label} = {amount}")
    return Text.same(joined(shown)) if shown else ""


def versions(pen: Composer, evidence: Evidence) -> str:
    engines = sorted({each.report["engine"] for each in evidence.calculations if each.report})
    rulebook = f"{pen.say(RULEBOOK).lower()} {evidence.rulebook['id']} v{evidence.rulebook['version']}"
    return joined(
        [rulebook, *(f"{pen.say(Text('design engine', 'moteur de calcul'))} v{n}" for n in engines)]
    )


def stated(pen: Composer, value: Json | float | None, unit: str) -> str:
    """A value of a case: a number as it was typed, or words."""
    if isinstance(value, dict):
        return pen.say(words(value))
    return NOTHING if value is None else joined([pen.typed(value), unit], "\u00a0")


def _changes(pen: Composer, before: Json, after: Json) -> Text | str:
    changed = [
        f"{pen.say(words(row['label']))} "
        + " → ".join(stated(pen, row[side], row["unit"]) for side in ("old", "new"))
        for row in in_plain_words(described_differences(before, after), after)
    ]
    return Text.same(labelled(pen, Text("Changed", "Modifié"), joined(changed))) if changed else ""
