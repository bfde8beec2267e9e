"""From the times that a logger wrote to instants, across clock changes."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from itertools import pairwise
from statistics import median_low
from zoneinfo import ZoneInfo

from design.text import Text
from qc.imports.dates import parse_offset
from qc.imports.dialogue import Dialogue, excerpt, refusal

_HOUR = timedelta(hours=1)
_FIRST_PLAUSIBLE_YEAR = 2010
_UNKNOWN_ZONE = Text(
    "“{name}” is not a time zone. Give a name such as Europe/Paris, or an offset such as UTC+01:00.",
    "« {name} » n’est pas un fuseau horaire. "
    "Donnez un nom tel que Europe/Paris, ou un décalage tel que UTC+01:00.",
)
_KEPT_ITS_TIME = Text(
    "The logger did not follow the clock change of {day}: its later times are read as UTC{offset}.",
    "L’enregistreur n’a pas suivi le changement d’heure du {day} : la suite est lue en UTC{offset}.",
)


def parse_zone(name: str) -> tzinfo:
    if re.match(r"(?i)(utc|gmt)?[-+]", name) and (minutes := parse_offset(name.lower())) is not None:
        return fixed_zone(minutes)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise refusal(_UNKNOWN_ZONE.format(name=excerpt(name))) from None


@cache
def fixed_zone(minutes: int) -> timezone:
    return timezone(timedelta(minutes=minutes))


def usual_step(times: Sequence[datetime]) -> timedelta:
    steps = [after - before for before, after in pairwise(times) if after > before]
    return median_low(steps) if steps else timedelta()


def looks_unset(earliest: datetime) -> bool:
    """A logger whose clock was never set starts long ago, or at the stroke of some New Year."""
    at_new_year = (earliest.month, earliest.day, earliest.hour) == (1, 1, 0)
    return earliest.year < _FIRST_PLAUSIBLE_YEAR or at_new_year


def localise(walls: Sequence[datetime], zone: tzinfo, dialogue: Dialogue) -> list[datetime]:
    """Each time gets a fixed offset, so that subtracting two gives the time that elapsed.

    Many loggers ignore a clock change. That shows as an unbroken beat through the hour that should
    have been skipped or repeated, and their offset is then kept.
    """
    step = usual_step(walls)
    times: list[datetime] = []
    seen: set[datetime] = set()
    went_back = False
    for index, wall in enumerate(walls):
        first, second = (_offset(wall, zone, fold) for fold in (0, 1))
        is_repeated_hour = first > second
        went_back = is_repeated_hour and (went_back or (index > 0 and wall < walls[index - 1]))
        offset = second if first < second or (is_repeated_hour and (went_back or wall in seen)) else first
        if is_repeated_hour:
            seen.add(wall)
        if times and offset != times[-1].utcoffset() and _is_one_beat(wall - walls[index - 1], step):
            kept = times[-1].tzinfo
            dialogue.warn(
                _KEPT_ITS_TIME.format(day=wall.date().isoformat(), offset=times[-1].isoformat()[-6:])
            )
            return times + [later.replace(tzinfo=kept) for later in walls[index:]]
        times.append(wall.replace(tzinfo=fixed_zone(offset // timedelta(minutes=1))))
    return times


def _offset(wall: datetime, zone: tzinfo, fold: int) -> timedelta:
    return zone.utcoffset(wall.replace(fold=fold)) or timedelta()


def _is_one_beat(elapsed: timedelta, step: timedelta) -> bool:
    return timedelta() < step <= _HOUR and abs(elapsed - step) <= step / 10
