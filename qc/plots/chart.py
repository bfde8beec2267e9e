"""Axes, limit lines and a legend, shared by the plots."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from design.text import Text, format_number
from qc.plots import palette
from qc.plots.figure import Figure
from qc.plots.shapes import Dot, Label, Line, Point, Shape, box

WIDTH = 500
LEFT, RIGHT, TOP, BOTTOM = 34.0, 488.0, 20.0, 158.0
DASHED = (4.0, 2.5)
DOTTED = (1.2, 2.0)
# A browser may set the words in a wider font than the PDF's.
_FONT_SLACK = 1.18

Marker = Callable[[Point], Sequence[Shape]]


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    title: str
    typed: bool = False
    """Whether the ticks are a user's words."""

    def share(self, value: float) -> float:
        return (min(max(value, self.low), self.high) - self.low) / (self.high - self.low)


def number_axis(values: Iterable[float], title: str, language: str, *, steps: int = 5) -> Axis:
    """Round ends and ticks that take in all the values."""
    seen = list(values) or [0.0, 1.0]
    low, high = min(seen), max(seen)
    if high - low < 1e-9:
        high = low + 1
    rough = (high - low) / steps
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * 0.8)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    spec = f".{max(0, -math.floor(math.log10(step) + 1e-9))}f"
    ticks = [(i * step, number(i * step, spec, language)) for i in range(first, last + 1)]
    return Axis(first * step, last * step, ticks, title)


def number(value: float, spec: str, language: str) -> str:
    return format_number(float(value), spec, language).replace("-", "−")


def dot(fill: str, outline: str | None = None, radius: float = 3.2) -> Marker:
    return lambda at: [Dot(at, radius, fill, outline)]


class Chart:
    def __init__(self, x: Axis, y: Axis, language: str) -> None:
        self.x, self.y, self.language = x, y, language
        self._behind: list[Shape] = []
        self._shapes: list[Shape] = []
        self._legend: dict[str, Marker] = {}

    def at(self, x: float, y: float) -> Point:
        return LEFT + self.x.share(x) * (RIGHT - LEFT), BOTTOM - self.y.share(y) * (BOTTOM - TOP)

    def curve(
        self, points: Iterable[Point], name: Text | None, colour: str, dash: tuple[float, ...] = ()
    ) -> None:
        weight = 1.1 if dash else 1.6
        self._shapes.append(Line([self.at(*point) for point in points], colour, weight, dash))
        self._explain(name, lambda at: [Line([(at[0] - 7, at[1]), (at[0] + 7, at[1])], colour, weight, dash)])

    def level(self, y: float, name: Text | None, colour: str, dash: tuple[float, ...] = DASHED) -> None:
        self.curve([(self.x.low, y), (self.x.high, y)], name, colour, dash)

    def band(self, start: float, end: float, name: Text, fill: str) -> None:
        left, right = self.at(start, 0)[0], self.at(end, 0)[0]
        self._behind.append(box(left, TOP, max(right, left + 1.5), BOTTOM, fill))
        self._explain(name, lambda at: [box(at[0] - 7, at[1] - 4, at[0] + 7, at[1] + 4, fill, palette.RULE)])

    def mark(self, point: Point, name: Text | None, marker: Marker) -> None:
        self._shapes.extend(marker(self.at(*point)))
        self._explain(name, marker)

    def add(self, shape: Shape) -> None:
        self._shapes.append(shape)

    def figure(self, title: Text, description: Text | None = None) -> Figure:
        legend, height = self._legend_shapes()
        words = description.in_language(self.language) + " " if description else ""
        shapes = [*self._behind, *self._frame(), *self._shapes, *legend]
        return Figure(
            title.in_language(self.language), words + " ; ".join(self._legend), WIDTH, height, shapes
        )

    def _explain(self, name: Text | None, marker: Marker) -> None:
        if name:
            self._legend.setdefault(name.in_language(self.language), marker)

    def _frame(self) -> list[Shape]:
        shapes: list[Shape] = [
            Label((0, 9), self.y.title),
            Label((RIGHT, BOTTOM + 25), self.x.title, anchor="end"),
        ]
        for value, words in self.y.ticks:
            y = self.at(0, value)[1]
            shapes += [
                Line([(LEFT, y), (RIGHT, y)], palette.RULE, 0.5),
                Label((LEFT - 5, y + 3), words, anchor="end"),
            ]
        for value, words in self.x.ticks:
            x = self.at(value, 0)[0]
            shapes.append(Line([(x, BOTTOM), (x, BOTTOM + 3)], palette.MUTED, 0.6))
            shapes.append(Label((x, BOTTOM + 13), words, anchor="middle", symbols=not self.x.typed))
        return [*shapes, Line([(LEFT, BOTTOM), (RIGHT, BOTTOM)], palette.MUTED, 0.6)]

    def _legend_shapes(self) -> tuple[list[Shape], float]:
        shapes: list[Shape] = []
        x, y = LEFT, BOTTOM + 39
        for name, marker in self._legend.items():
            room = 30 + Label((0, 0), name).width * _FONT_SLACK
            if x > LEFT and x + room > WIDTH + 10:
                x, y = LEFT, y + 13
            shapes += [*marker((x + 7, y - 3)), Label((x + 19, y), name, palette.INK)]
            x += room
        return shapes, y + 6
