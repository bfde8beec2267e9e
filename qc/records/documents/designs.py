"""A design as designed beside as measured, through each revision."""

from collections.abc import Mapping, Sequence
from typing import Any

from design import Measurements
from design.report import figure
from design.text import Text
from design.verdict import Verdict
from qc.records.documents.common import CHECK, RULEBOOK, joined, labelled
from qc.records.documents.findings import warning_box
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.layout.text import verdict_style
from qc.records.payload import Calculation, Design, Evidence, Json, Run

AS_DESIGNED = Text("As designed", "Selon le projet")
AS_MEASURED = Text("As measured", "Selon les mesures")
DEMAND = Text("Demand", "Sollicitation")
CAPACITY = Text("Resistance", "Résistance")
_NO_DESIGN = Text("no design has been entered", "aucun dimensionnement n'a été saisi")
_NOT_COMPUTED = Text("the calculation could not be done", "le calcul n'a pas pu être mené")
_AGAINST = Text("{check}, {capacity} against {demand}", "{check}, {capacity} pour {demand}")
_REVISED = Text(
    "The design failed as measured and was then revised. Both calculations are given.",
    "Le dimensionnement, non conforme selon les mesures, a été révisé. Les deux calculs sont présentés.",
)
_EARLIER = Text("Earlier calculation, revision {n}", "Calcul antérieur, indice {n}")
_IN_FORCE = Text("Calculation in force, revision {n}", "Calcul en vigueur, indice {n}")
_ASSUMED = Text(
    "The bond strength is still the one assumed: no pull-off test has replaced it.",
    "L'adhérence est encore celle supposée : aucun essai de pastillage ne l'a remplacée.",
)
_NOT_CHECKED = Text("Not checked", "Non vérifié")
_RANK = [Verdict.FAIL, Verdict.INCOMPLETE, Verdict.PASS, Verdict.NOT_APPLICABLE]


def words(data: Json | None) -> Text | str:
    return Text.from_json(data) if data else ""


def quantity(pen: Composer, value: float | None, unit: str = "") -> str:
    return NOTHING if value is None else pen.typed(figure(value)) + (f"\u00a0{unit}" if unit else "")


def alike(evidence: Evidence) -> list[list[Design]]:
    """Elements with the same calculations are reported together, the worst first."""
    groups: dict[object, list[Design]] = {}
    for design in evidence.designs:
        key = tuple((run.revision, run.designed, run.measured, run.reason) for run in design.runs)
        groups.setdefault(key, []).append(design)
    return sorted(groups.values(), key=lambda group: _RANK.index(evidence.design_verdict(group[0])))


def names(group: Sequence[Design], most: int | None = None) -> str:
    shown = ", ".join(design.element.name for design in group[:most])
    return f"{shown} (+{len(group) - most})" if most and len(group) > most else shown


def revision_remark(pen: Composer, evidence: Evidence) -> list[Words]:
    earlier = (
        run
        for design in evidence.designs
        for run in design.runs[:-1]
        if run.revision < design.runs[-1].revision
    )
    return [pen.strong(_REVISED)] if any(earlier) else []


def designs_in_brief(pen: Composer, evidence: Evidence) -> list[Words]:
    lines: list[Words] = []
    for group in alike(evidence):
        runs, name = group[0].runs, names(group, 3)
        if not runs:
            lines.append(labelled(pen, name, _NO_DESIGN))
        for run in reversed(runs[-2:]):
            calculation = evidence.calculations[run.measured]
            title = f"{name}, {pen.say(Text('revision', 'indice'))} {run.revision}"
            verdict = pen.say(calculation.verdict.label).lower()
            line = f"{labelled(pen, title, _governing(pen, calculation))} ({verdict})"
            lines.append(line if run is runs[-1] else pen.small(line))
    return lines


def designs_section(pen: Composer, evidence: Evidence) -> None:
    pen.heading(
        Text("Design: as designed and as measured", "Dimensionnement : selon le projet et selon les mesures")
    )
    for group in alike(evidence):
        pen.subheading(names(group))
        runs = group[0].runs
        if not runs:
            pen.paragraph(pen.verdict(Verdict.INCOMPLETE), pen.say(_NO_DESIGN).capitalize() + ".")
        for previous, run in zip([None, *runs], runs, strict=False):
            _run(pen, evidence, run, previous, in_force=run is runs[-1])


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
        run.reason,
        changes,
        site and Text.same(labelled(pen, Text("From the site", "Relevé sur site"), site)),
    )
    _comparison(pen, designed.report or {}, measured.report or {})
    if in_force:
        _caveats(pen, measured)


def _comparison(pen: Composer, designed: Json, measured: Json) -> None:
    before, after = (
        {check["id"]: check for check in report.get("checks", ())} for report in (designed, measured)
    )
    checks = sorted({**before, **after}.values(), key=lambda check: check["id"] != measured.get("governing"))
    columns = [Column(CHECK, 30)]
    for title, report in ((AS_DESIGNED, designed), (AS_MEASURED, measured)):
        f_hk = quantity(pen, report.get("substrate", {}).get("f_hk"), "MPa")
        columns += [
            Column(Text.same("{title}\nf_hk = {f_hk}").format(title=title, f_hk=f_hk), 21, "right"),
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


def _governing(pen: Composer, calculation: Calculation) -> Text:
    report = calculation.report or {}
    check = next((each for each in report.get("checks", ()) if each["id"] == report["governing"]), None)
    if check is None:
        return _NOT_COMPUTED
    if check["capacity"] is None:
        return Text.from_json(check["title"])
    capacity, demand = (quantity(pen, check[key], check["unit"]) for key in ("capacity", "demand"))
    return _AGAINST.format(check=words(check["title"]), capacity=capacity, demand=demand)


def _caveats(pen: Composer, calculation: Calculation) -> None:
    report = calculation.report
    if report is None:
        warning_box(pen, [words(calculation.error) or _NOT_COMPUTED])
        return
    assumed = [_ASSUMED] if report["substrate"]["origin"] == "assumed" else []
    warning_box(pen, [*assumed, *map(words, report["warnings"])])
    if skipped := [pen.say(words(each["title"])) for each in report["not_checked"]]:
        pen.paragraph(pen.small(Text.same(labelled(pen, _NOT_CHECKED, joined(skipped)))))


def measurements_in_words(pen: Composer, measurements: Json) -> Text | str:
    shown = []
    for name, field in Measurements.model_fields.items():
        if (value := measurements.get(name)) is not None:
            extra: Any = field.json_schema_extra
            label = name if name.startswith("f_h") else extra["label"][pen.language]
            amount = quantity(pen, float(value), extra["unit"]) if "unit" in extra else value
            shown.append(f"{label} = {amount}")
    return Text.same(joined(shown)) if shown else ""


def versions(pen: Composer, evidence: Evidence) -> str:
    engines = sorted({each.report["engine"] for each in evidence.calculations if each.report})
    rulebook = f"{pen.say(RULEBOOK).lower()} {evidence.rulebook['id']} v{evidence.rulebook['version']}"
    return joined(
        [rulebook, *(f"{pen.say(Text('design engine', 'moteur de calcul'))} v{n}" for n in engines)]
    )


def _changes(pen: Composer, before: Json, after: Json) -> str:
    old, new = flattened(before), flattened(after)

    def shown(value: object) -> str:
        return value if isinstance(value, str) else pen.typed(value)

    changed = [
        f"{key} {shown(old.get(key))} → {shown(new.get(key))}"
        for key in {**old, **new}
        if old.get(key) != new.get(key)
    ]
    return labelled(pen, Text("Changed", "Modifié"), joined(changed)) if changed else ""


def flattened(data: object, path: str = "") -> dict[str, object]:
    if not isinstance(data, Mapping | list):
        return {path: data}
    items = data.items() if isinstance(data, Mapping) else enumerate(data)
    return {k: v for key, part in items for k, v in flattened(part, f"{path}.{key}".lstrip(".")).items()}
