"""A seal that fails leaves the approval standing, says why, and is tried again."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from qc.models import Job, SealCertificate
from qc.records.verification import verify
from qc.services.record_checks import check_file
from qc.services.record_lists import cause_of_delay, state_of
from tests.records.authorities import identity, write_pkcs12
from tests.site import DRY, fresh, readings


def test_a_timestamp_service_that_is_down_delays_only_the_seal(
    issue, retry, clock, settings, visit, controller
):
    settings.TIMESTAMP_URL, clock.fault = clock.url, "down"
    record = issue()
    assert (record.review.sheet.status, state_of(record)) == ("approved", "pending")
    page = visit(controller).get(reverse("records", args=[record.project_id])).text
    assert "Seal pending" in page
    assert "The timestamp service did not answer" in page

    clock.fault = None
    retry()
    record = fresh(record)
    assert verify(record.seal.file.read()).seal.timestamp.authority == "Test clock"
    assert (record.reference, cause_of_delay(record), Job.objects.count()) == ("PV-0001", None, 0)


def test_a_certificate_that_will_not_open_is_never_replaced_by_a_self_made_one(
    issue, retry, signer, settings, tmp_path, api, controller
):
    settings.SEAL_P12, settings.SEAL_PASSWORD = write_pkcs12(tmp_path / "seal.p12", signer, "right"), "wrong"
    record = issue()
    shown = api(controller).get(f"/api/v1/records/{record.pk}/").json()
    assert (shown["state"], shown["verdict"]) == ("pending", None)
    assert "wrong password" in shown["cause"]["en"]
    assert api(controller).get(f"/api/v1/records/{record.pk}/pdf/").json()["code"] == "pending"

    settings.SEAL_PASSWORD = "right"
    retry()
    assert fresh(record).seal.certificate.name == "Test seal"


def test_old_records_stay_trusted_after_the_certificate_is_replaced(issue, signer, settings, tmp_path):
    settings.SEAL_P12, settings.SEAL_PASSWORD = (
        write_pkcs12(tmp_path / "seal.p12", signer, "secret"),
        "secret",
    )
    old = issue()
    write_pkcs12(settings.SEAL_P12, identity("Next seal"), "secret")
    new = issue("climate", readings(DRY))
    seals = [
        check_file(SimpleUploadedFile("a.pdf", each.seal.file.read()), logged_in=False).verification.seal
        for each in (old, new)
    ]
    assert [(seal.signer, seal.trusted) for seal in seals] == [("Test seal", True), ("Next seal", True)]
    assert SealCertificate.objects.count() == 2
