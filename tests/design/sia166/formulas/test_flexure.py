import pytest

from design.methods.sia166.formulas import flexure as f

# √(1.8 / (160 000 × 1.25)) = √9e-6 = 3 ‰
JOINT = {"f_hd": 1.8, "E_fd": 160_000, "t_f": 1.25}


def test_debonding_strain_of_a_strip():
    assert f.eps_fd_lim(c=f.C_STRIP, eta=1, eps_p_inf=0, eps_fud=15, **JOINT) == pytest.approx(6.9)


def test_debonding_strain_of_an_exposed_fabric():
    # 1.6 × 0.5 × 3
    assert f.eps_fd_lim(c=f.C_FABRIC, eta=0.5, eps_p_inf=0, eps_fud=15, **JOINT) == pytest.approx(2.4)


def test_prestress_adds_to_the_debonding_strain_up_to_rupture():
    assert f.eps_fd_lim(c=2.3, eta=1, eps_p_inf=5, eps_fud=15, **JOINT) == pytest.approx(11.9)
    assert f.eps_fd_lim(c=2.3, eta=1, eps_p_inf=5, eps_fud=11, **JOINT) == 11


def test_the_prestrain_is_a_stress_over_a_modulus():
    assert f.eps_p_inf(96, 120, 160_000) == pytest.approx(5)  # 96 000 / 120 = 800 MPa; / 160 000


def test_strain_limit_in_a_groove():
    assert f.eps_fd_lim_groove(15) == pytest.approx(12)


def test_stronger_steel_needs_a_shallower_compressed_zone():
    assert f.x_d_max(435) == 0.5
    assert f.x_d_max(580) == pytest.approx(0.375)  # 217.5 / 580


def test_greatest_force_in_the_reinforcement():
    assert f.F_f_Rd(240, 165_000, 6) == pytest.approx(237.6)  # 240 × 990 MPa


def test_flatter_struts_add_more_tension():
    assert f.F_td(100, 45) == pytest.approx(100)
    assert f.F_td(100, 30) == pytest.approx(173.205, abs=0.001)  # 100 × √3


def test_elastic_steel_takes_the_tension_from_shear():
    assert f.F_sd(300, 100, 400) == 350
    assert f.F_fd(60, 100, steel_share=50) == 60


def test_yielded_steel_leaves_the_tension_from_shear_to_the_reinforcement():
    assert f.F_sd(400, 100, 400) == 400
    assert f.F_fd(60, 100, steel_share=0) == 110


def test_one_prestressed_strip_takes_the_higher_factor():
    assert f.P_d(100, 1) == pytest.approx(150)
    assert f.P_d(100, 3) == pytest.approx(360)


def test_compression_at_tensioning():
    assert f.sigma_c_max(30) == pytest.approx(18)


def test_the_service_ratio_weighs_the_reinforcement_by_its_modulus():
    # 250 × 0.8 = 200 mm² of steel; d = (800 × 450 + 200 × 500) / 1000; ρ = 1000 / (300 × 460)
    assert f.d_weighted(800, 450, 250, 500, 0.8) == pytest.approx(460)
    assert f.rho(800, 250, 0.8, 300, 460) == pytest.approx(0.0072464, rel=1e-4)


def test_without_reinforcement_the_service_ratio_is_the_plain_one():
    assert f.rho(900, 0, 0.8, 300, f.d_weighted(900, 450, 0, 500, 0.8)) == pytest.approx(1 / 150)
