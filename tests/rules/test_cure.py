from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from qc import rules
from tests.rules.sheets import NOON, READING, STRIP, USUAL, Sheet, at, element

HOUR = timedelta(hours=1)
AIR_ONLY = dict.fromkeys(READING) | {"air": "20"}


def status(book, hours, *, readings=None, hardness=None, each=None, **plan):
    """Bonded at noon. `readings` and `hardness` are keyed by the hours since."""
    sheet = Sheet(book, "climate", each or USUAL[book])
    sheet.content["readings"] = [READING | r | {"time": at(hours=h)} for h, r in (readings or {}).items()]
    return rules.cure_status(
        sheet.rulebook,
        sheet.elements[0],
        rules.ControlPlan(**plan),
        bonded_at=NOON,
        now=NOON + hours * HOUR,
        readings=sheet.judge().readings,
        hardness=[rules.Hardness(time=NOON + h * HOUR, **found) for h, found in (hardness or {}).items()],
    )


def taken_at(*hours):
    return {hour: {} for hour in hours}


@pytest.mark.parametrize(("book", "days"), [("sia166", 7), ("carbodur", 7), ("csheet", 7), ("armo", 28)])
def test_loading_waits_for_the_full_cure(book, days):
    assert [status(book, days * 24 + step).may_load for step in (-0.01, 0, 0.01)] == [False, True, True]


@pytest.mark.parametrize(
    ("book", "found"), [("sia166", {"full_strength": True}), ("carbodur", {"shore_d": 71})]
)
def test_a_cured_adhesive_may_be_loaded_early_but_never_before_48_hours(book, found):
    assert [status(book, hours, hardness={30: found}).may_load for hours in (47.99, 48)] == [False, True]


@pytest.mark.parametrize(
    ("start", "loadable"),
    [(datetime(2026, 3, 28, 10), (30, 11)), (datetime(2026, 10, 24, 10), (26, 9))],  # noqa: DTZ001
)
def test_48_hours_are_elapsed_hours_across_a_clock_change(start, loadable):
    paris = ZoneInfo("Europe/Paris")
    bonded = start.replace(tzinfo=paris)
    cure = rules.cure_status(
        rules.get_rulebook("sia166"),
        STRIP,
        rules.ControlPlan(),
        bonded_at=bonded,
        now=bonded + timedelta(days=2),  # 10:00 on the wall.
        hardness=[rules.Hardness(time=bonded + timedelta(days=1), full_strength=True)],
    )
    local = cure.loadable_at.astimezone(paris)
    assert ((local.day, local.hour), cure.may_load) == (loadable, start.month == 10)


def test_a_soft_adhesive_holds_the_load_until_it_is_measured_hard():
    soft, hard = {"shore_d": 70}, {"shore_d": 75}
    assert not status("carbodur", 500, hardness={50: hard, 60: soft}).may_load
    assert status("carbodur", 80, hardness={50: soft, 72: hard}).loadable_at == NOON + 72 * HOUR
    assert not status("sia166", 500, hardness={50: {"full_strength": False}}).may_load


def test_hardness_from_before_bonding_or_from_the_future_is_no_evidence():
    assert not status("carbodur", 60, hardness={-5: {"shore_d": 80}, 70: {"shore_d": 80}}).may_load


def test_a_plan_that_asks_for_shore_d_waits_for_it():
    waiting = status("carbodur", 500, optional_checks=["shore_d"]).waiting
    assert [notice.id for notice in waiting] == ["cure.hardness"]


@pytest.mark.parametrize("each", [STRIP, element()], ids=["known adhesive", "unknown adhesive"])
def test_time_spent_too_cold_does_not_count(each):
    cure = status("sia166", 170, readings={10: {"air": "2"}, 22: {}}, each=each)
    assert (cure.loadable_at, cure.may_load) == (NOON + (168 + 12) * HOUR, False)


def test_a_cold_spell_lasts_until_the_cold_thing_is_measured_again():
    readings = {10: {"surface": "4"}, 22: AIR_ONLY}
    assert not status("sia166", 900, readings=readings).may_load
    assert status("sia166", 900, readings=readings | {30: {}}).loadable_at == NOON + (168 + 20) * HOUR


def test_cold_after_the_cure_changes_nothing():
    assert status("sia166", 900, readings={200: {"air": "2"}}).may_load


def test_morning_and_afternoon_readings_are_twice_a_day():
    cure = status("sia166", 55, readings=taken_at(4, 19, 28, 43, 52))  # 16:00 and 7:00.
    assert (cure.missed, cure.next_reading_due) == ((), NOON + 64 * HOUR)


def test_one_reading_a_day_is_flagged_and_does_not_refuse_the_load():
    cure = status("sia166", 200, readings=taken_at(*range(24, 169, 24)))
    assert (len(cure.missed), cure.may_load, cure.next_reading_due) == (6, True, None)


@pytest.mark.parametrize(("hours", "missed"), [(5, 0), (5.1, 1)])
def test_the_plans_interval_has_an_hour_of_grace(hours, missed):
    assert len(status("carbodur", hours, reading_interval_hours="4").missed) == missed


def test_a_blank_reading_fills_no_gap():
    cure = status("carbodur", 7, readings={4: dict.fromkeys(READING)}, reading_interval_hours="4")
    assert [gap.due for gap in cure.missed] == [NOON + 4 * HOUR]


def test_without_an_interval_no_reading_is_due():
    cure = status("csheet", 100)
    assert (cure.missed, cure.next_reading_due) == ((), None)


def test_what_is_awaited_reads_the_same_all_through_the_cure():
    early, late = (status("sia166", hours).waiting for hours in (1, 100))
    assert early == late
    assert early[0].message.en == "The 168 h of cure are not over."
