"""Years of sheets in minutes: copies of a real one, with the rows that go with them."""

import uuid
from copy import copy
from datetime import timedelta

from django.db import transaction

from qc.models import AuditEvent, BatchUse, Element, NonConformity, Project, Review, Sheet, SheetElement, User

ONE_WAITS_IN = 50
ONE_FAILED_IN = 100
ONE_HAS_A_BATCH_IN = 10
USES_OF_A_BATCH = 2


@transaction.atomic
def multiply(model: Sheet, count: int) -> None:
    project, engineer = Project.objects.get(pk=model.project_id), User.objects.get(username="engineer")
    elements = list(Element.objects.filter(zone_id=model.zone_id))
    sheets = [_copy(model, index) for index in range(1, count + 1)]
    Sheet.objects.bulk_create(sheets, 500)
    SheetElement.objects.bulk_create(
        SheetElement(
            sheet=sheet,
            element=elements[index % len(elements)],
            stage=sheet.stage,
            received_at=sheet.received_at,
        )
        for index, sheet in enumerate(sheets)
    )
    Review.objects.bulk_create(
        Review(project=project, sheet=sheet, decision="approved", basis={}, reviewer=engineer)
        for sheet in sheets
        if sheet.status == "approved"
    )
    numbers = (index // USES_OF_A_BATCH for index in range(count))
    BatchUse.objects.bulk_create(
        BatchUse(
            project=project, sheet=sheet, product="sikadur-30", number=f"Lot {number}", key=f"LOT{number}"
        )
        for number, sheet in zip(numbers, sheets[::ONE_HAS_A_BATCH_IN], strict=False)
    )
    closed = {
        "cause": "climate",
        "summary": model.title,
        "closed_at": model.received_at,
        "resolution": "retest",
    }
    NonConformity.objects.bulk_create(
        NonConformity(
            project=project,
            number=1000 + sheet.number,
            key=sheet.key("climate"),
            zone_id=sheet.zone_id,
            sheet=sheet,
            **closed,
        )
        for sheet in sheets[::ONE_FAILED_IN]
    )
    AuditEvent.objects.bulk_create(
        AuditEvent(project=project, sequence=project.audit_length + index, at=sheet.received_at, data={})
        for index, sheet in enumerate(sheets, 1)
    )
    project.sheet_count += count
    project.audit_length += count
    project.save()


def _copy(model: Sheet, index: int) -> Sheet:
    sheet = copy(model)
    sheet.id, sheet.number = uuid.uuid4(), model.number + index
    sheet.measured_at = sheet.received_at = model.received_at - timedelta(hours=index)
    sheet.status = "approved" if index % ONE_WAITS_IN else "submitted"
    return sheet
