import pytest

from tests.design.csheet.cases import beam, check, figures, skipped, slab, warns

N_15 = {"E_cm": 200_000 / 15}


def test_the_slab_gives_the_reference_moments():
    # Plain: 245 652 N, x = 245 652 / (0.8095 × 16.667 × 1000) = 18.21, M = 245 652 × (170 − 0.416 × 18.21)
    report = check(slab())
    assert [report.values[key] for key in ("M_Rd0", "M_Rd", "eps_fd_lim")] == pytest.approx(
        [39.90, 54.93, 7.17], rel=5e-4
    )
    assert report.verdict == "pass"


def test_the_required_area_just_carries_the_moment():
    needed = check(slab()).values["A_f_min"]
    assert check(slab(reinforcement={"b_f": needed / 0.167})).values["M_Rd"] == pytest.approx(50, rel=1e-5)
    assert check(slab(flexure={"M_Ed": 39})).values["A_f_min"] == 0


def test_a_moment_that_no_sheet_can_carry_says_so():
    report = check(slab(flexure={"M_Ed": 400}))
    assert report["flexure"].verdict == "fail"
    assert "A_f_min" not in report.values
    assert warns(report, "No practical area")


@pytest.mark.parametrize(
    ("role", "most", "verdict"), [("primary", 63.33, "fail"), ("secondary", 79.8, "pass")]
)
def test_the_degree_of_strengthening_is_a_hard_limit(role, most, verdict):
    # 39.90 / 0.63 and 39.90 / 0.50
    report = check(slab(reinforcement={"layers": 3}, flexure={"M_Ed": 70, "M_Ek": 30, "role": role}))
    assert report["flexure"].verdict == "pass"
    assert report["strengthening_ratio"].capacity == pytest.approx(most, rel=1e-3)
    assert report["strengthening_ratio"].verdict == verdict


def test_the_gain_may_not_serve_permanent_loads():
    assert check(slab(flexure={"M_0": 42}))["field_of_use"].verdict == "fail"


def test_an_axial_force_beyond_the_section_fails():
    assert check(slab(flexure={"N_Ed": 9000}))["flexure"].verdict == "fail"


def test_bael_sizes_the_sheet_by_equation_8():
    # Worked in test_bending_formulas: 10.8667e6 / (189.304 × 1720.8)
    report = check(slab(method="csheet-bael"))
    assert figures(report, "frp_area") == pytest.approx((33.358, 50.1), rel=1e-3)


def test_bael_leaves_equation_8_out_under_an_axial_force():
    assert "frp_area" in skipped(check(slab(method="csheet-bael", flexure={"N_Ed": 50})))


@pytest.mark.parametrize(
    ("tables", "limits"),
    [({"concrete": N_15}, [15, 400, 360]), ({"method": "csheet-bael"}, [15, 500, 450])],
)
def test_service_stresses_add_the_two_phases(tables, limits):
    # Plain, n = 15: y = 164.107, I = 1.59687e9; 60 kN·m gives 6.166 and 161.13 MPa.
    # With 83.5 mm² at n′ = 18: y = 171.755, I = 1.76256e9; 80 kN·m more gives 7.796, 189.44 and 268.17 MPa.
    report = check(beam(**tables))
    results = [report[name] for name in ("service_concrete", "service_steel", "service_frp")]
    assert [result.demand for result in results] == pytest.approx([13.962, 350.57, 268.17], rel=1e-4)
    assert [result.capacity for result in results] == pytest.approx(limits)


def test_lasting_loads_limit_the_concrete_to_045_of_its_strength():
    assert figures(check(beam(concrete=N_15)), "service_concrete_permanent") == pytest.approx(
        (6.166, 11.25), rel=1e-4
    )


@pytest.mark.parametrize(("severity", "limit"), [("harmful", 250), ("very_harmful", 200)])
def test_harmful_cracking_lowers_the_steel_limit(severity, limit):
    # 110 × √(1.6 × 2.1) = 201.6, under 0.5 × 500; then × 0.8
    result = check(beam(method="csheet-bael", cracking={"severity": severity}))["service_steel"]
    assert (result.capacity, result.verdict) == (pytest.approx(limit), "fail")


def test_a_fabric_that_breaks_sooner_keeps_its_margin():
    # 7.17 × 10 / 15.5; a better fabric gains nothing
    weak = check(slab(reinforcement={"eps_fuk": 10}))
    assert weak.values["eps_fd_lim"] == pytest.approx(4.6258, rel=1e-4)
    assert warns(weak, "does not list")
    assert check(slab(reinforcement={"eps_fuk": 20, "f_fuk": 4800})).values["eps_fd_lim"] == pytest.approx(
        7.17
    )


def test_a_tension_that_only_a_larger_moment_could_balance_fails():
    # 1500 kN at mid-depth is 200 mm from the steel: 300 kN·m, with no bar on the other side to take it.
    case = beam(steel=[{"A_s": 4000, "d": 450, "f_yk": 500}], flexure={"M_Ed": 0, "N_Ed": -1500})
    assert check(case)["flexure"].verdict == "fail"
