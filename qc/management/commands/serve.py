import os
import socket
from argparse import ArgumentParser
from typing import Any

import waitress
from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application

from qc.embedded_worker import start_embedded_worker
from qc.services.first_account import awaits_first_account, setup_link
from qc.startup import refuse_unfit_database

HOST = "127.0.0.1"
THREADS = 8


class Command(BaseCommand):
    help = "Migrate, then serve on 127.0.0.1. Without REDIS_URL the tasks run in this process."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--demo", action="store_true", help="fill an empty installation with sample sites"
        )
        parser.add_argument("--port", type=int, default=8000)

    def handle(self, *_arguments: Any, demo: bool, port: int, **_options: Any) -> None:
        try:
            listener = socket.create_server((HOST, port), backlog=1024)
        except (OSError, OverflowError) as error:
            raise CommandError(
                f"Port {port} cannot be used ({error}). Choose another with --port."
            ) from error
        address = f"http://{HOST}:{listener.getsockname()[1]}"
        if not os.environ.get("PASTILLE_URL"):
            settings.PUBLIC_URL = address
        call_command("migrate", verbosity=0)
        refuse_unfit_database()
        if demo:
            call_command("demo", stdout=self.stdout)
        if not settings.REDIS_URL:
            start_embedded_worker()
        self.stdout.write(f"Pastille is running. Log in at {address}/login/")
        if awaits_first_account():
            self.stdout.write(f"First create your account, within 24 hours, at {setup_link()}")
        self.stdout.flush()
        waitress.serve(
            get_wsgi_application(),
            sockets=[listener],
            threads=THREADS,
            clear_untrusted_proxy_headers=not settings.PROXIES,
            max_request_body_size=2 * settings.MAX_BODY_BYTES,
            _quiet=True,
        )
