import os
from pathlib import Path
from typing import Any

from celery import Celery, signals
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("pastille")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["qc"])
app.set_default()


@signals.setup_logging.connect
def keep_djangos_logging(**_: Any) -> None:
    """With a receiver here, Celery sets up no logging of its own."""


@signals.worker_init.connect
@signals.beat_init.connect
def check_database(**_: Any) -> None:
    from qc.startup import prepare_database

    prepare_database()


@signals.heartbeat_sent.connect
@signals.after_task_publish.connect
def show_life(**_: Any) -> None:
    """A worker or beat has no port for a health check to ask, so it touches a file."""
    if settings.HEARTBEAT_FILE:
        Path(settings.HEARTBEAT_FILE).touch()
