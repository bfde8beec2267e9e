import pytest

from tests.design.csheet.cases import check, column, figures, skipped, warns


def rectangle(b, h, **tables):
    steel = [{"A_s": 1256, "d": 100, "f_yk": 500}]
    return column(section={"D": None, "b": b, "h": h}, steel=steel, **tables)


def test_a_round_column():
    # σ_l = 3.1968; f_cc = 25 × 1.690066 = 42.252; ε_cc = 8.9007; ε_c = 8.9007 × 1.023236^0.833437 = 9.0727;
    # × 4656.86 = 42.250 MPa. 124 408 × 42.250 / 1.5 + 1256 × 434.78 = 4050.2 kN; with 25 MPa, 2619.5 kN.
    report = check(column())
    found = [report.values[key] for key in ("sigma_l", "f_cc", "eps_c", "f_cc_fib", "N_Rd", "N_Rd0")]
    assert found == pytest.approx([3.1968, 42.252, 9.0727, 42.250, 4050.2, 2619.5], rel=1e-4)
    assert figures(report, "slenderness") == pytest.approx((24, 25))  # 2400 / (400 / 4)
    assert report.verdict == "pass"


def test_bael_takes_085_for_lasting_loads():
    # 0.85 × 3504.15 + 546.09
    assert check(column(method="csheet-bael")).values["N_Rd"] == pytest.approx(3524.6, rel=1e-4)


def test_a_square_rounded_into_a_circle_is_the_round_column():
    assert check(rectangle(400, 400, reinforcement={"corner_radius": 200})).values["N_Rd"] == pytest.approx(
        4050.2, rel=1e-4
    )


def test_a_rectangle_is_confined_in_part():
    # A_g = 120 000 − 0.8584 × 625 = 119 463.5; k_e = 1 − 185 000 / (3 × 118 207.5) = 0.47832;
    # σ_l = 0.00444 × 0.47832 × 960 = 2.0388; Mander 1.47623; shape 1 − 0.0875 × √0.081552 = 0.97501
    values = check(rectangle(400, 300)).values
    assert [values[key] for key in ("k_e", "sigma_l", "f_cc")] == pytest.approx(
        [0.47832, 2.0388, 35.984], rel=2e-4
    )


def test_next_to_no_wrap_gives_the_plain_column():
    values = check(column(reinforcement={"t_f": 0.01, "layers": 1})).values
    assert values["N_Rd"] == values["N_Rd0"] == pytest.approx(2619.5, rel=1e-4)


def test_a_measured_corner_radius_changes_the_confined_share_and_may_fail():
    # A_g = 119 806.9; 1 − (370² + 270²) / (3 × 118 550.9) = 0.41010
    report = check(rectangle(400, 300), corner_radius=15)
    assert report.values["k_e"] == pytest.approx(0.41010, rel=1e-4)
    assert report["corner_radius"].verdict == "fail"
    assert not report["confinement"].depends_on_bond


@pytest.mark.parametrize(
    ("tables", "failing"),
    [
        ({"confinement": {"l_0": 2600}}, "slenderness"),
        ({"confinement": {"e": 21}}, "eccentricity"),
        ({"reinforcement": {"spacing": 700}}, "field_of_use"),
        ({"reinforcement": {"layers": 6}}, "layers"),
        ({"detailing": {"lap": 140}}, "lap"),
        ({"confinement": {"N_Ed": 4200, "N_Ek": 2700}}, "unstrengthened"),
    ],
)
def test_a_column_keeps_to_the_models_conditions(tables, failing):
    assert check(column(**tables))[failing].verdict == "fail"


def test_a_wall_is_not_a_column():
    assert check(rectangle(900, 300))["field_of_use"].verdict == "fail"


def test_unknown_slenderness_is_never_silent():
    report = check(column(confinement={"l_0": None}))
    assert "slenderness" in skipped(report)
    assert warns(report, "slenderness up to 25")


def test_less_sheet_than_designed_leaves_the_wrap_in_doubt():
    assert check(column(), b_f=500).verdict == "incomplete"
