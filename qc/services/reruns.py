"""Checks designs again with the measured values. This is a job, so it may run late or twice."""

import json
import logging
from collections.abc import Sequence
from typing import Any

import design
from design.problems import InputError
from design.text import LANGUAGES, Text
from design.verdict import Verdict
from qc.models import Cause, DesignRun, Element, Job, Project
from qc.releases.stamps import Stamp, stamp
from qc.services import audit, jobs
from qc.services.access import locked
from qc.services.design_studies import NO_SOLUTION
from qc.services.failures import Failure, report_failures, summarise
from qc.services.hold_points import refresh_hold_points
from qc.services.upgrades.holding import not_held

# Stored in steps, so that a large zone neither holds the site's lock for long nor fills the memory.
BATCH = 100

_OVER = Text(
    "{title}: {capacity:.4g} {unit} against {demand:.4g} {unit} needed",
    "{title} : {capacity:.4g} {unit} pour {demand:.4g} {unit} requis",
)
_BROKE = Text(
    "The calculation stopped on an internal error: tell the administrator.",
    "Le calcul s'est arrêté sur une erreur interne : prévenez l'administrateur.",
)

logger = logging.getLogger(__name__)


def rerun_designs(job: Job) -> None:
    pending = not_held(Element.objects.filter(project_id=job.project_id, rerun_pending=True)).order_by("pk")
    inputs = pending.select_related("design", "zone").defer("design__report", "design__passing_range")
    while elements := list(inputs[:BATCH]):
        runner = Runner(stamp(job.project.rulebook))
        runs = [runner.run(element) for element in elements]
        with locked(job.project_id) as project:
            store_runs(project, runs)
        jobs.keep_alive(job)


class Runner:
    """Computes once for all the elements that have one case and one set of measurements."""

    def __init__(self, made_by: Stamp) -> None:
        self._made_by = made_by
        self._results: dict[str, dict[str, Any]] = {}

    def run(self, element: Element) -> DesignRun:
        """Not saved."""
        assert element.design is not None
        key = json.dumps([element.design.case, element.measurements], sort_keys=True)
        if key not in self._results:
            self._results[key] = _result(element.design.case, element.measurements)
        return DesignRun(
            project_id=element.project_id,
            element_id=element.pk,
            inputs_version=element.inputs_version,
            design_id=element.design.pk,
            recheck_id=element.design.recheck_id,
            assessment_id=element.zone.assessment_id,
            measurements=element.measurements,
            engine_version=design.ENGINE_VERSION,
            made_by=self._made_by,
            **self._results[key],
        )


def cause_of(error: Exception) -> Text:
    """Tried again it would fail again, and keep the rest of the site waiting. So it becomes a result."""
    if isinstance(error, InputError):
        return Text(**{code: error.problems[0].describe(code) for code in LANGUAGES})
    if isinstance(error, design.SolverError | ArithmeticError):
        return NO_SOLUTION
    logger.error("A calculation stopped on an internal error.", exc_info=error)
    return _BROKE


def _result(case: dict[str, Any], measurements: dict[str, Any]) -> dict[str, Any]:
    try:
        report = design.check(design.parse_case(case), design.Measurements.from_json(measurements)).to_json()
    except Exception as error:
        return {"verdict": Verdict.INCOMPLETE.value, "error": cause_of(error).to_json()}
    ratios = (check["utilisation"] for check in report["checks"])
    utilisation = max((ratio for ratio in ratios if ratio is not None), default=None)
    return {"verdict": report["verdict"], "report": report, "utilisation": utilisation}


def store_runs(project: Project, runs: Sequence[DesignRun]) -> None:
    """Drops a run whose inputs have changed since, or that another worker stored first."""
    waiting = Element.objects.with_state().filter(pk__in=[run.element_id for run in runs], rerun_pending=True)
    elements = {(element.pk, element.inputs_version): element for element in waiting}
    current = [
        (elements[key], run) for run in runs if (key := (run.element_id, run.inputs_version)) in elements
    ]
    put_in_force(project, current)
    refresh_hold_points(project, [element for element, _ in current])


def put_in_force(project: Project, runs: Sequence[tuple[Element, DesignRun]]) -> None:
    """The caller holds the project's lock, and refreshes the hold points afterwards."""
    if not runs:
        return
    DesignRun.objects.bulk_create(run for _, run in runs)
    for element, run in runs:
        element.run, element.rerun_pending, element.utilisation = run, False, run.utilisation
    updated = [element for element, _ in runs]
    Element.objects.save_each(updated, ["run", "rerun_pending", "utilisation"])
    verdicts = {str(run.pk): run.verdict for _, run in runs}
    audit.log(
        project, None, "design.rerun", audit.names(updated), runs=verdicts, engine=design.ENGINE_VERSION
    )
    report_failures(project, [_failure(element, run) for element, run in runs if run.verdict == Verdict.FAIL])


def _failure(element: Element, run: DesignRun) -> Failure:
    assert run.report is not None
    failed = [_describe(check) for check in run.report["checks"] if check["verdict"] == Verdict.FAIL]
    return Failure(
        cause=Cause.DESIGN,
        key=run.key,
        subject=run.subject,
        summary=summarise(element.name, failed),
        zone_id=element.zone_id,
        element_ids=[element.pk],
    )


def _describe(check: dict[str, Any]) -> Text:
    title = Text.from_json(check["title"])
    if check["demand"] is None or check["capacity"] is None:
        return title
    return _OVER.format(
        title=title, demand=float(check["demand"]), capacity=float(check["capacity"]), unit=check["unit"]
    )
