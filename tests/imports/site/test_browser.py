import io

from django.urls import reverse
from openpyxl import load_workbook
from playwright.sync_api import expect

from qc.models import Import, StoredFile
from tests.browser import serious_violations
from tests.imports.site.files import AMBIGUOUS_LOG, EXAMPLES


def choose(page, content, name):
    page.get_by_label("File", exact=True).set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": content}
    )


def test_a_log_is_questioned_previewed_imported_and_exported(browse, engineer, project, element):
    page = browse(engineer, reverse("imports", args=[project.pk]))
    assert serious_violations(page) == []
    page.get_by_role("link", name="Logger export Choose a file").click()
    choose(page, AMBIGUOUS_LOG.encode("cp1252"), "cave.csv")
    expect(page.get_by_role("heading", name="In which order are day, month and year")).to_be_visible()
    assert serious_violations(page) == []
    page.get_by_label("Day, month, year").click()
    expect(page.get_by_role("heading", name="From 03/04/2025 08:00")).to_be_visible()
    expect(page.get_by_role("button", name="Import this file")).to_be_disabled()
    page.get_by_label("Beam 1").check()
    expect(page.get_by_role("heading", name="Cure · Beam 1")).to_be_visible()
    expect(page.get_by_text("The margin is an estimate")).to_be_visible()
    assert (serious_violations(page), StoredFile.objects.count()) == ([], 0)
    page.get_by_role("button", name="Import this file").click()
    expect(page.get_by_text("The file is imported.")).to_be_visible()
    assert serious_violations(page) == []

    page.get_by_role("link", name="Exports").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Logger readings xlsx").click()
    sheet = load_workbook(io.BytesIO(download.value.path().read_bytes())).active
    assert ([cell.value for cell in sheet["C"][1:]], serious_violations(page)) == ([20, 19.5], [])


def test_a_preview_is_withdrawn_when_the_next_file_does_not_arrive(browse, applicator, project, element):
    page = browse(applicator, reverse("import-pulloff", args=[project.pk]))
    choose(page, (EXAMPLES / "pull-offs.csv").read_bytes(), "lab.csv")
    expect(page.get_by_text("Does not count: glue failure")).to_be_visible()
    assert serious_violations(page) == []
    page.context.set_offline(True)
    page.get_by_label("When the tests were made").fill("2025-07-01T08:00")
    expect(page.get_by_text("The file did not reach the server.")).to_be_visible()
    expect(page.get_by_role("button", name="Import this file")).to_be_hidden()
    page.context.set_offline(False)
    page.get_by_role("button", name="Refresh the preview").click()
    page.get_by_role("button", name="Import this file").click()
    expect(page.get_by_role("link", name="Open the sheet")).to_be_visible()
    assert Import.objects.get().sheet.tests.count() == 6
