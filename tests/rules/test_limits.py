"""Each limit is tried on its boundary, on both sides of it, and with a blank."""

import operator
from decimal import Decimal

import pytest

from qc import rules
from tests.rules.sheets import READING, Sheet, by_id, series_of
from tests.rules.stated_limits import STATED

COMPARE = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
MARGINS = {"margin": "surface", "reinforcement_margin": "reinforcement"}


def enter(sheet, case, value):
    """Puts the value, or a blank, where the applicator would, and returns the topic of its finding."""
    name, content = case.quantity, sheet.content
    if case.purpose:
        strengths = [] if value is None else {
            "each": [value, 3, 3, 3, 3],
            "mean": [value - Decimal("0.1"), value, value, value, value + Decimal("0.1")],
            "characteristic": [round(value / Decimal("0.7"), 15)] * 5,
        }[name]  # fmt: skip
        content |= {"purpose": case.purpose, "tests": series_of(*strengths)}
        return "series"
    if name in MARGINS:
        # The instrument's 10 °C is above the computed 9.26 °C, so the margin is exact.
        content["readings"][0] |= {"dew_point": "10", MARGINS[name]: value and 10 + value}
        return "climate"
    if name in READING:
        content["readings"][0] |= {"surface": "22", name: value}  # Clear of the dew point at 80 %.
        return "climate"
    part = "lines" if name in sheet.lines else "as_built"
    content[part][name] = "" if value is None else str(value)
    content["confirmed"] = [f"{part}.{name}"]
    return "line" if part == "lines" else part


def outcome(case, value):
    sheet = Sheet(case.book, case.sheet, case.element)
    topic = enter(sheet, case, value)
    suffix = {"fail": "", "incomplete": ".unconfirmed", "warning": ".advice"}[case.beyond]
    side = "min" if case.op[0] == ">" else "max"
    finding_id = f"{topic}.{case.quantity}.{side}{'.unknown' if case.limit is None else suffix}"
    judgement = sheet.judge()
    return judgement, by_id(judgement.findings).get(finding_id), finding_id in by_id(judgement.warnings)


@pytest.mark.parametrize("case", [case for case in STATED if case.limit is not None], ids=str)
def test_a_limit_is_judged_just_below_at_and_just_above_it(case):
    step = 1 if case.quantity == "layers" else Decimal("0.001")
    for value in (case.limit - step, case.limit, case.limit + step):
        judgement, finding, warned = outcome(case, value)
        if COMPARE[case.op](value, case.limit):
            assert (finding.verdict, warned) == ("pass", False), value
        elif case.beyond == "warning":
            assert (finding, warned, judgement.verdict) == (None, True, "pass"), value
            continue
        else:
            assert finding.verdict == case.beyond, value
            assert judgement.verdict in (case.beyond, "fail")
            assert "{" not in finding.action.en + finding.action.fr
        assert (finding.op, finding.limit) == (case.op, float(case.limit))
        assert finding.value == pytest.approx(float(value))
        assert finding.clause


@pytest.mark.parametrize("case", [case for case in STATED if case.limit is None], ids=str)
def test_a_limit_that_cannot_be_known_never_passes(case):
    judgement, finding, _ = outcome(case, Decimal(25))
    assert finding.verdict == "incomplete"
    assert judgement.verdict != "pass"


@pytest.mark.parametrize("book", ["sia166", "carbodur", "csheet", "armo"])
def test_a_missing_value_never_passes(book):
    for case in (case for case in STATED if case.book == book):
        judgement, finding, _ = outcome(case, None)
        if case.optional:
            assert finding is None, str(case)
        else:
            assert judgement.verdict != "pass", str(case)
            assert case.beyond == "warning" or finding.verdict == "incomplete", str(case)


def is_test_of(case, book, limit, quantity, purpose):
    value = None if limit.value is None else Decimal(limit.value)
    if limit.plus:
        size = case.element.dimensions.get(limit.plus)
        value = Decimal("NaN") if size is None else (value or 0) + Decimal(limit.times) * Decimal(str(size))
    tested = (case.book, case.quantity, case.op, case.limit, case.beyond)
    return (
        tested == (book.id, quantity, limit.op, value, limit.severity)
        and limit.applies_to(case.element)
        and purpose in (None, case.purpose)
    )


@pytest.mark.parametrize("book", rules.rulebooks(), ids=lambda book: book.id)
def test_no_limit_is_without_a_test(book):
    untested = [
        (quantity, limit.op, limit.value, limit.clause, purpose)
        for limit in book.limits
        for quantity in limit.on
        for purpose in limit.purposes or [None]
        if not any(is_test_of(c, book, limit, quantity, purpose) for c in STATED if c.quantity == quantity)
    ]
    assert untested == []
