"""Runs an upgrade on a throwaway copy of the rows, which may still have an earlier release's tables."""

import logging
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connections, transaction

from config import backends
from qc.services.backups import schema
from qc.services.backups.restoring import restore_rows
from qc.services.backups.rows import dump_rows
from qc.services.backups.saving import installed_migrations, snapshot
from qc.services.upgrades import holding


@contextmanager
def on_a_copy() -> Iterator[None]:
    """Raises `BackupError`. Inside, this thread's database is the copy, migrated."""
    migrations = installed_migrations()
    models = schema.tables_after(migrations)
    with tempfile.TemporaryDirectory(prefix="pastille-") as name:
        folder = Path(name)
        with snapshot():
            for table, model in models.items():
                with (folder / table).open("wb") as rows:
                    rows.writelines(dump_rows(model))
        with _as_default_database(folder), _unlogged():
            restore_rows(migrations, models, lambda table: (folder / table).open("rb"))
            call_command("migrate", verbosity=0)
            # Never committed, so no worker is woken for the copy's jobs.
            with transaction.atomic():
                yield
                transaction.set_rollback(True)


@contextmanager
def _as_default_database(folder: Path) -> Iterator[None]:
    real = connections[DEFAULT_DB_ALIAS]
    handler = type(connections)({DEFAULT_DB_ALIAS: backends.database("", folder)})
    connections[DEFAULT_DB_ALIAS] = copy = handler.create_connection(DEFAULT_DB_ALIAS)
    try:
        yield
    finally:
        copy.close()
        connections[DEFAULT_DB_ALIAS] = real


@contextmanager
def _unlogged() -> Iterator[None]:
    """No site is really held, so the log must not say so."""
    level = holding.logger.level
    holding.logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        holding.logger.setLevel(level)
