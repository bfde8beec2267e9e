import math

import pytest

from design import Measurements, SolverError, Text
from design.calculation import Calculation, Rule
from design.report import Bond, figure
from tests.design.cases import beam

RULE = Rule("rule", Text("Rule", "Règle"), "§1")


@pytest.fixture
def calc():
    return Calculation(beam(), Measurements(), Bond(2, 1.4), Bond(2, 1.4))


def test_a_step_prints_its_formula_and_its_numbers_in_both_languages(calc):
    calc.step("y", 0.7, "MPa", "eq. 1", "min({a} / 1.5, {b})", a=1.05, b=-2)
    calc.check(RULE, 1, 2, "kN")
    (step,) = calc.report().to_json()["checks"][0]["working"]
    assert step["formula"]["en"] == "min(a / 1.5, b)"
    assert step["numbers"] == {"en": "min(1.05 / 1.5, (-2))", "fr": "min(1,05 / 1,5 ; (-2))"}


def test_a_check_repeats_only_the_earlier_steps_that_it_rests_on(calc):
    calc.step("a", 1)
    calc.step("unrelated", 5)
    calc.step("b", 2, "", "", "2 · {a}")
    calc.check(RULE, 1, 2, "")
    calc.step("c", 3, "", "", "{b} + 1")
    calc.check(RULE._replace(id="second"), 1, 2, "")
    assert [step.symbol for step in calc.report()["second"].working] == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("demand", "capacity", "strict", "holds"),
    [
        (2.1, 3 * 0.7, False, True),
        (2.1, 2.1, True, False),
        (2.1001, 2.1, False, False),
        (1, 0, False, False),
        (1, -5, False, False),
        (math.inf, math.inf, False, False),
    ],
)
def test_a_check_at_its_limit(calc, demand, capacity, strict, holds):
    assert calc.check(RULE, demand, capacity, "", strict=strict) is holds


def test_what_is_not_a_number_never_gives_a_verdict(calc):
    with pytest.raises(SolverError):
        calc.check(RULE, math.nan, 1, "")


def test_nothing_checked_is_not_a_pass(calc):
    assert calc.report().verdict == "incomplete"


@pytest.mark.parametrize(("bond", "verdict"), [(True, "incomplete"), (False, "pass")])
def test_a_skipped_check_leaves_the_case_incomplete_if_it_depends_on_the_bond(calc, bond, verdict):
    calc.check(RULE, 1, 2, "")
    calc.skip(RULE._replace(id="other", bond=bond), Text.same("no input"))
    assert calc.report().verdict == verdict


def test_figures_keep_four_digits_and_no_exponent():
    assert [figure(value) for value in (165000, 21.5649, 0.00012346, 20.0, 0)] == [
        "165000",
        "21.56",
        "0.0001235",
        "20",
        "0",
    ]
