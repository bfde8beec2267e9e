"""The bond strengths for which a design holds. Better concrete can fail, so this is no threshold."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import groupby, pairwise
from typing import Any

from design.case import Case
from design.engine import CHARACTERISTIC_SHARE, bond_used, check
from design.measurements import Measurements
from design.report import ENGINE_VERSION, Report
from design.section import SolverError
from design.text import Text
from design.verdict import Verdict

# In kPa, so that the ends of a range are whole numbers that were themselves checked.
_SCAN = (100, 400, 700, 1000, 1250, 1500, 1750, 2000, 2300, 2600, 3000, 3500, 4000, 5000, 6500, 8000)


@dataclass(frozen=True, slots=True)
class Interval:
    """Of f_hk, ends included. An end is None where the design still holds at the end of the search."""

    low: float | None
    high: float | None
    fails_below: tuple[str, ...] = ()
    fails_above: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class PassingRange:
    intervals: tuple[Interval, ...]
    share: float
    """f_hk over f_hm along the search: the measured one, else 0.7."""
    complete: bool
    """False when some checks could not run, so that the range only speaks for the others."""
    always_failing: tuple[str, ...] = ()
    uses_mean: bool = True
    """False when only f_hk counts, so that the range holds whatever its share of the mean."""

    def __contains__(self, f_hk: float) -> bool:
        return any((part.low or -math.inf) <= f_hk <= (part.high or math.inf) for part in self.intervals)

    @property
    def required_f_hk(self) -> float | None:
        return self.intervals[0].low if self.intervals else None

    @property
    def required_mean(self) -> float | None:
        return self._mean(self.required_f_hk, upwards=True)

    @property
    def summary(self) -> Text:
        if not self.intervals:
            return Text(
                "No bond strength makes this design hold.", "Aucune valeur d'adhérence ne suffit à ce projet."
            )
        parts = [_in_words(part) for part in self.intervals]
        spans = Text(", or ".join(part.en for part in parts), ", ou ".join(part.fr for part in parts))
        subject = (
            Text("The design holds", "Le projet tient")
            if self.complete
            else Text("The checks that could run hold", "Les vérifications effectuées tiennent")
        )
        mean = Text(
            " The site must reach a mean of {mean:.2f} MPa.",
            " Le chantier doit atteindre une moyenne de {mean:.2f} MPa.",
        )
        ending = mean.format(mean=self.required_mean) if self.required_mean else ""
        return Text.same("{subject} {spans}.{ending}").format(subject=subject, spans=spans, ending=ending)

    def to_json(self) -> dict[str, Any]:
        return {
            "engine": ENGINE_VERSION,
            "intervals": [
                {
                    "low": part.low,
                    "high": part.high,
                    "mean_low": self._mean(part.low, upwards=True),
                    "mean_high": self._mean(part.high, upwards=False),
                    "fails_below": list(part.fails_below),
                    "fails_above": list(part.fails_above),
                }
                for part in self.intervals
            ],
            "required_f_hk": self.required_f_hk,
            "required_mean": self.required_mean,
            "share": self.share,
            "searched": [_SCAN[0] / 1000, _SCAN[-1] / 1000],
            "uses_mean": self.uses_mean,
            "complete": self.complete,
            "always_failing": list(self.always_failing),
            "summary": self.summary.to_json(),
        }

    def _mean(self, f_hk: float | None, upwards: bool) -> float | None:
        if f_hk is None:
            return None
        hundredths = round(100 * f_hk / self.share, 6)
        return (math.ceil(hundredths) if upwards else math.floor(hundredths)) / 100


def passing_range(case: Case, measurements: Measurements | None = None) -> PassingRange:
    measured = measurements or Measurements()
    verdicts: set[Verdict] = set()

    strongest = check_at(case, measured, _SCAN[-1] / 1000)

    @cache
    def failures(kilopascals: int) -> frozenset[str]:
        report = check_at(case, measured, kilopascals / 1000)
        if report is None:
            return frozenset({"solver"})
        verdicts.add(report.verdict)
        return obstacles(case, report, strongest)

    def between(low: int, high: int) -> list[int]:
        """Look closer unless one check fails at both ends: a narrow window may lie between."""
        if high - low < 2 or failures(low) == failures(high) or failures(low) & failures(high):
            return []
        middle = (low + high) // 2
        return [*between(low, middle), middle, *between(middle, high)]

    own = round(1000 * (bond_used(case, measured).f_hk or 0))
    scan = sorted({*_SCAN, min(max(own, _SCAN[0]), _SCAN[-1])})
    points = sorted({*scan, *(point for pair in pairwise(scan) for point in between(*pair))})
    intervals = []
    for fails, group in groupby(points, key=lambda point: bool(failures(point))):
        if not fails:
            run = list(group)
            below = failures(run[0] - 1) if run[0] > points[0] else frozenset()
            above = failures(run[-1] + 1) if run[-1] < points[-1] else frozenset()
            ends = (run[0] / 1000 if below else None, run[-1] / 1000 if above else None)
            intervals.append(Interval(*ends, tuple(sorted(below)), tuple(sorted(above))))
    always = tuple(sorted(frozenset.intersection(*map(failures, points))))
    return PassingRange(
        tuple(intervals),
        share_of(measured),
        Verdict.INCOMPLETE not in verdicts or Verdict.PASS in verdicts,
        always,
        _uses_mean(case, measured),
    )


def _uses_mean(case: Case, measured: Measurements) -> bool:
    """Tried on weak concrete too, since a method may cap the mean that it takes."""

    def outcome(f_hk: float, f_hm: float) -> list[object]:
        report = check(case, measured.model_copy(update={"f_hk": f_hk, "f_hm": f_hm}))
        return [(result.id, result.verdict, result.demand, result.capacity) for result in report.checks]

    try:
        moves = any(outcome(f_hk, f_hk) != outcome(f_hk, 2 * f_hk) for f_hk in (0.7, 2.0))
    except SolverError:
        return True
    return moves or bool(case.checked_elsewhere)


def share_of(measured: Measurements) -> float:
    if measured.f_hm and measured.f_hk and 0 < measured.f_hk <= measured.f_hm:
        return measured.f_hk / measured.f_hm
    return CHARACTERISTIC_SHARE


def check_at(case: Case, measured: Measurements, f_hk: float) -> Report | None:
    """The case with another bond strength, the mean moving with it. None if it cannot be computed."""
    try:
        return check(case, measured.model_copy(update={"f_hk": f_hk, "f_hm": f_hk / share_of(measured)}))
    except SolverError:
        return None


def obstacles(case: Case, report: Report, strongest: Report | None) -> frozenset[str]:
    """The checks that fail, those that the site has put in doubt, and those that a better bond settles."""
    settled = (one.id for one in (strongest.checks if strongest else ()) if one.verdict is Verdict.PASS)
    doubtful = (*case.checked_elsewhere, "as_built", *settled)
    return frozenset(
        result.id
        for result in report.checks
        if result.verdict is Verdict.FAIL or (result.verdict is Verdict.INCOMPLETE and result.id in doubtful)
    )


def _in_words(part: Interval) -> Text:
    if part.low and part.high:
        words = Text("for f_hk from {low:g} to {high:g} MPa", "pour f_hk de {low:g} à {high:g} MPa")
    elif part.low:
        words = Text("for f_hk ≥ {low:g} MPa", "pour f_hk ≥ {low:g} MPa")
    elif part.high:
        words = Text("for f_hk ≤ {high:g} MPa", "pour f_hk ≤ {high:g} MPa")
    else:
        words = Text("whatever the bond strength", "quelle que soit l'adhérence")
    return words.format(low=part.low, high=part.high)
