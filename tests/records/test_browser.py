from zipfile import ZipFile

from django.urls import reverse
from playwright.sync_api import expect

from qc.services.jobs import run_due_jobs
from tests.browser import serious_violations
from tests.records.zips import zipped
from tests.site import SOUND, approve, series, submit


def test_a_controller_waits_for_a_record_builds_the_dossier_and_checks_the_pdf(
    browse, controller, applicator, engineer, zone, element, tmp_path
):
    approve(engineer, submit(applicator, zone, "pulloff", series(SOUND)))
    page = browse(controller, reverse("controller-home"))
    page.get_by_role("link", name="Car park").click()
    expect(page.get_by_text("Seal pending")).to_be_visible()
    page.get_by_role("button", name="Build the dossier").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert serious_violations(page) == []

    run_due_jobs()
    expect(page.get_by_role("link", name="NDC-0001")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="DOS-0001 (ZIP").click()
    with ZipFile(download.value.path()) as archive:
        pdf = archive.extract("records/PV-0001.pdf", tmp_path)
        files = {name: archive.read(name) for name in archive.namelist()}

    page = browse(None, reverse("verify"))
    page.get_by_label("Drop the PDF here").set_input_files(pdf)
    expect(page.get_by_text("Yes", exact=True)).to_have_count(4)
    assert serious_violations(page) == []

    (tmp_path / "spoilt.zip").write_bytes(zipped(files | {"records/PV-0001.pdf": b"other"}))
    page.get_by_label("Drop the PDF here").set_input_files(tmp_path / "spoilt.zip")
    expect(page.get_by_role("row", name="records/PV-0001.pdf Swapped")).to_be_visible()
    assert serious_violations(page) == []

    # One that is too large is not sent, and the last file's answers go.
    with (tmp_path / "large.zip").open("wb") as large:
        large.truncate(61 * 10**6)
    page.route("**/verify/", lambda route: route.abort())
    page.get_by_label("Drop the PDF here").set_input_files(tmp_path / "large.zip")
    expect(page.get_by_text("This file is over 60 MB")).to_be_visible()
    expect(page.get_by_text("spoilt.zip")).to_be_hidden()
