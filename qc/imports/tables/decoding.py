"""From bytes to lines of text."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from design.text import Text
from qc.imports.dialogue import refusal
from qc.imports.tables.limits import HEAD_ROWS, MAX_ROW_LENGTH, MAX_ROWS, too_many_rows

Lines = Callable[[], Iterator[str]]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": Text(
        "This is an Excel 97–2003 or password-protected workbook. Save it as xlsx or CSV, with no password.",
        "Ce classeur est au format Excel 97–2003 ou protégé par un mot de passe. "
        "Enregistrez-le en xlsx ou en CSV, sans mot de passe.",
    ),
    b"%PDF": Text(
        "This is a PDF. Ask for the same table as xlsx or CSV.",
        "Ce fichier est un PDF. Demandez le même tableau en xlsx ou en CSV.",
    ),
}
_MARKUP = Text(
    "This is a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV.",
    "Ce fichier est une page web ou du XML. Ouvrez-le dans un tableur et enregistrez-le en xlsx ou en CSV.",
)
_BINARY = Text(
    "This is neither text nor an xlsx workbook. Export it as CSV or xlsx.",
    "Ce fichier n’est ni du texte ni un classeur xlsx. Exportez-le en CSV ou en xlsx.",
)
ROW_TOO_LONG = Text(
    "it is too long to be a row of a table.", "elle est trop longue pour une ligne de tableau."
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_NOT_ASCII = re.compile(rb"[\x80-\xff]{1,60}")
_COMMON_LETTERS = "éèêàâçôîûùëïäöüß°²³µ’Ø"
_RARER_LETTERS = "ÉÈÀÇÄÖÜø«»\xa0–"
# Some programs end each row with two line ends.
_MAX_LINES = 10 * MAX_ROWS


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as_cp1252", _as_cp1252)


def text_lines(data: bytes) -> Lines:
    """A way to go through the file's lines any number of times, once it is known to be within the limits."""
    for signature, advice in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise refusal(advice)
    encoding = _encoding(data)

    def lines() -> Iterator[str]:
        stream = io.TextIOWrapper(io.BytesIO(data), encoding, errors="as_cp1252", newline=None)
        while line := stream.readline(MAX_ROW_LENGTH + 1):
            # Padding after the last row, DOS's end-of-file mark, and the marks of files joined end to end.
            yield line.strip("\x00\x1a\ufeff")

    _check(lines())
    # No database stores a null character.
    return lambda: (line.replace("\x00", "\ufffd") for line in lines())


def _check(lines: Iterator[str]) -> None:
    filled = 0
    for number, line in enumerate(lines, 1):
        if number <= HEAD_ROWS and len(_CONTROL.findall(line)) > 2:
            raise refusal(_BINARY)
        if number == 1 and re.match(r"\s*<(\?xml|!doctype|html|table)", line, re.IGNORECASE):
            raise refusal(_MARKUP)
        if len(line) > MAX_ROW_LENGTH:
            raise refusal(ROW_TOO_LONG, row=number, code="too_large")
        filled += bool(line.strip(" \t\n;,"))
        if filled > MAX_ROWS + HEAD_ROWS or number > _MAX_LINES:
            raise too_many_rows()


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 3 and min(even, odd) < len(start) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    accents = b" ".join(match[0] for match in islice(_NOT_ASCII.finditer(data), 2_000))
    # UTF-8 wins even with a stray byte, which a line added by another program leaves.
    as_utf8 = accents.decode("utf-8", "replace")
    if 2 * as_utf8.count("\ufffd") <= len(as_utf8.replace(" ", "")):
        return "utf-8"
    return max(("cp1252", "mac-roman"), key=lambda page: _likelihood(accents.decode(page, "replace")))


def _likelihood(accents: str) -> int:
    """The two code pages agree on digits and separators, so a wrong pick can only spoil a letter."""
    return sum(2 * (c in _COMMON_LETTERS) + (c in _RARER_LETTERS) for c in accents)
