"""The field of use and the detailing."""

import pytest

from tests.design.carbodur.members import failing, refused, report_of

BEAM, GROOVES = "carbodur-tr55-beam", "carbodur-tr55-grooves"


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        (BEAM, {"reinforcement": {"loading": "fatigue"}}),
        (BEAM, {"reinforcement": {"loading": "permanent"}}),
        (BEAM, {"reinforcement": {"product": "csheet-240-300", "b_f": 100}}),
        (BEAM, {"reinforcement": {"adhesive": "sikadur-330"}}),
        (BEAM, {"concrete": {"f_ck": 10}}),
        (BEAM, {"temperature": {"lowest": -25}}),
        (BEAM, {"span": {"g": 24, "q": 0}}),  # 147 kN·m of permanent load, on about 138
        ("carbodur-afgc-beam", {"concrete": {"f_ck": 70}}),
        (GROOVES, {"reinforcement": {"adhesive": "sikadur-53"}, "section": {"bending": "sagging"}}),
    ],
)
def test_a_case_outside_the_approval_fails(name, tables):
    assert "field_of_use" in failing(report_of(name, **tables))


@pytest.mark.parametrize("table", ["seismic", "shear", "confinement"])
def test_other_uses_are_refused(table):
    assert refused(BEAM, **{table: {"V_Ed": 1}}) == table


@pytest.mark.parametrize(
    ("name", "tables", "check"),
    [
        (BEAM, {"temperature": {"lasting": 36}}, "service_temperature"),
        (BEAM, {"temperature": {"peak": 46}}, "peak_temperature"),
        (BEAM, {"reinforcement": {"spacing": 54}}, "spacing_min"),  # 50 + 5
        (BEAM, {"reinforcement": {"spacing": 200}}, "layout"),  # 200 + 2 × (25 + 30)
        (BEAM, {"detailing": {"edge_distance": 54}}, "edge_distance"),
        (GROOVES, {"reinforcement": {"groove_width": 6.5}}, "groove_width_min"),  # 3 + 4
        (GROOVES, {"reinforcement": {"groove_width": 11.5}}, "groove_width_max"),  # 3 + 8
        (GROOVES, {"reinforcement": {"groove_depth": 21}}, "groove_depth_max"),  # 25 − 5
        (GROOVES, {"reinforcement": {"layers": 2}}, "bars_per_groove"),
        (GROOVES, {"detailing": {"span": 450}}, "spacing_max"),  # 0.2 × 450
        (GROOVES, {"detailing": {"edge_distance": 29}}, "edge_distance"),  # 3 × 10
    ],
)
def test_a_detail_just_beyond_its_limit_fails(name, tables, check):
    assert check in failing(report_of(name, **tables))
