"""What is checked as a web, worker or beat process starts, and by `pastille check --deploy`."""

import logging
from typing import Any

from django.conf import settings
from django.core import checks
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from qc.models import Installation

DEMO_IN_PRODUCTION = "It holds the demo, whose accounts share a known password. Use an empty database."

logger = logging.getLogger(__name__)


def refuse_unfit_database() -> None:
    if not settings.PRODUCTION:
        return
    try:
        fault = _database_fault()
    except DatabaseError as error:
        fault = f"It is out of reach: {error}"
    finally:
        # The processes forked from this one must not share its connection.
        connection.close()
    if fault:
        raise SystemExit(f"Pastille will not start in production on this database. {fault}")


def prepare_database() -> None:
    """Before a process serves anything, so that nobody is shown a clearance that is out of date."""
    refuse_unfit_database()
    try:
        hold_after_migration(DEFAULT_DB_ALIAS)
    except DatabaseError as error:
        logger.warning("The database is out of reach (%s).", error)
    finally:
        connection.close()


def hold_after_migration(using: str, **_: Any) -> None:
    from qc.services.upgrades.holding import LaterReleaseError
    from qc.services.upgrades.starting import hold_outdated_sites

    try:
        if using == DEFAULT_DB_ALIAS and not _has_migrations_to_run(MigrationExecutor(connection)):
            hold_outdated_sites()
    except LaterReleaseError as error:
        raise SystemExit(str(error)) from error


def _has_migrations_to_run(executor: MigrationExecutor) -> bool:
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def _database_fault() -> str | None:
    executor = MigrationExecutor(connection)
    if _has_migrations_to_run(executor):
        return "Its tables are not those of this release: run `pastille migrate`."
    if any(key[0] == "qc" and key not in executor.loader.graph for key in executor.loader.applied_migrations):
        return "A later release has changed its tables: run that release, or restore a backup."
    return DEMO_IN_PRODUCTION if Installation.current().is_demo else None


def check_seal(**_: Any) -> list[checks.CheckMessage]:
    """No cause to stop: sheets must still come in, and their records wait for the seal to be mended."""
    from qc.records.sealing.identity import SealError
    from qc.services.records import current_identity

    if not (settings.SEAL_P12 or settings.SEAL_MODULE):
        return []
    hint = "See PASTILLE_SEAL_MODULE." if settings.SEAL_MODULE else "See PASTILLE_SEAL_P12."
    try:
        identity = current_identity()
        identity.require_valid(timezone.now())
        identity.require_working_key()
    except SealError as error:
        return [checks.Error(str(error), hint=hint, id="qc.E001")]
    return [checks.Warning(each.en, hint=hint, id="qc.W001") for each in identity.warnings]
