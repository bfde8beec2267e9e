"""Moments and shear along a simple span or a cantilever, as magnitudes.

Positions are in mm from the left support or the fixed end.
"""

from dataclasses import dataclass
from itertools import pairwise

from design.case import Span
from design.section import find_root


@dataclass(frozen=True, slots=True)
class Loads:
    cantilever: bool
    length: float
    distributed: float
    """kN/m."""
    points: tuple[tuple[float, float], ...]
    """Position and kN."""

    @property
    def reaction(self) -> float:
        """At position 0."""
        spread = self.distributed * self.length / 1000
        if self.cantilever:
            return spread + sum(force for _, force in self.points)
        return spread / 2 + sum(force * (1 - at / self.length) for at, force in self.points)

    def moment(self, x: float) -> float:
        if self.cantilever:
            beyond = sum(force * (at - x) for at, force in self.points if at > x)
            return (self.distributed * (self.length - x) ** 2 / 2000 + beyond) / 1000
        before = sum(force * (x - at) for at, force in self.points if at < x)
        return (self.reaction * x - self.distributed * x * x / 2000 - before) / 1000

    def shear(self, x: float) -> float:
        """Under a point load, the larger of its two sides."""
        after = self._shear_after(x)
        return max(abs(after), abs(after + sum(force for at, force in self.points if at == x)))

    @property
    def max_shear(self) -> float:
        return max(self.shear(0), self.shear(self.length))

    @property
    def peak(self) -> tuple[float, float]:
        """Where the moment is largest, and its value."""
        stations = sorted({0.0, self.length, *(at for at, _ in self.points)})
        if self.distributed:
            stations += [
                min(max(start + 1000 * self._shear_after(start) / self.distributed, start), end)
                for start, end in pairwise(stations)
            ]
        x = max(stations, key=self.moment)
        return x, self.moment(x)

    def reaches(self, M: float) -> tuple[float, ...]:
        """Where the moment passes through `M`, on each side of the peak; the peak if it stays below."""
        x_peak, M_peak = self.peak
        if M_peak <= M:
            return (x_peak,)
        ends = (self.length,) if self.cantilever else (0.0, self.length)
        return tuple(
            end if self.moment(end) >= M else find_root(lambda x: self.moment(x) - M, end, x_peak)
            for end in ends
        )

    def shear_at_moment(self, M: float) -> float:
        """The largest shear force where the moment is at least `M`."""
        return max(map(self.shear, self.reaches(M)))

    def room_beyond(self, x: float) -> float:
        """From `x` to the end of the member, going away from the peak."""
        x_peak = self.peak[0]
        if self.cantilever or x > x_peak:
            return self.length - x
        return x if x < x_peak else min(x, self.length - x)

    def _shear_after(self, x: float) -> float:
        return (
            self.reaction - self.distributed * x / 1000 - sum(force for at, force in self.points if at <= x)
        )


def combined_loads(span: Span, on_permanent: float, on_variable: float) -> Loads:
    points = tuple((load.at, on_permanent * load.G + on_variable * load.Q) for load in span.point_loads)
    return Loads(span.kind == "cantilever", span.length, on_permanent * span.g + on_variable * span.q, points)


def ultimate_loads(span: Span) -> Loads:
    return combined_loads(span, span.gamma_G, span.gamma_Q)


def loads_when_bonded(span: Span) -> Loads:
    """The permanent loads, unless the case says otherwise."""
    points = tuple((load.at, load.G if load.G_0 is None else load.G_0) for load in span.point_loads)
    return Loads(span.kind == "cantilever", span.length, span.g if span.g_0 is None else span.g_0, points)
