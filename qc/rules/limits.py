"""Works out the limits that a rulebook, the products and the control plan set, and judges a value."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from design.text import Text
from design.verdict import Verdict, gravity, worst
from qc.rules.base import Operator, Purpose, Severity, holds
from qc.rules.context import ControlPlan, ElementFacts, ProductFacts
from qc.rules.results import Finding, Notice, Topic
from qc.rules.rulebook import Conditional, Kind, Limit, Rulebook

PLAN_CLAUSE = "Plan de contrôle"
FILL_IN = Text("Measure it and enter the value.", "Mesurer et saisir la valeur.")
ASK_ENGINEER = Text("Stop and tell the engineer.", "Arrêter et prévenir l’ingénieur.")
_UNKNOWN_LIMIT = Text(
    "The limit depends on a product or a dimension that the design does not give. Ask the engineer.",
    "La limite dépend d’un produit ou d’une cote absents de la note de calcul. Consulter l’ingénieur.",
)
_SUFFIXES = {"fail": "", "incomplete": ".unconfirmed", "warning": ".advice"}


@dataclass(frozen=True, slots=True)
class Rule:
    """One limit with its number worked out."""

    quantity: str
    op: Operator
    limit: Decimal | None
    clause: str
    severity: Severity = "fail"
    action: Text | None = None
    elements: tuple[str, ...] = ()

    @property
    def is_minimum(self) -> bool:
        return self.op[0] == ">"

    @property
    def name(self) -> str:
        side = "min" if self.is_minimum else "max"
        return f"{self.quantity}.{side}{'.unknown' if self.limit is None else _SUFFIXES[self.severity]}"

    @property
    def strictness(self) -> tuple[Decimal, bool]:
        limit = self.limit or Decimal(0)
        return (limit if self.is_minimum else -limit, "=" not in self.op)

    def broken_by(self, value: Decimal) -> bool:
        return self.limit is None or not holds(value, self.op, self.limit)

    def verdict(self, value: Decimal | None, *, required: bool) -> Verdict:
        if value is None:
            return Verdict.INCOMPLETE if required and self.severity != "warning" else Verdict.NOT_APPLICABLE
        if not self.broken_by(value):
            return Verdict.PASS
        if self.severity == "warning":
            return Verdict.NOT_APPLICABLE
        return Verdict.FAIL if self.severity == "fail" and self.limit is not None else Verdict.INCOMPLETE


class Scope:
    """The rules in force for some elements under a control plan."""

    def __init__(
        self,
        rulebook: Rulebook,
        elements: Sequence[ElementFacts],
        plan: ControlPlan,
        used: Iterable[ProductFacts] = (),
    ) -> None:
        self.rulebook = rulebook
        self.plan = plan
        self.elements = tuple(elements) or (ElementFacts(),)
        self.ids = tuple(element.id for element in elements)
        self._used = tuple(used)
        # A zone may hold hundreds of elements, and only a few designs.
        alike: dict[object, list[ElementFacts]] = {}
        for element in self.elements:
            alike.setdefault(_likeness(element), []).append(element)
        self._groups = [(group[0], tuple(e.id for e in group if e.id)) for group in alike.values()]

    def concerned(self, item: Conditional) -> tuple[str, ...] | None:
        """The ids of the elements that it applies to, or None if it applies to none."""
        groups = [ids for element, ids in self._groups if item.applies_to(element)]
        return tuple(name for ids in groups for name in ids) if groups else None

    def rules(
        self, quantity: str, *, purpose: Purpose | None = None, among: Conditional | None = None
    ) -> list[list[Rule]]:
        """One list for each side and severity, the strictest rule first."""
        by_name: dict[str, list[Rule]] = {}
        for element, ids in self._groups:
            if among is None or among.applies_to(element):
                for rule in self._element_rules(quantity, element, purpose):
                    by_name.setdefault(rule.name, []).append(replace(rule, elements=ids))
        return [sorted(group, key=lambda rule: rule.strictness, reverse=True) for group in by_name.values()]

    def _element_rules(self, quantity: str, element: ElementFacts, purpose: Purpose | None) -> list[Rule]:
        limits = [
            limit
            for limit in self.rulebook.limits_on[quantity]
            if (not limit.purposes or purpose in limit.purposes) and limit.applies_to(element)
        ]
        rules = [self._resolve(quantity, limit, element) for limit in limits if not limit.fallback]
        rules += product_rules(quantity, element.products)
        feeds_design = purpose is None or self.rulebook.series.purposes[purpose].feeds_design
        planned = _plan_rules(quantity, self.plan) if feeds_design else []
        for limit in limits:
            # The plan may supply a limit that nothing states, but lifts none that has a number.
            rivals = rules + planned if limit.value is None else rules
            side = limit.op[0] == ">"
            if limit.fallback and not any(r.is_minimum == side and r.severity == "fail" for r in rivals):
                rules.append(self._resolve(quantity, limit, element))
        return rules + planned + product_rules(quantity, self._used)

    def _resolve(self, quantity: str, limit: Limit, element: ElementFacts) -> Rule:
        value = None if limit.value is None else Decimal(limit.value)
        if limit.plus:
            size = element.dimensions.get(limit.plus)
            value = None if size is None else (value or 0) + Decimal(limit.times) * Decimal(str(size))
        return Rule(quantity, limit.op, value, self.rulebook.cite(limit.clause), limit.severity, limit.action)

    def action(self, rule: Rule) -> Text:
        """May hold a `{target}` field."""
        if rule.limit is None:
            return _UNKNOWN_LIMIT
        quantity = self.rulebook.quantities[rule.quantity]
        above = None if rule.is_minimum else quantity.action_above
        return rule.action or above or quantity.action or ASK_ENGINEER

    def judge(
        self,
        topic: Topic,
        group: list[Rule],
        value: Decimal | None,
        *,
        required: bool,
        paths: Iterable[str] = (),
        target: Decimal | None = None,
    ) -> Finding | Notice | None:
        """A finding; a notice for advice not followed; nothing for an optional value left out."""
        rule = group[0]
        verdict = rule.verdict(value, required=required)
        action = self.action(rule).format(target=_plain(target if target is not None else rule.limit))
        elements = [
            r.elements for r in group if verdict == Verdict.PASS or value is None or r.broken_by(value)
        ]
        quantity = self.rulebook.quantities[rule.quantity]
        finding = Finding(
            id=f"{topic}.{rule.name}",
            topic=topic,
            label=quantity.label,
            clause=rule.clause,
            verdict=verdict,
            value=None if value is None else float(value),
            op=rule.op,
            limit=None if rule.limit is None else float(rule.limit),
            unit=quantity.unit,
            action=None if verdict == Verdict.PASS else FILL_IN if value is None else action,
            elements=tuple(dict.fromkeys(name for ids in elements for name in ids)),
            paths=() if verdict == Verdict.PASS else tuple(paths),
        )
        if verdict != Verdict.NOT_APPLICABLE:
            return finding
        return None if value is None else _advice(finding, action)

    def remarks(self, topic: Topic, quantities: Iterable[str]) -> list[Notice]:
        names = set(quantities)
        return [
            Notice(
                id=f"{topic}.{remark.id}",
                topic=topic,
                message=remark.message,
                clause=self.rulebook.cite(remark.clause),
            )
            for remark in self.rulebook.remarks
            if names.intersection(remark.on) and any(_surely(remark, element) for element, _ in self._groups)
        ]

    def uncovered(self, kind: Kind | None = None) -> Finding | None:
        """A mesh's rulebook says nothing of dew point, so it must never pass a strip; and the reverse."""
        suited = self.rulebook.checklists_for if kind and kind.stage in ("substrate", "application") else None
        outside = [
            e
            for e in self.elements
            if (e.kind and e.kind not in self.rulebook.covers)
            or (suited and not suited.matches(e, unknown_kind=True))
        ]
        if not outside:
            return None
        return Finding.unmet(
            id="line.rulebook",
            topic="line",
            label=Text("The rulebook covers this reinforcement", "Le référentiel couvre ce renfort"),
            clause=self.rulebook.reference,
            action=Text(
                "Put this element in a project under its own system’s rulebook.",
                "Placer cet élément dans un projet suivant le référentiel de son procédé.",
            ),
            elements=tuple(e.id for e in outside),
        )


def product_rules(quantity: str, products: Iterable[ProductFacts]) -> list[Rule]:
    return [
        Rule(quantity, limit.op, Decimal(limit.value), limit.clause)
        for product in products
        for limit in product.limits
        if limit.quantity == quantity
    ]


def split(results: Iterable[Finding | Notice | None]) -> tuple[tuple[Finding, ...], tuple[Notice, ...]]:
    """Findings and notices apart, each id once: of two with one id, the worse."""
    by_id: dict[str, Finding | Notice] = {}
    for result in filter(None, results):
        by_id[result.id] = max(result, by_id.get(result.id, result), key=_gravity)
    return (
        tuple(result for result in by_id.values() if isinstance(result, Finding)),
        tuple(result for result in by_id.values() if isinstance(result, Notice)),
    )


def overall(findings: Iterable[Finding]) -> Verdict:
    return worst(finding.verdict for finding in findings)


def _gravity(result: Finding | Notice) -> int:
    return gravity(result.verdict) if isinstance(result, Finding) else -1


def _plan_rules(quantity: str, plan: ControlPlan) -> list[Rule]:
    bounds = plan.limits.get(quantity)
    sides: list[tuple[Operator, str | None]] = [(">=", bounds.min), ("<=", bounds.max)] if bounds else []
    return [Rule(quantity, op, Decimal(value), PLAN_CLAUSE) for op, value in sides if value is not None]


def _likeness(element: ElementFacts) -> object:
    facts = (
        element.kind,
        element.material,
        element.substrate,
        element.method,
        element.f_ck,
        element.features,
    )
    limits = tuple(product.limits for product in element.products)
    return (*facts, element.product, element.adhesive, tuple(element.dimensions.items()), limits)


def _surely(remark: Conditional, element: ElementFacts) -> bool:
    """A remark about a kind is not made of an element whose kind is unknown."""
    about_kind = any(condition and condition.kind for condition in (remark.when, remark.unless))
    return remark.applies_to(element) and not (about_kind and element.kind is None)


def _plain(number: Decimal | None) -> Decimal | None:
    return None if number is None else Decimal(format(number.normalize() + 0, "f"))


def _advice(finding: Finding, action: Text) -> Notice:
    message = Text(
        "{label}: {value}, where {limit} is advised. {action}",
        "{label} : {value}, pour {limit} conseillé. {action}",
    ).format(label=finding.label, value=finding.value_text, limit=finding.limit_text, action=action)
    return Notice(
        id=finding.id, topic=finding.topic, message=message, clause=finding.clause, paths=finding.paths
    )
