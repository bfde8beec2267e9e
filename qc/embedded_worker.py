"""Runs the Celery tasks inside the server's process, when there is no Redis."""

import threading

from django.conf import settings
from django.db import close_old_connections

from qc.services.jobs import wake_up_call
from qc.tasks import sweep


def start_embedded_worker() -> None:
    threading.Thread(target=_work_for_ever, name="pastille-worker", daemon=True).start()


def _work_for_ever() -> None:
    while True:
        wake_up_call.clear()
        close_old_connections()
        # `apply` logs a failure and returns, so the loop outlives it.
        sweep.apply()
        wake_up_call.wait(settings.JOB_SWEEP_SECONDS)
