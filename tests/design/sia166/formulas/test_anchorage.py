import pytest

from design.methods.sia166.formulas import anchorage as a


def test_fracture_energy_on_the_surface():
    assert a.G_Fcd(1.6, 0.8, 0.5) == pytest.approx(0.08)  # 0.8 × 0.5 × 1.6 / 8


def test_peak_bond_stress_on_the_surface():
    assert a.tau_c_max_d(1.5, 0.8, 0.5) == pytest.approx(0.8)  # 4/3 × 0.4 × 1.5


def test_greatest_anchored_force():
    # 2 × 0.2 × 160 000 × 1.4 = 89 600; √ = 299.33 N/mm; × 80 mm
    assert a.F_b0_Rd(80, 0.2, 160_000, 1.4) == pytest.approx(23.947, abs=0.001)


def test_active_bond_length():
    # 0.2 × 160 000 × 1.25 = 40 000; √ = 200; / 2 MPa × 2.5
    assert a.l_b0d(0.2, 160_000, 1.25, 2.0) == pytest.approx(250)


@pytest.mark.parametrize(("l_bd", "force"), [(0, 0), (100, 30), (200, 40), (900, 40)])
def test_the_force_rises_as_a_parabola_then_stays(l_bd, force):
    # At half the active length: 40 × 0.5 × 1.5
    assert a.F_b_Rd(40, l_bd, 200) == pytest.approx(force)


@pytest.mark.parametrize(("l_bd", "force"), [(150, 30), (200, 35.556), (300, 40), (900, 40)])
def test_fatigue_needs_one_and_a_half_active_lengths(l_bd, force):
    # At 200 of 300 mm: 40 × 2/3 × 4/3
    assert a.F_b_Rd_fat(40, l_bd, 200) == pytest.approx(force, abs=0.001)


def test_fracture_energy_and_peak_stress_in_a_groove():
    # 2 × 0.9 × 0.8 × √(20/5) × 1.25 = 3.6
    assert a.tau_s_max_d(a.G_Fsd(1.25, 20, 5, 0.9, 0.8)) == pytest.approx(3.6)


def test_perimeter_around_a_groove():
    assert a.L_p(20, 5) == 49  # 2 × 21 + 5 + 2


def test_greatest_force_in_a_groove():
    # 2 × 4 × 50 × 160 000 × 25 = 1.6e9; √ = 40 000 N, under 2000 × 25 = 50 000 N
    assert a.F_b0_Rd_groove(4, 50, 160_000, 25, 2000) == pytest.approx(40)


def test_a_groove_anchors_no_more_than_the_strip_can_carry():
    assert a.F_b0_Rd_groove(4, 50, 160_000, 25, 1200) == pytest.approx(30)  # 1200 × 25


def test_active_bond_length_in_a_groove():
    # 4 × 160 000 × 32 / (16 × 50) = 25 600; √ = 160; × 2.5
    assert a.l_b0d_groove(4, 160_000, 32, 4, 50) == pytest.approx(400)


def test_groove_sizes():
    assert a.t_s_strip(2.5) == (3.5, 5.5)
    assert a.t_s_bar(8) == (10, 12)
    assert a.w_s_min(15) == 17


@pytest.mark.parametrize(("w_s", "edge", "spacing"), [(12, 32, 32), (20, 40, 32), (30, 60, 45)])
def test_grooves_keep_away_from_edges_and_each_other(w_s, edge, spacing):
    assert (a.a_fr_min(w_s), a.a_f_min(w_s)) == (edge, spacing)
