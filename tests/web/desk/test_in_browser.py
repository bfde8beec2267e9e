"""The review scenarios, and whatever needs a script, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from qc.models import NonConformity, Pin, Review
from qc.services.jobs import run_due_jobs
from qc.services.photos import receive_piece
from qc.services.sheets import submit_sheet
from tests.browser import serious_violations
from tests.site import PASSWORD, SOUND, WEAK, fresh, series, submission, submit
from tests.web.desk.busy_site import BusySite
from tests.web.desk.helpers import add_beams, declared, lengthen, picture, url


def press_approve(page):
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Approve and seal").click()


def test_approval_from_a_stale_tab_is_refused_with_the_difference(
    browse, engineer, applicator, zone, element
):
    sheet = submit(applicator, zone, "pulloff", series(WEAK))
    page = browse(engineer, url("sheet", sheet))
    page.clock.install()
    page.reload()
    basis = page.input_value("[name=basis]")
    lengthen(engineer, element)

    page.clock.fast_forward(11_000)
    expect(page.locator("#outdated")).to_be_visible()
    assert page.input_value("[name=basis]") == basis
    press_approve(page)
    expect(page.locator("#stale")).to_contain_text(
        re.compile("you saw revision 1, fail.* now revision 2, pass")
    )
    assert not Review.objects.exists()

    press_approve(page)
    expect(page.locator("#decision")).to_contain_text("Approved")
    assert Review.objects.get().basis["runs"] == [fresh(element).run_id]


def test_a_test_that_was_voided_and_redone_is_approvable_and_shows_its_reason(
    browse, engineer, applicator, zone, element
):
    content = series(SOUND)
    content["tests"].insert(1, {"strength": 0.6, "void_reason": "Core cut askew"})
    page = browse(engineer, url("sheet", submit(applicator, zone, "pulloff", content)))
    expect(page.locator("#tests tr", has_text="Void")).to_contain_text("Core cut askew")
    press_approve(page)
    expect(page.locator("#decision .errorlist")).to_contain_text("Confirm each void test")

    page.get_by_label("Core cut askew").check()
    press_approve(page)
    expect(page.locator("#decision")).to_contain_text("Approved")


def test_no_list_offers_approval_and_each_leads_to_the_results(
    browse, engineer, applicator, project, zone, element
):
    submit(applicator, zone, "pulloff", series(WEAK))
    page = browse(engineer)
    for path, link in (("/", "Pull-off"), (url("sheets", project), "F-0001")):
        page.goto(path)
        assert page.locator("main form[method=post], main input[type=checkbox]").count() == 0
        page.locator("main").get_by_role("link", name=link).click()
        expect(page.locator("#designs")).to_contain_text("17.57")


def test_the_review_page_follows_the_rerun_and_the_photos_and_keeps_what_is_typed(
    browse, engineer, applicator, zone, element
):
    add_beams(engineer, zone, 300)
    content = series(WEAK) | {"photos": [declared(picture(), "tests.0")]}
    sheet = submit_sheet(user=applicator, submission=submission(zone, "pulloff", content)).sheet
    page = browse(engineer, url("sheet", sheet))
    expect(page.locator("#design-answer")).to_contain_text("Being checked")
    page.get_by_text("Return it to its author").click()
    page.get_by_label("What must be corrected").fill("Say where")

    run_due_jobs()
    expect(page.locator("#design-answer")).to_contain_text("1 of 2 fails")
    expect(page.locator("#approve")).to_have_count(0)
    receive_piece(user=applicator, photo=sheet.photos.get(), offset=0, piece=picture())
    expect(page.locator("#approve")).to_be_visible()
    page.locator(".gallery img").scroll_into_view_if_needed()
    expect(page.locator(".gallery img")).to_have_js_property("naturalWidth", 400)

    second = page.locator(".alike", has_text="Beam 2")
    second.locator("summary").first.click()
    second.get_by_text("Plots", exact=True).click()
    expect(second.locator("figure svg")).to_have_count(3)
    page.get_by_role("button", name="Return the sheet").click()
    expect(page.locator("#decision .notice")).to_have_text("Say where")


def test_pins_are_placed_by_mouse_and_by_keyboard(browse, engineer, applicator, project, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    page = browse(engineer, url("floor-plan", project))
    page.get_by_role("link", name="New floor plan").click()
    page.fill("[name=name]", "Level -1")
    page.set_input_files("[name=image]", {"name": "plan.png", "mimeType": "image/png", "buffer": picture()})
    page.get_by_role("button", name="Save").click()

    drawing = page.locator("#drawing")
    page.wait_for_load_state()
    box = drawing.bounding_box()
    drawing.click(position={"x": box["width"] / 4, "y": box["height"] * 0.75})
    page.get_by_role("button", name="Pin it").click()
    expect(drawing.locator(".pin.fail")).to_have_attribute("aria-label", "Beam 1, Fail")
    page.wait_for_load_state()
    for key in ("ArrowUp", "Shift+ArrowRight", "Enter"):
        drawing.press(key)
    expect(drawing.locator(".pin.pass")).to_have_attribute("aria-label", "F-0001 · 1, Pass")
    places = [(pin.x, pin.y) for pin in Pin.objects.all()]
    assert places == [pytest.approx((0.25, 0.75), abs=0.005), pytest.approx((0.55, 0.49))]

    drawing.locator(".pin.fail rect").click(position={"x": 4, "y": 4})
    expect(page.locator("h1")).to_have_text("Beam 1")


def test_from_the_board_to_closing_the_mended_at_once(browse, engineer, applicator, project, zone, element):
    add_beams(engineer, zone, 150, 300)
    submit(applicator, zone, "pulloff", series(WEAK))
    page = browse(engineer, url("project", project))
    page.get_by_role("link", name="2 Fail").click()
    expect(page.locator("#elements tbody th a")).to_have_text(["Beam 1", "Beam 2"])
    page.get_by_label("Search").fill("beam 2")
    page.keyboard.press("Enter")
    expect(page.locator("#elements tbody th a")).to_have_text(["Beam 2"])

    lengthen(engineer, element)
    page.get_by_role("link", name="2 open non-conformities").click()
    page.get_by_label("Closed by").select_option("redesign")
    page.get_by_label("Reason").fill("Longer strips")
    page.get_by_role("button", name="Close them").click()
    expect(page.get_by_role("status")).to_have_text("1 non-conformity is closed.")
    assert list(NonConformity.objects.get(closed_at=None).elements.values_list("name", flat=True)) == [
        "Beam 2"
    ]


def test_every_page_is_accessible_and_fits_a_tablet(browse, engineer, applicator, project, zone):
    site = BusySite(engineer, applicator, zone)
    engineer.language = "fr"
    engineer.save()
    page = browse(engineer, viewport={"width": 768, "height": 1024})
    faults = {}
    for path in ("/", *site.pages(), url("project-new"), url("zone-split", zone)):
        page.goto(path)
        faults[path] = serious_violations(page) or page.evaluate("document.body.scrollWidth > innerWidth")
    assert {path: fault for path, fault in faults.items() if fault} == {}
