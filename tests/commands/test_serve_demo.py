"""`pastille serve --demo` as a newcomer runs it: a real process, SQLite, and no other service."""

import os
import re
import subprocess
import sys
import time
import uuid
from pathlib import Path

import pytest
import requests

from qc.records.verification import verify
from tests.site import series

MANAGE = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]
PASSWORD = "the demo's password"


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    others = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE")
    inherited = {name: value for name, value in os.environ.items() if name not in others}
    return inherited | {
        "PASTILLE_DATA": str(tmp_path_factory.mktemp("demo")),
        "PASTILLE_DEMO_PASSWORD": PASSWORD,
    }


@pytest.fixture(scope="module")
def address(environment):
    command = [*MANAGE, "serve", "--demo", "--port", "0"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(
                found[1] for line in server.stdout if (found := re.search(r"(http://\S+)/login/", line))
            )
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def logged_in(address):
    def session_of(username):
        session = requests.Session()
        session.trust_env = False
        session.get(f"{address}/login/")
        form = {
            "username": username,
            "password": PASSWORD,
            "csrfmiddlewaretoken": session.cookies["csrftoken"],
        }
        assert session.post(f"{address}/login/", form, allow_redirects=False).status_code == 302
        session.headers["X-CSRFToken"] = session.cookies["csrftoken"]
        return session

    return session_of


def listed(session, address, resource, **filters):
    return session.get(f"{address}/api/v1/{resource}/", params={"page_size": 500, **filters}).json()[
        "results"
    ]


def test_it_answers_with_its_pages_and_schema(address, logged_in):
    session = logged_in("outsider")

    for path in ("/healthz", "/", "/tablet/", "/api/v1/schema/", "/static/desk/base.css"):
        assert session.get(address + path).status_code == 200, path
    assert listed(session, address, "projects") == []


def test_each_rulebook_has_a_site_with_passes_failures_a_retest_and_a_concession(address, logged_in):
    session = logged_in("controller")
    sites = listed(session, address, "projects")

    assert sorted(site["rulebook"] for site in sites) == ["armo", "carbodur", "csheet", "sia166"]
    for site in sites:
        sheets, failures, elements = (
            listed(session, address, resource, project=site["id"])
            for resource in ("sheets", "nonconformities", "elements")
        )
        assert {"pass", "fail"} <= {sheet["verdict"] for sheet in sheets}
        assert {"retest", "concession"} <= {failure["resolution"] for failure in failures}
        assert {"cleared_to_bond", "curing", "cleared_to_load"} <= {
            element["hold_point"] for element in elements
        }


def test_every_record_is_sealed_and_recomputes(address, logged_in, environment):
    approved = listed(logged_in("controller"), address, "sheets", status="approved")
    records = [verify(path.read_bytes()) for path in Path(environment["PASTILLE_DATA"]).rglob("*.pdf")]

    assert len(records) >= len(approved) > 30
    assert all(record.seal.intact and record.recomputed for record in records)
    assert subprocess.run([*MANAGE, "audit"], env=environment, capture_output=True).returncode == 0


def test_designs_are_rerun_inside_the_server(address, logged_in):
    session = logged_in("applicator")
    [element] = listed(session, address, "elements", search="Dalle C1", verdict="incomplete")
    sheet = {
        "id": str(uuid.uuid4()),
        "zone": element["zone"],
        "kind": "pulloff",
        "content": series([1.0] * 3),
    }

    assert session.post(f"{address}/api/v1/sheets/", json=sheet).status_code == 201

    while (now := session.get(f"{address}/api/v1/elements/{element['id']}/").json())["rerun_pending"]:
        time.sleep(0.05)
    assert now["run"] != element["run"]
    assert now["utilisation"] > 1


def test_its_secrets_are_readable_by_their_owner_only(address, environment):
    folder = Path(environment["PASTILLE_DATA"])

    assert {(folder / name).stat().st_mode & 0o077 for name in ("secret-key", "seal.p12")} == {0}


def test_a_port_in_use_is_named(address, environment):
    port = address.rpartition(":")[2]

    second = subprocess.run(
        [*MANAGE, "serve", "--port", port], env=environment, capture_output=True, text=True
    )

    assert f"Port {port} cannot be used" in second.stderr
