import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from qc.services.backups.archive import MANIFEST, BackupError
from qc.services.backups.saving import Saved, save_backup
from qc.storage import written_whole


class Command(BaseCommand):
    help = "Write the database, the files and the self-made seal to one archive. The service may be running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the archive to write, or - for standard output")

    def handle(self, *_arguments: Any, file: str, **_options: Any) -> None:
        try:
            manifest, faults = save_backup(sys.stdout.buffer) if file == "-" else _save_as(Path(file))
        except (BackupError, DatabaseError, OSError) as error:
            raise CommandError(f"{file}: no backup was made. {error}", returncode=2) from error
        report = self.stderr if file == "-" else self.stdout
        report.write(f"Backed up. {manifest.summary}", style_func=str)
        if faults:
            raise CommandError(
                f"The archive is written, but {faults[0]} ({len(faults)} in all).", returncode=1
            )


def _save_as(path: Path) -> Saved:
    if not path.parent.is_dir():
        raise BackupError(f"There is no folder {path.parent}.")
    if path.exists() and not _may_replace(path):
        raise BackupError("It exists, and is not an earlier backup. Choose another name.")
    with written_whole(path) as output:
        return save_backup(output)


def _may_replace(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with ZipFile(path) as earlier:
            return MANIFEST in earlier.namelist()
    except BadZipFile:
        return path.stat().st_size == 0
