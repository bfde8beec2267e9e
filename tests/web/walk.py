"""The main job in a browser, as the engineer, the applicator and the controller.

It touches nothing but pages and `pastille verify`, so it runs against any installation.
"""

import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import tomli_w
from playwright.sync_api import expect

from tests.needs import program
from tests.site import PASSWORD, WEAK, strip_case
from tests.tablet.driver import Tablet

PATIENCE_MS = 60_000
MANAGE = Path(__file__).parents[2] / "manage.py"


def walk(base_url, browser, folder, username, password=PASSWORD):
    """`username` may create sites and reads English. A worker must be running. Returns the record's path."""
    with ExitStack() as contexts:

        def new_page():
            context = contexts.enter_context(browser.new_context(base_url=base_url, locale="en-GB"))
            context.set_default_timeout(PATIENCE_MS)
            return context.new_page()

        desk, site, office = new_page(), new_page(), new_page()
        log_in(desk, username, password)
        element = set_up_site(desk, folder)
        join(site, invite(desk, "applicator"), "applicator")
        join(office, invite(desk, "controller"), "controller")
        measure(site, base_url, element)
        review(desk, password)
        record = download(office, folder)
    check(record)
    return record


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def log_in(page, username, password):
    page.goto("/")
    page.fill("[name=username]", username)
    page.fill("[name=password]", password)
    press(page, "Log in")


def set_up_site(page, folder):
    """Step 1. Returns the element's id."""
    follow(page, "New site")
    page.fill("[name=name]", "Car park")
    page.select_option("[name=rulebook]", "sia166")
    press(page, "Create the site")
    for link, name in (("Create a zone", "Level -1"), ("New element", "Beam 1")):
        follow(page, link)
        page.fill("[name=name]", name)
        press(page, "Save")
        expect(page.locator("h1")).to_have_text(name)
    element = page.url.split("/")[-2]

    follow(page, "Enter its design")
    page.wait_for_load_state()
    (case := folder / "beam.toml").write_text(tomli_w.dumps(strip_case()))
    page.set_input_files("#case-file", case)
    expect(page.locator("[name='case.anchorage.l_b']")).to_have_value("150")
    page.click("button[name=save]")
    expect(page.locator(".notice.success")).to_be_visible()
    page.wait_for_url(re.compile("/design/$"))
    expect(anchorage(page)).to_contain_text("21.56")
    return element


def invite(page, role):
    follow(page, "Team")
    form = page.locator("form", has_text="Invite someone")
    form.locator("[name=name]").fill(f"The {role}")
    form.locator("[name=role]").select_option(role)
    press(page, "Make the link")
    return urlsplit(page.inner_text("#secret")).path


def join(page, invitation, role):
    page.goto(invitation)
    typed = {"first_name": "Test", "last_name": role.title(), "username": f"walk-{role}"}
    for name, value in (typed | {"password": PASSWORD, "again": PASSWORD}).items():
        page.fill(f"main [name={name}]", value)
    press(page, "Create the account and join")
    page.wait_for_url(re.compile("/tablet/" if role == "applicator" else "/records/"))


def measure(page, base_url, element):
    """Step 2, with decimal commas."""
    tablet = Tablet(page, base_url).open(f"element/{element}").start("pulloff")
    tests = [{"strength": str(strength).replace(".", ","), "failure": "substrate"} for strength in WEAK]
    reading = {"air": "20", "rh": "50", "surface": "18,5", "moisture": "2,5"}
    tablet.fill({"tests": tests, "readings": [reading]}).submit()
    tablet.wait_until_sent()


def anchorage(page):
    return page.locator('.check[data-key="anchorage"] > summary').first


def review(page, password):
    """Steps 3 to 5."""
    follow(page, "Inbox")
    page.locator("#sheet").get_by_role("link", name="Pull-off").click()
    answers = page.locator(".answers")
    # f_hk = 0.7 × 2.25.
    expect(answers).to_contain_text(re.compile(r"Substrate · Level -1\s*Pass\s*fhk = 1\.575 MPa"))
    expect(answers).to_contain_text("1 of 1 fails")
    expect(anchorage(page)).to_contain_text(re.compile(r"Pass.*20\D+21\.56.*Fail.*20\D+17\.57", re.DOTALL))
    sheet = page.url

    follow(page, "See the remedies")
    page.click("a[href$='/edit/']")
    page.fill("[name='case.anchorage.l_b']", "200")
    page.click("button[name=save]")
    page.wait_for_url(re.compile("/design/$"))

    page.goto(sheet)
    expect(answers).to_contain_text("1 of 1 holds")
    follow(page, "NC-001")
    page.get_by_label("Redesign").check()
    page.get_by_label("Reason").fill("Anchorage lengthened to 200 mm")
    press(page, "Close the non-conformity")
    expect(page.get_by_role("status")).to_have_text("The non-conformity is closed.")

    page.goto(sheet)
    page.get_by_label("Your password").fill(password)
    press(page, "Approve and seal")
    expect(page.get_by_role("link", name="PV-0001 (PDF)")).to_be_visible(timeout=PATIENCE_MS)


def download(page, folder):
    """Step 6."""
    page.goto("/")
    follow(page, "Car park")
    with page.expect_download() as started:
        follow(page, "PV-0001")
    started.value.save_as(record := folder / "record.pdf")
    return record


def check(record):
    printed = subprocess.run([program("pdftotext"), record, "-"], capture_output=True, text=True, check=True)
    shown = ("1.575", "21.56", "17.57", "Anchorage lengthened to 200 mm")
    assert [words for words in shown if words not in " ".join(printed.stdout.split())] == []
    verified = subprocess.run([sys.executable, MANAGE, "verify", record], capture_output=True, text=True)
    assert verified.returncode == 0, verified.stdout + verified.stderr
