import math
from dataclasses import replace

import pytest

import design
from design import Measurements, Text, engine
from design.calculation import Rule
from design.methods import method_of
from tests.design.cases import WEAK, beam, document


def with_checks(monkeypatch, **conditions):
    """Stand a method in whose checks hold for the bond strengths given."""

    def run(case, calc):
        for name, holds in conditions.items():
            calc.conclude(Rule(name, Text.same(name), "", bond=True), holds(calc.f_hk))

    monkeypatch.setattr(engine, "method_of", lambda case: replace(method_of(case), run=run))


def ends(found):
    return [(part.low, part.high) for part in found.intervals]


def test_the_range_starts_where_the_anchorage_holds():
    found = design.passing_range(beam())
    ((low, high),) = ends(found)

    # SIA 166 eq. 14 to 18 for this strip: 21.56 kN at 2.03 MPa, with l_b0d = 253.6 mm there.
    def anchored(f_hk):
        scale = math.sqrt(f_hk / 2.03)
        share = 150 / (253.6 / scale)
        return 25.88 * scale * share * (2 - share)

    assert anchored(low) == pytest.approx(20, abs=0.02)
    assert high is None
    assert found.intervals[0].fails_below == ("anchorage",)
    assert [design.check(beam(), Measurements(f_hk=f_hk)).verdict for f_hk in (low - 0.001, low)] == [
        "fail",
        "pass",
    ]
    assert design.check(beam(), Measurements(f_hm=found.required_mean)).verdict == "pass"
    assert 2.03 in found
    assert 1.575 not in found


def test_no_bond_mends_a_beam_that_is_too_weak():
    found = design.passing_range(beam(flexure={"M_Ed": 600}))
    assert (found.intervals, found.required_mean) == ((), None)
    assert "flexure" in found.always_failing


def test_a_window_narrower_than_the_first_scan_is_found(monkeypatch):
    with_checks(monkeypatch, weak=lambda f_hk: f_hk >= 2.41, strong=lambda f_hk: f_hk <= 2.43)
    found = design.passing_range(beam())
    assert ends(found) == [(2.41, 2.43)]
    assert (found.intervals[0].fails_below, found.intervals[0].fails_above) == (("weak",), ("strong",))
    assert "de 2,41 à 2,43 MPa" in found.summary.fr


def test_a_range_may_come_in_pieces(monkeypatch):
    with_checks(monkeypatch, gap=lambda f_hk: not 1.9 < f_hk < 3.2)
    assert ends(design.passing_range(beam())) == [(None, 1.9), (3.2, None)]


def test_the_mean_to_reach_follows_the_scatter_that_was_measured(monkeypatch):
    with_checks(monkeypatch, weak=lambda f_hk: f_hk >= 1.6)
    assert design.passing_range(beam()).required_mean == 2.29
    assert design.passing_range(beam(), Measurements(f_hm=2.5, f_hk=2.0)).required_mean == 2.0


def test_the_range_of_an_incomplete_case_says_so():
    found = design.passing_range(beam(anchorage=None))
    assert not found.complete
    assert found.summary.en.startswith("The checks that could run")


def test_a_check_made_elsewhere_holds_from_the_assumed_strength_up():
    found = design.passing_range(beam(anchorage=None, checked_elsewhere=["anchorage"]), WEAK)
    assert (found.required_f_hk, found.required_mean, found.complete) == (2.03, 2.9, True)


def test_the_range_says_whether_the_mean_counts():
    assert design.passing_range(beam()).to_json()["uses_mean"] is False
    assert design.passing_range(beam(checked_elsewhere=["shear"])).uses_mean
    fabric = {"product": "csheet-240-300", "b_f": 300}
    by_csheet = design.parse_case(document(method="csheet-ec2", flexure=None) | {"reinforcement": fabric})
    assert design.passing_range(by_csheet).uses_mean
