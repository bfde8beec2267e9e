"""What production will not start with."""

import secrets

import pytest

from config.production import unsafe_settings
from tests.production.stack import Installation, Production

SAFE = {
    "PUBLIC_URL": "https://qc.example.org",
    "SECRET_KEY": secrets.token_hex(32),
    "DEBUG": False,
    "ALLOWED_HOSTS": ["qc.example.org"],
    "PROXIES": 1,
    "DATABASES": {"default": {"ENGINE": "django.db.backends.postgresql"}},
    "REDIS_URL": "redis://redis",
}


@pytest.mark.parametrize(
    ("setting", "value", "variable"),
    [
        ("PUBLIC_URL", "http://qc.example.org", "PASTILLE_URL"),
        ("PUBLIC_URL", "qc.example.org", "PASTILLE_URL"),
        ("PUBLIC_URL", "https://192.0.2.1", "PASTILLE_URL"),
        ("PUBLIC_URL", "https://example.org/pastille", "PASTILLE_URL"),
        ("SECRET_KEY", "change me", "PASTILLE_SECRET_KEY"),
        ("SECRET_KEY", "changeme" * 8, "PASTILLE_SECRET_KEY"),
        ("DEBUG", True, "PASTILLE_DEBUG"),
        ("ALLOWED_HOSTS", ["*"], "PASTILLE_HOSTS"),
        ("PROXIES", 0, "PASTILLE_PROXIES"),
        ("DATABASES", {"default": {"ENGINE": "django.db.backends.sqlite3"}}, "DATABASE_URL"),
        ("REDIS_URL", "", "REDIS_URL"),
    ],
)
def test_an_unsafe_setting_is_named(setting, value, variable):
    assert [fault.split()[0] for fault in unsafe_settings(SAFE | {setting: value})] == [variable]


def test_with_nothing_set_it_lists_all_that_is_missing_and_makes_up_no_secret(tmp_path):
    installation = Installation(tmp_path, PASTILLE_PRODUCTION="1", PASTILLE_SECRET_KEY="", EMAIL_URL="")

    done = installation.run(["gunicorn", "--config", "python:config.gunicorn"])

    assert done.returncode != 0
    named = [line.split()[1] for line in done.stderr.splitlines() if line.startswith("- ")]
    assert named == ["PASTILLE_URL", "PASTILLE_SECRET_KEY", "PASTILLE_PROXIES", "DATABASE_URL", "REDIS_URL"]
    assert "Traceback" not in done.stderr
    assert list(installation.data.iterdir()) == []


@pytest.mark.services
def test_check_deploy_is_clean_but_nothing_starts_before_migrate_or_on_the_demo(tmp_path):
    with Production(tmp_path) as stack:
        web, demo = stack.start("web"), stack.spawn(["pastille", "demo"])
        assert "no issues (0 silenced)" in stack.pastille("check", "--deploy", "--fail-level", "DEBUG")
        assert (web.ended(), demo.ended()) == (1, 2)
        assert "run `pastille migrate`" in web.log
        assert "no place in production" in demo.log

        stack.prepare()
        stack.database.value(
            "INSERT INTO qc_installation (id, company, address, is_demo) "
            "VALUES (1, '', '', true) RETURNING id"
        )
        for process in list(map(stack.start, ("web", "worker", "beat"))):
            assert process.ended() != 0
            assert "It holds the demo" in process.log
