"""Judges a whole sheet. The result depends on the three arguments alone, so a record can be recomputed."""

from collections.abc import Sequence

from design.text import Text
from qc.rules.batches import BatchJudge
from qc.rules.certificates import judge_certificates
from qc.rules.climate import judge_readings, needed_quantities
from qc.rules.clock import judge_times
from qc.rules.content import SheetContent
from qc.rules.context import ControlPlan, ElementFacts, SheetContext
from qc.rules.limits import Scope, overall, split
from qc.rules.lines import as_measured, judge_lines
from qc.rules.results import Finding, Judgement, Notice, ReadingResult
from qc.rules.rulebook import Kind, Rulebook
from qc.rules.series import judge_series


def kinds_for(rulebook: Rulebook, elements: Sequence[ElementFacts]) -> tuple[Kind, ...]:
    """The sheets that apply to at least one of the elements."""
    scope = Scope(rulebook, elements, ControlPlan())
    return tuple(kind for kind in rulebook.kinds if scope.concerned(kind) is not None)


def required_kinds(rulebook: Rulebook, element: ElementFacts, plan: ControlPlan) -> tuple[Kind, ...]:
    """The sheets without which the element's file is not complete."""
    return tuple(
        kind
        for kind in kinds_for(rulebook, [element])
        if (kind.optional_check in plan.optional_checks if kind.optional_check else kind.required)
    )


def judge_sheet(content: SheetContent, context: SheetContext, rulebook: Rulebook) -> Judgement:
    kind = rulebook.kind(context.kind)
    batches = BatchJudge(rulebook, kind, content, context)
    elements = [as_measured(element, content) for element in context.elements]
    scope = Scope(rulebook, elements, context.plan, used=batches.usage.binders)
    results: list[Finding | Notice | None] = [*obstacles(scope, kind)]

    readings: list[ReadingResult] = []
    if content.readings or kind.readings == "required":
        timed = [(context.server_time(r.time or context.measured_at), r) for r in content.readings]
        climate, readings = judge_readings(scope, timed, needed_quantities(scope, kind))
        results += climate

    series = None
    if content.tests or kind.purposes:
        series = judge_series(
            {f"tests.{index}": test for index, test in enumerate(content.tests)},
            rulebook,
            elements=context.elements,
            plan=context.plan,
            purpose=content.purpose,
            earlier_tests=context.earlier_tests,
        )
        results += [*series.checks, *series.warnings]

    results += [*judge_lines(scope, kind, content), *batches.judge()]
    results += [
        *judge_certificates(scope, kind, content, context),
        *judge_times(scope, kind, content, context),
    ]
    findings, warnings = split(results)
    return Judgement(
        rulebook=rulebook.id,
        rulebook_version=rulebook.version,
        kind=kind.id,
        verdict=overall(findings),
        findings=findings,
        warnings=warnings,
        readings=tuple(readings),
        series=series,
    )


def obstacles(scope: Scope, kind: Kind) -> list[Finding]:
    """What keeps this sheet from passing for these elements, whatever is typed on it."""
    return [finding for finding in (scope.uncovered(kind), _wrong_sheet(scope, kind)) if finding]


def _wrong_sheet(scope: Scope, kind: Kind) -> Finding | None:
    """A sheet for grooves must not accept a surface for strips."""
    others = [element for element in scope.elements if not kind.applies_to(element)]
    if not others:
        return None
    return Finding.unmet(
        id="line.sheet",
        topic="line",
        label=Text("This sheet suits the element", "Cette fiche convient à l’élément"),
        clause=scope.rulebook.cite(kind.clause),
        action=Text(
            "Fill in the sheet for this element’s substrate and reinforcement.",
            "Remplir la fiche propre au support et au renfort de cet élément.",
        ),
        elements=tuple(element.id for element in others),
    )
