"""Reads an element list: a row for each element, a column for each design value."""

from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import islice
from typing import Any

from design.case import Case
from design.parsing import parse_case
from design.problems import InputError, Problem
from design.text import Text
from qc.imports.columns import column_label
from qc.imports.dialogue import Ambiguous, Choice, Dialogue, Question, at_row, excerpt, refusal
from qc.imports.elements.keys import Key, key_for, looks_like_a_key
from qc.imports.elements.values import conversion, strength_class, worded_value
from qc.imports.numbers import Number, is_blank, parse_number
from qc.imports.tables import Row, Table, find_table
from qc.imports.words import Vocabulary

MAX_ELEMENTS = 2_000
_LONGEST = {"zone": 200, "name": 200, "description": 2000}
PROBLEMS_SHOWN = 30
_TOTAL = Vocabulary("total totaux somme sum summe")

_NOT_FOUND = Text(
    "No element list was found: it needs the columns Zone and Element, and a row under them. "
    "Start from the template.",
    "Aucune liste d’éléments n’a été trouvée : il faut les colonnes Zone et Élément, et une ligne dessous. "
    "Partez du modèle.",
)
_TOO_MANY = Text(
    "The list holds more than 2,000 elements. Split it.",
    "La liste compte plus de 2 000 éléments. Scindez-la.",
)
_TWICE = Text("Two columns give {path}. Remove one.", "Deux colonnes donnent {path}. Retirez-en une.")
_UNKNOWN_KEY = Text(
    "The heading of {column} is not a key of the case file.",
    "L’en-tête de la {column} n’est pas une clé du fichier de calcul.",
)
_NOT_READ = Text(
    "{column} is not a known value, and is not read.", "La {column} n’est pas reconnue et n’est pas lue."
)
_NO_NAME = Text("the zone or the element’s name is missing.", "il manque la zone ou le nom de l’élément.")
_A_NOTE = Text("no element is named: “{words}”", "aucun élément n’est nommé : « {words} »")
_TOO_LONG = Text("{column} is longer than {length} characters.", "la {column} dépasse {length} caractères.")
_SAME_NAME = Text(
    "“{name}” is already in this zone, on row {row}.",
    "« {name} » figure déjà dans cette zone, à la ligne {row}.",
)
_NOT_A_NUMBER = Text(
    "“{cell}” in {column} is not a number in {unit}.",
    "« {cell} », dans la {column}, n’est pas un nombre en {unit}.",
)
_MISALIGNED = Text(
    "it has more cells than there are headings. Is there a decimal comma among the separating commas?",
    "elle a plus de cellules qu’il n’y a d’en-têtes. Une virgule décimale s’est-elle mêlée aux séparateurs ?",
)
_WHICH_MARK = Text(
    "“{cell}” (row {row}) can be read in two ways. Which is the file’s decimal mark?",
    "« {cell} » (ligne {row}) peut se lire de deux façons. Quel est le séparateur décimal du fichier ?",
)
_MARKS = {"comma": ",", "point": "."}
_MARK_CHOICES = (
    Choice("comma", Text("the comma: 1.250 is 1250", "la virgule : 1.250 vaut 1250")),
    Choice("point", Text("the point: 1,250 is 1250", "le point : 1,250 vaut 1250")),
)
_IN_CASE = Text("{path}: {message}", "{path} : {message}")


@dataclass(frozen=True, slots=True)
class ListedElement:
    row: int
    zone: str
    name: str
    description: str
    case: Case | None
    """None when the row gives no design value."""


@dataclass(frozen=True, slots=True)
class _Layout:
    table: Table
    header: Row
    columns: dict[int, tuple[Key, str]]
    first_row: int


def read_elements(data: bytes, dialogue: Dialogue) -> list[ListedElement]:
    """Refuses with every row's problems at once, so that the list is mended in one go."""
    layout = find_table(data, _locate, dialogue, not_found=_NOT_FOUND)
    rows = list(islice(layout.table.rows_from(layout.first_row), MAX_ELEMENTS + 1))
    if len(rows) > MAX_ELEMENTS:
        raise refusal(_TOO_MANY, code="too_large")
    _check_headings(layout, rows, dialogue)
    reader = _Reader(layout, rows, dialogue)
    problems: list[Problem] = []
    for row in rows:
        try:
            reader.read(row)
        except Ambiguous:
            raise
        except InputError as error:
            problems += [placed(problem, row.number) for problem in error.problems]
    if problems:
        raise InputError(problems[:PROBLEMS_SHOWN])
    if not reader.elements:
        raise refusal(_NOT_FOUND)
    return list(reader.elements.values())


def _locate(table: Table) -> _Layout | None:
    for index, row in enumerate(table.head[:50]):
        columns = {
            column: found for column, cell in enumerate(row.cells) if cell and (found := key_for(cell))
        }
        if {"zone", "name"} <= {key.path for key, _ in columns.values()}:
            spare = [column for column, (key, _) in columns.items() if key.path == "description"][1:]
            layout = _Layout(table, row, {c: columns[c] for c in columns if c not in spare}, row.number + 1)
            return _with_units(layout, table.head[index + 1]) if table.head[index + 1 :] else layout
    return None


def _with_units(layout: _Layout, row: Row) -> _Layout:
    """Under the headings may come a row that holds only their units."""
    columns = dict(layout.columns)
    for column, (key, stated) in layout.columns.items():
        unit = row.cell(column).strip("()[]")
        if is_blank(unit):
            continue
        factor = conversion(unit, stated or key.unit) if key.unit else None
        if factor is None or (stated and factor != 1):
            return layout
        columns[column] = (key, unit)
    has_units = any(not is_blank(row.cell(column)) for column in columns)
    return replace(layout, columns=columns, first_row=row.number + 1) if has_units else layout


def _check_headings(layout: _Layout, rows: list[Row], dialogue: Dialogue) -> None:
    paths = [key.path for key, _ in layout.columns.values()]
    if twice := next((path for path in paths if paths.count(path) > 1), None):
        raise refusal(_TWICE.format(path=twice))
    for column in range(max((row.width for row in rows), default=0)):
        if column not in layout.columns and any(row.cell(column) for row in rows):
            label = column_label(column, layout.header.cell(column))
            if looks_like_a_key(layout.header.cell(column)):
                raise refusal(_UNKNOWN_KEY.format(column=label))
            dialogue.warn(_NOT_READ.format(column=label))


def placed(problem: Problem, row: int) -> Problem:
    message = _IN_CASE.format(path=problem.path, message=problem.message) if problem.path else problem.message
    return Problem("", at_row(row, message), problem.code)


class _Reader:
    def __init__(self, layout: _Layout, rows: list[Row], dialogue: Dialogue) -> None:
        self.layout, self.dialogue = layout, dialogue
        self.elements: dict[tuple[str, str], ListedElement] = {}
        numeric = [column for column, (key, _) in layout.columns.items() if key.kind is float]
        numbers = (parse_number(row.cell(column)) for row in rows for column in numeric)
        marks = {number.mark for number in numbers if number and number.mark and not number.may_be_thousands}
        self.evident_mark = next((name for name, mark in _MARKS.items() if marks == {mark}), None)

    def read(self, row: Row) -> None:
        if self.layout.table.separator in (",", " ") and row.width > self.layout.header.width:
            raise refusal(_MISALIGNED)
        cells = {key.path: row.cell(column) for column, (key, _) in self.layout.columns.items()}
        is_note = sum(map(bool, row.cells)) == 1 or _TOTAL.found_in(cells["zone"])
        if row.cells == self.layout.header.cells or (not cells["name"] and is_note):
            self.dialogue.skip(row.number, _A_NOTE.format(words=excerpt(" ".join(row.cells).strip())))
            return
        if not cells["zone"] or not cells["name"]:
            raise refusal(_NO_NAME)
        zone, name = (" ".join(cells[path].split()) for path in ("zone", "name"))
        if earlier := self.elements.get((zone.casefold(), name.casefold())):
            raise refusal(_SAME_NAME.format(name=excerpt(name), row=earlier.row))
        document = self._document(row)
        case = parse_case(document) if document else None
        element = ListedElement(row.number, zone, name, cells.get("description", ""), case)
        self.elements[zone.casefold(), name.casefold()] = element

    def _document(self, row: Row) -> dict[str, Any]:
        document: dict[str, Any] = {}
        for column, (key, unit) in self.layout.columns.items():
            cell = row.cell(column)
            if len(cell) > _LONGEST.get(key.path, len(cell)):
                raise refusal(_TOO_LONG.format(column=self._label(column), length=_LONGEST[key.path]))
            if key.path in _LONGEST or is_blank(cell):
                continue
            *tables, name = key.path.split(".")
            table = document
            for part in tables:
                table = table.setdefault(part, {})
            table[name] = (
                self._number(row, column, key, unit) if key.kind is float else worded_value(key, cell)
            )
        return {name: _with_lists(value) for name, value in document.items()}

    def _number(self, row: Row, column: int, key: Key, column_unit: str) -> float:
        cell = row.cell(column)
        if f_ck := strength_class(key, cell):
            return f_ck
        number = parse_number(cell)
        factor = (
            None if number is None else conversion(number.unit or (column_unit if key.unit else ""), key.unit)
        )
        if number is None or factor is None:
            label = self._label(column)
            raise refusal(_NOT_A_NUMBER.format(cell=excerpt(cell), column=label, unit=key.unit or "1"))
        value = self._ungrouped(number, cell, row) * factor
        return int(value) if value == value.to_integral_value() else float(value)

    def _ungrouped(self, number: Number, cell: str, row: Row) -> Decimal:
        if not number.may_be_thousands:
            return number.value
        question = Question("decimal_mark", _WHICH_MARK.format(cell=cell, row=row.number), _MARK_CHOICES)
        mark = _MARKS[self.dialogue.ask(question, self.evident_mark)]
        return number.value if number.mark == mark else number.value * 1000

    def _label(self, column: int) -> Text:
        return column_label(column, self.layout.header.cell(column))


def _with_lists(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if all(name.isdigit() for name in value):
        return [_with_lists(value[position]) for position in sorted(value, key=int)]
    return {name: _with_lists(inner) for name, inner in value.items()}
