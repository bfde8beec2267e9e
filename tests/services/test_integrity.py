import io
from pathlib import Path

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction

from qc.models import AuditEvent, DesignRun, Frozen, Project, Review, Seal, Sheet
from qc.models.triggers import unprotect_tables
from qc.services.audit import event_hash
from qc.services.jobs import run_due_jobs
from tests.site import WEAK, approve, series, submit


@pytest.fixture
def history(applicator, engineer, zone, element):
    approve(engineer, submit(applicator, zone, "pulloff", series(WEAK)))
    run_due_jobs()


@pytest.fixture
def unprotected(history):
    # PostgreSQL alters no table that has checks still to make.
    connection.check_constraints()
    unprotect_tables()


def first_break():
    with pytest.raises(CommandError) as caught:
        call_command("audit")
    assert caught.value.returncode == 1
    return str(caught.value)


def event(sequence):
    return AuditEvent.objects.filter(sequence=sequence)


def test_the_database_refuses_to_change_or_delete_what_was_submitted(history):
    frozen = [m for m in apps.get_models() if issubclass(m, Frozen) and m.objects.exists()]
    assert {Sheet, Review, AuditEvent, DesignRun, Seal} <= set(frozen)
    for model in frozen:
        table = model._meta.db_table
        kept = [field.column for field in model._meta.concrete_fields if field.name not in model.changeable]
        for statement in (f"DELETE FROM {table}", *(f'UPDATE {table} SET "{c}" = "{c}"' for c in kept)):
            with pytest.raises(DatabaseError, match="kept as written"), transaction.atomic():
                connection.cursor().execute(statement)


def test_an_untouched_installation_is_intact(history):
    call_command("audit", stdout=(report := io.StringIO()))

    assert report.getvalue() == f"Intact. Sites: 1. Audit events: {AuditEvent.objects.count()}. Files: 1.\n"


def test_an_edited_event_is_named(unprotected):
    event(3).update(actor_name="Someone else")

    assert "event 3 (zone.created Level -1) does not match its hash" in first_break()


def test_a_removed_event_is_named(unprotected):
    event(3).delete()

    assert "event 3 is missing" in first_break()


def test_the_loss_of_the_last_event_shows(unprotected):
    AuditEvent.objects.first().delete()

    assert "the chain should end with event" in first_break()


def test_reordered_events_are_named(unprotected):
    for old, new in ((2, 999), (3, 2), (999, 3)):
        event(old).update(sequence=new)

    assert "event 2 (zone.created" in first_break()


def test_a_chain_rewritten_from_end_to_end_disagrees_with_the_sealed_record(unprotected):
    event(3).update(actor_name="Someone else")
    head = ""
    for row in AuditEvent.objects.order_by("sequence"):
        row.previous_hash = head
        row.hash = head = event_hash(row)
        row.save()
    Project.objects.update(audit_head=head)

    assert "is not the one that PV-0001 sealed" in first_break()


@pytest.mark.parametrize(
    ("model", "change", "action"),
    [
        (Sheet, {"content": series([3.0] * 5)}, "sheet.submitted"),
        (Sheet, {"verdict": "fail"}, "sheet.submitted"),
        (Review, {"comment": "Added later"}, "sheet.approved"),
        (DesignRun, {"verdict": "pass"}, "design.rerun"),
    ],
)
def test_a_row_edited_behind_the_triggers_is_named(unprotected, model, change, action):
    model.objects.update(**change)

    assert f"({action}) says" in first_break()


def test_a_changed_or_missing_file_is_named(history):
    name = Seal.objects.get().file.path
    file = Path(default_storage.path(name))

    file.write_bytes(file.read_bytes() + b" ")
    assert name in first_break()

    file.unlink()
    assert name in first_break()
