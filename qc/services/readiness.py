"""Whether the service can do its work now. It only reads."""

import logging
from dataclasses import dataclass
from typing import Literal

from django.conf import settings
from django.db import Error as DatabaseError
from django.db.models import Count, Min, Q
from django.utils import timezone

from qc.models import Element, Job
from qc.services.jobs import broker_connection, upgrades_not_queued

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Pending:
    jobs: int
    failing: int
    oldest_seconds: int
    late: bool


@dataclass(frozen=True)
class Readiness:
    ready: bool
    database: Literal["ok", "down"]
    broker: Literal["ok", "down", "embedded"]
    pending: Pending | None


def readiness() -> Readiness:
    pending, broker = _pending(), _broker()
    ready = pending is not None and not pending.late and broker != "down"
    return Readiness(ready, "ok" if pending else "down", broker, pending)


def _pending() -> Pending | None:
    now = timezone.now()
    try:
        jobs = Job.objects.aggregate(
            jobs=Count("pk"), failing=Count("pk", filter=Q(error__isnull=False)), since=Min("created_at")
        )
        # A cure that has ended is work too, and the only kind that shows a dead beat.
        cures = Element.objects.filter(refresh_at__lte=now).aggregate(since=Min("refresh_at"))
        held = upgrades_not_queued().aggregate(sites=Count("pk"), since=Min("upgrade__started_at"))
    except DatabaseError as error:
        logger.warning("The database is out of reach (%s).", error)
        return None
    age = (now - min(work["since"] or now for work in (jobs, cures, held))).total_seconds()
    waiting = jobs["jobs"] + held["sites"]
    return Pending(waiting, jobs["failing"], int(age), late=age > settings.JOB_LATE_SECONDS)


def _broker() -> Literal["ok", "down", "embedded"]:
    if not settings.REDIS_URL:
        return "embedded"
    try:
        with broker_connection() as broker:
            broker.default_channel.client.ping()
    except Exception as error:
        logger.warning("The broker is out of reach (%s).", error)
        return "down"
    return "ok"
