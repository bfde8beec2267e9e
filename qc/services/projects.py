from collections.abc import Mapping
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from design.problems import InputError
from design.text import Text
from qc.models import Membership, Project, Role, Sheet, User, Zone
from qc.releases.stamps import stamp
from qc.rules import get_rulebook, parse_plan
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.errors import check_fields, refuse, within
from qc.services.series import reassess_zone

DETAILS = ("name", "reference", "address", "client", "contractor", "rulebook", "time_zone", "language")

UNKNOWN_TIME_ZONE = Text(
    "This time zone is unknown: write it as Europe/Paris.",
    "Fuseau horaire inconnu : écrivez-le comme Europe/Paris.",
)
RULEBOOK_IN_USE = Text(
    "The rulebook cannot change once a sheet has been judged by it.",
    "Le référentiel ne peut plus changer une fois qu'il a servi à juger une fiche.",
)


@cache
def time_zones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def authorise_creation(user: User) -> None:
    if not (user.may_create_projects or user.is_superuser):
        raise PermissionDenied(_("Your account may not create sites."))


def create_project(*, user: User, **details: str) -> Project:
    """`details` are named in `DETAILS`. Whoever creates a site is its first engineer."""
    authorise_creation(user)
    with transaction.atomic():
        project = Project()
        _set_details(project, details)
        project.judged_with = stamp(project.rulebook)
        project.save()
        Membership.objects.create(project=project, user=user, role=Role.ENGINEER)
        audit.log(project, user, "project.created", project.name, **_details(project))
    return project


def update_project(*, user: User, project: Project, **details: str) -> Project:
    with writing(user, project.pk, Action.MANAGE) as project:
        before = _details(project)
        _set_details(project, details)
        changes = {name: value for name, value in _details(project).items() if value != before[name]}
        if "rulebook" in changes:
            if Sheet.objects.filter(project=project).exists():
                refuse("rulebook", RULEBOOK_IN_USE)
            # Its checks and limits were named after the other rulebook's.
            project.control_plan, project.judged_with = {}, stamp(project.rulebook)
        if changes:
            project.save()
            audit.log(project, user, "project.changed", project.name, **changes)
        if "rulebook" in changes:
            _reassess(project)
    return project


def set_control_plan(*, user: User, project: Project, plan: Mapping[str, Any]) -> Project:
    """Sheets already judged keep their verdicts; each zone's series is judged again."""
    with writing(user, project.pk, Action.MANAGE) as project:
        try:
            parsed = parse_plan(plan, get_rulebook(project.rulebook))
        except InputError as error:
            raise within("control_plan", error.problems) from error
        if parsed != project.plan:
            project.control_plan = parsed.to_json()
            project.save(update_fields=["control_plan"])
            audit.log(project, user, "plan.changed", project.name, plan=project.control_plan)
            _reassess(project)
    return project


def _reassess(project: Project) -> None:
    for zone in Zone.objects.filter(project=project):
        reassess_zone(project, zone)


def _details(project: Project) -> dict[str, str]:
    return {name: getattr(project, name) for name in DETAILS}


def _set_details(project: Project, details: Mapping[str, str]) -> None:
    if unknown := details.keys() - set(DETAILS):
        raise TypeError(f"not details of a project: {sorted(unknown)}")
    for name, value in details.items():
        setattr(project, name, value.strip())
    check_fields(project)
    if project.time_zone not in time_zones():
        refuse("time_zone", UNKNOWN_TIME_ZONE)
    try:
        get_rulebook(project.rulebook)
    except InputError as error:
        refuse("rulebook", error.problems[0].message)
