"""The column has three layers of 0.167 mm. Lapped bars have f_yL = 480 × 1.2 = 576 MPa."""

import pytest

from tests.design.carbodur.members import failing, near, report_of

WRAPPED, LAP, ROUND = "en1998-3-wrapped-column", "en1998-3-lap", "en1998-3-round-column"
BARE = {"reinforcement": None, "shear": None}


def test_confining_pressure():
    check = report_of(WRAPPED)["confinement"]
    assert check.demand == near(0.392)  # 0.4 × 2² × 20 × 0.0035² / 0.01^1.5
    assert check.capacity == near(0.9018)  # 60 / 400 × 2 × 2400 × 0.501 / 400


def test_a_square_rounded_to_a_circle_has_no_shape_penalty():
    values = report_of(WRAPPED, reinforcement={"corner_radius": 200}).values
    assert (values["f_l"], values["alpha_f"]) == near((6.012, 1))  # 2 × 2400 × 0.501 / 400


def test_spaced_bands_confine_less():
    report = report_of(WRAPPED, reinforcement={"b_f": 100, "spacing": 200})
    assert report.values["f_l"] == near(0.2536)  # 0.9018 × 0.5 × 0.75²


def test_the_measured_corner_radius_feeds_every_check_that_has_one():
    report = report_of(WRAPPED, {"corner_radius": 10})
    assert report.values["f_l"] == near(0.3006)  # 0.9018 / 3
    assert report.values["alpha_f"] == near(0.3983)  # 1 − 2 × 380² / 480 000
    assert report.values["f_fdd_e"] == near(392.6)  # 305.6 + (0.24 × 3720 − 348.7) × 0.1598
    assert failing(report) == {"confinement"}


def test_a_missing_layer_counts():
    assert report_of(WRAPPED, {"layers": 1}).values["f_l"] == near(0.3006)
    assert report_of(WRAPPED, {"layers": 0}).verdict == "fail"


@pytest.mark.parametrize("measured", [{"count": 1}, {"b_f": 400}])
def test_less_fabric_than_designed_is_incomplete_until_its_spacing_is_measured(measured):
    assert report_of(WRAPPED, measured, reinforcement={"count": 2})["band_coverage"].verdict == "incomplete"


def test_a_bare_lap_cuts_the_yield_and_the_plastic_rotation():
    values = report_of(LAP, lap={"rule": None}, **BARE).values
    assert values["l_oy_min"] == near(772.8)  # 0.3 × 20 × 576 / 4.472
    assert values["l_ou_min"] == near(2263)  # 11 520 / ((1.05 + 14.5 × 0.00607) × 4.472)
    assert values["theta_um_pl"] == near(18.16)  # 14.75 × 2^0.3, for twice the steel in compression
    assert values["theta_um"] == near(values["theta_y"] + 18.16 * 600 / 2263)
    # The bars reach 0.7764 f_y: the shear term follows the moment, and the slip the strain.
    assert values["theta_y"] == near(values["phi_y"] / 2 + 1.89 * values["M_y"] / 201.65 + 1.988 * 0.7764)
    assert values["phi_y"] == near(1000 * 2 * 0.7764 / (350 - values["x"]))


def test_a_wrap_shortens_the_lap_that_is_needed():
    values = report_of(LAP).values
    assert values["l_oy_min"] == near(515.2)  # 0.2 × 20 × 576 / 4.472
    assert values["l_ou_min"] == near(992.2)  # 11 520 / ((1.05 + 14.5 × 0.5183 × 4/6 × 0.3086) × 4.472)


def test_a_wrap_that_stops_at_the_lap_gives_it_nothing():
    report = report_of(LAP, reinforcement={"length": 700})
    assert report.values["l_ou_min"] == near(2263)
    assert "lap_splice" in failing(report)


def test_clamping_of_a_lap_in_a_round_column():
    values = report_of(ROUND).values
    assert values["sigma_l"] == near(1.114)  # 201.1 × 576 / ((1061.9 / 16 + 96) × 640)
    assert values["t_f_lap"] == near(0.835)  # 450 × (1.114 − 0.2234) / 480
    assert failing(report_of(ROUND, {"layers": 4})) == {"lap_splice"}
    assert report_of(ROUND, lap={"pressure": 0.8}).values["t_f_lap"] == near(0.2947)  # 450 × 0.3144 / 480


def test_corners_weaken_the_clamping_and_sharp_ones_cancel_it():
    rounded, sharp = (
        report_of(LAP, {"corner_radius": R}, lap={"rule": "clamping"})["lap_splice"] for R in (30, 0)
    )
    assert rounded.capacity == near(0.3415)  # 0.2513 + 0.15 × 480 × 0.501 / 400
    assert (sharp.capacity, sharp.verdict) == (near(0.2513), "fail")


def test_a_steel_jacket_must_outreach_the_lap_and_be_bolted():
    report = report_of("en1998-3-steel-jacket", steel_jacket={"length": 740, "bolt_rows": 1})
    assert {"lap_splice", "lap_bolts"} <= failing(report)
