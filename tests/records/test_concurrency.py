"""Real threads with connections of their own. CI runs these on PostgreSQL too."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connections

from qc.models import AuditEvent, Dossier, Job, Record, Seal, StoredFile
from qc.services.dossiers import build_dossier, request_dossier
from qc.services.records import seal_record
from tests.site import DRY, approve, readings, submit

pytestmark = pytest.mark.django_db(transaction=True)


def all_at_once(work, items):
    start = Barrier(len(items))

    def run(item):
        try:
            start.wait()
            work(item)
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(items)) as pool:
        list(pool.map(run, items))


def test_approvals_at_the_same_moment_leave_no_number_doubled_or_missing(applicator, engineer, zone, element):
    sheets = [submit(applicator, zone, "climate", readings(DRY)) for _ in range(8)]
    all_at_once(lambda sheet: approve(engineer, sheet), sheets)
    assert sorted(Record.objects.values_list("number", flat=True)) == [1, 2, 3, 4, 5, 6, 7, 8]
    assert Job.objects.filter(kind="seal").count() == 8


def test_workers_that_take_the_same_tasks_store_one_record_and_one_dossier(
    applicator, engineer, project, zone
):
    approve(engineer, submit(applicator, zone, "climate", readings(DRY)))
    all_at_once(seal_record, [Job.objects.get(kind="seal")] * 3)
    assert (Seal.objects.count(), StoredFile.objects.count()) == (1, 1)

    request_dossier(user=engineer, project=project)
    all_at_once(build_dossier, [Job.objects.get(kind="dossier")] * 2)
    assert Dossier.objects.get().summary.reference == "DOS-0001"
    assert (Record.objects.count(), StoredFile.objects.count()) == (2, 3)
    assert AuditEvent.objects.filter(action="dossier.built").count() == 1
