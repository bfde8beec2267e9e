import re
from urllib.parse import urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.html import strip_tags

from qc.records.render import sealed_document
from qc.services import record_checks
from qc.services.dossiers import request_dossier
from qc.services.jobs import run_due_jobs
from tests.records import samples
from tests.records.stored import data_of
from tests.records.tampering import append_revision
from tests.site import DAMP, DRY, application, readings, submit

ENGLISH = {"Accept-Language": "en"}


def words(response):
    return " ".join(strip_tags(response.text.replace("<", " <")).split())


def drop(client, pdf):
    return words(client.post(reverse("verify"), {"file": SimpleUploadedFile("a.pdf", pdf)}, headers=ENGLISH))


def answers(text):
    return re.findall(r"(Yes|No|Unknown) (?:Is|Do) it", text)


def test_the_qr_code_tells_anyone_genuine_and_current_and_nothing_more(issue, client):
    first = issue("climate", readings(DAMP))
    path = urlsplit(data_of(first).header.link).path
    text = words(client.get(path, headers=ENGLISH))
    assert "PV-0001 Genuine and current" in text
    assert not re.search("Car park|Beam|Level|engineer|applicator|Fail|Pass", text)

    issue("climate", readings(DRY), replaces=first.review.sheet_id, reason="Misread")
    text = words(client.get(path, headers=ENGLISH))
    assert "Genuine, no longer current" in text
    assert "PV-0002" not in text


def test_a_made_up_qr_code_is_not_genuine(client, db):
    response = client.get(reverse("record-scan", args=["0" * 24]), headers=ENGLISH)
    assert (response.status_code, "Not issued by this service" in words(response)) == (404, True)


def test_a_dropped_record_gets_four_separate_answers_with_no_login(issue, client):
    pdf = issue().seal.file.read()
    assert answers(drop(client, pdf)) == ["Yes"] * 4
    text = drop(client, append_revision(pdf, b"{}"))
    assert answers(text) == ["No", "No"]
    assert "Something was added" in text
    assert "Car park" not in text


def test_a_strangers_seal_is_intact_untrusted_and_recomputed_only_after_login(
    client, visit, outsider, signer
):
    pdf = sealed_document(samples.record(), samples.PICTURES.get, signer)
    assert answers(drop(client, pdf)) == ["Yes", "No", "Unknown", "Unknown"]
    text = drop(visit(outsider), pdf)
    assert answers(text) == ["Yes", "No", "Yes", "Unknown"]
    assert ("cannot vouch" in text, "Pass" in text) == (True, False)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"hello", "not a PDF"), (b"", "is empty"), (bytes(10**6 + 1), "over 1 MB")],
    ids=["text", "empty", "large"],
)
def test_an_unusable_file_is_refused_with_its_cause(client, db, monkeypatch, content, cause):
    monkeypatch.setattr(record_checks, "LARGEST_PDF_MB", 1)
    assert cause in drop(client, content)


def test_anyone_can_take_the_certificate_for_offline_checks(issue, client):
    certificate = issue().seal.certificate
    path = reverse("seal-certificate", args=[certificate.fingerprint])
    assert path in client.get(reverse("verify")).text
    assert client.get(path).text == certificate.pem


def test_the_controller_sees_what_is_approved_and_what_is_missing(
    issue, visit, controller, applicator, project, zone, other_zone
):
    issue()
    submit(applicator, zone, "climate", readings(DAMP))
    home = words(visit(controller).get(reverse("controller-home")))
    assert "Car park 1 1 1 1 0 / 1" in home
    assert "Bridge" not in home
    site = words(visit(controller).get(reverse("records", args=[project.pk])))
    assert re.search("PV-0001 Pull-off .* Pass Current", site)
    assert re.search("F-0002 .*: awaiting approval", site)
    assert "Issue the note" not in site


def test_the_controller_searches_all_their_sites_by_batch(issue, visit, controller, outsider, element):
    issue("application", application(), elements=[element])
    assert "PV-0001 Car park" in words(visit(controller).get(reverse("controller-home"), {"q": "ab 1234"}))
    assert "No document matches" in words(visit(outsider).get(reverse("controller-home"), {"q": "ab 1234"}))


def test_a_longer_list_costs_no_more_queries(issue, visit, controller, project):
    client, counts = visit(controller), []
    for _ in range(2):
        issue("climate", readings(DRY))
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("records", args=[project.pk]))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_engineer_asks_for_a_note_and_a_controller_may_not(visit, engineer, controller, project, element):
    page = reverse("records", args=[project.pk])
    assert visit(controller).post(page, {"element": element.pk}).status_code == 403
    assert visit(controller).post(reverse("element-note", args=[element.pk])).status_code == 403
    assert "NDC-0001 Calculation note" in words(
        visit(engineer).post(page, {"element": element.pk}, follow=True)
    )


def test_to_an_outsider_no_page_or_file_exists(issue, visit, outsider, controller, project):
    record, dossier = issue(), request_dossier(user=controller, project=project)
    run_due_jobs()
    rows = {
        "records": project,
        "dossier": project,
        "record-pdf": record,
        "record-link": record,
        "dossier-zip": dossier,
    }
    for user, expected in ((outsider, {404}), (controller, {200, 302})):
        assert {
            visit(user).get(reverse(name, args=[row.pk])).status_code for name, row in rows.items()
        } == expected
