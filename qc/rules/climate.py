"""Dew point, and the judging of climate readings."""

import math
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime
from decimal import ROUND_FLOOR, Decimal

from design.text import Text
from design.verdict import Verdict, worst
from qc.rules.base import holds, to_float
from qc.rules.content import Reading
from qc.rules.library import get_rulebook
from qc.rules.limits import Rule, Scope
from qc.rules.results import Finding, Notice, ReadingResult
from qc.rules.rulebook import MARGINS, READING_FIELDS, READING_QUANTITIES, ClimateRules, Kind

Values = dict[str, Decimal]
_TENTH = Decimal("0.1")


def dew_point(air: float, rh: float, rules: ClimateRules | None = None) -> float:
    """Magnus's formula over water, in °C."""
    rules = rules or get_rulebook("sia166").climate
    gamma = math.log(rh / 100) + rules.magnus_a * air / (rules.magnus_b + air)
    return rules.magnus_b * gamma / (rules.magnus_a - gamma)


def needed_quantities(scope: Scope, kind: Kind) -> set[str]:
    """What the control plan limits is needed too; the products' temperatures only while bonding."""
    planned = {MARGINS.get(name, name) for name in scope.plan.limits if name in READING_QUANTITIES}
    if kind.stage != "application":
        planned -= {"resin", "reinforcement"}
    fields = {*scope.rulebook.climate.needs, *kind.needs, *planned}
    return fields | {margin for margin, temperature in MARGINS.items() if temperature in fields}


def climate_rules(scope: Scope) -> list[list[Rule]]:
    return [group for quantity in READING_QUANTITIES for group in scope.rules(quantity)]


def judge_readings(
    scope: Scope, readings: Sequence[tuple[datetime, Reading]], needed: Collection[str]
) -> tuple[list[Finding | Notice | None], list[ReadingResult]]:
    """One finding for each rule, on its worst reading; and each reading's own verdict."""
    groups = climate_rules(scope)
    values = [_values(reading, scope.rulebook.climate) for _, reading in readings]
    findings = [_judge_rule(scope, group, values or [{}], needed) for group in groups]
    floor = [Verdict.INCOMPLETE] if scope.uncovered() else []
    results = []
    for (time, _), row in zip(readings, values, strict=True):
        verdicts = {
            rule.name: rule.verdict(row.get(rule.quantity), required=rule.quantity in needed)
            for rule, *_ in groups
        }
        numbers = {name: to_float(row.get(name)) for name in ("dew_point", "margin", "air", "rh", "surface")}
        failed = tuple(f"climate.{name}" for name, verdict in verdicts.items() if verdict == Verdict.FAIL)
        results.append(
            ReadingResult(time=time, verdict=worst([*verdicts.values(), *floor]), failed=failed, **numbers)
        )
    return [*findings, *_notices(scope, groups, values)], results


def _values(reading: Reading, rules: ClimateRules) -> Values:
    values = {
        name: Decimal(typed) for name in READING_FIELDS if (typed := getattr(reading, name)) is not None
    }
    shown = values.pop("dew_point", None)
    if "air" not in values or values.get("rh", 0) <= 0:
        return values
    computed = Decimal(dew_point(float(values["air"]), float(values["rh"]), rules))
    values["dew_point"] = computed if shown is None else max(computed, shown)
    if shown is not None:
        values["dew_point_gap"] = abs(shown - computed)
    for margin, temperature in MARGINS.items():
        if temperature in values:
            values[margin] = values[temperature] - values["dew_point"]
    return values


def _judge_rule(
    scope: Scope, group: list[Rule], rows: list[Values], needed: Collection[str]
) -> Finding | Notice | None:
    rule = group[0]
    name, required = rule.quantity, rule.quantity in needed
    broken = [index for index, row in enumerate(rows) if name in row and rule.broken_by(row[name])]
    missing = [index for index, row in enumerate(rows) if name not in row]
    paths = [f"readings.{index}" for index in broken or missing]
    if len(missing) == len(rows) or (missing and required and not broken and rule.severity != "warning"):
        return scope.judge("climate", group, None, required=required, paths=paths)
    extreme = min if rule.is_minimum else max
    row = extreme((row for row in rows if name in row), key=lambda row: row[name])
    target = _warm_to(rule, row["dew_point"]) if name in MARGINS and broken else None
    return scope.judge("climate", group, row[name], required=required, paths=paths, target=target)


def _warm_to(rule: Rule, dew: Decimal) -> Decimal | None:
    """The first tenth of a degree that gives the margin."""
    if rule.limit is None:
        return None
    target = (dew + rule.limit).quantize(_TENTH, ROUND_FLOOR)
    while rule.is_minimum and not holds(target - dew, rule.op, rule.limit):
        target += _TENTH
    return target


def _notices(scope: Scope, groups: list[list[Rule]], rows: list[Values]) -> Iterator[Notice]:
    gap = scope.rulebook.climate.dew_point_gap
    differing = [
        i for i, row in enumerate(rows) if holds(row.get("dew_point_gap", Decimal(0)), ">", Decimal(gap))
    ]
    if differing:
        message = Text(
            "The instrument’s dew point is more than {gap:g} K from the computed one; the higher was used. "
            "Check the instrument and the figures.",
            "Le point de rosée de l’appareil s’écarte de plus de {gap:g} K du calcul ; "
            "le plus haut est retenu. Vérifier l’appareil et la saisie.",
        ).format(gap=gap)
        paths = tuple(f"readings.{index}" for index in differing)
        yield Notice(id="climate.dew_point_gap", topic="climate", message=message, paths=paths)
    assumed = [rule for rule, *_ in groups if rule.severity == "incomplete"]
    if assumed and rows:
        message = Text(
            "The adhesive’s own temperature range is not known, so a usual one for epoxies stands in.",
            "La plage de température de la colle n’est pas connue : une plage usuelle en tient lieu.",
        )
        yield Notice(
            id="climate.adhesive_unknown", topic="climate", message=message, clause=assumed[0].clause
        )
