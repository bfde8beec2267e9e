"""Reads the rows of a logger's export."""

from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta, tzinfo
from functools import lru_cache
from itertools import pairwise
from statistics import median

from design.text import Text
from qc.imports.dates import Day, Stamp
from qc.imports.dialogue import Choice, Dialogue, Question, excerpt, refusal
from qc.imports.logger.channels import Channels, Column, celsius, choose_channels
from qc.imports.logger.clock import fixed_zone, localise, looks_unset, parse_zone
from qc.imports.logger.commas import MIXED_COMMAS, SplitDecimals, find_split_decimals
from qc.imports.logger.headings import temperature_unit
from qc.imports.logger.layout import Layout, is_heading_row, locate
from qc.imports.logger.log import Log, LogReading
from qc.imports.logger.sensors import by_time
from qc.imports.logger.times import TimeColumns, choose_time_columns, settle_date_order
from qc.imports.numbers import is_blank, parse_number
from qc.imports.tables import Row, find_table
from qc.rules import dew_point

# Beyond these a value is a sensor's error code, such as -99.9 or 888.8.
_POSSIBLE_CELSIUS = (-70, 150)
# A wet sensor reads a little over 100 %. Those are the worst readings, so they must not be dropped.
_SATURATED = 110
_DEW_POINT_GAP = 1
# No formula explains more: a column or a unit has been mistaken.
_NO_DEW_POINT_GAP = 5
_IGNORE = (
    Choice(
        "ignore", Text("they are right: ignore its dew point", "c’est exact : ignorer son point de rosée")
    ),
)

_WHICH_ZONE = Text("To which time is the logger set?", "Sur quelle heure l’enregistreur est-il réglé ?")
_NOT_FOUND = Text(
    "No readings were found: no row holds a date, a time and values.",
    "Aucun relevé n’a été trouvé : aucune ligne ne contient une date, une heure et des valeurs.",
)
_NONE_COMPLETE = Text(
    "No row holds both an air temperature and a humidity. Row {row}: {reason}",
    "Aucune ligne ne contient à la fois une température de l’air et une humidité. Ligne {row} : {reason}",
)
_OTHER_HEADINGS = Text(
    "a second table starts here, with other headings. Save each table as a file of its own.",
    "un second tableau commence ici, avec d’autres en-têtes. "
    "Enregistrez chaque tableau dans son propre fichier.",
)
_HEADINGS_AGAIN = Text("headings", "en-têtes")
_NO_TIME = Text("no date and time in “{written}”", "pas de date ni d’heure dans « {written} »")
_NO_MEASUREMENT = Text("an event, with no measurement", "événement sans mesure")
_MISALIGNED = Text("its cells do not line up with the headings", "cellules décalées par rapport aux en-têtes")
_MISSING = Text("no value in {column}", "pas de valeur dans la {column}")
_UNUSABLE = Text(
    "“{cell}” is not a possible value for {column}", "« {cell} » est impossible dans la {column}"
)
_SURFACE_MISSING = Text(
    "The surface temperature is missing or impossible in {count} readings, the first on row {row}.",
    "La température du support manque ou est impossible dans {count} relevés, le premier à la ligne {row}.",
)
_OVER_100 = Text(
    "Humidities just above 100 % are read as 100 %.",
    "Les humidités juste au-dessus de 100 % sont lues 100 %.",
)
_BACKWARDS = Text(
    "The time goes backwards at row {row}: the clock was changed, or the rows are out of order.",
    "L’heure recule à la ligne {row} : l’horloge a été modifiée, ou les lignes sont dans le désordre.",
)
_UNSET = Text(
    "The log starts on {day}: the logger’s clock may never have been set.",
    "L’enregistrement commence le {day} : l’horloge de l’appareil n’a peut-être jamais été réglée.",
)
_DEW_POINTS_DIFFER = Text(
    "The logger’s dew point is typically {gap:.1f} K from the computed one. Check the columns and the unit.",
    "Le point de rosée de l’appareil s’écarte d’environ {gap:.1f} K du calcul. "
    "Vérifiez les colonnes et l’unité.",
)


@dataclass(frozen=True, slots=True)
class _Entry:
    row: int
    stamp: Stamp
    air: float | None
    rh: float | None
    surface: float | None
    dew_point: float | None


def read_log(data: bytes, dialogue: Dialogue, zone: tzinfo | None = None) -> Log:
    """Times that state no offset are in `zone`; with no zone they stay as written."""
    if answer := dialogue.answers.get("time_zone"):
        zone = parse_zone(answer)
        dialogue.ask(Question("time_zone", _WHICH_ZONE, (Choice(answer, Text.same(answer)),)))
    layout = find_table(data, locate, dialogue, not_found=_NOT_FOUND)
    split = find_split_decimals(layout)
    if split is not None:
        layout = replace(layout, sample=list(filter(None, map(split.rejoin, layout.sample))))
    times = choose_time_columns(layout, dialogue)
    if split is None:
        layout = by_time(layout, times, dialogue)
    rows = _Rows(layout, split, times, choose_channels(layout, dialogue), dialogue)
    entries = rows.read()
    if not any(entry.air is not None and entry.rh is not None for entry in entries):
        first = dialogue.skipped[0]
        raise refusal(_NONE_COMPLETE.format(row=first.row, reason=first.reason))
    stamps = [entry.stamp for entry in entries]
    order = settle_date_order(stamps, rows.first_seen, layout.headings[times.date], dialogue)
    return _with_dew_points_compared(_in_time_order(entries, order, zone, dialogue), dialogue)


class _Rows:
    def __init__(
        self,
        layout: Layout,
        split: SplitDecimals | None,
        times: TimeColumns,
        channels: Channels,
        dialogue: Dialogue,
    ) -> None:
        self.layout, self.split, self.times = layout, split, times
        self.channels, self.dialogue = channels, dialogue
        self.first_seen: dict[Day, tuple[int, str]] = {}
        self.previous: Stamp | None = None
        self.other_headings: int | None = None
        self.width = max(row.width for row in [*layout.heading_rows, *layout.sample])

    def read(self) -> list[_Entry]:
        rows = self.layout.table.rows_from(self.layout.first_row)
        entries = [entry for row in rows if (entry := self._entry(row))]
        lacking = [entry.row for entry in entries if entry.surface is None and self.channels.surface]
        if lacking:
            self.dialogue.warn(_SURFACE_MISSING.format(count=len(lacking), row=lacking[0]))
        return entries

    def _entry(self, written: Row) -> _Entry | None:
        stamp = self.times.read(written, self.previous)
        # Past an hour that could not be dated, the day is no longer known.
        self.previous = stamp
        if stamp is None or stamp.day is None:
            self._skip_undated(written)
            return None
        row = self._aligned(written)
        if row is None:
            self.dialogue.skip(written.number, MIXED_COMMAS if self.split else _MISALIGNED)
            return None
        channels = self.channels
        air, rh = _temperature(row, channels.air), self._humidity(row)
        surface = _temperature(row, channels.surface)
        if air is None or rh is None:
            self.dialogue.skip(
                row.number, self._lack(row, channels.air if air is None else channels.humidity)
            )
        if air is None and rh is None and surface is None:
            return None
        if self.other_headings is not None:
            raise refusal(_OTHER_HEADINGS, row=self.other_headings)
        if stamp.day not in self.first_seen:
            self.first_seen[stamp.day] = (row.number, self.times.written(row))
        return _Entry(row.number, stamp, air, rh, surface, _temperature(row, channels.dew_point))

    def _aligned(self, row: Row) -> Row | None:
        if self.split is not None:
            return self.split.rejoin(row)
        separator = self.layout.table.separator
        if separator == " " and len(row.cells) != len(self.layout.sample[0].cells):
            return None
        return None if separator == "," and any(map(str.isdigit, row.cells[self.width :])) else row

    def _skip_undated(self, row: Row) -> None:
        written = self.times.written(row)
        if not any(map(parse_number, row.cells)) and is_heading_row(row):
            if not any(row.cells[: row.width] == top.cells[: top.width] for top in self._known_headings()):
                self.other_headings = row.number
            self.dialogue.skip(row.number, _HEADINGS_AGAIN)
        else:
            self.dialogue.skip(
                row.number, _NO_TIME.format(written=excerpt(written or " ".join(row.cells).strip()))
            )

    def _known_headings(self) -> list[Row]:
        return [*self.layout.heading_rows, *self.layout.preamble[-6:]]

    def _humidity(self, row: Row) -> float | None:
        column = self.channels.humidity
        rh = _percent(row.cell(column.index), column.unit)
        if rh is not None and rh > 100:
            self.dialogue.warn(_OVER_100)
            return 100.0
        return rh

    def _lack(self, row: Row, column: Column) -> Text:
        if not row.cell(self.channels.air.index) and not row.cell(self.channels.humidity.index):
            return _NO_MEASUREMENT
        cell = row.cell(column.index)
        return (_MISSING if is_blank(cell) else _UNUSABLE).format(cell=excerpt(cell), column=column.label)


def _temperature(row: Row, column: Column | None) -> float | None:
    return None if column is None else _degrees(row.cell(column.index), column.unit)


@lru_cache(maxsize=8192)
def _degrees(cell: str, column_unit: str) -> float | None:
    number = parse_number(cell)
    if number is None:
        return None
    unit = column_unit if number.unit in ("", "°") else temperature_unit(number.unit)
    if unit is None:
        return None
    value = celsius(float(number.value), unit)
    return value if _POSSIBLE_CELSIUS[0] < value < _POSSIBLE_CELSIUS[1] else None


@lru_cache(maxsize=8192)
def _percent(cell: str, column_unit: str) -> float | None:
    number = parse_number(cell)
    if number is None or not (number.unit in ("", "rh", "hr", "rf") or "%" in number.unit):
        return None
    value = float(number.value * (100 if column_unit == "fraction" and not number.unit else 1))
    return value if 0 < value <= _SATURATED else None


def _in_time_order(entries: list[_Entry], order: str, zone: tzinfo | None, dialogue: Dialogue) -> Log:
    times = [_wall_time(entry.stamp, order) for entry in entries]
    if sum((after < before) - (after > before) for before, after in pairwise(times)) > 0:
        entries, times = entries[::-1], times[::-1]
    offsets = [entry.stamp.offset for entry in entries]
    stated = next((offset for offset in offsets if offset is not None), None)
    if zone is None and stated is not None:
        zone = fixed_zone(stated)
    if zone is not None:
        local = localise(times, zone, dialogue) if None in offsets else times
        times = [
            moment if offset is None else moment.replace(tzinfo=fixed_zone(offset))
            for moment, offset in zip(local, offsets, strict=True)
        ]
    backwards = next((i for i, (before, after) in enumerate(pairwise(times), 1) if after < before), None)
    if backwards is not None:
        dialogue.warn(_BACKWARDS.format(row=entries[backwards].row))
    if looks_unset(min(times)):
        dialogue.warn(_UNSET.format(day=min(times).date().isoformat()))
    rows = [
        LogReading(moment, e.air, e.rh, e.surface, e.dew_point)
        for moment, e in zip(times, entries, strict=True)
    ]
    # With no zone, a repeated hour cannot be put in order.
    return Log(rows if zone is None else sorted(rows, key=lambda reading: reading.time))


def _wall_time(stamp: Stamp, order: str) -> datetime:
    day = stamp.day.read(order) if stamp.day else None
    assert day is not None
    return datetime.combine(day, time()) + timedelta(seconds=stamp.seconds or 0)


def _with_dew_points_compared(log: Log, dialogue: Dialogue) -> Log:
    gaps = [
        abs(row.instrument_dew_point - dew_point(row.air, row.rh))
        for row in log.rows
        if row.instrument_dew_point is not None and row.air is not None and row.rh is not None
    ]
    gap = median(gaps) if gaps else 0.0
    if gap > _NO_DEW_POINT_GAP:
        dialogue.ask(Question("dew_point", _DEW_POINTS_DIFFER.format(gap=gap), _IGNORE))
        return Log([row._replace(instrument_dew_point=None) for row in log.rows])
    if gap > _DEW_POINT_GAP:
        dialogue.warn(_DEW_POINTS_DIFFER.format(gap=gap))
    return log
