"""xlsx workbooks, as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import partial
from itertools import chain
from typing import Any

from openpyxl import load_workbook

from design.problems import InputError
from design.text import Text
from qc.imports.dialogue import refusal
from qc.imports.tables.delimited import ways_to_split
from qc.imports.tables.limits import HEAD_ROWS, MAX_ROWS, check_size, too_many_rows
from qc.imports.tables.rows import Exact, Row, Table

_DAMAGED = Text(
    "This is not a readable xlsx workbook. Open it in a spreadsheet and save it as xlsx or CSV.",
    "Ce fichier n’est pas un classeur xlsx lisible. "
    "Ouvrez-le dans un tableur et enregistrez-le en xlsx ou CSV.",
)
_TOO_INTRICATE = Text(
    "The workbook holds too many cells or formats. Save the sheet as CSV.",
    "Le classeur contient trop de cellules ou de formats. Enregistrez la feuille en CSV.",
)
_MAX_PARTS = 2_000
_MAX_CELLS = 5_000_000
_LAST_EXCEL_ROW = 1_048_576
# openpyxl streams rows and shared strings, and holds any other stretch of XML in memory whole.
_MAX_TAGS_AT_ONCE = 150_000
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_STRING_END = re.compile(rb"</(?:\w+:)?si>")
_FORMAT_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def read_workbook(data: bytes) -> dict[str, Iterable[Table]]:
    try:
        with warnings.catch_warnings():
            # About styles and extensions that have no bearing on values.
            warnings.simplefilter("ignore")
            sheets = _read_sheets(_unzipped(data))
    except InputError:
        raise
    except Exception as error:
        # A damaged archive fails in zipfile, zlib, the XML parser or openpyxl, each in its own way.
        raise refusal(_DAMAGED) from error
    return {name: _tables(rows) for name, rows in sheets.items()}


def _unzipped(data: bytes) -> io.BytesIO:
    """A copy without compression, so that no part can turn out larger than it declared."""
    if data.count(b"PK\x01\x02") > _MAX_PARTS:
        raise refusal(_TOO_INTRICATE, code="too_large")
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        check_size(sum(part.file_size for part in source.infolist()), unzipped=True)
        for part in source.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise refusal(_DAMAGED)
            if not part.filename.endswith("calcChain.xml"):
                with source.open(part) as stream:
                    content = stream.read(part.file_size)
                _check_part(part.filename, content)
                target.writestr(part.filename, content)
    return copy


def _check_part(name: str, content: bytes) -> None:
    start = filled = 0
    is_strings = name.endswith("sharedStrings.xml")
    ends = (match.end() for match in (_STRING_END if is_strings else _ROW_END).finditer(content))
    for end in chain(ends, [len(content)]):
        if content.count(b"<", start, end) > _MAX_TAGS_AT_ONCE:
            raise refusal(_TOO_INTRICATE, code="too_large")
        filled += not is_strings and content.find(b"v>", start, end) >= 0
        if filled > MAX_ROWS + HEAD_ROWS:
            raise too_many_rows()
        start = end


def _read_sheets(archive: io.BytesIO) -> dict[str, list[Row]]:
    workbook = load_workbook(archive, read_only=True, data_only=True, keep_links=False)
    sheets: dict[str, list[Row]] = {}
    cells_seen = 0
    sheet: Any
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Some programs declare a smaller sheet than they write.
        sheet.reset_dimensions()
        rows = sheets[sheet.title] = []
        for number, cells in enumerate(sheet.iter_rows(), 1):
            cells_seen += len(cells) + 1
            if cells_seen > _MAX_CELLS or number > _LAST_EXCEL_ROW:
                raise refusal(_TOO_INTRICATE, code="too_large")
            texts = ["" if cell.value is None else _text(cell.value, cell.number_format) for cell in cells]
            if any(texts):
                rows.append(Row(number, texts))
    return sheets


def _text(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int | float):
        return _number_text(value, number_format)
    if isinstance(value, datetime):
        # A serial number of days rarely lands on the second.
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
        date_only = moment.time() == time() and "h" not in number_format.lower()
        return moment.date().isoformat() if date_only else moment.isoformat(" ")
    if isinstance(value, date | time):
        return value.isoformat()
    return str(value).strip()


def _number_text(value: float, number_format: str) -> Exact:
    """With the unit that the cell's format shows, as in `0.0 "kN"` or `0%`."""
    digits = f"{value:.15g}"
    if number_format == "General":
        return Exact(digits)
    positive = number_format.partition(";")[0]
    if "%" in _FORMAT_LITERAL.sub("", positive):
        return Exact(f"{Decimal(digits).scaleb(2):f} %")
    suffix = re.split(r"[0#?](?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", positive)[-1]
    unit = "".join(quoted or escaped for quoted, escaped in _FORMAT_LITERAL.findall(suffix)).strip()
    return Exact(f"{digits} {unit}".strip())


def _tables(rows: list[Row]) -> Iterator[Table]:
    if any(row.width > 1 for row in rows[:HEAD_ROWS]):
        yield Table(partial(iter, rows))
    else:
        # A CSV that was opened with the wrong separator lies whole in column A.
        yield from ways_to_split(partial(_first_column, rows))


def _first_column(rows: list[Row]) -> Iterator[str]:
    number = 0
    for row in rows:
        yield from ["\n"] * (row.number - number - 1)
        yield row.cells[0].replace("\n", " ") + "\n"
        number = row.number
