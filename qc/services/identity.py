"""Asks a logged-in user to prove who they are again, before they sign."""

from design.text import Text
from qc.models import User
from qc.services.errors import refuse

WRONG_PASSWORD = Text("This is not your password.", "Ce n'est pas votre mot de passe.")


def confirm_identity(user: User, *, password: str, code: str = "") -> None:
    if not user.check_password(password):
        refuse("password", WRONG_PASSWORD, "wrong_password")
