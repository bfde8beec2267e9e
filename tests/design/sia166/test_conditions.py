import pytest

import design
from tests.design.cases import beam
from tests.design.sia166.cases import FOLDER, failures, figures, near, report, skipped, warns


def test_the_plain_section_must_carry_the_quasi_permanent_moment():
    # (14 + 0.3 × 12) × 7² / 8
    assert figures(report("beam")["accidental"]) == near((107.8, 169.76))
    assert failures(report("beam", accidental={"M_Ed": 175})) == {"accidental"}
    assert "accidental" in skipped(design.check(beam()))


@pytest.mark.parametrize(("loading", "limit"), [("variable", 35), ("permanent", 32)])
def test_the_service_temperature_is_the_lower_of_the_makers_and_the_standards(loading, limit):
    # Sikadur-30: 35 °C declared; T_g = 52, less 10 or 20
    assert report("beam", reinforcement={"loading": loading})["service_temperature"].capacity == limit


def test_a_typed_glass_transition_does_not_pass_to_another_adhesive():
    result = report("beam", {"adhesive": "resin-230"}, temperature={"T_g": 60})
    assert result["service_temperature"].verdict == "incomplete"


@pytest.mark.parametrize(
    "change",
    [
        {"concrete": {"f_ck": 10}},
        {"reinforcement": {"kind": "mesh"}},
        {"reinforcement": {"material": "glass", "loading": "fatigue"}},
        {"reinforcement": {"material": "steel", "kind": "fabric"}},
        {"reinforcement": {"adhesive": "armo-crete-d"}},
        {"temperature": {"T_ser": 20, "T_g": 38}},
        {"flexure": {"M_0": 180}},
    ],
)
def test_a_case_outside_the_field_of_use_fails(change):
    assert "field_of_use" in failures(design.check(beam(**change)))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"concrete": {"f_ck": 16}}, "from 20 to 50"),
        ({"concrete": {"f_ck": 60}}, "from 20 to 50"),
        ({"reinforcement": {"loading": "permanent"}}, "outside the approval"),
        ({"reinforcement": {"t_f": 0.8}}, "Table 6"),
        ({"reinforcement": {"adhesive": "sikadur-52"}}, "modulus, 1800"),
        ({"span": {"point_loads": [{"at": 1500, "Q": 10}]}}, "symmetric"),
    ],
)
def test_what_the_standard_only_advises_is_a_warning(change, words):
    assert warns(report("beam", **change), words)
    assert not warns(report("beam"), words)


@pytest.mark.parametrize(
    ("name", "change", "failing"),
    [
        ("beam", {"reinforcement": {"spacing": 100}}, "strip_gap"),
        ("beam", {"reinforcement": {"spacing": 210}}, "fit"),
        ("fatigue", {"reinforcement": {"count": 3}}, "fit"),
        ("steel-plates", {"reinforcement": {"t_f": 6}}, "stack_thickness"),
        ("steel-plates", {"reinforcement": {"layers": 3}}, "layers"),
        ("column", {"reinforcement": {"layers": 9}}, "layers"),
        ("column", {"confinement": {"overlap": 140}}, "overlap"),
        ("column", {"seismic": {"behaviour": "non_ductile"}}, "behaviour_factor"),
        ("seismic-column", {"seismic": {"plastic_hinge": None}}, "plastic_hinge"),
        ("seismic-column", {"seismic": {"wrapped": False}}, "strips_wrapped"),
        ("seismic-wall", {"seismic": {"spliced": True}}, "strip_joints"),
    ],
)
def test_a_rule_of_detailing_or_for_earthquakes_fails_the_case(name, change, failing):
    assert failing in failures(report(name, **change))


@pytest.mark.parametrize("path", sorted(FOLDER.glob("sia166-*.toml")), ids=lambda path: path.stem)
def test_every_example_passes_as_designed(path):
    assert design.check(design.load_case(path)).verdict == "pass"
