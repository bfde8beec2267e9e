import math

from design.text import Text
from qc.plots import palette
from qc.plots.chart import DOTTED, Axis, Chart, Marker, dot, number, number_axis
from qc.plots.figure import Figure
from qc.plots.shapes import Label, cross, diamond
from qc.rules.results import PullOffResult, SeriesResult

_MOST_TICKS = 16
_TITLE = Text("Pull-off tests against their limits", "Essais de pastillage et limites")
_SUMMARY = Text("{n} tests count. {verdict}.", "{n} essais retenus. {verdict}.")
_COUNTS = Text("Test that counts", "Essai retenu"), dot(palette.ACCENT)
_LEFT_OUT = Text("Test left out", "Essai non retenu"), dot(palette.PAPER, palette.MUTED)
_LOW: tuple[Text, Marker] = Text("Below the minimum", "Sous le minimum"), lambda at: cross(at, palette.FAIL)
_OUTLIER: tuple[Text, Marker] = (
    Text("Outlier", "Valeur aberrante"),
    lambda at: [diamond(at, palette.INCOMPLETE)],
)


def pulloff_plot(series: SeriesResult, language: str) -> Figure:
    limits = _limits(series)
    strengths = [test.strength for test in series.tests if test.strength is not None]
    top = max([*strengths, *limits, 1.0]) * 1.1
    chart = Chart(_test_axis(series, language), number_axis([0, top], "MPa", language), language)
    for limit, name in limits.items():
        chart.level(limit, name, palette.FAIL)
    if series.f_hm is not None:
        chart.level(series.f_hm, Text.same("f_hm = {v:.3f} MPa").format(v=series.f_hm), palette.INK, DOTTED)
    if series.f_hk is not None:
        chart.level(series.f_hk, Text.same("f_hk = {v:.3f} MPa").format(v=series.f_hk), palette.ACCENT, ())
    for place, test in enumerate(series.tests, 1):
        if test.strength is None:
            continue
        chart.mark((place, test.strength), *_marker(test))
        if len(series.tests) <= _MOST_TICKS:
            x, y = chart.at(place, test.strength)
            # On the side away from the mean, whose line would strike it through.
            y += 13 if test.strength < (series.f_hm or 0) else -6.5
            chart.add(Label((x, y), number(test.strength, ".2f", language), palette.INK, "middle"))
    return chart.figure(_TITLE, _SUMMARY.format(n=series.n, verdict=series.verdict.label))


def _limits(series: SeriesResult) -> dict[float, Text]:
    """One line for each distinct strength that a check asks for."""
    values = {check.limit for check in series.checks if check.unit == "MPa"}
    name = Text("Limit {v:g} MPa", "Limite {v:g} MPa")
    return {value: name.format(v=value) for value in sorted(v for v in values if isinstance(v, float))}


def _marker(test: PullOffResult) -> tuple[Text, Marker]:
    if test.below_minimum and test.status in ("counts", "excluded"):
        return _LOW
    if not test.counts:
        return _LEFT_OUT
    return _OUTLIER if test.outlier else _COUNTS


def _test_axis(series: SeriesResult, language: str) -> Axis:
    count = max(len(series.tests), 1)
    every = math.ceil(count / _MOST_TICKS)
    room = max(4, 72 * every // count)
    ticks = [
        (float(place), _shortened(test.label, room) or str(place))
        for place, test in enumerate(series.tests, 1)
        if (place - 1) % every == 0
    ]
    return Axis(0.5, count + 0.5, ticks, Text("Test", "Essai").in_language(language), typed=True)


def _shortened(label: str, room: int) -> str:
    return label if len(label) <= room else label[: room - 1] + "…"
