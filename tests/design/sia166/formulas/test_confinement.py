import pytest

from design.methods.sia166.formulas import confinement as c


def test_confining_stress_in_a_circle():
    assert c.sigma_1d_circle(400, 0.5, 2800) == pytest.approx(-3.5)  # 1/400 × 0.5 × 2800


@pytest.mark.parametrize(("r_c", "eta"), [(25, 0.375), (40, 0.48), (50, 0.5), (120, 0.5)])
def test_a_rounder_corner_is_more_efficient_up_to_a_circle(r_c, eta):
    # 0.5 × 0.5 × 1.5 and 0.5 × 0.8 × 1.2
    assert c.eta_um(r_c) == pytest.approx(eta)


def test_confining_stress_in_a_rectangle():
    # (300/600)² = 0.25; 1 − (250² + 550²) / 540 000 = 0.32407; 2AB/(A+B) = 400;
    # 0.25 × 0.32407 × 1/400 × 0.375 × 2800 = 0.21267
    assert c.sigma_1d_rectangle(600, 300, 25, 0.5, 0.375, 2800) == pytest.approx(-0.21267, abs=1e-5)


def test_a_square_has_no_penalty_for_its_sides():
    # 1 − 2 × 300² / 480 000 = 0.625; × 3.5 MPa of the circle
    assert c.sigma_1d_rectangle(400, 400, 50, 0.5, 0.5, 2800) == pytest.approx(-2.1875)


def test_a_square_rounded_into_a_circle_is_confined_as_one():
    assert c.sigma_1d_rectangle(400, 400, 200, 0.5, c.eta_um(200), 2800) == pytest.approx(-3.5)


def test_confinement_raises_the_strength():
    assert c.f_ccd(20, -3.5) == pytest.approx(34)  # 20 + 4 × 3.5


def test_no_wrap_gives_the_plain_concrete():
    assert c.f_ccd(20, c.sigma_1d_circle(400, 0, 2800)) == 20


def test_hoops_must_outlast_half_the_strain_of_the_wrap():
    assert c.eps_ud_min(2880, 240_000) == pytest.approx(6)


def test_bars_displace_concrete():
    assert c.N_Rd(100_000, 30, 2000, 435) == pytest.approx(3810)  # 98 000 × 30 + 2000 × 435
