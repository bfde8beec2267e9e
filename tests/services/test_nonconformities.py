from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from design.problems import InputError
from qc.models import NonConformity
from qc.services.certificates import add_calibration, create_instrument, withdraw_certificate
from qc.services.designs import save_design
from qc.services.errors import ConflictError
from qc.services.jobs import run_due_jobs
from qc.services.nonconformities import close_nonconformity, comment_on
from qc.services.zones import record_rework
from tests.site import (
    DAMP,
    DRY,
    ROTTEN,
    SOUND,
    SUBSTRATE,
    WEAK,
    application,
    approve,
    clear_to_bond,
    fresh,
    readings,
    series,
    strip_case,
    submit,
)

MENDS = ("retest", "repair", "redesign", "correction")


def opened(cause):
    return NonConformity.objects.get(cause=cause, closed_at=None)


def close(user, row, resolution):
    return close_nonconformity(
        user=user, nonconformity=row, resolution=resolution, reason="Seen", subject=row.subject
    )


def assert_only_a_concession_closes(engineer, row):
    for resolution in MENDS:
        with pytest.raises(InputError):
            close(engineer, row, resolution)
    assert fresh(row).is_open


@pytest.fixture
def failed_design(applicator, engineer, zone, element):
    approve(engineer, submit(applicator, zone, "concrete", SUBSTRATE))
    approve(engineer, submit(applicator, zone, "pulloff", series(WEAK)))
    return opened("design")


def test_a_redesign_closes_once_it_passes_as_measured(failed_design, engineer, applicator, element):
    assert_only_a_concession_closes(engineer, failed_design)
    comment_on(user=applicator, nonconformity=failed_design, comment="Crew on hold")
    save_design(user=engineer, element=element, case=strip_case(l_b=400))
    run_due_jobs()
    assert not fresh(element).may_bond

    close(engineer, failed_design, "redesign")

    assert (fresh(element).may_bond, fresh(element).verdict) == (True, "pass")
    assert [step.step for step in failed_design.history.all()] == ["opened", "commented", "closed"]


def test_a_concession_lets_work_go_on_but_still_reads_as_a_failure(failed_design, engineer, element):
    close(engineer, failed_design, "concession")

    assert (fresh(element).may_bond, fresh(element).verdict) == (True, "fail")


def test_a_concession_covers_only_the_result_that_it_accepted(
    failed_design, engineer, applicator, zone, element
):
    close(engineer, failed_design, "concession")

    approve(engineer, submit(applicator, zone, "pulloff", series([2.0])))

    assert opened("design").pk != failed_design.pk
    assert not fresh(element).may_bond


def test_a_concession_from_a_stale_page_is_refused(failed_design, engineer, applicator, zone):
    submit(applicator, zone, "pulloff", series([2.0]))

    with pytest.raises(ConflictError, match="not the one that you saw"):
        close(engineer, failed_design, "concession")


def test_only_an_engineer_closes_and_only_with_a_reason(failed_design, engineer, applicator):
    with pytest.raises(PermissionDenied):
        close(applicator, failed_design, "concession")
    with pytest.raises(InputError, match="reason"):
        close_nonconformity(user=engineer, nonconformity=failed_design, resolution="concession", reason="")


def test_good_tests_do_not_wash_out_a_failed_substrate_until_it_is_reworked(
    applicator, engineer, zone, element
):
    submit(applicator, zone, "pulloff", series(ROTTEN))
    submit(applicator, zone, "pulloff", series(SOUND))
    assert_only_a_concession_closes(engineer, opened("substrate"))

    record_rework(user=engineer, zone=zone, reason="Weak skin removed")
    with pytest.raises(ConflictError, match="do not pass yet"):
        close(engineer, opened("substrate"), "repair")
    submit(applicator, zone, "pulloff", series(SOUND))

    assert close(engineer, opened("substrate"), "repair").resolution == "repair"


def test_a_failed_reading_closes_on_a_later_one_that_passes(applicator, engineer, zone, element):
    submit(applicator, zone, "climate", readings(DRY))
    submit(applicator, zone, "climate", readings(DAMP))
    assert_only_a_concession_closes(engineer, opened("climate"))

    submit(applicator, zone, "climate", readings(DRY))

    assert not close(engineer, opened("climate"), "retest").is_open


def test_correcting_a_failure_away_needs_the_engineers_approval(applicator, engineer, zone, element):
    failed = submit(applicator, zone, "climate", readings(DAMP))
    corrected = submit(applicator, zone, "climate", readings(DRY), replaces=failed.pk, reason="Typo")
    assert_only_a_concession_closes(engineer, opened("climate"))

    approve(engineer, corrected)

    assert not close(engineer, opened("climate"), "correction").is_open


def test_an_expired_batch_cannot_be_closed_by_a_redesign(applicator, engineer, zone, element):
    clear_to_bond(applicator, engineer, zone)
    content = application()
    content["batches"][1]["expiry"] = "2020-01"
    submit(applicator, zone, "application", content, elements=[element])

    save_design(user=engineer, element=element, case=strip_case(l_b=400))
    run_due_jobs()

    assert_only_a_concession_closes(engineer, opened("batch"))


def test_a_calibration_counts_on_the_day_and_can_be_filed_late(applicator, engineer, project, zone, element):
    meter = create_instrument(user=engineer, project=project, name="Hygrometer", kind="thermo_hygrometer")
    validity = {"user": engineer, "instrument": meter, "valid_from": date(2020, 1, 1)}
    add_calibration(valid_until=date(2021, 1, 1), **validity)
    withdraw_certificate(user=engineer, certificate=add_calibration(valid_until=date(2099, 1, 1), **validity))
    sheet = submit(applicator, zone, "climate", readings(DRY) | {"instruments": [str(meter.pk)]})
    assert_only_a_concession_closes(engineer, opened("instrument"))

    add_calibration(valid_until=date(2099, 1, 1), **validity)
    close(engineer, opened("instrument"), "correction")

    assert fresh(sheet).verdict == "fail"


def test_a_retest_does_not_excuse_doubtful_tests_that_still_count(
    applicator, engineer, project, zone, element
):
    tester = create_instrument(user=engineer, project=project, name="Tester", kind="pulloff_tester")
    add_calibration(
        user=engineer, instrument=tester, valid_from=date(2020, 1, 1), valid_until=date(2021, 1, 1)
    )
    submit(applicator, zone, "pulloff", series(SOUND) | {"instruments": [str(tester.pk)]})

    submit(applicator, zone, "pulloff", series(SOUND))

    assert_only_a_concession_closes(engineer, opened("instrument"))
