"""Cases that satisfy the formulas and must still not pass."""

import pytest

import design
from tests.design.armo.cases import banded, column, garage
from tests.design.csheet.cases import check, figures, skipped, warns


def test_the_mesh_cannot_stop_where_the_plain_slab_is_too_weak():
    report = check(garage(flexure={"M_Ek": None}, anchorage={"M_Ed": 75}))
    assert report["anchorage"].verdict == "pass"
    assert figures(report, "anchorage_point") == pytest.approx((75, 1.01 * 62), rel=2e-3)
    assert report.verdict == "fail"


def test_the_compression_of_the_peak_does_not_move_the_anchorage():
    report = check(garage(flexure={"N_Ed": 200}, anchorage={"M_Ed": 75}))
    assert report.values["M_Rd0"] > 75
    assert report["anchorage_point"].capacity == pytest.approx(1.01 * 62, rel=2e-3)


def test_a_short_anchorage_fails_even_if_it_was_checked_elsewhere():
    case = garage(flexure={"M_Ek": None}, anchorage=None, checked_elsewhere=["anchorage"])
    assert check(case, l_b=300).verdict == "pass"
    assert figures(check(case, l_b=200), "anchorage_length") == (300, 200)


def test_the_printouts_zero_is_not_an_accidental_moment():
    with pytest.raises(design.InputError, match="M_Ea"):
        garage(flexure={"M_Ea": 0})


def test_a_crosswise_mesh_laid_in_place_of_another_is_pointed_out():
    assert warns(check(garage(), product="armo-c200"), "across the roll")


@pytest.mark.parametrize("build", [banded, column])
def test_the_lap_of_a_closed_wrap_is_listed_as_not_checked(build):
    assert "lap" in skipped(check(build()))
