import pytest

import design
from tests.design.sia166.cases import case, failures, figures, near, refusal, report, skipped


def test_the_adhesive_governs_an_anchorage_on_steel():
    result = report("steel-tie")
    # G = 243 × 1.31951 × 0.0061411 / 1.5 = 1.3127; τ = 0.9 × 24 / 1.5 = 14.4.
    # 100 √(2 × 1.3127 × 198 000) = 72.10 kN; 2.5 × 509.8 / 14.4 = 88.5 mm
    assert (result["anchorage"].capacity, result.values["l_b0d"]) == near((72.10, 88.51))
    assert not result["anchorage"].depends_on_bond
    # 0.565 × 1.435 × 72.10
    assert report("steel-tie", {"l_b": 50})["anchorage"].capacity == near(58.45)


def test_strips_must_give_a_tie_back_all_that_it_lost():
    assert report("steel-tie")["anchorage"].demand == 60  # (420 − 300) / 2
    assert failures(report("steel-tie", {"count": 1})) == {"anchorage"}


def test_a_tie_that_has_lost_half_its_force_must_be_replaced():
    result = report("steel-tie", tie={"N_Rd_damaged": 180}, reinforcement={"count": 4})
    assert failures(result) == {"tie_damaged"}


def test_a_steel_beam_adds_its_stresses_before_and_after_bonding():
    result = report("on-steel")
    # 120 × 165/210 = 94.29 mm²; e = 94.29 × 150 / 5474.3 = 2.5835;
    # I = 83.6e6 + 5380 × 2.5835 × 150 = 85.685e6
    # 30e6 × 150 / 83.6e6 = 53.83; + 90e6 × 147.42 / I, and + 90e6 × 152.58 / I
    assert (result.values["sigma_t"], result["flexure"].demand) == near((208.67, 214.10))
    assert result["rupture"].demand == near(121.66)  # 154.84 × 165/210
    assert result["anchorage"].demand == near(1.622)  # 121.66 / 9 × 120
    assert result["anchorage_zone"].demand == near(0.08544)  # 10e6 × 150 / (210 000 × 83.6e6)
    assert result["accidental"].capacity == near(124.84)  # 224 × 83.6e6 / 150
    assert result["adhesive_stress"].capacity == near(8)  # 0.8 × 15 / 1.5
    assert result["fatigue"].capacity == near(32.24)  # 0.5 × 72.10 √0.8
    assert {"stability", "fatigue_steel"} <= skipped(result)


def test_the_values_of_one_adhesive_do_not_pass_to_another():
    result = report("steel-tie", {"adhesive": "sikadur-330"}, reinforcement={"adhesive": "sikadur-30"})
    assert result.verdict == "incomplete"


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("on-steel", {"reinforcement": {"exposure": "severe"}}),
        ("on-steel", {"reinforcement": {"kind": "nsm"}}),
        ("timber", {"timber": {"moisture_class": 3}}),
        ("timber", {"reinforcement": {"loading": "fatigue"}}),
        ("masonry", {"reinforcement": {"exposure": "exposed"}}),
    ],
)
def test_each_substrate_has_its_field_of_use(name, change):
    assert failures(report(name, **change)) == {"field_of_use"}


@pytest.mark.parametrize(
    ("name", "change", "failing"),
    [
        ("timber", {"anchorage": {"F_Ed": 19}}, "anchorage"),
        ("timber", {"anchorage": {"l_b": 290}}, "anchorage_length"),
        ("timber", {"anchorage": {"eps_zone": 0.1}}, "anchorage_zone"),
        ("timber", {"resistances": [{"effect": "shear", "E_d": 31, "R_d": 30}]}, "shear"),
        ("masonry", {"anchorage": {"sigma_d": 4.1}}, "bearing"),
        ("masonry", {"reinforcement": {"corner_radius": 20}}, "corner_radius"),
        ("masonry", {"anchorage": {"F_Ed": 150, "F_Rd": 200}}, "rupture"),  # 50.1 mm² × 2954 MPa = 148 kN
    ],
)
def test_timber_and_masonry_are_judged_on_what_was_tested(name, change, failing):
    assert failures(report(name, **change)) == {failing}


@pytest.mark.parametrize(
    ("site", "verdict"),
    [({"f_hk": 0.9}, "pass"), ({"f_hk": 0.7}, "incomplete"), ({"b_f": 280}, "incomplete")],
)
def test_tests_stand_only_for_a_site_as_good_as_assumed(site, verdict):
    assert report("masonry", site).verdict == verdict


def test_a_missing_band_loads_the_others_and_reopens_the_member():
    result = report("masonry", {"count": 2})
    assert figures(result["anchorage"]) == (18, 12)  # 9 × 4/2
    assert result["shear"].verdict == "incomplete"


def test_no_remedy_carries_a_tested_resistance_over_to_another_product():
    found = design.remedies(
        case("timber", reinforcement={"product": "carbodur-s1012"}, anchorage={"F_Ed": 25})
    )
    assert found.remedies == ()


def test_timber_with_no_resistance_of_the_member_is_incomplete():
    assert report("timber", resistances=None).verdict == "incomplete"


@pytest.mark.parametrize(
    ("name", "change", "path"),
    [
        ("on-steel", {"profile": {"I_y": 8360}}, "profile.I_y"),
        ("on-steel", {"profile": {"I_y": 836e6}}, "profile.I_y"),
        ("on-steel", {"profile": None}, "profile"),
        ("on-steel", {"joint": {"f_ask": None}}, "joint.f_ask"),
        ("on-steel", {"concrete": {"f_ck": 30}}, "concrete"),
        ("steel-tie", {"tie": None}, "anchorage.F_Ed"),
        ("timber", {"anchorage": {"source": None}}, "anchorage.source"),
        ("timber", {"resistances": [{"effect": "shear", "E_d": 1, "R_d": 2}] * 2}, "resistances.1.effect"),
    ],
)
def test_bad_input_is_refused_by_name(name, change, path):
    assert refusal(name, **change) == path


def test_a_typed_force_on_steel_follows_what_was_built():
    typed = {"tie": None, "anchorage": {"F_Ed": 40}}
    assert report("steel-tie", {"count": 1}, **typed)["anchorage"].demand == 80
