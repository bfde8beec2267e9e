"""Rows of text that run over any number of pages.

reportlab's own table measures all the remaining rows again for each page, and its paragraphs read
markup and fold spaces. This one breaks each cell into lines once, and can split inside a row.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from reportlab.platypus import Flowable

from qc.plots import palette
from qc.plots.figure import paint
from qc.plots.lettering import colour, set_line
from qc.plots.shapes import Line, Shape, box
from qc.records.layout.icons import icon
from qc.records.layout.text import GROUP_HEAD, Span, Style, break_lines

Cell = str | Span | list[Span]
_LEAST_HEIGHT_TO_SPLIT = 90


@dataclass(frozen=True, slots=True)
class Look:
    across: float = 4.0
    down: float = 2.6
    """Padding, as is `across`."""
    ruled: bool = True
    fill: str | None = None
    edge: str | None = None
    insets: tuple[float, ...] = ()
    """More padding on the right, by column."""

    def room(self, widths: Sequence[float]) -> list[float]:
        insets = self.insets or [0.0] * len(widths)
        return [width - 2 * self.across - inset for width, inset in zip(widths, insets, strict=True)]


RULED = Look()
BARE = Look(across=0, down=0, ruled=False)


@dataclass(frozen=True, slots=True)
class Row:
    cells: Sequence[Sequence[Span]]
    height: float
    fill: str | None

    @property
    def heads_a_group(self) -> bool:
        return (
            any(line.style.colour == GROUP_HEAD.colour for line in self.cells[0][:1]) and len(self.cells) > 1
        )

    @classmethod
    def of(cls, cells: Sequence[Sequence[Span]], look: Look, fill: str | None = None) -> Self:
        tallest = max(sum(line.style.leading for line in cell) for cell in cells)
        return cls(cells, tallest + 2 * look.down, fill)


def make_row(cells: Sequence[Cell], widths: Sequence[float], look: Look, fill: str | None = None) -> Row:
    broken = []
    for cell, room in zip(cells, look.room(widths), strict=True):
        spans = cell if isinstance(cell, list) else [Span(cell) if isinstance(cell, str) else cell]
        broken.append([line for span in spans if span.text for line in break_lines(span, room)])
    return Row.of(broken, look, fill)


class Table(Flowable):
    def __init__(
        self,
        widths: Sequence[float],
        rows: Sequence[Row],
        look: Look,
        head: Row | None = None,
        gap: float = 0,
    ) -> None:
        super().__init__()
        self.widths, self.rows, self.look, self.head, self.gap = widths, rows, look, head, gap
        self.width = sum(widths)
        self.height = sum(row.height for row in self._all_rows())

    def getSpaceAfter(self) -> float:
        return self.gap

    @property
    def least_height(self) -> float:
        """What must fit under a heading for the table to begin there."""
        leading = self.rows[: 2 if self.rows and self.rows[0].heads_a_group else 1]
        first = sum(min(row.height, _LEAST_HEIGHT_TO_SPLIT) for row in leading)
        return first + (self.head.height if self.head else 0)

    def split(self, aW: float, aH: float) -> list[Flowable]:
        room = aH - (self.head.height if self.head else 0)
        fitting = 0
        while fitting < len(self.rows) and self.rows[fitting].height <= room:
            room -= self.rows[fitting].height
            fitting += 1
        if (
            0 < fitting < len(self.rows)
            and room < _LEAST_HEIGHT_TO_SPLIT
            and self.rows[fitting - 1].heads_a_group
        ):
            fitting -= 1
        first, rest = list(self.rows[:fitting]), list(self.rows[fitting:])
        if rest and room >= _LEAST_HEIGHT_TO_SPLIT:
            top, rest[0] = self._cut(rest[0], room)
            first.append(top)
        if not first:
            return []
        return [Table(self.widths, rows, self.look, self.head, self.gap) for rows in (first, rest) if rows]

    def draw(self) -> None:
        self.canv.translate(0, self.height)
        placed, top = [], 0.0
        for row in self._all_rows():
            placed += self._place(row, top)
            top += row.height
        for shape in (*self._background(), *_icons(placed)):
            paint(self.canv, shape)
        self._write(placed)

    def _all_rows(self) -> Sequence[Row]:
        return [self.head, *self.rows] if self.head else self.rows

    def _cut(self, row: Row, room: float) -> tuple[Row, Row]:
        above, below = [], []
        for cell in row.cells:
            count, used = 0, 2 * self.look.down
            while count < len(cell) and (used := used + cell[count].style.leading) <= room:
                count += 1
            above.append(cell[:count])
            below.append(cell[count:])
        return Row.of(above, self.look, row.fill), Row.of(below, self.look, row.fill)

    def _place(self, row: Row, top: float) -> list[tuple[float, float, Span]]:
        placed, left = [], 0.0
        for cell, width, room in zip(row.cells, self.widths, self.look.room(self.widths), strict=True):
            y = top + self.look.down
            for line in cell:
                style, x = line.style, left + self.look.across + line.style.indent
                if style.align == "right":
                    x = left + self.look.across + room - style.width(line.text)
                placed.append((x, y + style.size * 0.95, line))
                y += style.leading
            left += width
        return placed

    def _background(self) -> list[Shape]:
        look, top = self.look, 0.0
        fills: list[Shape] = [box(0, 0, self.width, self.height, look.fill)] if look.fill else []
        lines: list[Shape] = [box(0, 0, 3, self.height, look.edge)] if look.edge else []
        for row in self._all_rows():
            if row.fill:
                fills.append(box(0, top, self.width, top + row.height, row.fill))
            top += row.height
            if look.ruled:
                lines.append(Line([(0, top), (self.width, top)], palette.RULE, 0.5))
        return fills + lines

    def _write(self, placed: Sequence[tuple[float, float, Span]]) -> None:
        pen = self.canv.beginText()
        current: Style | None = None
        for x, y, (text, style) in placed:
            if current is None or (style.font, style.size) != (current.font, current.size):
                pen.setFont(style.font, style.size)
            if current is None or style.colour != current.colour:
                pen.setFillColor(colour(style.colour))
            current = style
            pen.setTextOrigin(round(x, 2), round(-y, 2))
            set_line(pen, text, style.font, style.size, style.symbols)
        self.canv.drawText(pen)


def _icons(placed: Sequence[tuple[float, float, Span]]) -> list[Shape]:
    return [
        shape
        for x, y, (_, style) in placed
        if style.icon
        for shape in icon(style.icon, (x - style.indent + style.size / 2, y - style.size / 3), style.size / 2)
    ]


def right(span: Span) -> Span:
    return Span(span.text, replace(span.style, align="right"))
