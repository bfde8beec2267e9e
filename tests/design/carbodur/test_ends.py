"""Anchorage by bond, by anchors and in grooves, as designed and as built."""

import pytest

import design
from tests.design.carbodur.members import example, failing, near, report_of

ANCHORED, GROOVES = "carbodur-tr55-anchors", "carbodur-tr55-grooves"
ONE_STRIP = {"anchors": None, "reinforcement": {"count": 1}, "anchorage": {"F_Ed": 30}, "flexure": None}


def test_one_strip_by_bond():
    values = report_of(ANCHORED, **ONE_STRIP).values
    # k_b = 1.06 × √(1.667 / 1.25); 61.2 × √288 000; 0.7 × √102 041
    assert [values[key] for key in ("k_b", "T_k_max", "T_k", "l_t_max")] == near([1.224, 32.84, 32.84, 223.6])


def test_a_rerun_takes_the_characteristic_strength_and_the_built_length():
    report = report_of(ANCHORED, {"f_hm": 3, "f_hk": 1.4, "l_b": 150}, **ONE_STRIP)
    # T_k,max = 61.2 × √240 000 = 29.98; r = 150 / 244.9 = 0.6124
    assert report["anchorage"].capacity == near(25.48)  # 29.98 × 0.6124 × 1.3876
    assert failing(report) == {"substrate", "anchorage", "anchorage_length"}


def test_strips_share_the_width_of_concrete():
    assert report_of(ANCHORED, anchors=None).values["k_b"] == near(1.0948)  # 1.06 × √(1.333 / 1.25)


def test_anchors_take_the_whole_force_whatever_the_bond():
    check = report_of(ANCHORED)["anchorage"]
    assert check.capacity == near(43.6)  # 2 × 21.8
    assert not check.depends_on_bond


@pytest.mark.parametrize(
    ("tables", "capacity"),
    [
        ({"anchors": {"count": 1}}, 21.8),
        ({"reinforcement": {"product": "carbodur-s614"}}, 26.16),  # 60 / 50 × 21.8
        ({"anchors": {"count": 6}}, 109),  # 500 mm hold 2.5 rows of two
    ],
)
def test_anchors_count_for_the_area_that_their_fans_can_cover(tables, capacity):
    assert report_of(ANCHORED, **tables)["anchorage"].capacity == near(capacity)


def test_anchors_need_c25_and_a_strip():
    assert "anchor_concrete" in failing(report_of(ANCHORED, concrete={"f_ck": 20}))
    assert "field_of_use" in failing(report_of(GROOVES, anchors={"count": 1}))


def test_anchors_are_a_remedy_where_length_is_not():
    found = design.remedies(example(ANCHORED, anchors=None))
    assert found.longer_anchorage_helps is False
    remedy = next(remedy for remedy in found.remedies if remedy.kind == "anchors")
    assert remedy.changes == {"anchors.count": 2}
    assert design.check(remedy.case).verdict == "pass"


def test_the_anchorage_point_lies_where_the_plain_member_suffices():
    assert failing(report_of(GROOVES, anchorage={"M_Ed": 48})) == {"anchorage_point"}


def test_a_groove_anchors_by_its_built_size():
    assert report_of(GROOVES).values["T_nsm_max"] == near(20.36)  # 10 × 24 × √(142.86 × 30 × 1.68)
    built = report_of(GROOVES, {"groove_width": 7, "groove_depth": 12})
    assert built.values["T_nsm_max"] == near(16.12)  # 190 × 84.85
    assert failing(built) == {"groove_depth_min"}


def test_shear_along_a_groove_follows_the_shear_force():
    values = report_of(GROOVES).values
    # The bars take 8.07 kN each under 42 kN·m, nearly in proportion: 50 kN gives 9.6 N/mm, over 24 mm.
    assert values["tau_conc"] == near(0.40, 0.04)
    assert values["tau_ad"] == near(values["tau_conc"] * 24 / 26)
    assert failing(report_of(GROOVES, flexure={"V_Ed": 120})) == {"groove_shear_concrete"}
    assert report_of(GROOVES, flexure={"V_Ed": None}).verdict == "incomplete"


def test_the_adhesive_really_used_sets_f_at():
    assert report_of(GROOVES, {"adhesive": "sikadur-53"}).values["tau_ad_lim"] == near(
        4.333
    )  # 0.2 × 26 / 1.2


def test_grooves_by_the_afgc_take_the_design_values_of_tr55():
    assert report_of(GROOVES, method="carbodur-afgc").values["T_nsm_max"] == near(20.36)
