import pytest

import design
from tests.design.cases import WEAK, beam
from tests.design.sia166.cases import failures, figures, near, refusal, report


def test_a_substrate_that_passes_can_still_fail_the_anchorage():
    # f_hd = 1.3533: G = 0.16917, τ = 1.8044; F_b0 = 100 √(2 × 0.16917 × 198 000) = 25.88 kN;
    # l_b0 = 2.5 × 183.02 / 1.8044 = 253.6; 150/253.6 = 0.5916; × (2 − 0.5916) × 25.88 = 21.56
    assert figures(design.check(beam())["anchorage"]) == near((20, 21.56))
    # f_hd = 1.05: F_b0 = 22.80, l_b0 = 287.9; 0.521 × 1.479 × 22.80 = 17.57
    measured = design.check(beam(), WEAK)
    assert measured["anchorage"].capacity == near(17.57)
    assert failures(measured) == {"anchorage"}


def test_an_exposed_fabric_under_permanent_load_keeps_two_fifths_of_its_bond():
    fabric = {"kind": "fabric", "b_f": 300, "t_f": 0.167, "layers": 2, "E_fk": 240_000, "count": 1}
    aged = {"exposure": "exposed", "loading": "permanent"}
    values = design.check(beam(reinforcement=fabric | aged, substrate={"f_hk": 1.8})).values
    # 0.5 × 0.8 × 1.2 = 0.48 MPa: G = 0.06, τ = 0.64; 300 √(0.12 × 80 160); 2.5 × 69.35 / 0.64
    assert (values["F_b0_Rd"], values["l_b0d"]) == near((29.42, 270.9))


@pytest.mark.parametrize(
    ("material", "exposure", "f_fud"),
    [
        ("carbon", "severe", 2372.7),  # 0.9 × 1 × 2900 / 1.1
        ("glass", "exposed", 856.8),  # 0.65 × 0.5 × 2900 / 1.1
        ("aramid", "severe", 1291.8),  # 0.7 × 0.7 × 2900 / 1.1
        ("steel", "severe", 2761.9),  # 2900 / 1.05
    ],
)
def test_each_material_takes_its_own_factors(material, exposure, f_fud):
    result = design.check(beam(reinforcement={"material": material, "exposure": exposure}))
    assert result.values["f_fud"] == near(f_fud)


def test_no_bond_is_taken_above_that_of_the_highest_class():
    result = design.check(beam(), design.Measurements(f_hk=4))
    assert result.values["f_hd"] == near(2.9 / 1.5)
    assert "SIA 166 §4.3.2.5" in {reading.clause for reading in result.readings}


def test_a_span_anchors_where_the_concrete_would_crack():
    result = report("beam")
    # f_ctd = 0.7 × 2.8965 / 1.5 = 1.3517; × 300 × 500² / 6 = 16.896 kN·m.
    # With 36.9 kN/m, 129.15 x − 18.45 x² = 16.896 at x = 0.13337 m.
    assert figures(result["anchorage_room"]) == near((120, 133.37))
    # 16.896 + 129.15 / 2 × 0.405
    assert result["anchorage_steel"].demand == near(43.05)
    assert failures(report("beam", anchorage={"l_b": 140})) == {"anchorage_room"}


def test_a_typed_force_on_a_span_still_needs_room():
    assert failures(report("beam", anchorage={"l_b": 140, "F_Ed": 5})) == {"anchorage_room"}


def test_the_uncracked_zone_takes_the_class_of_the_concrete_and_never_the_pull_off_tests():
    # 7e6 / (1000 × 200² / 6) against 0.7 × 0.3 × 25^⅔ / 1.5
    for site in ({}, {"f_hk": 2.8}):
        assert figures(report("grooves", site)["uncracked_zone"]) == near((1.05, 1.197))
    assert failures(report("grooves", anchorage={"M_Ed": 9})) == {"uncracked_zone"}


def test_a_groove_anchors_on_concrete_too_weak_for_the_surface():
    result = report("grooves")
    # G = 2 √3.6 × 0.88667 = 3.3647; L_p = 45; F_b0 = √(2 × 3.3647 × 45 × 165 000 × 37.5) = 43.29 kN;
    # l_b0 = 2.5 √(6 187 500 / (3.3647 × 45)) = 505.4; 0.5936 × 1.4064 × 43.29
    assert result["anchorage"].capacity == near(36.14)
    assert result.verdict == "pass"
    assert "substrate" in failures(design.check(beam(), design.Measurements(f_hk=1.33)))


@pytest.mark.parametrize(
    ("built", "failing"),
    [
        ({"groove_width": 3}, "groove_width_min"),  # 2.5 + 1
        ({"groove_width": 6}, "groove_width_max"),  # 2.5 + 3
        ({"groove_depth": 16}, "groove_depth"),  # 15 + 2
        ({"groove_depth": 26}, "groove_cover"),
        ({"spacing": 30}, "groove_spacing"),  # 32
        ({"spacing": 470}, "groove_edge"),  # (1000 − 940 − 5) / 2 against 2 × 18
    ],
)
def test_a_groove_cut_out_of_its_limits_fails(built, failing):
    assert failures(report("grooves", built)) == {failing}


def test_bars_have_a_greatest_size_and_wider_grooves():
    assert "bar_size" in failures(report("round-bars", reinforcement={"product": "carbodur-bc12"}))
    square = report("grooves", reinforcement={"b_f": 6, "t_f": 6, "groove_width": 7})
    assert figures(square["groove_width_min"]) == (8, 7)


def test_a_mechanical_anchor_replaces_the_bond_and_holds_for_its_own_plate_only():
    assert figures(report("steel-plates")["anchorage"]) == (70, 90)
    assert report("steel-plates", {"b_f": 110})["anchorage"].verdict == "incomplete"
    assert refusal("steel-plates", anchorage=None) == "anchorage"


def test_the_shortest_remedy_for_weak_concrete_is_a_longer_anchorage():
    # 20 / 22.80 = r (2 − r) at r = 0.6496, so 187 mm
    assert design.remedies(beam(), WEAK).remedies[0].changes == {"anchorage.l_b": 190}


def test_only_grooves_mend_a_substrate_below_the_minimum():
    found = design.remedies(beam(), design.Measurements(f_hk=1.3))
    assert [remedy.kind for remedy in found.remedies] == ["grooves"]
    assert found.longer_anchorage_helps is False
