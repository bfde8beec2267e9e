import pytest

from design.methods.sia166.formulas import materials as m


def test_design_strength_of_an_exposed_carbon_strip_under_permanent_load():
    # 0.9 × 0.8 × 2900 / 1.10 = 2088 / 1.10
    assert m.f_fud(2900, 0.9, 0.8, 1.10) == pytest.approx(1898.18, abs=0.01)


def test_design_rupture_strain_of_a_sheltered_glass_fabric():
    # 0.75 × 0.5 × 26 / 1.30 = 9.75 / 1.30
    assert m.eps_fud(26, 0.75, 0.5, 1.30) == pytest.approx(7.5)


def test_the_modulus_is_not_reduced_unless_asked():
    assert m.E_fd(165_000) == 165_000
    assert m.E_fd(165_000, 1.1) == pytest.approx(150_000)


def test_design_bond_strength():
    assert m.f_hd(1.575) == pytest.approx(1.05)


@pytest.mark.parametrize(("sustained", "limit"), [(False, 42), (True, 32)])
def test_service_temperature_keeps_its_distance_from_the_glass_transition(sustained, limit):
    assert m.T_ser_max(52, sustained=sustained) == limit


def test_strong_concrete_is_reduced_for_brittleness():
    # (30/50)^⅓ = 0.8434, × 50 / 1.5 = 28.11; (40/50)^⅓ = 0.9283, × 50 / 1.5 = 30.94
    assert m.f_cd(50, m.eta_fc(50, 30)) == pytest.approx(28.11, abs=0.01)
    assert m.f_cd(50, m.eta_fc(50, 40)) == pytest.approx(30.94, abs=0.01)


def test_weak_concrete_gains_nothing_from_the_brittleness_factor():
    assert m.eta_fc(20, 30) == 1


def test_design_strengths_of_concrete_in_tension_and_of_steel():
    assert m.f_ctd(3.0) == pytest.approx(1.4)  # 0.7 × 3 / 1.5
    assert m.f_sd(500) == pytest.approx(434.78, abs=0.01)


@pytest.mark.parametrize("table", [m.ETA_E, m.ETA_U, m.ETA_L])
def test_harsher_conditions_never_raise_a_factor(table):
    for row in table.values():
        factors = list(row.values())
        assert factors == sorted(factors, reverse=True)
