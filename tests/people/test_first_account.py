import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.request import urlopen

import pytest
from django.core.management import CommandError, call_command
from django.db import connections

from qc.models import Installation, User
from qc.services.first_account import setup_link
from tests.people.doings import NEWCOMER, SIGN_UP, browser, logged_in, path_of, token_of

pytestmark = pytest.mark.django_db


def test_the_link_makes_an_administrator_and_then_no_longer_works():
    client, link = browser(), path_of(call_command("account", "setup"))

    client.post(link, SIGN_UP | {"company": "Example SA"})
    again = browser().post(link, SIGN_UP | {"username": "second"})

    assert (logged_in(client), again.status_code) == ("newcomer", 404)
    assert (User.objects.get().is_superuser, Installation.current().company) == (True, "Example SA")
    with pytest.raises(CommandError, match="first account exists"):
        call_command("account", "setup")


def test_reaching_the_port_first_gives_advice_and_no_account(settings):
    settings.SECRET_KEY, real = "another installation's key", settings.SECRET_KEY
    foreign = path_of(setup_link())
    settings.SECRET_KEY = real

    page = browser().get("/login/").text

    assert "pastille account setup" in page
    assert "/setup/" not in page
    assert [browser().post(path, SIGN_UP).status_code for path in ("/setup/first/", foreign)] == [404, 404]
    assert not User.objects.exists()


def test_the_link_lasts_a_day(monkeypatch):
    link, later = path_of(setup_link()), time.time() + 25 * 3600
    monkeypatch.setattr(time, "time", lambda: later)

    assert browser().get(link).status_code == 404


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"password": "short", "again": "short"}, "at least 10 characters"),
        ({"password": "1234567890", "again": "1234567890"}, "too common"),
        ({"again": "not the same"}, "The two passwords differ"),
        ({"username": "two words"}, "valid username"),
    ],
)
def test_a_refusal_says_why_and_leaves_the_link_usable(change, words):
    link = path_of(setup_link())

    assert words in browser().post(link, SIGN_UP | change).text
    assert browser().post(link, SIGN_UP).status_code == 302


@pytest.mark.django_db(transaction=True)
def test_of_several_people_with_the_link_one_gets_the_account(api):
    def attempt(number):
        body = NEWCOMER | {"token": token_of(setup_link()), "username": f"person{number}"}
        try:
            return api().post("/api/v1/setup/", body).status_code
        finally:
            connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(attempt, range(4))) == [201, 404, 404, 404]


def test_serve_prints_a_link_that_opens_on_its_own_port(tmp_path):
    environment = {"PATH": os.environ["PATH"], "PASTILLE_DATA": str(tmp_path)}
    command = [sys.executable, "manage.py", "serve", "--port", "0"]

    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            link = next(line for line in server.stdout if "/setup/" in line).split()[-1]
            with urlopen(link) as page:
                assert "Créer le premier compte" in page.read().decode()
        finally:
            server.terminate()
