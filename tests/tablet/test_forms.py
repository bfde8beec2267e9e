"""What the applicator sees and does."""

import io
import re
from datetime import date, timedelta

import pytest
from django.utils import timezone
from PIL import ExifTags, Image
from playwright.sync_api import expect

from qc.models import Sheet
from qc.services.certificates import add_calibration, create_instrument
from qc.services.elements import create_element
from qc.services.photos import picture_of
from qc.services.reviews import return_sheet
from qc.web.tablet.labels import element_address
from tests.site import DRY, PASSWORD, ROTTEN, SOUND, WEAK, application, approve, readings, series, strip_case
from tests.tablet.pictures import encoded, noise


def key_in(tablet, *keys):
    for key in keys:
        tablet.page.locator(".keypad").get_by_text(key, exact=True).tap()


def dial(tablet, name):
    return tablet.page.locator(f'[data-dial="{name}"]')


def test_a_routine_reading_is_three_taps_the_numbers_and_a_signature(cleared, tablet):
    tablet.open("").page.get_by_role("link", name="Beam 1").tap()
    tablet.page.tap('[data-kind="climate"]')
    key_in(tablet, *"20", "Next", *"50", "Next", *"18", "Next", "2", "Next")
    expect(tablet.gauge).to_have_attribute("data-signal", "go")
    tablet.sign()
    tablet.page.tap(".submit")
    expect(tablet.status).to_have_text("Sent")
    sheet = Sheet.objects.get(pk=tablet.sheet_id)
    assert (sheet.verdict, len(sheet.content["signature"])) == ("pass", 1)


def test_minus_two_comma_five_can_be_typed_on_any_keyboard(tablet):
    tablet.page.tap('[data-kind="climate"]')
    key_in(tablet, "2", ".", "5", "±")
    tablet.fill({"readings": [{"rh": "50", "surface": "−2,5"}]}).submit()
    tablet.wait_until_sent()
    reading = Sheet.objects.get().judged.readings[0]
    assert (reading.air, reading.surface) == (-2.5, -2.5)


def test_stop_gives_the_cure_and_good_weather_is_not_clearance(tablet):
    # Magnus: γ = ln 0.7 + 17.62 × 20 / 263.12 = 0.98264, dew point 243.12 γ / (17.62 − γ) = 14.36 °C.
    tablet.start("climate").fill(readings({"air": 20, "rh": 70, "surface": 16, "moisture": 2}))
    expect(tablet.gauge).to_have_attribute("data-signal", "stop")
    expect(tablet.gauge).to_contain_text("17.4 °C")
    expect(dial(tablet, "dew_point")).to_have_text("14.4 °C")
    tablet.type("readings.0.surface", "17.4")
    expect(tablet.gauge).to_have_attribute("data-signal", "wait")
    expect(tablet.gauge).to_contain_text("Awaited · Pull-off tests")


@pytest.mark.usefixtures("install")
def test_go_is_withdrawn_by_an_old_reading_or_by_tests_that_the_server_has_not_seen(
    cleared, tablet, link, element
):
    link.cut()
    tablet.start("climate").fill(readings(DRY))
    expect(tablet.gauge).to_have_attribute("data-signal", "go")
    tablet.wait_until_saved()
    tablet.page.clock.set_system_time(timezone.now() + timedelta(hours=13))
    expect(tablet.restart().gauge).to_contain_text("Take a new reading")

    tablet.open(f"element/{element.pk}").start("pulloff").fill(series(ROTTEN[:1])).submit()
    expect(tablet.open("").page.locator("main")).not_to_contain_text("Cleared to bond")
    tablet.open(f"element/{element.pk}").start("climate").fill(readings(DRY))
    expect(tablet.gauge).to_have_attribute("data-signal", "wait")


def test_pull_off_entry_shows_strengths_statistics_and_the_passing_range(tablet):
    tablet.start("pulloff").fill({"tests": [{"load": "4,2"}]})
    # 4200 N / (π × 25² mm²) = 2.139 MPa.
    expect(tablet.page.locator(".strength")).to_have_text("2.14 MPa")
    tablet.type("tests.0.load", "")
    tablet.fill(series(WEAK))
    expect(dial(tablet, "f_hm")).to_have_text("2.25")
    expect(tablet.gauge).to_contain_text("Outside the passing range of Beam 1")
    tablet.fill({"tests": [{"strength": strength} for strength in SOUND]})
    expect(dial(tablet, "f_hk")).to_have_text("2.10")
    expect(tablet.page.locator(".designs")).to_contain_text("Beam 1 · In range")
    tablet.fill({"tests": [{"failure": {"substrate": 40, "glue": 60}}]})
    expect(dial(tablet, "n")).to_have_text("4 / 5")


def test_the_impossible_is_refused_the_unusual_confirmed_and_nothing_goes_unsigned(tablet):
    tablet.start("pulloff").fill({"tests": [{"strength": "2,4,1"}]}).page.click(".submit")
    expect(tablet.field("tests.0.strength")).to_be_focused()
    tablet.type("tests.0.strength", "25")
    tablet.page.click(".submit")
    expect(tablet.page.get_by_role("alert")).to_contain_text("Sign in the box")
    tablet.sign()
    tablet.page.click(".submit")
    expect(tablet.page.locator("dialog")).to_contain_text("25 MPa is unusual")
    tablet.page.get_by_role("button", name="Go back").click()
    tablet.submit()
    tablet.wait_until_sent()
    assert Sheet.objects.get().content["confirmed"] == ["tests.0.strength"]


def test_instrument_batches_and_location_carry_over_and_the_pot_counts_down(
    take_tablet, applicator, engineer, zone
):
    case = strip_case()
    case["reinforcement"] = {"product": "carbodur-s1012", "adhesive": "sikadur-30", "exposure": "sheltered"}
    beam = create_element(user=engineer, zone=zone, name="Beam", case=case)
    meter = create_instrument(user=engineer, project=zone.project, name="Meter", kind="thermo_hygrometer")
    add_calibration(
        user=engineer, instrument=meter, valid_from=date(2020, 1, 1), valid_until=date(2099, 1, 1)
    )
    content = application(lines={}, instruments=[meter.pk], location="Bay 3")
    content["batches"][1] |= {
        "used_at": None,
        "expiry": "2099-12-31",
        "mixed_at": timezone.now() - timedelta(minutes=60),
    }
    tablet = take_tablet(applicator).open(f"element/{beam.pk}").start("application").fill(content)
    # Sikadur-30 lasts 90 minutes at 20 °C.
    expect(dial(tablet, "pot_life")).to_have_text(re.compile(r"^2[789]:\d\d$"))
    tablet.type("batches.1.mixed_at", timezone.now() - timedelta(minutes=91))
    expect(tablet.gauge).to_contain_text("Discard the mix")
    tablet.submit()

    tablet.open(f"element/{beam.pk}")
    expect(tablet.page.locator("main")).to_contain_text("Next reading")
    tablet.start("application")
    expect(tablet.field("instruments")).to_be_checked()
    carried = {"location": "Bay 3", "batches.1.number": "AB 12-34", "batches.1.expiry": "2099-12-31"}
    for path, value in (carried | {"batches.1.mixed_at": "", "readings.0.air": ""}).items():
        expect(tablet.field(path)).to_have_value(value)
    tablet.type("batches.1.number", "CD 56")
    expect(tablet.field("batches.1.expiry")).to_have_value("")


def test_a_returned_sheet_is_corrected_on_any_tablet_as_a_new_revision(
    tablet, take_tablet, applicator, engineer
):
    first = tablet.start("climate").fill(readings(DRY)).add_photo(noise(1)).submit()
    tablet.wait_until_sent()
    return_sheet(user=engineer, sheet=Sheet.objects.get(), comment="The meter showed 55 %")

    other = take_tablet(applicator).open(f"sheet/{first}")
    expect(other.status).to_have_text("Returned")
    other.page.click(".correct")
    expect(other.page.locator("main")).to_contain_text("The meter showed 55 %")
    expect(other.page.locator(".photos img")).to_have_js_property("naturalWidth", 64)
    other.type("reason", "Misread")
    second = other.fill({"readings": [{"rh": 55}]}).submit()
    other.wait_until_sent()
    revision = Sheet.objects.get(pk=second)
    assert (revision.reference, revision.measured_at) == ("F-0001.2", revision.replaces.measured_at)
    assert [sheet.content["readings"][0]["rh"] for sheet in (revision.replaces, revision)] == ["50", "55"]

    approve(engineer, revision)
    for device, status in ((tablet, "Corrected"), (other, "Approved")):
        device.sync()
        expect(device.status).to_have_text(status)


def test_five_photos_named_alike_arrive_upright_and_heic_is_refused_on_the_spot(tablet):
    upright = Image.new("RGB", (60, 80), "blue")
    upright.paste("red", (0, 0, 30, 40))
    turns = Image.Transpose
    # What a camera stores for each EXIF orientation.
    stored = {
        3: upright.transpose(turns.ROTATE_180),
        2: upright.transpose(turns.FLIP_LEFT_RIGHT),
        7: upright.transpose(turns.TRANSVERSE),
        8: upright.transpose(turns.ROTATE_270),
        6: upright.transpose(turns.ROTATE_90).resize((8000, 6000), Image.Resampling.NEAREST),
    }
    tablet.start("climate").fill(readings(DRY))
    for orientation, image in stored.items():
        exif = Image.Exif()
        exif[ExifTags.Base.Orientation] = orientation
        tablet.add_photo(encoded(image, exif=exif))
    # Only its first box, which names the format: Chromium reads no further into any HEIC.
    tablet.offer_file(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic" + bytes(200))
    expect(tablet.page.locator("dialog")).to_contain_text("Take the photo again now")
    tablet.page.click("dialog .primary")
    tablet.submit()
    tablet.wait_until_sent()

    images = [Image.open(io.BytesIO(picture_of(photo).read())) for photo in Sheet.objects.get().photos.all()]
    assert [image.size for image in images] == [(60, 80)] * 4 + [(1200, 1600)]
    for image in images:
        quarters = image.resize((2, 2), Image.Resampling.BOX)
        assert [red > 128 for red in quarters.getchannel("R").tobytes()] == [True, False, False, False]
        assert not image.getexif()


def test_scanning_reads_a_batch_and_a_label_opens_its_element(tablet, element):
    # Chromium has no BarcodeDetector on Linux: this one sees what the test shows it.
    tablet.page.context.add_init_script(
        """window.BarcodeDetector = class { async detect() { return [{ rawValue: window.shown }]; } };
        (navigator.mediaDevices ?? {}).getUserMedia = async () => {
            const canvas = document.createElement("canvas");
            setInterval(() => canvas.getContext("2d").fillRect(0, 0, 9, 9), 20);
            return canvas.captureStream();
        };"""
    )
    tablet.restart().open("").page.evaluate("code => window.shown = code", element_address(element))
    tablet.page.get_by_role("button", name="Scan").click()
    expect(tablet.page.locator("h1")).to_have_text("Beam 1")
    tablet.start("application").fill({"batches": [{"product": "sikadur-30"}]})
    tablet.page.evaluate("window.shown = '(01)07612345678900(17)280200(10)AB1234'")
    tablet.page.get_by_role("button", name="Scan the batch").click()
    expect(tablet.field("batches.0.number")).to_have_value("AB1234")
    expect(tablet.field("batches.0.expiry")).to_have_value("2028-02-29")


def test_a_label_leads_to_its_element_through_the_login(take_tablet, applicator, element):
    tablet = take_tablet(None)
    tablet.page.goto(f"{tablet.url}/tablet/#/element/{element.pk}")
    tablet.log_in("applicator", PASSWORD)
    expect(tablet.page.locator("h1")).to_have_text("Beam 1")
