"""Where the readings start in a logger's export, and what stands above each column."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from qc.imports.dates import Stamp, parse_stamp, stamp_from_count
from qc.imports.logger.headings import TIME, channel, names_a_channel
from qc.imports.logger.split_dates import with_dates_joined
from qc.imports.numbers import parse_number
from qc.imports.tables import Row, Table

_HEADING_ROWS = 8
_SAMPLE_ROWS = 60
# A title block may hold one or two lines with a date and figures; a table has more.
_SURELY_A_TABLE = 3


@dataclass(frozen=True)
class Layout:
    table: Table
    preamble: list[Row]
    heading_rows: list[Row]
    sample: list[Row]
    """The first rows with a date and values."""
    first_row: int

    @cached_property
    def headings(self) -> list[str]:
        width = max(len(row.cells) for row in [*self.heading_rows, *self.sample])
        return [" ".join(filter(None, (row.cell(c) for row in self.heading_rows))) for c in range(width)]

    def group(self, column: int) -> str:
        """What the row above the headings says of a column, merged cells included."""
        above = self.preamble[-1].cells[: column + 1] if self.preamble else []
        return next((cell for cell in reversed(above) if cell), "")


def read_stamp(cell: str, *, under_time_heading: bool) -> Stamp | None:
    stamp = parse_stamp(cell)
    if stamp is not None or not under_time_heading:
        return stamp
    count = parse_number(cell)
    if count is None or count.unit:
        return None
    if 0 <= count.value < 1:
        return Stamp(None, round(count.value * 86_400))
    return stamp_from_count(float(count.value))


def is_heading_row(row: Row) -> bool:
    return (
        sum(map(names_a_channel, row.cells)) >= 2 or sum(channel(cell) is not None for cell in row.cells) >= 2
    )


def locate(table: Table) -> Layout | None:
    joined = with_dates_joined(table)
    return (joined and _locate(joined)) or _locate(table)


def _locate(table: Table) -> Layout | None:
    head = table.head
    dated = _dated_rows(head)
    if not dated:
        return None
    column = Counter(dated.values()).most_common(1)[0][0]
    runs: list[list[int]] = [[]]
    for index, row in enumerate(head):
        if dated.get(index) == column:
            runs[-1].append(index)
        elif runs[-1] and is_heading_row(row):
            runs.append([])
    enough = min(_SURELY_A_TABLE, max(map(len, runs)))
    chosen = next(index for index, run in enumerate(runs) if len(run) >= enough)
    layout = _layout(table, runs[chosen], column)
    for earlier in reversed(runs[:chosen]):
        candidate = _layout(table, earlier, column)
        if candidate.heading_rows and candidate.headings == layout.headings:
            layout = candidate
    is_aligned = table.separator != " " or all(
        len(row.cells) == len(layout.sample[0].cells) for row in layout.heading_rows
    )
    return layout if is_aligned else None


def _dated_rows(head: list[Row]) -> dict[int, int]:
    """The rows that hold a date and a value, each with its date's column."""
    timed: set[int] = set()
    dated = {}
    for index, row in enumerate(head):
        stamps = (read_stamp(cell, under_time_heading=c in timed) for c, cell in enumerate(row.cells))
        column = next((c for c, stamp in enumerate(stamps) if stamp and stamp.day), None)
        if column is None:
            timed.update(c for c, cell in enumerate(row.cells) if TIME.found_in(cell))
        elif any(parse_number(cell) for c, cell in enumerate(row.cells) if c != column):
            dated[index] = column
    return dated


def _layout(table: Table, run: list[int], date_column: int) -> Layout:
    head = table.head
    start = run[0]
    while start and _is_eventless_reading(head[start - 1], date_column):
        start -= 1
    above = head[max(0, start - _HEADING_ROWS) : start]
    sample = [head[index] for index in run]
    top = _top_heading_row(above, sample[0])
    # Rows of one cell are section marks, and rows of figures are limits or statistics.
    heading_rows = above[top : top + 1] + [row for row in above[top + 1 :] if _adds_to_headings(row)]
    step = max(1, len(sample) // _SAMPLE_ROWS)
    return Layout(table, head[: start - len(above) + top], heading_rows, sample[::step], head[start].number)


def _is_eventless_reading(row: Row, date_column: int) -> bool:
    return parse_stamp(row.cell(date_column)) is not None and not any(row.cells[:date_column])


def _top_heading_row(above: list[Row], first: Row) -> int:
    """The nearest row that names channels; failing that, the nearest that could; else none."""
    nearest_first = list(reversed(range(len(above))))
    wide = [index for index in nearest_first if _filled(above[index]) >= min(3, _filled(first))]
    named = [index for index in nearest_first if sum(map(names_a_channel, above[index].cells)) >= 2]
    half_named = [index for index in wide if any(map(names_a_channel, above[index].cells))]
    with_units = [index for index in nearest_first if is_heading_row(above[index])]
    return next(iter(named + half_named + with_units + wide), len(above))


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _adds_to_headings(row: Row) -> bool:
    return not any(parse_number(cell) or cell.startswith("[#") for cell in row.cells)
