"""The Celery tasks. They carry no data: what there is to do is in the database."""

from celery import shared_task

from qc.services.hold_points import refresh_due_elements
from qc.services.jobs import run_due_jobs, wake_workers
from qc.services.upgrades.starting import hold_outdated_sites

# Celery replaces a swollen process only between tasks, so a long queue is worked in turns.
JOBS_IN_A_TURN = 20


@shared_task(name="qc.work")
def work() -> None:
    if run_due_jobs(JOBS_IN_A_TURN) == JOBS_IN_A_TURN:
        wake_workers()


@shared_task(name="qc.sweep")
def sweep() -> None:
    """Find what no wake-up call announced: lost calls, retries, upgrades, and cures that have moved on."""
    hold_outdated_sites()
    refresh_due_elements()
    work()
