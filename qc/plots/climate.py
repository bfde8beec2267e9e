from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from typing import NamedTuple, Protocol
from zoneinfo import ZoneInfo

from design.text import Text
from qc.plots import palette
from qc.plots.chart import DASHED, DOTTED, Axis, Chart, dot, number_axis
from qc.plots.figure import Figure
from qc.plots.shapes import Point, cross

_COLUMNS = 450
_MOST_MARKED = 60
_TICK_MINUTES = (10, 30, 60, 120, 180, 360, 720, 1440, 2880, 10080)

_TITLE = Text("Substrate temperature against the dew point", "Température du support et point de rosée")
_SURFACE = Text("Substrate", "Support")
_AIR = Text("Air", "Air")
_DEW_POINT = Text("Dew point", "Point de rosée")
_LIMIT = Text("Dew point + {margin:g} K", "Point de rosée + {margin:g} K")
_TOO_CLOSE = Text("Margin not kept", "Écart non respecté")
_AIR_TOO_CLOSE = Text("Air within the margin", "Air en deçà de l'écart")
_SUMMARY = Text("{n} readings.", "{n} relevés.")


class Observation(Protocol):
    @property
    def time(self) -> datetime: ...
    @property
    def air(self) -> float | None: ...
    @property
    def surface(self) -> float | None: ...
    @property
    def dew_point(self) -> float | None: ...


class ClimatePoint(NamedTuple):
    time: datetime
    air: float | None
    surface: float | None
    dew_point: float | None


def climate_plot(
    readings: Iterable[Observation], language: str, *, time_zone: str = "UTC", margin: float | None = 3.0
) -> Figure:
    """`margin` is None where no rule limits it. A long series is thinned, keeping every peak and trough."""
    timed = sorted(((reading.time.timestamp(), reading) for reading in readings), key=lambda pair: pair[0])
    x = _time_axis([second for second, _ in timed[:1] + timed[-1:]], ZoneInfo(time_zone), language)
    surface = _thinned([(t, r.surface) for t, r in timed if r.surface is not None], x)
    air = _thinned([(t, r.air) for t, r in timed if r.air is not None], x)
    dew = _thinned([(t, r.dew_point) for t, r in timed if r.dew_point is not None], x)
    limit = [] if margin is None else [(t, value + margin) for t, value in dew]
    values = [value + pad for _, value in (*surface, *air, *dew, *limit) for pad in (-0.5, 0.5)]
    chart = Chart(x, number_axis(values, "°C", language), language)
    marked = len(timed) <= _MOST_MARKED
    _trace(chart, air, _AIR, palette.INK, DOTTED, marked=marked)
    _trace(chart, dew, _DEW_POINT, palette.MUTED, (), marked=marked)
    if margin is not None:
        _trace(chart, limit, _LIMIT.format(margin=float(margin)), palette.FAIL, DASHED, marked=marked)
    _trace(chart, surface, _SURFACE, palette.ACCENT, (), marked=marked)
    if margin is not None:
        _show_breaches(chart, timed, margin, marked=marked)
    return chart.figure(_TITLE, _SUMMARY.format(n=len(timed)))


def _trace(
    chart: Chart, points: Sequence[Point], name: Text, colour: str, dash: tuple[float, ...], *, marked: bool
) -> None:
    if len(points) > 1:
        chart.curve(points, name, colour, dash)
    for point in points if marked or len(points) <= _MOST_MARKED else ():
        chart.mark(point, name, dot(colour, radius=2.6 if colour == palette.ACCENT else 1.8))


def _show_breaches(
    chart: Chart, timed: Sequence[tuple[float, Observation]], margin: float, *, marked: bool
) -> None:
    """A logger with no probe on the substrate is shown by its air temperature."""
    columns: dict[int, tuple[float, Text]] = {}
    for second, reading in timed:
        value, name = (
            (reading.air, _AIR_TOO_CLOSE) if reading.surface is None else (reading.surface, _TOO_CLOSE)
        )
        if value is None or reading.dew_point is None or value - reading.dew_point >= margin - 1e-10:
            continue
        if marked and reading.surface is not None:
            chart.mark((second, value), name, lambda at: cross(at, palette.FAIL, 4))
        elif not marked:
            columns[int(chart.x.share(second) * _COLUMNS)] = second, name
    for _, run in groupby(enumerate(sorted(columns)), key=lambda pair: pair[1] - pair[0]):
        stretch = [columns[column] for _, column in run]
        chart.band(stretch[0][0], stretch[-1][0], stretch[0][1], "#f3c9c4")


def _thinned(points: list[Point], axis: Axis) -> list[Point]:
    if len(points) <= 2 * _COLUMNS:
        return points
    column_seconds = (axis.high - axis.low) / _COLUMNS
    kept: list[Point] = []
    for _, group in groupby(points, key=lambda point: (point[0] - axis.low) // column_seconds):
        column = sorted(group, key=lambda point: point[1])
        kept += sorted({column[0], column[-1]})
    return kept


def _time_axis(ends: Sequence[float], zone: ZoneInfo, language: str) -> Axis:
    title = Text("Time ({zone})", "Heure ({zone})").format(zone=zone.key).in_language(language)
    if not ends:
        return Axis(0, 1, [], title)
    pad = max((ends[-1] - ends[0]) * 0.04, 900)
    low, high = ends[0] - pad, ends[-1] + pad
    least = (high - low) / 60 / 7
    minutes = next((step for step in _TICK_MINUTES if step >= least), 1440 * (least // 1440 + 1))
    day = "%d/%m" if language.startswith("fr") else "%d %b"
    pattern = f"{day} %H:%M" if minutes < 1440 else f"{day} %Y" if minutes > 43200 else day
    # Adding to a local time keeps the ticks on round hours across a change of the clocks.
    tick = datetime.fromtimestamp(low, zone).replace(hour=0, minute=0, second=0, microsecond=0)
    ticks = []
    while tick.timestamp() <= high - pad * 0.7:
        if tick.timestamp() >= low:
            ticks.append((tick.timestamp(), tick.strftime(pattern)))
        tick += timedelta(minutes=minutes)
    return Axis(low, high, ticks, title)
