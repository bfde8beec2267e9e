import pytest

from tests.design.armo.cases import banded, column
from tests.design.csheet.cases import check, warns


def test_example_2_runs_and_claims_no_match():
    # Three layers: σ_l = 2 × 0.351 / 300 × 640 = 1.4976; f_cc = 20 × 1.442466 = 28.849; ε_cc = 6.4247;
    # ε_c = 6.4247 × (6.19647 × 0.176155 / 0.823845)^0.823845 = 8.101; × 3542.2 = 28.694 MPa.
    # 70 234 × 28.694 / 1.5 + 452 × 400 = 1524.3 kN
    report = check(column(reinforcement={"layers": 3}))
    assert [report.values[key] for key in ("sigma_l", "f_cc", "N_Rd")] == pytest.approx(
        [1.4976, 28.849, 1524.3], rel=2e-4
    )
    assert report.verdict == "pass"
    assert warns(report, "prints no result")
    assert check(column(reinforcement={"layers": 2}))["confinement"].verdict == "fail"


def test_a_heavy_wrap_stops_at_an_axial_strain_of_10():
    values = check(column(reinforcement={"layers": 8})).values
    assert values["eps_c"] == pytest.approx(10)
    assert values["eps_l"] < 4


def test_corners_are_sharp_until_they_are_measured():
    # 1 − 2 × 300² / (3 × 89 548) = 0.32997; with r = 30, 1 − 2 × 240² / (3 × 88 775.4) = 0.56745
    square = column(section={"D": None, "b": 300, "h": 300})
    assert [check(square, corner_radius=r).values["k_e"] for r in (None, 30)] == pytest.approx(
        [0.32997, 0.56745], rel=1e-4
    )


def test_the_mesh_works_at_2_per_mille_in_shear():
    # 2 × 0.21 × 405 × 320 = 54 432 N
    report = check(banded())
    assert (report.values["sigma_fw"], report["shear"].capacity) == pytest.approx((320, 54.432))
    assert warns(report, "no shear formula")


def test_a_free_end_costs_its_anchorage_length():
    # 320 × 0.21 / 0.238 = 282, under 300; with three layers, 423.55
    lever_arms = [
        check(banded(shear={"scheme": "u"}, reinforcement={"layers": n})).values["z_f"] for n in (2, 3)
    ]
    assert lever_arms == pytest.approx([200, 76.45], rel=1e-3)
    assert check(banded(shear={"scheme": "sides"})).values["V_Rd_f"] == 0
