"""A.1 to A.11 against values worked separately."""

import pytest

from design.methods.en1998_3.formulas import rotation


def near(value):
    return pytest.approx(value, rel=1e-3)


def test_a1_total_rotation():
    # 0.016 × 0.3^0.2 × (0.5 × 20)^0.225 × 4^0.35 × 25^0.02 × 1.25^0.5
    # = 0.016 × 0.78600 × 1.67880 × 1.62450 × 1.06649 × 1.11803
    assert rotation.theta_um(0.2, 0.2, 0.1, 20, 4, 0.02, 0.005) == near(0.040895)


def test_a1_takes_no_steel_ratio_below_one_percent():
    assert rotation.theta_um(0, 0.001, 0, 1, 1, 0, 0) == near(0.016)


def test_a2_effectiveness_of_hoops():
    # (1 − 150/680)² × (1 − 4 × 300² / (6 × 340²)) = 0.60748 × 0.48097
    assert rotation.alpha(150, 340, 340, 360_000) == near(0.29218)


def test_hoops_too_far_apart_confine_nothing():
    assert rotation.alpha(700, 200, 200, 100_000) == 0
    assert rotation.alpha(100, 150, 900, 1_700_000) == 0


def test_a3_plastic_rotation():
    # 0.0145 × 0.25^0.2 × 0.5^0.3 × 20^0.2 × 4^0.35 × 25^0.02 × 1.275^0.5
    # = 0.0145 × 0.75786 × 0.81225 × 1.82056 × 1.62450 × 1.06649 × 1.12916
    assert rotation.theta_um_pl(0.2, 0.2, 0.1, 20, 4, 0.02, 0.005) == near(0.031790)


def test_laps_of_ribbed_bars():
    assert rotation.alpha_l(150, 340, 340, 4, 8) == near(0.30374)  # 0.60748 × 4/8
    assert rotation.l_ou_min(20, 500, 25, 0.02) == near(1492.5)  # 10 000 / (1.34 × 5)
    assert rotation.l_oy_min(20, 500, 25, wrapped=False) == near(600)  # 0.3 × 10 000 / 5
    assert rotation.l_oy_min(20, 500, 25, wrapped=True) == near(400)


def test_laps_of_smooth_bars():
    assert rotation.smooth_lap_total(400, 16, 1600) == near(0.38438)  # 0.0025 × 205 × 0.75
    assert rotation.smooth_lap_plastic(400, 16, 1600) == near(0.22313)  # 0.0035 × 85 × 0.75
    assert rotation.smooth_lap_total(1000, 10, 2000) == near(0.2875)  # 0.0025 × 230 × 0.5


def test_a4_rotation_of_a_hinge():
    # 0.008 + 7e-5 × 400 × (1 − 200/1600)
    assert rotation.theta_um_hinge(0.008, 8e-5, 1e-5, 400, 1600) == near(0.0325)


def test_a5_and_a9_lengths_of_a_hinge():
    assert rotation.L_pl_ec2(1500, 400, 20, 400, 25) == near(602)  # 150 + 68 + 0.24 × 1600
    assert rotation.L_pl(1500, 400, 20, 400, 25) == near(306)  # 50 + 80 + 0.11 × 1600


def test_a6_to_a8_confined_concrete():
    assert rotation.f_cc(20, 2) == near(30.215)  # 20 × (1 + 3.7 × 0.13804)
    assert rotation.eps_cc(0.002, 30, 20) == near(0.007)  # 0.002 × (1 + 2.5)
    assert rotation.eps_cu(2, 30) == near(0.037333)  # 0.004 + 1/30
    assert (rotation.f_cc(20, 0), rotation.eps_cu(0, 20)) == (20, 0.004)


def test_a10_and_a11_terms_of_the_rotation_at_yield():
    assert rotation.theta_y_flexure(1e-5, 1600, 320) == near(0.0064)  # 1e-5 × 1920 / 3
    assert rotation.theta_y_shear_a(400, 1600, wall=False) == near(0.0018563)  # 0.00135 × 1.375
    assert rotation.theta_y_shear_b(400, 1600, wall=False) == near(0.0017875)  # 0.0013 × 1.375
    assert rotation.theta_y_shear_a(2000, 4000, wall=True) == near(0.00146)  # 0.002 × 0.73
    assert rotation.theta_y_shear_b(2000, 4000, wall=True) == near(0.0015)  # 0.002 × 0.75
    assert rotation.theta_y_slip_a(0.002, 320, 20, 400, 25) == near(0.0016667)  # 6.25e-6 × 8000/30
    assert rotation.theta_y_slip_b(1e-5, 20, 400, 25) == near(0.00208)  # 1.3e-6 × 1600


def test_stiffness_for_the_analysis():
    assert rotation.EI_eff(150e6, 1600, 0.01) == near(8e12)  # 2.4e11 / 0.03
