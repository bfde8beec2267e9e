import pytest

from design.methods.sia166.formulas import shear as s


def test_share_of_the_steel_stirrups():
    # 100 mm² / 200 mm × (0.9 × 500) × 435 = 97 875 N
    assert s.V_Rd_s(100, 200, s.z(500), 435) == pytest.approx(97.875)


def test_force_in_one_leg_of_a_closed_wrap():
    assert s.F_fwd(150, 0.2, 3000) == pytest.approx(27)  # 30 mm² × 0.3 × 3000


def test_a_bonded_stirrup_has_two_legs():
    assert s.V_Rd_f(27, 300, 450) == pytest.approx(81)  # 54 × 450 / 300


def test_no_wrap_carries_nothing():
    assert s.V_Rd_f(s.F_fwd(150, 0, 3000), 300, 450) == 0


def test_the_weakest_tested_failure_mode_governs():
    assert s.F_fwd_tested([31, 24, 40, 28]) == 24


def test_resistance_of_the_struts():
    assert s.V_Rd_c(300, 400, 20) == pytest.approx(660)  # 120 000 × 11 MPa × sin 45° cos 45°
