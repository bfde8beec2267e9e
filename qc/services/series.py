"""A zone's pooled pull-off tests. Callers hold the project's lock."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any, cast

from design.verdict import Verdict, worst
from qc.models import Assessment, Cause, Element, Project, Sheet, Standing, Zone, ZoneTest
from qc.releases.stamps import stamp
from qc.rules import (
    ElementFacts,
    PullOffTest,
    Purpose,
    Rulebook,
    SeriesResult,
    SheetContent,
    design_strengths,
    get_rulebook,
    judge_series,
)
from qc.rules.worsening import worsened
from qc.services import audit
from qc.services.failures import Failure, describe_findings, report_failures
from qc.services.measurements import update_elements

IN_SERIES = (Standing.POOLED, Standing.EXCLUDED)


def counted_tests(zone: Zone, purpose: str, *, without: Sheet | None) -> int:
    """How many tests already count in the zone, leaving out a sheet that is being corrected."""
    series = zone.assessment.series.get(purpose) if zone.assessment else None
    if series is None:
        return 0
    leaving = {str(pk) for pk in without.tests.values_list("pk", flat=True)} if without else set()
    return sum(test["counts"] and test["id"] not in leaving for test in series["tests"])


def pool_tests(sheet: Sheet, content: SheetContent, judged: SeriesResult | None) -> set[int]:
    """Put a sheet's tests in the series, in place of those it corrects. Returns the zones that changed."""
    earlier = list(sheet.replaces.tests.all()) if sheet.replaces else []
    same_zone = sheet.replaces is not None and sheet.replaces.zone_id == sheet.zone_id
    formers = _same_tests(earlier, content.tests) if same_zone else {}
    rows = []
    for position, (test, result) in enumerate(
        zip(content.tests, judged.tests if judged else (), strict=True)
    ):
        # A test that a split moved stays where the engineer put it. An exclusion is decided again.
        zone = formers[position].zone if position in formers else sheet.zone
        retired = zone.reworked_at is not None and sheet.measured_at < zone.reworked_at
        rows.append(
            ZoneTest(
                project_id=sheet.project_id,
                sheet=sheet,
                position=position,
                label=test.label or str(position + 1),
                purpose=content.purpose,
                strength=result.strength,
                typed=test.to_json(),
                zone=zone,
                standing=Standing.REWORKED if retired else Standing.POOLED,
            )
        )
    ZoneTest.objects.filter(pk__in=[test.pk for test in earlier]).update(standing=Standing.CORRECTED)
    ZoneTest.objects.bulk_create(rows)
    return {test.zone_id for test in (*earlier, *rows)}


def reassess_zone(project: Project, zone: Zone, changed: Iterable[Element] | None = None) -> None:
    """Judge the series again if its inputs moved, and pass the result on to the elements.

    When the series stands as it was, only the `changed` elements are updated (default: all).
    """
    zone.refresh_from_db()
    rulebook = get_rulebook(project.rulebook)
    inputs = _series_inputs(project, zone)
    if inputs != (zone.assessment.inputs if zone.assessment else None):
        zone.assessment = (
            _assess(project, zone, rulebook, inputs, _judge(project, rulebook, inputs)) if inputs else None
        )
        zone.save(update_fields=["assessment"])
        changed = None
    elements = Element.objects.with_state().filter(zone=zone)
    if changed is not None:
        elements = elements.filter(pk__in=[element.pk for element in changed])
    update_elements(project, list(elements))


def judge_zone_again(project: Project, zone: Zone) -> None:
    """For an upgrade, which passes the result on itself. An assessment that comes out the same stays."""
    rulebook, inputs, old = get_rulebook(project.rulebook), _series_inputs(project, zone), zone.assessment
    if inputs is None:
        return
    results = _judge(project, rulebook, inputs)
    series = {purpose: result.to_json() for purpose, result in results.items()}
    if old is None or (old.rulebook_version, old.inputs, old.series) != (rulebook.version, inputs, series):
        zone.assessment = new = _assess(project, zone, rulebook, inputs, results)
        zone.save(update_fields=["assessment"])
        # The same tests and limits are the same subject, though another formula may now make less of them.
        worse = [
            _failure(zone, new, purpose, results[purpose])
            for purpose, then in (old.results if old else {}).items()
            if purpose in results
            and results[purpose].verdict == Verdict.FAIL
            and worsened(then.checks, results[purpose].checks)
        ]
        report_failures(project, worse, again=True)


def _same_tests(earlier: Sequence[ZoneTest], tests: Sequence[PullOffTest]) -> dict[int, ZoneTest]:
    """By position, the test that each one corrects. Removing a test shifts those after it."""
    likenesses: tuple[Callable[[ZoneTest, int], bool], ...] = (
        lambda old, at: old.typed == tests[at].to_json() and old.position == at,
        lambda old, at: old.label == tests[at].label,
        lambda old, at: old.typed == tests[at].to_json(),
        lambda old, at: old.position == at,
    )
    found: dict[int, ZoneTest] = {}
    left = list(earlier)
    for alike in likenesses:
        for position in (position for position in range(len(tests)) if position not in found):
            if former := next((old for old in left if alike(old, position)), None):
                found[position] = former
                left.remove(former)
    return found


def _series_inputs(project: Project, zone: Zone) -> dict[str, Any] | None:
    tests: dict[str, dict[str, Any]] = defaultdict(dict)
    exclusions: dict[str, dict[str, str]] = defaultdict(dict)
    for test in zone.tests.filter(standing__in=IN_SERIES):
        tests[test.purpose][str(test.pk)] = test.typed | {"label": test.label}
        if test.standing == Standing.EXCLUDED:
            exclusions[test.purpose][str(test.pk)] = test.reason
    if not tests:
        return None
    # Names and sizes do not bear on a series, and would make every new element a new assessment.
    kinds = {
        audit.digest(kind): kind
        for facts, newer in zone.elements.values_list("design__facts", "design__newer_facts")
        for kind in [(newer or facts or {}) | {"id": "", "name": "", "dimensions": {}}]
    }
    return {
        "plan": project.plan.to_json(),
        "elements": [kinds[key] for key in sorted(kinds)],
        "tests": dict(tests),
        "exclusions": dict(exclusions),
    }


def _judge(project: Project, rulebook: Rulebook, inputs: dict[str, Any]) -> dict[str, SeriesResult]:
    elements = [ElementFacts.from_json(facts) for facts in inputs["elements"]]
    return {
        purpose: judge_series(
            {key: PullOffTest.from_json(test) for key, test in tests.items()},
            rulebook,
            elements=elements,
            plan=project.plan,
            purpose=cast(Purpose, purpose),
            exclusions=inputs["exclusions"].get(purpose, {}),
        )
        for purpose, tests in inputs["tests"].items()
    }


def _assess(
    project: Project, zone: Zone, rulebook: Rulebook, inputs: dict[str, Any], results: dict[str, SeriesResult]
) -> Assessment:
    f_hm, f_hk = design_strengths(results.values()) or (None, None)
    assessment = Assessment.objects.create(
        project=project,
        zone=zone,
        rulebook_version=rulebook.version,
        made_by=stamp(rulebook.id),
        inputs=inputs,
        series={purpose: result.to_json() for purpose, result in results.items()},
        verdict=worst(result.verdict for result in results.values() if result.feeds_design).value,
        f_hm=f_hm,
        f_hk=f_hk,
    )
    figures = {"verdict": assessment.verdict, "f_hm": f_hm, "f_hk": f_hk}
    audit.log(project, None, "zone.assessed", zone.name, zone=zone.pk, assessment=assessment.pk, **figures)
    failed = [purpose for purpose, result in results.items() if result.verdict == Verdict.FAIL]
    report_failures(project, [_failure(zone, assessment, purpose, results[purpose]) for purpose in failed])
    return assessment


def _failure(zone: Zone, assessment: Assessment, purpose: str, result: SeriesResult) -> Failure:
    return Failure(
        cause=Cause.SUBSTRATE if result.feeds_design else Cause.ADHESION,
        key=assessment.key(purpose),
        subject=assessment.subject(purpose),
        summary=describe_findings(zone.name, result.checks),
        zone_id=zone.pk,
        whole_zone=True,
    )
