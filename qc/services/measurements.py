"""What the site has measured for each element, and when that calls for a re-run."""

from collections.abc import Collection
from typing import Any

from qc.models import Assessment, Element, Project
from qc.services import jobs
from qc.services.as_built import as_built_of
from qc.services.evidence import Milestone, milestones_of
from qc.services.hold_points import refresh_hold_points


def update_elements(project: Project, elements: Collection[Element]) -> None:
    """Bring measurements and hold points up to date. The caller holds the project's lock."""
    milestones = milestones_of(elements)
    measured, changed = measured_now(elements, milestones), []
    for element in elements:
        if measured[element.pk] != element.measurements:
            element.measurements = measured[element.pk]
            changed.append(element)
    request_reruns(project, changed)
    refresh_hold_points(project, elements, milestones)


def measured_now(
    elements: Collection[Element], milestones: dict[int, list[Milestone]]
) -> dict[int, dict[str, Any]]:
    built = as_built_of(milestones)
    return {element.pk: _strengths(element.zone.assessment) | built[element.pk] for element in elements}


def request_reruns(project: Project, elements: Collection[Element]) -> None:
    for element in elements:
        element.inputs_version += 1
        element.rerun_pending = element.design_id is not None
    Element.objects.save_each(elements, ["measurements", "inputs_version", "rerun_pending"])
    if any(element.rerun_pending for element in elements):
        jobs.enqueue(project, "rerun")


def _strengths(assessment: Assessment | None) -> dict[str, Any]:
    if assessment is None:
        return {}
    adhesion = assessment.series.get("frcm", {}).get("f_hm")
    strengths = {"f_hm": assessment.f_hm, "f_hk": assessment.f_hk, "adhesion": adhesion}
    return {name: value for name, value in strengths.items() if value is not None}
