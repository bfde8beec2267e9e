"""The column has f_cd = 13.33 and f_ywd = 260.9 MPa; the beam is 300 wide, with d = 500."""

import pytest

import design
from tests.design.carbodur.members import example, failing, near, report_of, skipped, warns

COLUMN, WRAPPED, BEAM = "en1998-3-column", "en1998-3-wrapped-column", "en1998-3-beam-shear"


def test_cyclic_shear_of_the_bare_column():
    values = report_of(COLUMN).values
    assert values["mu_pl"] == near(0.741)  # 16 / 9.189 − 1
    assert values["V_N"] == near(50.83)  # 238.3 / 3000 × 640
    assert values["V_c"] == near(38.52)  # 0.16 × 1.1775 × 0.4 × 3.651 × 140
    assert values["V_w"] == near(39.34)  # 100.5 / 200 × 300 × 260.9
    assert values["V_R"] == near(109.4)  # (50.83 + 0.963 × 77.86) / 1.15


def test_an_unknown_ductility_demand_takes_the_worst():
    assert report_of(COLUMN, rotation=None).values["V_R"] == near(94.98)  # (50.83 + 0.75 × 77.86) / 1.15


def test_the_static_resistance_governs_when_lower_and_is_listed_when_missing():
    assert report_of(COLUMN, shear={"V_Rd": 90})["shear"].capacity == 90
    assert "shear_ec2" in skipped(report_of(COLUMN, shear={"V_Rd": None}))


def test_crushing_of_a_wall_and_of_a_short_column():
    # 0.85 × 0.9638 × 1.2436 × 1.4375 × 0.6 × 3.944 × 200 × 1.6 / 1.15
    assert report_of("en1998-3-wall")["shear_crushing"].capacity == near(964.3)
    # 4/7 × 0.9923 × 1.463 × 1.530 × 3.651 × 120 × 0.4706 / 1.15
    assert report_of("en1998-3-steel-jacket")["shear_crushing"].capacity == near(227.5)


def test_a_steel_jacket_adds_its_share():
    values = report_of("en1998-3-steel-jacket").values
    assert values["V_j"] == near(225.6)  # 400 × 6 × 0.4 × 235
    assert values["V_R"] == near(326.2)  # 130 + 225.6 / 1.15


def test_a_concrete_jacket_loses_a_tenth():
    values = report_of("en1998-3-concrete-jacket").values
    assert values["V_w"] == near(380.8)  # 1.571 × 500 × 434.8 + 39.3
    assert values["V_c"] == near(159.7)  # 0.16 × 1.222 × 0.6 × √17.04 × 330
    assert values["V_R"] == near(443.7)  # 0.9 × (91.7 + 0.8792 × 540.6) / 1.15


def test_u_shaped_bands():
    values = report_of(BEAM).values
    # f_ctm = 2.6 / 1.2, k_b = 0.9165, f_fdd = 616.9, L_e = 145.6
    # f_fdd,e = 616.9 × (1 − 0.3634 × 145.6 / 450)
    assert values["V_f"] == near(58.9)  # 450 × 544.3 × 2 × 0.334 × 0.6²
    assert values["V_R"] == near(values["V_R0"] + 58.9 / 1.15)


def test_side_bands():
    # L_eq = 118.9, z_rid,eq = 423.3, f_fdd,e = 616.9 × 0.9406 × 0.4632 = 268.8
    assert report_of(BEAM, shear={"scheme": "sides"}).values["V_f"] == near(
        68.6
    )  # 450 × 268.8 × 0.668 × √2 × 0.6


def test_a_rerun_takes_the_measured_mean_but_never_more_than_assumed():
    weak = report_of(BEAM, {"f_hm": 1.8, "f_hk": 1.7})
    assert weak.values["V_f"] == near(48.4)  # f_ctm = 1.5: f_fdd = 513.3, L_e = 159.6; 450 × 447.1 × 0.2405
    assert failing(weak) == {"shear"}
    assert report_of(BEAM, {"f_hm": 4.0}).values["V_f"] == near(58.9)


def test_the_site_is_told_the_mean_to_reach():
    mean = design.passing_range(example(BEAM)).required_mean
    assert [report_of(BEAM, {"f_hm": f_hm}).verdict for f_hm in (mean, mean - 0.02)] == ["pass", "fail"]


def test_open_bands_count_over_their_bonded_depth_only():
    # z = 350 − 50; 300 × 616.9 × (1 − 0.3634 × 145.6 / 300) × 0.2405
    assert report_of(BEAM, shear={"h_f": 350}).values["V_f"] == near(36.66)
    assert report_of(BEAM, section={"b_flange": 900, "h_flange": 200}).values["V_f"] == near(36.66)


def test_bands_that_a_crack_can_miss_give_the_plain_member():
    values = report_of(BEAM, {"spacing": 600}).values
    assert values["V_R"] == near(report_of(BEAM, reinforcement=None, shear={"scheme": None}).values["V_R"])


def test_a_closed_wrap_in_the_hinge_and_beyond():
    report = report_of(WRAPPED)
    # w_f = 315, k_b = 0.6012, f_fdd = 348.7, L_e / z = 0.6803, f_fu,W = 0.32 × 3720; 305.6 + 134.5
    assert report.values["V_f"] == near(138.9)  # 315 × 440.1 × 2 × 0.501
    assert report["shear_hinge"].capacity == near(444.4)  # (50.83 + 0.8977 × (77.86 + 434.9)) / 1.15
    assert report["shear_unjacketed"].capacity == near(111.9)  # (50.83 + 77.86) / 1.15
    assert [check.id for check in report.checks if check.depends_on_bond] == ["shear"]


def test_a_wrap_too_short_for_the_shear_is_extended():
    found = design.remedies(example(WRAPPED, shear={"V_Ed": 140}))
    assert [remedy.changes for remedy in found.remedies] == [{"reinforcement.length": 1500}]


def test_a_round_column_does_not_depend_on_the_bond():
    report = report_of("en1998-3-round-column")
    assert report.values["V_f"] == near(679.9)  # π / 2 × 450 × 1.002 × 240 000 × 0.004
    assert report.values["V_w"] == near(39.75)  # π / 2 × 50.27 / 200 × 260.9 × 386
    assert not report["shear"].depends_on_bond


def test_a_strengthened_web_cannot_pass_without_its_struts():
    assert report_of(BEAM, shear={"V_Rd_max": None}).verdict == "incomplete"
    assert failing(report_of(BEAM, shear={"V_Rd_max": 120})) == {"shear_crushing"}


def test_a_wrap_with_no_shear_check_is_incomplete():
    assert report_of(WRAPPED, shear=None).verdict == "incomplete"


@pytest.mark.parametrize(
    ("spacing", "scheme", "warned"),
    [(None, "u", True), (180, "u", True), (250, "u", False), (None, "sides", False)],
)
def test_sheets_and_close_bands_warn_of_a22(spacing, scheme, warned):
    report = report_of(BEAM, reinforcement={"spacing": spacing}, shear={"scheme": scheme})
    assert warns(report, "A.22 overestimates") == warned


def test_a_joint_is_judged_on_given_values():
    assert failing(report_of(COLUMN, joint={"V_jhd": 700})) == {"joint"}
    assert "joint" in skipped(report_of(COLUMN, joint=None))
