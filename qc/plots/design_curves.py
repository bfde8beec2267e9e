"""Plots of the data that `design.curves` gives."""

from collections.abc import Mapping, Sequence
from itertools import cycle, groupby
from typing import Any

from design.text import Text
from qc.plots import palette
from qc.plots.chart import DASHED, DOTTED, Chart, dot, number_axis
from qc.plots.figure import Figure
from qc.plots.shapes import Point, diamond

Json = Mapping[str, Any]

_STROKES = (
    (palette.ACCENT, ()),
    (palette.INK, DOTTED),
    (palette.INCOMPLETE, (6.0, 2.0, 1.2, 2.0)),
    (palette.MUTED, (2.5, 2.5)),
    (palette.ACCENT, (8.0, 3.0)),
)
_UTILISATION = Text("Utilisation against the bond strength", "Taux de travail selon l'adhérence")
_ANCHORAGE = Text(
    "Anchorable force against the anchorage length", "Effort ancrable selon la longueur d'ancrage"
)
_ASSUMED = Text("Assumed: {f_hk:.3f} MPa", "Supposée : {f_hk:.3f} MPa")
_MEASURED = Text("Measured: {f_hk:.3f} MPa", "Mesurée : {f_hk:.3f} MPa")
_DEMAND = Text("To anchor: {force:.2f} {unit}", "À ancrer : {force:.2f} {unit}")
_AT_LENGTH = Text("{force:.2f} {unit} at {length:g} mm", "{force:.2f} {unit} à {length:g} mm")


def utilisation_plot(curve: Json, passing_range: Json | None, language: str) -> Figure:
    """`passing_range` is `PassingRange.to_json()` for the same case and measurements."""
    strengths = curve["f_hk"]
    governing = dict(zip(strengths, curve["governing"], strict=True))
    marked = [governing.get(curve[name]) or 0 for name in ("assumed", "measured")]
    top = max(150.0, min(115 * max(marked), 1000))
    y = number_axis([0, top], Text("Utilisation (%)", "Taux de travail (%)").in_language(language), language)
    chart = Chart(number_axis(strengths, "f_hk (MPa)", language, steps=8), y, language)
    for check, (colour, dash) in zip(curve["checks"], cycle(_STROKES)):
        percents = [None if value is None else 100 * value for value in check["utilisation"]]
        for stretch in _stretches(strengths, percents):
            for visible in _below(stretch, y.high):
                chart.curve(visible, Text.from_json(check["title"]), colour, dash)
    chart.level(100, Text("Limit", "Limite"), palette.FAIL)
    for part in passing_range["intervals"] if passing_range else ():
        low, high = part["low"] or chart.x.low, part["high"] or chart.x.high
        if low < chart.x.high and high > chart.x.low:
            chart.band(low, high, Text("Passing range", "Plage conforme"), palette.TINTS[palette.PASS])
    _mark_strengths(chart, curve, governing)
    return chart.figure(_UTILISATION, Text.from_json(passing_range["summary"]) if passing_range else None)


def anchorage_plot(curve: Json, language: str) -> Figure:
    lengths, demand, unit = curve["l_b"], curve["demand"], curve["unit"]
    forces = [force for name in ("designed", "measured") for force in curve[name] or () if force is not None]
    y = number_axis([0, 1.08 * max([*forces, demand or 0])], unit, language)
    chart = Chart(number_axis([0, *lengths], "l_b (mm)", language, steps=7), y, language)
    for stretch in _stretches(lengths, curve["designed"]):
        stroke = (palette.INK, DOTTED) if curve["measured"] else _STROKES[0]
        chart.curve(stretch, Text("As designed", "Selon le projet"), *stroke)
    for stretch in _stretches(lengths, curve["measured"]) if curve["measured"] else ():
        chart.curve(stretch, Text("As measured", "Selon les mesures"), palette.ACCENT)
    if demand is not None:
        chart.level(demand, _DEMAND.format(force=float(demand), unit=unit), palette.FAIL, DASHED)
    force = dict(zip(lengths, curve["measured"] or curve["designed"], strict=True)).get(curve["length"])
    if force is not None:
        colour = palette.FAIL if force < (demand or 0) else palette.ACCENT
        name = _AT_LENGTH.format(force=float(force), unit=unit, length=float(curve["length"]))
        chart.mark((curve["length"], force), name, lambda at: [diamond(at, colour)])
    return chart.figure(_ANCHORAGE)


def _mark_strengths(chart: Chart, curve: Json, governing: Mapping[float, float | None]) -> None:
    assumed, measured = curve["assumed"], curve["measured"]
    if (utilisation := governing.get(assumed)) is not None:
        name = _ASSUMED.format(f_hk=float(assumed))
        chart.mark((assumed, 100 * utilisation), name, dot(palette.PAPER, palette.INK, 3.6))
    if measured is not None:
        # With no strength left there is no utilisation: the point stands at the top of the chart.
        utilisation = governing.get(measured)
        colour = palette.ACCENT if utilisation is not None and utilisation <= 1 else palette.FAIL
        point = (measured, chart.y.high if utilisation is None else 100 * utilisation)
        chart.mark(point, _MEASURED.format(f_hk=float(measured)), lambda at: [diamond(at, colour)])


def _stretches(xs: Sequence[float], ys: Sequence[float | None]) -> list[list[Point]]:
    """A curve is broken where it has no value."""
    groups = groupby(zip(xs, ys, strict=True), key=lambda point: point[1] is not None)
    return [[(x, y) for x, y in group if y is not None] for known, group in groups if known]


def _below(points: Sequence[Point], top: float) -> list[list[Point]]:
    """The parts of a curve under the top of the chart, each ending where it crosses it."""
    parts: list[list[Point]] = [[]]
    for (x0, y0), (x, y) in zip([points[0], *points], points, strict=False):
        if (y0 > top) != (y > top):
            parts[-1].append((x0 + (x - x0) * (top - y0) / (y - y0), top))
        if y <= top:
            parts[-1].append((x, y))
        elif parts[-1]:
            parts.append([])
    return [part for part in parts if part]
