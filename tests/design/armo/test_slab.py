import pytest

import design
from tests.design.armo.cases import garage
from tests.design.csheet.cases import check, figures, warns

FIRE = {"minutes": 120, "mesh_cover": 20, "steel_cover": 35}


def sound(**tables):
    return garage(**({"flexure": {"M_Ek": 54}} | tables))


def test_a_missing_adhesion_is_a_warning_and_nothing_more():
    report = check(sound(), f_hm=2.2, f_hk=1.6)
    assert report.verdict == "pass"
    assert warns(report, "28 days")
    assert not warns(check(sound(), adhesion=1.2), "28 days")


@pytest.mark.parametrize(
    ("mortar", "adhesion", "verdict"),
    [
        ("armo-crete-d", 1.0, "fail"),
        ("armo-crete-d", 1.01, "pass"),
        ("armo-crete-w", 1.49, "fail"),
        ("armo-crete-w", 1.5, "pass"),
        (None, 1.2, "fail"),
    ],
)
def test_the_adhesion_is_a_condition_set_by_the_mortar(mortar, adhesion, verdict):
    assert check(sound(reinforcement={"adhesive": mortar}), adhesion=adhesion).verdict == verdict


def test_no_formula_takes_the_bond():
    report = check(sound(), f_hm=1.2, f_hk=0.8)
    assert report.values == check(sound()).values
    assert not any(result.depends_on_bond for result in report.checks)
    assert warns(report, "below 1.5 MPa")


def test_an_anchorage_that_holds_still_needs_300_mm():
    # 93.6 × 200 / 393.3 = 47.597
    report = check(sound(), l_b=200)
    assert figures(report, "anchorage") == pytest.approx((30.85, 47.597), rel=1e-4)
    assert report["anchorage_length"].verdict == "fail"
    assert design.remedies(sound(), design.Measurements(l_b=200)).remedies[0].case.anchorage.l_b == 300


def test_on_a_span_the_anchorage_starts_where_the_plain_slab_is_enough():
    # 18 kN/m × x (6 − x) / 2 = 61.97 at x = 1.5459 m
    case = garage(flexure=None, span={"length": 6000, "g": 10, "q": 3}, anchorage={"M_Ed": None})
    assert check(case).values["l_b_available"] == pytest.approx(1545.9, rel=2e-4)


@pytest.mark.parametrize("table", ["flexure", "anchorage"])
def test_bending_and_anchorage_are_both_needed(table):
    assert check(sound(**{table: None})).verdict == "incomplete"


@pytest.mark.parametrize(
    ("flexure", "failing"),
    [({"M_Ea": 72}, "unstrengthened"), ({"M_0": 80}, "flexure"), ({"M_Ek": 5000}, "service_steel")],
)
def test_moments_beyond_the_section_fail(flexure, failing):
    assert check(sound(flexure=flexure))[failing].verdict == "fail"


def test_thinner_mortar_moves_the_mesh_and_thicker_does_not():
    # 20 mm out in 40 mm of mortar is 10 mm out in 20
    case = sound(reinforcement={"d_f": 300, "mortar_thickness": 40})
    nearer = check(sound(reinforcement={"d_f": 290})).values["M_Rd"]
    assert check(case, mortar_thickness=20).values["M_Rd"] == pytest.approx(nearer)
    assert check(case, mortar_thickness=60).values["M_Rd"] == check(case).values["M_Rd"] > nearer


@pytest.mark.parametrize(
    ("thickness", "failing"), [(10, "mortar_thickness_min"), (90, "mortar_thickness_max")]
)
def test_the_mortar_keeps_to_its_data_sheet(thickness, failing):
    assert check(sound(), mortar_thickness=thickness)[failing].verdict == "fail"


@pytest.mark.parametrize(
    ("designed", "built", "minutes"),
    [(30, None, 120), (30, 28, 0), (None, 25, 120), (None, 24, 0), (20, None, 0)],
)
def test_missing_mortar_comes_off_the_cover_for_fire(designed, built, minutes):
    # The mesh is 5 mm out, so 20 mm of cover needs 25 mm of mortar.
    case = sound(reinforcement={"mortar_thickness": designed}, fire=FIRE)
    assert check(case, mortar_thickness=built)["fire"].capacity == minutes


def test_the_mesh_never_passes_a_tunnel_fire():
    assert check(sound(fire=FIRE | {"curve": "tunnel"}))["fire"].verdict == "fail"


@pytest.mark.parametrize(
    "change",
    [
        {"loading": "fatigue"},
        {"adhesive": "armo-mur"},
        {"adhesive": "resin-55-hp"},
        {"product": "csheet-240-300"},
    ],
)
def test_a_case_outside_the_method_fails(change):
    assert check(sound(reinforcement=change))["field_of_use"].verdict == "fail"


def test_a_tension_that_only_a_larger_moment_could_balance_fails():
    # 250 kN at mid-depth is 120 mm from the steel: 30 kN·m, with no bar on the other side to take it.
    assert check(sound(flexure={"M_Ed": 0, "N_Ed": -250}))["flexure"].verdict == "fail"
