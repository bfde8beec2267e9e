"""A beam of 300 × 500 in C30, with 942 mm² at 450 mm and two S1012 (240 mm²) bonded under 60 kN·m."""

import pytest

import design
from tests.design.carbodur.members import example, failing, near, report_of, skipped, warns

BEAM = "carbodur-tr55-anchors"
YIELDING = {"M_Ed": 195, "M_Ek": 140}


def test_bending():
    values = report_of(BEAM).values
    # n = 200 000 / (32 837 / 3) gives x = 177; σ_s = 60e6 / (942 × 391) = 162.9; 0.8145 × 323 / 273
    assert values["eps_0"] == near(0.964)
    assert values["M_Rd0"] == near(169.9)  # x = 409 565 / 4857 = 84.3; 409.6 × (450 − 35.1)
    # x = 140.6: ε_f = 3.5 × 359.4 / 140.6 − 0.964 = 7.98, F_f = 273.6; 4.857 × 140.6 = 409.6 + 273.6
    assert values["M_Rd"] == near(281.1)  # 409.6 × 0.3915 + 273.6 × 0.4415


def test_service_stresses_add_the_two_phases():
    values = report_of(BEAM, flexure=YIELDING).values
    # Before: σ_c = 5.78, σ_s = 162.9. After: x = 123, I = 948.1e6, under 80 kN·m.
    assert values["sigma_c"] == near(16.16)  # 5.78 + 80e6 × 123 / 948.1e6
    assert values["sigma_s"] == near(331.0)  # 162.9 + 6.091 × 80e6 × 327 / 948.1e6
    assert values["sigma_f"] == near(138.4)  # 4.350 × 80e6 × 377 / 948.1e6
    assert values["sigma_c_qp"] == near(9.67)  # 5.78 + 30e6 × 123 / 948.1e6


def test_longitudinal_shear_and_strain_where_the_steel_yields():
    report = report_of(BEAM, flexure=YIELDING)
    # At yield x = 160.5, F_f = 54.4 kN (226.6 MPa); under 195 kN·m, F_f = 74.2 kN (309.1 MPa, 2.164 ‰).
    assert report.values["M_y"] == near(185.1)  # 409.6 × 0.3931 + 54.4 × 0.4431
    assert report.values["tau_sc"] == near(1.975)  # 7.8 × (1.1 − 185.1 / 195) × 1.68
    assert report.values["tau_m"] == near(1.10)  # 1.2 × 82.5 / 90, with Δx = 9.9 / 110 m
    assert report.values["eps_mt"] == near(2.708)  # 2.164 + 114 × 1.975 / 414
    assert failing(report) == {"longitudinal_shear"}


def test_elastic_steel_has_no_longitudinal_shear_to_check():
    assert report_of(BEAM)["longitudinal_shear"].verdict == "not_applicable"


def test_yielding_steel_with_no_shear_force_cannot_pass():
    assert report_of(BEAM, flexure={"M_Ed": 188, "V_Ed": None}).verdict == "incomplete"
    assert "longitudinal_shear" in failing(report_of(BEAM, flexure={"M_Ed": 230, "V_Ed": None}))


def test_the_passing_range_has_two_ends():
    case = example("carbodur-tr55-beam")
    (part,) = design.passing_range(case).intervals
    values = design.check(case).values
    # τ_m + 7.8 (1.1 − M_y / M_Ed) f_hk reaches 2 MPa
    assert part.high == near((2 - values["tau_m"]) / (7.8 * (1.1 - values["M_y"] / values["M_Ed"])))
    assert part.fails_above == ("longitudinal_shear",)
    assert 1.5 <= part.low < 1.68 < part.high
    assert failing(report_of("carbodur-tr55-beam", {"f_hk": 3})) == {"longitudinal_shear"}


def test_a_section_with_little_reserve_needs_more_strain_in_its_steel():
    assert report_of(BEAM, flexure={"M_Ed": 260})["ductility"].demand == near(4.174)  # 2 + 434.8 / 200
    heavy = report_of(BEAM, steel=[{"A_s": 4000, "d": 450, "f_yk": 500}])
    assert heavy["ductility"].verdict == "fail"


def test_a_moment_beyond_the_resistance_fails():
    assert report_of(BEAM, flexure={"M_Ed": 290})["flexure"].verdict == "fail"


@pytest.mark.parametrize(
    ("flexure", "verdict"),
    [
        ({"M_Ed": 265, "M_Ek": 190}, "pass"),  # 0.63 × 265 = 167.0 ≤ 169.9
        ({"M_Ed": 275, "M_Ek": 190}, "fail"),  # 173.3, and then 190 > 169.9
        ({"M_Ed": 275, "M_Ek": 165}, "pass"),
        ({"M_Ed": 275, "M_Ek": None}, "incomplete"),
        ({"M_Ed": 275, "M_Ek": 190, "role": "secondary"}, "pass"),  # 137.5
    ],
)
def test_the_plain_member_must_carry_rare_loads_unless_the_ratio_waives_it(flexure, verdict):
    assert report_of(BEAM, flexure=flexure)["unstrengthened"].verdict == verdict


def test_with_no_moments_a_case_is_incomplete():
    report = report_of(BEAM, flexure=None)
    assert report.verdict == "incomplete"
    assert "flexure" in skipped(report)


def test_better_concrete_warns_of_a_check_made_elsewhere():
    report = report_of(BEAM, {"f_hk": 2.6}, flexure=None, checked_elsewhere=["flexure"])
    assert warns(report, "raises the longitudinal shear")
