import pytest

from design.methods.csheet.formulas import bending


def test_service_limits_by_eurocode():
    # 0.8 × 500 = 400; 0.9 × 400 = 360, under 1200; 0.8 × 1860 = 1488
    assert bending.sigma_s_lim(500) == 400
    assert bending.sigma_f_lim(400, 1200) == pytest.approx(360)
    assert bending.sigma_f_lim(400, 300) == 300
    assert bending.sigma_p_lim(1860) == pytest.approx(1488)


def test_bael_sizes_the_sheet_from_moments_about_it():
    # Slab 1000 × 200, 565 mm² at 170 and 434.78 MPa: F = 245 652 N, about the sheet × 30 = 7.3696e6 N·mm.
    f_cd = bending.f_cd_bael(25)
    assert f_cd == pytest.approx(14.1667, rel=1e-5)  # 0.85 × 25 / 1.5
    mu = bending.mu_u(50e6, 7.3696e6, 1000, 200, f_cd)
    assert mu == pytest.approx(0.10124, rel=1e-4)  # 57.3696e6 / (1000 × 14.1667 × 40 000)
    z = bending.z_u(200, mu)
    assert z == pytest.approx(189.304, rel=1e-5)  # 100 × (1 + √0.79752)
    # (50e6 − 245 652 × (189.304 − 30)) / (189.304 × 1720) = 10.8667e6 / 325 603
    assert bending.A_f_bael(50e6, 245_652, 7.3696e6, z, 1720) == pytest.approx(33.374, rel=1e-3)


def test_bael_caps_the_sheet_at_450_in_service():
    assert (bending.sigma_f_lim_bael(1200), bending.sigma_f_lim_bael(400)) == (450, 400)


def test_bpel_steel_limit_lies_between_half_and_two_thirds_of_yield():
    # 110 × √(1.6 × 2.7) = 228.63
    assert bending.sigma_s_lim_bpel(400, 1.6, 2.7) == pytest.approx(228.63, rel=1e-4)
    assert bending.sigma_s_lim_bpel(500, 1.6, 2.7) == 250
    assert bending.sigma_s_lim_bpel(235, 1.6, 2.7) == pytest.approx(156.67, rel=1e-4)


def test_bpel_overstress_is_tighter_for_smooth_pretensioned_wire():
    assert bending.delta_sigma_p_lim(1860, None) == pytest.approx(186)
    assert bending.delta_sigma_p_lim(1860, 1.0) == 150
    assert bending.delta_sigma_p_lim(1860, 1.3) == pytest.approx(186)


def test_bpel_minimum_steel_and_the_sheet_that_makes_it_up():
    # 30 000 / 1000 + 45 000 / 3 × 2.7 / 500 = 30 + 81; (111 − 25) × 500 / 1720 = 25
    assert bending.A_s_min(30_000, 45_000, 3, 2.7, 500) == pytest.approx(111)
    assert bending.A_f_make_up(111, 25, 500, 1720) == pytest.approx(25)
    assert bending.A_f_make_up(111, 200, 500, 1720) == 0


def test_spacing_follows_the_depth_and_the_span():
    assert bending.s_f_max(200, None, cantilever=False) == 1000
    assert bending.s_f_max(200, 4000, cantilever=False) == 800
    assert bending.s_f_max(200, 1500, cantilever=True) == 600
