import pytest

import design
from tests.design.sia166.cases import case, failures, near, refusal, report, warns


def test_closed_bands_add_to_the_stirrups():
    result = report("shear")
    # 100/200 × 405 × 434.78 = 88.04; F = 150 × 0.334 × 0.3 × 3000 = 45.09; 2 × 45.09 × 405/300 = 121.74
    assert result["shear"].capacity == near(209.79)
    assert not result["shear"].depends_on_bond
    assert result["struts"].capacity == near(668.25)  # 300 × 405 × 0.55 × 20 / 2
    assert result["shear_tension"].demand == near(188.48)  # 150 + 95 × 0.405
    assert result["accidental_shear"].capacity == near(88.04)


def test_a_sharp_corner_on_site_leaves_the_stirrups_alone():
    result = report("shear", {"corner_radius": 15})
    assert result["shear"].capacity == near(88.04)
    assert failures(result) == {"shear", "corner_radius"}


def test_an_unknown_corner_radius_leaves_the_case_open_until_it_is_measured():
    unknown = {"corner_radius": None}
    assert report("shear", reinforcement=unknown).verdict == "incomplete"
    assert report("shear", {"corner_radius": 28}, reinforcement=unknown).verdict == "pass"


def test_open_bands_take_their_weakest_tested_force():
    result = report("shear-open")
    # 48 / 1.5 = 32, under 90 / 1.3; 88.04 + 2 × 32 × 330/250
    assert result["shear"].capacity == near(172.52)
    assert report("shear-open", shear={"tests": None}).verdict == "incomplete"


@pytest.mark.parametrize("site", [{"f_hk": 1.8}, {"layers": 1}, {"b_f": 140}])
def test_anchorage_tests_do_not_stand_for_a_site_that_differs(site):
    assert report("shear-open", site)["shear"].verdict == "incomplete"


def test_bands_must_let_the_stirrups_yield_and_cross_every_crack():
    # 0.3 × 2000 / 1.3 / 240 000 = 1.92 ‰, under 434.78 / 205 000
    assert "stirrups_yield" in failures(report("shear", reinforcement={"f_fuk": 2000}))
    assert "band_spacing" in failures(report("shear", {"spacing": 420}))


@pytest.mark.parametrize("change", [{"scheme": "sides"}, {"alpha": 45}, {"cracked": True}])
def test_shear_outside_the_conditions_of_its_equation_fails(change):
    assert "field_of_use" in failures(report("shear", shear=change))


def test_a_wrap_raises_the_strength_of_a_square_column():
    values = report("column").values
    # 0.625 × 2 × 0.501/400 × 0.5 × 3000 = 2.3484; 20 + 4 × 2.3484 = 29.394.
    # 160 000 − 0.8584 × 50² − 2000 = 155 854 mm²; bars 869.6 kN
    names = ("sigma_1d", "f_ccd", "N_Rd", "N_Rd0")
    assert [values[name] for name in names] == near([-2.3484, 29.394, 5450.7, 3986.6])


def test_a_round_column_needs_no_corner_radius():
    result = report("column", section={"b": None, "h": None, "D": 400}, reinforcement={"corner_radius": None})
    assert result.values["sigma_1d"] == near(-3.7575)  # 2 × 0.501/400 × 0.5 × 3000
    assert result.find("corner_radius") is None


def test_the_measured_corner_radius_feeds_the_confinement():
    # 1 − 2 × 350² / 480 000 = 0.48958; × 2 × 0.501/400 × 0.375 × 3000
    tighter = report("column", {"corner_radius": 25})
    assert tighter.values["sigma_1d"] == near(-1.3797)
    assert failures(tighter) == {"confinement"}
    sharp = report("column", {"corner_radius": 10}).values
    assert sharp["N_Rd"] == sharp["N_Rd0"]


def test_rounder_corners_and_another_layer_are_remedies():
    found = design.remedies(case("column"), design.Measurements(corner_radius=25))
    assert {"corner_radius", "layers"} <= {remedy.kind for remedy in found.remedies}


def test_separate_bands_count_only_with_an_efficiency_for_their_gap():
    bands = {"reinforcement": {"b_f": 200, "spacing": 250}}
    assert report("column", **bands).values["sigma_1d"] == 0
    stated = bands | {"confinement": {"k_partial": 0.9}}
    assert report("column", **stated).values["sigma_1d"] == near(-2.3484 * 0.8 * 0.9)
    assert report("column", {"spacing": 300}, **stated).values["sigma_1d"] == 0


@pytest.mark.parametrize(("eps_ud", "sigma_1d"), [(45, -2.8484), (6, -2.3484)])
def test_hoops_count_only_if_they_outlast_the_wrap(eps_ud, sigma_1d):
    # 0.5 × 3000 / 240 000 = 6.25 ‰
    result = report("column", confinement={"sigma_hoops": 0.5, "eps_ud": eps_ud})
    assert result.values["sigma_1d"] == near(sigma_1d)


@pytest.mark.parametrize("section", [{"h": 900}, {"b": 190, "h": 370}])
def test_a_long_or_thin_column_is_outside_the_field_of_use(section):
    assert "field_of_use" in failures(report("column", section=section))


def test_a_wrap_and_strips_are_two_cases():
    assert refusal("shear", flexure={"M_0": 0, "M_Ed": 100}) == "flexure"


def test_a_continuous_wrap_warns_that_tests_fell_short_of_its_share():
    assert warns(report("shear", reinforcement={"spacing": None}), "laboratory tests")
    assert not warns(report("shear"), "laboratory tests")
