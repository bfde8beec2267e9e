"""Writes the archive, beside a running service: it takes no lock that a writer would wait for."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils import timezone

from config import __version__
from qc.services.backups import archive, schema
from qc.services.backups.archive import BackupError, Manifest, Table, Writer
from qc.services.backups.rows import BATCH, dump_rows


class Saved(NamedTuple):
    manifest: Manifest
    faults: list[str]
    """Stored files found missing or changed. They are no reason to go without a backup of the rest."""


def installed_migrations() -> list[str]:
    migrations = schema.applied_migrations()
    if not migrations:
        raise BackupError("No installation is here: check PASTILLE_DATA and DATABASE_URL.")
    if unknown := schema.unknown_migrations(migrations):
        raise BackupError(f"A later release has changed the tables ({unknown[0]}): back up with that one.")
    return migrations


def save_backup(output: IO[bytes]) -> Saved:
    migrations = installed_migrations()
    models = schema.tables_after(migrations)
    with archive.writing(output) as writer, tempfile.TemporaryFile("w+", encoding="utf-8") as listing:
        with snapshot():
            made_at, tables = timezone.now(), {}
            for name, model in models.items():
                writer.add(archive.table_member(name), dump_rows(model))
                tables[name] = Table(columns=schema.columns_of(model), rows=model._base_manager.count())
            files: Any = models["qc_storedfile"]._base_manager.values_list("sha256", "path")
            listing.writelines(f"{sha256} {path}\n" for sha256, path in files.iterator(BATCH))
            demo = models["qc_installation"]._base_manager.filter(is_demo=True).exists()
        # A file is written before its row and never changes, so the snapshot need not wait for these.
        listing.seek(0)
        faults = [fault for line in listing for fault in _add_file(writer, *line.rstrip("\n").split(" ", 1))]
        if (seal := Path(settings.DATA_DIR) / archive.SEAL).exists():
            writer.add(archive.SEAL, [seal.read_bytes()])
        manifest = Manifest(
            release=__version__,
            made_at=made_at,
            url=settings.PUBLIC_URL,
            demo=demo,
            migrations=migrations,
            tables=tables,
        )
        writer.add(archive.MANIFEST, [manifest.model_dump_json(indent=1).encode()])
    return Saved(manifest, faults)


def _add_file(writer: Writer, sha256: str, path: str) -> Iterator[str]:
    try:
        stream = default_storage.open(path, "rb")
    except FileNotFoundError:
        yield f"file {path} is missing"
        return
    with stream:
        if writer.add(archive.FILES + path, stream.chunks()) != sha256:
            yield f"file {path} does not match its hash"


@contextmanager
def snapshot() -> Iterator[None]:
    """Every table as it stood at one moment."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            # The output may be a slow pipe.
            cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
            yield
        return
    with connection.cursor() as cursor:
        # `atomic` would take SQLite's one write lock.
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
