"""What was shown for the design must not be lent to something else that was built."""

import pytest

import design
from design import Measurements
from tests.design.carbodur.members import example, report_of
from tests.design.cases import WEAK, beam

CANTILEVER = {"kind": "cantilever", "length": 3000}


@pytest.mark.parametrize("name", ["sia166-shear", "en1998-3-beam-shear"])
@pytest.mark.parametrize(
    ("site", "covered"),
    [
        ({"count": 8}, True),
        ({"count": 2}, False),
        ({"count": 2, "spacing": 250}, False),
        ({"count": 8, "spacing": 200}, False),
        ({"count": 8, "spacing": 245}, True),
        ({"count": 10, "spacing": 200}, True),
    ],
)
def test_bands_must_cover_the_designed_length(name, site, covered):
    # As designed 8 × 250 = 2000 mm; 8 × 200 leaves 400 mm bare, 8 × 245 less than half a spacing.
    result = report_of(name, site, reinforcement={"count": 8, "spacing": 250})
    assert result.verdict == ("pass" if covered else "incomplete")


def test_narrower_sheets_on_a_column_leave_it_open():
    assert report_of("sia166-column", {"b_f": 200})["band_coverage"].verdict == "incomplete"


def test_a_remedy_of_closer_bands_covers_the_same_length():
    found = design.remedies(example("sia166-shear", reinforcement={"count": 8}, shear={"V_Ed": 230}))
    table = next(one for one in found.remedies if one.kind == "spacing").case.reinforcement
    assert table.count * table.spacing >= 8 * 300


@pytest.mark.parametrize(("spacing", "verdict"), [(600, "pass"), (900, "incomplete")])
def test_a_continuous_wrap_checked_elsewhere_does_not_stand_for_bands(spacing, verdict):
    tables = {"confinement": None, "shear": None, "rotation": None, "checked_elsewhere": ["shear"]}
    assert report_of("en1998-3-wrapped-column", {"spacing": spacing}, **tables).verdict == verdict


def test_an_anchorage_checked_elsewhere_falls_when_the_strip_stops_short():
    case = beam(anchorage=None, checked_elsewhere=["anchorage"])
    assert design.check(case, Measurements(l_b=-300)).verdict == "incomplete"


def test_a_cantilever_is_incomplete_until_its_fixed_end_is_checked():
    assert report_of("sia166-beam", span=CANTILEVER).verdict == "incomplete"
    declared = {"span": CANTILEVER, "checked_elsewhere": ["anchorage_fixed_end"]}
    assert report_of("sia166-beam", **declared).verdict == "pass"
    assert report_of("sia166-beam", {"f_hm": 2.8}, **declared).verdict == "incomplete"


@pytest.mark.parametrize(
    ("name", "tables", "site"),
    [
        ("sia166-beam", {}, {"count": 0}),
        (
            "sia166-column",
            {"reinforcement": {"b_f": 300, "spacing": 320}, "confinement": {"k_partial": 0.95}},
            {"spacing": 400},
        ),
        (
            "sia166-timber",
            {"reinforcement": {"count": 2}, "anchorage": {"F_Ed": 8}},
            {"count": 1, "l_b": 200},
        ),
    ],
)
def test_what_cannot_stand_as_a_design_is_built_again(name, tables, site):
    found = design.remedies(example(name, **tables), Measurements(**site))
    assert [remedy.kind for remedy in found.remedies] == ["rebuild"]


def test_no_remedy_keeps_a_declared_anchor_for_another_product():
    case = example("sia166-steel-plates", anchorage={"F_Ed": 95})
    found = design.remedies(case, Measurements(product="carbodur-s1012")).remedies
    assert {remedy.case.frp.material for remedy in found} == {"steel"}


def test_a_remedy_that_starts_from_the_design_says_so():
    first = design.remedies(beam(), WEAK.model_copy(update={"count": 0})).remedies[0]
    assert first.title.en == "Build it as designed, but for this: Lengthen the anchorage from 150 to 190 mm"


@pytest.mark.parametrize(("name", "assumed"), [("sia166-shear-open", 2.03), ("sia166-masonry", 0.8)])
def test_the_range_of_a_tested_resistance_starts_at_the_assumed_bond(name, assumed):
    assert design.passing_range(example(name)).required_f_hk == assumed
