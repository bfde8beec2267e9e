import csv
import io
import zipfile
from datetime import datetime
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from design.text import Text
from qc.exports import ExportTable, write_csv, write_xlsx

HOSTILE = ["=1+1", "+33 1", "-2+3", "@SUM(A1)", "\t=1", " =1", "0012", "1E5", "3-4"]


def table(*row):
    return ExportTable(Text("Batches", "Lots"), [Text("Number", "Numéro")] * len(row), [row])


def csv_bytes(*row, **options):
    stream = io.BytesIO()
    write_csv(table(*row), "fr", stream, **options)
    return stream.getvalue()


def xlsx_stream(*row):
    stream = io.BytesIO()
    write_xlsx([table(*row)], "fr", stream)
    return stream


def test_a_csv_opens_right_in_french_excel():
    moment = datetime.fromisoformat("2026-03-16T08:05:00.25+01:00")
    written = csv_bytes("béton", -2.5, Decimal("1.50"), 1e-7, moment, True, None)
    assert written.startswith(b"\xef\xbb\xbfNum\xc3\xa9ro;")
    assert written.decode().endswith("\r\nbéton;-2,5;1,50;0,0000001;2026-03-16 08:05:00;oui;\r\n")


def test_a_csv_can_take_a_decimal_point():
    assert csv_bytes(-2.5, decimal_mark=".").endswith(b"\r\n-2.5\r\n")


@pytest.mark.parametrize("text", HOSTILE)
def test_text_in_a_csv_is_inert_beside_a_negative_number(text):
    _, row = csv.reader(io.StringIO(csv_bytes(text, -2.5).decode("utf-8-sig")), delimiter=";")
    assert row == [f"'{text}", "-2,5"]


def test_separators_and_line_ends_in_text_start_no_new_cell():
    text = 'a;=1+1\n=2+2 "b"'
    assert list(csv.reader(io.StringIO(csv_bytes(text).decode("utf-8-sig")), delimiter=";"))[1:] == [[text]]


def test_text_in_a_workbook_stays_text_and_numbers_stay_numbers():
    texts = [*HOSTILE, "#N/A", "Š ı œ σ ≥ <b>"]
    stream = xlsx_stream(*texts, -2.5, datetime.fromisoformat("2026-03-16T08:05+01:00"))
    *cells, number, moment = load_workbook(stream)["Lots"][2]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in texts]
    assert (number.value, moment.value.isoformat()) == (-2.5, "2026-03-16T08:05:00")
    assert b"<f>" not in zipfile.ZipFile(stream).read("xl/worksheets/sheet1.xml")


def test_what_a_workbook_cannot_hold_is_marked_and_breaks_nothing():
    control, long = load_workbook(xlsx_stream("a\x07b", "x" * 40_000)).active[2]
    assert (control.value, len(long.value), long.value[-1]) == ("a\ufffdb", 32_767, "…")
