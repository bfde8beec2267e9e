"""Asks users to prove who they are: again before they sign, and with a second factor if they have one."""

import hmac
import re
from collections.abc import Iterator
from contextlib import contextmanager

import pyotp
from django.conf import settings
from django.db.models import F
from django.utils import timezone

from design.problems import InputError, Problem
from design.text import Text
from qc.models import User
from qc.services.errors import conflict, refuse

TOTP_SECRET = re.compile("[A-Z2-7]{32}")
STEP_SECONDS = 30

WRONG_PASSWORD = Text("This is not your password.", "Ce n'est pas votre mot de passe.")
CODE_REQUIRED = Text(
    "Type the six-digit code of your authenticator app.",
    "Saisissez le code à six chiffres de votre application d'authentification.",
)
WRONG_CODE = Text(
    "This is not the current code. Try the next one, and check your phone's clock.",
    "Ce n'est pas le code en cours. Essayez le suivant, et vérifiez l'heure de votre téléphone.",
)
USED_CODE = Text(
    "This code has already been used. Wait for the next one.", "Ce code a déjà servi. Attendez le suivant."
)
LOCKED = Text(
    "Too many wrong passwords or codes. Wait {minutes} minutes, then try again.",
    "Trop de mots de passe ou de codes erronés. Attendez {minutes} minutes, puis réessayez.",
)
NOT_A_KEY = Text("The key is 32 signs, A to Z and 2 to 7.", "La clé compte 32 signes, de A à Z et de 2 à 7.")
ALREADY_ON = Text(
    "Two-step verification is already on. Turn it off first.",
    "La validation en deux étapes est déjà active. Désactivez-la d'abord.",
)


class LockedError(InputError):
    def __init__(self) -> None:
        minutes = round(settings.AXES_COOLOFF_TIME.total_seconds() / 60)
        super().__init__([Problem("", LOCKED.format(minutes=minutes), "locked")])


def confirm_identity(user: User, *, password: str, code: str = "") -> None:
    """Call it outside any transaction: a refusal would roll back the count of wrong tries."""
    with _counted(user) as stored:
        if not stored.check_password(password):
            refuse("password", WRONG_PASSWORD, "wrong_password")
        _use_code(stored, code)


def confirm_login(user: User, *, code: str = "") -> None:
    """What is left of a login once the password is known to be right."""
    with _counted(user) as stored:
        _use_code(stored, code)


def propose_totp(user: User, secret: str = "") -> tuple[str, str]:
    """A key, and the address that an authenticator app scans. Nothing is kept until `enable_totp`."""
    secret = secret if TOTP_SECRET.fullmatch(secret) else pyotp.random_base32()
    return secret, pyotp.TOTP(secret).provisioning_uri(user.username, issuer_name="Pastille")


def enable_totp(*, user: User, secret: str, password: str, code: str) -> None:
    if user.uses_totp:
        conflict("totp_on", ALREADY_ON)
    if not TOTP_SECRET.fullmatch(secret):
        refuse("secret", NOT_A_KEY)
    confirm_identity(user, password=password)
    user.totp_step, user.totp_secret = _step_of(secret, code), secret
    user.save(update_fields=["totp_secret", "totp_step"])


def disable_totp(*, user: User, password: str, code: str = "") -> None:
    confirm_identity(user, password=password, code=code)
    user.totp_secret = ""
    user.save(update_fields=["totp_secret"])


@contextmanager
def _counted(user: User) -> Iterator[User]:
    """The count decides last, in one statement, so that sending guesses together earns no more answers."""
    now, row = timezone.now(), User.objects.filter(pk=user.pk)
    row.filter(proof_attempted_at__lte=now - settings.AXES_COOLOFF_TIME).update(proof_attempts=0)
    unlocked = row.filter(proof_attempts__lt=settings.AXES_FAILURE_LIMIT)
    try:
        yield row.get()
    except InputError:
        if unlocked.update(proof_attempts=F("proof_attempts") + 1, proof_attempted_at=now):
            raise
        raise LockedError from None
    if not unlocked.update(proof_attempts=0, proof_attempted_at=None):
        raise LockedError


def _use_code(user: User, code: str) -> None:
    if user.uses_totp:
        step = _step_of(user.totp_secret, code)
        # Of two requests with the same code, one finds the step already moved.
        if not User.objects.filter(pk=user.pk, totp_step__lt=step).update(totp_step=step):
            refuse("code", USED_CODE, "used_code")


def _step_of(secret: str, code: str) -> int:
    """The phone's clock may be one step ahead or behind."""
    digits = "".join(code.split())
    if not digits:
        refuse("code", CODE_REQUIRED, "code_required")
    now = int(timezone.now().timestamp()) // STEP_SECONDS
    codes = {step: pyotp.TOTP(secret).generate_otp(step) for step in (now - 1, now, now + 1)}
    steps = [step for step, right in codes.items() if hmac.compare_digest(right.encode(), digits.encode())]
    if not steps:
        refuse("code", WRONG_CODE, "wrong_code")
    return steps[-1]
