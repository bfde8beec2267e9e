import pytest

import design
from design.bending import actions
from design.case import Span
from design.span import Loads, ultimate_loads
from tests.design.cases import beam

SPAN = {"length": 6000, "g": 15, "q": 18, "g_0": 10}


def test_a_uniform_load_gives_the_textbook_moment_and_shear():
    loads = Loads(False, 6000, 20, ())
    assert loads.peak == pytest.approx((3000, 20 * 6**2 / 8))
    assert (loads.max_shear, loads.shear(4500)) == pytest.approx((60, 30))
    # 60 x − 10 x² = 50 at 1 m and 5 m.
    assert loads.reaches(50) == pytest.approx((1000, 5000))
    assert loads.shear_at_moment(50) == pytest.approx(40)


def test_an_off_centre_point_load_moves_the_peak():
    loads = Loads(False, 6000, 0, ((2000, 90),))
    assert loads.peak == pytest.approx((2000, 90 * 2 * 4 / 6))
    assert loads.reaches(60) == pytest.approx((1000, 4000))
    assert loads.shear(2000) == pytest.approx(60)


def test_the_peak_may_lie_between_a_point_load_and_a_support():
    # The left reaction is 60 + 12 × 5/6 = 70, so the shear is zero at (70 − 12)/20 = 2.9 m.
    assert Loads(False, 6000, 20, ((1000, 12),)).peak == pytest.approx(
        (2900, 70 * 2.9 - 10 * 2.9**2 - 12 * 1.9)
    )


def test_a_cantilever_peaks_at_its_fixed_end():
    loads = ultimate_loads(Span(kind="cantilever", length=2000, g=10, point_loads=[{"at": 2000, "Q": 4}]))
    assert loads.peak == pytest.approx((0, 13.5 * 2**2 / 2 + 6 * 2))
    assert loads.max_shear == pytest.approx(33)
    assert loads.reaches(13.5 / 2 + 6) == pytest.approx((1000,))
    assert loads.room_beyond(500) == 1500


def test_a_span_gives_every_combination():
    found = actions(beam(flexure=None, span=SPAN))
    expected = [4.5 * load for load in (10, 1.35 * 15 + 1.5 * 18, 33, 15 + 0.3 * 18)]
    assert [found.M_0, found.M_Ed, found.M_Ek, found.M_Eqp] == pytest.approx(expected)
    assert found.V_Ed == pytest.approx(3 * 47.25)


def test_a_cantilever_is_hogging_unless_the_case_says_otherwise():
    tee = {"b_flange": 900, "h_flange": 120}
    case = beam(flexure=None, section=tee, span={**SPAN, "kind": "cantilever", "length": 2000})
    assert (case.hogging, case.tension_width) == (True, 900)


def test_an_anchorage_that_would_run_past_the_support_fails():
    report = design.check(beam(flexure=None, span=SPAN, anchorage={"l_b": 2500, "F_Ed": None}))
    assert report["anchorage_room"].verdict == "fail"
    assert report["anchorage_room"].capacity == pytest.approx(report.values["x_anchorage"])
