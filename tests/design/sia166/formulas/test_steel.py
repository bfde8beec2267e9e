import pytest

from design.methods.sia166.formulas import steel as s


def test_fracture_energy_of_the_adhesive():
    # 2^0.4 = 1.31951; 0.1^1.7 = 0.0199526; 243 × 0.64 / 1.5 = 103.68; product 2.7296
    assert s.G_Fad(2, 0.1, 0.8, 0.8) == pytest.approx(2.7296, abs=1e-4)


def test_peak_shear_stress_in_the_adhesive():
    assert s.tau_a_max_d(30, 0.8, 0.5) == pytest.approx(7.2)  # 0.9 × 0.4 × 20


def test_principal_tension_in_the_adhesive():
    assert s.sigma_a_max(18, 0.8, 0.5) == pytest.approx(4.8)  # 0.4 × 12


def test_fatigue_halves_the_anchorage():
    assert s.F_fat_max(60) == 30


def test_a_damaged_bar_carries_half_its_force_alone():
    assert s.N_damaged_min(300) == 150


def test_a_strip_draws_the_centroid_and_stiffens_the_section():
    assert s.centroid_shift(4000, 1000, 100) == 20
    assert s.I_strengthened(30e6, 4000, 1000, 100) == pytest.approx(38e6)  # + 4000 × 20² + 1000 × 80²
    assert s.I_strengthened(30e6, 4000, 0, 100) == 30e6
