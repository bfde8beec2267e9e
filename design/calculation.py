"""The sheet on which a method writes its working as it computes."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from design.case import Case
from design.measurements import Measurements
from design.report import PLACEHOLDER, Bond, Check, Default, NotChecked, Reading, Report, Step
from design.section import SolverError, State
from design.text import Text
from design.verdict import Verdict

Value = TypeVar("Value", bound=float | str)


class Rule(NamedTuple):
    """What a check is, whether or not it can run."""

    id: str
    title: Text
    clause: str
    bond: bool = False
    """Whether it depends on the bond strength."""


@dataclass
class Calculation:
    designed: Case
    """The case before any measurement was put into it."""
    measured: Measurements
    assumed: Bond
    bond: Bond
    state: State | None = None
    checks: list[Check] = field(default_factory=list)
    values: dict[str, float] = field(default_factory=dict)
    not_checked: list[NotChecked] = field(default_factory=list)
    _warnings: dict[Text, None] = field(default_factory=dict)
    _readings: dict[Reading, None] = field(default_factory=dict)
    _defaults: dict[str, Default] = field(default_factory=dict)
    _steps: list[Step] = field(default_factory=list)
    _sources: list[list[int]] = field(default_factory=list)
    _latest: dict[str, int] = field(default_factory=dict)
    _first_pending: int = 0

    @property
    def f_hm(self) -> float:
        assert self.bond.f_hm is not None, "only concrete has a default bond strength"
        return self.bond.f_hm

    @property
    def f_hk(self) -> float:
        assert self.bond.f_hk is not None, "only concrete has a default bond strength"
        return self.bond.f_hk

    def step(
        self,
        symbol: str,
        value: float,
        unit: str = "",
        clause: str = "",
        formula: str = "",
        /,
        *,
        note: Text | None = None,
        reading: Reading | None = None,
        **inputs: float,
    ) -> float:
        """Write one line of the next check's working, and give its value back.

        A `{name}` in the formula is a keyword given here, or else the symbol of an earlier step.
        """
        if math.isnan(value):
            raise SolverError(Text("{s} is not a number", "{s} n'est pas un nombre").format(s=symbol))
        sources = []
        for name in PLACEHOLDER.findall(formula):
            earlier = self._latest.get(name)
            if name not in inputs:
                inputs[name] = self._steps[self._latest[name]].value
            if earlier is not None and self._steps[earlier].value == inputs[name]:
                sources.append(earlier)
        if reading:
            self.read(reading)
        self._latest[symbol] = len(self._steps)
        self._steps.append(Step(symbol, value, unit, clause, formula, inputs, note, reading))
        self._sources.append(sources)
        return value

    def publish(self, *symbols: str, **values: float) -> None:
        """Put earlier steps, or other numbers, into the report's `values`."""
        self.values.update({symbol: self._steps[self._latest[symbol]].value for symbol in symbols}, **values)

    def check(
        self,
        rule: Rule,
        demand: float,
        capacity: float,
        unit: str,
        *,
        strict: bool = False,
        note: Text | None = None,
    ) -> bool:
        """Pass when demand ≤ capacity. For a minimum, the demand is the value required."""
        if math.isnan(demand) or math.isnan(capacity):
            raise SolverError(Text("{s} gave no number", "{s} n'a pas donné de nombre").format(s=rule.id))
        # Typed values that are equal must not differ by the rounding of a product such as 3 × 0.7.
        equal = math.isfinite(demand) and math.isclose(demand, capacity, rel_tol=1e-12)
        holds = not strict if equal else demand < capacity
        self._close(rule, Verdict.PASS if holds else Verdict.FAIL, note, demand, capacity, unit)
        return holds

    def conclude(self, rule: Rule, verdict: Verdict | bool, note: Text | None = None) -> None:
        """A check with no figures: a condition, one that does not apply, or one that cannot be decided."""
        if isinstance(verdict, bool):
            verdict = Verdict.PASS if verdict else Verdict.FAIL
        self._close(rule, verdict, note)

    def skip(self, rule: Rule, reason: Text) -> None:
        """List a check as not made. If it depends on the bond, the case is at best incomplete."""
        self.not_checked.append(NotChecked(rule.id, rule.title, rule.clause, reason, rule.bond))

    def outside(self, clause: str, reason: Text) -> None:
        """The case is outside the method's field of use, so it cannot pass."""
        earlier = sum(check.id.startswith("field_of_use") for check in self.checks)
        name = f"field_of_use_{earlier + 1}" if earlier else "field_of_use"
        self.checks.append(
            Check(name, Text("Field of use", "Domaine d'emploi"), clause, Verdict.FAIL, note=reason)
        )

    def warn(self, warning: Text) -> None:
        self._warnings[warning] = None

    def read(self, reading: Reading) -> None:
        self._readings[reading] = None

    def default(
        self, key: str, given: Value | None, value: Value, unit: str = "", note: Text | None = None
    ) -> Value:
        """`given`, or else `value`, which the report then lists as a default that it used."""
        if given is not None:
            return given
        self._defaults[key] = Default(key, value, unit, note)
        return value

    def drop_pending_steps(self) -> None:
        """Keep the steps written since the last check out of the next one, unless it names them."""
        self._first_pending = len(self._steps)

    def report(self) -> Report:
        return Report(
            method=self.designed.method,
            substrate=self.bond,
            checks=tuple(self.checks),
            values=self.values,
            warnings=tuple(self._warnings),
            defaults=tuple(self._defaults.values()),
            readings=tuple(self._readings),
            not_checked=tuple(self.not_checked),
            state=self.state,
        )

    def _close(
        self,
        rule: Rule,
        verdict: Verdict,
        note: Text | None,
        demand: float | None = None,
        capacity: float | None = None,
        unit: str = "",
    ) -> None:
        working = self._take_working()
        self.checks.append(
            Check(rule.id, rule.title, rule.clause, verdict, demand, capacity, unit, rule.bond, working, note)
        )

    def _take_working(self) -> tuple[Step, ...]:
        """The steps since the last check, with the earlier ones that they rest on."""
        waiting = list(range(self._first_pending, len(self._steps)))
        self.drop_pending_steps()
        needed: set[int] = set()
        while waiting:
            index = waiting.pop()
            if index not in needed:
                needed.add(index)
                waiting += self._sources[index]
        return tuple(self._steps[index] for index in sorted(needed))
