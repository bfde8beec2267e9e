"""The tables as they stood after given migrations, so that a later release can load an older archive."""

from collections.abc import Collection

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

APP = "qc"

Tables = dict[str, type[Model]]


def applied_migrations() -> list[str]:
    return sorted(name for app, name in MigrationLoader(connection).applied_migrations if app == APP)


def unknown_migrations(names: Collection[str]) -> list[str]:
    known = MigrationLoader(None, replace_migrations=False).graph
    return [name for name in names if (APP, name) not in known]


def tables_after(names: Collection[str]) -> Tables:
    """Less the links to Django's groups and permissions, which Pastille does not use."""
    unused = ("qc_user_groups", "qc_user_user_permissions")
    return {table: model for table, model in _all_tables_after(names).items() if table not in unused}


def columns_of(model: type[Model]) -> list[str]:
    return sorted(str(field.column) for field in model._meta.concrete_fields)


def rebuild_at(names: Collection[str]) -> None:
    """Give an empty installation the tables of those migrations. Not every migration can be reversed."""
    executor = MigrationExecutor(connection)
    if not set(applied := applied_migrations()) <= set(names):
        with connection.schema_editor() as editor:
            for table in _all_tables_after(applied):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
        executor.recorder.migration_qs.filter(app=APP).delete()
    executor = MigrationExecutor(connection)
    executor.loader = MigrationLoader(connection, replace_migrations=False)
    executor.migrate([(APP, name) for name in names if (APP, name) not in executor.loader.applied_migrations])


def _all_tables_after(names: Collection[str]) -> Tables:
    if not names:
        return {}
    state = MigrationLoader(None, replace_migrations=False).project_state([(APP, name) for name in names])
    models = state.apps.get_app_config(APP).get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models}
