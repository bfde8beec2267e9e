import pytest

from design.methods.csheet.formulas import shear


def test_the_sheet_takes_what_the_stirrups_leave():
    assert (shear.delta_V(220, 150), shear.delta_V(120, 150)) == (70, 0)


def test_area_needed_and_force_carried_are_the_same_equation():
    assert shear.sigma_fw(4, 240_000) == pytest.approx(960)
    # 70 000 / (475 × 960) = 0.15351
    assert shear.a_w_min(70e3, 475, 960) == pytest.approx(0.15351, rel=1e-4)
    assert shear.V_Rd_f(0.15351, 475, 960) == pytest.approx(70e3, rel=1e-4)
    assert shear.V_Rd_f(0, 475, 960) == 0


def test_bands_stand_at_most_four_fifths_of_the_depth_apart():
    assert shear.s_w_max(500) == 400


def test_bael_terms():
    assert shear.tau_u(270e3, 300, 450) == pytest.approx(2)  # 270 000 / 135 000
    assert shear.V_u_concrete(1, 2.1, 300, 450) == pytest.approx(85_050)  # 0.63 × 135 000
    # 100 / 200 × 405 × 434.78 × 1
    assert shear.V_u_steel(100, 200, 450, 434.78, 90, 45) == pytest.approx(88_043, rel=1e-5)
    # 50.1 / 300 × 450 × 960 × 1
    assert shear.V_u_fibres(50.1, 300, 450, 960, 90, 45) == pytest.approx(72_144)


def test_the_sine_is_of_the_reinforcements_angle():
    # As printed, upright bars and 45° struts would give 0.707. At 45°: (1 + 1) × 0.7071.
    assert shear.truss_factor(90, 45) == pytest.approx(1)
    assert shear.truss_factor(45, 45) == pytest.approx(1.41421, rel=1e-5)
    assert shear.truss_factor(90, 30) == pytest.approx(1.73205, rel=1e-5)


def test_lever_arm_loses_100_mm_at_each_free_end():
    assert (shear.z_f(0.9, 500, 500, 0), shear.z_f(0.9, 500, 350, 0)) == (450, 350)
    assert [shear.z_f(0.9, 500, h, ends) for h, ends in ((350, 1), (350, 2), (150, 2))] == [250, 150, 0]


def test_strut_limits():
    # 300 × 405 × 0.54 × 16.667 / 2 = 546 750; 0.2 × 25 / 1.5 = 3.333; 0.15 × 25 / 1.5 = 2.5
    assert shear.V_Rd_max(300, 450, 25) == pytest.approx(546_750)
    assert (shear.tau_u_max(25, False), shear.tau_u_max(25, True)) == pytest.approx((10 / 3, 2.5))
    assert (shear.tau_u_max(50, False), shear.tau_u_max(50, True)) == (5, 4)
