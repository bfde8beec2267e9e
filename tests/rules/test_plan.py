import pytest

from design.problems import InputError
from qc import rules
from tests.rules.sheets import STRIP, Sheet, by_id, judged_series

SIA = rules.get_rulebook("sia166")


@pytest.mark.parametrize(
    ("plan", "path"),
    [
        ({"min_tests": 4}, "min_tests"),
        ({"reading_interval_hours": "13"}, "reading_interval_hours"),
        ({"reading_interval_hours": "0"}, "reading_interval_hours"),
        ({"limits": {"margin": {"min": "2,9"}}}, "limits.margin.min"),
        ({"limits": {"flatness_2m": {"max": 6}}}, "limits.flatness_2m.max"),
        ({"limits": {"air": {"min": 20, "max": 15}}}, "limits.air.max"),
        ({"limits": {"mean": {"max": 3}}}, "limits.mean.max"),
        ({"limits": {"colour": {"min": 1}}}, "limits.colour"),
        ({"optional_checks": ["thermography"]}, "optional_checks"),
        ({"estimator": "lowest"}, "estimator"),
        ({"estimator": "simplified"}, "estimator_reason"),
    ],
)
def test_a_looser_or_senseless_plan_is_refused_at_its_field(plan, path):
    with pytest.raises(InputError) as refusal:
        rules.parse_plan(plan, SIA)
    assert [problem.path for problem in refusal.value.problems] == [path]


def test_a_looser_plan_that_got_through_has_no_effect():
    loose = rules.ControlPlan(min_tests=1, reading_interval_hours="48", limits={"each": {"min": "0.5"}})
    assert judged_series([1.2, 3, 3, 3, 3], plan=loose).verdict == "fail"
    assert judged_series([3.0], plan=loose).tests_needed == 4
    assert rules.reading_interval(SIA, loose) == 12


def test_a_plan_does_not_lift_a_limit_that_an_adhesive_could():
    sheet = Sheet("sia166", "climate", rules.plain_element("strip"))
    sheet.content["readings"][0]["moisture"] = "5"
    assert sheet.faults(plan={"limits": {"moisture": {"max": 8}}}) == {"climate.moisture.max": "fail"}


@pytest.mark.parametrize(("surface", "verdict"), [("14.99", "fail"), ("15", "pass"), ("15.01", "pass")])
def test_a_tighter_limit_governs_and_cites_the_plan(surface, verdict):
    sheet = Sheet("sia166", "climate")
    sheet.content["readings"][0] |= {"dew_point": "10", "surface": surface}
    finding = by_id(sheet.judge(plan={"limits": {"margin": {"min": 5}}}).findings)["climate.margin.min"]
    assert (finding.verdict, finding.clause) == (verdict, "Plan de contrôle")


def test_a_plan_may_ask_for_more_tests():
    assert judged_series([3.0] * 5, plan=rules.parse_plan({"min_tests": 8}, SIA)).tests_needed == 3


@pytest.mark.parametrize(
    ("book", "kind", "name"),
    [("armo", "climate", "rh"), ("sia166", "application", "resin"), ("csheet", "application", "consumption")],
)
def test_what_the_plan_limits_must_be_measured(book, kind, name):
    sheet = Sheet(book, kind)
    (sheet.lines if name in sheet.lines else sheet.content["readings"][0]).pop(name)
    assert sheet.judge().verdict == "pass"
    assert sheet.judge(plan={"limits": {name: {"min": 15}}}).verdict == "incomplete"


def test_optional_checks_become_required():
    plan = {"optional_checks": ["shore_d", "witness"]}
    sheet = Sheet("carbodur", "cure")
    del sheet.lines["shore_d"]
    assert (sheet.faults(), sheet.faults(plan=plan)) == ({}, {"line.shore_d.min": "incomplete"})
    assert "witness" in by_id(rules.required_kinds(SIA, STRIP, rules.parse_plan(plan, SIA)))


def test_a_plan_supplies_the_hardness_that_no_document_states():
    assert Sheet("csheet", "cure").faults(plan={"limits": {"shore_d": {"min": 75}}}) == {}


def test_the_options_give_the_loosest_that_a_plan_may_ask():
    options = rules.plan_options(SIA)
    limits = {limit["quantity"]: (limit["min"], limit["max"]) for limit in options["limits"]}
    assert (options["min_tests"], limits["margin"], limits["flatness_2m"]) == (5, (3, None), (None, 5))
