"""Where the results are in a laboratory's sheet, and what each column holds."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, partial

from qc.imports.numbers import parse_number, parse_result
from qc.imports.pulloff.failures import parse_type
from qc.imports.pulloff.units import Quantity, find_unit
from qc.imports.tables import Row, Table
from qc.imports.words import Vocabulary, fold, words


class Role(Enum):
    LABEL = auto()
    LOAD = auto()
    STRENGTH = auto()
    RESULT = auto()
    """A load or a strength: the heading does not say which."""
    DIAMETER = auto()
    AREA = auto()
    SIDE = auto()
    FAILURE = auto()
    SHARE = auto()
    """The percent of one failure type."""
    ZONE = auto()
    LOCATION = auto()
    VALIDITY = auto()
    REMARK = auto()
    UNIT = auto()


MEASURES = (Role.LOAD, Role.STRENGTH, Role.RESULT)

_NOT_A_RESULT = Vocabulary(
    "exig* requi* spec specif* limit* seuil crit* min mini minim* mindest* soll* anforderung* target cible "
    "attendu* expected moy moyen* mean average avg mittel* fhm fhk hm hk caracteristique characteristic "
    "ecart deviation incertitude uncertainty compress* druck* fck vitesse rate speed *geschwindigkeit "
    "capacit* classe"
)
_NOT_A_SIZE = Vocabulary(
    "prof* depth *tiefe epaisseur thickness *dicke granulat* aggregate x y z date* datum"
)
_LOAD = Vocabulary("load force effort charge *kraft *last fmax")
_STRENGTH = Vocabulary(
    "strength stress resistance contrainte adherence adhesion cohesion *festigkeit *spannung haftzug* "
    "sigma fh fct"
)
_RESULT = Vocabulary("result* valeur value *wert ergebnis mesure reading f pull pulloff traction arrachement")
_DIAMETER = Vocabulary("diam* dia *durchmesser")
_DOLLY = Vocabulary("pastille* dolly dollies plot rondelle* disc disk *stempel d size taille dimension*")
_FAILURE = Vocabulary("rupture* failure* fracture bruch* *bruch trennfall versagen* facies mode break")
_TEXT_ROLES = (
    (Role.VALIDITY, Vocabulary("valid valide validite validity gultig retenu*")),
    (Role.REMARK, Vocabulary("remar* obs observ* comment* note notes bemerk* statu* void annul*")),
    (Role.UNIT, Vocabulary("unit units unite unites einheit")),
    (Role.ZONE, Vocabulary("zone bereich serie series")),
    (Role.LOCATION, Vocabulary("locali* location emplacement position lieu ort lage element bauteil")),
    (
        Role.LABEL,
        Vocabulary(
            "n no nr num numero number id ref* rep repere test essai eprouvette pastille dolly plot point "
            "specimen sample echantillon probe pruf* versuch* mess*stelle label name nom"
        ),
    ),
)
_TRANSPOSED_ROWS = 60
_TRANSPOSED_TESTS = 3


def role(heading: str, cell_unit: str = "") -> Role | None:
    unit = find_unit(heading) or find_unit(cell_unit)
    said = words(heading)
    if unit and unit.name == "N" and not cell_unit and fold(heading).endswith("n"):
        # `Essai n` and `n` number the tests.
        unit = unit if any(word in _LOAD or word == "f" for word in said) else None
    if unit is None:
        return _role_without_unit(heading)
    if unit.quantity in (Quantity.LOAD, Quantity.STRENGTH):
        measure = Role.LOAD if unit.quantity is Quantity.LOAD else Role.STRENGTH
        return None if _NOT_A_RESULT.found_in(heading) else measure
    if unit.quantity is Quantity.OTHER or _NOT_A_SIZE.found_in(heading):
        return None
    if unit.quantity is Quantity.AREA:
        return Role.AREA
    if {"cote", "side", "kantenlange"} & set(said):
        return Role.SIDE
    return Role.DIAMETER if _DIAMETER.found_in(heading) or _DOLLY.found_in(heading) else None


def _role_without_unit(heading: str) -> Role | None:
    said = words(heading)
    if _DIAMETER.found_in(heading) or said == ["d"]:
        return Role.DIAMETER
    if parse_type(heading) and ("%" in heading or all(len(word) == 1 for word in said)):
        return Role.SHARE
    if _NOT_A_RESULT.found_in(heading) or _NOT_A_SIZE.found_in(heading):
        return None
    for vocabulary, found in ((_LOAD, Role.LOAD), (_STRENGTH, Role.STRENGTH), (_FAILURE, Role.FAILURE)):
        if vocabulary.found_in(heading):
            return found
    named = next((found for found, vocabulary in _TEXT_ROLES if vocabulary.found_in(heading)), None)
    if heading.strip() == "#":
        return Role.LABEL
    return named or (Role.RESULT if _RESULT.found_in(heading) else None)


@dataclass(frozen=True)
class Layout:
    table: Table
    above: list[Row]
    heading_rows: list[Row]
    sample: list[Row]

    @cached_property
    def headings(self) -> list[str]:
        width = max(len(row.cells) for row in [*self.heading_rows, *self.sample[:1]])
        return [self._heading(column) for column in range(width)]

    @cached_property
    def roles(self) -> dict[int, Role]:
        found = {column: self._role(column) for column in range(len(self.headings))}
        return {column: role for column, role in found.items() if role}

    def columns(self, *wanted: Role) -> list[int]:
        return [column for column, found in self.roles.items() if found in wanted]

    def _heading(self, column: int) -> str:
        own = " ".join(filter(None, (row.cell(column) for row in self.heading_rows)))
        group = self.above[-1] if self.above else None
        # A cell merged over two heading rows, or a name above its unit, lies in the upper row.
        if group and sum(map(bool, group.cells)) > 1 and _is_bare_unit(own) and not _has_numbers(group):
            return f"{group.cell(column)} {own}".strip()
        return own

    def _role(self, column: int) -> Role | None:
        cells = [cell for row in self.sample if (cell := row.cell(column))]
        numbers = [number for cell in cells if (number := parse_result(cell))]
        heading = self.headings[column]
        found = role(heading, numbers[0].unit if numbers else "")
        is_numeric = bool(numbers) and len(numbers) >= len(cells) / 4
        if found in MEASURES and not is_numeric:
            return Role.FAILURE if cells and _FAILURE.found_in(heading) and not find_unit(heading) else None
        if found in (None, Role.FAILURE) and is_numeric and parse_type(heading):
            return Role.SHARE
        return found


def locate(table: Table) -> Layout | None:
    layout = _best_layout(table)
    if layout is not None and len(layout.sample) >= _TRANSPOSED_TESTS:
        return layout
    turned = _best_layout(_transposed(table)) if len(table.head) <= _TRANSPOSED_ROWS else None
    return turned if turned and _count_values(turned) >= _TRANSPOSED_TESTS else layout


def is_heading_row(row: Row) -> bool:
    roles = [role(cell) for cell in row.cells if cell]
    return not _has_numbers(row) and any(found in MEASURES for found in roles)


def _best_layout(table: Table) -> Layout | None:
    """Of the rows that could head the table, the first with results under it, or a fuller one just after."""
    best: Layout | None = None
    for index, row in enumerate(table.head):
        if _has_numbers(row):
            if best and len(best.roles) > 1 and _count_values(best) > 1:
                break
            continue
        if not any(role(cell) for cell in row.cells if cell):
            continue
        layout = _layout_under(table, index)
        if _is_table(layout) and (
            best is None or len(layout.roles) > len(best.roles) or _is_title(best, layout)
        ):
            best = layout
    return best


def _is_title(upper: Layout, lower: Layout) -> bool:
    return len(upper.roles) == len(lower.roles) and upper.sample[0] == lower.heading_rows[0]


def _layout_under(table: Table, index: int) -> Layout:
    head = table.head
    end = index + 1
    while end < min(index + 3, len(head)) and _continues_headings(head[end], head[index]):
        end += 1
    return Layout(table, head[:index], head[index:end], head[end : end + 40])


def _continues_headings(row: Row, top: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    if _has_numbers(row) or (top.width == 1 and not _is_bare_unit(row.cells[0])):
        return False
    # Under a name comes its unit or symbol; a full second name means that the upper row was a title.
    renamed = any(role(cell) in MEASURES and len(max(words(cell), key=len)) > 4 for cell in filled)
    return not renamed and not re.search(r"\d", re.sub(r"mm ?\^?2", "", fold(" ".join(filled))))


def _is_table(layout: Layout) -> bool:
    separator = layout.table.separator
    top = layout.heading_rows[0]
    if not layout.sample or (separator and len(top.cells) == 1):
        return False
    if separator == " " and len(top.cells) != len(layout.sample[0].cells):
        return False
    # Unsplit, `1,2` under `test,strength` would pass for one number.
    if not separator and top.width == 1 and re.search(r"[;\t|]|,\S", top.cells[0]):
        return False
    return _count_values(layout) > 0


def _count_values(layout: Layout) -> int:
    columns = layout.columns(*MEASURES)
    return sum(any(parse_result(row.cell(column)) for column in columns) for row in layout.sample)


def _has_numbers(row: Row) -> bool:
    return any(map(parse_number, row.cells))


def _is_bare_unit(heading: str) -> bool:
    return not heading or (find_unit(heading) is not None and all(len(word) <= 3 for word in words(heading)))


def _transposed(table: Table) -> Table:
    """For reports that give each test a column. Their rows are then numbered by column."""
    width = max((row.width for row in table.head), default=0)
    wide = [row for row in table.head if row.width > _TRANSPOSED_TESTS]
    rows = [Row(column + 1, [row.cell(column) for row in wide]) for column in range(width)]
    return Table(partial(iter, [row for row in rows if any(row.cells)]))
