"""What the site has measured for each element, and when that calls for a re-run."""

from collections.abc import Collection, Iterable
from typing import Any

from qc.models import Assessment, Element, Project
from qc.services import jobs
from qc.services.evidence import Milestone, milestones_of
from qc.services.hold_points import refresh_hold_points

# Several sheets may each measure one strip of an element: the least favourable stands for all.
LEAST_FAVOURABLE = {
    "l_b": min,
    "b_f": min,
    "groove_width": min,
    "groove_depth": min,
    "mortar_thickness": min,
    "corner_radius": min,
    "spacing": max,
}


def update_elements(project: Project, elements: Collection[Element]) -> None:
    """Bring measurements and hold points up to date. The caller holds the project's lock."""
    milestones = milestones_of(elements)
    changed = []
    for element in elements:
        measured = _strengths(element.zone.assessment) | _as_built(milestones[element.pk])
        if measured != element.measurements:
            element.measurements = measured
            changed.append(element)
    request_reruns(project, changed)
    refresh_hold_points(project, elements)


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


def _as_built(milestones: Iterable[Milestone]) -> dict[str, Any]:
    """Counts and products are as last stated, since a later sheet may add a strip or a layer."""
    built: dict[str, Any] = {}
    for milestone in milestones:
        for name, value in milestone.facts.as_built.items():
            choose = LEAST_FAVOURABLE.get(name)
            built[name] = choose(built[name], value) if choose and name in built else value
    return built
