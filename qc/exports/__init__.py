"""Tables written for spreadsheets: numbers stay numbers, and users' text stays text."""

from qc.exports.delimited import CSV_TYPE, write_csv
from qc.exports.table import Cell, ExportTable
from qc.exports.workbook import XLSX_TYPE, write_xlsx

__all__ = ["CSV_TYPE", "XLSX_TYPE", "Cell", "ExportTable", "write_csv", "write_xlsx"]
