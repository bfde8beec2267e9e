"""Zones, and the engineer's decisions on their pull-off tests."""

from collections.abc import Collection
from datetime import datetime

from django.utils import timezone

from design.text import Text
from qc.models import Element, Project, Standing, User, Zone, ZoneTest
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.errors import check_fields, conflict, refuse, required_reason
from qc.services.series import IN_SERIES, reassess_zone

NAME_TAKEN = Text("The site already has a zone of this name.", "Le chantier a déjà une zone de ce nom.")
NOT_EMPTY = Text(
    "A zone that has elements or sheets is kept.", "Une zone qui a des éléments ou des fiches est conservée."
)
NOT_IN_SERIES = Text("This test is no longer in the series.", "Cet essai ne fait plus partie de la série.")
NOT_IN_ZONE = Text("Choose among those of this zone.", "Choisissez parmi ceux de cette zone.")
IN_THE_FUTURE = Text("This time is in the future.", "Cette date est dans le futur.")
BEFORE_LAST_REWORK = Text(
    "This time is before the last rework.", "Cette date précède la dernière reprise du support."
)
NO_ELEMENT = Text("Choose the elements of the new zone.", "Choisissez les éléments de la nouvelle zone.")


def create_zone(*, user: User, project: Project, name: str, description: str = "") -> Zone:
    with writing(user, project.pk, Action.MANAGE) as project:
        zone = _saved(Zone(project=project), name, description)
        audit.log(project, user, "zone.created", zone.name, zone=zone.pk)
    return zone


def update_zone(*, user: User, zone: Zone, name: str, description: str) -> Zone:
    with writing(user, zone.project_id, Action.MANAGE) as project:
        zone = _saved(Zone.objects.get(pk=zone.pk), name, description)
        audit.log(project, user, "zone.changed", zone.name, zone=zone.pk, description=zone.description)
    return zone


def delete_zone(*, user: User, zone: Zone) -> None:
    with writing(user, zone.project_id, Action.MANAGE) as project:
        if zone.elements.exists() or zone.sheets.exists() or zone.assessments.exists():
            conflict("in_use", NOT_EMPTY)
        audit.log(project, user, "zone.deleted", zone.name, zone=zone.pk)
        zone.delete()


def exclude_test(*, user: User, test: ZoneTest, reason: str) -> ZoneTest:
    """Leave a test out of the statistics. It still faces the single-value minimum."""
    return _set_standing(user, test, Standing.EXCLUDED, reason, "test.excluded")


def reinstate_test(*, user: User, test: ZoneTest, reason: str) -> ZoneTest:
    return _set_standing(user, test, Standing.POOLED, reason, "test.reinstated")


def record_rework(*, user: User, zone: Zone, reason: str, at: datetime | None = None) -> Zone:
    """The surface was reworked: its tests and sheets from before `at` no longer describe it."""
    with writing(user, zone.project_id, Action.MANAGE) as project:
        zone = Zone.objects.get(pk=zone.pk)
        reason, at = required_reason(reason), at or timezone.now()
        if at > timezone.now():
            refuse("at", IN_THE_FUTURE)
        if zone.reworked_at and at < zone.reworked_at:
            refuse("at", BEFORE_LAST_REWORK)
        earlier = zone.tests.filter(standing__in=IN_SERIES, sheet__measured_at__lt=at)
        retired = list(earlier.values_list("pk", flat=True))
        ZoneTest.objects.filter(pk__in=retired).update(standing=Standing.REWORKED, reason=reason)
        zone.reworked_at = at
        zone.save(update_fields=["reworked_at"])
        audit.log(
            project,
            user,
            "zone.reworked",
            zone.name,
            zone=zone.pk,
            at=at.isoformat(),
            reason=reason,
            tests=retired,
        )
        reassess_zone(project, zone)
    return zone


def split_zone(
    *,
    user: User,
    zone: Zone,
    name: str,
    reason: str,
    elements: Collection[Element],
    tests: Collection[ZoneTest],
) -> Zone:
    """Move elements, and the tests made on their concrete, to a new zone. Each part is then judged alone."""
    with writing(user, zone.project_id, Action.MANAGE) as project:
        zone, reason = Zone.objects.get(pk=zone.pk), required_reason(reason)
        element_ids, test_ids = sorted({row.pk for row in elements}), sorted({row.pk for row in tests})
        if not element_ids:
            refuse("elements", NO_ELEMENT, "required")
        part = _saved(Zone(project=project, reworked_at=zone.reworked_at), name, zone.description)
        if zone.elements.filter(pk__in=element_ids).update(zone=part) != len(element_ids):
            refuse("elements", NOT_IN_ZONE)
        if zone.tests.filter(pk__in=test_ids).update(zone=part) != len(test_ids):
            refuse("tests", NOT_IN_ZONE)
        moved = {"elements": element_ids, "tests": test_ids}
        audit.log(
            project, user, "zone.split", part.name, zone=part.pk, out_of=zone.pk, reason=reason, **moved
        )
        reassess_zone(project, zone)
        reassess_zone(project, part)
    return part


def _set_standing(user: User, test: ZoneTest, standing: Standing, reason: str, action: str) -> ZoneTest:
    with writing(user, test.project_id, Action.MANAGE) as project:
        test, reason = (
            ZoneTest.objects.select_related("sheet", "zone").get(pk=test.pk),
            required_reason(reason),
        )
        if test.standing not in IN_SERIES:
            conflict("not_in_series", NOT_IN_SERIES)
        test.standing, test.reason = standing, reason
        test.save(update_fields=["standing", "reason"])
        audit.log(
            project, user, action, f"{test.sheet.reference} · {test.label}", test=test.pk, reason=reason
        )
        reassess_zone(project, test.zone)
    return test


def _saved(zone: Zone, name: str, description: str) -> Zone:
    zone.name, zone.description = name.strip(), description.strip()
    check_fields(zone)
    if Zone.objects.filter(project_id=zone.project_id, name=zone.name).exclude(pk=zone.pk).exists():
        refuse("name", NAME_TAKEN, "unique")
    zone.save()
    return zone
