"""Judges a series of pull-off tests: those of one sheet, or all those of a zone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from design.problems import InputError, Problem
from design.text import Text
from design.verdict import Verdict
from qc.rules import statistics
from qc.rules.base import Purpose, to_float
from qc.rules.content import PullOffTest
from qc.rules.context import ControlPlan, ElementFacts
from qc.rules.dollies import Dolly, dolly_notices, read_dolly
from qc.rules.limits import PLAN_CLAUSE, Scope, overall, split
from qc.rules.results import Finding, Notice, SeriesResult
from qc.rules.rulebook import SERIES_QUANTITIES, Rulebook, SeriesRules

Estimator = Literal["simplified", "statistical", "lowest"]

# A wide scatter can take f_hm − k·s below zero. The design must then fail, not refuse its input.
_LEAST_STRENGTH = 0.01

_ESTIMATORS = {
    "simplified": Text.same("f_hk = {factor} f_hm (SIA 166 §6.2.5)"),
    "statistical": Text.same("f_hk = f_hm − k_n·s (SIA 166 §6.2.6)"),
    "lowest": Text("The lowest test that counts", "Le plus faible des essais comptés"),
}


@dataclass(frozen=True, slots=True)
class _Estimates:
    estimator: Estimator
    f_hm: Decimal | None = None
    s: Decimal | None = None
    k_n: Decimal | None = None
    simplified: Decimal | None = None
    statistical: Decimal | None = None
    lowest: Decimal | None = None

    @property
    def f_hk(self) -> Decimal | None:
        return {"simplified": self.simplified, "statistical": self.statistical, "lowest": self.lowest}[
            self.estimator
        ]


def judge_series(
    tests: Mapping[str, PullOffTest],
    rulebook: Rulebook,
    *,
    elements: Sequence[ElementFacts],
    plan: ControlPlan | None = None,
    purpose: Purpose = "substrate",
    exclusions: Mapping[str, str] | None = None,
    earlier_tests: int = 0,
) -> SeriesResult:
    """The strictest limit among the elements governs. `exclusions` gives the engineer's reason by test id."""
    check_purpose(rulebook, purpose, rulebook.series.purposes)
    scope = Scope(rulebook, elements, plan or ControlPlan())
    rules = rulebook.series
    feeds_design = rules.purposes[purpose].feeds_design
    # Only the surface's tests give the zone its verdict: any other series must stand on its own.
    earlier_tests = earlier_tests if feeds_design else 0
    dollies = _read(tests, exclusions or {}, rules)
    counted = _strengths(dollies, "counts")
    estimates = _estimate(counted, planned_estimator(scope), rules)
    least = min_tests(scope, purpose)
    checks, advice = split(_checks(scope, purpose, dollies, estimates, earlier_tests))

    outliers = statistics.grubbs_outliers(_strengths(dollies, "counts", "excluded"), rules)
    minimums = [rule for rule, *_ in scope.rules("each", purpose=purpose) if rule.is_minimum]
    results = [
        dolly.result(
            outlier=dolly.status in ("counts", "excluded") and dolly.strength in outliers,
            below_minimum=dolly.strength is not None and any(r.broken_by(dolly.strength) for r in minimums),
        )
        for dolly in dollies
    ]
    judges_f_hk = feeds_design and bool(rulebook.limits_on["characteristic"]) and not earlier_tests
    at_eight = _at_eight(scope, estimates) if judges_f_hk else None
    notices = [*advice, *dolly_notices(dollies, results, rules), *scope.remarks("series", SERIES_QUANTITIES)]
    if at_eight is not None:
        notices.append(_more_tests_notice(rules, len(counted), at_eight))
    return SeriesResult(
        verdict=overall(checks),
        purpose=purpose,
        n=len(counted),
        f_hm=to_float(estimates.f_hm),
        s=to_float(estimates.s),
        f_hk=to_float(estimates.f_hk),
        estimator=estimates.estimator,
        estimator_label=_estimator_label(scope, estimates.estimator),
        f_hk_simplified=to_float(estimates.simplified),
        f_hk_statistical=to_float(estimates.statistical),
        k_n=to_float(estimates.k_n),
        lowest=to_float(estimates.lowest),
        min_tests=least,
        tests_needed=max(0, least - len(counted) - earlier_tests),
        f_hk_at_eight=to_float(at_eight),
        feeds_design=feeds_design,
        to_confirm=tuple(dolly.id for dolly in dollies if dolly.status in ("void", "glue_failure")),
        tests=tuple(results),
        checks=checks,
        warnings=tuple(notices),
    )


def design_strengths(results: Iterable[SeriesResult]) -> tuple[float, float] | None:
    """f_hm and f_hk for a re-run: the lowest of each over the surfaces that will be bonded."""
    pairs = [
        (r.f_hm, r.f_hk) for r in results if r.feeds_design and r.f_hm is not None and r.f_hk is not None
    ]
    if not pairs:
        return None
    means, characteristics = zip(*pairs, strict=True)
    return max(min(means), _LEAST_STRENGTH), max(min(characteristics), _LEAST_STRENGTH)


def check_purpose(rulebook: Rulebook, purpose: Purpose, allowed: Iterable[Purpose]) -> None:
    if purpose not in allowed:
        message = Text(
            "Under {book}, these tests cannot have the purpose “{purpose}”; choose from {known}.",
            "Selon {book}, l’objet « {purpose} » ne convient pas à ces essais ; choisissez parmi {known}.",
        ).format(book=rulebook.reference, purpose=purpose, known=", ".join(allowed))
        raise InputError([Problem("purpose", message)])


def min_tests(scope: Scope, purpose: Purpose) -> int:
    rules = scope.rulebook.series.purposes[purpose]
    return max(rules.min_tests, scope.plan.min_tests or 0) if rules.feeds_design else rules.min_tests


def planned_estimator(scope: Scope) -> str:
    offered = scope.rulebook.series.estimators
    return scope.plan.estimator if scope.plan.estimator in offered else offered[0]


def _read(tests: Mapping[str, PullOffTest], exclusions: Mapping[str, str], rules: SeriesRules) -> list[Dolly]:
    if any(not reason.strip() for test_id, reason in exclusions.items() if test_id in tests):
        message = Text("Give the reason for excluding a test.", "Indiquez pourquoi l’essai est écarté.")
        raise InputError([Problem("exclusions", message)])
    dollies = [
        read_dolly(test_id, number, test, exclusions.get(test_id, ""), rules)
        for number, (test_id, test) in enumerate(tests.items(), 1)
    ]
    if sum(dolly.status == "excluded" for dolly in dollies) > rules.max_exclusions:
        message = Text(
            "At most {most} tests may be excluded.", "On ne peut écarter que {most} essais au plus."
        )
        raise InputError([Problem("exclusions", message.format(most=rules.max_exclusions))])
    return dollies


def _strengths(dollies: Iterable[Dolly], *statuses: str) -> list[Decimal]:
    return [dolly.strength for dolly in dollies if dolly.status in statuses and dolly.strength is not None]


def _estimate(values: Sequence[Decimal], planned: str, rules: SeriesRules) -> _Estimates:
    k = statistics.k_n(len(values), rules)
    estimator: Estimator = "statistical" if planned == "sia166" and k else "simplified"
    if planned == "lowest":
        estimator = "lowest"
    if not values:
        return _Estimates(estimator)
    f_hm = statistics.mean(values)
    s = statistics.sample_deviation(values) if len(values) > 1 else None
    statistical = None if k is None or s is None else f_hm - k * s
    return _Estimates(
        estimator, f_hm, s, k, Decimal(rules.simplified_factor) * f_hm, statistical, min(values)
    )


def _checks(
    scope: Scope, purpose: Purpose, dollies: Sequence[Dolly], estimates: _Estimates, earlier: int
) -> Iterator[Finding | Notice | None]:
    n, least = len(_strengths(dollies, "counts")), min_tests(scope, purpose)
    count = _count_check(scope, purpose, n, earlier)
    yield count
    if blank := tuple(dolly.id for dolly in dollies if dolly.status == "no_value"):
        action = Text(
            "Enter the load or the strength, or void the test.",
            "Saisir l’effort ou la contrainte, ou annuler l’essai.",
        )
        label = Text("Tests without a result", "Essais sans résultat")
        changes = {
            "id": "series.results",
            "label": label,
            "op": "<=",
            "limit": 0.0,
            "value": float(len(blank)),
        }
        yield count.model_copy(
            update=changes | {"verdict": Verdict.INCOMPLETE, "action": action, "paths": blank, "note": None}
        )

    held = [dolly for dolly in dollies if dolly.status in ("counts", "excluded")]
    lowest = min(_strengths(held, "counts", "excluded"), default=None)
    for group in scope.rules("each", purpose=purpose):
        paths = [
            dolly.id for dolly in held if dolly.strength is not None and group[0].broken_by(dolly.strength)
        ]
        yield scope.judge("series", group, lowest, required=True, paths=paths)
    for quantity, value in (("mean", estimates.f_hm), ("characteristic", estimates.f_hk)):
        groups = scope.rules(quantity, purpose=purpose)
        for group in groups:
            result = scope.judge("series", group, value, required=True)
            if isinstance(result, Finding):
                if quantity == "characteristic":
                    result = result.model_copy(update={"note": _explain(scope, estimates, group[0].limit)})
                result = result if n >= least else _postponed(result, count)
            yield result
        if not groups:
            yield from _waivers(scope, quantity, purpose, value)
    yield scope.uncovered()


def _count_check(scope: Scope, purpose: Purpose, n: int, earlier: int) -> Finding:
    rules, least = scope.rulebook.series.purposes[purpose], min_tests(scope, purpose)
    short = max(least - n - earlier, 0 if n else 1)
    action = Text("Make {short} more test{s}.", "Réaliser {short} essai{s} de plus.")
    note = Text("With {earlier} made earlier in the zone.", "Dont {earlier} déjà réalisés dans la zone.")
    return Finding(
        id="series.count",
        topic="series",
        label=Text("Tests that count", "Essais comptés"),
        clause=scope.rulebook.cite(rules.clause) if least == rules.min_tests else PLAN_CLAUSE,
        verdict=Verdict.INCOMPLETE if short else Verdict.PASS,
        value=float(n + earlier if 0 < n < least else n),
        op=">=",
        limit=float(least),
        action=action.format(short=short, s="s" if short > 1 else "") if short else None,
        note=note.format(earlier=earlier) if earlier and 0 < n < least else None,
        elements=scope.ids,
    )


def _postponed(finding: Finding, count: Finding) -> Finding:
    """A statistic of too few tests neither passes nor fails."""
    if count.verdict == Verdict.PASS:
        note = Text("Judged on all the zone’s tests together.", "Jugé sur l’ensemble des essais de la zone.")
        return finding.model_copy(update={"verdict": Verdict.NOT_APPLICABLE, "action": None, "note": note})
    return finding.model_copy(update={"verdict": Verdict.INCOMPLETE, "action": count.action})


def _waivers(scope: Scope, quantity: str, purpose: Purpose, value: Decimal | None) -> Iterator[Finding]:
    for limit in scope.rulebook.limits_on[quantity]:
        if limit.waiver and purpose in (limit.purposes or (purpose,)):
            described = scope.rulebook.quantities[quantity]
            yield Finding(
                id=f"series.{quantity}.min",
                topic="series",
                label=described.label,
                clause=scope.rulebook.cite(limit.clause),
                verdict=Verdict.NOT_APPLICABLE,
                value=to_float(value),
                unit=described.unit,
                note=limit.waiver,
                elements=scope.ids,
            )


def _estimator_label(scope: Scope, estimator: Estimator) -> Text:
    rules = scope.rulebook.series
    label = _ESTIMATORS[estimator].format(factor=Decimal(rules.simplified_factor))
    convention = Text("{label}, by the project’s convention", "{label}, par convention du projet")
    return convention.format(label=label) if rules.convention else label


def _explain(scope: Scope, estimates: _Estimates, limit: Decimal | None) -> Text:
    label = _estimator_label(scope, estimates.estimator)
    if estimates.estimator != "simplified" or limit is None:
        return Text.same("{label}.").format(label=label)
    note = Text(
        "{label}. The limit thus asks for a mean of about {mean:.2f} MPa.",
        "{label}. La limite demande donc une moyenne d’environ {mean:.2f} MPa.",
    )
    return note.format(label=label, mean=limit / Decimal(scope.rulebook.series.simplified_factor))


def _at_eight(scope: Scope, estimates: _Estimates) -> Decimal | None:
    f_hm, s, f_hk = estimates.f_hm, estimates.s, estimates.f_hk
    if planned_estimator(scope) != "sia166" or estimates.k_n or f_hm is None or s is None or f_hk is None:
        return None
    projected = f_hm - Decimal(scope.rulebook.series.k_n[0][1]) * s
    return projected if projected > f_hk else None


def _more_tests_notice(rules: SeriesRules, n: int, projected: Decimal) -> Notice:
    message = Text(
        "With {total} tests ({more} more) of this mean and scatter, f_hk would be about {f_hk:.2f} MPa.",
        "Avec {total} essais ({more} de plus) de même moyenne et de même dispersion, "
        "f_hk monterait à environ {f_hk:.2f} MPa.",
    ).format(total=rules.k_n[0][0], more=rules.k_n[0][0] - n, f_hk=projected)
    return Notice(id="series.more_tests", topic="series", message=message, clause="SIA 166 §6.2.6")
