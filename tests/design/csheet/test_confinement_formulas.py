import pytest

from design.methods.csheet.formulas import confinement as c


def test_pressure_on_a_round_column():
    # 2 × 0.666 / 400 = 0.00333; × 240 000 × 0.004 = 3.1968
    assert c.sigma_l(c.rho_f(0.666, 400), 1, 240_000, 4) == pytest.approx(3.1968)


def test_confined_share_of_a_rectangle():
    # (350² + 250²) / (3 × (120 000 − 1200)) = 185 000 / 356 400 = 0.51908
    assert c.k_e(400, 300, 25, 120_000, 1200) == pytest.approx(0.48092, rel=1e-4)


def test_a_square_rounded_into_a_circle_is_wholly_confined_and_a_wall_not_at_all():
    assert c.k_e(300, 300, 150, 70_686, 0) == 1
    assert c.k_e(2000, 200, 25, 400_000, 0) == 0


def test_peak_strength_at_a_tenth_of_the_strength():
    # 2.254 × √1.794 − 0.2 − 1.254 = 1.56502
    assert c.f_cc(25, 2.5, 1) == pytest.approx(39.1254, rel=1e-5)


def test_a_square_has_no_shape_penalty_and_an_oblong_has():
    # (0.7 − 0.15 − 0.8) × √0.1 + 1 = 0.92094
    assert c.shape_factor(1, 2.5, 25) == pytest.approx(1)
    assert c.shape_factor(0.5, 2.5, 25) == pytest.approx(0.92094, rel=1e-5)


def test_no_pressure_leaves_the_plain_concrete():
    assert c.f_cc(25, 0, 0.5) == pytest.approx(25)
    assert c.eps_cc(25, 25) == 2


def test_strain_and_stiffness_when_the_wrap_reaches_its_limit():
    # E_c = 28 500, β = 640, 2βε_l = 5.12; ε_cc = 2 × (1 + 5 × 0.6) = 8; 40 / 0.008 / 28 500 = 0.175439
    assert c.E_sec(25, 4) == pytest.approx(4656.86, rel=1e-5)  # 28 500 / 6.12
    # 8 × (5.12 × 0.175439 / 0.824561)^0.824561 = 8 × 1.089362^0.824561
    assert c.eps_c(25, 40, 4) == pytest.approx(8.5850, rel=1e-4)


@pytest.mark.parametrize(("f_c0", "stiffness"), [(20, 125), (25, 800), (40, 2000)])
def test_the_closed_form_ends_where_the_step_by_step_iteration_does(f_c0, stiffness):
    """Spoelstra and Monti's loop, written out: raise the axial strain until the wrap reaches 4 ‰."""
    E_c, beta = 5700 * f_c0**0.5, 5700 / f_c0**0.5 - 500
    axial = lateral = 0.0
    while lateral < 0.004:
        axial += 1e-5
        for _ in range(12):
            pressure = stiffness * lateral / f_c0
            peak = f_c0 * (2.254 * (1 + 7.94 * pressure) ** 0.5 - 2 * pressure - 1.254)
            at_peak = 0.002 * (1 + 5 * (peak / f_c0 - 1))
            r, x = E_c / (E_c - peak / at_peak), axial / at_peak
            stress = peak * x * r / (r - 1 + x**r)
            lateral = (E_c * axial - stress) / (2 * beta * stress)
    strain = c.eps_c(f_c0, c.f_cc(f_c0, stiffness * 0.004, 1), 4)
    assert strain == pytest.approx(axial * 1000, rel=3e-3)
    assert c.E_sec(f_c0, 4) * strain / 1000 == pytest.approx(stress, rel=2e-3)


def test_axial_resistance():
    # 118 800 × 30 / 1.5 + 1200 × 434.78 = 2 376 000 + 521 736
    assert c.N_Rdf(120_000, 1200, 1, 30, 434.78) == pytest.approx(2_897_736)
