"""Checks designs again with the measured values. This is a job, so it may run late or twice."""

import logging
from collections.abc import Sequence
from typing import Any

import design
from design.problems import InputError
from design.text import Text
from design.verdict import Verdict
from qc.models import Cause, DesignRun, Element, Job, Project
from qc.services import audit, jobs
from qc.services.access import locked
from qc.services.design_studies import NO_SOLUTION
from qc.services.failures import Failure, report_failures, summarise
from qc.services.hold_points import refresh_hold_points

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
    pending = Element.objects.filter(project_id=job.project_id, rerun_pending=True).order_by("pk")
    inputs = pending.select_related("design", "zone").defer("design__report", "design__passing_range")
    while elements := list(inputs[:BATCH]):
        runs = [run_design(element) for element in elements]
        with locked(job.project_id) as project:
            store_runs(project, runs)
        jobs.keep_alive(job)


def run_design(element: Element) -> DesignRun:
    assert element.design is not None
    run = DesignRun(
        project_id=element.project_id,
        element_id=element.pk,
        inputs_version=element.inputs_version,
        design_id=element.design.pk,
        assessment_id=element.zone.assessment_id,
        measurements=element.measurements,
        engine_version=design.ENGINE_VERSION,
        verdict=Verdict.INCOMPLETE.value,
    )
    try:
        measured = design.Measurements.from_json(element.measurements)
        run.report = report = design.check(design.parse_case(element.design.case), measured).to_json()
    except InputError as error:
        run.error = error.problems[0].message.to_json()
    except (design.SolverError, ArithmeticError):
        run.error = NO_SOLUTION.to_json()
    except Exception:
        # Tried again it would fail again, and keep every other element of the site waiting.
        logger.exception("The design of element %d could not be checked.", element.pk)
        run.error = _BROKE.to_json()
    else:
        run.verdict = report["verdict"]
        ratios = (check["utilisation"] for check in report["checks"])
        run.utilisation = max((ratio for ratio in ratios if ratio is not None), default=None)
    return run


def store_runs(project: Project, runs: Sequence[DesignRun]) -> None:
    """Drops a run whose inputs have changed since, or that another worker stored first."""
    waiting = Element.objects.with_state().filter(pk__in=[run.element_id for run in runs], rerun_pending=True)
    elements = {(element.pk, element.inputs_version): element for element in waiting}
    current = [run for run in runs if (run.element_id, run.inputs_version) in elements]
    if not current:
        return
    updated, failures = [], []
    for run in DesignRun.objects.bulk_create(current):
        element = elements[run.element_id, run.inputs_version]
        element.run, element.rerun_pending, element.utilisation = run, False, run.utilisation
        updated.append(element)
        if run.verdict == Verdict.FAIL:
            failures.append(_failure(element, run))
    Element.objects.save_each(updated, ["run", "rerun_pending", "utilisation"])
    verdicts = {str(run.pk): run.verdict for run in current}
    audit.log(
        project, None, "design.rerun", audit.names(updated), runs=verdicts, engine=design.ENGINE_VERSION
    )
    report_failures(project, failures)
    refresh_hold_points(project, updated)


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
