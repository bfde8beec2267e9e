"""A.22 to A.38 against values worked separately."""

from math import radians

import pytest

from design.methods.en1998_3.formulas import frp_confinement as wrap
from design.methods.en1998_3.formulas import frp_shear as frp

UPRIGHT = radians(90)
DIAGONAL = radians(45)


def near(value):
    return pytest.approx(value, rel=1e-3)


def test_a22_squares_the_coverage():
    assert frp.V_Rd_f(500, 600, 0.2, 0.5, DIAGONAL, UPRIGHT) == near(27_000)  # 450 × 240 × 0.25
    assert frp.V_Rd_f(500, 600, 0.2, 1, DIAGONAL, DIAGONAL) == near(152_735)  # 108 000 × 2 × 0.7071


def test_a23_sides_only():
    assert frp.V_Rd_f_sides(500, 600, 0.2, 0.5, DIAGONAL, UPRIGHT) == near(76_368)  # 54 000 / 0.7071


def test_width_of_a_sheet():
    assert frp.w_f_sheet(500, 400, DIAGONAL, UPRIGHT) == near(400)
    assert frp.w_f_sheet(500, 550, DIAGONAL, DIAGONAL) == near(636.4)  # 450 / 0.7071


def test_a24_closed_wrap():
    # 500 × (1 − 0.36338 × 0.1) + 0.5 × 700 × 0.8
    assert frp.f_fdd_e_W(500, 1200, 90, 450, UPRIGHT) == near(761.83)


def test_a25_debonding_strength():
    assert frp.k_b(100, 200) == near(1.06066)  # √(1.5 × 1.5 / 2)
    assert frp.f_fdd(240_000, 2.5, 1, 0.25, 1.5) == near(800)  # √1 440 000 / 1.5


def test_a26_and_a27_corner():
    assert frp.eta_R(25, 250) == near(0.36)
    assert frp.eta_R(200, 250) == near(1)
    assert frp.f_fu_W(800, 0.36, 3000) == near(1080)
    assert frp.f_fu_W(800, 0.2, 3000) == 800


def test_a28_bond_length():
    assert frp.tau_max(2.5, 0.8) == near(3.6)
    assert frp.L_e(240_000, 0.25, 4) == near(122.47)  # √(60 000 / √16)


def test_a29_u():
    assert frp.f_fdd_e_U(500, 90, 450, UPRIGHT) == near(463.66)  # 500 × (1 − 0.36338 × 0.2)


def test_a30_and_a31_sides_only():
    assert frp.L_eq(0.9, 600, 240_000, UPRIGHT) == near(120)  # 0.3 / 0.0025
    assert frp.z_rid_eq(450, 90, 120, UPRIGHT) == near(480)
    assert frp.f_fdd_e_S(600, 480, 120, 450) == near(312.34)  # 640 × (1 − √0.090845)²


def test_a_web_too_shallow_for_the_bond_length_carries_nothing():
    assert frp.f_fdd_e_U(500, 900, 100, UPRIGHT) == 0
    assert frp.f_fdd_e_S(600, 10, 120, 100) == 0
    assert frp.f_fdd_e_S(600, -50, 120, 100) == 0


def test_a32_circular_member():
    assert frp.V_f_circular(400, 0.5, 200_000) == near(251_327)  # 0.5 × 125 664 × 0.005 × 800


def test_a33_wrapped_hinge():
    assert frp.V_w_f(0.2, 400, 360, 2000) == near(144_000)  # 0.5 × 0.001 × 400 × 360 × 2000


def test_a34_pressure_needed():
    assert wrap.f_l_required(3, 20, 0.0035, 0.01) == near(0.882)  # 72 × 1.225e-5 / 0.001


def test_pressure_given():
    assert wrap.f_l(240_000, 0.01, 0.25, 400) == near(3)  # 2 × 2400 × 0.25 / 400
    assert wrap.k_s(30, 400) == near(0.15)
    assert wrap.k_g(200, 400) == near(0.5625)  # 0.75²
    assert wrap.k_g(1200, 400) == 0


def test_a_square_rounded_to_a_circle_has_no_shape_penalty():
    assert wrap.k_s(200, 400) == wrap.alpha(400, 400, 200) == 1


def test_a35_effective_stress():
    assert wrap.f_f_e(3800, 0.015, 240_000, 0.001, 20) == near(3146.4)  # 3600 × (1 − 0.126)
    assert wrap.f_f_e(3800, 0.015, 240_000, 0.02, 20) == 0


def test_a36_effectiveness():
    assert wrap.alpha(300, 500, 25) == near(0.41111)  # 1 − (250² + 450²) / 450 000
    assert wrap.alpha(200, 2000, 25) == 0


def test_a37_and_a38_clamping():
    # 314 × 400 / ((1200/16 + 2 × 45) × 600)
    assert wrap.sigma_l(314, 400, 1200, 8, 20, 25, 600) == near(1.26869)
    assert wrap.sigma_sw(0.002, 200_000) == near(0.4)
    assert wrap.t_f_lap(400, 1.3, 0.4, 240_000) == near(0.75)  # 400 × 0.9 / 480
    assert wrap.t_f_lap(400, 0.3, 0.4, 240_000) == 0


def test_the_wrap_holds_the_corner_bars_of_a_lap():
    assert wrap.alpha_l_f(0.5, 8) == near(0.25)
    assert wrap.alpha_l_f(0.5, 2) == near(0.5)
