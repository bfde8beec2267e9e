"""Each test's load, strength and diameter, in kN, MPa and mm."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from design.problems import InputError
from design.text import Text
from qc.imports.columns import choose_column, column_label
from qc.imports.dialogue import Choice, Dialogue, Question, at_row, excerpt, refusal
from qc.imports.numbers import Number, is_blank, is_lower_bound, parse_number, parse_result
from qc.imports.pulloff.layout import Layout, Role
from qc.imports.pulloff.units import BY_NAME, UNITS, Quantity, Unit, find_unit
from qc.imports.tables import Row
from qc.imports.words import fold

_PI = Decimal(math.pi)
_STANDARD_DIAMETER = "50"
_POSSIBLE_DIAMETERS = (10, 300)
# In these units a result runs to thousands, and `1,250` read as 1.25 is less than any tester shows.
_SMALL_UNITS = ("N", "daN", "kgf", "lbf", "psi", "kPa", "mm²")
_SIZE = r"\d+(?:[.,]\d+)?(?: ?[x×] ?\d+)?"
_STATED_DIAMETER = re.compile(
    rf"(?:diam|durchmesser|dolly|dollies|pastille|rondelle|\bd ?=)\D{{0,40}}?({_SIZE} ?(?:mm|cm|in\b|\"))"
    rf"|(?:diam|durchmesser)\w*(?: (?:de|des|la|of|pastille|rondelle|doll)\w*)*[ :=]*({_SIZE})"
)
_SQUARE = re.compile(r"(\d+) ?(?:mm)? ?[x×*] ?(\d+) ?(mm|cm)?")

_WHICH = {
    Role.LOAD: (
        "load_column",
        Text("Which column is the failure load?", "Quelle colonne donne la charge de rupture ?"),
    ),
    Role.STRENGTH: (
        "strength_column",
        Text("Which column is the strength?", "Quelle colonne donne la résistance ?"),
    ),
}
_WHICH_UNIT = Text("In which unit is {column}?", "En quelle unité est la {column} ?")
_WHICH_SIZE = Text("Which column is the dolly’s size?", "Quelle colonne donne la dimension de la pastille ?")
_NOT_A_NUMBER = Text(
    "“{cell}” in {column} is not a number that can be used. Correct it, or empty the cell.",
    "« {cell} », dans la {column}, n’est pas un nombre utilisable. Corrigez ou videz la cellule.",
)
_NOT_A_DIAMETER = Text(
    "“{cell}” is not a dolly’s size: a diameter lies between 10 and 300 mm.",
    "« {cell} » n’est pas une dimension de pastille : un diamètre va de 10 à 300 mm.",
)
_WHICH_DIAMETER = Text(
    "Row {row} gives no diameter, and the file names several. What is it, in mm?",
    "La ligne {row} ne donne pas de diamètre, et le fichier en cite plusieurs. Quel est-il, en mm ?",
)
_ASSUMED_DIAMETER = Text(
    "Where a load has no diameter beside it, {diameter} mm is used.",
    "Pour les charges sans diamètre sur leur ligne, {diameter} mm est retenu.",
)
_EQUIVALENT = Text(
    "The dollies are given by their sides or area: the diameter shown is that of a disc of the same area.",
    "Les pastilles sont données par leurs côtés ou leur aire : le diamètre affiché est celui du disque "
    "équivalent.",
)
_IS_IT_A_BOUND = Text(
    "Row {row} gives “{cell}”. Is it a test that the tester could not break?",
    "La ligne {row} indique « {cell} ». Est-ce un essai que l’appareil n’a pas pu mener à la rupture ?",
)
_AS_BOUNDS = (
    Choice("yes", Text("yes, count such tests at that value", "oui, retenir ces essais à cette valeur")),
)
_LOWER_BOUND = Text(
    "“{cell}” is a lower bound: the tester reached its capacity. The test counts at that value, so the mean "
    "and the scatter are understated.",
    "« {cell} » est une borne inférieure : l’appareil a atteint sa capacité. L’essai est retenu à cette "
    "valeur ; la moyenne et la dispersion sont donc sous-estimées.",
)
_THOUSANDS = Text("“{cell}” is read as {value} {unit}.", "« {cell} » est lu {value} {unit}.")
_DISAGREE = Text(
    "the load and the strength disagree: {load} kN on {diameter:.4g} mm is {computed:.2f} MPa, "
    "and the file says {stated:.2f} MPa. The lower is used.",
    "la charge et la résistance ne concordent pas : {load} kN sur {diameter:.4g} mm font {computed:.2f} MPa, "
    "et le fichier indique {stated:.2f} MPa. La plus faible est retenue.",
)


@dataclass(frozen=True, slots=True)
class Measured:
    value: Decimal
    rounding: Decimal
    """Half of the last digit that was written."""


class Measures:
    def __init__(self, layout: Layout, rows: list[Row], dialogue: Dialogue) -> None:
        self.layout, self.rows, self.dialogue = layout, rows, dialogue
        self.units: dict[int, Unit] = {}
        self.sizes = self._size_column()
        loads, strengths = layout.columns(Role.LOAD), layout.columns(Role.STRENGTH)
        if not loads and not strengths:
            strengths = layout.columns(Role.RESULT)
        self.columns = [
            c
            for c in (self._column(Role.LOAD, loads), self._column(Role.STRENGTH, strengths))
            if c is not None
        ]

    def read(self, row: Row) -> dict[str, Decimal]:
        found = dict(filter(None, (self._measure(row, column) for column in self.columns)))
        load, strength = found.get(Quantity.LOAD), found.get(Quantity.STRENGTH)
        diameter = self._own_diameter(row) or (self._shared_diameter(row) if load else None)
        if load and strength and diameter:
            load, strength = self._reconcile(row, load, strength, diameter)
        values = {"load": load and load.value, "strength": strength and strength.value, "diameter": diameter}
        return {name: value for name, value in values.items() if isinstance(value, Decimal)}

    def lower_bound(self, row: Row) -> str:
        """As written, if the result is one. A requirement looks the same, so the user is asked."""
        cell = excerpt(next(filter(is_lower_bound, map(row.cell, self.columns)), ""))
        if cell:
            if "lower_bounds" not in self.dialogue.settled:
                text = _IS_IT_A_BOUND.format(row=row.number, cell=cell)
                self.dialogue.ask(Question("lower_bounds", text, _AS_BOUNDS))
            self.dialogue.warn(at_row(row.number, _LOWER_BOUND.format(cell=cell)))
        return cell

    def _column(self, role: Role, candidates: list[int]) -> int | None:
        key, text = _WHICH[role]
        headings = {column: self.layout.headings[column] for column in candidates}
        stated = [column for column in candidates if self._written_unit(column)]
        if not stated and any(map(self._written_unit, self.layout.columns(Role.LOAD, Role.STRENGTH))):
            # A column with no unit adds nothing sure to one that has a unit.
            return None
        likely = stated or candidates
        if len(likely) <= 1:
            return next(iter(likely), None)
        return choose_column(self.dialogue, key, text, headings, self._most_precise(stated) or likely)

    def _most_precise(self, columns: list[int]) -> list[int]:
        """Of columns that give the same results in other units or rounded, the one with most digits."""
        table = [[self._measure(row, column) for column in columns] for row in self.rows]
        rounding = dict.fromkeys(columns, Decimal())
        for line in table:
            found = [entry[1] for entry in line if entry]
            if found and (len(found) < len(columns) or not all(_agree(found[0], other) for other in found)):
                return []
            for column, measured in zip(columns, found, strict=False):
                rounding[column] += measured.rounding
        return sorted(columns, key=lambda column: rounding[column])[:1]

    def _written_unit(self, column: int) -> Unit | None:
        numbers = (parse_result(row.cell(column)) for row in self.rows)
        beside = (row.cell(c) for c in self.layout.columns(Role.UNIT) for row in self.rows)
        texts = [self.layout.headings[column], *(number.unit for number in numbers if number), *beside]
        return next(filter(None, map(_result_unit, texts)), None)

    def _unit(self, column: int) -> Unit:
        if column not in self.units:
            self.units[column] = self._written_unit(column) or self._asked_unit(column)
        return self.units[column]

    def _asked_unit(self, column: int) -> Unit:
        kinds = {Role.LOAD: [Quantity.LOAD], Role.STRENGTH: [Quantity.STRENGTH]}
        wanted = kinds.get(self.layout.roles[column], [Quantity.STRENGTH, Quantity.LOAD])
        units = [unit for unit in UNITS if unit.quantity in wanted]
        choices = tuple(
            Choice(unit.name, Text.same(unit.name), "N/mm2" * (unit.name == "MPa")) for unit in units
        )
        text = _WHICH_UNIT.format(column=column_label(column, self.layout.headings[column]))
        key = "load_unit" if wanted == [Quantity.LOAD] else "unit"
        return BY_NAME[self.dialogue.ask(Question(key, text, choices))]

    def _measure(self, row: Row, column: int) -> tuple[Quantity, Measured] | None:
        cell = row.cell(column)
        if is_blank(cell):
            return None
        number = parse_result(cell)
        unit = None if number is None else self._unit_of(number, row, column)
        if number is None or unit is None or not 0 <= number.value < 10**7:
            label = column_label(column, self.layout.headings[column])
            raise refusal(_NOT_A_NUMBER.format(cell=excerpt(cell), column=label), row=row.number)
        value = self._ungrouped(cell, number, unit)
        last_digit = Decimal(1).scaleb(int(value.as_tuple().exponent)) * unit.factor
        # A spreadsheet drops the zero of 2.0, which is not for that a result rounded to the unit.
        return unit.quantity, Measured(value * unit.factor, min(last_digit, Decimal("0.1")) / 2)

    def _unit_of(self, number: Number, row: Row, column: int) -> Unit | None:
        if number.unit:
            return _result_unit(number.unit)
        beside = [_result_unit(row.cell(c)) for c in self.layout.columns(Role.UNIT)]
        if any(beside) and not _result_unit(self.layout.headings[column]):
            return next(filter(None, beside))
        return self._unit(column)

    def _ungrouped(self, cell: str, number: Number, unit: Unit) -> Decimal:
        # 4,870 daN or 487,125 daN: only one reading is a load that a dolly can carry.
        limit = 30 if unit.quantity is not Quantity.AREA else 70_000
        if not (
            number.may_be_thousands
            and unit.name in _SMALL_UNITS
            and number.value * 1000 * unit.factor < limit
        ):
            return number.value
        value = Decimal(int(number.value * 1000))
        self.dialogue.warn(_THOUSANDS.format(cell=cell, value=value, unit=unit.name))
        return value

    def _size_column(self) -> int | None:
        for role in (Role.DIAMETER, Role.SIDE, Role.AREA):
            columns = [c for c in self.layout.columns(role) if any(row.cell(c) for row in self.rows)]
            if len({tuple(row.cell(c) for row in self.rows) for c in columns}) > 1:
                headings = {column: self.layout.headings[column] for column in columns}
                return choose_column(self.dialogue, "diameter_column", _WHICH_SIZE, headings, columns)
            if columns:
                return columns[0]
        return None

    def _own_diameter(self, row: Row) -> Decimal | None:
        cell = row.cell(self.sizes)
        if self.sizes is None or is_blank(cell):
            return None
        return self._diameter(
            cell, self.layout.roles[self.sizes], self.layout.headings[self.sizes], row.number
        )

    def _diameter(self, cell: str, role: Role, heading: str, row: int | None) -> Decimal:
        text = re.sub(r"^(?:diam|d ?=?) ?", "", fold(cell))
        square, number = _SQUARE.fullmatch(text), parse_number(text)
        own_unit = (square[3] or "") if square else number.unit if number else ""
        unit = find_unit(own_unit) or find_unit(heading) or BY_NAME["mm"]
        size = None
        if square:
            size = self._equivalent(Decimal(square[1]) * Decimal(square[2]) * unit.factor**2)
        elif number and number.value > 0:
            size = self._ungrouped(cell, number, unit) * unit.factor
            if role is not Role.DIAMETER:
                size = self._equivalent(size if role is Role.AREA else size * size)
        if size is None or not _POSSIBLE_DIAMETERS[0] <= size <= _POSSIBLE_DIAMETERS[1]:
            raise refusal(_NOT_A_DIAMETER.format(cell=excerpt(cell)), row=row)
        return size

    def _equivalent(self, area: Decimal) -> Decimal:
        diameter = (4 * area / _PI).sqrt()
        # 1962.5 and 1963 mm² both stand for a 50 mm disc.
        if abs(diameter - round(diameter)) < Decimal("0.02"):
            return Decimal(round(diameter))
        self.dialogue.warn(_EQUIVALENT)
        return round(diameter, 6)

    def _shared_diameter(self, row: Row) -> Decimal:
        if answer := self.dialogue.answers.get("diameter"):
            diameter = self._diameter(answer, Role.DIAMETER, "", None)
        else:
            diameter = self._only_diameter(row)
        self.dialogue.warn(_ASSUMED_DIAMETER.format(diameter=Decimal(f"{diameter:.6g}")))
        return diameter

    def _only_diameter(self, row: Row) -> Decimal:
        if not self.named_diameters:
            return Decimal(_STANDARD_DIAMETER)
        if len(self.named_diameters) == 1:
            return self.named_diameters[0]
        choices = tuple(Choice(f"{d:f}", Text.same("{d} mm").format(d=d)) for d in self.named_diameters)
        return Decimal(
            self.dialogue.ask(Question("diameter", _WHICH_DIAMETER.format(row=row.number), choices))
        )

    @cached_property
    def named_diameters(self) -> list[Decimal]:
        """Those of the other tests, and any that the titles or the notes give."""
        named = {diameter for row in self.rows if (diameter := self._own_diameter(row))}
        tests = {row.number for row in self.rows}
        for row in self.layout.table.head:
            text = "" if row.number in tests else fold(" ".join(row.cells))
            for with_unit, bare in _STATED_DIAMETER.findall(re.sub(r"[(\[]mm[)\]]", "", text)):
                with suppress(InputError):
                    named.add(self._diameter(with_unit or bare, Role.DIAMETER, "", row.number))
        return sorted(named)

    def _reconcile(
        self, row: Row, load: Measured, strength: Measured, diameter: Decimal
    ) -> tuple[Measured | None, Measured | None]:
        per_kn = 4000 / (_PI * diameter**2)
        computed = Measured(load.value * per_kn, load.rounding * per_kn)
        if _agree(computed, strength):
            return load, strength
        values = {
            "load": load.value,
            "diameter": diameter,
            "computed": computed.value,
            "stated": strength.value,
        }
        self.dialogue.warn(at_row(row.number, _DISAGREE.format(**values)))
        return (load, strength) if computed.value < strength.value else (None, strength)


def _result_unit(text: str) -> Unit | None:
    unit = find_unit(text)
    return unit if unit and unit.quantity in (Quantity.LOAD, Quantity.STRENGTH) else None


def _agree(one: Measured, other: Measured) -> bool:
    """Within their rounding, and the 0.05 % of forms that take π as 3.14."""
    return abs(one.value - other.value) <= one.rounding + other.rounding + one.value / 1000
