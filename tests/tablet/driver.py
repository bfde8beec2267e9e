"""Works the tablet app as an applicator does, in a page that is already logged in.

tablet = Tablet(page, live_server.url).open(f"element/{element.pk}")
tablet.start("pulloff").fill({"tests": [{"strength": "2,4", "failure": "substrate"}, ...]})
sheet_id = tablet.submit()
tablet.wait_until_sent()
"""

from calendar import monthrange
from datetime import datetime
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

INSTALLED = """() => navigator.serviceWorker.controller ? null : new Promise((resolve) => {
    navigator.serviceWorker.addEventListener("controllerchange", () => resolve(null));
})"""
STROKE = ((0.15, 0.7), (0.3, 0.25), (0.4, 0.75), (0.55, 0.35), (0.85, 0.6))


class Tablet:
    def __init__(self, page, url, time_zone="Europe/Paris"):
        self.url, self.clock = url, ZoneInfo(time_zone)
        self._attach(page)

    def _attach(self, page):
        self.page = page
        self.gauge = page.locator(".gauge")
        self.link = page.locator(".bar .link")
        self.notices = page.locator(".notices")
        self.status = page.locator(".standing [data-status]")

    def open(self, screen=""):
        """`screen` is `site/1`, `zone/1`, `element/1`, `sheet/<id>`, `sheets` or `settings`."""
        address = f"{self.url}/tablet/#/{screen}"
        self.page.goto(address)
        self.page.wait_for_selector(f'main[data-screen="{screen}"]')
        return self

    def log_in(self, username, password):
        """From the login page, back to the app."""
        self.page.fill("[name=username]", username)
        self.page.fill("[name=password]", password)
        self.page.press("[name=password]", "Enter")
        self.link.wait_for()

    def wait_until_installed(self):
        """Until it can start with no network."""
        self.page.evaluate(INSTALLED)
        return self

    def restart(self):
        """Closes the tab without a word to it, as the system does, and opens the same screen in a new one."""
        context, screen = self.page.context, self.page.url.partition("#/")[2]
        self.page.close()
        self._attach(context.new_page())
        return self.open(screen)

    def start(self, kind):
        """From an element's or a zone's screen."""
        self.page.click(f'[data-kind="{kind}"]')
        self.gauge.wait_for()
        return self

    @property
    def sheet_id(self):
        return self.page.url.rpartition("/")[2]

    def field(self, path):
        return self.page.locator(f'[name="{path}"]').last

    def fill(self, content):
        """Takes a sheet's content as the API does. A test's `failure` may also be just the type's id."""
        if "purpose" in content and self.field("purpose").count():
            self.field("purpose").select_option(content["purpose"])
        for part in ("readings", "tests", "batches"):
            for index, row in enumerate(content.get(part, ())):
                self._fill_row(part, index, row)
        for part in ("lines", "as_built"):
            for name, value in content.get(part, {}).items():
                self.type(f"{part}.{name}", value)
        for instrument in content.get("instruments", ()):
            self.page.check(f'[name="instruments"][value="{instrument}"]')
        for name in ("location", "remarks"):
            if name in content:
                self.type(name, content[name])
        return self

    def type(self, path, value):
        if value is None:
            return
        field = self.field(path)
        kind = field.evaluate("field => (field.closest('details')?.setAttribute('open', ''), field.type)")
        if kind == "radio":
            self.page.check(f'[name="{path}"][value="{str(value).lower()}"]')
        elif kind == "checkbox":
            field.set_checked(value)
        elif kind == "datetime-local":
            time = value if isinstance(value, datetime) else datetime.fromisoformat(value)
            field.fill(f"{time.astimezone(self.clock):%Y-%m-%dT%H:%M}")
        elif kind == "date" and len(str(value)) == len("2027-03"):
            year, month = map(int, value.split("-"))
            field.fill(f"{value}-{monthrange(year, month)[1]}")
        else:
            field.fill(str(value))

    def add_photo(self, picture, subject="", name="image.jpg"):
        """`subject` is `tests.0`, `lines.dust_free`, or empty for the sheet."""
        photos = self.page.locator(".photos img")
        before = photos.count()
        self.offer_file(picture, subject, name)
        expect(photos).to_have_count(before + 1, timeout=30_000)
        return self

    def offer_file(self, picture, subject="", name="image.jpg"):
        file = {"name": name, "mimeType": "image/jpeg", "buffer": picture}
        self.field(f"photo:{subject}").set_input_files(file)

    def wait_until_saved(self):
        self.page.wait_for_selector('.saved[data-status="saved"]')

    def sign(self):
        pad = self.page.locator(".signature")
        pad.evaluate("pad => pad.scrollIntoView({block: 'center'})")
        box = pad.bounding_box()
        first, *rest = ((box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in STROKE)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for point in rest:
            self.page.mouse.move(*point)
        self.page.mouse.up()

    def submit(self):
        """Signs and submits, saying yes to an unusual value or an incomplete sheet. Returns its id."""
        self.sign()
        self.page.click(".submit")
        while question := self.page.wait_for_selector("dialog[open] .primary, .standing").query_selector(
            "xpath=self::button"
        ):
            question.click()
        return self.sheet_id

    def wait_until_sent(self):
        """Until the server holds every signed sheet of this tablet, with its photos."""
        self.page.wait_for_selector('.bar .link[data-link="online"][data-waiting="0"]')

    def sync(self):
        """Fetches the server's news now, as coming back to the app does, and waits for the end."""
        self.call("data/sync.js", "sync")

    def call(self, module, function, *arguments):
        return self.page.evaluate(
            """async ([module, name, values]) => {
                const main = document.querySelector("script[type=module]").src;
                return (await import(new URL(module, main)))[name](...values);
            }""",
            [module, function, list(arguments)],
        )

    def _fill_row(self, part, index, row):
        if not self.page.locator(f'[name^="{part}.{index}."]').count():
            self.page.click(f'[data-add="{part}"] button')
        for name, value in row.items():
            if name == "failure":
                self._pick_failure(index, {value: 100} if isinstance(value, str) else value)
            elif name == "product":
                self._pick_product(f"batches.{index}.product", value)
            elif name != "label":
                self.type(f"{part}.{index}.{name}", value)

    def _pick_failure(self, index, shares):
        for position, failure in enumerate(shares):
            self.page.click(f'[data-test="{index}"] .failure-type')
            if position:
                self.page.check('dialog[open] [name="mixed"]')
            self.page.click(f'dialog[open] .failure[value="{failure}"]')
        for failure, share in shares.items() if len(shares) > 1 else ():
            self.type(f"tests.{index}.failure.{failure}", share)

    def _pick_product(self, path, product):
        menu = self.page.locator(f'select[name="{path}"]')
        if menu.locator(f'option[value="{product}"]').count():
            menu.select_option(product)
        else:
            menu.select_option(index=0)
            self.type(path, product)
