"""A verdict's icon, drawn because the font has no cross."""

from design.verdict import Verdict
from qc.plots import palette
from qc.plots.shapes import Dot, Line, Point, Shape

_STROKES: dict[Verdict, list[list[Point]]] = {
    Verdict.PASS: [[(-0.48, 0.02), (-0.14, 0.38), (0.48, -0.34)]],
    Verdict.FAIL: [[(-0.38, -0.38), (0.38, 0.38)], [(-0.38, 0.38), (0.38, -0.38)]],
    Verdict.INCOMPLETE: [[(0, -0.58), (0, 0.16)], [(0, 0.36), (0, 0.6)]],
    Verdict.NOT_APPLICABLE: [[(-0.45, 0), (0.45, 0)]],
}


def icon(verdict: Verdict, centre: Point, radius: float) -> list[Shape]:
    x, y = centre
    strokes = [[(x + dx * radius, y + dy * radius) for dx, dy in stroke] for stroke in _STROKES[verdict]]
    disc = Dot(centre, radius, palette.VERDICT_COLOURS[verdict])
    return [disc, *(Line(stroke, palette.PAPER, radius / 4) for stroke in strokes)]
