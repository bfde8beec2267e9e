"""Links that set a password. Each serves once, since it is signed over the password that it replaces."""

import logging
import re
from datetime import timedelta

from axes.utils import reset as forget_failed_logins
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import Q
from django.http import Http404
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from design.text import Text
from qc.models import User
from qc.services.accounts import set_password
from qc.services.errors import conflict
from qc.services.tokens import revoke_all_tokens

logger = logging.getLogger(__name__)

BETWEEN_MAILS = timedelta(minutes=5)
NO_MAIL = Text(
    "This installation sends no e-mail. Ask an administrator for a link.",
    "Cette installation n'envoie pas d'e-mails. Demandez un lien à un administrateur.",
)


def mail_is_set_up() -> bool:
    return "dummy" not in settings.EMAIL_BACKEND


def reset_link(account: User) -> str:
    """For a caller that has authorised it."""
    token = f"{account.pk}.{default_token_generator.make_token(account)}"
    return f"{settings.PUBLIC_URL}{reverse('password-reset', args=[token])}"


def mail_reset_links(*, email: str) -> None:
    """Answers alike whether or not an account has this address."""
    if not mail_is_set_up():
        conflict("no_mail", NO_MAIL)
    now = timezone.now()
    not_lately = Q(reset_mailed_at=None) | Q(reset_mailed_at__lte=now - BETWEEN_MAILS)
    for account in User.objects.filter(email__iexact=email.strip(), is_active=True).exclude(email=""):
        if User.objects.filter(not_lately, pk=account.pk).update(reset_mailed_at=now):
            _mail(account)


def account_to_reset(token: str) -> User | None:
    parts = re.fullmatch(r"([0-9]{1,15})\.(.+)", token)
    account = User.objects.filter(pk=parts[1], is_active=True).first() if parts else None
    return account if parts and default_token_generator.check_token(account, parts[2]) else None


def reset_password(*, token: str, new_password: str) -> User:
    """Ends the account's logins, tokens and lock-outs. Its second factor stays."""
    account = account_to_reset(token)
    if account is None:
        raise Http404
    unchanged = User.objects.filter(pk=account.pk, password=account.password)
    set_password(account, new_password)
    with transaction.atomic():
        # With a second factor, whoever reads the mailbox must not earn fresh guesses at the code.
        unlocked = {} if account.uses_totp else {"proof_attempts": 0}
        if not unchanged.update(password=account.password, **unlocked):
            raise Http404
        revoke_all_tokens(account)
        forget_failed_logins(username=account.username)
    return account


def _mail(account: User) -> None:
    with translation.override(account.language):
        subject = _("Choose a new password")
        body = _(
            "To choose a new password for the account %(username)s, open this link within 24 hours. "
            "If you did not ask for it, do nothing."
        ) % {"username": account.username}
    try:
        send_mail(f"[Pastille] {subject}", f"{body}\n\n{reset_link(account)}\n", None, [account.email])
    except OSError:
        logger.exception("The password reset of account %s could not be mailed.", account.pk)
