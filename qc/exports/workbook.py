import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from itertools import chain, islice
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from qc.exports.table import ExportTable, Plain

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_ROWS_IN_A_SHEET = 1_048_575
_LONGEST_TEXT = 32_767
_MEASURED_ROWS = 200
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads `_x0041_` as the letter A.
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def write_xlsx(tables: Iterable[ExportTable], language: str, stream: IO[bytes]) -> None:
    workbook = Workbook(write_only=True)
    for table in tables:
        add_table(workbook, table, language)
    workbook.save(stream)


def add_table(workbook: Workbook, table: ExportTable, language: str) -> Any:
    """Gives the last sheet: a table too long for one goes on in another."""
    lines = table.lines(language)
    headings = next(lines)
    first = list(islice(lines, _MEASURED_ROWS))
    title = table.title.in_language(language)
    sheet = _new_sheet(workbook, title, headings, first)
    for count, line in enumerate(chain(first, lines)):
        if count and count % _ROWS_IN_A_SHEET == 0:
            sheet = _new_sheet(workbook, title, headings, first)
        sheet.append([_cell(sheet, value) for value in line])
    return sheet


def _new_sheet(workbook: Workbook, title: str, headings: list[Plain], sample: Sequence[list[Plain]]) -> Any:
    sheet = workbook.create_sheet(title)
    sheet.freeze_panes = "A2"
    for column, heading in enumerate(headings):
        lengths = [len(str(line[column])) for line in sample if not isinstance(line[column], float)]
        longest = max([10, *map(len, str(heading).split()), *lengths])
        sheet.column_dimensions[get_column_letter(column + 1)].width = min(longest + 3, 60)
    cells = [WriteOnlyCell(sheet, str(heading)) for heading in headings]
    for cell in cells:
        cell.font = Font(bold=True)
        cell.fill = PatternFill("solid", fgColor="E8EDF1")
        cell.alignment = Alignment(wrap_text=True, vertical="top")
    sheet.append(cells)
    return sheet


def _cell(sheet: Any, value: Plain) -> object:
    if isinstance(value, str):
        return _text_cell(sheet, value) if value else None
    if isinstance(value, date):
        cell = WriteOnlyCell(sheet)
        cell.value = value
        cell.number_format = "yyyy-mm-dd hh:mm:ss" if isinstance(value, datetime) else "yyyy-mm-dd"
        return cell
    return value


def _text_cell(sheet: Any, value: str) -> object:
    text = _ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", value))
    cell = WriteOnlyCell(sheet, text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…")
    # openpyxl takes `=1+1` for a formula and `#N/A` for an error.
    cell.data_type = "s"
    if text[0] in "=+-@":
        cell.quotePrefix = True
    return cell
