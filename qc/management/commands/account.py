from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from design.problems import InputError
from qc.models import User
from qc.services.administration import forget_totp, logged_reset_link, make_administrator
from qc.services.first_account import awaits_first_account, setup_link


class Command(BaseCommand):
    help = "Get into an installation from its server. Links start with PASTILLE_URL and last 24 hours."

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        actions.add_parser("setup", help="print the link that creates the first account")
        for action, meaning in {
            "reset": "print a link that sets the account's password",
            "clear-totp": "turn off the account's two-step verification",
            "promote": "make the account an administrator",
        }.items():
            actions.add_parser(action, help=meaning).add_argument("username")

    def handle(self, *_arguments: Any, action: str, username: str = "", **_options: Any) -> str:
        if action == "setup":
            if not awaits_first_account():
                raise CommandError("The first account exists. Use `pastille account reset USERNAME`.")
            return setup_link()
        account = User.objects.filter(username=username).first()
        if account is None:
            known = User.objects.filter(is_superuser=True, is_active=True).values_list("username", flat=True)
            raise CommandError(
                f"No account is named {username!r}. Administrators: {', '.join(known) or 'none'}."
            )
        if action == "clear-totp":
            forget_totp(account, actor=None)
            return f"{username} now logs in with a password alone."
        if action == "promote":
            make_administrator(account)
            return f"{username} is now an administrator."
        try:
            return logged_reset_link(account, actor=None)
        except InputError as error:
            raise CommandError(str(error)) from error
