import uuid
from copy import copy

import pytest
from django.db import connection

from qc.models import BatchUse, Sheet, SheetElement
from tests.site import DRY, WEAK, application, readings, series, submit
from tests.web.desk.helpers import url


def multiply(sheet, element, numbers):
    """Copies that all wait for approval, each with a batch of its own."""
    copies = [copy(sheet) for _number in numbers]
    for row, number in zip(copies, numbers, strict=True):
        row.pk, row.number, row.verdict = uuid.uuid4(), number, ("pass", "fail", "incomplete")[number % 3]
    Sheet.objects.bulk_create(copies)
    SheetElement.objects.bulk_create(
        SheetElement(sheet=row, element=element, stage=row.stage, received_at=row.received_at)
        for row in copies
    )
    BatchUse.objects.bulk_create(
        BatchUse(project=sheet.project, sheet=row, key=f"L{row.number}") for row in copies
    )


@pytest.mark.skipif(connection.vendor != "sqlite", reason="counts the steps of SQLite's virtual machine")
def test_the_database_works_no_harder_with_five_times_the_sheets(
    visit, engineer, applicator, project, zone, element
):
    tests = submit(applicator, zone, "pulloff", series(WEAK))
    submit(applicator, zone, "application", application(), elements=[element])
    routine, client = submit(applicator, zone, "climate", readings(DRY)), visit(engineer)
    paths = (
        "/",
        url("project", project),
        url("recall") + "?q=ab1234",
        url("sheet", tests),
        url("sheets", project),
    )

    def steps(path):
        counted = []
        connection.connection.set_progress_handler(lambda: counted.append(1), 10)
        status = client.get(path).status_code
        connection.connection.set_progress_handler(None, 0)
        assert status == 200
        return len(counted)

    multiply(routine, element, range(10, 410))
    before = {path: steps(path) for path in paths}
    multiply(routine, element, range(410, 2010))
    assert {path: steps(path) for path in paths} == pytest.approx(before, rel=0.1)
