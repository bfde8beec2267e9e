"""From lines of text to cells."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from design.text import Text
from qc.imports.dialogue import refusal
from qc.imports.tables.decoding import ROW_TOO_LONG, Lines
from qc.imports.tables.limits import HEAD_ROWS, MAX_ROW_LENGTH
from qc.imports.tables.rows import Row, Table

# The comma is last because it also sits inside numbers.
_SEPARATORS = "\t;|,"
_NOT_A_NEW_CELL = r"[(\[°%]|[AaPp][Mm]\b|(?:MPa|kN|daN|mm|psi)\b"
_BLANKS = (
    re.compile(r"\s{2,}|\t"),
    re.compile(rf"\s+(?!\s|{_NOT_A_NEW_CELL})"),
    re.compile(rf"\s+(?!\s|{_NOT_A_NEW_CELL}|\d\d?:\d\d)"),
)
_DECORATION = re.compile(r"\s*(```\w*|\"?sep=.\"?|[-=+|: ]{4,})\s*", re.IGNORECASE)
_OPEN_QUOTE = Text(
    'a quotation mark (") opens here and swallows the next rows. Remove it, or close it.',
    'un guillemet (") s’ouvre ici et englobe les lignes suivantes. Retirez-le, ou fermez-le.',
)


def ways_to_split(lines: Lines) -> Iterator[Table]:
    """The likeliest first. A wrong one leaves no table to be found, so the caller tries the next."""
    sample = list(islice((line for line in lines() if line.strip()), HEAD_ROWS))
    counts = {separator: sum(separator in line for line in sample) for separator in _SEPARATORS}
    common = max(counts.values()) / 2
    for separator in sorted(_SEPARATORS, key=lambda separator: counts[separator] < common):
        if counts[separator]:
            yield Table(partial(_separated, lines, separator), separator)
    for blanks in _BLANKS:
        yield Table(partial(_split, lines, blanks), " ")
    yield Table(partial(_split, lines, re.compile("\n")))


def _separated(lines: Lines, separator: str) -> Iterator[Row]:
    number, pending = 1, 0

    def feed() -> Iterator[str]:
        nonlocal pending
        for line in lines():
            pending += len(line)
            if pending > MAX_ROW_LENGTH:
                raise refusal(_OPEN_QUOTE, row=number)
            yield line

    reader = csv.reader(feed(), delimiter=separator, skipinitialspace=True)
    try:
        for raw in reader:
            if reader.line_num > number and _swallows_rows(raw, separator):
                raise refusal(_OPEN_QUOTE, row=number)
            cells = [cell.strip() for cell in raw]
            if any(cells) and not _DECORATION.fullmatch(separator.join(cells)):
                yield Row(number, cells)
            number, pending = reader.line_num + 1, 0
    except csv.Error:
        raise refusal(ROW_TOO_LONG, row=number) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Tell a remark on several lines from a stray quotation mark, such as a ditto."""
    row_start = re.compile(rf"\n(?:[^\n{separator}]{{0,30}}[{separator}] ?[-\d]|[\w /:.-]*\d[{separator}])")
    return any(cell.count(separator) >= len(cells) - 1 and row_start.search(cell) for cell in cells)


def _split(lines: Lines, joint: re.Pattern[str]) -> Iterator[Row]:
    for number, line in enumerate(lines(), 1):
        if line.strip() and not _DECORATION.fullmatch(line):
            yield Row(number, [cell.strip().strip('"') for cell in joint.split(line.strip())])
