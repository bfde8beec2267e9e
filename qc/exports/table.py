from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from design.text import Text

Plain = str | int | float | Decimal | date | datetime | None
Cell = Plain | Text | bool

_YES, _NO = Text("yes", "oui"), Text("no", "non")


@dataclass(frozen=True, slots=True)
class ExportTable:
    title: Text
    headings: Sequence[Text]
    rows: Iterable[Sequence[Cell]]
    """Times are written as they stand, without their zone."""

    def lines(self, language: str) -> Iterator[list[Plain]]:
        yield [heading.in_language(language) for heading in self.headings]
        for row in self.rows:
            yield [_plain(cell, language) for cell in row]


def _plain(cell: Cell, language: str) -> Plain:
    if isinstance(cell, bool):
        cell = _YES if cell else _NO
    if isinstance(cell, Text):
        return cell.in_language(language)
    return cell.replace(tzinfo=None, microsecond=0) if isinstance(cell, datetime) else cell
