"""A sheet as JSON: its fields and their resolved limits, from which a browser draws it and judges it."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

from qc.rules.base import MAX_NAME, MAX_PROSE, TOLERANCE, to_float
from qc.rules.certificates import demands_training
from qc.rules.climate import climate_rules, needed_quantities
from qc.rules.clock import NEAR_BONDING
from qc.rules.content import Failure
from qc.rules.context import CLOCK_TOLERANCE, ControlPlan, ElementFacts
from qc.rules.cure import cure_hours, reading_interval
from qc.rules.limits import Rule, Scope, product_rules
from qc.rules.lines import MEASURED_DIMENSION, is_required
from qc.rules.parsing import PERCENT_SLACK
from qc.rules.products import known_products, offered_products
from qc.rules.results import Topic
from qc.rules.rulebook import MARGINS, READING_FIELDS, SERIES_QUANTITIES, TEST_FIELDS, Kind, Line, Rulebook
from qc.rules.series import min_tests, planned_estimator
from qc.rules.sheet import obstacles
from qc.rules.statistics import grubbs_critical
from qc.rules.usage import BINDERS

Json = dict[str, Any]
_GRUBBS_UP_TO = 40


def sheet_form(
    rulebook: Rulebook, kind: Kind | str, elements: Sequence[ElementFacts], plan: ControlPlan | None = None
) -> Json:
    """It names no element, so elements that are alike share one form."""
    kind = rulebook.kind(kind) if isinstance(kind, str) else kind
    scope = Scope(rulebook, elements, plan or ControlPlan())
    built = _lines(scope, "as_built", kind.as_built)
    return {
        "format": 1,
        "rulebook": rulebook.id,
        "rulebook_version": rulebook.version,
        "kind": kind.id,
        "stage": kind.stage,
        "title": kind.title.to_json(),
        "clause": rulebook.cite(kind.clause),
        "tolerance": float(TOLERANCE),
        "max_length": {"name": MAX_NAME, "prose": MAX_PROSE},
        "cure_hours": max(cure_hours(rulebook, element) for element in scope.elements),
        "times": {
            "tolerance_minutes": CLOCK_TOLERANCE / timedelta(minutes=1),
            "near_bonding_hours": NEAR_BONDING / timedelta(hours=1),
        },
        "certificates": {
            "instruments": "instruments" in scope.plan.optional_checks,
            "training": demands_training(scope, kind),
        },
        "obstacles": [
            finding.model_dump(mode="json", include={"id", "label", "action", "clause"})
            for finding in obstacles(scope, kind)
        ],
        "lines": _lines(scope, "line", kind.lines),
        "readings": _readings(scope, kind) if kind.readings else None,
        "series": _series(scope, kind) if kind.purposes else None,
        "batches": _batches(scope, kind) if kind.batches else None,
        "as_built": {"fields": built} if built else None,
    }


def _field(scope: Scope, name: str, clause: str, *, required: bool) -> Json:
    quantity = scope.rulebook.quantities[name]
    return {
        "id": name,
        "label": quantity.label.to_json(),
        "type": quantity.type,
        "unit": quantity.unit,
        "clause": scope.rulebook.cite(clause),
        "required": required,
        "whole": quantity.whole,
        "only_if": None,
        "possible": list(quantity.possible) if quantity.possible else None,
        "plausible": list(quantity.plausible) if quantity.plausible else None,
        "checks": [],
    }


def _check(scope: Scope, topic: Topic, rule: Rule, *, required: bool) -> Json:
    quantity = scope.rulebook.quantities[rule.quantity]
    return {
        "id": f"{topic}.{rule.name}",
        "quantity": rule.quantity,
        "label": quantity.label.to_json(),
        "unit": quantity.unit,
        "op": rule.op,
        "limit": to_float(rule.limit),
        "clause": rule.clause,
        "severity": rule.severity,
        "required": required and rule.severity != "warning",
        "action": scope.action(rule).to_json(),
    }


def _uncovered(scope: Scope, quantity: str) -> list[Json]:
    """A check with no limit, which can never pass."""
    finding = scope.uncovered()
    if finding is None:
        return []
    check = _check(scope, "line", Rule(quantity, ">=", None, finding.clause, "incomplete"), required=True)
    stated = finding.to_json()
    return [check | {key: stated[key] for key in ("id", "label", "action")}]


def _lines(scope: Scope, topic: Topic, lines: Iterable[Line]) -> list[Json]:
    return [_line(scope, topic, line) for line in lines if scope.concerned(line) is not None]


def _line(scope: Scope, topic: Topic, line: Line) -> Json:
    required = is_required(line, scope.plan)
    field = _field(scope, line.id, line.clause, required=required)
    checks = [_check(scope, topic, rule, required=required) for rule, *_ in scope.rules(line.id, among=line)]
    quantity = scope.rulebook.quantities[line.id]
    if quantity.type == "yes_no" and quantity.action:
        check = _check(scope, topic, Rule(line.id, ">=", None, field["clause"]), required=required)
        checks = [
            check
            | {"id": f"{topic}.{line.id}", "op": "is", "limit": True, "action": quantity.action.to_json()}
        ]
    # Minimums that follow another line of the sheet, as well as the design.
    scaled = [
        {"line": limit.plus, "times": float(limit.times)}
        for limit in scope.rulebook.limits_on[line.id]
        if limit.plus == MEASURED_DIMENSION and scope.concerned(limit) is not None
    ]
    return field | {"only_if": line.only_if or None, "checks": checks, "scaled": scaled}


def _readings(scope: Scope, kind: Kind) -> Json:
    rules = scope.rulebook.climate
    needed = needed_quantities(scope, kind)
    strictest = [rule for rule, *_ in climate_rules(scope)]
    judged = {rule.quantity for rule in strictest}
    binding = needed & {rule.quantity for rule in strictest if rule.severity != "warning"}
    for margin, temperature in MARGINS.items():
        judged |= {"air", "rh", temperature, "dew_point"} if margin in judged else set()
        binding |= {"air", "rh", temperature} if margin in binding else set()
    humid = {"above": to_float(rules.humid_above), "interval_hours": to_float(rules.humid_interval_hours)}
    return {
        "required": kind.readings == "required",
        "fields": [
            _field(scope, name, rules.clause, required=name in binding)
            for name in READING_FIELDS
            if name in judged or name == "rh"
        ],
        "magnus": {"a": rules.magnus_a, "b": rules.magnus_b},
        "dew_point_gap": rules.dew_point_gap,
        "checks": [_check(scope, "climate", rule, required=rule.quantity in needed) for rule in strictest]
        + _uncovered(scope, "air"),
        "interval_hours": reading_interval(scope.rulebook, scope.plan),
        "humid": humid if rules.humid_above else None,
    }


def _series(scope: Scope, kind: Kind) -> Json:
    rules = scope.rulebook.series
    sizes = range(rules.grubbs_from, _GRUBBS_UP_TO + 1)
    return {
        "required": True,
        "fields": [_field(scope, name, "NF EN 1542", required=False) for name in TEST_FIELDS],
        "diameter": float(rules.diameter),
        "max_glue_percent": float(rules.max_glue_percent),
        "load_strength_gap": float(rules.load_strength_gap),
        "percent_slack": PERCENT_SLACK,
        "failures": [
            {"id": where.value, "code": where.code, "label": where.label.to_json(), "in_glue": where.in_glue}
            for where in Failure
        ],
        "estimator": planned_estimator(scope),
        "simplified_factor": float(rules.simplified_factor),
        "k_n": [[n, float(k)] for n, k in rules.k_n],
        "k_infinity": float(rules.k_infinity),
        "grubbs": [[n, round(grubbs_critical(n, rules.grubbs_level), 6)] for n in sizes],
        "purposes": [
            {
                "id": purpose,
                "label": rules.purposes[purpose].label.to_json(),
                "feeds_design": rules.purposes[purpose].feeds_design,
                "min_tests": min_tests(scope, purpose),
                "checks": [
                    _check(scope, "series", rule, required=True)
                    for quantity in SERIES_QUANTITIES
                    for rule, *_ in scope.rules(quantity, purpose=purpose)
                ]
                + _uncovered(scope, "each"),
            }
            for purpose in kind.purposes
        ],
    }


def _batches(scope: Scope, kind: Kind) -> Json:
    designed = {product.id for element in scope.elements for product in element.products}
    needed = needed_quantities(scope, kind)
    limited = dict.fromkeys([*READING_FIELDS, *(line.id for line in (*kind.lines, *kind.as_built))])
    offered = {product.id: product for product in offered_products(scope.elements, kind)}
    designs = dict.fromkeys(
        (e.product, e.adhesive, tuple(name for product in e.products for name in product.goes_with))
        for e in scope.elements
    )
    return {
        "required": kind.batches == "required",
        "places": kind.places,
        "designs": [
            {"product": product, "adhesive": adhesive, "system": list(system)}
            for product, adhesive, system in designs
        ],
        "mix_tolerance_percent": float(scope.rulebook.batches.mix_tolerance_percent),
        "products": [
            {
                "id": product.id,
                "name": product.name,
                "role": product.role,
                "maker": product.maker,
                "goes_with": list(product.goes_with),
                "offered": product.id in offered,
                "designed": product.id in designed,
                "auxiliary": product.auxiliary or product.id in kind.auxiliaries,
                "expires": product.role in BINDERS,
                "pot_life": [
                    {"up_to": float(row.up_to), "minutes": float(row.minutes)} for row in product.pot_life
                ],
                "mix_ratio": to_float(product.mix_ratio),
                "limits": [
                    {
                        "quantity": name,
                        "op": rule.op,
                        "limit": to_float(rule.limit),
                        "clause": rule.clause,
                        "required": name in needed,
                    }
                    for name in (() if product.id in designed else limited)
                    for rule in product_rules(name, [product])
                ],
            }
            for product in (offered | known_products() | offered).values()
        ],
    }
