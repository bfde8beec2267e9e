"""CSV as French Excel opens it by a double click: UTF-8 with its mark, semicolons and decimal commas."""

import codecs
import csv
import re
from decimal import Decimal
from typing import IO

from qc.exports.table import ExportTable, Plain

CSV_TYPE = "text/csv; charset=utf-8"

# What a spreadsheet would run as a formula, and what it would turn into another number or a date.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_ALTERED = re.compile(r"\s*(?:0\d+|\d{12,}|\d+[eE][-+]?\d+|\d+(?:[-/:., ]\d+)+)\s*")


def write_csv(table: ExportTable, language: str, stream: IO[bytes], *, decimal_mark: str = ",") -> None:
    stream.write(codecs.BOM_UTF8)
    writer = csv.writer(codecs.getwriter("utf-8")(stream, "replace"), delimiter=";")
    for line in table.lines(language):
        writer.writerow([_field(cell, decimal_mark) for cell in line])


def _field(cell: Plain, decimal_mark: str) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) or _ALTERED.fullmatch(cell) else cell
    if isinstance(cell, float):
        cell = Decimal(f"{cell + 0.0:.15g}")
    return f"{cell:f}".replace(".", decimal_mark) if isinstance(cell, Decimal) else str(cell)
