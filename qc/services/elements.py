from collections.abc import Mapping
from typing import Any

from design.text import Text
from qc.models import Element, User, Zone
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.designs import add_revision, checked_case
from qc.services.errors import check_fields, conflict, refuse
from qc.services.series import reassess_zone

NAME_TAKEN = Text("The zone already has an element of this name.", "La zone a déjà un élément de ce nom.")
HAS_HISTORY = Text(
    "An element that has a design or a sheet is kept.",
    "Un élément qui a un dimensionnement ou une fiche est conservé.",
)


def create_element(
    *, user: User, zone: Zone, name: str, description: str = "", case: Mapping[str, Any] | None = None
) -> Element:
    checked = None if case is None else checked_case(case)
    with writing(user, zone.project_id, Action.MANAGE) as project:
        element = _saved(Element(project=project, zone=zone), name, description)
        audit.log(project, user, "element.created", element.name, element=element.pk, zone=zone.pk)
        if checked:
            add_revision(project, user, element, checked, reason="")
        reassess_zone(project, zone, [element])
    element.refresh_from_db()
    return element


def update_element(*, user: User, element: Element, name: str, description: str) -> Element:
    with writing(user, element.project_id, Action.MANAGE) as project:
        element = _saved(Element.objects.get(pk=element.pk), name, description)
        audit.log(project, user, "element.changed", element.name, element=element.pk, description=description)
    return element


def delete_element(*, user: User, element: Element) -> None:
    with writing(user, element.project_id, Action.MANAGE) as project:
        history = (element.designs, element.sheet_links, element.hold_point_changes, element.nonconformities)
        if any(rows.exists() for rows in history):
            conflict("in_use", HAS_HISTORY)
        audit.log(project, user, "element.deleted", element.name, element=element.pk)
        element.delete()
        reassess_zone(project, element.zone, [])


def _saved(element: Element, name: str, description: str) -> Element:
    element.name, element.description = name.strip(), description.strip()
    check_fields(element)
    if Element.objects.filter(zone_id=element.zone_id, name=element.name).exclude(pk=element.pk).exists():
        refuse("name", NAME_TAKEN, "unique")
    element.save()
    return element
