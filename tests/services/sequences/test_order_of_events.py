from datetime import timedelta

import pytest
from django.utils import timezone

from design.problems import InputError
from qc.models import NonConformity
from qc.services.errors import ConflictError
from tests.services.sequences.crew import open_causes
from tests.site import CURED, DAMP, DRY, SUBSTRATE, application, awaited, fresh, readings


def test_a_check_after_cure_says_nothing_of_what_is_bonded_later(crew):
    crew.clear()
    crew.bond()
    crew.cure()
    assert crew.now.hold_point == "cleared_to_load"

    crew.wait(hours=1)
    crew.bond()
    crew.watch(168)

    assert (crew.now.hold_point, awaited(crew.element)) == ("curing", ["sheet"])


def test_a_second_application_does_not_excuse_the_readings_missed_before_it(crew):
    crew.clear()
    crew.bond()

    crew.wait(hours=72)
    crew.bond()

    assert open_causes() == ["missed_reading"]


def test_a_bad_reading_is_a_cure_failure_though_it_arrives_before_the_application(crew):
    crew.clear()
    bonded_at, content = timezone.now(), application()
    crew.wait(hours=2)
    crew.send("climate", readings(DAMP))
    crew.send("climate", readings(DRY))
    crew.close("climate", "retest")

    sheet = crew.send("application", content, measured_at=bonded_at)
    crew.correct(sheet, content)

    assert open_causes() == ["cure"]


def test_no_check_after_cure_is_asked_of_a_neighbour_that_is_not_bonded(crew):
    other = crew.neighbour()
    crew.clear()
    crew.bond()
    crew.wait(hours=1)

    crew.send("climate", readings(DAMP), elements=[])

    assert {row.cause: list(row.elements.all()) for row in NonConformity.objects.all()} == {
        "cure": [crew.element],
        "climate": [other],
    }


def test_a_load_is_flagged_when_a_late_sheet_shows_that_the_glue_was_fresh(crew):
    crew.clear()
    crew.bond()
    crew.cure()
    bonded_at, content = timezone.now(), application()
    crew.wait(hours=1)
    crew.send("loading", {"lines": {"undamaged": True}})
    assert open_causes() == []

    crew.send("application", content, measured_at=bonded_at)

    assert open_causes() == ["loaded_early"]


def test_readings_dated_ahead_do_not_watch_the_hours_to_come(crew):
    crew.clear()
    crew.bond()
    for hours in (12, 24, 36):
        crew.send("climate", readings(DRY), measured_at=timezone.now() + timedelta(hours=hours))

    crew.wait(hours=48)
    crew.file("cure", CURED)

    assert (crew.now.hold_point, open_causes()) == ("curing", ["missed_reading"])


def test_a_sheet_dated_ahead_does_not_outlast_a_rework(crew):
    crew.file("concrete", SUBSTRATE, measured_at=timezone.now() + timedelta(days=30))

    crew.rework()

    assert awaited(crew.element) == ["tests", "sheet"]


def test_a_second_version_holds_the_elements_that_it_alone_names(crew):
    other = crew.neighbour()
    crew.clear()
    stored = crew.send("application", application())

    with pytest.raises(ConflictError):
        crew.send("application", application(), id=stored.pk, elements=[other])

    assert fresh(other).verdict == "incomplete"


def test_a_dimension_is_refused_where_it_would_never_reach_the_design(crew):
    with pytest.raises(InputError, match="would not reach the design"):
        crew.send("climate", readings(DRY) | {"as_built": {"l_b": 60}})


def test_an_element_does_not_pass_while_its_sheet_lacks_something(crew):
    crew.clear()

    crew.send("application", application(as_built={}))

    assert crew.now.verdict == "incomplete"
