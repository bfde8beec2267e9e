import subprocess
import time

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from redis import Redis
from redis.backoff import ConstantBackoff
from redis.retry import Retry

from qc.services.rates import RateCounter
from qc.services.tokens import issue_token
from tests.needs import program
from tests.people.doings import bearer, browser, log_in
from tests.production.processes import free_port


@pytest.fixture
def clock(monkeypatch):
    """The counter's clock, stopped 20 s into a minute."""
    now = [time.time() // 60 * 60 + 20]
    monkeypatch.setattr("qc.services.rates.time", lambda: now[0])
    return now


@pytest.fixture
def limits(settings, clock, db):
    settings.REQUESTS_A_MINUTE, settings.STRANGERS_REQUESTS_A_MINUTE, settings.STRANGERS_POSTS_A_MINUTE = (
        3,
        4,
        2,
    )


@pytest.fixture
def redis_server(tmp_path):
    port = free_port()
    command = [program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as server:
        try:
            Redis("127.0.0.1", port, retry=Retry(ConstantBackoff(0.05), 600)).ping()
            yield server, f"redis://127.0.0.1:{port}/0"
        finally:
            server.kill()


def test_an_account_is_held_back_until_the_next_minute_and_its_crew_is_not(
    limits, clock, engineer, applicator
):
    def ask(user):
        secret = issue_token(user, "a new token each time").secret
        return client.get("/api/v1/me/", headers={"Authorization": f"Bearer {secret}"})

    client = browser()
    replies = [ask(engineer) for _ in range(4)]

    assert [reply.status_code for reply in replies] == [200, 200, 200, 429]
    assert (replies[-1].json()["code"], replies[-1]["Retry-After"]) == ("throttled", "40")
    assert ask(applicator).status_code == 200
    clock[0] += 40
    assert ask(engineer).status_code == 200


def test_strangers_are_counted_by_address_whatever_tokens_they_make_up(limits):
    client = browser()

    statuses = [
        client.get("/api/v1/me/", headers={"Authorization": f"Bearer {number}"}).status_code
        for number in range(5)
    ]

    assert statuses == [401] * 4 + [429]
    assert "Try again in 40 s" in client.get("/login/").text
    assert client.get("/login/", REMOTE_ADDR="192.0.2.1").status_code == 200
    assert client.get("/healthz").status_code == 200


def test_trying_many_names_is_held_back_even_for_someone_logged_in(limits, visit, engineer):
    client = visit(engineer)

    assert [log_in(name, "guess", client)[1].status_code for name in "abc"] == [200, 200, 429]


def test_counting_costs_no_query(settings, engineer):
    program, counts = bearer(issue_token(engineer, "script").secret), []
    program.get("/api/v1/me/")
    for settings.REQUESTS_A_MINUTE in (0, 100):
        with CaptureQueriesContext(connection) as queries:
            program.get("/api/v1/me/")
        counts.append(len(queries))

    assert counts == [1, 1]


def test_web_processes_share_one_count_and_go_on_alone_without_redis(redis_server, clock, monkeypatch):
    # A busy machine must not pass for a Redis that is down.
    monkeypatch.setattr("qc.services.rates.REDIS_PATIENCE_SECONDS", 30)
    server, url = redis_server
    first, second = RateCounter(url), RateCounter(url)

    assert [counter.wait_for("crew", 3) for counter in (first, second, first, second)] == [0, 0, 0, 40]
    server.kill()
    server.wait()
    assert [first.wait_for("other crew", 3) for _ in range(4)] == [0, 0, 0, 40]


@pytest.mark.parametrize("path", ["/verify/", "/api/v1/records/verify/"])
def test_a_body_over_the_limit_is_refused_unread(visit, engineer, settings, path):
    settings.MAX_BODY_BYTES = 1_000_000

    reply = visit(engineer).post(
        path, {"file": SimpleUploadedFile("a.pdf", bytes(1_000_001))}, headers={"Accept-Language": "en"}
    )

    assert (reply.status_code, "up to 1 MB" in reply.text) == (413, True)


def test_a_form_with_too_much_text_is_refused(visit, engineer):
    assert visit(engineer).post("/account/", {"last_name": "a" * 5_000_001}).status_code == 400


@pytest.mark.django_db
@pytest.mark.parametrize("cookie", ["sessionid", "csrftoken", "messages", "django_language"])
def test_a_null_character_in_a_cookie_is_no_server_error(cookie):
    assert browser().get("/login/", headers={"Cookie": f'{cookie}="abcdefgh\\000ijkl"'}).status_code == 200
