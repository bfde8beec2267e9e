"""The beam of the TR55 tests, by the AFGC: f_bu = 17 MPa, E_f = 170 000 MPa, n = 15."""

import pytest

from tests.design.carbodur.members import failing, near, report_of, warns

BEAM = "carbodur-afgc-beam"


def test_bending_and_the_shear_at_the_interface():
    values = report_of(BEAM).values
    # x = 162: ε_f = 3.5 × 338 / 162 − 0.947 = 6.355, F_f = 259.3; 4.129 × 162 = 409.6 + 259.3
    assert values["M_Rd"] == near(268.9)  # 409.6 × 0.3826 + 259.3 × 0.4326
    assert values["tau_u"] == near(0.526)  # 110 000 / (200 × 405) × 259.3 / 668.9
    assert values["A_f_req"] == near(55.24)  # (498 617 − 409 565) / 1612
    assert values["M_Rd0_accidental"] == near(194.8, 5e-3)  # 471 × (450 − 0.416 × 87.5)


def test_service_stresses():
    values = report_of(BEAM).values
    # Before: x = 164.1, σ_s = 161.1. After: x = 179.1, I = 1926.6e6, under 85 kN·m.
    assert values["sigma_s"] == near(340.4)  # 161.1 + 15 × 85e6 × 270.9 / 1926.6e6
    assert values["sigma_f"] == near(180.5)  # 12.75 × 85e6 × 320.9 / 1926.6e6


@pytest.mark.parametrize(("severity", "limit"), [("minor", 500), ("harmful", 250), ("very_harmful", 200)])
def test_cracking_sets_the_limit_on_the_steel(severity, limit):
    assert report_of(BEAM, cracking={"severity": severity})["service_steel"].capacity == near(limit)


def test_delamination_at_the_end():
    report = report_of(BEAM)
    assert report["anchorage"].capacity == near(17.14)  # 0.857 × 100 × 200
    assert report["anchorage_service"].demand == near(0.5)  # 10 000 / (100 × 200)
    assert failing(report_of(BEAM, anchorage={"F_Ek": 13})) == {"anchorage_service"}


def test_a_weak_or_short_bond_holds_less():
    assert report_of(BEAM, {"f_hk": 0.6})["anchorage"].capacity == near(12)  # 0.6 × 100 × 200
    assert report_of(BEAM, {"l_b": 100})["anchorage"].capacity == near(8.571)


def test_stacked_strips_pass_the_outer_layers_force():
    assert report_of("carbodur-afgc-stacked")["interlayer"].demand == near(0.4)  # 8000 / (100 × 200)


def test_the_plain_member_must_carry_the_accidental_moment():
    assert failing(report_of(BEAM, flexure={"M_Ea": 200})) == {"accidental"}


def test_own_values_stand_in_for_the_means():
    report = report_of(BEAM, reinforcement={"f_fuk": 2500})
    assert report.values["f_fud"] == near(1300)  # 0.65 × 2500 / 1.25
    assert warns(report, "takes mean values")
