import pytest

import design
from tests.design.csheet.cases import banded, beam, check, column, figures, slab


@pytest.mark.parametrize(
    "tables",
    [
        {"reinforcement": {"loading": "fatigue"}},
        {"reinforcement": {"loading": "permanent"}},
        {"reinforcement": {"product": "carbodur-s512", "b_f": None}},
        {"reinforcement": {"material": "glass"}},
        {"reinforcement": {"adhesive": "resin-220"}},
        {"concrete": {"f_ck": 10}},
        {"concrete": {"f_ck": 70}, "method": "csheet-bael"},
        {"temperature": {"lowest": -25}},
    ],
)
def test_a_case_outside_the_approval_fails(tables):
    assert check(slab(**tables))["field_of_use"].verdict == "fail"


def test_the_lasting_temperature_stops_at_37():
    report = check(slab(temperature={"lasting": 38, "peak": 48}))
    assert (report["service_temperature"].verdict, report["peak_temperature"].verdict) == ("fail", "pass")


def test_spacing_and_edge_distance():
    # min(5 × 200, 0.2 × 4000); 300 / 2 + 30
    report = check(slab(detailing={"span": 4000, "cover": 30, "edge_distance": 170}))
    assert (figures(report, "spacing_max"), figures(report, "edge_distance")) == ((1000, 800), (180, 170))


def test_bands_must_fit_the_face_that_their_area_is_counted_on():
    assert figures(check(beam(reinforcement={"count": 2})), "layout") == (500, 300)
    assert figures(check(slab(reinforcement={"count": 2, "spacing": 500}), spacing=900), "layout") == (
        1800,
        1000,
    )


@pytest.mark.parametrize(
    ("build", "tables", "path"),
    [
        (slab, {"shear": {"V_Ed": 10, "scheme": "u"}}, "shear"),
        (slab, {"confinement": {"N_Ed": 10}}, "confinement"),
        (slab, {"prestress": {"cover_zone": 50}}, "prestress"),
        (slab, {"cracking": {"severity": "minor"}}, "cracking"),
        (slab, {"anchorage": {"at": 300}}, "anchorage.at"),
        (slab, {"anchors": {"kind": "metal", "count": 2}}, "anchors.count"),
        (slab, {"anchors": {"kind": "metal", "b_s": 300}}, "anchors.t"),
        (banded, {"anchors": {"count": 1}}, "anchors"),
        (banded, {"shear": {"h_f": 600}}, "shear.h_f"),
        (banded, {"shear": {"k": 1}}, "shear.k"),
        (banded, {"steel": None}, "steel"),
        (column, {"deviation": {"theta": 10, "R_d": 5, "M_Ed": 5}}, "deviation.M_Ed"),
    ],
)
def test_tables_that_do_not_go_together_are_refused_by_name(build, tables, path):
    with pytest.raises(design.InputError) as refusal:
        build(**tables)
    assert [problem.path for problem in refusal.value.problems] == [path]
