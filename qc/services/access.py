"""Who may do what on a site. This is the only place that decides it."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from qc.models import Membership, Project, Role, User
from qc.models.lookup import rows_where
from qc.services.upgrades.holding import hold_if_outdated

Row = TypeVar("Row", bound=Model)


class Action(Enum):
    READ = frozenset({Role.APPLICATOR, Role.ENGINEER, Role.CONTROLLER})
    RECORD = frozenset({Role.APPLICATOR, Role.ENGINEER})
    MANAGE = frozenset({Role.ENGINEER})


def role_of(user: User, project_id: int) -> Role | None:
    if not user.is_active:
        return None
    return next(
        (Role(row.role) for row in rows_where(Membership, user_id=user.pk, project_id=project_id)), None
    )


def may(user: User, project_id: int, action: Action) -> bool:
    return role_of(user, project_id) in action.value


def projects_where(user: User, action: Action) -> QuerySet[Project]:
    memberships = Membership.objects.filter(user=user, role__in=action.value)
    return Project.objects.visible_to(user).filter(pk__in=memberships.values("project_id"))


def authorise(user: User, project_id: int, action: Action) -> Role:
    """To an outsider the project does not exist."""
    role = role_of(user, project_id)
    if role is None:
        raise Http404
    if role not in action.value:
        raise PermissionDenied(_("Your role on this site does not allow this."))
    return role


def fetch(user: User, rows: type[Row] | QuerySet[Row], pk: object, action: Action = Action.READ) -> Row:
    """Find a project, or a row of one, and authorise the action on it."""
    queryset: Any = rows if isinstance(rows, QuerySet) else rows._default_manager
    try:
        row: Row = queryset.get(pk=pk)
    except (queryset.model.DoesNotExist, ValidationError, ValueError) as error:
        raise Http404 from error
    authorise(user, row.pk if isinstance(row, Project) else vars(row)["project_id"], action)
    return row


@contextmanager
def locked(project_id: int) -> Iterator[Project]:
    """A transaction that has the site to itself, for work that no user asked for.

    Writes to one site queue here. That keeps its numbers without gaps and its audit chain in one line,
    and lets nothing change between an approval's check and its commit. Read rows again once inside.
    A site whose results are out of date is held first, so that nothing is ever decided on them.
    """
    with transaction.atomic():
        found = rows_where(Project, id=project_id, lock=True)
        if not found:
            raise Http404
        hold_if_outdated(found[0])
        yield found[0]


@contextmanager
def writing(user: User, project_id: int, action: Action) -> Iterator[Project]:
    """`locked`, for a user. Authorised inside the lock, so that a removed member cannot slip past."""
    with locked(project_id) as project:
        authorise(user, project_id, action)
        yield project
