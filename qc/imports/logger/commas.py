"""Exports that use the comma both between columns and inside numbers, with no quotes.

`17,97,53,24` under two headings is 17.97 °C and 53.24 %. Read naively it is 17 °C and 97 %.
"""

import re
from dataclasses import dataclass
from itertools import takewhile

from design.text import Text
from qc.imports.dates import parse_stamp
from qc.imports.dialogue import refusal
from qc.imports.logger.headings import EVENT, channel
from qc.imports.logger.layout import Layout
from qc.imports.tables import Row

MIXED_COMMAS = Text(
    "commas both part the columns and mark the decimals, and cannot be told apart. "
    "Export again with semicolons or tabs.",
    "les virgules séparent à la fois les colonnes et les décimales, sans qu’on puisse les distinguer. "
    "Exportez de nouveau avec des points-virgules ou des tabulations.",
)
_WHOLE = re.compile(r"-?[0-9]+")


@dataclass(frozen=True, slots=True)
class SplitDecimals:
    first: int
    """The first column of values."""
    count: int

    def rejoin(self, row: Row) -> Row | None:
        """None when the halves cannot be paired with certainty."""
        halves = _whole_numbers(row, self.first)
        if not halves and not any(row.cells[self.first : self.first + self.count]):
            return row
        if len(halves) != 2 * self.count or any(half.startswith("-") for half in halves[1::2]):
            return None
        values = [f"{whole}.{fraction}" for whole, fraction in zip(halves[::2], halves[1::2], strict=True)]
        return Row(row.number, [*row.cells[: self.first], *values, *row.cells[self.first + len(halves) :]])


def find_split_decimals(layout: Layout) -> SplitDecimals | None:
    """Whatever the separator: a spreadsheet that opens such a file and saves it keeps the halves apart."""
    if not layout.heading_rows:
        return None
    first = 1 + max(c for c, cell in enumerate(layout.sample[0].cells[:4]) if c == 0 or parse_stamp(cell))
    named = list(takewhile(lambda name: name and not EVENT.found_in(name), layout.headings[first:]))
    measured = len(list(takewhile(channel, named)))
    spilled = [row for row in layout.sample if measured and _spills(row, layout, first, len(named), measured)]
    if not spilled:
        return None
    widest = max(spilled, key=lambda row: len(_whole_numbers(row, first)))
    split = SplitDecimals(first, len(_whole_numbers(widest, first)) // 2)
    paired = sum(split.rejoin(row) is not None for row in layout.sample)
    if split.count not in (measured, len(named)) or paired <= len(layout.sample) / 2:
        raise refusal(MIXED_COMMAS, row=widest.number)
    return split


def _spills(row: Row, layout: Layout, first: int, named: int, measured: int) -> bool:
    """Whether the row holds more whole numbers than its headings account for."""
    numbers = _whole_numbers(row, first)
    extra_cells = len(row.cells) - len(layout.heading_rows[0].cells) if layout.table.separator == "," else 0
    if len(numbers) > measured and extra_cells >= (1 if len(numbers) > named else measured):
        return True
    # Under the headings of events, 0 and 1 are flags and a long number is a serial number.
    return len(numbers) == 2 * named and any(1 < len(cell) < 4 for cell in numbers[named:])


def _whole_numbers(row: Row, first: int) -> list[str]:
    return list(takewhile(_WHOLE.fullmatch, row.cells[first:]))
