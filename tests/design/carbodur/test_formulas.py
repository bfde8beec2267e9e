"""Each formula against a value worked separately from its clause."""

import pytest

from design.methods.carbodur.formulas import afgc, composite, grooves, prestress, tr55

E_FD = 142_857  # 165 000 / (1.1 × 1.05)


def near(value):
    return pytest.approx(value, rel=1e-3)


def test_tr55_strain_limits_take_the_lowest_of_rupture_and_cap():
    assert composite.eps_fd(0.0176) == near(0.013410)  # 0.0176 / (1.25 × 1.05)
    assert composite.eps_fe(0.01341) == 0.008
    assert composite.eps_fe(0.007) == 0.007
    assert composite.eps_mt_lim(0.01341, 1913, E_FD) == 0.0085
    assert composite.eps_mt_lim(0.01341, 1000, E_FD) == near(0.007)  # 1000 / 142 857


def test_service_limits_follow_the_steel_unless_the_composite_is_weaker():
    assert composite.sigma_f_lim_tr55(1913, 400) == near(360)  # 0.9 × 400
    assert composite.sigma_f_lim_tr55(500, 400) == near(325)  # 0.65 × 500
    assert composite.sigma_f_lim_afgc(3100, 400) == near(360)
    assert composite.sigma_f_lim_afgc(3100, 600) == 450


def test_first_estimate_of_the_area():
    assert tr55.A_f(50e6, 0.008, E_FD, 400) == near(109.4)  # 50e6 / (1142.9 × 400)


def test_steel_strain_for_ductility():
    assert tr55.eps_s_min(434.8, 200_000) == near(0.004174)  # 0.002 + 0.002174


def test_longitudinal_shear():
    assert tr55.tau_m(1.2, 700, 400, 900) == near(0.4)  # 1.2 × 300 / 900
    assert tr55.tau_sc(190, 200, 1.6) == near(1.872)  # 7.8 × (1.1 − 0.95) × 1.6
    assert tr55.tau_lim_y(0.5) == near(1.5)  # 4.5 × 0.5 / 1.5
    assert tr55.tau_lim_y(1.5) == 2


def test_strain_at_a_crack():
    # 0.005 + 0.114 × 1.872 / √171 428 = 0.005 + 0.2134 / 414.04
    assert tr55.eps_mt(0.005, 1.872, E_FD, 1.2) == near(0.0055154)


def test_anchorage_of_a_strip():
    assert tr55.k_b(100, 300) == near(1.2240)  # 1.06 × √(1.6667 / 1.25)
    assert tr55.T_k_max(1.224, 100, E_FD, 1.2, 1.68) == near(32_843)  # 61.2 × √288 000
    assert tr55.l_t_max(E_FD, 1.2, 1.68) == near(223.6)  # 0.7 × √102 041
    assert tr55.T_k(32_000, 100, 200) == near(24_000)  # 32 000 × 0.5 × 1.5


def test_anchorage_gains_nothing_beyond_its_greatest_length():
    assert tr55.T_k(32_000, 600, 200) == 32_000
    assert grooves.T_nsm(20_000, 600, 200) == 20_000
    assert tr55.T_k(32_000, 0, 200) == 0


def test_adhesive_strength_is_capped():
    assert grooves.f_at(30) == 22.5
    assert grooves.f_at(26) == near(21.67)  # 26 / 1.2


def test_perimeters():
    assert grooves.b_notchperim(11, 14) == 25
    assert grooves.b_barperim(10, 3, is_round=False) == 26
    assert grooves.b_barperim(8, 8, is_round=True) == near(25.13)  # π × 8


def test_shear_along_a_groove():
    assert grooves.tau_conc(30, 25, 0.5) == near(0.6)  # 30 / 25 × 0.5
    assert grooves.tau_ad(30, 26, 0.5) == near(0.5769)  # 30 / 26 × 0.5
    assert grooves.tau_lim_c(1.55) == near(0.8267)  # annex 4 prints 0.83
    assert grooves.tau_lim_c(4) == 2
    assert grooves.tau_ad_lim(25) == 5  # annex 4


def test_anchorage_in_a_groove_as_in_annex_4():
    assert grooves.T_nsm_max(25, 142_900, 30, 1.55) == near(20_379)  # 250 × √6644.9
    assert grooves.l_nsm_max(25, 142_900, 30, 1.55) == near(177.5)  # 3.375 × √2765.8
    assert grooves.T_nsm(20_000, 50, 200) == near(8750)  # 20 000 × 0.25 × 1.75
    assert grooves.T_nsm_ad(25, 26, 177.5) == near(34_612)  # 7.5 × 26 × 177.5
    assert grooves.T_nsm_lim(1000 / 12, 142_900, 30, 1.55) == near(28_277)  # 38 × √553 738
    assert grooves.T_ul(30, 1741.5) == near(52_245)


def test_interface_limits_are_those_tabulated():
    assert afgc.V_ad_ud(1.5) == pytest.approx(0.86, abs=0.005)
    assert afgc.V_ad_d(1.5) == near(0.6)
    assert afgc.T_f_ud() == pytest.approx(8.9, abs=0.05)
    assert afgc.T_f_dd() == near(6.24)


def test_weak_concrete_governs_the_interface():
    assert afgc.V_ad_ud(0.6) == near(0.6)  # 0.6 / 1
    assert afgc.V_ad_d(0.6) == near(0.4)  # 0.6 / 1.5


def test_afgc_sizing():
    # μ = 200e6 / (300 × 450² × 17) = 0.19366; y_u = 562.5 × (1 − √0.61268)
    assert afgc.y_u(200e6, 300, 450, 17) == near(122.21)
    assert afgc.F_f(300, 122.21, 17, 409_565) == near(89_052)  # 498 617 − 409 565
    assert afgc.F_f(300, 50, 17, 409_565) == 0
    assert afgc.y_u(600e6, 300, 450, 17) is None  # μ = 0.58


def test_afgc_shear_stresses():
    assert afgc.tau_u(120_000, 100, 450, 100, 400) == near(0.5926)  # 120 000 / 40 500 × 0.2
    assert afgc.tau_max(12_000, 100, 200) == near(0.6)


def test_steel_limit_where_cracking_is_harmful():
    assert afgc.f_tj(30) == near(2.4)
    assert afgc.xi(500, 1.6, 2.4) == 250  # 110 × √3.84 = 215.6, below 0.5 × 500
    assert afgc.xi(400, 1.6, 2.4) == near(215.56)
    assert afgc.xi(235, 1.0, 2.4) == near(156.67)  # 2/3 × 235, below 170.4


def test_a_strand_keeps_a_thousandth_at_its_proof_stress():
    assert prestress.eps_p(1600, 200_000, 1600) == near(0.009)  # 0.008 + 100 × 0.1⁵
    assert prestress.eps_p(1400, 200_000, 1600) == near(0.007)


def test_stresses_of_an_uncracked_prestressed_section():
    assert prestress.sigma_conc(600e3, 150e3, -25e6, 250, 3.125e9) == near(6)  # 4 + 2
    assert prestress.sigma_add(40e6, 240, 3.2e9) == near(-3)


def test_limit_on_a_tendons_rise_in_stress():
    assert prestress.delta_sigma_p_lim(1860, 1.0, pretensioned=False) == near(186)
    assert prestress.delta_sigma_p_lim(1860, 1.0, pretensioned=True) == 150
    assert prestress.delta_sigma_p_lim(1860, 1.3, pretensioned=True) == near(186)


def test_least_area_on_a_pretensioned_member():
    # 30 000 / 1000 + (72 000 / 360 − 100) × 3 / 4.8
    assert prestress.A_f_min(30_000, 72_000, 360, 100, 3, 4.8) == near(92.5)
    assert prestress.A_f_min(30_000, 72_000, 360, 900, 3, 4.8) == 0


def test_composite_strain_on_a_prestressed_member():
    assert prestress.eps_f_prestressed(0.015) == near(0.0075)
