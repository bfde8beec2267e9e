"""Which columns give the time, and in which order the dates are written."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from statistics import median

from design.text import Text
from qc.imports.columns import choose_column
from qc.imports.dates import ORDERS, Day, Stamp, parse_offset, spelt_out
from qc.imports.dialogue import Choice, Dialogue, Question, excerpt, refusal
from qc.imports.logger.headings import ELAPSED, TIME
from qc.imports.logger.layout import Layout, read_stamp
from qc.imports.tables import Row
from qc.imports.words import fold

_WHICH_DATE = Text("Which column dates the readings?", "Quelle colonne date les relevés ?")
_WHICH_CLOCK = Text("Which column is the time of day?", "Quelle colonne donne l’heure ?")
_NO_CLOCK = Text(
    "The readings have dates and no time of day. Export them with their times.",
    "Les relevés ont une date mais pas d’heure. Exportez-les avec l’heure.",
)
_WHICH_ORDER = Text(
    "In which order are day, month and year in the date “{written}” (row {row})?",
    "Dans quel ordre sont le jour, le mois et l’année dans la date « {written} » (ligne {row}) ?",
)
_ORDER_NAMES = {
    "dmy": Text("day, month, year", "jour, mois, année"),
    "mdy": Text("month, day, year", "mois, jour, année"),
    "ymd": Text("year, month, day", "année, mois, jour"),
}
_NO_SUCH_DAY = Text("no such date", "date impossible")
_NOT_IN_ORDER = Text(
    "“{written}” is not a date in the order {order}. All dates must be written the same way.",
    "« {written} » n’est pas une date dans l’ordre {order}. Toutes les dates doivent être écrites de même.",
)
_ORDER_HINTS = {
    "dmy": re.compile(r"\b(?:dd?|jj|tt)[-/.]mm?[-/.](?:yy|aa|jj)"),
    "mdy": re.compile(r"\bmm?[-/.](?:dd?|jj|tt)[-/.](?:yy|aa|jj)"),
    "ymd": re.compile(r"\b(?:yy|aa)+[-/.]mm?[-/.](?:dd?|jj)"),
}
_UTC = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z]| ?\d)(?: ?[-+] ?\d{1,2}(?::?\d\d)?)?")
_ZONE_LINE = re.compile(r"time ?zone|fuseau|zeitzone")
_HALF_DAYS = ("am", "pm")


@dataclass(frozen=True, slots=True)
class TimeColumns:
    date: int
    clock: int | None
    half_day: int | None
    """A column that holds only AM or PM."""
    offset: int | None
    """Minutes ahead of UTC, if the heading or the preamble states it."""

    def written(self, row: Row) -> str:
        return " ".join(filter(None, (row.cell(c) for c in (self.date, self.clock, self.half_day))))

    def read(self, row: Row, previous: Stamp | None) -> Stamp | None:
        last = self.date if self.clock is None else self.clock
        stamp = read_stamp(f"{row.cell(last)} {row.cell(self.half_day)}".strip(), under_time_heading=True)
        if stamp is None:
            return None
        day = stamp if self.clock is None else read_stamp(row.cell(self.date), under_time_heading=True)
        # A date written once stands for the later hours under it, but never across midnight.
        if previous and not row.cell(self.date) and (stamp.seconds or 0) > (previous.seconds or 0):
            day = previous
        if day is None or day.day is None:
            return None
        # Spreadsheets leave out the time at midnight.
        return Stamp(day.day, stamp.seconds or 0, self.offset if stamp.offset is None else stamp.offset)


def choose_time_columns(layout: Layout, dialogue: Dialogue) -> TimeColumns:
    headings = layout.headings
    stamps = _stamps_by_column(layout)
    dated = [c for c, found in stamps.items() if any(stamp.day for stamp in found)]
    timed = [c for c, found in stamps.items() if any(stamp.seconds is not None for stamp in found)]
    moving = [c for c in timed if len({stamp.seconds for stamp in stamps[c]}) > 1]
    clocks = [c for c in moving or timed if c not in dated and not ELAPSED.found_in(headings[c])]
    whole = [c for c in moving if c in dated] or ([] if clocks else [c for c in timed if c in dated])
    if not dated or not (whole or clocks):
        raise refusal(_NO_CLOCK)
    absolute = [c for c in whole if stamps[c][0].offset is not None or _UTC.search(fold(headings[c]))]
    column = _choose(dialogue, "date_column", _WHICH_DATE, absolute[:1] or whole or dated, stamps, headings)
    clock = None if whole else _choose(dialogue, "time_column", _WHICH_CLOCK, clocks, stamps, headings)
    after = (column if clock is None else clock) + 1
    half_day = after if all(fold(row.cell(after)) in _HALF_DAYS for row in layout.sample) else None
    stated = [headings[column], "" if clock is None else headings[clock]]
    stated += [line for row in layout.preamble if _ZONE_LINE.search(line := fold(" ".join(row.cells)))]
    return TimeColumns(column, clock, half_day, _stated_offset(stated))


def _stamps_by_column(layout: Layout) -> dict[int, list[Stamp]]:
    columns = {}
    for column, heading in enumerate(layout.headings):
        labelled = any(TIME.found_in(row.cell(column)) for row in layout.preamble[-6:] if not heading)
        timed = labelled or TIME.found_in(heading)
        stamps = [read_stamp(row.cell(column), under_time_heading=timed) for row in layout.sample]
        if sum(map(bool, stamps)) > len(stamps) / 2:
            columns[column] = [stamp for stamp in stamps if stamp]
    return columns


def _choose(
    dialogue: Dialogue,
    key: str,
    text: Text,
    likely: list[int],
    stamps: dict[int, list[Stamp]],
    headings: list[str],
) -> int:
    if all(stamps[column] == stamps[likely[0]] for column in likely):
        return likely[0]
    column = choose_column(dialogue, key, text, {column: headings[column] for column in likely}, likely)
    assert column is not None
    return column


def _stated_offset(texts: list[str]) -> int | None:
    for text in map(fold, texts):
        # Windows names a zone "(UTC+01:00) Paris" in summer too: that is a place, not an offset.
        if (match := _UTC.search(text)) and not re.search(r"\d\) ?[a-z]{3}", text[match.start() :]):
            return parse_offset(match[0])
    return None


def settle_date_order(
    stamps: Sequence[Stamp], first_seen: dict[Day, tuple[int, str]], heading: str, dialogue: Dialogue
) -> str:
    """`first_seen` gives each written date's first row and spelling."""
    doubtful = [day for day in first_seen if len(set(day)) > 1]
    if not doubtful:
        return ORDERS[0]
    readable = {order: sum(day.read(order) is not None for day in doubtful) for order in ORDERS}
    possible = [order for order in ORDERS if readable[order] == max(readable.values())]
    row, written = first_seen[doubtful[0]]
    choices = tuple(Choice(order, _example(order, doubtful[0].read(order))) for order in ORDERS)
    question = Question("date_order", _WHICH_ORDER.format(written=excerpt(written), row=row), choices)
    order = dialogue.ask(question, _evident_order(possible, doubtful, stamps, heading))
    for day in doubtful:
        if day.read(order) is None:
            row, written = first_seen[day]
            raise refusal(_NOT_IN_ORDER.format(written=excerpt(written), order=_ORDER_NAMES[order]), row=row)
    return order


def _example(order: str, day: date | None) -> Text:
    name = _ORDER_NAMES[order]
    read = _NO_SUCH_DAY if day is None else spelt_out(day)
    return Text.same("{name} ({read})").format(name=name, read=read)


def _evident_order(possible: list[str], days: list[Day], stamps: Sequence[Stamp], heading: str) -> str | None:
    if len({tuple(day.read(order) for day in days) for order in possible}) == 1:
        return possible[0]
    continuous = _continuous_orders(possible, stamps)
    hinted = [order for order in possible if _ORDER_HINTS[order].search(fold(heading))]
    evident = continuous or hinted
    return evident[0] if len(evident) == 1 else None


def _continuous_orders(possible: list[str], stamps: Sequence[Stamp]) -> list[str]:
    """The orders in which the log runs on across midnight, or through three days in a row."""
    steps = [abs((b.seconds or 0) - (a.seconds or 0)) for a, b in pairwise(stamps) if a.day == b.day]
    usual = median(steps) if steps else 0
    evidence: Counter[str] = Counter()
    for before, after in pairwise(stamps):
        if before.day is None or after.day is None or before.day == after.day:
            continue
        for order in possible:
            start, end = before.day.read(order), after.day.read(order)
            if start and end and abs((end - start).days) == 1:
                elapsed = (end - start).days * 86_400 + (after.seconds or 0) - (before.seconds or 0)
                evidence[order] += 2 if abs(elapsed) <= max(3 * usual, 3600) else 1
    return [order for order in possible if evidence[order] >= 2]
