"""One table, saved as people's programs save it."""

import csv
import io
import re
import unicodedata
from pathlib import Path

from openpyxl import Workbook

SAMPLES = Path(__file__).parents[2] / "examples" / "files"
NUMBER = re.compile(r"-?\d[\d ]*(,\d+)?")


def sample_rows(name):
    return list(csv.reader(io.StringIO((SAMPLES / name).read_text("utf-8")), delimiter=";"))


def as_text(rows, separator=";", line_end="\n", encoding="utf-8", quoting=csv.QUOTE_MINIMAL):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    return stream.getvalue().encode(encoding)


def as_xlsx(rows, **other_sheets):
    workbook = Workbook()
    for row in rows:
        workbook.active.append(row)
    for title, other_rows in other_sheets.items():
        sheet = workbook.create_sheet(title)
        for row in other_rows:
            sheet.append(row)
    return saved(workbook)


def saved(workbook):
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def each_cell(rows, change):
    return [[change(cell) for cell in row] for row in rows]


def each_number(rows, change):
    return each_cell(rows, lambda cell: change(cell) if NUMBER.fullmatch(cell) else cell)


def with_points(rows):
    return each_number(rows, lambda cell: cell.replace(" ", "").replace(",", "."))


def in_headings(rows, change):
    """The samples' headings are their first row with no empty cell."""
    header = next(row for row in rows if all(row))
    return [[change(cell) for cell in row] if row is header else row for row in rows]


def without_accents(text):
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def legacy(rows, encoding):
    narrowed = each_cell(rows, lambda cell: cell.replace("−", "-").replace("²", "2").replace("·", "."))
    return as_text(narrowed, line_end="\r" if encoding == "mac-roman" else "\r\n", encoding=encoding)


FORMS = {
    "utf-8": as_text,
    "utf-8 with its mark": lambda rows: as_text(rows, encoding="utf-8-sig"),
    "utf-16 with tabs": lambda rows: as_text(rows, "\t", "\r\n", "utf-16"),
    "utf-16 with no mark": lambda rows: as_text(rows, encoding="utf-16-be"),
    "utf-8 with a stray byte": lambda rows: b"Relev\xe9\n" + as_text(rows),
    "cp1252": lambda rows: legacy(rows, "cp1252"),
    "mac roman": lambda rows: legacy(rows, "mac-roman"),
    "commas and points": lambda rows: as_text(with_points(rows), ","),
    "commas and quoted decimal commas": lambda rows: as_text(rows, ","),
    "bars": lambda rows: as_text(rows, "|"),
    "all quoted": lambda rows: as_text(rows, quoting=csv.QUOTE_ALL),
    "doubled line ends": lambda rows: as_text(rows, line_end="\r\r\n"),
    "excel's separator line": lambda rows: b"sep=;\n" + as_text(rows),
    "narrow no-break spaces": lambda rows: as_text(each_number(rows, lambda n: n.replace(" ", "\u202f"))),
    "swiss thousands": lambda rows: as_text(each_number(rows, lambda n: n.replace(" ", "’"))),
    "headings without accents": lambda rows: as_text(in_headings(rows, without_accents)),
    "headings in capitals": lambda rows: as_text(in_headings(rows, str.upper)),
    "decomposed accents": lambda rows: as_text(each_cell(rows, lambda c: unicodedata.normalize("NFD", c))),
    "titles and blank rows": lambda rows: as_text([["Rapport 12"], [], *rows[:-2], [], ["", ""], *rows[-2:]]),
    "a margin on the left": lambda rows: as_text([["", *row] for row in rows]),
    "xlsx with numbers as text": as_xlsx,
    "xlsx with true numbers": lambda rows: as_xlsx(
        each_number(rows, lambda cell: float(cell.replace(" ", "").replace(",", ".")))
    ),
    "xlsx all in column A": lambda rows: as_xlsx([[";".join(row)] for row in rows]),
}
