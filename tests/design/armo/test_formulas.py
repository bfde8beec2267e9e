import pytest

from design.methods.armo import formulas as f


def test_design_modulus_and_rupture_strain_are_the_printed_ones():
    assert f.E_fd(240_000) == 160_000
    assert f.eps_fud(17.5) == pytest.approx(10.769, abs=5e-4)


@pytest.mark.parametrize(("area", "printed"), [(157, 125.6), (105, 84.0), (44, 35.2)])
def test_design_forces_in_bending_are_those_of_table_2(area, printed):
    assert f.F_f_Rd(area, 160_000, f.EPS_BENDING) == pytest.approx(printed * 1000)


def test_axial_and_shear_stresses_are_640_and_320():
    assert (f.F_f_Rd(1, 160_000, f.EPS_AXIAL), f.F_f_Rd(1, 160_000, f.EPS_SHEAR)) == (640, 320)


def test_stress_at_the_crack_exceeds_the_mean():
    # 200 000 × 0.001399 / 0.7
    assert f.sigma_crack(200_000, 1.399, f.KAPPA_S) == pytest.approx(399.71, rel=1e-4)


def test_anchorage_lengths_are_the_printed_ones():
    assert f.l_bd(93_600, 1000) == pytest.approx(393.3)
    assert f.l_bd(30_850, 1000) == pytest.approx(129.6, abs=0.05)


def test_anchored_force_grows_with_length_up_to_the_meshs_own_force():
    # 93 600 × 300 / 393.3 = 71 396
    assert [f.F_b_Rd(l_b, 1000, 93_600) for l_b in (0, 300, 900)] == pytest.approx(
        [0, 71_396, 93_600], rel=1e-5
    )


@pytest.mark.parametrize(
    ("mesh", "steel", "minutes"), [(20, 30, 120), (20, 29, 60), (20, 20, 60), (20, 19, 0), (19, 40, 0)]
)
def test_fire_rating_needs_both_covers(mesh, steel, minutes):
    assert f.fire_minutes(mesh, steel) == minutes
