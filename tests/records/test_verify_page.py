"""`/verify/` and its API route, for a dossier's ZIP and for a file that imitates a record."""

import re
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from qc.models import Record
from qc.records.render import sealed_document
from qc.services import record_checks
from qc.services.dossiers import request_dossier
from qc.services.jobs import run_due_jobs
from qc.services.records import current_identity
from tests.records import samples
from tests.records.authorities import identity
from tests.records.stored import data_of, files_of
from tests.records.tampering import append_revision, strip
from tests.records.test_pages import drop
from tests.records.zips import RELEASED, archived, without, zipped
from tests.site import fresh

NOT_ISSUED = "This is not the file that was issued as"


def answers(text):
    return re.findall(r"(Yes|No|Unknown|In part) (?:Is|Do|Are) it", text)


@pytest.fixture
def ask(api, controller):
    def through_the_api(content):
        upload = {"file": SimpleUploadedFile("a", content)}
        return api(controller).post("/api/v1/records/verify/", upload, format="multipart").json()

    return through_the_api


@pytest.fixture
def files(issue, controller, project):
    """A summary, a record, a note, the certificate and SHA256SUMS."""
    issue()
    dossier = request_dossier(user=controller, project=project)
    run_due_jobs()
    return files_of(fresh(dossier))


def test_a_dossier_gets_five_answers_with_no_login(client, ask, files):
    text = drop(client, zipped(files))
    assert answers(text) == ["Yes"] * 5
    assert "DOS-0001 · Car park The verdict that it states" in text
    assert "All 5 files were compared" in text
    found = ask(zipped(files))
    assert [found[key] for key in ("intact", "trusted", "recomputed", "state", "counterfeit")] == [
        *(True, True, True, "current", False)
    ]


def test_a_spoilt_dossier_shows_its_faults_as_text_and_no_verdict(client, ask, files):
    changed = {"records/PV-0001.pdf": files["records/NDC-0001.pdf"], "<img src=x>.pdf": b"x"}
    spoilt = zipped(without(files, "records/NDC-0001.pdf") | changed)
    text = drop(client, spoilt)
    assert answers(text) == ["Yes", "Yes", "No", "In part", "Yes"]
    assert "records/PV-0001.pdf Swapped" in text
    assert "records/NDC-0001.pdf Missing" in text
    assert "0 of 2. The others are missing or swapped" in text
    assert "&lt;img src=x&gt;.pdf Extra" in text
    assert ("cannot vouch" in text, "The verdict that it states" in text) == (True, False)
    found = ask(spoilt)
    assert (found["intact"], found["files"]["extra"]) == (False, ["<img src=x>.pdf"])


def test_the_page_says_when_it_recomputed_only_some_documents(client, ask, files, monkeypatch):
    monkeypatch.setattr(record_checks, "ZIP_LIMITS", replace(record_checks.ZIP_LIMITS, documents=1))
    text = drop(client, zipped(files))
    assert answers(text) == ["Yes", "Yes", "Yes", "In part", "Yes"]
    assert "Only 1 of the 2 documents were recomputed" in text
    assert ask(zipped(files))["recomputed"] is None


def test_a_strangers_dossier_is_read_only_after_login(client, visit, outsider):
    assert answers(drop(client, RELEASED.read_bytes())) == ["Yes", "No", "Unknown", "Unknown", "Unknown"]
    text = drop(visit(outsider), RELEASED.read_bytes())
    assert answers(text) == ["Yes", "No", "Yes", "Yes", "Unknown"]
    assert "cannot vouch" in text


def test_a_refused_zip_is_told_why_and_what_to_do(client, ask):
    assert "This ZIP is not a dossier" in drop(client, zipped({"a.txt": b"x"}))
    crowded = zipped({str(count): b"" for count in range(4001)})
    assert "The ZIP has over 4000 entries. Check it with `pastille verify`." in drop(client, crowded)
    assert ask(crowded)["code"] == "too_large"


def test_a_record_with_an_archive_timestamp_is_recognised(issue, client, ask, clock):
    later = archived(issue().seal.file.read(), clock)
    text = drop(client, later)
    assert answers(text) == ["Yes"] * 4
    assert ("Not one byte" in text, "Archive timestamp" in text, "Test clock" in text) == (False, True, True)
    assert (ask(later)["state"], ask(later)["counterfeit"]) == ("current", False)


def test_the_page_names_the_issuer_or_explains_that_there_is_none(client, db, signer):
    certified = identity("Site seal", issuer=identity("Some authority", authority=True))
    text = drop(client, sealed_document(samples.record(), samples.PICTURES.get, certified))
    assert "Certified by Some authority These names are the certificate" in text
    text = drop(client, sealed_document(samples.record(), samples.PICTURES.get, signer))
    assert "Certified by Self-made No authority vouches" in text


def test_a_strangers_copy_of_a_known_record_is_a_counterfeit(issue, client, visit, outsider, ask, signer):
    copy = sealed_document(data_of(issue()), lambda _: None, signer)
    text = drop(client, copy)
    assert (answers(text), "Unknown" in text) == (["No", "Yes", "No"], False)
    assert f"{NOT_ISSUED} PV-0001" in text
    upload = {"file": SimpleUploadedFile("a.pdf", copy)}
    french = client.post(reverse("verify"), upload, headers={"Accept-Language": "fr"}).text
    assert "pas le fichier qui a été émis sous le numéro PV-0001" in french
    assert answers(drop(visit(outsider), copy)) == ["No", "Yes", "No", "Yes"]
    assert (ask(copy)["counterfeit"], ask(copy)["state"]) == (True, None)


def test_other_bytes_under_the_services_own_key_are_a_counterfeit_too(issue, client):
    payload = data_of(issue())
    other = payload.model_copy(update={"zone": payload.zone.model_copy(update={"description": "Elsewhere"})})
    text = drop(client, sealed_document(other, lambda _: None, current_identity()))
    assert answers(text) == ["No", "Yes", "Yes", "Yes"]
    assert (NOT_ISSUED in text, "The verdict that it states" in text) == (True, False)


def test_a_known_record_with_a_broken_seal_is_not_the_file_that_was_issued(issue, client, ask):
    pdf = issue().seal.file.read()
    for broken in (append_revision(pdf, b"{}"), strip(pdf), pdf[:-300]):
        assert f"{NOT_ISSUED} PV-0001" in drop(client, broken)
        assert (ask(broken)["counterfeit"], ask(broken)["state"]) == (True, None)


def test_a_dossier_under_a_copied_summary_is_a_counterfeit(client, files, signer):
    summary = data_of(Record.objects.get(type="dossier"))
    copy = zipped(files | {"DOS-0001.pdf": sealed_document(summary, lambda _: None, signer)})
    assert f"{NOT_ISSUED} DOS-0001" in drop(client, copy)


def test_another_installations_record_of_the_same_number_is_no_counterfeit(issue, ask, signer):
    assert ask(issue().seal.file.read())["counterfeit"] is False
    found = ask(sealed_document(samples.record(), samples.PICTURES.get, signer))
    assert (found["document"]["number"], found["counterfeit"]) == ("PV-0001", False)
