"""A cure takes days, so the demo has to happen in the past."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, time, timedelta, tzinfo
from unittest import mock
from zoneinfo import ZoneInfo

from django.utils import timezone


class Clock:
    def __init__(self, zone: ZoneInfo) -> None:
        self.today = datetime.now(zone)
        self.moment = self.today.astimezone(UTC)

    def set(self, days_ago: int, hour: float) -> None:
        midnight = datetime.combine(self.today - timedelta(days=days_ago), time(), self.today.tzinfo)
        self.moment = (midnight + timedelta(hours=hour)).astimezone(UTC)

    def set_recent(self, hours_ago: float) -> None:
        self.moment = self.today.astimezone(UTC) - timedelta(hours=hours_ago)

    def advance(self, minutes: float) -> None:
        self.moment += timedelta(minutes=minutes)

    def now(self, tz: tzinfo | None = None) -> datetime:
        self.moment += timedelta(milliseconds=1)
        return self.moment


@contextmanager
def in_the_past(time_zone: str) -> Iterator[Clock]:
    clock = Clock(ZoneInfo(time_zone))
    # The models hold `timezone.now` itself as a default, so it is what that function calls that is replaced.
    with mock.patch.object(timezone, "datetime", clock):
        yield clock
