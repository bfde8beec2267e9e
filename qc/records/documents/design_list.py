"""The designs of a large zone, a line for each: a table for each would run to hundreds of pages."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from design.text import Text
from design.verdict import Verdict
from qc.records.documents import designs
from qc.records.documents.common import ELEMENT, VERDICT, joined
from qc.records.documents.designs import quantity, words
from qc.records.documents.findings import warning_box
from qc.records.layout.composer import NOTHING, Column, Composer, Content, Words
from qc.records.payload import Design, Evidence, Json, Run

MOST_IN_FULL = 8

_HOW = Text(
    "Worst first. Each calculation is given by its governing check and by every check that it does not pass. "
    "The attached data holds all the checks, and each element's calculation note their working.",
    "Les plus défavorables d'abord. Chaque calcul est résumé par sa vérification déterminante et par celles "
    "qui ne sont pas conformes. Les données jointes les contiennent toutes, et la note de calcul de chaque "
    "élément en donne le détail.",
)
_COUNT = Text("Designs that pass: {passed} of {n}", "Dimensionnements conformes : {passed} sur {n}")
_EARLIER = Text("Earlier, revision {n}", "Antérieur, indice {n}")
_IN_FORCE = Text("In force, revision {n}", "En vigueur, indice {n}")
_ALL = Text("All elements", "Tous les éléments")
_COLUMNS = [
    Column(ELEMENT, 16),
    Column(Text("Check", "Vérification"), 29),
    Column(Text("Required", "Requis"), 12, "right"),
    Column(Text("Available as designed", "Disponible selon le projet"), 13.5, "right"),
    Column(Text("Available as measured", "Disponible selon les mesures"), 14.5, "right"),
    Column(VERDICT, 15),
]


def count_in_brief(evidence: Evidence) -> list[Words]:
    passed = sum(evidence.design_verdict(design) == Verdict.PASS for design in evidence.designs)
    return [_COUNT.format(passed=passed, n=len(evidence.designs))] if len(evidence.designs) > 1 else []


def designs_of_record(pen: Composer, evidence: Evidence) -> None:
    groups = designs.alike(evidence)
    if len(groups) <= MOST_IN_FULL:
        designs.designs_section(pen, evidence)
        return
    pen.heading(designs.TITLE)
    pen.paragraph(pen.small(_HOW))
    _remarks(pen, evidence)
    pen.table(_COLUMNS, (row for group in groups for row in _rows(pen, evidence, group)))


def _remarks(pen: Composer, evidence: Evidence) -> None:
    """Each is said once, with the elements that it concerns."""
    site: dict[Text | str, list[Design]] = defaultdict(list)
    warned: dict[Text | str, list[Design]] = defaultdict(list)
    skipped: dict[Text | str, list[Design]] = defaultdict(list)
    for design in evidence.designs:
        if calculation := evidence.in_force(design):
            site[designs.measurements_in_words(pen, calculation.measurements)].append(design)
            skipped[joined(designs.not_checked(pen, calculation))].append(design)
            for warning in designs.warnings_on(calculation):
                warned[warning].append(design)

    def lines(found: dict[Text | str, list[Design]]) -> list[Words]:
        # A name is the user's own text, and must not be set as a symbol.
        return [
            line
            for remark, group in found.items()
            if remark
            for line in (
                remark,
                pen.small(_ALL if len(group) == len(evidence.designs) else designs.names(group)),
            )
        ]

    pen.facts([(designs.FROM_SITE, lines(site)), (designs.NOT_CHECKED, lines(skipped))], columns=1)
    warning_box(pen, lines(warned))


def _rows(pen: Composer, evidence: Evidence, group: Sequence[Design]) -> Iterator[list[Content]]:
    design, name = group[0], pen.strong(designs.names(group))
    if cause := designs.why_none_in_force(design):
        yield [name, cause, "", "", "", pen.verdict(Verdict.INCOMPLETE)]
    for run in reversed(design.runs):
        in_force = run is design.runs[-1] and not cause
        title = pen.small((_IN_FORCE if in_force else _EARLIER).format(n=run.revision))
        verdict = evidence.calculations[run.measured].verdict
        # Only what is in force is flagged, or mended failures would hide those that stand.
        flag = pen.verdict(verdict) if in_force else pen.small(verdict.label)
        for place, cells in enumerate(_checks(pen, evidence, run)):
            yield ["", *cells, ""] if place else [[name, title] if in_force else title, *cells, flag]


def _checks(pen: Composer, evidence: Evidence, run: Run) -> list[list[Content]]:
    report = evidence.calculations[run.measured].report
    if not report or not report["checks"]:
        return [[designs.NOT_COMPUTED, NOTHING, NOTHING, NOTHING]]
    shown = [c for c in report["checks"] if c["id"] == report["governing"]]
    shown += [c for c in report["checks"] if c["verdict"] in ("fail", "incomplete") and c not in shown]
    return [
        _cells(pen, check, designs.check_of(evidence.calculations[run.designed], check["id"]))
        for check in shown
    ]


def _cells(pen: Composer, check: Json, designed: Json | None) -> list[Content]:
    unit = check["unit"]
    return [
        [words(check["title"]), pen.small(check["clause"])],
        quantity(pen, check["demand"], unit),
        quantity(pen, designed["capacity"] if designed else None, unit),
        [pen.strong(quantity(pen, check["capacity"], unit)), pen.small(designs.utilisation(pen, check))],
    ]
