from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest
from django.db import connections
from django.utils import timezone

from design.problems import InputError
from qc.services.identity import confirm_identity, enable_totp
from tests.people.doings import KEY, browser, log_in, logged_in
from tests.site import DRY, PASSWORD, approve, fresh, readings, submit


def refusal(action, *arguments, **options):
    try:
        action(*arguments, **options)
    except InputError as error:
        return error.problems[0].code
    return None


@pytest.mark.parametrize(("late", "answer"), [(0, None), (30, None), (-30, None), (60, "wrong_code")])
def test_codes_are_those_of_the_standard_with_one_step_of_drift(engineer, monkeypatch, late, answer):
    # RFC 6238, appendix B: this key gives 89005924 at 1234567890 s; six digits keep 005924.
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromtimestamp(1234567890 + late, UTC))

    assert refusal(enable_totp, user=engineer, secret=KEY, password=PASSWORD, code="005 924") == answer
    assert fresh(engineer).uses_totp == (answer is None)


def test_an_approval_needs_the_code_and_each_code_serves_once(engineer, applicator, zone, phone, wait):
    first, second = (submit(applicator, zone, "climate", readings(DRY)) for _ in range(2))
    code = phone()

    assert refusal(approve, engineer, first) == "code_required"
    assert refusal(approve, engineer, first, code="é12345") == "wrong_code"
    assert refusal(approve, engineer, first, code=code) is None
    assert refusal(approve, engineer, second, code=code) == "used_code"
    wait(seconds=30)
    assert refusal(approve, engineer, second, code=phone()) is None


@pytest.mark.django_db(transaction=True)
def test_a_code_sent_several_times_at_once_serves_once(engineer, phone):
    def attempt(code):
        try:
            return str(refusal(confirm_identity, engineer, password=PASSWORD, code=code))
        finally:
            connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(attempt, [phone()] * 4)) == ["None", "used_code", "used_code", "used_code"]


def test_the_password_alone_does_not_log_in(phone):
    client = browser()
    reply = client.post("/login/", {"username": "engineer", "password": PASSWORD, "next": "/tablet/"})
    assert (reply.url, logged_in(client)) == ("/login/code/", None)

    assert client.post(reply.url, {"code": phone()}).url == "/tablet/"
    assert logged_in(client) == "engineer"


@pytest.mark.parametrize("cause", ["no password", "too late", "password changed"])
def test_the_code_alone_does_not_log_in(engineer, phone, wait, cause):
    client = browser() if cause == "no password" else log_in("engineer")[0]
    if cause == "too late":
        wait(minutes=6)
    if cause == "password changed":
        engineer.set_password("another one")
        engineer.save()

    assert client.post("/login/code/", {"code": phone()}).url == "/login/"
    assert logged_in(client) is None


def test_the_api_asks_for_the_code_too(api, phone):
    body = {"username": "engineer", "password": PASSWORD, "name": "script"}

    assert api().post("/api/v1/login/", body).json()["code"] == "code_required"
    assert api().post("/api/v1/login/", body | {"code": phone()}).status_code == 201


def test_the_key_is_neither_shown_nor_replaced_nor_removed_without_the_code(api, engineer, phone):
    client, proof = api(engineer), {"password": PASSWORD}

    assert KEY not in "".join(client.get(path).text for path in ("/api/v1/me/", "/api/v1/me/totp/"))
    assert client.post("/api/v1/me/totp/", proof | {"secret": "A" * 32, "code": "1"}).status_code == 409
    assert client.post("/api/v1/me/totp/off/", proof).json()["code"] == "code_required"
    client.post("/api/v1/me/totp/off/", proof | {"code": phone()})
    assert not fresh(engineer).uses_totp
