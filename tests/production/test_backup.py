"""Backup and restore, on the database that the suite runs on."""

import io
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

from qc.models import Job, PhotoUpload, Record, Seal, Sheet, Zone
from qc.records.verification import verify
from qc.services.backups import archive
from qc.services.backups.saving import save_backup
from qc.services.integrity import breaks
from qc.services.jobs import run_due_jobs
from qc.services.zones import create_zone
from tests.site import DRY, WEAK, approve, readings, series, submit

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def backup(applicator, engineer, zone, element, tmp_path):
    """Of a site with a sealed record, one still to seal, and half a photo."""
    approve(engineer, submit(applicator, zone, "pulloff", series(WEAK)), comment="œ ≥ \\ \"\n\u2028'")
    approve(engineer, submit(applicator, zone, "climate", readings(DRY)))
    PhotoUpload.objects.create(project=zone.project, sha256="0" * 64, data=bytes(range(256)))
    call_command("backup", path := tmp_path / "backup.zip")
    return path


@pytest.fixture
def empty(settings, tmp_path):
    def move_to_an_empty_installation():
        call_command("flush", interactive=False)
        settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path / "new", tmp_path / "new" / "files"
        settings.DATA_DIR.mkdir()
        return settings.DATA_DIR

    return move_to_an_empty_installation


def all_rows():
    models = apps.get_app_config("qc").get_models()
    return {model.__name__: list(model.objects.order_by("pk").values()) for model in models}


def refusal_of(*command):
    with pytest.raises(CommandError) as refused:
        call_command(*command)
    return refused.value.returncode, str(refused.value)


def rewritten(path, change, *, hashed_again=False):
    with ZipFile(path) as original:
        members = {name: original.read(name) for name in original.namelist()}
    change(members)
    output = io.BytesIO()
    if hashed_again:
        del members[archive.SUMS]
    with archive.writing(output) if hashed_again else ZipFile(output, "w") as copy:
        for name, content in members.items():
            copy.add(name, [content]) if hashed_again else copy.writestr(name, content)
    return output.getvalue()


def test_everything_comes_back_and_work_goes_on(backup, empty, engineer, project, zone, settings):
    before, seal = all_rows(), (Path(settings.DATA_DIR) / "seal.p12").read_bytes()
    later = create_zone(user=engineer, project=project, name="Made after the backup")
    assert backup.stat().st_mode & 0o077 == 0
    folder = empty()
    (folder / "seal.p12").write_bytes(b"another seal")

    call_command("restore", backup)

    assert all_rows() == before
    assert (folder / "seal.p12").read_bytes() == seal
    assert [path.read_bytes() for path in folder.glob("seal-until-*")] == [b"another seal"]
    with pytest.raises(DatabaseError, match="kept as written"):
        Sheet.objects.update(verdict="pass")
    # A tablet may still hold sheets for the zone that was lost: they must not land in this one.
    assert create_zone(user=engineer, project=project, name="New").pk > later.pk
    assert Job.objects.filter(kind="seal").count() == 1
    run_due_jobs()
    checked = [verify(record.seal.file.read()) for record in Record.objects.all()]
    assert [(one.seal.intact, one.recomputed) for one in checked] == [(True, True)] * 2
    assert len({seal.certificate_id for seal in Seal.objects.all()}) == 1
    assert list(breaks()) == []


def test_a_sheet_that_arrives_during_a_backup_neither_waits_nor_is_half_in_it(
    applicator, zone, element, empty, tmp_path
):
    def submit_elsewhere():
        submit(applicator, zone, "pulloff", series(WEAK))
        connection.close()

    class Interrupted(io.BytesIO):
        def write(self, content):
            # The audit events are written by then, and the sheets are still to come.
            if b"tables/qc_sheet.jsonl" in bytes(content) and not arrived:
                with ThreadPoolExecutor() as pool:
                    arrived.append(pool.submit(submit_elsewhere).result(60))
            return super().write(content)

    before, arrived = all_rows(), []
    save_backup(output := Interrupted())
    assert Sheet.objects.count() == 1
    (path := tmp_path / "backup.zip").write_bytes(output.getvalue())
    empty()

    call_command("restore", path)

    assert all_rows() == before


def test_an_archive_that_cannot_be_used_is_refused_and_changes_nothing(backup, empty, settings):
    whole = backup.read_bytes()
    pdf = "files/" + Seal.objects.get().file.path
    flipped = whole.index(b"%PDF") + 500

    def manifest(**changes):
        def change(members):
            members["manifest.json"] = json.dumps(json.loads(members["manifest.json"]) | changes).encode()

        return rewritten(backup, change, hashed_again=True)

    archives = {
        "not a Pastille backup": b"%PDF-1.7",
        "or it is damaged": whole[:-100],
        "Bad CRC": whole[:flipped] + bytes([whole[flipped] ^ 1]) + whole[flipped + 1 :],
        f"{pdf} is missing": rewritten(backup, lambda members: members.pop(pdf)),
        "does not match its hash": rewritten(backup, lambda all: all.update({"tables/qc_sheet.jsonl": b""})),
        "was added to it": rewritten(backup, lambda members: members.update({"files/other": b""})),
        "outside": rewritten(backup, lambda all: all.update({"files/../other": b""}), hashed_again=True),
        "Use release 9.0.0": manifest(release="9.0.0", migrations=["0001_initial", "9999_later"]),
        "made by release 9.0.0": manifest(release="9.0.0", format=2),
        "no place in production": manifest(demo=True),
    }
    assert "holds data" in refusal_of("restore", backup)[1]
    folder, settings.PRODUCTION = empty(), True

    for words, content in archives.items():
        backup.write_bytes(content)
        status, message = refusal_of("restore", backup)
        assert (status, words in message) == (2, True), message
    assert not any(all_rows().values())
    assert list(folder.iterdir()) == []


def test_a_restore_that_fails_among_the_rows_leaves_none_and_can_be_run_again(backup, empty):
    def double_a_zone(members):
        members["tables/qc_zone.jsonl"] *= 2

    (bad := backup.with_name("bad.zip")).write_bytes(rewritten(backup, double_a_zone, hashed_again=True))
    empty()

    assert "Table qc_zone cannot be loaded" in refusal_of("restore", bad)[1]
    assert not any(all_rows().values())
    call_command("restore", backup)
    assert Zone.objects.count() == 1


def test_a_damaged_file_is_named_but_the_rest_is_saved_and_no_other_file_is_overwritten(backup, empty):
    (other := backup.with_name("notes.txt")).write_text("Notes")
    assert "not an earlier backup" in refusal_of("backup", other)[1]
    assert other.read_text() == "Notes"
    assert "no folder" in refusal_of("backup", other.with_name("absent") / "backup.zip")[1]

    path = Seal.objects.get().file.path
    default_storage.delete(path)
    assert refusal_of("backup", backup) == (
        1,
        f"The archive is written, but file {path} is missing (1 in all).",
    )

    empty()
    status, message = refusal_of("restore", backup)
    assert (status, path in message, Sheet.objects.count()) == (1, True, 2)
