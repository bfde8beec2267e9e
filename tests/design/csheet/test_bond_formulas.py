"""One layer of 300 g/m², 300 mm wide, on C25/30 with a mean pull-off strength of 2.4 MPa."""

import pytest

from design.methods.csheet.formulas import bond


def test_design_strengths_are_the_mean_and_the_cube_over_one_and_a_half():
    assert bond.f_csd(2.4) == pytest.approx(1.6)
    assert bond.f_cd_cube(30) == pytest.approx(20)


def test_largest_anchored_force():
    # √(1.6 × 20) = 5.6569; 240 000 × 0.167 × 5.6569 = 226 727; its root 476.16; × 0.225 × 300 = 32 141
    assert bond.F_bd_max(300, 240_000, 1, 0.167, 1.6, 20) == pytest.approx(32_141, rel=1e-4)


def test_four_layers_anchor_only_twice_as_much_as_one():
    assert bond.F_bd_max(300, 240_000, 4, 0.167, 1.6, 20) == pytest.approx(2 * 32_141, rel=1e-4)


def test_useful_anchorage_length():
    # 40 080 / 5.6569 = 7085.2; its root 84.174; × 1.46 = 122.89
    assert bond.l_b_max(240_000, 1, 0.167, 1.6, 20) == pytest.approx(122.89, rel=1e-4)


def test_half_the_useful_length_anchors_three_quarters():
    # 0.5 × (2 − 0.5)
    assert bond.F_bd(32, 60, 120) == pytest.approx(24)


def test_no_length_anchors_nothing_and_extra_length_adds_nothing():
    assert bond.F_bd(32, 0, 120) == 0
    assert bond.F_bd(32, 120, 120) == bond.F_bd(32, 500, 120) == 32


def test_interface_limits_take_the_weaker_of_resin_and_concrete():
    # 1.5 / 2 = 0.75 and 1.5 / 1.5 = 1.0; at 3 MPa the resin governs
    assert (bond.tau_lim(0.98, 1.5), bond.tau_u_lim(1.10, 1.5)) == pytest.approx((0.75, 1.0))
    assert (bond.tau_lim(0.98, 3.0), bond.tau_u_lim(1.10, 3.0)) == pytest.approx((0.98, 1.10))


def test_interface_stress_is_the_sheets_share_of_the_shear_flow():
    # 80 / (240 + 80) = 0.25; 60 000 / (300 × 160) = 1.25
    assert bond.tau_m(80e3, 240e3, 60e3, 300, 160) == pytest.approx(0.3125)


def test_deviation_force_runs_from_nothing_to_twice_the_tension():
    # 2 × 50 × sin 30° = 50
    assert [bond.F_deviation(50, theta) for theta in (0, 60, 180)] == pytest.approx([0, 50, 100])


def test_steel_angle_adds_bending_to_tension():
    # 20 000 × 30 = 600 000; / 5000 = 120; 20 000 / 3000 = 6.667
    assert bond.sigma_angle(bond.M_e(20e3, 30), 5000, 20e3, 3000) == pytest.approx(126.667, rel=1e-5)


def test_carbon_anchor_gives_the_printed_design_value():
    assert bond.F_d_anchor(65, 1.4) == pytest.approx(46.4, abs=0.05)
