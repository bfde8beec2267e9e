import pytest
import tomli_w
from django.urls import reverse
from playwright.sync_api import expect

import design
from qc.services.elements import create_element
from tests.browser import serious_violations
from tests.site import fresh, strip_case


@pytest.fixture
def bare_element(zone, engineer):
    return create_element(user=engineer, zone=zone, name="Slab 2")


def field(page, path):
    return page.locator(f"[name='case.{path}']")


def anchorage(page, within="main"):
    return page.locator(f"{within} .check[data-key=anchorage]").first


def save(page, revision):
    page.get_by_role("button", name=f"Save as revision {revision}").click()
    expect(page.get_by_text(f"Revision {revision} is saved.")).to_be_visible()


def test_an_engineer_enters_a_design_from_nothing_and_sees_its_results(browse, engineer, bare_element):
    page = browse(engineer, reverse("design", args=[bare_element.pk]))
    page.get_by_role("link", name="Enter or import its design").click()
    expect(page.locator("#live")).to_contain_text("Cylinder strength")
    assert page.locator("[aria-invalid]").count() == 0

    field(page, "reinforcement.product").select_option("carbodur-s1012")
    # Typed at once, while the form is being redrawn for the product.
    field(page, "concrete.f_ck").fill("30")
    expect(field(page, "reinforcement.t_f")).to_have_attribute("placeholder", "1.2")
    field(page, "reinforcement.exposure").select_option("sheltered")
    typed = {
        "section.b": "300", "section.h": "500", "steel.0.A_s": "942", "steel.0.d": "45O",
        "steel.0.f_yk": "500",
        "reinforcement.count": "2", "substrate.f_hk": "2,03", "flexure.M_0": "60", "flexure.M_Ed": "220",
        "anchorage.l_b": "150", "anchorage.F_Ed": "20",
    }  # fmt: skip
    for path, words in typed.items():
        field(page, path).fill(words)
    expect(field(page, "steel.0.d")).to_have_attribute("aria-invalid", "true")
    expect(field(page, "steel.0.d")).to_have_accessible_description("must be a number, not '45O'")

    field(page, "steel.0.d").fill("450")
    expect(anchorage(page)).to_contain_text("20 against 21.56 kN")
    expect(page.locator("#live svg.plot")).to_be_visible()
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    anchorage(page).locator("summary").click()
    field(page, "anchorage.F_Ed").fill("25")
    expect(page.locator("#glance")).to_have_text("Fail")
    expect(anchorage(page).locator(".working")).to_be_visible()
    assert serious_violations(page) == []

    page.get_by_role("button", name="Add Steel layers").click()
    expect(field(page, "steel.1.A_s")).to_be_focused()
    page.get_by_role("button", name="Remove No. 2").click()
    expect(field(page, "steel.1.A_s")).to_have_count(0)
    save(page, 1)
    case = fresh(bare_element).design.case
    assert (case["concrete"], case["substrate"]) == ({"f_ck": 30}, {"f_hk": 2.03})
    assert case["anchorage"] == {"l_b": 150, "F_Ed": 25}


def test_a_failing_design_is_tried_then_mended_in_one_step(browse, engineer, weak_element, worker):
    page = browse(engineer, reverse("design", args=[weak_element.pk]))
    expect(page.locator(".check").first).to_contain_text("20 against 17.57 kN")
    page.locator("#trial-f_hk").fill("2,03")
    page.get_by_role("button", name="Try without saving").click()
    expect(anchorage(page, "#trial").locator(".outcome").last).to_contain_text("20 against 21.56 kN")
    page.get_by_role("heading", name="Passing range and plots").scroll_into_view_if_needed()
    expect(page.locator(".design-plots svg")).to_have_count(3)
    expect(page.locator(".remedies li").first).to_contain_text("Lengthen the anchorage from 150 to 190 mm")
    assert serious_violations(page) == []

    page.get_by_role("button", name="Adopt").first.click()
    expect(page.locator(".revisions li").first).to_contain_text("150 → 190 mm")
    expect(page.locator("#standing .head .verdict")).to_have_text(["Pass", "Pass"])


def test_a_case_file_is_imported_exported_and_copied_to_a_zone(
    browse, engineer, bare_element, element, tmp_path
):
    page = browse(engineer, reverse("design-edit", args=[bare_element.pk]))
    (tmp_path / "beam.toml").write_text(tomli_w.dumps(strip_case(l_b=260)), encoding="utf-16")
    page.get_by_label("Import a case file").set_input_files(tmp_path / "beam.toml")
    expect(field(page, "anchorage.l_b")).to_have_value("260")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export the case file").click()
    assert design.load_case(download.value.path()).to_json() == strip_case(l_b=260)
    save(page, 1)

    page.get_by_role("link", name="Copy to other elements").click()
    page.get_by_label("Every element of").check()
    assert serious_violations(page) == []
    page.get_by_role("button", name="Copy the design").click()
    expect(page.get_by_text("1 element now has this design.")).to_be_visible()
    assert fresh(element).design.case == strip_case(l_b=260)


def test_what_was_typed_outlives_the_session(browse, engineer, element):
    page = browse(engineer, reverse("design-edit", args=[element.pk]))
    page.context.clear_cookies(name="sessionid")
    field(page, "anchorage.l_b").fill("90")
    page.get_by_role("button", name="Add Steel layers").click()
    expect(page.get_by_text("these results are out of date")).to_be_visible()
    expect(field(page, "anchorage.l_b")).to_have_value("90")
    expect(page.locator("#editor.stale")).to_have_count(1)
