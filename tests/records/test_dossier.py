import hashlib
from pathlib import Path

import pytest
from django.core.files.storage import default_storage

from qc.models import Dossier, Record
from qc.records.sealing.identity import read_certificates
from qc.records.verification import verify
from qc.services import dossiers
from qc.services.jobs import run_due_jobs
from qc.services.record_lists import cause_of_delay, state_of
from tests.records.stored import data_of, files_of, text_of
from tests.site import DAMP, DRY, application, fresh, readings, submit


@pytest.fixture
def build(controller, project):
    def built():
        dossier = dossiers.request_dossier(user=controller, project=project)
        run_due_jobs()
        return fresh(dossier)

    return built


def test_the_zip_holds_every_record_a_note_for_each_design_and_all_their_hashes(issue, build):
    first = issue("climate", readings(DRY))
    issue("climate", readings(DRY | {"rh": 55}), replaces=first.review.sheet_id, reason="Misread")
    dossier = build()
    files = files_of(dossier)

    manifest = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert manifest == {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    certificate = files.pop(f"certificates/{first.seal.certificate.fingerprint[:16]}.pem")
    assert set(files) == {
        "DOS-0001.pdf",
        "replaced/PV-0001.pdf",
        "records/PV-0002.pdf",
        "records/NDC-0001.pdf",
    }
    assert files["replaced/PV-0001.pdf"] == first.seal.file.read()

    summary = verify(files.pop("DOS-0001.pdf"), read_certificates(certificate))
    assert (summary.seal.trusted, summary.recomputed) == (True, True)
    assert {entry.file: entry.sha256 for entry in summary.payload.entries} == {n: manifest[n] for n in files}
    assert summary.payload.elements[0].records == ["NDC-0001", "PV-0002"]
    assert (dossier.percent, dossier.done) == (100, dossier.total)


def test_the_summary_lists_batches_and_whatever_is_missing_or_open(applicator, zone, element, issue, build):
    issue("application", application(), elements=[element])
    submit(applicator, zone, "climate", readings(DAMP))
    summary = build().summary
    data, text = data_of(summary), text_of(summary)
    assert data.verdict == "fail"
    assert "Sikadur-30 AB 12-34 Beam 1 PV-0001" in text
    missing = {item.subject: item.what for item in data.outstanding}
    assert "awaiting approval" in missing["F-0002"]
    assert "Pull-off tests of the zone" in missing["Level -1 · Beam 1"]
    assert "NC-001" in missing


def test_an_empty_site_is_incomplete(build):
    assert build().summary.seal.verdict == "incomplete"


def test_a_dossier_stands_until_the_site_changes(applicator, zone, element, build):
    first = build()
    assert (build(), state_of(fresh(first.summary))) == (first, "current")
    submit(applicator, zone, "climate", readings(DRY))
    assert state_of(fresh(first.summary)) == "outdated"
    assert data_of(build().summary).header.replaces.number == "DOS-0001"
    assert Record.objects.filter(type="note").count() == 1


def test_progress_moves_while_it_is_built(issue, build, monkeypatch):
    issue()
    seen, checked_bytes = [], dossiers.checked_bytes
    monkeypatch.setattr(dossiers, "REPORT_EVERY_SECONDS", 0)
    monkeypatch.setattr(
        dossiers, "checked_bytes", lambda *a: seen.append(Dossier.objects.get().percent) or checked_bytes(*a)
    )
    build()
    assert 0 < seen[0] < seen[1] < seen[2] < 100


def test_a_file_changed_in_storage_is_never_handed_out(issue, build, retry, api, controller):
    record = issue()
    path, good = Path(default_storage.path(record.seal.file.path)), record.seal.file.read()
    path.write_bytes(good + b" ")
    dossier = build()
    assert dossier.archive is None
    assert "PV-0001.pdf is missing or no longer matches" in cause_of_delay(dossier).en
    assert api(controller).get(f"/api/v1/records/{record.pk}/pdf/").json()["code"] == "damaged"

    path.write_bytes(good)
    retry()
    assert "DOS-0001.pdf" in files_of(fresh(dossier))
