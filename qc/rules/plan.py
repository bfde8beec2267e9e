"""What a control plan may ask for under a rulebook. It can only tighten."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from design.problems import InputError, Problem
from design.text import Text
from qc.rules.base import to_float
from qc.rules.context import Bounds, ControlPlan
from qc.rules.parsing import number_problems, validate
from qc.rules.rulebook import READING_QUANTITIES, SERIES_QUANTITIES, Rulebook

ESTIMATORS = {
    "sia166": Text(
        "SIA 166: 0.7 f_hm, then f_hm − k_n·s from eight tests",
        "SIA 166 : 0,7 f_hm, puis f_hm − k_n·s dès huit essais",
    ),
    "simplified": Text("0.7 f_hm, however many tests", "0,7 f_hm, quel que soit le nombre d’essais"),
    "lowest": Text("The lowest test that counts", "Le plus faible des essais comptés"),
}
_NEEDS_REASON = "simplified"
_SHORTEST_INTERVAL = Decimal("0.1")
_LOOSER = Text(
    "A control plan can only tighten: the rulebook’s limit is {limit:g}.",
    "Un plan de contrôle ne peut que durcir : la limite du référentiel est {limit:g}.",
)
_NOT_OFFERED = Text(
    "“{name}” is not offered by this rulebook.", "« {name} » n’est pas proposé par ce référentiel."
)


def plan_options(rulebook: Rulebook) -> dict[str, Any]:
    """`min` and `max` are the loosest that the rulebook allows for any element."""
    return {
        "min_tests": rulebook.series.purposes["substrate"].min_tests,
        "reading_interval_hours": to_float(rulebook.climate.interval_hours),
        "estimators": [
            {"id": name, "label": ESTIMATORS[name].to_json(), "needs_reason": name == _NEEDS_REASON}
            for name in rulebook.series.estimators
        ],
        "optional_checks": [
            {"id": name, "label": label.to_json()} for name, label in rulebook.optional_checks.items()
        ],
        "limits": [
            {
                "quantity": name,
                "label": rulebook.quantities[name].label.to_json(),
                "unit": rulebook.quantities[name].unit,
                "min": to_float(_loosest(rulebook, name, ">")),
                "max": to_float(_loosest(rulebook, name, "<")),
            }
            for name in _limitable(rulebook)
        ],
    }


def parse_plan(data: object, rulebook: Rulebook) -> ControlPlan:
    plan = validate(ControlPlan, data)
    problems = list(_problems(plan, rulebook))
    if problems:
        raise InputError(problems)
    limits = {name: bounds for name, bounds in plan.limits.items() if bounds != Bounds()}
    return plan.model_copy(update={"limits": limits})


def _limitable(rulebook: Rulebook) -> list[str]:
    lines = (line.id for kind in rulebook.kinds for line in (*kind.lines, *kind.as_built))
    names = dict.fromkeys((*READING_QUANTITIES, *SERIES_QUANTITIES, *lines))
    return [name for name in names if rulebook.quantities[name].type == "number" and name != "dew_point"]


def _loosest(rulebook: Rulebook, name: str, side: str) -> Decimal | None:
    limits = [
        limit
        for limit in rulebook.limits_on[name]
        if limit.op[0] == side
        and limit.severity == "fail"
        and "substrate" in (limit.purposes or ("substrate",))
    ]
    # With a limit that holds for some elements only, or gives way to a product's, any bound may tighten.
    if not any(not (limit.when or limit.fallback or limit.plus) for limit in limits):
        return None
    values = [Decimal(limit.value) for limit in limits if limit.value is not None and not limit.plus]
    return (min if side == ">" else max)(values, default=None)


def _problems(plan: ControlPlan, rulebook: Rulebook) -> Iterator[Problem]:
    least = rulebook.series.purposes["substrate"].min_tests
    if plan.min_tests is not None and plan.min_tests < least:
        yield Problem("min_tests", _LOOSER.format(limit=least))
    if plan.reading_interval_hours is not None:
        hours, longest = Decimal(plan.reading_interval_hours), rulebook.climate.interval_hours
        if not _SHORTEST_INTERVAL <= hours <= 1000:
            message = Text(
                "Give a number of hours, from 0.1 to 1000.", "Indiquez un nombre d’heures, de 0,1 à 1000."
            )
            yield Problem("reading_interval_hours", message)
        elif longest and hours > Decimal(longest):
            yield Problem("reading_interval_hours", _LOOSER.format(limit=Decimal(longest)))
    for name in plan.optional_checks:
        if name not in rulebook.optional_checks:
            yield Problem("optional_checks", _NOT_OFFERED.format(name=name))
    if plan.estimator not in rulebook.series.estimators:
        yield Problem("estimator", _NOT_OFFERED.format(name=plan.estimator))
    elif plan.estimator == _NEEDS_REASON and not plan.estimator_reason.strip():
        yield Problem(
            "estimator_reason",
            Text("Say why this estimator is chosen.", "Justifiez le choix de cet estimateur."),
        )
    limitable = _limitable(rulebook)
    for name, bounds in plan.limits.items():
        if name in limitable:
            yield from _bound_problems(name, bounds, rulebook)
        else:
            yield Problem(f"limits.{name}", _NOT_OFFERED.format(name=name))


def _bound_problems(name: str, bounds: Bounds, rulebook: Rulebook) -> Iterator[Problem]:
    for key, typed, side in (("min", bounds.min, ">"), ("max", bounds.max, "<")):
        path, loosest = f"limits.{name}.{key}", _loosest(rulebook, name, side)
        yield from (p for p in number_problems(path, rulebook.quantities[name], typed) if p.code != "confirm")
        if (
            typed
            and loosest is not None
            and (Decimal(typed) < loosest if key == "min" else Decimal(typed) > loosest)
        ):
            yield Problem(path, _LOOSER.format(limit=loosest))
    if bounds.max and name in SERIES_QUANTITIES:
        yield Problem(
            f"limits.{name}.max",
            Text("A strength takes a minimum only.", "Une résistance n’admet qu’un minimum."),
        )
    elif bounds.min and bounds.max and Decimal(bounds.min) > Decimal(bounds.max):
        yield Problem(
            f"limits.{name}.max", Text("The maximum is below the minimum.", "Le maximum est sous le minimum.")
        )
