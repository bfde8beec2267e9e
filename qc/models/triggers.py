"""The triggers that keep `Frozen` rows as they were written.

They are rebuilt after every `migrate`, not in a migration: SQLite drops a table's triggers whenever a
migration remakes it, and a new column must be covered too.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

from qc.models.base import Frozen

REFUSAL = "rows are kept as written: add a revision instead"
POSTGRESQL_FUNCTION = f"""
CREATE OR REPLACE FUNCTION qc_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' {REFUSAL}', ERRCODE = 'integrity_constraint_violation';
END $$
"""


def protect_after_migration(using: str, **_: Any) -> None:
    protect_tables(using)


def protect_tables(using: str = DEFAULT_DB_ALIAS) -> None:
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        unprotect_tables(using)
        if connection.vendor == "postgresql":
            cursor.execute(POSTGRESQL_FUNCTION)
        for table, changeable in _frozen_tables(connection):
            columns = connection.introspection.get_table_description(cursor, table)
            kept = ", ".join(f'"{column.name}"' for column in columns if column.name not in changeable)
            write = _postgresql_triggers if connection.vendor == "postgresql" else _sqlite_triggers
            for statement in write(table, kept):
                cursor.execute(statement)


def unprotect_tables(using: str = DEFAULT_DB_ALIAS) -> None:
    """For a data migration; the end of `migrate` protects the tables again."""
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP FUNCTION IF EXISTS qc_refuse_change CASCADE")
            return
        for table, _changeable in _frozen_tables(connection):
            for event in ("update", "delete", "replace"):
                cursor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}")


def _frozen_tables(connection: BaseDatabaseWrapper) -> Iterator[tuple[str, set[str | None]]]:
    existing = connection.introspection.table_names()
    for model in apps.get_app_config("qc").get_models():
        if issubclass(model, Frozen) and model._meta.db_table in existing:
            fields = model._meta.concrete_fields
            yield model._meta.db_table, {field.column for field in fields if field.name in model.changeable}


def _postgresql_triggers(table: str, kept: str) -> list[str]:
    return [
        f"CREATE TRIGGER {table}_frozen BEFORE UPDATE OF {kept} OR DELETE OR TRUNCATE ON {table} "
        "FOR EACH STATEMENT EXECUTE FUNCTION qc_refuse_change()"
    ]


def _sqlite_triggers(table: str, kept: str) -> list[str]:
    refuse = f"BEGIN SELECT RAISE(ABORT, '{table} {REFUSAL}'); END"
    return [
        f"CREATE TRIGGER {table}_no_update BEFORE UPDATE OF {kept} ON {table} {refuse}",
        f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}",
        # INSERT OR REPLACE deletes without firing the delete trigger.
        f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} "
        f"WHEN EXISTS (SELECT 1 FROM {table} WHERE id = NEW.id) {refuse}",
    ]
