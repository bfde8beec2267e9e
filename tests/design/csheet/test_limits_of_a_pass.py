"""Cases that satisfy the formulas and must still not pass."""

import pytest

import design
from tests.design.csheet.cases import banded, beam, check, column, figures, prestressed, skipped, slab, warns

ON_SPAN = {"M_0": None, "M_Ed": None, "M_Ek": None, "M_Eqp": None, "V_Ed": None}
UNTYPED = {"F_Ed": None, "M_Ed": None}
# 565 × 434.8 = 245.7 kN, on a lever arm of 170 − 0.416 × 245 700 / (0.81 × 1000 × 16.67) = 162.4 mm
M_RD0 = 39.9


def test_a_sheet_cannot_stop_where_the_plain_slab_is_too_weak():
    report = check(slab(anchorage={"l_b": 150, "F_Ed": None, "M_Ed": 43}))
    assert report["anchorage"].verdict == "pass"
    assert figures(report, "anchorage_point") == pytest.approx((43, 1.01 * M_RD0), rel=1e-3)
    assert report.verdict == "fail"


def test_a_point_placed_on_the_span_faces_the_same_limit():
    span = {"length": 5000, "g": 6, "q": 3.4}
    report = check(slab(flexure=ON_SPAN, span=span, anchorage={**UNTYPED, "l_b": 150, "at": 2100}))
    # 13.2 kN/m, 2100 + 170 mm from the support: 13.2 × 2.27 × 2.73 / 2
    assert report["anchorage_point"].demand == pytest.approx(40.90, abs=0.01)
    assert report["anchorage_point"].verdict == "fail"


def test_a_point_placed_past_the_peak_leaves_the_peak_bare():
    span = {"length": 5000, "g": 0, "point_loads": [{"at": 500, "Q": 64}]}
    report = check(slab(flexure=ON_SPAN, span=span, anchorage={**UNTYPED, "at": 1500, "a_l": 0}))
    # 1.5 × 64 × 0.5 × 4.5 / 5, where the moment at 1500 mm is only 33.6
    assert report["anchorage_point"].demand == pytest.approx(43.2)


def test_a_point_placed_among_the_cracks_of_a_prestressed_beam_is_not_moved():
    span = {"length": 10_000, "g": 10, "q": 7}
    report = check(prestressed(flexure=None, span=span, anchorage={**UNTYPED, "at": 3500}))
    # 24 × 3.5 × 6.5 / 2, against (3.509 + 660 / 180) × 18 + 660 × 0.18
    assert figures(report, "anchorage_uncracked") == pytest.approx((273, 247.96), abs=0.01)
    assert report.verdict == "fail"


def test_a_tension_lowers_the_cracking_moment():
    # (3.509 + (660 − 90) / 180) × 18 + 118.8
    assert check(prestressed(flexure={"N_Ed": -90})).values["M_cr"] == pytest.approx(238.96, abs=0.01)


def test_a_typed_force_says_nothing_of_where_the_sheet_stops():
    assert "anchorage_point" in skipped(check(slab()))


def test_over_a_support_the_report_says_where_the_anchorage_starts():
    assert warns(check(slab(section={"bending": "hogging"})), "point of zero moment")


def test_no_shear_at_the_peak_does_not_clear_the_interface():
    report = check(slab(flexure={"V_Ed": 0}))
    assert "interface" in skipped(report)
    assert report.verdict == "incomplete"


@pytest.mark.parametrize(
    ("build", "table", "key"),
    [
        (beam, "flexure", "M_Ek"),
        (beam, "flexure", "M_Eqp"),
        (beam, "flexure", "V_Ek"),
        (banded, "shear", "V_Ek"),
        (column, "confinement", "N_Ek"),
    ],
)
def test_a_zero_is_not_taken_for_an_action_in_service(build, table, key):
    with pytest.raises(design.InputError) as error:
        build(**{table: {key: 0}})
    assert error.value.problems[0].path == f"{table}.{key}"


def test_a_tie_with_bars_on_one_side_needs_enough_moment():
    # 150 kN in bars 200 mm off the centroid is 30 kN·m. At 3.5 ‰ their cover balances 140.5 kN over
    # x = 34.7 mm, and gives back 140.5 × (50 − 0.416 × 34.7) = 5.0 kN·m.
    def bending(M_Ed):
        return check(beam(flexure={**ON_SPAN, "M_0": 0, "M_Ed": M_Ed, "N_Ed": -150}))["flexure"].verdict

    assert (bending(24.8), bending(25.2)) == ("fail", "pass")


def test_missing_bands_void_the_designed_spacing():
    case = slab(section={"b": 3000}, steel=[{"A_s": 1695, "d": 170, "f_yk": 500}],
                reinforcement={"count": 4, "spacing": 750})  # fmt: skip
    assert check(case)["spacing_max"].verdict == "pass"
    assert figures(check(case, count=2), "spacing_max") == (3000 / 2, 5 * 200)


def test_over_a_support_the_spacing_follows_the_flange():
    case = beam(section={"b_flange": 1600, "h_flange": 120, "bending": "hogging"}, reinforcement={"count": 2})
    assert figures(check(case), "spacing_max") == (1600 / 2, 5 * 120)


def test_bands_under_a_beam_leave_the_cover_bare_on_both_sides():
    case = beam(reinforcement={"b_f": 140}, detailing={"cover": 25, "edge_distance": 150})
    assert figures(check(case, count=2), "layout") == (2 * 140 + 2 * 25, 300)


def test_very_harmful_cracking_leaves_the_concrete_no_shear():
    case = banded(method="csheet-bael", shear={"k": 1}, cracking={"severity": "very_harmful"})
    assert check(case).values["V_Rd_c"] == 0


def test_a_propped_slab_is_warned_of_its_lasting_moment():
    assert warns(check(slab(flexure={"M_0": 0, "M_Eqp": M_RD0 + 1})), "quasi-permanent moment exceeds")
