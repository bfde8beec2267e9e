"""Pull-off tests: those of one sheet, and the zone's pooled series."""

import math
from collections.abc import Sequence

from design.text import Text
from design.verdict import Verdict
from qc.plots.pulloff import pulloff_plot
from qc.records.documents.common import joined
from qc.records.documents.findings import findings_table, in_brief, notices
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.layout.text import verdict_style
from qc.records.payload import Series
from qc.rules import Failure, PullOffTest, SeriesResult
from qc.rules.results import PullOffResult

STANDARD_DIAMETER = "50"
PURPOSES = {
    "substrate": Text("Substrate", "Support"),
    "repair_mortar": Text("Repair mortar", "Mortier de réparation"),
    "witness": Text("Witness strip", "Lamelle témoin"),
    "frcm": Text("FRCM layer", "Couche FRCM"),
}
_STATUSES = {
    "counts": Text("Counts", "Retenu"),
    "glue_failure": Text("Left out: glue failure", "Non retenu : rupture de colle"),
    "void": Text("Void", "Annulé"),
    "excluded": Text("Excluded from the statistics", "Exclu des statistiques"),
    "no_value": Text("No value", "Sans valeur"),
}
_COLUMNS = [
    Column(Text("Test", "Essai"), 18),
    Column("F (kN)", 9, "right"),
    Column("Ø (mm)", 8, "right"),
    Column(Text.same("A_0 (mm²)"), 10, "right"),
    Column(Text.same("f_h (MPa)"), 10, "right"),
    Column(Text("Rounded", "Arrondi"), 9, "right"),
    Column(Text("Failure", "Rupture"), 15),
    Column(Text("Standing", "Statut"), 25),
]
_METHOD = Text(
    "NF EN 1542: f_h = 4F/(πØ²). Unrounded values are judged; the standard's rounding to 0.1 MPa is for "
    "information.",
    "NF EN 1542 : f_h = 4F/(πØ²). Les valeurs non arrondies sont jugées ; l'arrondi de la norme à 0,1 MPa "
    "est donné pour information.",
)
_STATISTICS = Text(
    "{purpose}: {n} tests count, f_hm = {f_hm}, f_hk = {f_hk}",
    "{purpose} : {n} essais retenus, f_hm = {f_hm}, f_hk = {f_hk}",
)


def series_in_brief(pen: Composer, series: Series, zone: str) -> list[Words]:
    result = SeriesResult.from_json(series.result)
    f_hm, f_hk = (pen.number(value, ".3f", "MPa") for value in (result.f_hm, result.f_hk))
    unmet = [check for check in result.checks if check.verdict in (Verdict.FAIL, Verdict.INCOMPLETE)]
    summary = _STATISTICS.format(purpose=_name(pen, series, zone), n=result.n, f_hm=f_hm, f_hk=f_hk)
    return [summary, *(in_brief(pen, check) for check in unmet)]


def dolly_table(
    pen: Composer, tests: Sequence[PullOffTest], result: SeriesResult, origins: Sequence[str] = ()
) -> None:
    places = origins or [""] * len(tests)
    pen.table(_COLUMNS, [_row(pen, *each) for each in zip(tests, result.tests, places, strict=True)])
    used = [failure for failure in Failure if any(failure in test.failure for test in tests)]
    legend = joined(f"{failure.code} = {pen.say(failure.label).lower()}" for failure in used)
    pen.paragraph(pen.small(_METHOD), pen.small(legend))


def statistics(pen: Composer, result: SeriesResult, estimator_reason: str) -> None:
    def strength(value: float | None) -> str:
        return "" if value is None else pen.number(value, ".3f", "MPa")

    both = result.f_hk_statistical is not None
    statistical = f"{strength(result.f_hk_statistical)} (k = {pen.number(result.k_n, '.3f')})"
    pen.facts(
        [
            (Text("Tests that count", "Essais retenus"), str(result.n)),
            (Text("Lowest value", "Valeur minimale"), strength(result.lowest)),
            (Text("Mean f_hm", "Moyenne f_hm"), strength(result.f_hm)),
            (Text("Standard deviation s", "Écart-type s"), strength(result.s)),
            (Text("Simplified f_hk", "f_hk simplifiée"), strength(result.f_hk_simplified) if both else ""),
            (Text.same("f_hm − k_n·s"), statistical if both else ""),
            (
                Text("Characteristic f_hk", "Caractéristique f_hk"),
                pen.strong(strength(result.f_hk) or NOTHING),
            ),
            (Text("Estimator", "Estimateur"), [result.estimator_label, estimator_reason]),
        ]
    )
    pen.figure(pulloff_plot(result, pen.language))


def zone_series(pen: Composer, series: Series, zone: str) -> None:
    result = SeriesResult.from_json(series.result)
    title = Text("The zone's pull-off series: {purpose}", "Série de pastillage de la zone : {purpose}")
    name = _name(pen, series, zone)
    pen.heading(pen.say(title.format(purpose=name[0].lower() + name[1:])))
    tests = [PullOffTest.from_json(test) for _, test in series.tests]
    dolly_table(pen, tests, result, [series.sheets.get(name, "") for name, _ in series.tests])
    statistics(pen, result, series.plan.get("estimator_reason", ""))
    findings_table(pen, result.checks)
    notices(pen, result.warnings)


def _name(pen: Composer, series: Series, zone: str) -> str:
    """With its zone, when that is not the document's own."""
    purpose = pen.say(PURPOSES[series.purpose])
    return purpose if series.zone in ("", zone) else f"{purpose} ({series.zone})"


def _row(pen: Composer, test: PullOffTest, result: PullOffResult, origin: str) -> list[Content]:
    diameter = test.diameter or STANDARD_DIAMETER
    typed = Text("typed {value}", "saisi {value}").format(value=pen.typed(test.strength))
    return [
        [test.label or result.label, pen.small(joined([origin, test.location]))],
        pen.typed(test.load),
        pen.typed(diameter),
        pen.number(math.pi * float(diameter) ** 2 / 4, ".1f"),
        [pen.strong(_strength(pen, test, result)), pen.small(typed if test.load and test.strength else "")],
        pen.number(result.rounded, ".1f"),
        [f"{failure.code} {pen.typed(share)}\u00a0%" for failure, share in test.failure.items()] or NOTHING,
        _standing(pen, result),
    ]


def _strength(pen: Composer, test: PullOffTest, result: PullOffResult) -> str:
    return pen.typed(test.strength) if test.load is None else pen.number(result.strength, ".3f")


def _standing(pen: Composer, result: PullOffResult) -> list[Words]:
    low = Text("Below the minimum", "Sous le minimum")
    judged = result.status in ("counts", "excluded")
    flag = pen.span(low, verdict_style(Verdict.FAIL if judged else Verdict.INCOMPLETE))
    return [
        _STATUSES[result.status],
        flag if result.below_minimum else "",
        pen.small(Text("Outlier (Grubbs)", "Valeur aberrante (Grubbs)") if result.outlier else ""),
        pen.small(result.reason),
    ]
