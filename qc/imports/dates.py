"""Dates and times in their usual spellings."""

import re
import unicodedata
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from design.text import Text
from qc.imports.words import fold

ORDERS = ("dmy", "mdy", "ymd")

_MONTHS = (
    "jan janv january janvier januar janner",
    "feb fev fevr february fevrier februar",
    "mar mars march marz maerz mrz",
    "apr avr april avril",
    "may mai",
    "jun june juin juni",
    "jul juil july juillet juli",
    "aug aou aout august",
    "sep sept september septembre",
    "oct okt october octobre oktober",
    "nov november novembre",
    "dec dez december decembre dezember",
)
_MONTH_NAMES = Text(
    "January February March April May June July August September October November December",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
)
_MONTH_NUMBERS = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mar|mer|jeu|ven|sam|dim|die|mit|don|fre|son)[a-z]*\.?,? )?"
_DIGITS = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?|(\d{4})()(\d\d)(\d\d)")
_DAY_THEN_NAME = re.compile(r"(\d{1,2})(?:er|st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d\d)")
_NAME_THEN_DAY = re.compile(r"([a-z]{3,9})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)")
_YEAR_THEN_NAME = re.compile(r"(\d{4})[-/. ]([a-z]{3,9})[-/. ]+(\d{1,2})")
_CLOCK = (
    r"(?P<hour>\d{1,2})(?::| ?h ?)(?P<minute>\d\d)(?:[:m](?P<second>\d\d)(?:[.,]\d+)?s?)?"
    r"(?: ?(?P<half>[ap])\.? ?m\.?| uhr| ?h)?"
    r"(?: ?(?P<zone>z|(?:utc|gmt)?(?: ?[-+]\d{1,2}(?::?\d\d)?)?|ces?t|mes?z))"
)
_DATE_THEN_CLOCK = re.compile(rf"(?:(?P<day>.*?\d\.?)(?:t|_|,? (?:a |at |um |- )?|,))??{_CLOCK}")
_CLOCK_THEN_DATE = re.compile(rf"{_CLOCK},? (?P<day>.+)")
_DOTTED_CLOCK = re.compile(r"(?<=\d )(\d{1,2})[.-](\d\d)(?:[.-](\d\d))?$")
_WHOLE_HOUR = re.compile(r"(?<![^ ])(\d{1,2}) ?h$")
_OFFSET = re.compile(r"(?:utc|gmt|z)? ?(?:([-+]) ?(\d{1,2})(?::?(\d\d))?)?")
_NAMED_OFFSETS = {"cet": 60, "mez": 60, "cest": 120, "mesz": 120}
_SERIAL_EPOCH = datetime(1899, 12, 30)  # noqa: DTZ001
_UNIX_EPOCH = datetime(1970, 1, 1)  # noqa: DTZ001
_LONGEST = 60


class Day(NamedTuple):
    """A written date, as each order reads it. None where that order gives no date."""

    dmy: date | None
    mdy: date | None
    ymd: date | None

    @classmethod
    def certain(cls, day: date | None) -> "Day":
        return cls(day, day, day)

    def read(self, order: str) -> date | None:
        return self[ORDERS.index(order)]


class Stamp(NamedTuple):
    day: Day | None
    seconds: int | None
    """Since midnight."""
    offset: int | None = None
    """Minutes ahead of UTC."""


def parse_stamp(cell: str) -> Stamp | None:
    """A date, a time of day, or both."""
    if not 2 <= len(cell) <= _LONGEST:
        return None
    text = " ".join(cell.lower().split()) if cell.isascii() else fold(unicodedata.normalize("NFKC", cell))
    text = _WHOLE_HOUR.sub(r"\1h00", text) if text.endswith("h") else text
    match = _DATE_THEN_CLOCK.fullmatch(text) or _CLOCK_THEN_DATE.fullmatch(text)
    if match is None:
        if day := _parse_day(text):
            return Stamp(day, None)
        match = _DATE_THEN_CLOCK.fullmatch(_DOTTED_CLOCK.sub(_with_colons, text))
    if match is None:
        return None
    day = _parse_day(match["day"]) if match["day"] else None
    seconds = _seconds(match)
    offset = parse_offset(match["zone"]) if match["zone"] else None
    if seconds is None or (match["day"] and day is None) or (match["zone"] and offset is None):
        return None
    return Stamp(day, seconds, offset)


def stamp_from_count(count: float) -> Stamp | None:
    """A spreadsheet's serial number of days, or Unix time in seconds or milliseconds."""
    if 25_569 <= count < 73_051:
        moment, offset = _SERIAL_EPOCH + timedelta(seconds=round(count * 86_400)), None
    elif 9e8 <= count < 4e9 or 9e11 <= count < 4e12:
        moment, offset = _UNIX_EPOCH + timedelta(seconds=int(count if count < 4e9 else count / 1000)), 0
    else:
        return None
    return Stamp(Day.certain(moment.date()), moment.hour * 3600 + moment.minute * 60 + moment.second, offset)


def parse_offset(text: str) -> int | None:
    """Minutes ahead of UTC, from `z`, `utc`, `gmt-04:00` or `+0200`."""
    if text in _NAMED_OFFSETS:
        return _NAMED_OFFSETS[text]
    match = _OFFSET.fullmatch(text.strip())
    if match is None:
        return None
    minutes = int(match[2] or 0) * 60 + int(match[3] or 0)
    return None if minutes > 14 * 60 else -minutes if match[1] == "-" else minutes


def spelt_out(day: date) -> Text:
    """With the month in words, so that it cannot itself be misread."""
    months = (names.split()[day.month - 1] for names in (_MONTH_NAMES.en, _MONTH_NAMES.fr))
    return Text(*(f"{day.day} {month} {day.year}" for month in months))


def _with_colons(match: re.Match[str]) -> str:
    return ":".join(part for part in match.groups() if part)


def _seconds(match: re.Match[str]) -> int | None:
    hour, minute, second = int(match["hour"]), int(match["minute"]), int(match["second"] or 0)
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    seconds = hour * 3600 + minute * 60 + second
    return seconds if minute < 60 and second < 60 and seconds <= 86_400 else None


@lru_cache(maxsize=4096)
def _parse_day(text: str) -> Day | None:
    for words in (text, re.sub(f"^{_WEEKDAY}", "", text)):
        if day := _day_in_digits(words) or _day_with_name(words):
            return day
    return None


def _day_in_digits(text: str) -> Day | None:
    match = _DIGITS.fullmatch(text)
    if match is None:
        return None
    first, _, second, third = (part for part in match.groups() if part is not None)
    if len(first) == 4:
        day = Day.certain(_date(first, second, third))
    else:
        day = Day(_date(third, second, first), _date(third, first, second), _date(first, second, third))
    return day if any(day) else None


def _day_with_name(text: str) -> Day | None:
    if match := _DAY_THEN_NAME.fullmatch(text):
        day, name, year = match.groups()
    elif match := _NAME_THEN_DAY.fullmatch(text):
        name, day, year = match.groups()
    elif match := _YEAR_THEN_NAME.fullmatch(text):
        year, name, day = match.groups()
    else:
        return None
    found = _date(year, str(_MONTH_NUMBERS.get(name, 0)), day)
    return Day.certain(found) if found else None


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    full_year = int(year) if len(year) == 4 else int(year) + (1900 if int(year) >= 69 else 2000)
    try:
        return date(full_year, int(month), int(day)) if 1900 <= full_year < 2200 else None
    except ValueError:
        return None
