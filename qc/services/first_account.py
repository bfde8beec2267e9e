"""The first account. Its link is signed with the secret key: only whoever runs the server can get one."""

from datetime import timedelta

from django.conf import settings
from django.core.signing import BadSignature, TimestampSigner
from django.db import transaction
from django.http import Http404
from django.urls import reverse

from qc.models import User
from qc.services.accounts import new_account
from qc.services.company import locked_installation

VALID_FOR = timedelta(hours=24)
SALT = "qc.first-account"


def awaits_first_account() -> bool:
    return not User.objects.exists()


def setup_link() -> str:
    token = TimestampSigner(salt=SALT, sep=".").sign("first")
    return f"{settings.PUBLIC_URL}{reverse('setup', args=[token])}"


def opens_setup(token: str) -> bool:
    try:
        TimestampSigner(salt=SALT, sep=".").unsign(token, VALID_FOR)
    except BadSignature:
        return False
    return awaits_first_account()


def create_first_account(*, token: str, username: str, password: str, **details: str) -> User:
    """An administrator, whose company becomes the one that heads the records."""
    with transaction.atomic():
        installation = locked_installation()
        if not opens_setup(token):
            raise Http404
        account = new_account(username=username, password=password, **details)
        account.is_superuser = account.may_create_projects = True
        account.save()
        installation.company = account.company
        installation.save()
    return account
