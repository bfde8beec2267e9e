"""Bands of 150 mm every 300 mm: 2 × 0.167 × 150 / 300 = 0.167 mm²/mm. The stirrups carry 88.043 kN."""

import pytest

from tests.design.csheet.cases import banded, check, figures, warns

T_BEAM = {"b_flange": 900, "h_flange": 150}


def test_eurocode_adds_the_bands_to_the_stirrups():
    # 0.167 × 475 × 960 = 76 152; (135 − 88.043) / (475 × 0.96) = 0.10297
    report = check(banded())
    assert figures(report, "shear") == pytest.approx((135, 164.195), rel=1e-5)
    assert report.values["a_w_min"] == pytest.approx(0.10297, rel=1e-4)
    assert report["struts"].capacity == pytest.approx(546.75)
    assert report.verdict == "pass"


def test_the_concrete_alone_is_an_alternative_and_never_an_addition():
    assert [check(banded(shear={"V_Rd_c": V})).values["V_Rd"] for V in (100, 170)] == pytest.approx(
        [164.195, 170], rel=1e-5
    )


def test_bael_adds_steel_concrete_and_fibres():
    # 88.043 + 85.05 + 0.167 × 450 × 0.96; τ_u = 135 000 / 135 000
    report = check(banded(method="csheet-bael", shear={"k": 1}))
    assert report.values["V_Rd"] == pytest.approx(245.237, rel=1e-5)
    assert figures(report, "struts") == pytest.approx((1, 10 / 3))
    assert check(banded(method="csheet-bael")).values["V_Rd_c"] == 0


def test_a_continuous_sheet_at_45_degrees_is_not_counted_twice():
    # 0.334 × sin 45° × 450 × 0.96 × 2 sin 45° = 144.288, as when upright
    case = banded(method="csheet-bael", reinforcement={"spacing": None}, shear={"alpha": 45})
    assert check(case).values["V_Rd_f"] == pytest.approx(144.288)


@pytest.mark.parametrize("method", ["csheet-ec2", "csheet-bael"])
@pytest.mark.parametrize(
    ("scheme", "anchors", "z_f"),
    [("u", None, 250), ("sides", None, 150), ("u", {"count": 1}, 350), ("sides", {"count": 1}, 250)],
)
def test_open_bands_work_on_the_downstand_less_their_free_ends(method, scheme, anchors, z_f):
    case = banded(method=method, section=T_BEAM, shear={"scheme": scheme, "h_f": 500}, anchors=anchors)
    assert check(case).values["z_f"] == z_f


def test_bands_too_short_to_anchor_leave_the_plain_beam():
    values = check(banded(shear={"scheme": "sides", "h_f": 200})).values
    assert values["V_Rd"] == values["V_Rd0"] == pytest.approx(88.043, rel=1e-5)


@pytest.mark.parametrize(("V_Ek", "verdict"), [(None, "incomplete"), (85, "pass"), (100, "fail")])
def test_below_063_the_plain_beam_must_carry_the_rare_combination(V_Ek, verdict):
    # 0.63 × 160 = 100.8, above 88.04
    assert check(banded(shear={"V_Ed": 160, "V_Ek": V_Ek}))["unstrengthened"].verdict == verdict


def test_a_secondary_member_needs_only_half():
    assert figures(
        check(banded(shear={"V_Ed": 160, "role": "secondary"})), "unstrengthened"
    ) == pytest.approx((80, 88.043), rel=1e-5)


@pytest.mark.parametrize(
    "tables", [{"section": {"bending": "hogging"}, "shear": {"scheme": "u"}}, {"section": {"b": 1500}}]
)
def test_open_bands_over_a_support_and_slabs_are_outside_the_approval(tables):
    assert check(banded(**tables))["field_of_use"].verdict == "fail"


def test_the_check_warns_where_tests_show_that_it_overestimates():
    # ρ_f·E_f = 0.167 / 300 × 240 = 0.134 GPa for each layer
    assert not check(banded()).warnings
    assert warns(check(banded(reinforcement={"layers": 2})), "0.27 GPa")
    assert warns(check(banded(shear={"scheme": "u"})), "free end")


def test_a_rerun_ignores_the_bond_and_says_so():
    result = check(banded(), f_hm=4, f_hk=3)["shear"]
    assert (result.capacity, result.depends_on_bond) == (pytest.approx(164.195, rel=1e-5), False)
    assert "bond strength" in result.note.en


def test_a_rerun_takes_the_spacing_and_the_corners_as_built():
    report = check(banded(), spacing=450, corner_radius=20)
    assert report.values["V_Rd_f"] == pytest.approx(50.768)  # 76.152 × 300 / 450
    assert (report["band_spacing"].verdict, report["corner_radius"].verdict) == ("fail", "fail")


def test_a_missing_band_needs_its_gap_measured():
    case = banded(reinforcement={"count": 8})
    assert check(case, count=7).verdict == "incomplete"
    assert check(case, count=7, spacing=340).verdict == "pass"
