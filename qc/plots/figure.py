"""A figure is drawn once, then given to a page as SVG or to a PDF as a flowable."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from qc.plots.lettering import SUBSCRIPT_DROP, SUBSCRIPT_SCALE, colour, printable, runs, set_line
from qc.plots.shapes import Area, Dot, Label, Line, Point, Shape

_FONT_FAMILY = "'Source Sans Pro', 'Source Sans 3', system-ui, sans-serif"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ANCHOR_SHARE = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True)
class Figure:
    title: str
    description: str
    """What the figure shows, for someone who cannot see it."""
    width: float
    height: float
    shapes: Sequence[Shape]

    def svg(self) -> str:
        """Safe to inline under a strict CSP: no style, script or id, and all text escaped."""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="plot" role="img" '
            f'viewBox="0 0 {self.width:g} {self.height:g}" font-family="{_FONT_FAMILY}" '
            f'stroke-linejoin="round"><title>{_escaped(self.title)}</title>'
            f"<desc>{_escaped(self.description)}</desc>{''.join(map(_element, self.shapes))}</svg>"
        )

    def drawing(self, width: float | None = None) -> Flowable:
        return _Drawing(self, (width or self.width) / self.width)


def _escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub(lambda found: f"[U+{ord(found[0]):04X}]", text))


def _coordinates(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _paint(shape: Area | Dot) -> str:
    return f'fill="{shape.fill or "none"}"' + (f' stroke="{shape.outline}"' if shape.outline else "")


def _element(shape: Shape) -> str:
    match shape:
        case Line():
            dash = f' stroke-dasharray="{" ".join(map(str, shape.dash))}"' if shape.dash else ""
            stroke = f'stroke="{shape.colour}" stroke-width="{shape.weight:g}"{dash}'
            return f'<polyline points="{_coordinates(shape.points)}" fill="none" {stroke}/>'
        case Area():
            return f'<polygon points="{_coordinates(shape.points)}" {_paint(shape)}/>'
        case Dot():
            x, y = shape.centre
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:g}" {_paint(shape)}/>'
        case Label():
            return _text_element(shape)


def _text_element(label: Label) -> str:
    first, *rest = map(_escaped, runs(label.text, label.symbols))
    drop, small = label.size * SUBSCRIPT_DROP, label.size * SUBSCRIPT_SCALE
    spans = "".join(
        f'<tspan dy="{drop:.1f}" font-size="{small:.1f}">{low}</tspan><tspan dy="{-drop:.1f}">{after}</tspan>'
        for low, after in zip(rest[::2], rest[1::2], strict=True)
    )
    weight = ' font-weight="600"' if label.bold else ""
    return (
        f'<text x="{label.at[0]:.1f}" y="{label.at[1]:.1f}" fill="{label.colour}" font-size="{label.size:g}" '
        f'text-anchor="{label.anchor}"{weight}>{first}{spans}</text>'
    )


class _Drawing(Flowable):
    def __init__(self, figure: Figure, scale: float) -> None:
        super().__init__()
        self.figure, self.scale = figure, scale
        self.width, self.height = figure.width * scale, figure.height * scale

    def draw(self) -> None:
        self.canv.transform(self.scale, 0, 0, self.scale, 0, self.height)
        self.canv.setLineJoin(1)
        for shape in self.figure.shapes:
            paint(self.canv, shape)


def paint(canvas: Canvas, shape: Shape) -> None:
    """Draw below the canvas's origin."""
    match shape:
        case Line():
            canvas.setDash(list(shape.dash))
            canvas.setStrokeColor(colour(shape.colour))
            canvas.addLiteral(f"{shape.weight:g} w {_path(shape.points)} S")
        case Area():
            _set_paint(canvas, shape)
            canvas.addLiteral(f"{_path(shape.points)} {'b' if shape.outline else 'f'}")
        case Dot():
            _set_paint(canvas, shape)
            canvas.circle(
                shape.centre[0], -shape.centre[1], shape.radius, bool(shape.outline), bool(shape.fill)
            )
        case Label():
            pen = canvas.beginText(shape.at[0] - shape.width * _ANCHOR_SHARE[shape.anchor], -shape.at[1])
            pen.setFont(shape.font, shape.size)
            pen.setFillColor(colour(shape.colour))
            set_line(pen, printable(shape.text), shape.font, shape.size, shape.symbols)
            canvas.drawText(pen)


def _set_paint(canvas: Canvas, shape: Area | Dot) -> None:
    if shape.fill:
        canvas.setFillColor(colour(shape.fill))
    if shape.outline:
        canvas.setStrokeColor(colour(shape.outline))
        canvas.addLiteral("[] 0 d 1 w")


def _path(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.2f} {-y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))
