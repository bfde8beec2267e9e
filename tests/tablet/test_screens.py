"""Every screen is accessible, fits, and is large enough for a glove."""

import pytest
from playwright.sync_api import expect

from qc.models import Sheet
from qc.rules import get_rulebook, kinds_for
from qc.services.certificates import create_instrument
from qc.services.elements import create_element
from tests.browser import serious_violations
from tests.site import DAMP, WEAK, application, readings, series
from tests.tablet.pictures import noise

SIZES = {
    "portrait": (800, 1280),
    "landscape": (1280, 800),
    "phone": (360, 740),
    "phone on its side": (740, 360),
}
TOO_SMALL = """() => [...document.querySelectorAll("a, button, input, select, textarea, summary")]
    .filter((target) => target.checkVisibility())
    .filter((target) => Math.min(target.offsetWidth, target.offsetHeight) < 48)
    .map((target) => target.outerHTML.slice(0, 120))"""


def inspect(page):
    for name, (width, height) in SIZES.items():
        page.set_viewport_size({"width": width, "height": height})
        assert page.evaluate(TOO_SMALL) == [], name
        assert page.evaluate("document.documentElement.scrollWidth") <= width, name
    page.set_viewport_size({"width": 800, "height": 1280})
    assert serious_violations(page) == []


def test_every_screen_in_french(take_tablet, link, applicator, engineer, element):
    create_instrument(user=engineer, project=element.project, name="Hygromètre", kind="thermo_hygrometer")
    tablet = take_tablet(applicator).open("settings")
    tablet.page.get_by_label("Français").check()
    expect(tablet.page.locator("h1")).to_have_text("Réglages")
    inspect(tablet.page)
    link.cut()
    tablet.open(f"element/{element.pk}").page.tap('[data-kind="climate"]')
    tablet.fill(readings(DAMP))
    expect(tablet.gauge).to_contain_text("Réchauffer le support")
    inspect(tablet.page)
    tablet.submit()
    inspect(tablet.page)
    inspect(tablet.open(f"element/{element.pk}").page)
    tablet.start("application").fill({"batches": [{"product": "sikadur-30", "part_mix": True}]})
    inspect(tablet.page)
    tablet.open(f"zone/{element.zone_id}").start("pulloff").fill(series(WEAK[:1])).add_photo(
        noise(1), "tests.0"
    )
    inspect(tablet.page)
    tablet.page.click('[data-test="1"] .failure-type')
    inspect(tablet.page)
    for screen in ("", "sheets"):
        inspect(tablet.open(screen).page)


@pytest.mark.parametrize("rulebook", ["sia166", "csheet", "carbodur", "armo"])
def test_every_kind_of_sheet_is_drawn_from_its_rulebook(take_tablet, applicator, engineer, zone, rulebook):
    element = create_element(user=engineer, zone=zone, name="Not yet designed")
    tablet, book = take_tablet(applicator), get_rulebook(rulebook)
    for kind in kinds_for(book, [element.facts]):
        tablet.open(f"element/{element.pk}").start(kind.id)
        names = tablet.page.eval_on_selector_all(
            "main [name^='lines.']", "all => all.map(({ name }) => name)"
        )
        assert set(names) == {f"lines.{line.id}" for line in kind.lines if line.applies_to(element.facts)}


def test_an_application_sheet_typed_in_full_passes_on_the_tablet_and_the_server(cleared, tablet):
    tablet.start("application").fill(application())
    expect(tablet.gauge).to_have_attribute("data-signal", "go")
    sheet_id = tablet.submit()
    tablet.wait_until_sent()
    assert Sheet.objects.get(pk=sheet_id).verdict == "pass"
    expect(tablet.page.locator("main")).not_to_contain_text("differs")
