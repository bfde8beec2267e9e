"""Design revisions. Saving one checks it as designed at once, and asks for its re-run as measured."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import design
from design.text import Text
from qc.models import Design, Element, Project, User, Zone
from qc.releases.stamps import stamp
from qc.rules import element_facts
from qc.services import audit
from qc.services.access import Action, authorise, writing
from qc.services.design_studies import calculating, remedies_for
from qc.services.errors import NOT_IN_PROJECT, conflict, refuse
from qc.services.measurements import request_reruns
from qc.services.series import reassess_zone

STALE = Text(
    "Someone saved revision {revision} meanwhile. Look at it before saving yours.",
    "La révision {revision} a été enregistrée entre-temps. Consultez-la avant d'enregistrer la vôtre.",
)
REMEDY_GONE = Text(
    "The design or the measurements have changed, and this remedy with them. Look at the remedies again.",
    "Le calcul ou les mesures ont changé, et ce remède avec eux. Consultez de nouveau les remèdes.",
)
NO_ELEMENTS = Text("Pick at least one element.", "Choisissez au moins un élément.")
_COPIED = Text("Copied from {name}, revision {revision}", "Copié de {name}, révision {revision}")


@dataclass(frozen=True)
class CheckedCase:
    case: dict[str, Any]
    report: dict[str, Any]
    passing_range: dict[str, Any]
    facts: dict[str, Any]


def checked_case(document: Mapping[str, Any]) -> CheckedCase:
    """The slow part of saving a design, done before the project is locked. Problems are under `case`."""
    with calculating(document) as (case, _):
        report, passing_range = design.check(case), design.passing_range(case)
    return CheckedCase(
        case.to_json(), report.to_json(), passing_range.to_json(), element_facts("", "", case).to_json()
    )


def save_design(
    *, user: User, element: Element, case: Mapping[str, Any], reason: str = "", based_on: int | None = None
) -> Design:
    """`based_on` is the revision that the engineer edited (0 for none): a newer one is not overwritten."""
    authorise(user, element.project_id, Action.MANAGE)
    checked = checked_case(case)
    with writing(user, element.project_id, Action.MANAGE) as project:
        element = Element.objects.select_related("design", "zone").get(pk=element.pk)
        current = element.design.revision if element.design else 0
        if based_on is not None and based_on != current:
            conflict("stale", STALE.format(revision=current))
        revision = add_revision(project, user, element, checked, reason)
        reassess_zone(project, element.zone, [element])
    return revision


def adopt_remedy(*, user: User, source: Design, remedy: str) -> Design:
    """`remedy` is an id from `remedies_for`. It is sought again, with what the site has measured by now."""
    authorise(user, source.project_id, Action.MANAGE)
    element = Element.objects.select_related("project").get(pk=source.element_id)
    found = remedies_for(source.case, element.measurements)
    chosen = next((one for one in found["remedies"] if one["id"] == remedy and one["changes"]), None)
    if chosen is None:
        conflict("stale", REMEDY_GONE)
    reason = Text.from_json(chosen["title"]).in_language(element.project.language)
    return save_design(
        user=user, element=element, case=chosen["case"], reason=reason, based_on=source.revision
    )


def copy_design(
    *, user: User, source: Design, elements: Collection[Element], reason: str = ""
) -> list[Design]:
    authorise(user, source.project_id, Action.MANAGE)
    if not elements:
        refuse("elements", NO_ELEMENTS, "required")
    checked = checked_case(source.case)
    with writing(user, source.project_id, Action.MANAGE) as project:
        origin = _COPIED.format(name=source.element.name, revision=source.revision)
        reason = reason.strip() or origin.in_language(project.language)
        wanted = {element.pk for element in elements}
        targets = list(Element.objects.filter(project=project, pk__in=wanted).select_related("design"))
        if len(targets) != len(wanted):
            refuse("elements", NOT_IN_PROJECT)
        revisions = [add_revision(project, user, element, checked, reason) for element in targets]
        for zone in Zone.objects.filter(pk__in={element.zone_id for element in targets}):
            reassess_zone(project, zone, targets)
    return revisions


def add_revision(project: Project, user: User, element: Element, checked: CheckedCase, reason: str) -> Design:
    """The caller holds the project's lock, and reassesses the element's zone afterwards."""
    current = element.design
    if current and current.case == checked.case:
        return current
    element.design = revision = Design.objects.create(
        project=project,
        element=element,
        revision=current.revision + 1 if current else 1,
        case=checked.case,
        report=checked.report,
        verdict=checked.report["verdict"],
        passing_range=checked.passing_range,
        facts=checked.facts,
        made_by=stamp(project.rulebook),
        reason=reason.strip(),
        author=user,
        author_name=user.name,
    )
    element.save(update_fields=["design"])
    details = {"design": revision.pk, "revision": revision.revision, "case_hash": audit.digest(checked.case)}
    audit.log(
        project, user, "design.saved", element.name, element=element.pk, reason=revision.reason, **details
    )
    request_reruns(project, [element])
    return revision
