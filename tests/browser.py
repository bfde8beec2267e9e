"""A real Chromium on a live server."""

import os
import threading

import pytest
from django.conf import settings
from django.db import connections
from django.test import Client

from qc.services.jobs import run_due_jobs, wake_up_call
from tests.needs import program

# The shell is the same engine without the windows, which cost more than the tests.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
PATIENCE_MS = 30_000


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import expect, sync_playwright

    executable = program(*BROWSERS)
    expect.set_options(timeout=PATIENCE_MS)
    # Playwright keeps an event loop in this thread, in which Django would refuse to query.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        # Chromium's sandbox cannot start as root, which CI is.
        browser = playwright.chromium.launch(
            executable_path=executable, chromium_sandbox=os.geteuid() != 0, args=["--disable-gpu"]
        )
        yield browser
        browser.close()
        # The loop has connections of its own, which would keep PostgreSQL from dropping the database.
        for connection in connections.all(initialized_only=True):
            connection.close()


@pytest.fixture
def worker(transactional_db):
    """Runs jobs as they come, like the embedded worker."""
    stop = threading.Event()

    def work():
        while not stop.is_set():
            wake_up_call.clear()
            run_due_jobs()
            wake_up_call.wait(0.5)
        connections.close_all()

    thread = threading.Thread(target=work)
    thread.start()
    yield
    stop.set()
    wake_up_call.set()
    thread.join()


@pytest.fixture
def browse(chromium, live_server):
    """`browse(user, "/path/")` gives a page. A script error or a breach of the CSP fails the test."""
    contexts, faults = [], []

    def open_page(user, path="/", **options):
        options = {"viewport": {"width": 1366, "height": 900}, "locale": "en-GB"} | options
        contexts.append(context := chromium.new_context(base_url=live_server.url, **options))
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on(
            "console", lambda line: "Content Security Policy" in line.text and faults.append(line.text)
        )
        if user:
            client = Client()
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
            session = client.cookies[settings.SESSION_COOKIE_NAME]
            context.add_cookies([{"name": session.key, "value": session.value, "url": live_server.url}])
        page = context.new_page()
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def serious_violations(page):
    """What axe finds serious or critical on the page as it stands."""
    from axe_playwright_python.sync_playwright import Axe

    # Preloading would fetch the style sheets in a way that the CSP forbids.
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    return [
        (violation["id"], [node["html"][:200] for node in violation["nodes"]])
        for violation in found
        if violation["impact"] in ("serious", "critical")
    ]
