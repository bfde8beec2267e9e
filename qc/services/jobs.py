"""Pending work, as rows. A handler takes its `Job`, and must be safe to run twice."""

import logging
import threading
import time
from datetime import timedelta
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import close_old_connections, connection, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from config.logs import logged_as
from design.text import Text
from qc.models import Job, Project

logger = logging.getLogger(__name__)

# Named, not imported: sealing is slow to load, and most processes never seal.
HANDLERS = {
    "rerun": "qc.services.reruns.rerun_designs",
    "email": "qc.services.notifications.send_email",
    "seal": "qc.services.records.seal_record",
    "dossier": "qc.services.dossiers.build_dossier",
    "upgrade": "qc.services.upgrades.steps.carry_on",
}
FIRST_RETRY_SECONDS = 2
LONGEST_RETRY_SECONDS = 600

# What stands in for the broker when the tasks run in the server's process.
wake_up_call = threading.Event()


class _BrokerFailure:
    """A broker that hangs costs a time-out at each call, so it is left alone until the next sweep."""

    at = float("-inf")

    def is_recent(self) -> bool:
        return bool(time.monotonic() - self.at < settings.JOB_SWEEP_SECONDS)


_broker_failure = _BrokerFailure()


def enqueue(project: Project, kind: str, subject: object = "") -> None:
    job = Job.objects.create(project=project, kind=kind, subject=str(subject))
    logger.info("Queued job-%d: %s %s", job.pk, kind, subject)
    transaction.on_commit(wake_workers)


def broker_connection() -> Any:
    """One that fails at once: Celery's own would keep a user waiting until Redis is back."""
    return current_app.connection_for_write(transport_options={"max_retries": 0})


def wake_workers() -> None:
    if not settings.REDIS_URL:
        wake_up_call.set()
    elif not _broker_failure.is_recent():
        try:
            with broker_connection() as broker:
                current_app.send_task("qc.work", connection=broker, retry=False)
        except Exception as error:
            _broker_failure.at = time.monotonic()
            logger.warning("The broker is out of reach (%s); the next sweep will find the work.", error)


def run_due_jobs(most: int | None = None) -> int:
    """Run jobs until none is due, and return how many ran."""
    for project in upgrades_not_queued():
        enqueue(project, "upgrade")
    count = 0
    while count != most and (job := _claim()):
        with logged_as(f"job-{job.pk}"):
            _run(job)
        count += 1
    return count


def keep_alive(job: Job) -> None:
    """A long handler calls this as it goes, so that its job is not given to another worker."""
    _postpone(job, settings.JOB_LEASE_SECONDS)


def upgrades_not_queued() -> QuerySet[Project]:
    """Holding a site queues nothing, so that `migrate` adds no row to the tables that it found."""
    queued = Job.objects.filter(project=OuterRef("pk"), kind="upgrade")
    return Project.objects.filter(~Exists(queued), upgrade__isnull=False)


def _claim() -> Job | None:
    while job := Job.objects.filter(due_at__lte=timezone.now()).order_by("due_at", "id").first():
        lease = timezone.now() + timedelta(seconds=settings.JOB_LEASE_SECONDS)
        # Of two workers that read the same row, one finds the count already moved.
        if Job.objects.filter(pk=job.pk, attempts=job.attempts).update(
            due_at=lease, attempts=job.attempts + 1
        ):
            job.attempts += 1
            return job
    return None


def _run(job: Job) -> None:
    try:
        import_string(HANDLERS[job.kind])(job)
    except Exception as error:
        logger.exception("Job %s %s failed, and will be tried again.", job.kind, job.subject)
        if not connection.in_atomic_block:
            close_old_connections()
        cause = getattr(error, "cause", None)
        words = cause if isinstance(cause, Text) else Text.same(f"{type(error).__name__}: {error}"[:500])
        Job.objects.filter(pk=job.pk).update(error=words.to_json())
        _postpone(job, min(FIRST_RETRY_SECONDS * 2 ** min(job.attempts - 1, 20), LONGEST_RETRY_SECONDS))
    else:
        Job.objects.filter(pk=job.pk).delete()
        logger.info("Done: %s %s", job.kind, job.subject)


def _postpone(job: Job, seconds: float) -> None:
    # A worker that outlived its lease must not shorten that of the one that took over.
    held = Job.objects.filter(pk=job.pk, attempts=job.attempts)
    held.update(due_at=timezone.now() + timedelta(seconds=seconds))
