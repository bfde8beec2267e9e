"""Plain look-ups for the path that every sheet takes: building a queryset costs more than running it."""

from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model

Row = TypeVar("Row", bound=Model)


def rows_where(
    model: type[Row], *, only: tuple[str, ...] = (), lock: bool = False, **columns: Any
) -> list[Row]:
    """The rows whose columns equal these values, or one of those in a set, in the order of their ids."""
    connection = connections[DEFAULT_DB_ALIAS]
    select, names, readers = _selection(model, only, connection.vendor)
    conditions, parameters = [], []
    for name, wanted in columns.items():
        field: Any = model._meta.get_field(name)
        values = wanted if isinstance(wanted, set) else {wanted}
        conditions.append(f'"{field.column}" IN ({", ".join(["%s"] * len(values)) or "NULL"})')
        parameters += [field.get_db_prep_value(value, connection) for value in values]
    # SQLite has no row locks: its transactions start as writers instead.
    locking = " FOR NO KEY UPDATE" if lock and connection.features.has_select_for_no_key_update else ""
    with connection.cursor() as cursor:
        cursor.execute(f"{select} WHERE {' AND '.join(conditions)} ORDER BY id{locking}", parameters)
        rows = [list(row) for row in cursor.fetchall()]
    for row in rows:
        for index, column, convert in readers:
            row[index] = convert(row[index], column, connection)
    return [model.from_db(DEFAULT_DB_ALIAS, names, row) for row in rows]


@cache
def _selection(
    model: type[Model], only: tuple[str, ...], _vendor: str
) -> tuple[str, list[str], list[tuple[int, Any, Any]]]:
    connection, table = connections[DEFAULT_DB_ALIAS], model._meta.db_table
    fields = [f for f in model._meta.concrete_fields if not only or f.primary_key or f.attname in only]
    readers = [
        (index, column, convert)
        for index, column in enumerate(field.get_col(table) for field in fields)
        for convert in connection.ops.get_db_converters(column) + column.get_db_converters(connection)
    ]
    quoted = ", ".join(f'"{field.column}"' for field in fields)
    return f"SELECT {quoted} FROM {table}", [field.attname for field in fields], readers
