from datetime import timedelta

from django.utils import timezone

from tests.services.sequences.crew import INSPECTED, open_causes
from tests.site import DAMP, DRY, ROTTEN, SOUND, SUBSTRATE, application, awaited, fresh, readings, series


def test_tests_leave_a_series_only_by_an_approved_correction(crew):
    crew.clear()
    doubtful = crew.send("pulloff", series([2.9]))

    correction = crew.correct(doubtful, series([2.9]) | {"purpose": "witness"})
    assert awaited(crew.element) == ["tests_approval"]

    crew.approve(correction)
    assert crew.now.may_bond


def test_an_element_dropped_by_a_correction_waits_for_its_approval(crew):
    other = crew.neighbour()
    crew.clear()
    crew.bond()
    crew.cure()
    second = crew.send("application", application())

    correction = crew.correct(second, second.content, elements=[other])
    assert (crew.now.hold_point, awaited(crew.element)) == ("curing", ["correction"])

    crew.approve(correction)
    assert crew.now.hold_point == "cleared_to_load"


def test_a_failed_surface_is_not_cleared_by_a_correction_that_nobody_approved(crew):
    crew.clear()
    dusty = crew.send("concrete", {"lines": SUBSTRATE["lines"] | {"dust_free": False}})

    crew.correct(dusty, SUBSTRATE)

    assert not crew.now.may_bond


def test_a_correction_keeps_the_date_of_the_measurement(crew):
    before = crew.file("concrete", SUBSTRATE)
    crew.rework()

    correction = crew.correct(before, SUBSTRATE, device_time=timezone.now() + timedelta(hours=3))
    crew.approve(correction)

    assert abs(correction.measured_at - before.measured_at) < timedelta(seconds=1)
    assert awaited(crew.element) == ["tests", "sheet"]


def test_tests_misdated_before_a_rework_count_once_their_date_is_corrected(crew):
    crew.rework()
    misdated = crew.send("pulloff", series(SOUND), measured_at=timezone.now() - timedelta(days=1))

    crew.correct(misdated, series(SOUND), measured_at=timezone.now())

    assert fresh(crew.zone).assessment.verdict == "pass"


def test_a_test_stays_in_its_zone_when_a_correction_removes_one_before_it(crew):
    sheet = crew.send("pulloff", series([3.3, *SOUND, ROTTEN[0]]), elements=[])
    part = crew.split([crew.neighbour()], [sheet.tests.last()])

    crew.correct(sheet, series([*SOUND, ROTTEN[0]]), elements=[])

    assert [test.strength for test in part.tests.filter(standing="pooled")] == [ROTTEN[0]]


def test_a_returned_sheet_is_named_as_awaiting_its_correction(crew):
    crew.send_back(crew.send("concrete", SUBSTRATE))
    crew.clear()

    assert [entry["message"]["en"] for entry in crew.now.awaiting] == [
        "A correction of F-0001, which was returned"
    ]


def test_a_failure_opens_again_when_the_check_that_closed_it_is_returned(crew):
    crew.clear()
    crew.bond()
    crew.wait(hours=1)
    crew.send("climate", readings(DAMP))
    inspection = crew.send("inspection", INSPECTED)
    crew.close("cure", "retest")

    correction = crew.correct(inspection, INSPECTED | {"remarks": "Tapped"})
    assert open_causes() == []
    crew.send_back(correction)

    assert (open_causes(), crew.now.verdict) == (["cure"], "fail")


def test_a_failure_opens_again_when_the_check_that_closed_it_was_of_another_element(crew):
    other = crew.neighbour()
    crew.send("concrete", {"lines": SUBSTRATE["lines"] | {"dust_free": False}})
    again = crew.file("concrete", SUBSTRATE)
    crew.close("workmanship", "repair")

    crew.correct(again, SUBSTRATE, elements=[other])

    assert open_causes() == ["workmanship"]


def test_a_gap_is_back_when_the_reading_that_filled_it_is_returned(crew):
    crew.clear()
    crew.bond()
    crew.wait(hours=25)
    crew.send("climate", readings(DRY))
    late = crew.send("climate", readings(DRY), measured_at=timezone.now() - timedelta(hours=12, minutes=30))
    crew.close("missed_reading", "correction")

    crew.send_back(late)

    assert open_causes() == ["missed_reading"]
