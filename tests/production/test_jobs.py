"""One piece of work that goes wrong holds up no other."""

from datetime import timedelta
from smtplib import SMTPRecipientsRefused

import pytest
from django.utils import timezone

from qc.models import Element, Job
from qc.services import hold_points, jobs, notifications
from qc.tasks import JOBS_IN_A_TURN, sweep, work
from tests.site import ROTTEN, series, submit


def test_a_job_that_fails_waits_longer_each_time_while_the_others_go_on(project):
    Job.objects.create(project=project, kind="seal", subject="0", attempts=4)
    jobs.enqueue(project, "rerun")

    assert jobs.run_due_jobs() == 2

    [failed] = Job.objects.all()
    assert "DoesNotExist" in failed.error["en"]
    # The fifth failure: 2 × 2⁴ = 32 s.
    assert timedelta(seconds=16) < failed.due_at - timezone.now() <= timedelta(seconds=32)


def test_a_worker_that_outlived_its_lease_leaves_the_next_ones_alone(project):
    stale = Job.objects.create(project=project, kind="rerun", attempts=1)
    Job.objects.update(attempts=2, due_at=(lease := timezone.now() + timedelta(hours=1)))

    jobs.keep_alive(stale)

    assert Job.objects.get().due_at == lease


def test_a_long_queue_is_worked_in_turns_each_of_which_calls_the_next(project):
    Job.objects.bulk_create(Job(project=project, kind="rerun") for _ in range(JOBS_IN_A_TURN + 1))
    jobs.wake_up_call.clear()

    work()

    assert (Job.objects.count(), jobs.wake_up_call.is_set()) == (1, True)


def test_a_site_whose_hold_points_fail_does_not_stop_the_sweep(project, element, monkeypatch):
    Element.objects.update(refresh_at=timezone.now())
    monkeypatch.setattr(hold_points, "refresh_hold_points", lambda *_: 1 / 0)
    jobs.enqueue(project, "rerun")

    sweep()

    assert not Job.objects.exists()


@pytest.mark.parametrize(("code", "tried_again"), [(450, True), (550, False)])
def test_mail_is_given_up_only_if_refused_for_good(applicator, zone, element, monkeypatch, code, tried_again):
    def refuse(*_):
        raise SMTPRecipientsRefused({"engineer@example.org": (code, b"No")})

    monkeypatch.setattr(notifications, "send_mail", refuse)

    submit(applicator, zone, "pulloff", series(ROTTEN))

    assert Job.objects.filter(kind="email").exists() == tried_again
