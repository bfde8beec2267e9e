"""Each log line names the request or the job that wrote it."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_current: ContextVar[str] = ContextVar("log_id", default="-")


@contextmanager
def logged_as(name: str) -> Iterator[None]:
    token = _current.set(name)
    try:
        yield
    finally:
        _current.reset(token)


def add_id(record: logging.LogRecord) -> bool:
    # Django logs a refusal once the middleware has returned, but names the request.
    record.id = getattr(getattr(record, "request", None), "id", None) or _current.get()
    return True
