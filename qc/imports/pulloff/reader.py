"""Reads a file of pull-off results into the tests of a sheet."""

import re
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from design.problems import InputError, Problem
from design.text import Text
from qc.imports.columns import choose_column
from qc.imports.dialogue import Choice, Dialogue, Question, at_row, excerpt, refusal
from qc.imports.numbers import is_blank, parse_number
from qc.imports.pulloff.failures import LEGENDS, Share, parse_failure, parse_type
from qc.imports.pulloff.layout import Layout, Role, locate
from qc.imports.pulloff.measures import Measures
from qc.imports.pulloff.rows import rows_of_tests
from qc.imports.tables import Row, find_table
from qc.imports.words import fold
from qc.rules import Failure, Purpose, SheetContent, parse_content

_NAME_LENGTH = 200
_ALL_ZONES = "all"
_VOID = re.compile(
    r"\b(?:annule\w*|void(?:ed)?$|void(?:ed)? ?[:(-]|invalid\w*|non valid\w*|not valid|ungultig|ecarte\w*|"
    r"non retenu\w*|essai nul|discarded|verworfen|cancell?ed)"
)
_UNBROKEN = re.compile(
    r"(?:pas de|sans|aucune|no|kein) (?:rupture|failure|break|bruch)|non rompue?|not broken|aucune|none"
)
_NO = ("non", "no", "n", "nein", "false", "faux", "falsch", "0")

_NOT_FOUND = Text(
    "No pull-off results were found: no column with values is headed as a load (kN, daN, N) "
    "or a strength (MPa, N/mm², psi).",
    "Aucun résultat de pastillage n’a été trouvé : aucune colonne remplie n’a pour en-tête une charge "
    "(kN, daN, N) ou une résistance (MPa, N/mm², psi).",
)
_WHICH_FAILURE = Text("Which column is the failure type?", "Quelle colonne donne le type de rupture ?")
_UNKNOWN_FAILURE = Text(
    "the failure type “{cell}” is not understood. Write A, A/B, B, B/C, C, -/Y, Y or Y/Z, a word such as "
    "concrete or glue, or shares such as 80% A, 20% Y.",
    "le type de rupture « {cell} » n’est pas compris. "
    "Écrivez A, A/B, B, B/C, C, -/Y, Y ou Y/Z, un mot tel que béton ou colle, ou des parts telles que "
    "80% A, 20% Y.",
)
_NOT_A_WHOLE = Text(
    "the failure types add up to {total} %, not 100 %.",
    "les types de rupture totalisent {total} %, et non 100 %.",
)
_WHICH_LEGEND = Text(
    "Row {row} gives the failure as a bare B or C. Which legend does the file use?",
    "La ligne {row} note la rupture par un simple B ou C. Quelle légende le fichier suit-il ?",
)
_LEGEND_CHOICES = (
    Choice(
        "en1542",
        Text("NF EN 1542: B and C are applied layers", "NF EN 1542 : B et C sont des couches rapportées"),
    ),
    Choice(
        "csheet", Text("C-Sheet form: B is concrete, C is glue", "Fiche C-Sheet : B pour béton, C pour colle")
    ),
)
_WHICH_ZONE = Text("Which zone’s tests are to be read?", "De quelle zone faut-il lire les essais ?")
_SEVERAL_ZONES = Text(
    "The file names several zones ({zones}), and their tests are pooled. "
    "If their concrete differs, read one zone at a time.",
    "Le fichier cite plusieurs zones ({zones}), dont les essais sont regroupés. "
    "Si leur béton diffère, lisez une zone à la fois.",
)
_OTHER_ZONE = Text("a test of zone “{zone}”", "essai de la zone « {zone} »")
_CONFIRM = Text("{doubt} Is the file right?", "{doubt} Le fichier est-il exact ?")
_AS_WRITTEN = (
    Choice("yes", Text("yes, keep the values as written", "oui, garder les valeurs telles quelles")),
)


@dataclass(frozen=True, slots=True)
class PullOffFile:
    content: SheetContent
    rows: list[int]
    """The row of each test."""

    def only(self, positions: list[int]) -> "PullOffFile":
        moved = {f"tests.{old}": f"tests.{new}" for new, old in enumerate(positions)}
        paths = (path.rpartition(".") for path in self.content.confirmed)
        kept = {
            "tests": tuple(self.content.tests[position] for position in positions),
            "confirmed": tuple(f"{moved[test]}.{name}" for test, _, name in paths if test in moved),
        }
        return PullOffFile(self.content.model_copy(update=kept), [self.rows[p] for p in positions])


def read_pull_offs(
    data: bytes, dialogue: Dialogue, *, purpose: Purpose = "substrate", rulebook_id: str = ""
) -> PullOffFile:
    layout = find_table(data, locate, dialogue, not_found=_NOT_FOUND)
    rows = _of_one_zone(rows_of_tests(layout, dialogue), layout, dialogue)
    if not rows:
        raise refusal(_NOT_FOUND)
    measures = Measures(layout, rows, dialogue)
    # A layer is there to break in any other test, but C-Sheet's form keeps its own letters throughout.
    legend = None if purpose == "substrate" or rulebook_id == "csheet" else "en1542"
    failures = _Failures(layout, rows, dialogue, legend)
    tests = [_test(row, position, layout, measures, failures) for position, row in enumerate(rows, 1)]
    numbers = [row.number for row in rows]
    return PullOffFile(_validated({"purpose": purpose, "tests": tests}, numbers, dialogue), numbers)


def _test(
    row: Row, position: int, layout: Layout, measures: Measures, failures: "_Failures"
) -> dict[str, Any]:
    void_reason = _void_reason(row, layout)
    if void_reason:
        # A void test often says so in place of its result.
        row = Row(row.number, ["" if _VOID.search(fold(cell)) else cell for cell in row.cells])
    bound = measures.lower_bound(row)
    if bound:
        row = Row(row.number, ["" if _UNBROKEN.fullmatch(fold(cell)) else cell for cell in row.cells])
    label = next((row.cell(column) for column in layout.columns(Role.LABEL)), "")
    places = (row.cell(column) for column in layout.columns(Role.ZONE, Role.LOCATION))
    return {
        "label": re.sub(r"^(\d+)[.,]0$", r"\1", label)[:_NAME_LENGTH] or str(position),
        # Beside the test on every page and record, so that a bound is never taken for a measured strength.
        "location": ", ".join(filter(None, (bound, *places)))[:_NAME_LENGTH],
        "failure": failures.read(row),
        "void_reason": void_reason,
        **{name: f"{value:f}" for name, value in measures.read(row).items()},
    }


def _void_reason(row: Row, layout: Layout) -> str:
    remarks = [row.cell(column) for column in layout.columns(Role.REMARK)]
    marks = [cell for cell in row.cells if _VOID.search(fold(cell))]
    for column in layout.columns(Role.VALIDITY):
        if fold(row.cell(column)) in _NO:
            marks.append(f"{layout.headings[column]}: {row.cell(column)}")
    return "; ".join(dict.fromkeys(filter(None, marks + remarks))) if marks else ""


def _of_one_zone(rows: list[Row], layout: Layout, dialogue: Dialogue) -> list[Row]:
    column = next(iter(layout.columns(Role.ZONE)), None)
    zones, current = [], ""
    for row in rows:
        # A cell merged down the rows holds its text in the first.
        current = row.cell(column) or current
        zones.append(current)
    names = list(dict.fromkeys(filter(None, zones)))
    if len(names) < 2:
        return rows
    choices = (Choice(_ALL_ZONES, Text("all", "toutes")), *(Choice(n, Text.same(excerpt(n))) for n in names))
    wanted = dialogue.ask(Question("file_zone", _WHICH_ZONE, choices), _ALL_ZONES)
    if wanted == _ALL_ZONES:
        dialogue.warn(_SEVERAL_ZONES.format(zones=excerpt(", ".join(names))))
        return rows
    for row, zone in zip(rows, zones, strict=True):
        if zone != wanted:
            dialogue.skip(row.number, _OTHER_ZONE.format(zone=excerpt(zone)))
    return [row for row, zone in zip(rows, zones, strict=True) if zone == wanted]


class _Failures:
    def __init__(self, layout: Layout, rows: list[Row], dialogue: Dialogue, legend: str | None) -> None:
        self.layout, self.dialogue, self.legend = layout, dialogue, legend
        self.shares = {
            c: kind for c in layout.columns(Role.SHARE) if (kind := parse_type(layout.headings[c]))
        }
        self.column = self._column(rows)

    def _column(self, rows: list[Row]) -> int | None:
        layout = self.layout
        columns = layout.columns(Role.FAILURE)
        unknown = [c for c in range(len(layout.headings)) if layout.roles.get(c) in (None, Role.REMARK)]
        understood = {c: [parse_failure(row.cell(c)) for row in rows] for c in columns + unknown}
        likely = [c for c in columns if any(understood[c])]
        if not likely and not self.shares:
            # Under an unknown heading, letters could be anything; words and codes with a slash could not.
            likely = [
                c
                for c in unknown
                if None not in understood[c]
                and any(len(row.cell(c)) > 2 for row in rows)
                and any(understood[c])
            ]
        if len(likely) < 2 or all(understood[c] == understood[likely[0]] for c in likely):
            return next(iter(likely or ([] if self.shares else columns)), None)
        headings = {column: layout.headings[column] for column in likely}
        return choose_column(self.dialogue, "failure_column", _WHICH_FAILURE, headings, likely)

    def read(self, row: Row) -> dict[str, str]:
        percents: dict[Failure, Decimal] = defaultdict(Decimal)
        shares = self._in_columns(row) or self._in_words(row)
        for kind, percent in shares:
            if percent:
                percents[self._meaning(kind, row)] += percent
        total = sum(percent for _, percent in shares)
        if shares and total != 100:
            raise refusal(_NOT_A_WHOLE.format(total=total), row=row.number)
        return {kind.value: f"{percent:f}" for kind, percent in percents.items()}

    def _in_words(self, row: Row) -> list[Share]:
        cell = row.cell(self.column)
        shares = [] if is_blank(cell) else parse_failure(cell)
        if shares is None:
            raise refusal(_UNKNOWN_FAILURE.format(cell=excerpt(cell)), row=row.number)
        return shares

    def _in_columns(self, row: Row) -> list[Share]:
        shares = []
        for column, kind in self.shares.items():
            cell = row.cell(column)
            number = parse_number("100" if fold(cell) in ("x", "✓", "✔") else cell)
            if number is not None:
                shares.append((kind, number.value))
            elif not is_blank(cell):
                raise refusal(_UNKNOWN_FAILURE.format(cell=excerpt(cell)), row=row.number)
        total = sum(percent for _, percent in shares)
        if total == 1 and len(self.shares) > 1:
            return [(kind, percent * 100) for kind, percent in shares]
        # A lone column for the glue's or the concrete's share leaves the rest to the other.
        if len(self.shares) == 1 and shares and total < 100:
            kind = self._meaning(shares[0][0], row)
            return [*shares, (Failure.SUBSTRATE if kind.in_glue else Failure.GLUE, Decimal(100) - total)]
        return shares if total else []

    def _meaning(self, kind: Failure | str, row: Row) -> Failure:
        if isinstance(kind, Failure):
            return kind
        if "legend" not in self.dialogue.settled:
            question = Question("legend", _WHICH_LEGEND.format(row=row.number), _LEGEND_CHOICES)
            self.dialogue.ask(question, self.legend)
        return LEGENDS[self.dialogue.settled["legend"][1]][kind]


def _validated(content: dict[str, Any], rows: list[int], dialogue: Dialogue) -> SheetContent:
    """The checks that a typed sheet gets, with their places given as rows of the file."""
    try:
        return parse_content(content)
    except InputError as error:
        problems = error.problems
    placed = [Problem("", _placed(problem, rows), problem.code) for problem in problems]
    if any(problem.code != "confirm" for problem in problems):
        raise InputError(problem for problem in placed if problem.code != "confirm")
    dialogue.ask(Question("confirm", _CONFIRM.format(doubt=placed[0].message), _AS_WRITTEN))
    for problem in placed:
        dialogue.warn(problem.message)
    return parse_content(content | {"confirmed": [problem.path for problem in problems]})


def _placed(problem: Problem, rows: list[int]) -> Text:
    position = re.match(r"tests\.(\d+)", problem.path)
    return at_row(rows[int(position[1])], problem.message) if position else problem.message
