import pytest

import design
from tests.design.csheet.cases import beam, check, figures, skipped, slab

ON_A_SPAN = {"flexure": None, "span": {"length": 5000, "g": 6, "q": 3}}


def test_the_anchorage_gives_the_reference_values():
    # 100 / 122.89 = 0.8137; 32.141 × 0.8137 × 1.1863 = 31.025
    report = check(slab(anchorage={"F_Ed": 35}))
    assert [report.values[key] for key in ("l_b_max", "F_bd_max", "F_bd")] == pytest.approx(
        [122.89, 32.141, 31.025], rel=1e-4
    )
    assert report["anchorage"].verdict == "fail"


def test_a_rerun_puts_the_mean_in_the_anchorage_and_the_characteristic_value_in_the_interface():
    # 32.141 × (3.0 / 2.4)^¼ = 33.985; 1.56 / 1.5 = 1.04; 1.56 / 2 = 0.78
    report = check(slab(), f_hm=3.0, f_hk=1.56)
    assert report.values["F_bd_max"] == pytest.approx(33.985, rel=1e-4)
    assert (report["interface"].capacity, report["interface_service"].capacity) == pytest.approx((1.04, 0.78))
    assert {result.id for result in report.checks if result.depends_on_bond} == {
        "substrate",
        "anchorage",
        "interface",
        "interface_service",
    }


def test_a_short_anchorage_as_built_fails():
    # 50 / 122.89 = 0.40686; 32.141 × 0.40686 × 1.59314 = 20.833
    assert figures(check(slab(), l_b=50), "anchorage") == pytest.approx((25, 20.833), rel=1e-4)


def test_the_surface_strength_must_be_above_one_and_a_half():
    assert [check(slab(), f_hm=2.4, f_hk=f_hk)["substrate"].verdict for f_hk in (1.5, 1.51)] == [
        "fail",
        "pass",
    ]
    assert design.passing_range(slab()).required_f_hk == pytest.approx(1.501)


def test_interface_stress_at_the_ultimate_state():
    # (F_s + F_f)·Z is the moment: 7.17 × 240 × 50.1 = 86 212 N; × 60 000 / (300 × 54.93e6)
    assert figures(check(slab(flexure={"M_Ed": 60})), "interface") == pytest.approx((0.3139, 1.10), rel=1e-3)


def test_interface_stress_in_service():
    # 268.17 × 83.5 = 22 392 N; × 100 000 / (250 × 140e6); 1.68 / 2
    assert figures(check(beam(method="csheet-bael")), "interface_service") == pytest.approx(
        (0.06398, 0.84), rel=1e-3
    )


def test_an_unnamed_resin_takes_the_weaker_ones_limit():
    assert check(slab(reinforcement={"adhesive": None}))["interface"].capacity == 1.02


@pytest.mark.parametrize(
    ("tables", "missing"),
    [
        ({"flexure": {"V_Ed": None}}, "interface"),
        ({"flexure": {"M_Ed": 54, "V_Ed": 190}}, "interface_service"),
        ({"anchorage": None}, "anchorage"),
        ({"flexure": None}, "flexure"),
    ],
)
def test_a_bond_check_that_cannot_run_leaves_the_case_incomplete(tables, missing):
    report = check(slab(**tables))
    assert missing in skipped(report)
    assert report.verdict == "incomplete"


def test_point_E_is_shifted_from_the_start_of_the_anchorage():
    # x_E = 400 + 170; 12.6 kN/m × 0.57 × 4.43 / 2 = 15.908 kN·m
    placed = check(slab(**ON_A_SPAN, anchorage={"F_Ed": None, "at": 400}))
    typed = check(slab(anchorage={"F_Ed": None, "M_Ed": 15.908}))
    assert placed.values["F_Ed"] == pytest.approx(typed.values["F_Ed"], rel=1e-4)
    assert placed.values["l_b_available"] == pytest.approx(400)


def test_point_E_is_at_the_last_crack_by_default():
    # 2.565 × 1000 × 200² / 6 = 17.10 kN·m; 6.3 x (5 − x) = 17.10 at x = 0.6197 m
    report = check(slab(**ON_A_SPAN, anchorage={"F_Ed": None}))
    assert (report.values["M_cr"], report.values["l_b_available"]) == pytest.approx((17.10, 619.7), rel=1e-3)


def test_a_moment_at_the_anchorage_beyond_the_section_fails():
    assert check(slab(anchorage={"F_Ed": None, "M_Ed": 5000}))["anchorage"].verdict == "fail"


def test_a_bend_needs_a_fixing_at_least_as_strong_as_its_force():
    # 2 × 86.212 × sin 15° = 44.627
    reports = [check(slab(deviation={"theta": 30, "R_d": R_d})) for R_d in (40, 50)]
    assert reports[0]["deviation"].demand == pytest.approx(44.627, rel=1e-4)
    assert [report["deviation"].verdict for report in reports] == ["fail", "pass"]


def test_a_bend_may_take_the_force_of_its_own_moment():
    # 2 sin 30° = 1
    report = check(slab(deviation={"theta": 60, "R_d": 50, "M_Ed": 20}, anchorage={"F_Ed": None, "M_Ed": 20}))
    assert report["deviation"].demand == pytest.approx(report.values["F_Ed"])
