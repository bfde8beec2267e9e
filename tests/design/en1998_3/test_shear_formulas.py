"""A.12 to A.16 and A.21, worked separately in the standard's MN and m."""

from math import radians

import pytest

from design.methods.en1998_3.formulas import shear


def meganewtons(value):
    return pytest.approx(value * 1e6, rel=1e-3)


def test_a12_share_of_the_axial_force():
    assert shear.V_N(400, 120, 1400, 0.6e6, 144_000, 16) == meganewtons(0.06)  # 0.28/2.8 × 0.6
    assert shear.V_N(400, 120, 1400, 2e6, 144_000, 16) == meganewtons(0.12672)  # 0.1 × 0.55 × 2.304
    assert shear.V_N(400, 120, 1400, -1e5, 144_000, 16) == 0


def test_a12_share_of_the_concrete():
    assert shear.V_c(0.015, 3.5, 16, 144_000) == meganewtons(0.060826)  # 0.24 × 0.44 × 4 × 0.144
    assert shear.V_c(0.001, 9, 16, 144_000) == meganewtons(0.009216)  # 0.08 × 0.2 × 4 × 0.144


def test_a12_cycling_takes_at_most_a_quarter_and_spares_the_axial_force():
    assert shear.V_R(60e3, 60e3, 40e3, 2) == meganewtons(0.15)  # 0.06 + 0.9 × 0.1
    assert shear.V_R(60e3, 60e3, 40e3, 9) == meganewtons(0.135)


def test_a13_and_a14_stirrups():
    assert shear.V_w(0.002, 400, 320, 300) == meganewtons(0.0768)  # 0.002 × 0.4 × 0.32 × 300
    assert shear.V_w_circular(50, 100, 300, 500, 25) == meganewtons(0.10603)  # π/2 × 0.0005 × 135


def test_a15_crushing_of_a_wall():
    # 0.85 × 0.88 × 1.18 × 1.4375 × 0.7 × 4 × (0.2 × 1.6)
    assert shear.V_R_max_wall(2, 0.1, 0.01, 1.5, 16, 200 * 1600) == meganewtons(1.13684)


def test_a16_crushing_of_a_short_column():
    # tan δ = 1/3, so sin 2δ = 0.6: 4/7 × 0.96 × 1.27 × 1.675 × 4 × (0.4 × 0.32) × 0.6
    assert shear.V_R_max_column(2, 0.2, 0.015, 1.5, 16, 400 * 320) == meganewtons(0.35849)


def test_a16_gains_nothing_above_40_mpa():
    assert shear.V_R_max_column(0, 0, 0, 1, 60, 1) == shear.V_R_max_column(0, 0, 0, 1, 40, 1)


def test_a21_steel_jacket():
    assert shear.V_j(5, 0.25, 235, 400, 0) == meganewtons(0.1175)  # 0.5 × 0.4 × 0.01 × 0.25 × 235
    assert shear.V_j(5, 0.25, 235, 400, radians(60)) == meganewtons(0.235)
