from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from design.problems import InputError
from qc import rules
from tests.rules.sheets import Sheet

SIA = rules.get_rulebook("sia166")


def problems(content, kind=None):
    with pytest.raises(InputError) as refusal:
        rules.parse_content(content, SIA, kind)
    for problem in refusal.value.problems:
        assert problem.message.en != problem.message.fr
    return [(problem.path, problem.code) for problem in refusal.value.problems]


@pytest.mark.parametrize("typed", ["-2,5", "−2.5", " -2.50 ", -2.5, Decimal("-2.5")])
def test_a_number_is_the_same_however_it_is_typed(typed):
    assert Decimal(rules.parse_content({"readings": [{"air": typed}]}).readings[0].air) == Decimal("-2.5")


@pytest.mark.parametrize("typed", ["NaN", float("nan"), float("inf"), "1e3", "2,5,1", "2 5", "٢", True, [2]])
def test_what_is_not_a_number_is_refused(typed):
    assert problems({"readings": [{"air": typed}]}) == [("readings.0.air", "invalid")]
    assert problems({"lines": {"flatness_2m": typed}}, "concrete") == [("lines.flatness_2m", "invalid")]


@pytest.mark.parametrize(
    ("content", "path"),
    [
        ({"readings": [{"rh": 140}]}, "readings.0.rh"),
        ({"readings": [{"rh": 0}]}, "readings.0.rh"),
        ({"readings": [{"air": -243.12}]}, "readings.0.air"),
        ({"readings": [{"moisture": -1}]}, "readings.0.moisture"),
        ({"tests": [{"strength": -2}]}, "tests.0.strength"),
        ({"tests": [{"load": 5, "diameter": 0}]}, "tests.0.diameter"),
        ({"as_built": {"layers": -1}}, "as_built.layers"),
    ],
)
def test_the_impossible_is_refused_even_if_confirmed(content, path):
    assert problems(content | {"confirmed": [path]}) == [(path, "impossible")]


@pytest.mark.parametrize(
    ("content", "path"),
    [
        ({"tests": [{"strength": 25}]}, "tests.0.strength"),
        ({"tests": [{"load": 30}]}, "tests.0.load"),  # 15 MPa.
        ({"readings": [{"rh": 0.65}]}, "readings.0.rh"),
        ({"readings": [{"surface": 68}]}, "readings.0.surface"),
        ({"as_built": {"l_b": 0.6}}, "as_built.l_b"),
    ],
)
def test_the_implausible_asks_for_confirmation_and_is_then_kept(content, path):
    assert problems(content) == [(path, "confirm")]
    assert rules.parse_content(content | {"confirmed": [path]}).confirmed == (path,)


def test_a_bad_result_is_taken_without_question():
    content = {"tests": [{"strength": 0.1}], "readings": [{"air": -5, "rh": 100, "moisture": 9}]}
    assert rules.parse_content(content).tests[0].strength == "0.1"


@pytest.mark.parametrize(
    ("content", "path"),
    [
        ({"lines": {"degreased": "no"}}, "lines.degreased"),
        ({"lines": {"degreased": 1}}, "lines.degreased"),
        ({"lines": {"flatnes_2m": 9}}, "lines.flatnes_2m"),
        ({"reading": []}, "reading"),
        ({"readings": [{"time": "2026-03-02T10:30"}]}, "readings.0.time"),
        ({"readings": [{"time": "1030"}]}, "readings.0.time"),
        ({"batches": [{"expiry": "03/04/2027"}]}, "batches.0.expiry"),
        ({"batches": [{"expiry": "2027-02-30"}]}, "batches.0.expiry"),
        ({"batches": [{"weight_b": "0"}]}, "batches.0.weight_b"),
        ({"as_built": {"layers": "1,5"}}, "as_built.layers"),
        ({"tests": [{"strength": 3}]}, "tests"),
        ({"remarks": "a\0b"}, "remarks"),
        ([], ""),
    ],
)
def test_a_slip_is_refused_at_its_place(content, path):
    assert problems(content, "concrete") == [(path, "invalid")]


@pytest.mark.parametrize("failure", [{"substrate": 60}, {"substrate": 130, "glue": -30}, {"B": 100}])
def test_a_failure_is_given_by_meaning_in_shares_of_the_whole(failure):
    assert problems({"tests": [{"failure": failure}]})[0][0].startswith("tests.0.failure")


def test_every_problem_is_reported_at_once():
    content = {"readings": [{"rh": 140}], "lines": {"flatness_2m": "flat"}}
    assert problems(content, "concrete") == [
        ("readings.0.rh", "impossible"),
        ("lines.flatness_2m", "invalid"),
    ]


def places(content, path=()):
    for key, value in content.items() if isinstance(content, dict) else enumerate(content):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


ODD = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.integers(),
    st.text(max_size=5),
    st.sampled_from([[], {}, "0", "-0", "9" * 12, "0." + "0" * 29 + "1", "1900-01-01T00:00+14:00"]),
)


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(st.sampled_from(["application", "pulloff"]), st.data(), ODD)
def test_an_odd_value_anywhere_is_refused_or_judged_and_can_be_stored(kind, data, odd):
    sheet = Sheet("sia166", kind)
    *parents, last = data.draw(st.sampled_from(list(places(sheet.content))))
    holder = sheet.content
    for key in parents:
        holder = holder[key]
    holder[last] = odd
    try:
        judgement = sheet.judge()
    except InputError:
        return
    assert rules.Judgement.from_json(judgement.to_json()) == judgement
