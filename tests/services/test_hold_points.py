from datetime import timedelta

import pytest
from django.utils import timezone

from qc.models import NonConformity
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity
from qc.services.projects import set_control_plan
from qc.services.sheets import submit_sheet
from qc.services.zones import record_rework
from tests.site import (
    CURED,
    DAMP,
    DRY,
    SOUND,
    SUBSTRATE,
    WEAK,
    application,
    approve,
    awaited,
    clear_to_bond,
    fresh,
    readings,
    series,
    submission,
    submit,
)

LOADING = {"lines": {"undamaged": True}}


def causes():
    return sorted(NonConformity.objects.values_list("cause", flat=True))


@pytest.fixture
def cleared(applicator, engineer, zone, element):
    clear_to_bond(applicator, engineer, zone)
    return element


@pytest.fixture
def bonded(cleared, applicator, engineer, zone):
    approve(engineer, submit(applicator, zone, "application", application(), elements=[cleared]))
    return cleared


@pytest.fixture
def cure(bonded, applicator, zone, wait):
    def with_readings(hours):
        for _reading in range(hours // 10):
            wait(hours=10)
            submit(applicator, zone, "climate", readings(DRY))

    return with_readings


def test_bonding_waits_for_approved_tests_and_substrate(applicator, engineer, zone, element):
    assert awaited(element) == ["tests", "sheet"]
    tests = submit(applicator, zone, "pulloff", series(SOUND))
    substrate = submit(applicator, zone, "concrete", SUBSTRATE)
    assert awaited(element) == ["tests_approval", "sheet_approval"]

    approve(engineer, tests)
    assert not fresh(element).may_bond
    approve(engineer, substrate)

    element = fresh(element)
    assert (element.hold_point, element.may_bond, element.verdict) == ("cleared_to_bond", True, "pass")


def test_an_accepted_substrate_is_no_clearance_while_the_design_fails(applicator, engineer, zone, element):
    approve(engineer, submit(applicator, zone, "pulloff", series(WEAK)))
    approve(engineer, submit(applicator, zone, "concrete", SUBSTRATE))

    assert (fresh(element).hold_point, fresh(element).may_bond) == ("substrate_accepted", False)
    assert awaited(element) == ["design_fails", "nonconformity"]


def test_an_element_without_a_design_is_not_cleared(cleared, engineer, zone):
    bare = create_element(user=engineer, zone=zone, name="Beam 2")

    assert (bare.may_bond, bare.verdict) == (False, "incomplete")
    assert "design" in awaited(bare)


def test_new_tests_withdraw_the_clearance_before_the_rerun_has_run(cleared, applicator, zone):
    submit_sheet(user=applicator, submission=submission(zone, "pulloff", series([2.0])))

    assert not fresh(cleared).may_bond
    assert "rerun" in awaited(cleared)


def test_a_reworked_surface_starts_again(cleared, engineer, zone):
    record_rework(user=engineer, zone=zone, reason="Hydro-blasted")
    run_due_jobs()

    assert awaited(cleared) == ["tests", "sheet"]
    assert fresh(cleared).measurements == {}


def test_recording_a_stop_does_not_keep_the_crew_from_its_next_go(cleared, applicator, zone):
    submit(applicator, zone, "climate", readings(DAMP))

    assert fresh(cleared).may_bond


def test_bonding_before_clearance_is_stored_and_flagged(applicator, zone, element):
    sheet = submit(applicator, zone, "application", application(), elements=[element])

    assert (sheet.verdict, causes()) == ("pass", ["bonded_uncleared"])
    assert (fresh(element).hold_point, fresh(element).verdict) == ("curing", "fail")


def test_clearance_is_judged_at_the_time_of_bonding_not_of_sending(cleared, applicator, zone):
    earlier = timezone.now() - timedelta(hours=3)
    content = application()
    content["lines"]["bonded_at"] = earlier.isoformat()
    content["batches"][1] |= dict.fromkeys(("mixed_at", "used_at"), earlier.isoformat())

    submit(applicator, zone, "application", content, elements=[cleared], measured_at=earlier)

    assert causes() == ["bonded_uncleared"]


def test_a_short_anchorage_as_built_fails_the_design(cleared, applicator, zone):
    built = application(as_built={"l_b": 60, "count": 2, "layers": 1})

    submit(applicator, zone, "application", built, elements=[cleared])

    assert (fresh(cleared).measurements["l_b"], fresh(cleared).run.verdict) == (60, "fail")


def test_loading_waits_for_the_cure_and_its_check(bonded, cure, applicator, engineer, zone):
    cure(40)
    approve(engineer, submit(applicator, zone, "cure", CURED))
    assert (fresh(bonded).hold_point, awaited(bonded)) == ("curing", ["cure.time"])

    cure(10)
    submit(applicator, zone, "loading", LOADING, elements=[bonded])

    assert (fresh(bonded).hold_point, fresh(bonded).verdict, causes()) == ("cleared_to_load", "pass", [])


def test_time_alone_ends_the_cure(bonded, cure, applicator, engineer, zone, wait):
    cure(40)
    approve(engineer, submit(applicator, zone, "cure", CURED))

    wait(hours=8, minutes=1)

    assert fresh(bonded).hold_point == "cleared_to_load"


def test_witness_tests_in_the_plan_hold_the_load(bonded, cure, applicator, engineer, project, zone):
    set_control_plan(user=engineer, project=project, plan={"optional_checks": ["witness"]})
    cure(50)
    approve(engineer, submit(applicator, zone, "cure", CURED))

    assert (fresh(bonded).hold_point, awaited(bonded)) == ("curing", ["sheet"])


def test_loading_too_early_is_stored_and_flagged(bonded, applicator, zone):
    submit(applicator, zone, "loading", LOADING, elements=[bonded])

    assert causes() == ["loaded_early"]


def test_a_damp_reading_during_the_cure_is_a_cure_failure(bonded, applicator, zone, wait):
    wait(hours=2)

    submit(applicator, zone, "climate", readings(DAMP))

    assert causes() == ["cure"]


def test_a_missed_reading_is_flagged_until_a_late_tablet_fills_the_gap(
    bonded, applicator, engineer, zone, wait
):
    start = timezone.now()
    wait(hours=30)
    assert fresh(bonded).next_reading_due < timezone.now()
    submit(applicator, zone, "climate", readings(DRY))
    gap = NonConformity.objects.get(cause="missed_reading")

    for hours in (10, 20):
        submit(applicator, zone, "climate", readings(DRY), measured_at=start + timedelta(hours=hours))
    close_nonconformity(user=engineer, nonconformity=gap, resolution="correction", reason="Second tablet")

    assert fresh(bonded).verdict == "pass"
