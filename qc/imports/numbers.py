"""Numbers as people and spreadsheets write them."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from qc.imports.tables.rows import Exact
from qc.imports.words import fold

_MINUS = str.maketrans({"−": "-", "–": "-", "‑": "-", "’": "'", "º": "°", "˚": "°"})
_NUMBER = re.compile(
    r"'?(?P<sign>[-+]?) ?(?P<digits>\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|[\d.,]*\d[.,]?)"
    r"(?P<exponent>[eE][-+]?\d{1,2})? ?(?P<unit>(?:[^\W\d]|[%°‰\"\ufffd])(?:[^\d]| ?[23]\b){0,14})?",
    re.ASCII,
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
# `(1)` and `1-` are more often a footnote or an item's number.
_ACCOUNTING_NEGATIVE = re.compile(r"\((\d+[.,]\d+[^()]*)\)|(\d+[.,]\d+) ?-")
_AT_LEAST = re.compile(r"(?:[>＞]=?|[≥⩾])\s*")
_LONGEST = 48
_NO_VALUE = frozenset({"", "-", "--", "---", "/", "n/a", "na", "n.a.", "nd", "n.d.", "s.o.", "null", "none"})


class Number(NamedTuple):
    value: Decimal
    unit: str
    """What follows the digits, folded."""
    mark: str
    """The decimal mark that was written, if any."""
    may_be_thousands: bool
    """True for `1,250` and `1.250`, whose `value` takes the mark as decimal."""


def is_blank(cell: str) -> bool:
    return fold(cell) in _NO_VALUE


def parse_number(cell: str) -> Number | None:
    if len(cell) > _LONGEST:
        return None
    plain = cell if cell.isascii() else _plain(cell)
    if plain.endswith((")", "-")) and (negative := _ACCOUNTING_NEGATIVE.fullmatch(plain)):
        plain = f"-{negative[1] or negative[2]}"
    match = _NUMBER.fullmatch(plain)
    if match is None:
        return None
    digits = match["digits"].replace(" ", "").replace("'", "")
    marks = [c for c in digits if c in ".,"]
    grouped = _GROUPED.fullmatch(match["digits"]) if marks else None
    if len(marks) > 1:
        if grouped is None:
            return None
        digits = digits.replace(grouped[1], "")
        marks = [mark for mark in marks if mark != grouped[1]]
        grouped = None
    value = Decimal(match["sign"] + digits.replace(",", ".") + (match["exponent"] or ""))
    exact = isinstance(cell, Exact)
    doubtful = grouped is not None and not exact and not match["exponent"]
    return Number(value, fold(match["unit"] or ""), "" if exact else "".join(marks), doubtful)


def parse_result(cell: str) -> Number | None:
    """A number, or the lower bound that `>3,0` states."""
    bound = _AT_LEAST.match(cell)
    return parse_number(cell[bound.end() :] if bound else cell)


def is_lower_bound(cell: str) -> bool:
    return _AT_LEAST.match(cell) is not None and parse_result(cell) is not None


def _plain(cell: str) -> str:
    # A superscript straight after a digit is a footnote mark or a power, never one more digit.
    if re.search(r"\d[¹²³⁰-⁹]", cell):
        return ""
    return unicodedata.normalize("NFKC", cell.translate(_MINUS)).replace("Â°", "°")
