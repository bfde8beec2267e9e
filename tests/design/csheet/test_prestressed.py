"""A 300 × 600 beam with 660 kN at 180 mm: A = 180 000, W = 18e6, E_cm = 35 220.

When bonded, under 130 kN·m, the faces are at −3.667 ∓ 0.622: −4.289 and −3.044 MPa.
With the tendons (3322 mm²) and the sheet (284.5 mm²), the centroid is at 303.72 and I = 5.5307e9,
so 70 kN·m more adds −3.844 and 3.750 MPa.
"""

import pytest

from tests.design.csheet.cases import check, figures, prestressed, warns

BARS = [{"A_s": 226, "d": 560, "f_yk": 500}]


def by_bpel(flexure=None, steel=None, **prestress):
    return check(prestressed(method="csheet-bael", prestress=prestress, flexure=flexure or {}, steel=steel))


def test_the_tendons_yield_at_the_ultimate_state():
    # 600 × 1640 / 1.15 = 855 652 N; x = 132.12; × (480 − 0.416 × 132.12)
    values = check(prestressed()).values
    assert values["M_Rd0"] == pytest.approx(363.69, rel=1e-4)
    assert values["eps_0"] == pytest.approx(-3.0444 / 35.22, rel=1e-3)


def test_service_by_eurocode():
    # Tendon: 1100 + 5.5366 × 70e6 × 176.28 / 5.5307e9
    report = check(prestressed())
    assert figures(report, "decompression") == pytest.approx((-3.0444, 0), rel=1e-3)
    assert figures(report, "service_concrete_permanent") == pytest.approx((4.2889, 18), rel=1e-3)
    assert figures(report, "service_concrete") == pytest.approx((8.133, 24), rel=1e-3)
    assert figures(report, "service_tendon") == pytest.approx((1112.35, 1488), rel=1e-4)
    assert report.verdict == "pass"


def test_the_cover_zone_must_stay_compressed_under_lasting_loads():
    assert check(prestressed(flexure={"M_Eqp": 200}))["decompression"].verdict == "fail"
    # At 540 mm: −8.133 + 8.8385 × 0.9 = −0.178
    narrow = check(prestressed(flexure={"M_Eqp": 200}, prestress={"cover_zone": 60}))
    assert narrow["decompression"].demand == pytest.approx(-0.178, abs=2e-3)


@pytest.mark.parametrize("missing", ["M_Ek", "M_Eqp"])
def test_a_prestressed_member_cannot_pass_without_its_service_moments(missing):
    assert check(prestressed(flexure={missing: None})).verdict == "incomplete"


def test_the_anchorage_must_be_behind_the_last_crack():
    # (3.5088 + 3.6667) × 18 + 118.8
    result = check(prestressed(anchorage={"M_Ed": 260}))["anchorage_uncracked"]
    assert (result.capacity, result.verdict) == (pytest.approx(247.96, rel=1e-4), "fail")


def test_class_2_limits_the_tension():
    report = by_bpel(M_Ef=130)
    assert figures(report, "tension_when_bonded") == pytest.approx((-3.0444, 0), rel=1e-3)
    assert figures(report, "tension_cover") == pytest.approx((0.7055, 3), rel=2e-3)
    assert report["tension_face"].capacity == pytest.approx(4.5)
    assert report["service_concrete_permanent"].capacity == 20
    assert report.verdict == "pass"


def test_the_rare_moment_stands_in_for_a_missing_frequent_one():
    assert by_bpel()["tension_cover_frequent"].verdict == "fail"


def test_the_sheet_makes_up_the_least_steel():
    # Tension over 600 × 0.7055 / 8.8385 = 47.89 mm: B_t = 14 368.
    # 14.37 + 7184 × 3 / 500 = 57.47; × 500 / 1720.8
    report = by_bpel(M_Ef=130)
    assert (report.values["A_s_min"], report["minimum_area"].demand) == pytest.approx(
        (57.47, 16.70), rel=2e-3
    )


def test_class_3_limits_the_bars_and_the_rise_in_the_tendons():
    report = by_bpel({"M_Ek": 330}, BARS, bpel_class="III", original_class="II", M_Ef=200)
    names = ("service_steel", "service_steel_frequent", "tendon_rise", "tendon_rise_frequent")
    assert [report[name].capacity for name in names] == pytest.approx([250, 175, 150, 100])
    assert [report[name].verdict for name in names[1:]] == ["pass", "fail", "pass"]


def test_waterproofing_allows_some_tension_in_class_3_only():
    limits = [by_bpel(bpel_class=name, waterproofed=True)["decompression"].capacity for name in ("II", "III")]
    assert limits == pytest.approx([0, 2.1])


def test_a_member_goes_down_one_class_at_most():
    for original in ("I", "III"):
        assert by_bpel(bpel_class="III", original_class=original)["field_of_use"].verdict == "fail"
    assert warns(by_bpel(bpel_class="III"), "original_class")
