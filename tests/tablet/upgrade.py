"""A real server of release 1.0.0, which this checkout then replaces on the same data folder and port."""

import json
import runpy
import shutil
import subprocess

import pytest

from tests.needs import program
from tests.production.crew import call
from tests.production.processes import free_port, until
from tests.production.stack import ROOT, Installation
from tests.upgrades.later_release import copy_checkout

FIRST_RELEASE = "c532792e5d250d297523cecbbba9f59e83ea8b3c"
TIME_ZONE = "Europe/Zurich"
# No release will ship this number, so it stays the latest.
LATER_RULEBOOK = "9999"
RULEBOOK = f"""
extends = "sia166-1"
version = "{LATER_RULEBOOK}"
series.purposes.witness.min_tests = 4
"""
# Run by 1.0.0: these are its modules, whatever has become of them since.
SITE = f"""
import json
from qc.models import User
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.projects import create_project
from qc.services.tokens import issue_token
from qc.services.zones import create_zone
from tests.site import PASSWORD, strip_case
engineer = User.objects.create_user("engineer", language="en", may_create_projects=True)
applicator = User.objects.create_user("applicator", language="en", password=PASSWORD)
site = create_project(user=engineer, name="Car park", rulebook="sia166", time_zone={TIME_ZONE!r})
set_member(user=engineer, project=site, username="applicator", role="applicator")
zone = create_zone(user=engineer, project=site, name="Level -1")
beam = create_element(user=engineer, zone=zone, name="Beam 1", case=strip_case())
run_due_jobs()
ids = dict(site=site.pk, zone=zone.pk, beam=beam.pk, applicator=applicator.pk)
print(json.dumps([ids, PASSWORD, issue_token(engineer, "tests").secret]))
"""


def extract_first_release(folder):
    git = [program("git"), "-C", ROOT]
    found = subprocess.run([*git, "cat-file", "-e", FIRST_RELEASE], capture_output=True, text=True)
    if found.returncode:
        pytest.skip(f"Release 1.0.0 ({FIRST_RELEASE:.7}) is not in this checkout's history. {found.stderr}")
    archive = folder.with_suffix(".zip")
    subprocess.run([*git, "archive", "--output", archive, FIRST_RELEASE], check=True)
    shutil.unpack_archive(archive, folder)
    return folder


def _later_app(folder):
    # One more file makes it a new app to the browser, even when nothing else has changed.
    (copy_checkout(folder) / "qc" / "static" / "tablet" / "later.css").write_text("/* A later release. */\n")
    return folder


class Server(Installation):
    def __init__(self, folder):
        self.first_release, self.port = extract_first_release(folder / "1.0.0"), free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        # PYTHONPATH comes before the installed product, so it decides what `pastille` runs.
        super().__init__(folder, PYTHONPATH=str(self.first_release))

    def first_driver(self):
        """The `Tablet` class of 1.0.0. This checkout's follows this checkout's app."""
        return runpy.run_path(str(self.first_release / "tests" / "tablet" / "driver.py"))["Tablet"]

    def install(self):
        self._serve()
        made = self.pastille("shell", "--no-imports", "--command", SITE)
        self.ids, self.password, self.token = json.loads(made)

    def upgrade(self):
        self.web.kill()
        (rulebooks := self.folder / "rulebooks").mkdir()
        (rulebooks / f"sia166-{LATER_RULEBOOK}.toml").write_text(RULEBOOK, encoding="utf-8")
        checkout = _later_app(self.folder / "checkout")
        self.environment |= {"PYTHONPATH": str(checkout), "PASTILLE_RULEBOOKS": str(rulebooks)}
        self._serve()

    def get(self, path):
        """From the API, as the engineer."""
        reply = call("GET", f"{self.url}/api/v1/{path}", headers={"Authorization": f"Bearer {self.token}"})
        assert reply.status_code == 200, reply.text
        return reply

    def listed(self, resource):
        return self.get(f"{resource}/?project={self.ids['site']}&page_size=500").json()["results"]

    def _serve(self):
        self.web = self.spawn(["pastille", "serve", "--port", str(self.port)], self.port)
        # It takes its port before it migrates.
        until(lambda: "is running" in self.web.log or self.web.popen.poll() is not None, "it serves")
        self.web.listening()
