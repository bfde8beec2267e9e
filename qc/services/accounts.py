"""Making an account, and what its owner may change in it."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import translation

from design.text import LANGUAGES, Text
from qc.models import User
from qc.services import audit
from qc.services.access import locked
from qc.services.errors import check_fields, refuse
from qc.services.identity import confirm_identity

DETAILS = ("first_name", "last_name", "company", "phone", "email", "language")

USERNAME_TAKEN = Text(
    "This user name is taken. If it is yours, log in instead.",
    "Cet identifiant est déjà pris. Si c'est le vôtre, connectez-vous.",
)
PASSWORD_FOR_EMAIL = Text(
    "Type your password to change your e-mail address: it can reset that password.",
    "Saisissez votre mot de passe pour changer d'adresse e-mail : elle permet de le réinitialiser.",
)


def new_account(*, username: str, password: str | None, **details: str) -> User:
    """For a caller that has authorised it. With no password, a reset link is the only way in."""
    account = User(username=User.normalize_username(username.strip()))
    account.set_unusable_password()
    _set_details(account, details)
    # On a record, "Martin" could pass for "martin".
    if User.objects.filter(username__iexact=account.username).exists():
        refuse("username", USERNAME_TAKEN, "taken")
    if password is not None:
        set_password(account, password, path="password")
    try:
        with transaction.atomic():
            account.save()
    except IntegrityError:
        refuse("username", USERNAME_TAKEN, "taken")
    return account


def update_details(*, user: User, password: str = "", code: str = "", **details: str) -> User:
    """`details` are named in `DETAILS`. Records already issued keep the name that they were signed with."""
    account = User.objects.get(pk=user.pk)
    name, email = account.name, account.email
    _set_details(account, details)
    if account.email != email:
        if not password:
            refuse("password", PASSWORD_FOR_EMAIL, "required")
        confirm_identity(user, password=password, code=code)
    with transaction.atomic():
        if account.name != name:
            log_on_sites(account, account, "account.renamed", was=name)
        account.save(update_fields=list(details))
    return account


def change_password(*, user: User, password: str, new_password: str, code: str = "") -> None:
    """Ends the account's logins; the caller may keep its own."""
    confirm_identity(user, password=password, code=code)
    set_password(user, new_password)
    user.save(update_fields=["password"])


def set_password(account: User, password: str, path: str = "new_password") -> None:
    """Refuses a weak one. The caller saves."""
    faults = {}
    for language in LANGUAGES:
        with translation.override(language):
            try:
                validate_password(password, account)
            except ValidationError as error:
                faults[language] = " ".join(error.messages)
    if faults:
        refuse(path, Text.from_json(faults), "weak_password")
    account.set_password(password)


def log_on_sites(account: User, actor: User | None, action: str, **data: Any) -> None:
    """What bears on who could sign as this person goes into the audit trail of each of their sites."""
    # Always in the same order, so that two such changes cannot wait for each other.
    for project_id in account.memberships.order_by("project_id").values_list("project_id", flat=True):
        with locked(project_id) as project:
            audit.log(project, actor, action, account.name, username=account.username, **data)


def _set_details(account: User, details: Mapping[str, str]) -> None:
    if unknown := details.keys() - set(DETAILS):
        raise TypeError(f"not details of an account: {sorted(unknown)}")
    for name, value in details.items():
        setattr(account, name, " ".join(value.split()))
    check_fields(account)
