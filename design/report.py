"""What a calculation gives: checks with their working, and all that the reader must know to trust them."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from design.section import State
from design.text import Text
from design.verdict import Verdict, gravity, worst

ENGINE_VERSION = "1"

PLACEHOLDER = re.compile(r"\{([^{}]+)\}")
RECALLED = Text(
    "(r): inferred from the units or from memory; the original was not consulted.",
    "(r) : déduit des unités ou cité de mémoire ; l'original n'a pas été consulté.",
)
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def figure(value: float) -> str:
    """Four significant digits, and never an exponent."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}".replace("inf", "∞")
    digits = f"{value:.{max(0, 3 - math.floor(math.log10(abs(value))))}f}"
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _with_decimal_commas(mathematics: str) -> dict[str, str]:
    return {"en": mathematics, "fr": _DECIMAL_POINT.sub(",", mathematics.replace(", ", " ; "))}


@lru_cache(maxsize=2048)
def _in_symbols(formula: str) -> Mapping[str, str]:
    return _with_decimal_commas(PLACEHOLDER.sub(r"\1", formula))


def _words(text: Text | None) -> dict[str, str] | None:
    return text.to_json() if text else None


@dataclass(frozen=True, slots=True)
class Reading:
    """How a misprint or a gap in a source is read."""

    clause: str
    text: Text
    recalled: bool = False
    """Marked (r), which `RECALLED` explains."""

    def to_json(self) -> dict[str, Any]:
        return {"clause": self.clause, "text": self.text.to_json(), "recalled": self.recalled}


@dataclass(slots=True)
class Step:
    symbol: str
    value: float
    unit: str
    clause: str
    formula: str
    """With its inputs in braces: `{f_hd} / 8`."""
    inputs: Mapping[str, float]
    note: Text | None = None
    reading: Reading | None = None

    def to_json(self) -> dict[str, Any]:
        numbers = PLACEHOLDER.sub(self._number, self.formula) if self.inputs else ""
        return {
            "symbol": self.symbol,
            "clause": self.clause,
            "formula": dict(_in_symbols(self.formula)),
            "numbers": _with_decimal_commas(numbers),
            "value": finite(self.value),
            "unit": self.unit,
            "note": _words(self.note),
            "reading": self.reading.to_json() if self.reading else None,
        }

    def _number(self, placeholder: re.Match[str]) -> str:
        value = self.inputs[placeholder[1]]
        return f"({figure(value)})" if value < 0 else figure(value)


@dataclass(frozen=True, slots=True)
class Check:
    id: str
    title: Text
    clause: str
    verdict: Verdict
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    depends_on_bond: bool = False
    working: tuple[Step, ...] = ()
    note: Text | None = None

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.capacity is None or self.capacity <= 0:
            return None
        return finite(self.demand / self.capacity)

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title.to_json(),
            "clause": self.clause,
            "demand": finite(self.demand),
            "capacity": finite(self.capacity),
            "unit": self.unit,
            "utilisation": self.utilisation,
            "verdict": self.verdict.value,
            "depends_on_bond": self.depends_on_bond,
            "note": _words(self.note),
            "working": [step.to_json() for step in self.working],
        }


@dataclass(frozen=True, slots=True)
class NotChecked:
    id: str
    title: Text
    clause: str
    reason: Text
    depends_on_bond: bool

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title.to_json(),
            "clause": self.clause,
            "reason": self.reason.to_json(),
            "depends_on_bond": self.depends_on_bond,
        }


@dataclass(frozen=True, slots=True)
class Default:
    key: str
    value: float | str
    unit: str = ""
    note: Text | None = None

    def to_json(self) -> dict[str, Any]:
        value = self.value if isinstance(self.value, str) else finite(self.value)
        return {"key": self.key, "value": value, "unit": self.unit, "note": _words(self.note)}


@dataclass(frozen=True, slots=True)
class Bond:
    """The bond strengths that a calculation used."""

    f_hm: float | None
    f_hk: float | None
    measured: bool = False

    def to_json(self) -> dict[str, Any]:
        return {"f_hm": self.f_hm, "f_hk": self.f_hk, "origin": "measured" if self.measured else "assumed"}


@dataclass(frozen=True, slots=True)
class Report:
    method: str
    substrate: Bond
    checks: tuple[Check, ...]
    values: Mapping[str, float] = field(default_factory=dict)
    warnings: tuple[Text, ...] = ()
    defaults: tuple[Default, ...] = ()
    readings: tuple[Reading, ...] = ()
    not_checked: tuple[NotChecked, ...] = ()
    state: State | None = None
    """The strengthened section at its ultimate state, for drawings."""

    @property
    def verdict(self) -> Verdict:
        gaps = [Verdict.INCOMPLETE for skipped in self.not_checked if skipped.depends_on_bond]
        return worst([*(check.verdict for check in self.checks), *gaps])

    @property
    def governing(self) -> Check | None:
        """The worst verdict, then the highest utilisation."""
        return max(
            self.checks, key=lambda check: (gravity(check.verdict), check.utilisation or 0), default=None
        )

    def find(self, check_id: str) -> Check | None:
        return next((check for check in self.checks if check.id == check_id), None)

    def __getitem__(self, check_id: str) -> Check:
        if found := self.find(check_id):
            return found
        raise KeyError(check_id)

    def to_json(self) -> dict[str, Any]:
        governing = self.governing
        return {
            "engine": ENGINE_VERSION,
            "method": self.method,
            "verdict": self.verdict.value,
            "governing": governing.id if governing else None,
            "substrate": self.substrate.to_json(),
            "checks": [check.to_json() for check in self.checks],
            "values": {name: finite(value) for name, value in self.values.items()},
            "warnings": [warning.to_json() for warning in self.warnings],
            "defaults": [default.to_json() for default in self.defaults],
            "readings": [reading.to_json() for reading in self.readings],
            "not_checked": [skipped.to_json() for skipped in self.not_checked],
        }
