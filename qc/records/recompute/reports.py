"""Compares a recorded design report with today's. An erratum excuses a difference, never a contradiction."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import prod

from design.problems import InputError
from design.verdict import Verdict, gravity, worst
from qc.records.payload import Calculation, Json
from qc.records.recompute.ledger import Difference, Ledger, brief, flatters, paired, same, unequal
from qc.releases import Change, Erratum, Release, errata_of
from qc.releases.register import matches

_NO_REPORT: Json = {"checks": [], "not_checked": [], "values": {}}
_FIGURES: tuple[Change, ...] = ("demand", "capacity")


class ReportComparison:
    def __init__(self, ledger: Ledger, release: Release, place: str, calculation: Calculation) -> None:
        self.ledger, self.release, self.place = ledger, release, place
        self.recorded, self.method = calculation.report, str(calculation.case.get("method"))
        errata = errata_of(release.version)
        self.errata = [each for each in errata if matches(self.method, each.methods)]
        ledger.touch(each for each in errata if set(each.products) & calculation.products)

    def refused(self, refusal: InputError) -> None:
        """Today's engine will not take the case, so the report can only be held to itself."""
        if self.recorded is None:
            return
        for problem in refusal.problems:
            difference = Difference(
                self.place, self.recorded["verdict"], f"refused: {problem.describe('en')}"
            )
            self.ledger.settle(
                difference, [each for each in self.errata if matches(problem.path, each.refused)]
            )
        for check in self.recorded["checks"]:
            self._follows_from_its_figures(check)
        self.ledger.coverage.explained += len(self.recorded["checks"])
        self._follows_from_its_checks(self.recorded, blocking={})

    def against(self, fresh: Json | None) -> None:
        old, new = self.recorded or _NO_REPORT, fresh or _NO_REPORT
        for name, recorded, today in paired(old["checks"], new["checks"]):
            self._check(name, recorded, today)
        blocking = {
            name: self._gap(name, recorded, today)
            for name, recorded, today in paired(old["not_checked"], new["not_checked"])
        }
        self._values(old["values"], new["values"])
        if self.recorded and fresh:
            for found in unequal("substrate", old["substrate"], new["substrate"], None):
                excuses = [each for each in self.errata if matches(found.place, each.values)]
                self.ledger.settle(replace(found, place=f"{self.place}.{found.place}"), excuses)
        if self.recorded:
            self._follows_from_its_checks(self.recorded, blocking)

    def _check(self, name: str, recorded: Json | None, fresh: Json | None) -> None:
        place, coverage = f"{self.place}.checks.{name}", self.ledger.coverage
        if recorded is None and self.release.predates_check(name):
            coverage.added += 1
            return
        self.ledger.touch(each for each in self.errata if matches(name, each.checks))
        # An erratum that calls the old result safe cannot excuse one that was too good.
        errata = [each for each in self.errata if each.unsafe or not flatters(recorded, fresh)]
        if recorded is None or fresh is None:
            excuses = _reaching(errata, name, "removed" if recorded else "added")
            self.ledger.settle(Difference(place, brief(recorded), brief(fresh)), excuses)
        elif changed := [key for key in (*_FIGURES, "verdict") if not same(recorded[key], fresh[key])]:
            for key in changed:
                excuses = _reaching(errata, name, "verdict") if key == "verdict" else []
                for figure in {key} & {*_FIGURES} or {*changed} & {*_FIGURES}:
                    excuses += _moving(errata, name, figure, recorded[figure], fresh[figure])
                self.ledger.settle(Difference(f"{place}.{key}", recorded[key], fresh[key]), excuses)
        else:
            self.ledger.require(f"{place}.utilisation", recorded["utilisation"], fresh["utilisation"])
            self._as_printed(place, recorded, fresh)
            coverage.compared += 1
            return
        coverage.explained += 1
        if recorded:
            self._follows_from_its_figures(recorded)

    def _as_printed(self, place: str, recorded: Json, fresh: Json) -> None:
        """A correction may move a step and leave the result, and a later release may name other steps."""
        found = list(unequal(place, recorded, fresh, ("unit",)))
        steps = defaultdict(list)
        for step in fresh["working"]:
            steps[step["symbol"]].append(step["value"])
        for step in recorded.get("working", ()):
            values = steps.get(step["symbol"], [step["value"]])
            if not any(same(step["value"], value) for value in values):
                found.append(Difference(f"{place}.working.{step['symbol']}", step["value"], values[0]))
        for difference in found:
            self.ledger.settle(difference, self.errata)

    def _gap(self, name: str, recorded: Json | None, fresh: Json | None) -> bool | None:
        """Returns whether it kept the case from passing, or None when that cannot be known."""
        place = f"{self.place}.not_checked.{name}"
        if recorded is None and self.release.predates_check(name):
            self.ledger.coverage.added += 1
            return None
        if recorded is None or fresh is None:
            # A check that was listed as not made may be made now, and the reverse.
            excuses = [e for how in ("gap", "added", "removed") for e in _reaching(self.errata, name, how)]
            blocks = fresh is not None and fresh["depends_on_bond"]
            excuses = [each for each in excuses if each.unsafe or not blocks]
            self.ledger.settle(Difference(place, brief(recorded), brief(fresh)), excuses)
            self.ledger.coverage.explained += 1
            return None
        today, excuses = bool(fresh["depends_on_bond"]), _reaching(self.errata, name, "verdict")
        excuses = [each for each in excuses if each.unsafe or not today]
        if recorded.get("depends_on_bond", today) != today:
            self.ledger.settle(Difference(f"{place}.depends_on_bond", not today, today), excuses)
        self.ledger.touch(excuses)
        return None if excuses else today

    def _values(self, recorded: Json, fresh: Json) -> None:
        for name in {**recorded, **fresh} if self.release.is_running else recorded:
            if not same(recorded.get(name), fresh.get(name)):
                difference = Difference(f"{self.place}.values.{name}", recorded.get(name), fresh.get(name))
                self.ledger.settle(difference, [each for each in self.errata if matches(name, each.values)])

    def _follows_from_its_figures(self, check: Json) -> None:
        place, demand, capacity = f"{self.place}.checks.{check['id']}", check["demand"], check["capacity"]
        has_figures = demand is not None and capacity is not None
        ratio = demand / capacity if has_figures and capacity > 0 else None
        self.ledger.require(f"{place}.utilisation", check["utilisation"], ratio)
        if has_figures and not same(demand, capacity):
            self.ledger.require(f"{place}.verdict", check["verdict"], "pass" if demand < capacity else "fail")

    def _follows_from_its_checks(self, report: Json, blocking: dict[str, bool | None]) -> None:
        checks, require = report["checks"], self.ledger.require
        require(f"{self.place}.method", report["method"], self.method)
        require(f"{self.place}.engine", report["engine"], self.release.engine)
        # The records of 1.0.0 do not say which of their gaps kept them from passing.
        gaps = [gap.get("depends_on_bond", blocking.get(gap["id"])) for gap in report["not_checked"]]
        possible = [
            worst([*(check["verdict"] for check in checks), *[Verdict.INCOMPLETE] * blocked])
            for blocked in (any(gaps), any(gap is not False for gap in gaps))
        ]
        if report["verdict"] not in possible:
            require(f"{self.place}.verdict", report["verdict"], possible[0].value)
        gravest = max(map(_gravity, checks), default=(0, 0))
        tied = [check["id"] for check in checks if all(map(same, _gravity(check), gravest))]
        if report["governing"] not in (tied or [None]):
            require(f"{self.place}.governing", report["governing"], tied[0] if tied else None)


def _gravity(check: Json) -> tuple[int, float]:
    return gravity(check["verdict"]), check["utilisation"] or 0


def _reaching(errata: Sequence[Erratum], check: str, change: str) -> list[Erratum]:
    return [each for each in errata if change in each.changes and matches(check, each.checks)]


def _moving(
    errata: Sequence[Erratum], check: str, figure: str, old: float | None, new: float | None
) -> list[Erratum]:
    """Those that can have made this demand or capacity `old`. Two corrections of one figure compound."""
    reaching = _reaching(errata, check, figure)
    if old is None or new is None:
        return [each for each in reaching if "verdict" in each.changes]
    if old > new if figure == "capacity" else old < new:
        reaching = reaching if any(each.unsafe for each in reaching) else []
    if any(each.ratio is None for each in reaching):
        return reaching
    least = prod(min(1, each.ratio[0]) for each in reaching if each.ratio)
    most = prod(max(1, each.ratio[1]) for each in reaching if each.ratio)
    if len(reaching) == 1 and reaching[0].ratio:
        least, most = reaching[0].ratio
    low, high = sorted((new * least, new * most))
    return reaching if low <= old <= high or same(old, low) or same(old, high) else []
