from datetime import datetime, timedelta

import pytest

from qc.imports.logger import Log, LogReading
from qc.imports.logger.cure import CureJudgement, judge_cure
from qc.rules import ControlPlan, cure_status, get_rulebook, plain_element

BONDED = datetime.fromisoformat("2026-03-16T08:00+01:00")
HOUR = timedelta(hours=1)
GOOD = (20.0, 50.0, 18.0)
# 20 °C at 50 % has its dew point at 9.26 °C; at 90 %, at 18.31 °C.
DAMP = (20.0, 90.0, 18.0)
STRIP = plain_element("strip", "sikadur-30")


def log(changes=None, hours=range(-3, 400), usual=GOOD, start=BONDED):
    return Log([LogReading(start + hour * HOUR, *(changes or {}).get(hour, usual)) for hour in hours])


def judged(log, rules="carbodur", bonded_at=BONDED, plan=None):
    received_at = BONDED + 500 * HOUR
    plan = plan or ControlPlan()
    return judge_cure(log, get_rulebook(rules), STRIP, plan, bonded_at=bonded_at, received_at=received_at)


def unmet(judgement):
    return {finding.id for finding in judgement.findings if finding.verdict != "pass"}


def test_a_dry_warm_cure_watched_throughout_passes():
    judgement = judged(log())
    assert (judgement.verdict, judgement.gaps, judgement.margin_is_estimate) == ("pass", (), False)
    assert judgement.lowest_margin == pytest.approx(8.74, abs=0.01)
    assert CureJudgement.from_json(judgement.to_json()) == judgement


def test_a_damp_night_fails_with_its_lowest_margin_and_its_length():
    judgement = judged(log({14: DAMP, 15: DAMP, 16: DAMP}))
    assert (judgement.verdict, judgement.hours_out_of_range) == ("fail", 3)
    assert (judgement.lowest_margin, judgement.lowest_margin_at) == (
        pytest.approx(-0.31, abs=0.01),
        BONDED + 14 * HOUR,
    )
    assert [finding.id for finding in judgement.breaches] == ["cure.margin.min"]


def test_what_happens_before_bonding_and_after_the_cure_does_not_count():
    assert judged(log({-2: DAMP, 390: DAMP})).verdict == "pass"


def test_a_frost_counts_even_when_the_humidity_sensor_was_silent():
    assert "cure.air.min" in unmet(judged(log({20: (-2.0, None, None)})))


def test_cold_hours_lengthen_the_cure():
    cold = judged(log(dict.fromkeys(range(10, 15), (4.0, 30.0, 4.0))))
    assert cold.period.end - judged(log()).period.end == 5 * HOUR


def test_without_a_surface_channel_the_margin_is_an_estimate_and_says_so():
    judgement = judged(log(usual=(20.0, 50.0, None)))
    assert judgement.lowest_margin == pytest.approx(10.74, abs=0.01)
    assert "estimate" in next(f for f in judgement.findings if f.id == "cure.margin.min").label.en
    assert ([notice.id for notice in judgement.warnings], judgement.checkpoints) == (["cure.estimate"], ())


@pytest.mark.parametrize(
    "hours", [[*range(10), *range(20, 400)], range(8, 400), range(20), range(-50, -10), range(0, 400, 24)]
)
def test_a_cure_that_was_not_watched_throughout_never_passes(hours):
    judgement = judged(log(hours=hours))
    assert (judgement.verdict, unmet(judgement)) == ("incomplete", {"cure.gaps"})


@pytest.mark.parametrize("start", ["2000-01-01T00:00Z", "2036-03-16T08:00Z"])
def test_an_unset_clock_never_passes_and_hides_no_failure(start):
    start = datetime.fromisoformat(start)
    assert unmet(judged(log(start=start))) == {"cure.clock"}
    assert judged(log({300: DAMP}, start=start)).verdict == "fail"


def test_before_the_bonding_is_dated_the_whole_log_is_judged():
    assert unmet(judged(log(), bonded_at=None)) == {"cure.bonded_at"}
    assert judged(log({-2: DAMP}), bonded_at=None).verdict == "fail"


def test_the_control_plan_tightens_the_limits():
    assert judged(log(), plan=ControlPlan(limits={"margin": {"min": "9"}})).verdict == "fail"


def test_a_log_of_the_surface_stands_for_the_readings_due():
    readings = judged(log(), "sia166").checkpoints
    rulebook, now = get_rulebook("sia166"), BONDED + 500 * HOUR
    assert (
        cure_status(rulebook, STRIP, ControlPlan(), bonded_at=BONDED, now=now, readings=readings).missed == ()
    )


def test_a_clock_that_runs_ahead_does_not_vouch_for_hours_to_come():
    now = BONDED + 10 * HOUR
    judgement = judge_cure(
        log(hours=range(20)), get_rulebook("sia166"), STRIP, ControlPlan(), bonded_at=BONDED, received_at=now
    )
    assert judgement.checkpoints[-1].time == now


def test_a_cold_spell_is_told_each_hour_even_with_no_surface_channel():
    cold = judged(log(dict.fromkeys(range(10, 13), (2.0, 30.0, None)), usual=(20.0, 50.0, None)))
    assert [bool(reading.failed) for reading in cold.checkpoints] == [True, True, True, False]


def test_a_frost_is_a_breach_even_while_the_design_names_no_adhesive():
    frost = log({10: (-2.0, 30.0, None)}, usual=(20.0, 50.0, None))
    rulebook, unnamed = get_rulebook("sia166"), plain_element("strip", None)
    judgement = judge_cure(
        frost, rulebook, unnamed, ControlPlan(), bonded_at=BONDED, received_at=BONDED + 500 * HOUR
    )
    assert (judgement.verdict, [finding.value for finding in judgement.breaches]) == ("incomplete", [-2])
    assert (judgement.hours_out_of_range, judgement.period.end) == (1, BONDED + (168 + 1) * HOUR)
