import pytest

import design
from tests.design.csheet.cases import banded, check, figures, slab

ANGLE = {"kind": "metal", "b_s": 200, "t": 12, "e_1": 40, "F_Rd": 30}


def anchored(count=2, **tables):
    return slab(**({"anchorage": {"l_b": 250, "F_Ed": 60}, "anchors": {"count": count}} | tables))


def test_c_anchors_take_the_whole_force_whatever_the_bond():
    # 2 × 65 / 1.4
    report = check(anchored())
    assert figures(report, "anchorage") == pytest.approx((60, 92.857), rel=1e-4)
    assert not report["anchorage"].depends_on_bond
    assert report.verdict == "pass"


def test_a_band_has_room_for_one_full_anchor_in_100_mm():
    assert check(anchored(5))["anchorage"].capacity == pytest.approx(3 * 46.429, rel=1e-4)


@pytest.mark.parametrize(
    ("case", "measured", "failing"),
    [
        ({"count": 1}, {}, "anchor_count"),
        ({"concrete": {"f_ck": 16}}, {}, "anchor_concrete"),
        ({}, {"l_b": 240}, "anchor_length"),
        ({}, {"adhesive": "resicem-hp"}, "field_of_use"),
    ],
)
def test_c_anchors_keep_to_their_conditions(case, measured, failing):
    assert check(anchored(**case), **measured)[failing].verdict == "fail"


def test_an_angle_limits_the_band_to_800_and_is_checked_in_bending():
    # 800 × 25.05 = 20.04 kN; × 40 / (200 × 12² / 6) = 167.0; + 20 040 / 2400 = 175.35; 235 / 1.15 = 204.35
    report = check(banded(shear={"scheme": "u"}, anchors=ANGLE))
    assert report.values["sigma_fw"] == pytest.approx(800)
    assert figures(report, "anchor_angle") == pytest.approx((175.35, 204.35), rel=1e-4)
    assert report.verdict == "pass"


@pytest.mark.parametrize(
    ("change", "failing"),
    [({"F_Rd": 20}, "anchorage"), ({"t": 10}, "anchor_angle"), ({"b_s": 140}, "anchor_width")],
)
def test_a_weak_angle_fails(change, failing):
    assert check(banded(shear={"scheme": "u"}, anchors=ANGLE | change))[failing].verdict == "fail"


def test_an_angle_limits_the_strain_in_bending_too():
    assert check(slab(anchors=ANGLE)).values["eps_fd_lim"] == pytest.approx(800 / 240)


def test_both_anchors_are_offered_when_a_longer_anchorage_cannot_help():
    found = design.remedies(slab(flexure={"M_Ed": 44}, anchorage={"F_Ed": 38}))
    remedies = {remedy.kind: remedy for remedy in found.remedies}
    assert found.longer_anchorage_helps is False
    assert remedies["anchors"].changes == {
        "anchors.kind": "c-anchor",
        "anchors.count": 2,
        "anchorage.l_b": 250,
    }
    # 38 000 × 40 / (300 t² / 6) + 38 000 / (300 t): 221.7 at 12 mm, 143.6 at 15 mm
    assert remedies["metal_anchors"].case.anchors.t == 15
    assert {design.check(remedy.case).verdict for remedy in found.remedies} == {"pass"}


def test_open_shear_bands_are_mended_by_anchoring_or_closing_them():
    case = banded(section={"b_flange": 900, "h_flange": 150}, shear={"scheme": "sides"})
    remedies = {remedy.kind: remedy.case for remedy in design.remedies(case).remedies}
    assert (remedies["anchors"].shear.scheme, remedies["anchors"].anchors.count) == ("u", 1)
    assert remedies["wrap"].shear.scheme == "wrapped"
