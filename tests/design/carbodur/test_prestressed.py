"""A beam of 300 × 600 in C45, with 660 kN at 180 mm below its centroid: P/A = 3.667 MPa, W = 18e6 mm³."""

from tests.design.carbodur.members import failing, near, refused, report_of

EUROCODE, CLASS_2, CLASS_3 = "carbodur-tr55-prestressed", "carbodur-afgc-class-2", "carbodur-afgc-class-3"


def test_the_plain_resistance_counts_the_tendons():
    # 600 × 1426 + 402 × 434.8 = 855.7 + 174.8 kN; x = 141.4 at f_cd = 30, and 166.4 at f_bu = 25.5
    assert report_of(EUROCODE, prestress={"law": "plateau"}).values["M_Rd0"] == near(448.0)  # 360.4 + 87.6
    assert report_of(CLASS_2).values["M_Rd0"] == near(437.3)  # 855.7 × 0.4108 + 174.8 × 0.4908


def test_hardening_adds_no_more_than_the_tendons_strength():
    for law in ("hardening", "strand"):
        assert 449 < report_of(EUROCODE, prestress={"law": law}).values["M_Rd0"] < 448 * 1860 / 1640


def test_the_strip_is_anchored_beyond_the_last_crack():
    values = report_of(EUROCODE).values
    assert values["M_cr"] == near(253.1)  # (3.795 + 3.667) × 18 + 118.8
    assert values["l_b_available"] == near(2180)  # 29.7 x (10 − x) / 2 = 253.1


def test_class_2_stresses_of_the_uncracked_section():
    report = report_of(CLASS_2)
    # When bonded: 3.667 ± (130 − 118.8) / 18. After: I = 5.4806e9, centroid at 301.5, under 105 kN·m.
    assert report["tension_when_bonded"].demand == near(-3.044)
    assert report["service_concrete"].demand == near(10.065)  # 4.289 + 5.776
    assert report["tension_face"].demand == near(2.675)  # 5.719 − 3.044
    assert (report["tension_cover"].capacity, report["tension_face"].capacity) == near((3.3, 4.95))
    assert "tension_face" in failing(report_of(CLASS_2, flexure={"M_Ek": 285}))  # 8.44 − 3.04 = 5.40


def test_class_3_stresses_of_the_cracked_section():
    report = report_of(CLASS_3)
    # With 16.08 MPa over x = 308.6: 744.3 kN = 600 × 1165.2 + 402 × 72.2 + 192 × 84.8,
    # and 699.1 × 0.3771 + 29.0 × 0.4571 + 16.3 × 0.4971 = 285 kN·m.
    assert report["service_concrete"].demand == near(16.08)
    assert (report["tendon_rise"].demand, report["tendon_rise"].capacity) == near((65.2, 186))
    assert report["service_steel"].capacity == near(252.8)  # 110 × √(1.6 × 3.3)


def test_the_cover_zone_stays_compressed_under_lasting_loads():
    assert "decompression" in failing(report_of(CLASS_3, flexure={"M_Eqp": 200}))  # 3.81 − 3.04 in tension


def test_a_prestressed_member_cannot_pass_without_its_service_moments():
    for key in ("M_Ek", "M_Eqp"):
        assert report_of(CLASS_2, flexure={key: None}).verdict == "incomplete"


def test_prestress_needs_tendons():
    assert refused(CLASS_2, tendons=None) == "tendons"
