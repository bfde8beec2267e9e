"""What is checked as a web, worker or beat process starts, and by `pastille check --deploy`."""

from typing import Any

from django.conf import settings
from django.core import checks
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from qc.models import Installation

DEMO_IN_PRODUCTION = "It holds the demo, whose accounts share a known password. Use an empty database."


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


def _database_fault() -> str | None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return "Its tables are not those of this release: run `pastille migrate`."
    if any(key[0] == "qc" and key not in executor.loader.graph for key in executor.loader.applied_migrations):
        return "A later release has changed its tables: run that release, or restore a backup."
    return DEMO_IN_PRODUCTION if Installation.current().is_demo else None


def check_seal(**_: Any) -> list[checks.CheckMessage]:
    """No cause to stop: sheets must still come in, and their records wait for the seal to be mended."""
    from qc.records.sealing.identity import SealError
    from qc.services.records import current_identity

    try:
        if settings.SEAL_P12:
            current_identity().require_valid(timezone.now())
    except SealError as error:
        return [checks.Error(str(error), hint="See PASTILLE_SEAL_P12.", id="qc.E001")]
    return []
