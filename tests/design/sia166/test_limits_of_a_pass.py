import pytest

import design
from design.section import CrossSection, Layer, Shape, StressBlock, elastic_plastic, least_moment
from tests.design.sia166.cases import case, failures, figures, near, report, skipped, warns

TWO_FACES = [{"A_s": 942, "d": d, "f_yk": 500} for d in (50, 450)]


def test_a_tension_on_one_layer_of_steel_needs_a_moment():
    # The steel yields at 400 kN, so the concrete under it takes 100 kN over 100 000 / (300 · 20) = 16.7 mm.
    steel = Layer("steel", 1000, 400, elastic_plastic(200_000, 400))
    section = CrossSection(Shape.of(300, 500), StressBlock(20), (steel,))
    assert least_moment(section, -300) == near(400 * 0.150 - 100 * (0.250 - 0.00833))


@pytest.mark.parametrize(
    ("tables", "check"),
    [
        ({"flexure": {"N_Ed": -400, "M_Ed": 5}}, "flexure"),
        ({"accidental": {"N_Ed": -350, "M_Ed": 1}}, "accidental"),
    ],
)
def test_a_moment_too_small_to_balance_a_tension_fails(tables, check):
    # Steel 200 mm from the centroid needs about 0.2 m × 350 kN = 70 kN·m.
    assert failures(report("seismic-column", **tables)) == {check}
    assert failures(report("seismic-column", steel=TWO_FACES, **tables)) == set()


def test_a_crushed_section_fails_under_no_moment_at_all():
    # 300 · 500 · 20 + 942 · 410 is under 3400 kN.
    assert failures(report("seismic-column", accidental={"N_Ed": 4000, "M_Ed": 0})) == {"accidental"}


def test_the_shear_resistance_of_a_member_strengthened_in_bending_is_listed_as_not_checked():
    assert "member_shear" in skipped(report("grooves"))


def test_the_weakest_steel_governs_in_service_whatever_its_row():
    steel = [{"A_s": 600, "d": 450, "f_yk": 500}, {"A_s": 342, "d": 450, "f_yk": 235}]
    result = report("fatigue", steel=steel, service=None)
    assert result["service_steel"].capacity == near(235 / 1.15)
    assert result["service_steel"].verdict == "fail"


def test_a_u_cannot_enclose_the_tension_steel_of_a_hogging_t():
    section = {"b_flange": 1000, "h_flange": 150}
    assert report("shear-open", section=section).verdict == "pass"
    assert failures(report("shear-open", section=section | {"bending": "hogging"})) == {"field_of_use"}


def test_a_bar_that_is_nearly_square_keeps_the_limit_of_a_square_one():
    bar = {"b_f": 12, "t_f": 11, "groove_width": 13}
    assert figures(report("grooves", reinforcement=bar)["bar_size"]) == (11, 6)


def test_tests_on_round_corners_do_not_stand_for_sharper_ones():
    assert report("shear-open", {"corner_radius": 25})["shear"].verdict == "incomplete"


def test_an_ageing_factor_from_tests_does_not_pass_to_another_fibre():
    glass = {"material": "glass", "exposure": "severe", "eta_e": 1.0}
    assert report("shear", {"product": "csheet-240-300"}, reinforcement=glass).values["eta_e"] == 0.9


def test_permanent_load_added_after_bonding_draws_a_warning():
    assert warns(report("beam", span={"g_0": 8}), "Permanent load is added")
    assert not warns(report("beam"), "Permanent load is added")


def test_a_stress_from_an_analysis_is_not_kept_for_another_layout():
    # The steel is at 214 MPa, and another layer would bring it under 213.
    tables = {"profile": {"f_yd": 213}}
    assert design.remedies(case("on-steel", joint={"sigma_a": None}, **tables)).remedies
    assert not design.remedies(case("on-steel", **tables)).remedies
