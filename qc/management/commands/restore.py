import shutil
import sys
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError

from qc.services.backups.archive import BackupError
from qc.services.backups.restoring import restore_backup


class Command(BaseCommand):
    help = "Load a backup into an empty installation, on either database, then audit it."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the archive to load, or - for standard input")

    def handle(self, *_arguments: Any, file: str, **_options: Any) -> None:
        try:
            with _copy_of_input() if file == "-" else Path(file).open("rb") as source:
                manifest = restore_backup(source)
        except (BackupError, DatabaseError, OSError) as error:
            raise CommandError(f"{file}: {error}", returncode=2) from error
        self.stdout.write(f"Restored as of {manifest.made_at:%Y-%m-%d %H:%M:%S} UTC. {manifest.summary}")
        if manifest.url != settings.PUBLIC_URL:
            self.stdout.write(f"It was served at {manifest.url}, where its QR codes lead: keep that address.")
        call_command("audit", stdout=self.stdout)


def _copy_of_input() -> IO[bytes]:
    """An archive is read twice, and a pipe can be read only once."""
    copy = tempfile.TemporaryFile(dir=settings.DATA_DIR)  # noqa: SIM115
    shutil.copyfileobj(sys.stdin.buffer, copy)
    return copy
