import pytest
from django.test import RequestFactory
from django.utils import timezone

from qc.services.basis import review_basis
from qc.web.guards import client_address
from tests.people.doings import browser, log_in, logged_in, turn_on_totp
from tests.site import DRY, PASSWORD, readings, submit


def guess(times, username="engineer", **environment):
    return [log_in(username, "guess", browser(**environment))[1].status_code for _ in range(times)]


def test_ten_wrong_passwords_lock_the_name_at_that_address_for_a_quarter_of_an_hour(engineer, applicator):
    assert guess(10) == [200] * 9 + [429]

    locked = browser().post(
        "/login/", {"username": "engineer", "password": PASSWORD}, headers={"Accept-Language": "fr"}
    )
    assert (locked.status_code, locked["Retry-After"]) == (429, "900")
    assert "Attendez 15 minutes" in locked.text
    assert logged_in(log_in("applicator")[0]) == "applicator"
    assert logged_in(log_in("engineer", client=browser(REMOTE_ADDR="192.0.2.7"))[0]) == "engineer"


def test_the_lock_ends_by_itself_and_trying_meanwhile_does_not_prolong_it(engineer, wait, monkeypatch):
    monkeypatch.setattr("axes.handlers.proxy.now", lambda: timezone.now())
    guess(10)
    wait(minutes=14)
    assert guess(1) == [429]
    wait(minutes=2)
    assert logged_in(log_in("engineer")[0]) == "engineer"


def test_the_api_shares_the_count(engineer, api):
    def attempt(password):
        return api().post("/api/v1/login/", {"username": "engineer", "password": password, "name": "script"})

    guess(9)
    assert attempt(PASSWORD).status_code == 201
    assert guess(9)[-1] == 200
    assert [attempt(password).json()["code"] for password in ("guess", PASSWORD)] == ["locked", "locked"]


def test_wrong_passwords_at_approval_lock_approval_and_login(api, engineer, applicator, zone, wait):
    sheet = submit(applicator, zone, "climate", readings(DRY))

    def approve(password):
        body = {"basis": review_basis(sheet), "password": password}
        return api(engineer).post(f"/api/v1/sheets/{sheet.pk}/approve/", body).status_code

    assert [approve("guess") for _ in range(11)] == [400] * 10 + [429]
    assert (approve(PASSWORD), log_in("engineer")[1].status_code) == (429, 429)
    wait(minutes=15)
    assert approve(PASSWORD) == 201


def test_logging_in_again_from_elsewhere_earns_no_more_guesses_at_the_code(engineer, wait):
    phone = turn_on_totp(engineer)
    wait(seconds=60)
    for number in range(10):
        client, _ = log_in("engineer", client=browser(REMOTE_ADDR=f"192.0.2.{number}"))
        client.post("/login/code/", {"code": "wrong"})

    assert "Too many wrong passwords or codes" in client.post("/login/code/", {"code": phone()}).text
    assert logged_in(client) is None


def test_behind_a_proxy_each_client_has_its_own_count_and_cannot_choose_it(engineer, settings):
    settings.PROXIES = 1
    for number in range(10):
        [status] = guess(1, HTTP_X_FORWARDED_FOR=f"192.0.2.{number}, 198.51.100.1")

    assert status == 429
    assert logged_in(log_in("engineer", client=browser(HTTP_X_FORWARDED_FOR="198.51.100.2"))[0]) == "engineer"


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1, 192.0.2.2", "192.0.2.2"),
        (2, "192.0.2.1, 192.0.2.2, 192.0.2.3", "192.0.2.2"),
        (1, "", "127.0.0.1"),
        (1, "unknown", "127.0.0.1"),
        (1, "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
    ],
)
def test_the_client_is_the_address_that_the_outermost_proxy_saw(settings, proxies, forwarded, address):
    settings.PROXIES = proxies

    assert client_address(RequestFactory().get("/", headers={"X-Forwarded-For": forwarded})) == address


@pytest.mark.parametrize("target", ["https://elsewhere.example/", "//elsewhere.example/"])
def test_a_login_never_leads_to_another_site(engineer, target):
    assert (
        browser().post("/login/", {"username": "engineer", "password": PASSWORD, "next": target}).url == "/"
    )
