from datetime import timedelta

import pytest

from tests.rules.sheets import NOON, Sheet, at, by_id


@pytest.mark.parametrize(
    ("error", "words"), [(timedelta(days=2), "2 days fast"), (-timedelta(hours=3), "3 h slow")]
)
def test_a_wrong_clock_is_flagged_and_corrected(error, words):
    sheet = Sheet("sia166", "application")
    clocks = {"device_time": NOON, "received_at": NOON - error}
    judgement = sheet.judge(**clocks)
    assert words in by_id(judgement.warnings)["clock.skew"].message.en
    assert judgement.verdict == "pass"
    assert sheet.facts(**clocks).bonded_at == judgement.readings[0].time == NOON - error


def test_a_clock_that_said_1980_and_was_put_right_does_not_finish_a_cure():
    sheet = Sheet("sia166", "application")
    sheet.content = {"lines": {"bonded_at": "1980-01-01T00:30+00:00"}}
    clocks = {"measured_at": "1980-01-01T00:00+00:00", "device_time": NOON}
    assert sheet.facts(**clocks).bonded_at == NOON
    assert "clock.skew" in by_id(sheet.judge(**clocks).warnings)


@pytest.mark.parametrize(("minutes", "faults"), [(10, {}), (11, {"clock.future": "incomplete"})])
def test_a_reading_cannot_be_taken_in_advance(minutes, faults):
    sheet = Sheet("sia166", "climate")
    sheet.content["readings"][0]["time"] = at(minutes=minutes)
    assert sheet.faults() == faults


def test_a_date_in_the_future_does_not_hide_early_loading():
    sheet = Sheet("sia166", "loading")
    sheet.lines["loaded_at"] = at(days=7)
    assert sheet.faults() == {"clock.future": "incomplete"}
    assert sheet.facts().loaded_at == NOON


def test_the_cure_starts_when_bonding_ends_not_when_the_sheet_was_opened():
    sheet = Sheet("sia166", "application")
    sheet.lines |= {"bonding_started_at": at(hours=-1), "bonded_at": at(hours=5)}
    facts = sheet.facts(received_at=at(hours=6))
    assert (facts.bonding_started_at.isoformat(), facts.bonded_at.isoformat()) == (at(hours=-1), at(hours=5))


def test_bonding_cannot_end_before_it_begins():
    sheet = Sheet("sia166", "application")
    sheet.lines["bonded_at"] = at(hours=-1)
    assert sheet.faults() == {"clock.order": "incomplete"}


def test_bonding_dated_a_month_early_does_not_pass_or_shorten_the_cure():
    sheet = Sheet("sia166", "application")
    sheet.lines |= {"bonding_started_at": "", "bonded_at": at(days=-28)}
    assert sheet.faults() == {"clock.climate": "incomplete"}
    assert sheet.facts().bonded_at == NOON
