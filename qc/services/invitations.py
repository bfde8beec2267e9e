"""Links that bring a person onto a site. A link gives a role: it never opens an existing account."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import NamedTuple

from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404
from django.urls import reverse
from django.utils import timezone

from design.text import Text
from qc.models import Invitation, Membership, Project, User
from qc.services import audit
from qc.services.access import Action, locked, role_of, writing
from qc.services.accounts import new_account
from qc.services.errors import check_fields, conflict
from qc.services.members import grant_role

VALID_FOR = timedelta(days=7)
ALREADY_A_MEMBER = Text(
    "You are already on this site's team. The link still works for the person it was made for.",
    "Vous faites déjà partie de l'équipe de ce chantier. Le lien reste valable pour son destinataire.",
)


class NewInvitation(NamedTuple):
    invitation: Invitation
    link: str


def open_invitations() -> QuerySet[Invitation]:
    """A link lapses with its author's right to invite: an engineer who is removed keeps no way back in."""
    author_manages = Membership.objects.filter(
        project=OuterRef("project"), user=OuterRef("invited_by"), role__in=Action.MANAGE.value
    )
    return Invitation.objects.filter(
        Exists(author_manages), invited_by__is_active=True, expires_at__gt=timezone.now()
    ).select_related("project", "invited_by")


def invitation_of(token: str) -> Invitation | None:
    return open_invitations().filter(digest=Invitation.digest_of(token)).first()


def invite(*, user: User, project: Project, name: str, role: str) -> NewInvitation:
    token = secrets.token_urlsafe(24)
    with writing(user, project.pk, Action.MANAGE) as project:
        invitation = Invitation(
            project=project,
            name=name.strip(),
            role=role,
            invited_by=user,
            digest=Invitation.digest_of(token),
            expires_at=timezone.now() + VALID_FOR,
        )
        check_fields(invitation)
        invitation.save()
        audit.log(project, user, "invitation.created", invitation.name, role=str(role))
    return NewInvitation(invitation, settings.PUBLIC_URL + reverse("join", args=[token]))


def revoke_invitation(*, user: User, invitation: Invitation) -> None:
    with writing(user, invitation.project_id, Action.MANAGE) as project:
        removed, _ = Invitation.objects.filter(pk=invitation.pk).delete()
        if removed:
            audit.log(project, user, "invitation.revoked", invitation.name, role=invitation.role)


def join(*, user: User, token: str) -> Membership:
    with _held(token) as invitation:
        return _accept(invitation, user)


def join_as_newcomer(*, token: str, username: str, password: str, **details: str) -> Membership:
    with _held(token) as invitation:
        return _accept(invitation, new_account(username=username, password=password, **details))


@contextmanager
def _held(token: str) -> Iterator[Invitation]:
    """Read again under the site's lock, so that of two people with one link only the first gets in."""
    if (seen := invitation_of(token)) is None:
        raise Http404
    with locked(seen.project_id):
        if (invitation := invitation_of(token)) is None:
            raise Http404
        yield invitation


def _accept(invitation: Invitation, user: User) -> Membership:
    if role_of(user, invitation.project_id):
        conflict("already_a_member", ALREADY_A_MEMBER)
    project, author = invitation.project, invitation.invited_by
    audit.log(project, user, "invitation.accepted", invitation.name, role=invitation.role)
    membership = grant_role(project, actor=author, member=user, role=invitation.role)
    invitation.delete()
    return membership
