import os
import secrets
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command

from qc.demo import ACCOUNTS, build_demo, set_demo_password
from qc.models import Installation, Project, User


class Command(BaseCommand):
    help = "Fill an empty installation with sample sites. On a demo, only set the password again."

    def handle(self, *_arguments: Any, **_options: Any) -> None:
        if settings.PRODUCTION:
            raise CommandError("The demo's accounts have no place in production.", returncode=2)
        call_command("migrate", verbosity=0)
        if not Installation.current().is_demo:
            if User.objects.exists() or Project.objects.exists():
                advice = "Point PASTILLE_DATA at another folder for the demo."
                raise CommandError(f"This installation holds real data. {advice}", returncode=2)
            self.stdout.write("Making the sample sites and sealing their records ...")
            self.stdout.flush()
            build_demo()
        chosen = os.environ.get("PASTILLE_DEMO_PASSWORD")
        set_demo_password(password := chosen or secrets.token_urlsafe(9))
        self.stdout.write(f"Demo accounts: {', '.join(ACCOUNTS)}")
        self.stdout.write(f"Password: {'as in PASTILLE_DEMO_PASSWORD' if chosen else password}")
