"""A log at a glance, before any rule is applied."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

from design.text import Text
from qc.imports.logger.clock import usual_step
from qc.imports.logger.log import Log

ESTIMATE = Text(
    "The margin is an estimate: with no surface temperature, the air’s stands in for it, and concrete is "
    "often colder than the air.",
    "L’écart est une estimation : faute de température du support, celle de l’air en tient lieu, et le béton "
    "est souvent plus froid que l’air.",
)

# A logger may drop a beat or two; a longer silence is a gap.
_BEATS_IN_A_GAP = 3
_SHORTEST_GAP = timedelta(minutes=30)


@dataclass(frozen=True, slots=True)
class Summary:
    count: int
    start: datetime
    end: datetime
    step: timedelta
    ranges: dict[str, tuple[float, float]]
    lowest_margin: float
    lowest_margin_at: datetime
    margin_is_estimate: bool
    gaps: list[tuple[datetime, datetime]]

    def to_json(self) -> dict[str, Any]:
        return {
            "count": self.count,
            "start": self.start.isoformat(),
            "end": self.end.isoformat(),
            "step_seconds": self.step.total_seconds(),
            "ranges": {name: {"min": low, "max": high} for name, (low, high) in self.ranges.items()},
            "lowest_margin": self.lowest_margin,
            "lowest_margin_at": self.lowest_margin_at.isoformat(),
            "margin_is_estimate": self.margin_is_estimate,
            "gaps": [{"start": start.isoformat(), "end": end.isoformat()} for start, end in self.gaps],
        }


def longest_silence(step: timedelta) -> timedelta:
    return max(_BEATS_IN_A_GAP * step, _SHORTEST_GAP)


def summarise(log: Log) -> Summary:
    readings = log.readings
    times = sorted(reading.time for reading in readings)
    step = usual_step(times)
    ranges = {}
    for name in ("air", "rh", "surface", "dew_point"):
        if values := [value for row in log.rows if (value := getattr(row, name)) is not None]:
            ranges[name] = (min(values), max(values))
    margin, at = min((margin, row.time) for row in readings if (margin := row.margin) is not None)
    silence = longest_silence(step)
    gaps = [(before, after) for before, after in pairwise(times) if after - before > silence]
    is_estimate = any(reading.surface is None for reading in readings)
    return Summary(len(readings), times[0], times[-1], step, ranges, margin, at, is_estimate, gaps)
