"""The tablet app in Chromium with the CPU slowed four times, on a zone of 500 elements.

Run `python -m benchmarks.tablet`. Each time is given beside that of a bare page in the same run.
"""

import gzip
import logging
import os
import shutil
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median, quantiles
from typing import Any

import django
from playwright.sync_api import BrowserContext, Page, sync_playwright

ELEMENTS, DESIGNS = 500, 50
SLOWDOWN = 4
KEYSTROKES, STARTS = 60, 9
FIELDS = {"climate": "readings.0.surface", "application": "readings.0.surface", "pulloff": "tests.0.strength"}

# A message posted in a frame's callback is handled once that frame is laid out and painted.
PROBE = """
const painted = () => new Promise((resolve) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now());
    port2.postMessage(null);
}));
addEventListener("keydown", (key) => (window.answered = painted().then((end) => end - key.timeStamp)), true);
window.started = new Promise((resolve) => new MutationObserver((_, observer) => {
    if (!document.querySelector(".row")) return;
    observer.disconnect();
    resolve(painted());
}).observe(document, { childList: true, subtree: true }));
"""
BARE_PAGE = "data:text/html,<input class=row>"


def build_site() -> tuple[Any, Any]:
    from django.core.management import call_command

    from qc.models import User
    from qc.services.designs import copy_design
    from qc.services.elements import create_element
    from qc.services.jobs import run_due_jobs
    from qc.services.projects import create_project
    from qc.services.zones import create_zone
    from tests.site import strip_case

    call_command("migrate", verbosity=0)
    user = User.objects.create_user("engineer", may_create_projects=True)
    zone = create_zone(
        user=user, project=create_project(user=user, name="Site", rulebook="sia166"), name="Zone"
    )
    for design in range(DESIGNS):
        first = create_element(user=user, zone=zone, name=f"Beam {design}", case=strip_case(l_b=150 + design))
        names = (f"Beam {design}.{n}" for n in range(1, ELEMENTS // DESIGNS))
        others = [create_element(user=user, zone=zone, name=name) for name in names]
        copy_design(user=user, source=first.designs.get(), elements=others)
    run_due_jobs()
    return user, first


def measure_downloads(client: Any) -> None:
    from qc.web.tablet.release import current_release

    files = [current_release().shell().encode(), *current_release().files.values()]
    print(f"App: {sum(len(gzip.compress(content, 6)) for content in files) / 1000:.0f} kB compressed")
    etag = ""
    for name in ("first", "again", "unchanged"):
        start = time.process_time()
        headers = {"Accept-Encoding": "gzip", "If-None-Match": etag if name == "unchanged" else ""}
        reply = client.get("/api/v1/tablet/bundle/", headers=headers)
        etag, spent = reply["ETag"], 1000 * (time.process_time() - start)
        print(
            f"Site data, {name}: {len(reply.content) / 1000:.0f} kB compressed, {spent:.0f} ms of server CPU"
        )


@contextmanager
def slowed_page(context: BrowserContext) -> Iterator[Page]:
    with context.new_page() as page:
        context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
        yield page


def keystroke_times(page: Page, selector: str) -> list[float]:
    page.focus(selector)
    times = []
    for n in range(KEYSTROKES):
        page.keyboard.press(["1", "Backspace", "3", "Backspace"][n % 4])
        times.append(page.evaluate("window.answered"))
        page.wait_for_timeout(100)
    return times


def start_times(context: BrowserContext, address: str) -> list[float]:
    times = []
    for _ in range(STARTS):
        with slowed_page(context) as page:
            page.goto(address)
            times.append(page.evaluate("window.started"))
    return times


def report(name: str, times: list[float], bare: list[float], target: int) -> None:
    middle, high = median(times), quantiles(times, n=20, method="inclusive")[-1]
    ratio = f"{middle / median(bare):.1f} × a bare page's {median(bare):.0f} ms"
    print(f"{name}: median {middle:.0f} ms ({ratio}), 95th percentile {high:.0f} ms; target {target} ms")


def measure_app(context: BrowserContext, url: str, element_id: int) -> None:
    from tests.site import DRY, SOUND, readings, series
    from tests.tablet.driver import Tablet

    with context.new_page() as page:
        Tablet(page, url).open().wait_until_installed().sync()
    context.set_offline(True)
    report("Offline start", start_times(context, f"{url}/tablet/"), start_times(context, BARE_PAGE), 1000)
    with slowed_page(context) as page:
        page.goto(BARE_PAGE)
        bare = keystroke_times(page, "input")
        for kind, path in FIELDS.items():
            tablet = Tablet(page, url).open(f"element/{element_id}").start(kind)
            tablet.fill(series(SOUND) if kind == "pulloff" else readings(DRY)).type(path, "")
            report(f"Keystroke to verdict, {kind}", keystroke_times(page, f'[name="{path}"]'), bare, 50)


def main(folder: str) -> None:
    os.environ.update(
        PASTILLE_DATA=folder, DATABASE_URL="", REDIS_URL="", DJANGO_SETTINGS_MODULE="config.settings"
    )
    django.setup()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    from django.test import Client
    from waitress import create_server

    from config.wsgi import application
    from tests.browser import BROWSERS

    user, element = build_site()
    client = Client(SERVER_NAME="localhost")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    measure_downloads(client)
    server = create_server(application, host="127.0.0.1", port=0)
    threading.Thread(target=server.run, daemon=True).start()
    url = f"http://127.0.0.1:{server.effective_port}"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, BROWSERS))))
        context = browser.new_context(viewport={"width": 800, "height": 1280})
        context.add_init_script(PROBE)
        context.add_cookies(
            [{"name": name, "value": c.value, "url": url} for name, c in client.cookies.items()]
        )
        print(
            f"Chromium {browser.version}, CPU slowed {SLOWDOWN} times, {ELEMENTS} elements, {DESIGNS} designs"
        )
        measure_app(context, url, element.pk)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as data_folder:
        main(data_folder)
