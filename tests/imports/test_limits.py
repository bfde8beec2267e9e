import io
import zipfile

import pytest

from qc.imports.tables import Row, Table
from tests.imports.reading import log_of, refusal, results
from tests.imports.saving import as_xlsx

SHEET = "xl/worksheets/sheet1.xml"
MEGABYTE = 1024 * 1024


def workbook_with(change):
    copy = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(as_xlsx([["MPa"], [2.4], [2.6]]))) as source,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if name == SHEET else source.read(name))
    return copy.getvalue()


def with_rows(xml):
    return workbook_with(lambda sheet: sheet.replace(b"</sheetData>", xml + b"</sheetData>"))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"1" * (20 * MEGABYTE + 1), "larger than 20 MB"),
        (lambda: b"1;2\n" * 201_000, "200,000 rows"),
        (lambda: b"12," * MEGABYTE, "too long"),
        (lambda: with_rows(b" " * 20 * MEGABYTE), "once unzipped"),
        (lambda: with_rows(b"<row><c><v>1</v></c></row>" * 201_000), "200,000 rows"),
        (lambda: with_rows(b"<row>" + b"<c/>" * 200_000 + b"</row>"), "too many cells"),
        (lambda: workbook_with(lambda sheet: sheet[:-40]), "not a readable xlsx"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(500), "Excel 97"),
        (lambda: b"%PDF-1.7", "PDF"),
        (lambda: b"<html><table>", "web page"),
        (lambda: b"\xef\xbb\xbf\r\n", "empty"),
    ],
)
def test_a_file_beyond_the_limits_or_of_another_kind_is_refused_with_its_cause(make, cause):
    assert cause in refusal(log_of, make())


def test_exactly_200_000_rows_are_taken():
    def table(count):
        return Table(lambda: (Row(number, []) for number in range(1, count + 2)))

    assert sum(1 for _ in table(200_000).rows_from(2)) == 200_000
    assert "200,000 rows" in refusal(list, table(200_001).rows_from(2))


def test_entities_in_a_workbook_are_not_expanded():
    file = workbook_with(
        lambda sheet: b'<!DOCTYPE x [<!ENTITY a "2.4">]>' + sheet.replace(b">2.4<", b">&a;<")
    )
    assert "not a readable xlsx" in refusal(results, file)


def test_a_sheet_is_read_whole_whatever_size_it_declares():
    assert results(workbook_with(lambda sheet: sheet.replace(b'"A1:A3"', b'"A1:A2"'))) == [2.4, 2.6]
