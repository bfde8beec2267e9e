"""Sheets reach the server once, whatever the network does."""

import json
import uuid
from concurrent.futures import ThreadPoolExecutor
from urllib.request import Request, urlopen

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from qc.models import AuditEvent, PhotoFile, Sheet, SheetConflict
from qc.services.members import remove_member
from qc.services.reviews import approval_obstacles
from tests.site import DAMP, DRY, PASSWORD, readings, submit
from tests.tablet.link import BAD_GATEWAY, DROP, LOSE_REPLY, PORTAL
from tests.tablet.pictures import noise


def take_reading(tablet, element):
    return tablet.open(f"element/{element.pk}").start("climate").fill(readings(DRY)).submit()


def test_a_lost_reply_and_twenty_posts_at_once_make_one_sheet(tablet, link, element):
    link.fault = lambda method, path: DROP if method == "POST" else None
    with tablet.page.expect_request("**/api/v1/sheets/") as first:
        sheet_id = take_reading(tablet, element)
    cookies = "; ".join(f"{cookie['name']}={cookie['value']}" for cookie in tablet.page.context.cookies())
    headers = {name: first.value.headers[name] for name in ("x-csrftoken", "content-type")} | {
        "cookie": cookies
    }
    body = first.value.post_data_buffer

    def post(_):
        with urlopen(Request(f"http://{link.target}/api/v1/sheets/", body, headers)) as reply:
            return reply.status, json.load(reply)

    with ThreadPoolExecutor(20) as pool:
        statuses, receipts = zip(*pool.map(post, range(20)), strict=True)
    assert sorted(statuses) == [200] * 19 + [201]
    assert all(receipt == receipts[0] for receipt in receipts)

    link.fault = lambda method, path: LOSE_REPLY if method == "POST" else None
    tablet.sync()
    assert link.statuses("POST", "/api/v1/sheets/")
    expect(tablet.status).to_have_text("On the tablet only")
    link.restore()
    tablet.sync()
    expect(tablet.status).to_have_text("Sent")
    assert str(Sheet.objects.get().pk) == sheet_id
    assert AuditEvent.objects.filter(action="sheet.submitted").count() == 1


def test_the_same_id_with_other_content_shows_as_a_conflict_and_both_are_kept(tablet, applicator, element):
    tablet.start("climate").fill(readings(DRY)).add_photo(noise(1))
    submit(applicator, element.zone, "climate", readings(DAMP), id=uuid.UUID(tablet.sheet_id))
    tablet.submit()
    tablet.wait_until_sent()
    expect(tablet.status).to_have_text("Conflict")
    assert Sheet.objects.get().content["readings"][0]["rh"] == "90"
    assert SheetConflict.objects.get().submission["content"]["readings"][0]["rh"] == "50"
    assert PhotoFile.objects.count() == 1


@pytest.mark.usefixtures("install")
def test_photos_resume_where_the_link_dropped_and_are_kept_until_acknowledged(tablet, link, engineer):
    tablet.start("climate").fill(readings(DRY))
    for seed in range(5):
        tablet.add_photo(noise(seed, (640, 480)))
    # Each is two pieces: the link drops in the middle of the third photo.
    link.fault = lambda method, path: DROP if len(link.statuses("PATCH", "/")) >= 5 else None
    tablet.submit()
    tablet.sync()
    sheet = Sheet.objects.get()
    expect(tablet.status).to_have_text("Sent, photos to follow")
    assert PhotoFile.objects.count() == 2
    assert len(tablet.call("data/db.js", "readAll", "photos")) == 3
    assert any("photo" in problem.code for problem in approval_obstacles(engineer, sheet))

    tablet.restart()
    link.restore()
    tablet.sync()
    assert link.statuses("PATCH", "/") == [200] * 10
    assert not list(approval_obstacles(engineer, sheet))
    assert tablet.call("data/db.js", "readAll", "photos") == []


def test_the_queue_drains_by_itself_when_the_server_comes_back(tablet, link, element):
    link.cut(BAD_GATEWAY)
    take_reading(tablet, element)
    expect(tablet.link).to_have_attribute("data-link", "offline")
    assert tablet.page.evaluate("navigator.onLine")
    link.restore()
    tablet.wait_until_sent()
    assert Sheet.objects.count() == 1


@pytest.mark.usefixtures("install")
def test_a_portal_is_no_receipt_and_three_sheets_outlive_an_expired_login(tablet, link, element):
    link.fault = lambda method, path: PORTAL if method == "POST" else None
    sheet_ids = {take_reading(tablet, element) for _ in range(3)}
    tablet.sync()
    link.cut(PORTAL)
    tablet.restart().sync()
    expect(tablet.link).to_have_text("3 to send")

    Session.objects.all().delete()
    link.restore()
    tablet.sync()
    tablet.notices.get_by_role("link", name="Log in").click()
    tablet.log_in("applicator", PASSWORD)
    tablet.wait_until_sent()
    assert {str(pk) for pk in Sheet.objects.values_list("pk", flat=True)} == sheet_ids


def test_a_sheet_waits_for_its_author_when_another_logs_in(tablet, link, applicator, colleague, element):
    def change_user(username):
        tablet.open("settings").page.get_by_role("link", name="Change user").click()
        tablet.log_in(username, PASSWORD)
        tablet.sync()

    link.fault = lambda method, path: DROP if path == "/api/v1/sheets/" else None
    signed = take_reading(tablet, element)
    draft = tablet.open(f"element/{element.pk}").start("climate").fill(readings(DAMP)).sheet_id
    change_user("colleague")
    link.restore()
    own = take_reading(tablet, element)
    tablet.sync()
    assert [(str(sheet.pk), sheet.author) for sheet in Sheet.objects.all()] == [(own, colleague)]
    expect(tablet.notices).to_contain_text("waiting for applicator")
    expect(tablet.open(f"sheet/{draft}").page.locator("main input")).to_have_count(0)

    change_user("applicator")
    assert Sheet.objects.get(pk=signed).author == applicator
    expect(tablet.open(f"sheet/{draft}").field("readings.0.rh")).to_have_value("90")


def test_a_refused_sheet_says_why_and_is_kept(tablet, applicator, engineer):
    tablet.start("climate").fill(readings(DRY))
    remove_member(user=engineer, membership=applicator.memberships.get())
    tablet.submit()
    expect(tablet.status).to_have_text("Refused: to mend")
    expect(tablet.page.locator("main")).to_contain_text("not part of the site")
    tablet.restart().page.click(".mend")
    expect(tablet.field("readings.0.air")).to_have_value("20")
