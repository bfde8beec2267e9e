"""The tablet itself fails: its storage, its tab, its clock, its address."""

from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from qc.models import PhotoFile, Sheet
from qc.rules.library import DATA
from qc.services.photos import picture_of
from qc.web.tablet import app
from qc.web.tablet.release import current_release, make_release
from tests.site import DRY, application, readings
from tests.tablet.driver import Tablet
from tests.tablet.pictures import noise


@pytest.mark.usefixtures("install")
def test_after_one_visit_it_starts_and_works_with_no_network(tablet, link, element):
    link.cut()
    tablet.page.context.set_offline(True)
    tablet.restart().open("").page.get_by_role("link", name="Beam 1").click()
    tablet.start("climate").fill(readings(DRY)).submit()
    expect(tablet.status).to_have_text("On the tablet only")
    link.restore()
    tablet.page.context.set_offline(False)
    tablet.wait_until_sent()
    assert Sheet.objects.get().elements.get() == element


def test_every_field_and_earlier_photo_returns_after_the_camera_kills_the_tab(tablet):
    typed = {"tests": [{"load": "4,2", "failure": "layer"}, {"strength": "2,"}], "remarks": "<b>Wet</b> œ"}
    tablet.start("pulloff").fill(typed).add_photo(noise(1), "tests.0").wait_until_saved()
    tablet.restart()
    expect(tablet.field("tests.0.load")).to_have_value("4,2")
    expect(tablet.field("tests.1.strength")).to_have_value("2,")
    expect(tablet.field("remarks")).to_have_value("<b>Wet</b> œ")
    expect(tablet.page.locator('[data-test="0"] .failure-type')).to_contain_text("first layer")
    expect(tablet.page.locator('[data-test="0"] img')).to_have_js_property("naturalWidth", 64)


def test_a_tab_left_open_follows_what_is_signed_in_another(tablet):
    tablet.start("climate").fill(readings(DRY)).wait_until_saved()
    other = Tablet(tablet.page.context.new_page(), tablet.url).open(f"sheet/{tablet.sheet_id}")
    other.fill({"readings": [{"air": 21}]}).submit()
    expect(tablet.status).to_have_text("Sent")
    assert Sheet.objects.get().content["readings"][0]["air"] == "21"


def test_full_storage_never_says_saved_and_a_rescue_file_carries_the_sheet(
    take_tablet, link, applicator, element, tmp_path
):
    tablet = take_tablet(applicator, service_workers="allow")
    devtools = tablet.page.context.new_cdp_session(tablet.page)
    devtools.send("Storage.overrideQuotaForOrigin", {"origin": link.url, "quotaSize": 1_000_000})
    tablet.open(f"element/{element.pk}").wait_until_installed()
    link.cut()
    tablet.start("climate").fill(readings(DRY)).add_photo(noise(1, (1600, 1200)))
    expect(tablet.page.locator(".saved")).to_have_text("Not saved")
    expect(tablet.notices).to_contain_text("cannot save")
    sheet_id = tablet.submit()
    with tablet.page.expect_download() as rescue:
        tablet.notices.get_by_role("button", name="Export a rescue file").first.click()
    rescue.value.save_as(file := tmp_path / "rescue.json")
    tablet.page.close()

    link.restore()
    other = take_tablet(applicator).open("settings")
    (cut_short := tmp_path / "cut.json").write_bytes(file.read_bytes()[:-100])
    for offered, answer in ((cut_short, "not a whole"), (file, "added: 1"), (file, "added: 0")):
        other.field("rescue").set_input_files(offered)
        expect(other.page.locator("dialog")).to_contain_text(answer)
        other.page.click("dialog .primary")
    other.sync()
    assert picture_of(Sheet.objects.get(pk=sheet_id).photos.get())


@pytest.mark.usefixtures("install")
def test_refused_persistence_is_a_warning_while_sheets_wait(tablet, link):
    link.cut()
    tablet.page.context.add_init_script(
        "if (navigator.storage) navigator.storage.persist = async () => false"
    )
    tablet.restart().start("climate").fill(readings(DRY)).submit()
    expect(tablet.notices).to_contain_text("may erase unsent sheets")


@pytest.mark.usefixtures("install")
def test_a_new_release_and_rulebook_wait_for_the_sheet_under_way(tablet, element, monkeypatch, tmp_path):
    tablet.start("climate").fill(readings(DRY))
    tablet.page.evaluate("window.sameVisit = true")
    files = current_release().files
    release = make_release({**files, "main.js": files["main.js"] + b"\ndocument.body.id = 'newer';"})
    monkeypatch.setattr(app, "current_release", lambda: release)
    first = (DATA / "sia166-1.toml").read_text(encoding="utf-8")
    (tmp_path / "sia166-2.toml").write_text(first.replace('version = "1"', 'version = "2"'), encoding="utf-8")
    monkeypatch.setenv("PASTILLE_RULEBOOKS", str(tmp_path))
    tablet.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    tablet.sync()

    older = tablet.submit()
    expect(tablet.notices).to_contain_text("A new version is ready")
    assert tablet.page.evaluate("window.sameVisit")
    tablet.notices.get_by_role("button", name="Update").click()
    tablet.page.wait_for_selector("#newer")
    newer = tablet.open(f"element/{element.pk}").start("climate").fill(readings(DRY)).submit()
    tablet.sync()
    assert [Sheet.objects.get(pk=pk).rulebook_version for pk in (older, newer)] == ["1", "2"]


@pytest.mark.parametrize("error", [timedelta(days=-17_000), timedelta(days=2)], ids=["decades slow", "fast"])
def test_a_wrong_clock_is_flagged_and_lets_no_expired_batch_pass(cleared, tablet, link, error):
    link.cut()
    tablet.page.clock.set_system_time(timezone.now() + error)
    content = application(lines={})
    content["batches"][1]["expiry"] = str(timezone.now().date() - timedelta(days=2))
    tablet.start("application").fill(content)
    expect(tablet.gauge).to_have_attribute("data-signal", "stop")
    expect(tablet.gauge).to_contain_text("Expired")
    sheet_id = tablet.submit()
    link.restore()
    tablet.sync()

    expect(tablet.notices).to_contain_text("clock is wrong")
    sheet = Sheet.objects.get(pk=sheet_id)
    assert (
        abs(datetime.fromisoformat(sheet.context["measured_at"]) - sheet.measured_at - error).total_seconds()
        < 300
    )
    assert abs(sheet.measured_at - sheet.received_at) < timedelta(minutes=5)
    assert "clock.skew" in [notice.id for notice in sheet.judged.warnings]
    assert {finding.id: finding.verdict for finding in sheet.judged.findings}["batch.1.expiry"] == "fail"

    tablet.page.click(".correct")
    tablet.type("reason", "Remark left out")
    correction = tablet.submit()
    tablet.sync()
    assert abs(Sheet.objects.get(pk=correction).measured_at - sheet.measured_at) < timedelta(minutes=1)


def test_a_cure_over_a_clock_change_is_elapsed_hours_and_reopening_moves_no_time(
    take_tablet, link, applicator, element
):
    tablet = take_tablet(applicator, timezone_id="America/New_York")
    tablet.open(f"element/{element.pk}").start("application")
    # Zurich goes from UTC+1 to UTC+2 on 29 March 2099, so the 168 h from 10:00 end at 11:00.
    tablet.type("lines.bonded_at", datetime(2099, 3, 28, 9, tzinfo=UTC))
    for _ in range(3):
        tablet.wait_until_saved()
        expect(tablet.restart().field("lines.bonded_at")).to_have_value("2099-03-28T10:00")
        tablet.field("lines.bonded_at").focus()
        tablet.type("remarks", "Opened again")
    link.cut()
    sheet_id = tablet.submit()
    expect(tablet.open(f"element/{element.pk}").page.locator("main")).to_contain_text("4 Apr 2099, 11:00")
    link.restore()
    tablet.sync()
    assert Sheet.objects.get(pk=sheet_id).content["lines"]["bonded_at"] == "2099-03-28T09:00:00.000Z"


def test_without_https_it_explains_itself_and_still_sends(take_tablet, link, applicator, element, settings):
    settings.ALLOWED_HOSTS = ["*"]
    tablet = take_tablet(applicator, proxy={"server": link.url})
    tablet.url, context = "http://pastille.test", tablet.page.context
    context.add_cookies([cookie | {"domain": "pastille.test"} for cookie in context.cookies()])
    tablet.open(f"element/{element.pk}")
    expect(tablet.notices).to_contain_text("no HTTPS")
    tablet.start("climate").fill(readings(DRY)).add_photo(noise(1)).submit()
    tablet.wait_until_sent()
    # The browser withholds its SHA-256 here, so the server has just checked the app's own.
    assert PhotoFile.objects.count() == 1
