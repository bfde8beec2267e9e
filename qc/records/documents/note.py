"""The calculation note of one element's design."""

from design.report import RECALLED
from design.text import Text
from design.verdict import Verdict
from qc.plots import anchorage_plot, section_plot, utilisation_plot
from qc.plots.lettering import in_greek, runs
from qc.records.documents import common, designs, pulloff
from qc.records.documents.common import CLAUSE, first_few, joined
from qc.records.documents.designs import quantity, stated, words
from qc.records.documents.wording import in_plain_words
from qc.records.layout.composer import Column, Composer, Content, Words
from qc.records.layout.text import verdict_style
from qc.records.payload import CalculationNote, Json

TITLE = Text("Calculation note", "Note de calcul")
_VALUE = Text("Value", "Valeur")
_RESULT = Text(
    "required {demand}, available {capacity}, utilisation {utilisation}",
    "requis {demand}, disponible {capacity}, taux de travail {utilisation}",
)
_AS_ABOVE = Text("As worked out above: {values}", "Établis plus haut : {values}")
_SITE_VALUES = Text(
    "Where the site gave a value, the calculation in force uses it instead: {values}",
    "Le calcul en vigueur remplace ces données par les relevés du chantier : {values}",
)


def write_note(pen: Composer, note: CalculationNote) -> None:
    calculation = note.calculations[note.designs[0].runs[-1].measured]
    report, exhibits = in_plain_words([calculation.report, note.exhibits], calculation.case)
    _page_one(pen, note, exhibits)
    designs.designs_section(pen, note)
    _inputs(pen, exhibits, calculation.measurements)
    _plots(pen, exhibits)
    if report:
        _working(pen, report)
        _assumptions(pen, report, exhibits["defaults"])
    for series in note.series:
        pulloff.zone_series(pen, series, note.zone.name)
    common.nonconformities(pen, note.nonconformities)
    common.seal_notice(pen, note.header, designs.versions(pen, note))


def _page_one(pen: Composer, note: CalculationNote, exhibits: Json) -> None:
    element, run = note.designs[0].element, note.designs[0].runs[-1]
    revision = Text("Revision {n}", "Indice {n}").format(n=run.revision)
    subject = joined([pen.say(revision), pen.say(words(exhibits["method"]))])
    common.opening(
        pen, note, TITLE, [pen.subtitle(element.name), subject, pen.small(note.header.project.name)]
    )
    passing = words(exhibits.get("passing_range", {}).get("summary"))
    details: dict[str, Content] = {
        "series": first_few(
            pen, [line for each in note.series for line in pulloff.series_in_brief(pen, each, note.zone.name)]
        ),
        "designs": [*designs.designs_in_brief(pen, note), passing, designs.caveats_in_brief(pen, note)],
    }
    common.verdict_panel(pen, note, designs.revision_remark(pen, note), details)
    pen.heading(Text("Site and works", "Chantier et ouvrage"))
    pen.facts(
        [
            *common.site_facts(pen, note.header),
            (common.ZONE, [note.zone.name, pen.small(note.zone.description)]),
            (common.ELEMENT, [element.name, pen.small(element.description)]),
            (Text("Designed by", "Dimensionné par"), run.author),
            (Text("Requested by", "Demandé par"), note.issued_by.name),
        ]
    )
    pen.facts([(Text("Field of use", "Domaine d'emploi"), words(exhibits["field_of_use"]))], columns=1)


def _inputs(pen: Composer, exhibits: Json, measurements: Json) -> None:
    pen.heading(Text("Inputs", "Données"))
    if site := designs.measurements_in_words(pen, measurements):
        pen.lead_in(_SITE_VALUES.format(values=site))
    pen.table(
        [
            Column("", 22),
            Column(Text("Input", "Donnée"), 38),
            Column(Text("Symbol", "Symbole"), 16),
            Column(_VALUE, 24, "right"),
        ],
        [
            [
                pen.strong(words(group["title"]) if row is group["rows"][0] else ""),
                words(row["label"]),
                _symbol(row["key"]),
                stated(pen, row["value"], row["unit"]),
            ]
            for group in exhibits["inputs"]
            for row in group["rows"]
        ],
    )


def _symbol(key: str) -> Text | str:
    """`f_ck` is one, and `groove_width` is not."""
    symbol = in_greek(key)
    return Text.same(symbol) if len(symbol) < 3 or len(runs(symbol, symbols=True)) > 1 else ""


def _plots(pen: Composer, exhibits: Json) -> None:
    section, utilisation, anchorage = (exhibits.get(name) for name in ("section", "utilisation", "anchorage"))
    if section or utilisation or anchorage:
        pen.heading(Text("Diagrams", "Diagrammes"))
    if section:
        pen.figure(section_plot(section, pen.language))
    if utilisation:
        pen.figure(utilisation_plot(utilisation, exhibits["passing_range"], pen.language))
    if anchorage:
        pen.figure(anchorage_plot(anchorage, pen.language))


def _working(pen: Composer, report: Json) -> None:
    pen.heading(Text("Working of the calculation in force", "Détail du calcul en vigueur"))
    columns = [
        Column(Text("Quantity", "Grandeur"), 13),
        Column(Text("Formula and numbers", "Formule et application numérique"), 54),
        Column(_VALUE, 16, "right"),
        Column(CLAUSE, 17),
    ]
    given: list[Json] = []
    for check in report["checks"]:
        pen.subheading(Text.same(joined([pen.say(words(check["title"])), check["clause"]])))
        known = [_in_short(pen, step) for step in check["working"] if step in given]
        steps = [step for step in check["working"] if step not in given]
        given += steps
        recalled = pen.small(_AS_ABOVE.format(values=joined(known, " ; ")) if known else "")
        (pen.lead_in if steps else pen.paragraph)(_conclusion(pen, check), words(check["note"]), recalled)
        pen.table(columns, [_step(pen, step) for step in steps])


def _in_short(pen: Composer, step: Json) -> str:
    return f"{in_greek(step['symbol'])}\u00a0=\u00a0{quantity(pen, step['value'], step['unit'])}"


def _conclusion(pen: Composer, check: Json) -> Words:
    verdict = Verdict(check["verdict"])
    if check["capacity"] is None:
        return pen.verdict(verdict)
    demand, capacity = (quantity(pen, check[key], check["unit"]) for key in ("demand", "capacity"))
    result = _RESULT.format(
        demand=demand, capacity=capacity, utilisation=designs.utilisation(pen, check) or "∞"
    )
    return pen.span(joined([pen.say(verdict.label), pen.say(result)]), verdict_style(verdict))


def _step(pen: Composer, step: Json) -> list[Content]:
    numbers = pen.say(words(step["numbers"]))
    return [
        pen.strong(Text.same(in_greek(step["symbol"]))),
        [
            Text.same(in_greek(pen.say(words(step["formula"])))),
            pen.small(numbers and f"= {numbers}"),
            pen.small(words(step["note"])),
        ],
        quantity(pen, step["value"], step["unit"]),
        pen.small(step["clause"]),
    ]


def _assumptions(pen: Composer, report: Json, defaults: list[Json]) -> None:
    if report["defaults"] or report["readings"] or report["not_checked"]:
        pen.heading(Text("What the calculation relies on", "Hypothèses du calcul"))
    pen.table(
        [Column(Text("Default used", "Valeur par défaut"), 48), Column(_VALUE, 18, "right"), Column("", 34)],
        [[words(each["label"]), _default(pen, each), words(each["note"])] for each in defaults],
    )
    pen.table(
        [Column(CLAUSE, 25), Column(Text("How the source is read", "Lecture retenue de la source"), 75)],
        [[each["clause"] + " (r)" * each["recalled"], words(each["text"])] for each in report["readings"]],
    )
    if any(each["recalled"] for each in report["readings"]):
        pen.paragraph(pen.small(RECALLED))
    pen.table(
        [Column(Text("Not checked", "Non vérifié"), 40), Column(Text("Reason", "Motif"), 60)],
        [
            [[words(each["title"]), pen.small(each["clause"])], words(each["reason"])]
            for each in report["not_checked"]
        ],
    )


def _default(pen: Composer, default: Json) -> str:
    value = default["value"]
    return pen.say(words(value)) if isinstance(value, dict) else quantity(pen, value, default["unit"])
