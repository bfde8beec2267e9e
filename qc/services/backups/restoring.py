"""Loads an archive into an empty installation: all of its rows, or none."""

from collections.abc import Callable, Collection
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from config.data_folder import kept_secret
from qc.models.triggers import protect_tables
from qc.services.backups import schema
from qc.services.backups.archive import FILES, SEAL, BackupError, Manifest, open_verified, table_member
from qc.services.backups.rows import load_rows, restart_ids

# Its one row may have been made, blank, by a visit to the set-up page.
INSTALLATION = "qc_installation"


def restore_backup(source: IO[bytes]) -> Manifest:
    """Raises `BackupError`. The archive is read through and checked before anything changes."""
    archive, manifest = open_verified(source)
    models = _tables_of(manifest)
    if manifest.demo and settings.PRODUCTION:
        raise BackupError("The archive holds the demo, whose accounts have no place in production.")
    _require_empty()
    # Before the rows: a worker that is already running starts on the pending jobs as soon as it sees them.
    for name in archive.namelist():
        if name.startswith(FILES):
            with archive.open(name) as member:
                default_storage.save(name.removeprefix(FILES), File(member))
    if SEAL in archive.namelist():
        _restore_seal(archive.read(SEAL))
    restore_rows(manifest.migrations, models, lambda table: archive.open(table_member(table)))
    call_command("migrate", verbosity=0)
    return manifest


def _tables_of(manifest: Manifest) -> schema.Tables:
    if not schema.unknown_migrations(manifest.migrations):
        models = schema.tables_after(manifest.migrations)
        expected = {name: schema.columns_of(model) for name, model in models.items()}
        if expected == {name: table.columns for name, table in manifest.tables.items()}:
            return models
    raise BackupError(
        f"This release does not know the archive's tables. Use release {manifest.release} or a later one."
    )


def _require_empty() -> None:
    applied = schema.applied_migrations()
    if unknown := schema.unknown_migrations(applied):
        raise BackupError(f"A later release has made these tables ({unknown[0]}). Use a new database.")
    models = schema.tables_after(applied)
    if models and connection.vendor == "postgresql" and connection.in_atomic_block:
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {', '.join(models)} IN EXCLUSIVE MODE")
    if any(model._base_manager.exists() for name, model in models.items() if name != INSTALLATION):
        raise BackupError(
            "This installation holds data, and a restore never replaces any. "
            "Point PASTILLE_DATA, and DATABASE_URL if it is set, at an empty one."
        )


def _restore_seal(content: bytes) -> None:
    path = Path(settings.DATA_DIR) / SEAL
    if path.exists() and path.read_bytes() != content:
        path.rename(path.with_stem(f"seal-until-{timezone.now():%Y%m%dT%H%M%S}"))
    kept_secret(path, lambda: content)


def restore_rows(
    migrations: Collection[str], models: schema.Tables, open_table: Callable[[str], IO[bytes]]
) -> None:
    # SQLite changes tables inside a transaction only if its checks were turned off before it.
    with connection.constraint_checks_disabled(), transaction.atomic():
        _require_empty()
        schema.rebuild_at(migrations)
        with connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                # A migration makes its new keys immediate, but tables refer to each other in circles.
                cursor.execute("SET CONSTRAINTS ALL DEFERRED")
            cursor.execute(f"DELETE FROM {INSTALLATION}")
        for name, model in models.items():
            try:
                with open_table(name) as lines:
                    load_rows(model, lines)
            except (DatabaseError, KeyError) as error:
                raise BackupError(f"Table {name} cannot be loaded, so none was: {error}") from error
            if name != INSTALLATION:
                restart_ids(model)
        connection.check_constraints()
        protect_tables()
    with connection.cursor() as cursor:
        # Until it has counted the rows, PostgreSQL plans for empty tables.
        if connection.vendor == "postgresql":
            cursor.execute(f"ANALYZE {', '.join(models)}")
