"""Which columns hold the air, the humidity and the surface, and in which units."""

from dataclasses import dataclass
from statistics import median

from design.text import Text
from qc.imports.columns import choose_column, column_label
from qc.imports.dialogue import Choice, Dialogue, Question, refusal
from qc.imports.logger.headings import (
    AVERAGE,
    PROBE,
    Channel,
    channel,
    names_a_channel,
    place,
    temperature_unit,
)
from qc.imports.logger.layout import Layout
from qc.imports.numbers import Number, parse_number
from qc.rules import dew_point

_WHICH_AIR = Text("Which column is the air temperature?", "Quelle colonne donne la température de l’air ?")
_WHICH_HUMIDITY = Text(
    "Which column is the air’s relative humidity?", "Quelle colonne donne l’humidité relative de l’air ?"
)
_WHICH_SURFACE = Text(
    "Which column is the surface temperature?", "Quelle colonne donne la température du support ?"
)
_UNIT = Question(
    "temperature_unit",
    Text("In which unit are the temperatures?", "En quelle unité sont les températures ?"),
    (Choice("C", Text.same("°C"), "°C"), Choice("F", Text.same("°F"), "°F")),
)
_HUMIDITY_UNIT = Question(
    "humidity_unit",
    Text(
        "No humidity is above 1. How is it written?", "Aucune humidité ne dépasse 1. Comment est-elle notée ?"
    ),
    (
        Choice("fraction", Text("0.55 means 55 %", "0,55 signifie 55 %")),
        Choice("percent", Text("0.55 means 0.55 %", "0,55 signifie 0,55 %")),
    ),
)
_TOO_FEW = Text(
    "A log needs a column of air temperatures and one of relative humidity; only {found} holds values.",
    "Il faut une colonne de température de l’air et une d’humidité relative ; seule la {found} a des "
    "valeurs.",
)
_NO_VALUES = Text("There is no value in {column}.", "Il n’y a aucune valeur dans la {column}.")
_UNUSED = Text(
    "The temperature in {column} is not used. If it is the surface’s, choose it as the surface column.",
    "La température de la {column} n’est pas utilisée. Si c’est celle du support, désignez-la comme telle.",
)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    heading: str
    unit: str

    @property
    def label(self) -> Text:
        return column_label(self.index, self.heading)


@dataclass(frozen=True, slots=True)
class Channels:
    air: Column
    humidity: Column
    surface: Column | None
    dew_point: Column | None


def celsius(value: float, unit: str) -> float:
    return round((value - 32) / 1.8, 10) if unit == "F" else value


def choose_channels(layout: Layout, dialogue: Dialogue) -> Channels:
    candidates = _Candidates(layout, dialogue)
    air = candidates.air()
    humidity = candidates.humidity(air)
    surface = candidates.surface(air, humidity)
    dew = next((c for c in candidates.of(Channel.DEW_POINT) if c not in (air, humidity, surface)), None)
    units = {c: candidates.written_unit(c) for c in (air, surface, dew) if c is not None}
    if not all(units.values()):
        implied = candidates.implied_unit(set(units.values())) or candidates.unit_by_dew_point(
            air, humidity, dew
        )
        unit = dialogue.ask(_UNIT, implied)
        units = {column: written or unit for column, written in units.items()}
    columns = {c: Column(c, layout.headings[c], unit or "") for c, unit in units.items()}
    return Channels(
        columns[air],
        Column(humidity, layout.headings[humidity], candidates.humidity_unit(humidity)),
        None if surface is None else columns[surface],
        None if dew is None else columns[dew],
    )


class _Candidates:
    def __init__(self, layout: Layout, dialogue: Dialogue) -> None:
        self.layout, self.dialogue = layout, dialogue
        self.values: dict[int, list[Number]] = {}
        self.kinds: dict[int, Channel | None] = {}
        for column, heading in enumerate(layout.headings):
            numbers = [number for row in layout.sample if (number := parse_number(row.cell(column)))]
            kind = channel(heading, numbers[0].unit if numbers else "")
            if (column == 0 and _is_row_count(numbers)) or not (numbers or kind):
                continue
            self.values[column], self.kinds[column] = numbers, kind
        unplaced = self.of(Channel.TEMPERATURE)
        if len(unplaced) > 1 and len({place(layout.group(column)) for column in unplaced}) > 1:
            self.kinds |= {column: place(layout.group(column)) for column in unplaced}

    def of(self, kind: Channel) -> list[int]:
        """Columns with values before empty ones, and readings before their averages."""
        columns = [column for column, found in self.kinds.items() if found is kind]
        filled = [column for column in columns if self.values[column]] or columns
        return [column for column in filled if not AVERAGE.found_in(self.layout.headings[column])] or filled

    def air(self) -> int:
        if len(self.values) < 2:
            only = next(iter(self.values), 0)
            raise refusal(_TOO_FEW.format(found=column_label(only, self.layout.headings[only])))
        return self._required("air_column", _WHICH_AIR, self.of(Channel.AIR) or self.of(Channel.TEMPERATURE))

    def humidity(self, air: int) -> int:
        return self._required("humidity_column", _WHICH_HUMIDITY, self.of(Channel.HUMIDITY), air)

    def surface(self, *taken: int) -> int | None:
        named = [column for column in self.of(Channel.SURFACE) if column not in taken]
        spare = [c for c in self.of(Channel.TEMPERATURE) if c not in taken and self.values[c]]
        air_was_named = self.kinds[taken[0]] is Channel.AIR
        doubtful = [c for c in spare if not air_was_named or PROBE.found_in(self.layout.headings[c])]
        likely: list[int | None] = [*named] or [*doubtful, None]
        headings = self._headings(taken)
        column = choose_column(
            self.dialogue, "surface_column", _WHICH_SURFACE, headings, likely, optional=True
        )
        if column is None and not doubtful:
            for unused in spare:
                self.dialogue.warn(_UNUSED.format(column=column_label(unused, headings[unused])))
        return column

    def written_unit(self, column: int) -> str | None:
        texts = (self.layout.headings[column], *(number.unit for number in self.values[column]))
        return next(filter(None, map(temperature_unit, texts)), None)

    def implied_unit(self, written: set[str | None]) -> str | None:
        """The one unit that the other channels, a column of units or the preamble name."""
        cells = [cell for row in self.layout.preamble for cell in row.cells if "°" in cell or len(cell) > 6]
        in_rows = [cell for row in self.layout.sample for cell in row.cells if cell.startswith("°")]
        for units in (written, set(map(temperature_unit, in_rows)), set(map(_unit_in_prose, cells))):
            if units - {None}:
                return next(iter(units - {None})) if len(units - {None}) == 1 else None
        return None

    def unit_by_dew_point(self, air: int, humidity: int, dew: int | None) -> str | None:
        """Air, humidity and dew point agree in one unit only."""
        rows = [[parse_number(row.cell(c)) for c in (air, humidity, dew)] for row in self.layout.sample]
        triples = [[float(n.value) for n in row if n] for row in rows if all(row)]
        usable = [(t, rh, td) for t, rh, td in triples if 0 < rh <= 100 and -50 < t < 150]
        if not usable:
            return None
        gaps = {
            unit: median(abs(dew_point(celsius(t, unit), rh) - celsius(td, unit)) for t, rh, td in usable)
            for unit in "CF"
        }
        best, other = sorted(gaps, key=lambda unit: gaps[unit])
        return best if gaps[best] < 0.5 and gaps[other] > max(0.5, 2 * gaps[best]) else None

    def humidity_unit(self, column: int) -> str:
        numbers = self.values[column]
        if all(number.value <= 1 and not number.unit for number in numbers):
            return self.dialogue.ask(_HUMIDITY_UNIT)
        return "percent"

    def _headings(self, taken: tuple[int, ...]) -> dict[int, str]:
        return {column: self.layout.headings[column] for column in self.values if column not in taken}

    def _required(self, key: str, text: Text, likely: list[int], *taken: int) -> int:
        free = [column for column in likely if column not in taken]
        column = choose_column(self.dialogue, key, text, self._headings(taken), free)
        assert column is not None
        if not self.values[column]:
            raise refusal(_NO_VALUES.format(column=column_label(column, self.layout.headings[column])))
        return column


def _unit_in_prose(cell: str) -> str | None:
    """A preamble's `Building C` names no unit."""
    return temperature_unit(cell + ".") or (temperature_unit(cell) if names_a_channel(cell) else None)


def _is_row_count(numbers: list[Number]) -> bool:
    """Some loggers put their own name, which may say anything, above the row numbers."""
    values = [number.value for number in numbers]
    is_rising = len(values) > 2 and values[0] in (0, 1) and values == sorted(set(values))
    return is_rising and all(value % 1 == 0 for value in values if value < 10**9)
