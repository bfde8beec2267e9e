"""Years of sheets in a minute: copies of a real one, with the rows that go with them."""

import uuid
from collections.abc import Iterable
from datetime import timedelta
from itertools import count as counting
from typing import Any

from django.db import connection, transaction
from django.db.models import Model

from qc.models import AuditEvent, BatchUse, Element, NonConformity, Project, Review, Sheet, SheetElement, User

ONE_WAITS_IN = 50
ONE_FAILED_IN = 100
ONE_HAS_A_BATCH_IN = 10
USES_OF_A_BATCH = 2


@transaction.atomic
def multiply(model: Sheet, count: int) -> None:
    project, engineer = Project.objects.get(pk=model.project_id), User.objects.get(username="engineer")
    elements = list(Element.objects.filter(zone_id=model.zone_id).values_list("pk", flat=True))
    ids = {index: uuid.uuid4() for index in range(1, count + 1)}
    _insert(
        model,
        (
            {
                "id": pk,
                "number": model.number + index,
                "measured_at": model.measured_at - timedelta(hours=count - index),
                "status": "approved" if index % ONE_WAITS_IN else "submitted",
            }
            for index, pk in ids.items()
        ),
    )
    _insert(
        SheetElement(stage=model.stage, received_at=model.received_at),
        ({"sheet_id": pk, "element_id": elements[index % len(elements)]} for index, pk in ids.items()),
    )
    _insert(
        Review(project=project, decision="approved", basis={}, reviewer=engineer),
        ({"sheet_id": pk} for index, pk in ids.items() if index % ONE_WAITS_IN),
    )
    lots = (use // USES_OF_A_BATCH for use in counting())
    _insert(
        BatchUse(project=project, product="sikadur-30"),
        (
            {"sheet_id": pk, "number": f"Lot {lot}", "key": f"LOT{lot}"}
            for lot, pk in zip(lots, list(ids.values())[::ONE_HAS_A_BATCH_IN], strict=False)
        ),
    )
    closed = {
        "cause": "climate",
        "summary": model.title,
        "closed_at": model.received_at,
        "resolution": "retest",
    }
    _insert(
        NonConformity(project=project, zone_id=model.zone_id, **closed),
        (
            {"sheet_id": ids[n], "number": 1000 + n, "key": str(ids[n])}
            for n in range(1, count, ONE_FAILED_IN)
        ),
    )
    _insert(
        AuditEvent(project=project, at=model.received_at, data={}),
        ({"sequence": project.audit_length + index} for index in ids),
    )
    project.sheet_count += count
    project.audit_length += count
    project.save()


def _insert(model: Model, differences: Iterable[dict[str, Any]]) -> None:
    """Rows like `model` but for their differences. What they share is made ready for the database once."""
    fields = {field.attname: field for field in model._meta.concrete_fields if not field.auto_created}

    def ready(values: dict[str, Any]) -> dict[str, Any]:
        return {name: fields[name].get_db_prep_save(value, connection) for name, value in values.items()}

    shared = ready({name: getattr(model, name) for name in fields})
    columns, places = ", ".join(f'"{name}"' for name in fields), ", ".join(["%s"] * len(fields))
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({places})",
            [list((shared | ready(different)).values()) for different in differences],
        )
