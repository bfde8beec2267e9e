"""What a figure is made of. Lengths are in points, with y downwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from qc.plots import palette
from qc.plots.lettering import BOLD, REGULAR, printable, width

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Line:
    points: Sequence[Point]
    colour: str = palette.INK
    weight: float = 1.0
    dash: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class Area:
    points: Sequence[Point]
    fill: str
    outline: str | None = None


@dataclass(frozen=True, slots=True)
class Dot:
    centre: Point
    radius: float
    fill: str | None
    outline: str | None = None


@dataclass(frozen=True, slots=True)
class Label:
    at: Point
    text: str
    colour: str = palette.MUTED
    anchor: Literal["start", "middle", "end"] = "start"
    size: float = 8.5
    bold: bool = False
    symbols: bool = True
    """Whether `f_hk` is set with a subscript. False for what a user typed."""

    @property
    def font(self) -> str:
        return BOLD if self.bold else REGULAR

    @property
    def width(self) -> float:
        return width(printable(self.text), self.font, self.symbols) * self.size


Shape = Line | Area | Dot | Label


def box(left: float, top: float, right: float, bottom: float, fill: str, outline: str | None = None) -> Area:
    return Area([(left, top), (right, top), (right, bottom), (left, bottom)], fill, outline)


def diamond(centre: Point, colour: str, radius: float = 4.6) -> Area:
    x, y = centre
    return Area([(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)], colour, palette.PAPER)


def cross(centre: Point, colour: str, radius: float = 3.0) -> list[Line]:
    x, y = centre
    return [
        Line([(x - radius, y - radius), (x + radius, y + radius)], colour, 1.6),
        Line([(x - radius, y + radius), (x + radius, y - radius)], colour, 1.6),
    ]
