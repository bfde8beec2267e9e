"""The web server of production: `gunicorn --config python:config.gunicorn`."""

import os
import resource
from typing import Any

wsgi_app = "config.wsgi"
bind = os.environ.get("PASTILLE_BIND") or "127.0.0.1:8000"
workers = int(os.environ.get("PASTILLE_WEB_PROCESSES") or 2)
# Threads, since a tablet on a poor link holds one for as long as it sends.
worker_class = "gthread"
threads = 8
# Loaded once and shared, so a refusal to start is said once too.
preload_app = True
control_socket_disable = True
# Django decides which proxy headers to believe.
forwarded_allow_ips = ""

LARGEST_PROCESS_KIB = 250 * 1024


def post_request(worker: Any, _request: Any) -> None:
    """A process that a large upload has swollen finishes its requests, and is replaced."""
    if resource.getrusage(resource.RUSAGE_SELF).ru_maxrss > LARGEST_PROCESS_KIB:
        worker.alive = False
