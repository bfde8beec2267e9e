"""Logs with a row for each sensor, turned into a row for each time and a column for each sensor."""

from collections import Counter
from dataclasses import replace
from functools import partial

from design.text import Text
from qc.imports.columns import column_label
from qc.imports.dates import Stamp
from qc.imports.dialogue import Dialogue, excerpt, refusal
from qc.imports.logger.layout import Layout
from qc.imports.logger.times import TimeColumns
from qc.imports.numbers import parse_number
from qc.imports.tables import Row, Table
from qc.imports.words import Vocabulary

_SENSOR = Vocabulary(
    "sensor* capteur* sonde probe channel canal voie kanal *fuhler messstelle messgrosse grandeur quantity "
    "parameter parametre variable metric measurement mesure type entity device appareil gerat logger name nom"
)
_UNIT = Vocabulary("unit units unite einheit")
_MOST_COLUMNS = 60
_SAMPLE_ROWS = 60

_TURNED = Text(
    "The file has a row for each sensor. Rows of the same time are read together, as the columns {names}.",
    "Le fichier a une ligne par capteur. Les lignes de même heure sont lues ensemble, en colonnes {names}.",
)
_TOO_MANY = Text(
    "{column} names too many sensors. Export only those that watched the cure.",
    "La {column} cite trop de capteurs. N’exportez que ceux qui surveillaient la polymérisation.",
)
_MISALIGNED = Text(
    "its cells do not line up with the headings. Save the file with semicolons or tabs.",
    "cellules décalées par rapport aux en-têtes. Enregistrez le fichier avec des points-virgules ou des "
    "tabulations.",
)


def by_time(layout: Layout, times: TimeColumns, dialogue: Dialogue) -> Layout:
    """The same layout, unless a column names sensors and two of them share a time."""
    others = [c for c in range(len(layout.headings)) if c not in (times.date, times.clock, times.half_day)]
    names = [c for c in others if _names_sensors(layout, c)]
    if not names or not _share_a_time(layout, times, names):
        return layout
    units = [c for c in others if _UNIT.found_in(layout.headings[c]) and c not in names]
    values = [
        c for c in others if c not in names + units and any(parse_number(r.cell(c)) for r in layout.sample)
    ]
    headings, rows = _turned(layout, times, names + units, values)
    dialogue.warn(_TURNED.format(names=", ".join(map(excerpt, headings[len(layout.headings) :]))))
    dated = [row for row in rows if len(row.cells) > len(layout.headings)]
    return replace(
        layout,
        table=Table(partial(iter, rows)),
        # What stood above the file's own columns says nothing of these.
        preamble=[*layout.preamble, Row(0, [])],
        heading_rows=[Row(0, headings)],
        sample=dated[:: max(1, len(dated) // _SAMPLE_ROWS)],
    )


def _names_sensors(layout: Layout, column: int) -> bool:
    """A sensor may go by a number, but `Sensor 1 (°C)` or `Mesure` heads values."""
    heading, cells = layout.headings[column], [row.cell(column) for row in layout.sample]
    numbered = all(map(str.isdecimal, cells)) and heading.isalpha() and len(set(cells)) <= len(cells) / 2
    in_words = any(cells) and not any(map(parse_number, cells))
    return _SENSOR.found_in(heading) and (in_words or numbered)


def _share_a_time(layout: Layout, times: TimeColumns, names: list[int]) -> bool:
    first: dict[str, list[str]] = {}
    for row in layout.table.rows_from(layout.first_row):
        sensor = [row.cell(column) for column in names]
        is_reading = any(sensor) and times.written(row)
        if is_reading and first.setdefault(times.written(row), sensor) != sensor:
            return True
    return False


def _turned(
    layout: Layout, times: TimeColumns, labels: list[int], values: list[int]
) -> tuple[list[str], list[Row]]:
    """The time stays in its columns, and the sensors' come after the file's own."""
    width, kept = len(layout.headings), (times.date, times.clock, times.half_day)
    named = max((row.width for row in layout.heading_rows), default=0)
    headings = [heading if column in kept else "" for column, heading in enumerate(layout.headings)]
    places: dict[tuple[str, int], int] = {}
    # In the hour that is lived twice, a sensor's second reading must not overwrite its first.
    seen: Counter[tuple[Stamp, str]] = Counter()
    rows: dict[object, Row] = {}
    for row in layout.table.rows_from(layout.first_row):
        if (stamp := times.read(row, None)) is None:
            rows[row.number] = Row(row.number, row.cells[:width])
            continue
        if layout.table.separator in (",", " ") and row.width > named:
            raise refusal(_MISALIGNED, row=row.number)
        sensor = " ".join(filter(None, map(row.cell, labels)))
        seen[stamp, sensor] += 1
        time = [row.cell(column) if column in kept else "" for column in range(width)]
        cells = rows.setdefault((stamp, seen[stamp, sensor]), Row(row.number, time)).cells
        for column in values:
            if places.setdefault((sensor, column), len(headings)) == len(headings):
                headings.append(f"{layout.headings[column]} {sensor}")
            if len(places) > _MOST_COLUMNS:
                raise refusal(_TOO_MANY.format(column=column_label(labels[0], layout.headings[labels[0]])))
            cells += [""] * (places[sensor, column] + 1 - len(cells))
            cells[places[sensor, column]] = row.cell(column)
    return headings, list(rows.values())
