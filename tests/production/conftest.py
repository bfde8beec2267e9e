import threading
from types import SimpleNamespace

import pytest

from tests.production.processes import PATIENCE_SECONDS
from tests.records.authorities import timestamp_service


@pytest.fixture(autouse=True)
def _show_logs_on_failure(request):
    stack = request.getfixturevalue("stack") if "stack" in request.fixturenames else None
    yield
    if stack:
        print(stack.logs())


@pytest.fixture(scope="module")
def clock():
    with timestamp_service() as service:
        yield service


@pytest.fixture
def slow_clock(clock, monkeypatch):
    """Holds a worker in the middle of sealing: `reached()` waits for one, `release()` lets it go on."""
    asked, released = threading.Event(), threading.Event()
    stamp = clock.stamper.request_tsa_response

    def slow_stamp(request):
        asked.set()
        released.wait(PATIENCE_SECONDS)
        return stamp(request)

    def reached():
        assert asked.wait(PATIENCE_SECONDS), "No timestamp was asked for"

    monkeypatch.setattr(clock.stamper, "request_tsa_response", slow_stamp)
    yield SimpleNamespace(reached=reached, release=released.set)
    released.set()
