"""One reader for every table: CSV, TSV, text and xlsx, told by content."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from design.text import Text
from qc.imports.dialogue import Choice, Dialogue, Question, excerpt, refusal
from qc.imports.tables.decoding import text_lines
from qc.imports.tables.delimited import ways_to_split
from qc.imports.tables.limits import check_size
from qc.imports.tables.rows import Row, Table

__all__ = ["Row", "Table", "find_table"]

Layout = TypeVar("Layout")

_EMPTY = Text("The file is empty.", "Le fichier est vide.")
_WHICH_SHEET = Text("Which sheet of the workbook is to be read?", "Quelle feuille du classeur faut-il lire ?")


def find_table(
    data: bytes, locate: Callable[[Table], Layout | None], dialogue: Dialogue, *, not_found: Text
) -> Layout:
    """Offer each sheet, split in each plausible way, to `locate`, which knows the table that it wants."""
    check_size(len(data))
    if not data.strip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n"):
        raise refusal(_EMPTY)
    found = {}
    for name, tables in _sheets(data).items():
        layout = next((layout for table in tables if (layout := locate(table)) is not None), None)
        if layout is not None:
            found[name] = layout
    if not found:
        raise refusal(not_found)
    if len(found) == 1 and (not dialogue.answers.get("sheet") or "" in found):
        return next(iter(found.values()))
    choices = tuple(Choice(name, Text.same(excerpt(name))) for name in found)
    return found[dialogue.ask(Question("sheet", _WHICH_SHEET, choices))]


def _sheets(data: bytes) -> dict[str, Iterable[Table]]:
    if not data.startswith(b"PK\x03\x04"):
        return {"": ways_to_split(text_lines(data))}
    # openpyxl takes longer to import than most text files take to read.
    from qc.imports.tables.workbook import read_workbook

    return read_workbook(data)
