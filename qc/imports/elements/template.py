"""The empty element list that engineers fill in."""

import io
from collections.abc import Iterator
from typing import Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from design.text import Text
from qc.exports import Cell, ExportTable, write_csv
from qc.exports.workbook import add_table
from qc.imports.elements.keys import TEMPLATE_KEYS, keys
from qc.imports.elements.reader import MAX_ELEMENTS

_CHOICES = Text("Choices", "Choix")
_ALL_KEYS = Text("Other columns", "Autres colonnes")
_KEY = Text("Key", "Clé")
_MEANING = Text("Meaning", "Signification")


def template_csv(language: str) -> bytes:
    stream = io.BytesIO()
    write_csv(_empty_list(), language, stream)
    return stream.getvalue()


def template_xlsx(language: str) -> bytes:
    workbook = Workbook(write_only=True)
    sheet = add_table(workbook, _empty_list(), language)
    choices = list(_choices())
    _offer_choices(sheet, choices, _CHOICES.in_language(language))
    add_table(workbook, ExportTable(_CHOICES, (_KEY, Text("Value", "Valeur"), _MEANING), choices), language)
    others = [[key.heading(language)] for path, key in keys().items() if path not in TEMPLATE_KEYS]
    advice = Text("Headings that you may add to the list", "En-têtes que vous pouvez ajouter à la liste")
    add_table(workbook, ExportTable(_ALL_KEYS, (advice,), others), language)
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def _empty_list() -> ExportTable:
    headings = [Text(keys()[path].heading("en"), keys()[path].heading("fr")) for path in TEMPLATE_KEYS]
    return ExportTable(Text("Elements", "Éléments"), headings, [])


def _choices() -> Iterator[list[Cell]]:
    for path, key in keys().items():
        for value, label in key.options.items():
            yield [path, value, label]


def _offer_choices(sheet: Any, choices: list[list[Cell]], source: str) -> None:
    for column, path in enumerate(TEMPLATE_KEYS, 1):
        rows = [number for number, choice in enumerate(choices, 2) if choice[0] == path]
        if rows:
            letter = get_column_letter(column)
            menu = DataValidation(
                type="list", formula1=f"{quote_sheetname(source)}!$B${rows[0]}:$B${rows[-1]}"
            )
            menu.add(f"{letter}2:{letter}{MAX_ELEMENTS + 1}")
            sheet.data_validations.append(menu)
