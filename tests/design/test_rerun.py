import json
import math

import pytest

import design
from design import Measurements, curves
from tests.design.cases import WEAK, beam


def test_the_measured_bond_replaces_the_assumed_one():
    designed, measured = design.check(beam()), design.check(beam(), WEAK)
    assert (designed.verdict, measured.verdict) == ("pass", "fail")
    assert [report["anchorage"].capacity for report in (designed, measured)] == pytest.approx(
        [21.56, 17.57], abs=0.01
    )
    assert measured.to_json()["substrate"] == {"f_hm": 2.25, "f_hk": 1.575, "origin": "measured"}
    assert measured.governing.id == "anchorage"


def test_the_report_lists_the_defaults_that_it_used():
    defaults = {default.key: default.value for default in design.check(beam(substrate=None)).defaults}
    assert defaults["substrate.f_hm"] == pytest.approx(0.3 * 30 ** (2 / 3))
    assert defaults["substrate.f_hk"] == pytest.approx(0.21 * 30 ** (2 / 3))
    assert (
        defaults.items()
        >= {"reinforcement.loading": "variable", "steel.0.E_s": 205000, "reinforcement.d_f": 500}.items()
    )
    assert "reinforcement.count" not in defaults


def test_a_low_mean_alone_lowers_the_characteristic_value_too():
    assert design.check(beam(substrate={"f_hm": 2, "f_hk": None})).substrate.f_hk == pytest.approx(1.4)


def test_a_case_without_its_anchorage_is_incomplete_and_still_judges_the_rest():
    report = design.check(beam(anchorage=None))
    assert (report.verdict, report["flexure"].verdict) == ("incomplete", "pass")
    assert "anchorage" in [gap.id for gap in report.not_checked]


@pytest.mark.parametrize(
    ("measured", "verdict"),
    [
        ({}, "pass"),
        ({"f_hm": 2.9, "f_hk": 2.03, "count": 2, "b_f": 100}, "pass"),
        ({"f_hm": 3.1, "f_hk": 2.02}, "incomplete"),
        ({"f_hm": 2.8, "f_hk": 2.3}, "incomplete"),
        ({"b_f": 95}, "incomplete"),
    ],
)
def test_a_check_made_elsewhere_stands_only_while_the_site_is_as_good_as_assumed(measured, verdict):
    case = beam(anchorage=None, checked_elsewhere=["anchorage"])
    assert design.check(case, Measurements(**measured)).verdict == verdict


def test_claiming_a_check_elsewhere_cannot_hide_one_that_fails_here():
    assert design.check(beam(checked_elsewhere=["anchorage"]), WEAK)["anchorage"].verdict == "fail"


def test_a_misspelt_check_elsewhere_settles_nothing():
    report = design.check(beam(anchorage=None, checked_elsewhere=["ancorage"]))
    assert report.verdict == "incomplete"
    assert any("ancorage" in warning.en for warning in report.warnings)


def test_a_shorter_anchorage_as_built_is_what_is_checked():
    built = design.check(beam(), Measurements(l_b=100))["anchorage"]
    assert built.capacity == design.check(beam(anchorage={"l_b": 100}))["anchorage"].capacity
    assert built.verdict == "fail"


def test_with_a_strip_missing_the_other_takes_its_force():
    assert design.check(beam(), Measurements(count=1))["anchorage"].demand == pytest.approx(40)


def test_another_strip_does_not_simply_share_the_force():
    def strain(count):
        """Under a unit moment, by the modular ratio method."""
        layers = ((942 * 200_000 / 32_837, 450), (count * 120 * 165_000 / 32_837, 500))
        area, moment = sum(a for a, _ in layers), sum(a * d for a, d in layers)
        x = (math.sqrt(area**2 + 2 * 300 * moment) - area) / 300
        return (500 - x) / (300 * x**3 / 3 + sum(a * (d - x) ** 2 for a, d in layers))

    demand = design.check(beam(), Measurements(count=3))["anchorage"].demand
    assert demand == pytest.approx(20 * strain(3) / strain(2), abs=0.01)


def test_the_product_really_used_brings_its_own_values():
    drawing = curves.section_drawing(beam(), Measurements(product="carbodur-s512"))
    assert drawing["reinforcement"]["b_f"] == 50
    assert design.check(beam(), Measurements(product="carbodur-s512")).verdict == "fail"


@pytest.mark.parametrize(
    ("measured", "verdict"),
    [
        ({"count": 0}, "fail"),
        ({"l_b": -40}, "fail"),
        ({"f_hm": 1.2, "f_hk": -0.3}, "fail"),
        ({"f_hm": 0}, "fail"),
        ({"product": "unheard-of"}, "incomplete"),
    ],
)
def test_the_worst_that_a_site_can_report_gives_a_verdict_and_never_a_pass(measured, verdict):
    case, measurements = beam(), Measurements(**measured)
    assert design.check(case, measurements).verdict == verdict
    for result in (design.check, design.passing_range, design.remedies):
        json.dumps(result(case, measurements).to_json(), allow_nan=False)
    for curve in (curves.utilisation_curve, curves.anchorage_curve, curves.section_drawing):
        json.dumps(curve(case, measurements), allow_nan=False)


def test_curves_pass_through_the_reported_values():
    against_bond, against_length = (
        curves.utilisation_curve(beam(), WEAK),
        curves.anchorage_curve(beam(), WEAK),
    )
    anchorage = next(line for line in against_bond["checks"] if line["id"] == "anchorage")
    assert anchorage["utilisation"][against_bond["f_hk"].index(1.575)] == pytest.approx(20 / 17.57, rel=1e-3)
    at = against_length["l_b"].index(150)
    assert (against_length["designed"][at], against_length["measured"][at]) == pytest.approx(
        (21.56, 17.57), abs=0.01
    )
    assert against_length["measured"][-1] == pytest.approx(22.8, abs=0.01)


def test_the_site_rules_learn_what_was_designed():
    facts = design.reinforcement_facts(beam(reinforcement={"adhesive": "sikadur-30"})).to_json()
    assert (
        facts.items()
        >= {"method": "sia166", "kind": "strip", "substrate": "concrete", "count": 2, "l_b": 150}.items()
    )
    assert json.loads(json.dumps(facts))["adhesive"]["id"] == "sikadur-30"
