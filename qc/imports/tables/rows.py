from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from qc.imports.tables.limits import HEAD_ROWS, MAX_ROWS, too_many_rows

# Enough to find any real table's headings, and a bound on what is held while looking.
_HEAD_COLUMNS = 300


class Exact(str):
    """A workbook's number, written out. Unlike typed text, its point is surely a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    number: int
    """As an editor or a spreadsheet shows it, from 1."""
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """Up to the last cell that holds something."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width


@dataclass(frozen=True)
class Table:
    """Rows that are not blank, their cells trimmed. They are streamed, so memory does not grow with width."""

    rows: Callable[[], Iterator[Row]]
    separator: str = ""
    """Empty for a workbook or a single column; a space where blanks part the columns."""

    @cached_property
    def head(self) -> list[Row]:
        return [Row(row.number, row.cells[:_HEAD_COLUMNS]) for row in islice(self.rows(), HEAD_ROWS)]

    def rows_from(self, number: int) -> Iterator[Row]:
        for count, row in enumerate(row for row in self.rows() if row.number >= number):
            if count == MAX_ROWS:
                raise too_many_rows()
            yield row
