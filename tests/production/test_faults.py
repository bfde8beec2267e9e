"""Production is broken on purpose, at a moment made certain by a lock or a timestamp service that waits."""

import json
import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from redis import Redis

from tests.production.crew import Crew, photo
from tests.production.processes import full_disk, until
from tests.production.races import run_races
from tests.production.stack import Production
from tests.site import SOUND, WEAK

pytestmark = pytest.mark.services

# The anchorage of `strip_case` in kN, with the f_hk assumed and with that of the WEAK series.
AS_DESIGNED, AS_MEASURED = 21.56, 17.57


@pytest.fixture(scope="module")
def stack(tmp_path_factory, clock):
    with Production(tmp_path_factory.mktemp("faults"), PASTILLE_TIMESTAMP_URL=clock.url) as stack:
        stack.prepare()
        stack.web, stack.worker, stack.beat = map(stack.start, ("web", "worker", "beat"))
        stack.add_accounts()
        stack.web.listening()
        yield stack


@pytest.fixture
def crew(stack):
    return Crew(stack)


def runs_of(crew):
    return crew.installation.database.value(
        "SELECT count(*) FROM qc_designrun WHERE element_id = %s", crew.beam
    )


def test_a_worker_killed_during_a_rerun_leaves_it_to_the_next(stack, crew):
    before = runs_of(crew)
    with stack.database.stalling("qc_designrun") as reached:
        crew.submit(WEAK)
        reached()
        stack.worker.kill()
    assert crew.anchorage() == AS_DESIGNED
    assert crew.get(f"elements/{crew.beam}/")["verdict"] == "incomplete"

    stack.worker.start()

    crew.assert_nothing_lost()
    assert (crew.anchorage(), runs_of(crew)) == (AS_MEASURED, before + 1)
    assert len(crew.listed("nonconformities")) == 1


def test_a_worker_killed_while_signing_then_after_writing_the_pdf_seals_once(stack, crew, slow_clock):
    def kill_the_pool():
        for child in stack.worker.children():
            child.kill()

    with stack.database.stalling("qc_seal") as reached:
        record = crew.approve(crew.submit())
        slow_clock.reached()
        kill_the_pool()
        slow_clock.release()
        reached()
        assert list((stack.data / "files" / "records" / str(crew.site)).glob("*.pdf"))
        kill_the_pool()
        assert crew.get(f"records/{record}/")["state"] == "pending"

    crew.assert_nothing_lost()
    assert [(row["reference"], row["state"]) for row in crew.listed("records")] == [("PV-0001", "current")]


def test_work_outlives_a_redis_that_is_emptied_and_stopped(stack, crew):
    queue = Redis("127.0.0.1", stack.redis_port)
    frozen = stack.worker.family()
    for member in frozen:
        member.suspend()
    try:
        crew.approve(crew.submit())
        until(lambda: queue.llen("celery"), "calls are queued")
        queue.flushall()
        stack.redis.kill()
        crew.submit(WEAK)
        reply = crew.request("GET", "/readyz")
    finally:
        for member in frozen:
            member.resume()
    assert (reply.status_code, reply.json()["broker"], reply.json()["database"]) == (503, "down", "ok")
    assert reply.json()["pending"]["jobs"] == 2
    stack.redis.start()

    crew.assert_nothing_lost()
    assert crew.anchorage() == AS_MEASURED
    assert crew.readiness()["ready"]


def test_sheets_come_in_while_redis_hangs(stack, crew):
    stack.redis.popen.send_signal(signal.SIGSTOP)
    try:
        crew.submit(WEAK)
    finally:
        stack.redis.popen.send_signal(signal.SIGCONT)

    crew.settle()
    assert crew.anchorage() == AS_MEASURED


def test_a_web_process_killed_before_or_after_the_commit_leaves_one_sheet_each(stack, crew):
    halfway, committed = crew.sheet(WEAK), crew.sheet()
    stored = "SELECT count(*) FROM qc_sheet WHERE id = %s"
    body = json.dumps(committed)
    with socket.create_connection(("127.0.0.1", stack.web.port)) as never_read, ThreadPoolExecutor() as pool:
        never_read.sendall(
            "POST /api/v1/sheets/ HTTP/1.1\r\nHost: localhost\r\nX-Forwarded-Proto: https\r\n"
            f"Authorization: Bearer {stack.tokens['applicator']}\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n{body}".encode()
        )
        until(lambda: stack.database.value(stored, committed["id"]), "the sheet is committed")
        # The sheet's own row is written by then, but not its event.
        with stack.database.stalling("qc_auditevent") as reached:
            sending = pool.submit(crew.send, halfway)
            reached()
            stack.web.kill()
    assert isinstance(sending.exception(), requests.ConnectionError)
    assert stack.database.value(stored, halfway["id"]) == 0

    stack.web.start().listening()

    assert (crew.send(halfway).status_code, crew.send(committed).status_code) == (201, 200)
    crew.assert_nothing_lost()
    assert crew.anchorage() == AS_MEASURED


def test_a_cut_database_connection_fails_what_was_under_way_and_loses_nothing(stack, crew):
    sheet = crew.sheet()
    with stack.database.stalling("qc_designrun") as reached, ThreadPoolExecutor() as pool:
        crew.submit(WEAK)
        reached()
        # It waits for the site, which the stalled worker holds.
        sending = pool.submit(crew.send, sheet)
        reached(2)
        with stack.database.cut_off():
            assert (sending.result().status_code, sending.result().json()["code"]) == (500, "server_error")
            ready = crew.request("GET", "/readyz")
            assert (ready.status_code, ready.json()["database"]) == (503, "down")
            assert crew.request("GET", "/healthz").status_code == 200

    assert crew.send(sheet).status_code == 201
    crew.assert_nothing_lost()
    assert crew.anchorage() == AS_MEASURED


def test_a_full_disk_keeps_no_half_of_a_photo_or_record(stack, crew):
    picture = photo()
    with_photo, other = crew.submit(SOUND, picture), crew.submit()
    crew.settle()

    def files():
        return {path for path in stack.data.rglob("*") if path.is_file()}

    before = files()

    with full_disk(stack.web, stack.worker):
        assert crew.upload(with_photo, picture).status_code == 500
        record = crew.approve(other)
        assert "too large" in until(lambda: crew.get(f"records/{record}/")["cause"], "sealing fails")["en"]
        assert crew.readiness()["pending"]["failing"] == 1
        until(lambda: files() == before, "no half file is left")

    assert crew.upload(with_photo, picture).json()["complete"]
    crew.approve(with_photo)
    crew.assert_nothing_lost()


def test_submissions_and_approvals_that_meet_count_once(stack, crew):
    run_races(crew, lambda: stack.database.stalling("qc_auditevent"))
