"""Rows as lines of JSON, which read the same into SQLite and PostgreSQL."""

import base64
import json
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import islice
from typing import Any

from django.db import connection
from django.db.models import Field, JSONField, Max, Model, TextField
from django.db.models.functions import Cast

from qc.services.backups.schema import columns_of

BATCH = 100
# Tablets and QR labels may hold the ids of rows made after the backup: no other row must ever get them.
ID_GAP = 100_000


def dump_rows(model: type[Model]) -> Iterator[bytes]:
    # A document stays the text that the database holds: no number is rounded, and null is not NULL.
    values = [Cast(f.attname, TextField()) if isinstance(f, JSONField) else f.attname for f in _fields(model)]
    for row in model._base_manager.order_by("pk").values_list(*values).iterator(BATCH):
        yield json.dumps(row, default=_as_text, ensure_ascii=False).encode() + b"\n"


def load_rows(model: type[Model], lines: Iterable[bytes]) -> None:
    fields, quote = _fields(model), connection.ops.quote_name
    columns, places = ", ".join(map(quote, columns_of(model))), ", ".join(["%s"] * len(fields))
    rows = ([_as_stored(*cell) for cell in zip(fields, json.loads(line), strict=True)] for line in lines)
    with connection.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            cursor.executemany(
                f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({places})", batch
            )


def restart_ids(model: type[Model]) -> None:
    if model._meta.auto_field is None:
        return
    table = model._meta.db_table
    last = model._base_manager.aggregate(last=Max("pk", default=0))["last"] + ID_GAP
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            column = model._meta.auto_field.column
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, column, last])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])


def _fields(model: type[Model]) -> "list[Field[Any, Any]]":
    return sorted(model._meta.concrete_fields, key=lambda field: str(field.column))


def _as_text(value: object) -> str:
    """Django's own encoder cuts times to the millisecond, which would break the audit chain."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, date) else str(value)


def _as_stored(field: "Field[Any, Any]", value: Any) -> Any:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)
