"""A whole day on a link that does everything wrong, against a server process that gets killed."""

import os
import subprocess
import sys
import threading
from collections import Counter
from hashlib import sha256
from random import Random
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.db import connection

from qc.models import AuditEvent, PhotoFile, Sheet, SheetConflict
from qc.services.reviews import missing_photos
from tests.site import DRY, readings
from tests.tablet.link import BAD_GATEWAY, DROP, LOSE_REPLY, PORTAL
from tests.tablet.pictures import noise

SHEETS = 30
SERVE = """
from waitress import create_server
from config.wsgi import application
server = create_server(application, host="127.0.0.1", port=0)
print(server.effective_port, flush=True)
server.run()
"""


class Server:
    """A process of its own on the test's database and files, behind the link."""

    def __init__(self, link):
        self.link, database = link, connection.settings_dict
        url = f"sqlite:///{database['NAME']}"
        if connection.vendor == "postgresql":
            given = urlsplit(os.environ["DATABASE_URL"])
            url = f"{given.scheme}://{given.netloc}/{database['NAME']}?{given.query}"
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "DATABASE_URL": url,
            "REDIS_URL": "",
        }
        self.start()

    def start(self):
        self.process = subprocess.Popen(
            [sys.executable, "-c", SERVE], env=self.environment, cwd=settings.BASE_DIR, stdout=subprocess.PIPE
        )
        with self.process.stdout as output:
            self.link.target = f"127.0.0.1:{int(output.readline())}"

    def kill(self):
        # Its port is free for anyone from now on.
        self.link.target = None
        self.process.kill()
        self.process.wait()


@pytest.fixture
def server(link, tablet):
    process = Server(link)
    yield process
    process.kill()


@pytest.mark.usefixtures("install")
def test_thirty_sheets_with_photos_arrive_once_and_complete(tablet, link, server, element):
    plan, weather, met = Random(5), Random(6), Counter()
    strike = threading.Event()

    def fault(method, path):
        if strike.is_set() and method == "POST":
            strike.clear()
            met["killed"] += 1
            # While it is taking the sheet in.
            threading.Timer(0.02, server.kill).start()
            return None
        chances = [12, 1, 0, 0, 0] if method == "GET" else [6, 1, 3, 1, 1]
        [chosen] = weather.choices([None, DROP, LOSE_REPLY, PORTAL, BAD_GATEWAY], chances)
        met[chosen] += 1
        return chosen

    link.fault, typed = fault, {}
    for n in range(SHEETS):
        tablet.open(f"element/{element.pk}").start("climate").fill(readings(DRY | {"air": f"20.{n:02}"}))
        pictures = plan.choice([1, 1, 2])
        for index in range(pictures):
            tablet.add_photo(noise(f"{n}.{index}", (640, 480) if n % 10 == 0 else (64, 48)))
        if n % 10 == 2:
            tablet.wait_until_saved()
            tablet.restart()
        if n == 12:
            strike.set()
        typed[tablet.submit()] = (f"20.{n:02}", pictures)
        if plan.random() < 0.15:
            tablet.restart()
        if n == 18:
            while server.process.poll() is None:
                tablet.sync()
            server.start()
    tablet.sync()
    link.restore()
    tablet.sync()
    tablet.wait_until_sent()

    assert all(met[mishap] for mishap in ("killed", DROP, LOSE_REPLY, PORTAL, BAD_GATEWAY)), met
    arrived = {
        str(sheet.pk): (sheet.content["readings"][0]["air"], sheet.photos.count())
        for sheet in Sheet.objects.all()
    }
    assert arrived == typed
    assert len(arrived) == AuditEvent.objects.filter(action="sheet.submitted").count() == SHEETS
    assert not SheetConflict.objects.exists()
    assert not any(missing_photos(sheet) for sheet in Sheet.objects.all())
    assert all(sha256(row.file.read()).hexdigest() == row.sha256 for row in PhotoFile.objects.all())
