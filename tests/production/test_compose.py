"""What can be known of the Compose file and the manual without Docker."""

import re
import subprocess
import sys

import pytest

from tests.production.stack import ROOT, SERVICES

COMPOSE = ROOT / "docker-compose.yml"


def test_the_file_follows_the_compose_schema():
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]

    done = subprocess.run(command, capture_output=True, text=True)

    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("name", ["web", "worker", "beat", "postgres", "redis", "caddy"])
def test_each_service_is_watched_and_restarted_and_only_caddy_is_exposed(name):
    assert SERVICES[name]["healthcheck"]["test"]
    assert SERVICES[name]["restart"] == "unless-stopped"
    assert ("ports" in SERVICES[name]) == (name == "caddy")


def test_no_secret_has_a_default_and_the_image_is_not_run_as_root():
    uses = re.findall(r"\$\{(\w*(?:PASSWORD|KEY))(.{2})", COMPOSE.read_text())

    assert set(uses) == {("POSTGRES_PASSWORD", ":?"), ("PASTILLE_SECRET_KEY", ":?")}
    assert re.findall(r"^USER (\w+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE) == ["10001"]


def test_the_manual_lists_the_variables_that_are_read_and_no_others():
    sources = [*(ROOT / "config").glob("*.py"), *(ROOT / "qc" / "management" / "commands").glob("*.py")]
    name = r"PASTILLE_[A-Z0-9_]+|(?:DATABASE|REDIS|EMAIL)_URL"
    read = {found for path in sources for found in re.findall(f'"({name})"', path.read_text())}

    assert set(re.findall(name, (ROOT / "docs" / "operating.md").read_text())) == read
