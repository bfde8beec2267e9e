"""What an administrator does to other people's accounts. A role on a site gives none of it."""

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404

from design.text import Text
from qc.models import Membership, Project, Role, User
from qc.services.access import locked
from qc.services.accounts import log_on_sites, new_account
from qc.services.company import authorise_administrator, locked_installation
from qc.services.errors import conflict, refuse
from qc.services.identity import confirm_identity
from qc.services.members import NO_SUCH_ACCOUNT, grant_role
from qc.services.password_resets import reset_link
from qc.services.tokens import revoke_all_tokens

RIGHTS = ("is_active", "may_create_projects", "is_superuser")

LAST_ADMINISTRATOR = Text(
    "The installation needs an administrator: name another one first.",
    "L'installation doit garder un administrateur : nommez-en d'abord un autre.",
)
DEACTIVATED = Text(
    "This account is deactivated. Reactivate it first.", "Ce compte est désactivé. Réactivez-le d'abord."
)


def all_accounts(user: User) -> QuerySet[User]:
    authorise_administrator(user)
    return User.objects.order_by("-is_active", "last_name", "first_name", "username")


def create_account(*, user: User, username: str, may_create_projects: bool = False, **details: str) -> User:
    """It has no password: hand its owner the `reset_link`."""
    authorise_administrator(user)
    with transaction.atomic():
        account = new_account(username=username, password=None, **details)
        account.may_create_projects = may_create_projects
        account.save()
    return account


def set_rights(*, user: User, account: User, password: str, code: str = "", **rights: bool) -> User:
    """`rights` are named in `RIGHTS`. An account is never deleted: sheets and records name it."""
    if unknown := rights.keys() - set(RIGHTS):
        raise TypeError(f"not rights of an account: {sorted(unknown)}")
    _confirm_administrator(user, password, code)
    with transaction.atomic():
        # Two administrators who each demote the other queue here.
        locked_installation()
        account = User.objects.get(pk=account.pk)
        if rights.get("is_active", account.is_active) != account.is_active:
            log_on_sites(account, user, "account.deactivated" if account.is_active else "account.reactivated")
            revoke_all_tokens(account)
        for name, granted in rights.items():
            setattr(account, name, granted)
        account.save(update_fields=list(rights))
        if not User.objects.filter(is_superuser=True, is_active=True).exists():
            conflict("last_administrator", LAST_ADMINISTRATOR)
    return account


def hand_over_reset_link(*, user: User, account: User, password: str, code: str = "") -> str:
    _confirm_administrator(user, password, code)
    return logged_reset_link(account, actor=user)


def clear_totp(*, user: User, account: User, password: str, code: str = "") -> None:
    _confirm_administrator(user, password, code)
    forget_totp(account, actor=user)


def logged_reset_link(account: User, *, actor: User | None) -> str:
    """With no actor, it was asked for at the server's command line."""
    if not account.is_active:
        conflict("deactivated", DEACTIVATED)
    with transaction.atomic():
        log_on_sites(account, actor, "account.reset_link")
    return reset_link(account)


def forget_totp(account: User, *, actor: User | None) -> None:
    if account.uses_totp:
        with transaction.atomic():
            log_on_sites(account, actor, "account.totp_cleared")
            account.totp_secret, account.proof_attempts = "", 0
            account.save(update_fields=["totp_secret", "proof_attempts"])


def make_administrator(account: User) -> None:
    """For the server's command line, when no administrator is left to do it."""
    account.is_superuser = True
    account.save(update_fields=["is_superuser"])


def sites_without_engineer(user: User) -> QuerySet[Project]:
    """Those whose engineers have all been deactivated."""
    authorise_administrator(user)
    engineers = Membership.objects.filter(project=OuterRef("pk"), role=Role.ENGINEER, user__is_active=True)
    return Project.objects.filter(~Exists(engineers))


def appoint_engineer(*, user: User, project_id: int, username: str) -> Membership:
    """The only say that an administrator has in a site's team."""
    authorise_administrator(user)
    with locked(project_id) as project:
        if not sites_without_engineer(user).filter(pk=project_id).exists():
            raise Http404
        member = User.objects.filter(username=username.strip(), is_active=True).first()
        if member is None:
            refuse("username", NO_SUCH_ACCOUNT)
        return grant_role(project, actor=user, member=member, role=Role.ENGINEER)


def _confirm_administrator(user: User, password: str, code: str) -> None:
    authorise_administrator(user)
    confirm_identity(user, password=password, code=code)
