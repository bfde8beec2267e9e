from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple, Self

from qc.rules import dew_point

FORMAT = 1


class LogReading(NamedTuple):
    """°C and percent. A channel that gave nothing at this time is None."""

    time: datetime
    air: float | None
    rh: float | None
    surface: float | None = None
    instrument_dew_point: float | None = None

    @property
    def is_complete(self) -> bool:
        return self.air is not None and self.rh is not None

    @property
    def dew_point(self) -> float | None:
        """The higher of the computed one and the instrument's."""
        if self.air is None or self.rh is None:
            return None
        computed = dew_point(self.air, self.rh)
        return computed if self.instrument_dew_point is None else max(computed, self.instrument_dew_point)

    @property
    def margin(self) -> float | None:
        """Of the surface over the dew point; with no surface temperature, estimated from the air's."""
        dew, temperature = self.dew_point, self.air if self.surface is None else self.surface
        return None if dew is None or temperature is None else temperature - dew

    def to_json(self) -> dict[str, Any]:
        derived = {"time": self.time.isoformat(), "dew_point": self.dew_point, "margin": self.margin}
        return self._asdict() | derived


@dataclass(frozen=True, slots=True)
class Log:
    rows: list[LogReading]
    """With those that lack a channel: a frost is a frost, even if the humidity sensor was silent."""

    @property
    def readings(self) -> list[LogReading]:
        return [row for row in self.rows if row.is_complete]

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, "rows": [[row.time.isoformat(), *row[1:]] for row in self.rows]}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        return cls([LogReading(datetime.fromisoformat(time), *values) for time, *values in data["rows"]])
