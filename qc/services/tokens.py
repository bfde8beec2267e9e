"""API tokens. A token acts as its owner, with the roles that they hold at the time of each request."""

import secrets
from typing import NamedTuple

from django.db.models import QuerySet
from django.http import Http404
from django.utils import timezone

from qc.models import ApiToken, User
from qc.services.errors import check_fields
from qc.services.identity import confirm_identity

# Lets a secret scanner, or a person, tell what was leaked.
PREFIX = "pastille_"


class NewToken(NamedTuple):
    token: ApiToken
    secret: str


def live_tokens(user: User) -> QuerySet[ApiToken]:
    return ApiToken.objects.filter(user_id=user.pk or 0, revoked_at=None)


def create_token(*, user: User, name: str, password: str, code: str = "") -> NewToken:
    """A token outlives the login, so a tablet left open must not be enough to make one."""
    confirm_identity(user, password=password, code=code)
    return issue_token(user, name)


def issue_token(user: User, name: str) -> NewToken:
    """For a caller that has just had the user prove who they are."""
    secret = PREFIX + secrets.token_urlsafe(32)
    token = ApiToken(user=user, name=name.strip(), digest=ApiToken.digest_of(secret))
    check_fields(token)
    token.save()
    return NewToken(token, secret)


def revoke_token(*, user: User, token_id: int) -> None:
    if not live_tokens(user).filter(pk=token_id).update(revoked_at=timezone.now()):
        raise Http404


def revoke_all_tokens(user: User) -> None:
    live_tokens(user).update(revoked_at=timezone.now())


def use_token(secret: str) -> ApiToken | None:
    try:
        token = ApiToken.objects.select_related("user").get(digest=ApiToken.digest_of(secret))
    except ApiToken.DoesNotExist:
        return None
    if token.revoked_at or not token.user.is_active:
        return None
    # By the day, so that a request seldom costs a write.
    if token.used_on != (today := timezone.now().date()):
        ApiToken.objects.filter(pk=token.pk).update(used_on=today)
    return token
