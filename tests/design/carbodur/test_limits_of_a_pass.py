"""Cases that satisfy the formulas and must still not pass."""

import pytest

from tests.design.carbodur.members import failing, near, refused, report_of, skipped, warns

ANCHORED, BEAM, GROOVES = "carbodur-tr55-anchors", "carbodur-tr55-beam", "carbodur-tr55-grooves"
OWN_STRIP = {"product": None, "kind": "strip", "b_f": 50, "t_f": 1.2}
OWN_STRIP |= {"E_fk": 165_000, "f_fuk": 2900, "eps_fuk": 17.6}


def figures(check):
    return check.demand, check.capacity


def test_anchors_must_cover_the_whole_width_of_the_strip():
    report = report_of(ANCHORED, anchors={"count": 1}, anchorage={"F_Ed": 20})
    assert failing(report) == {"anchor_count"}
    assert figures(report["anchor_count"]) == (100 / 50, 1)


def test_a_row_that_is_not_full_counts_its_own_anchors_only():
    report = report_of(ANCHORED, anchors={"count": 3}, reinforcement={"product": "carbodur-s614"})
    assert report["anchorage"].capacity == near((60 / 50 + 1) * 21.8)


def test_the_resin_of_the_anchors_sets_the_service_temperatures():
    report = report_of(ANCHORED, temperature={"lasting": 34, "peak": 43})
    assert failing(report) == {"service_temperature", "peak_temperature"}
    assert (report["service_temperature"].capacity, report["peak_temperature"].capacity) == (32, 41)


def test_the_interface_is_checked_where_the_steel_stays_elastic():
    report = report_of(ANCHORED, flexure={"M_0": 0, "M_Ed": 20, "M_Ek": 14, "M_Eqp": 9, "V_Ed": 400})
    # At this moment the parabola is nearly straight, with a slope of 20 000 MPa: n = 10 and 7.14.
    # 150 x² = 9420 (450 − x) + 1714 (500 − x) gives x = 150.8, and I = 1.395e9 mm⁴.
    assert figures(report["interface_shear"]) == (
        near(1.2 * 400e3 * 7.14 * (500 - 150.8) / 1.395e9, 0.01),
        near(0.8 * 1.5 / 1.4),
    )
    assert "interface_shear" in failing(report_of(ANCHORED, flexure={"V_Ed": 450}))


def test_a_tie_with_no_moment_to_spare_still_gets_its_interface_checked():
    report = report_of(ANCHORED, flexure={"M_0": 0, "M_Ed": 56, "M_Ek": 40, "M_Eqp": 20, "N_Ed": -300})
    # Under 300 × 0.2 = 60 kN·m the bonded face is compressed, and the strip slack.
    assert report["interface_shear"].demand == 0


def test_without_a_shear_force_the_elastic_interface_is_listed_as_not_checked():
    report = report_of(ANCHORED, flexure={"V_Ed": None})
    assert "interface_shear" in skipped(report)
    assert report.verdict == "pass"


def test_a_short_anchorage_fails_even_if_it_was_checked_elsewhere():
    report = report_of(BEAM, {"l_b": 300}, anchorage=None, checked_elsewhere=["anchorage"])
    assert figures(report["anchorage_length"]) == (500, 300)
    assert report.verdict == "fail"


def test_the_cracking_moment_has_no_tolerance():
    # (0.6 + 0.06 × 45 + 660 / 180) × 18 + 660 × 0.18 = 244.2
    report = report_of("carbodur-afgc-class-2", anchorage={"F_Ed": None, "M_Ed": 246})
    assert figures(report["anchorage_uncracked"]) == (246, near(244.2, 1e-4))


@pytest.mark.parametrize("adhesive", ["sikadur-52", "sikadur-330", "monotop-410r", "armo-crete-w"])
def test_a_strip_of_your_own_still_needs_an_adhesive_for_strips(adhesive):
    assert report_of(BEAM, reinforcement=OWN_STRIP).verdict == "pass"
    assert "field_of_use" in failing(report_of(BEAM, {"adhesive": adhesive}, reinforcement=OWN_STRIP))


def test_a_thickness_that_the_approval_does_not_list_is_pointed_out():
    assert warns(report_of(BEAM, reinforcement={"t_f": 1.3}), "does not list")


def test_missing_bars_void_the_designed_spacing():
    report = report_of(GROOVES, {"count": 3}, detailing={"span": 1500})
    assert figures(report["spacing_max"]) == (near(1000 / 3), 0.2 * 1500)


def test_grooves_are_further_apart_than_the_aggregate_is_large():
    report = report_of(GROOVES, {"spacing": 35}, detailing={"d_g": 40})
    assert figures(report["spacing_aggregate"]) == (40, 35)
    assert "spacing_aggregate" in skipped(report_of(GROOVES, detailing={"d_g": None}))


@pytest.mark.parametrize(("table", "key"), [("flexure", "M_Ek"), ("flexure", "M_Ea"), ("anchorage", "F_Ek")])
def test_a_zero_is_not_taken_for_an_action(table, key):
    assert refused("carbodur-afgc-beam", **{table: {key: 0}}) == f"{table}.{key}"
