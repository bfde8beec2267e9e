"""The same faults on `pastille serve`: one process, SQLite, and no other service."""

import sqlite3
import time
from contextlib import closing, contextmanager

import pytest

from tests.production.crew import Crew
from tests.production.processes import PATIENCE_SECONDS, full_disk
from tests.production.races import run_races
from tests.production.stack import Installation
from tests.site import WEAK


@pytest.fixture(scope="module")
def stack(tmp_path_factory, clock):
    with Installation(tmp_path_factory.mktemp("embedded"), PASTILLE_TIMESTAMP_URL=clock.url) as stack:
        stack.serve()
        stack.add_accounts()
        yield stack


def test_submissions_and_approvals_that_meet_count_once(stack):
    @contextmanager
    def write_lock():
        with closing(sqlite3.connect(stack.data / "pastille.sqlite3", timeout=PATIENCE_SECONDS)) as database:
            database.execute("BEGIN IMMEDIATE")
            # SQLite does not show who waits. Any order of arrival must give the same result.
            yield lambda _count: time.sleep(0.5)

    run_races(Crew(stack), write_lock)


def test_a_full_disk_acknowledges_nothing_and_a_kill_during_sealing_loses_nothing(stack, slow_clock):
    crew = Crew(stack)
    sheet = crew.sheet(WEAK)
    with full_disk(stack.web):
        assert crew.send(sheet).status_code == 500
    assert crew.send(sheet).status_code == 201
    crew.settle()

    crew.approve(sheet["id"])
    slow_clock.reached()
    crew.submit()
    stack.web.kill()
    slow_clock.release()
    stack.web.start().listening()

    crew.assert_nothing_lost()
    assert crew.readiness()["broker"] == "embedded"
