"""Logs that give year, month and day a column each, and perhaps hour, minute and second."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from qc.imports.tables import Row, Table
from qc.imports.words import Vocabulary, words

_DATE = (
    Vocabulary("year yr yyyy yy annee an aaaa jahr jjjj"),
    Vocabulary("month mon mo mois monat"),
    Vocabulary("day dd dy jour jj tag tt"),
)
_CLOCK = (
    Vocabulary("hour hours hh h hr heure heures stunde std"),
    Vocabulary("minute minutes min mn mi mm minuten"),
    Vocabulary("second seconds sec ss s seconde secondes sekunde sek"),
)
_WHOLE = re.compile(r"([0-9]{1,4})(?:[.,]0+)?")


@dataclass(frozen=True)
class _Parts:
    heading: Row
    date: list[int]
    """The columns of the year, the month and the day."""
    clock: list[int]

    def joined(self, row: Row) -> Row:
        """Each column keeps its number: the date takes the year's, and the time that of its last part."""
        if row.cells == self.heading.cells:
            day, time = "Date", "Time"
        elif (numbers := _whole(row, self.date + self.clock)) is None:
            return row
        else:
            year, month, number, hour, minute, second = [*numbers, 0, 0, 0][:6]
            day = f"{year + 2000 * (year < 100)}-{month:02}-{number:02}"
            time = f"{hour:02}:{minute:02}:{second:02}"
        cells = dict.fromkeys(self.date + self.clock, "") | {self.date[0]: day}
        cells |= dict.fromkeys(self.clock[-1:], time)
        return Row(row.number, [cells.get(column, cell) for column, cell in enumerate(row.cells)])


def with_dates_joined(table: Table) -> Table | None:
    """None unless headings name all three parts: their order is never guessed."""
    parts = next(filter(None, (_parts(row, table) for row in table.head)), None)
    if parts is None:
        return None

    def rows() -> Iterator[Row]:
        return map(parts.joined, table.rows())

    return replace(table, rows=rows)


def _parts(row: Row, table: Table) -> _Parts | None:
    # `Month (mm)` is a month, but `Day of week` is no day.
    names = [" ".join(words(cell.partition("(")[0])) if cell[:1].isalpha() else "" for cell in row.cells]
    found = [[column for column, name in enumerate(names) if name in part] for part in _DATE]
    if any(len(columns) != 1 for columns in found):
        return None
    date = [columns[0] for columns in found]
    # Only straight after the date, and in order: further on, `HR` is a humidity and `Min` a minimum.
    clock: list[int] = []
    for column, part in enumerate(_CLOCK, max(date) + 1):
        if column == len(names) or "%" in row.cell(column) or names[column] not in part:
            break
        clock.append(column)
    hours = [hour[0] for each in table.head if _whole(each, date) and (hour := _whole(each, clock[:1]))]
    # `08:30` needs no joining, and `830` is no hour.
    return _Parts(row, date, clock if hours and max(hours) <= 24 else [])


def _whole(row: Row, columns: list[int]) -> list[int] | None:
    found = [_WHOLE.fullmatch(row.cell(column)) for column in columns]
    return [int(match[1]) for match in found if match] if all(found) else None
