"""What waits on a tablet that still runs release 1.0.0 arrives whole after the server is upgraded."""

import hashlib
import io
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser import PATIENCE_MS
from tests.production.processes import until
from tests.tablet.conftest import PORTRAIT
from tests.tablet.driver import Tablet
from tests.tablet.link import LOSE_REPLY, Link
from tests.tablet.pictures import noise
from tests.tablet.upgrade import LATER_RULEBOOK, TIME_ZONE, Server

SHEETS = "/api/v1/sheets/"
START = datetime.now(UTC).replace(second=0, microsecond=0) - timedelta(hours=3)
# Where the app's code comes from. The address holds the hash of its release.
RUNNING_APP = "document.querySelector('script[type=module]').getAttribute('src')"


def at(minutes):
    return START + timedelta(minutes=minutes)


# These answer the forms of 1.0.0, so they are not shared with tests that follow later forms.
SUBSTRATE = {
    "lines": dict.fromkeys(("marked", "storage", "as_surveyed", "degreased", "skin_removed"), True)
    | {
        "dust_free": True,
        "no_bare_steel": True,
        "flatness_2m": "2",
        "flatness_300": "0.5",
        "repaired": False,
    },
    "location": "Soffit",
    "remarks": "Ground twice",
}
PULLOFF = {
    "purpose": "substrate",
    "tests": [
        {"strength": "2.9", "failure": {"substrate": "100"}, "location": "By the drain"},
        {"strength": "3.1", "failure": {"substrate": "70", "substrate_layer": "30"}},
        {"load": "5.9", "diameter": "50", "failure": {"substrate": "100"}},
        {"strength": "2.8", "failure": {"substrate": "100"}},
        {"strength": "3.25", "failure": {"substrate": "100"}},
    ],
    "location": "Travée nord",
    "remarks": "Béton sain\nCarottage à sec",
}
READING = {
    "readings": [{"air": "20.5", "rh": "52", "surface": "18.2", "moisture": "2.1"}],
    "location": "Ramp",
}
LATER_READING = {"readings": [{"air": "21", "rh": "48", "surface": "19", "moisture": "2"}], "location": "Bay"}
APPLICATION = {
    "readings": [{"air": "19.5", "rh": "55", "surface": "17.5", "moisture": "2.4", "reinforcement": "18"}],
    "batches": [
        {"product": "carbodur-s1012", "number": "LAM 0042"},
        {
            "product": "sikadur-30",
            "number": "AB 12-34",
            "expiry": "2099-12-31",
            "mixed_at": at(25),
            "used_at": at(35),
        },
    ],
    "lines": dict.fromkeys(("supervisor", "equipment", "sheltered", "cure_assured", "dust_free"), True)
    | dict.fromkeys(("reinforcement_as_drawn", "reinforcement_sound", "reinforcement_clean"), True)
    | {"part_mixes_weighed": True, "squeeze_out": True, "crossed": False}
    | {"glue_thickness": "2", "bonded_at": at(36)},
    "as_built": {"l_b": "155", "count": "2", "layers": "1"},
    "location": "Grid C4",
    "remarks": "Rolled from the middle",
}


@dataclass
class Typed:
    id: str
    kind: str
    content: dict
    measured_at: datetime
    photos: list
    """The subject, the size in pixels and the SHA-256 of each."""
    signature: list | None = None
    rulebook_version: str = "1"


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path) as server:
        yield server
        print(server.logs())


@pytest.fixture
def link(server):
    with Link(server.url) as proxy:
        yield proxy
        proxy.close()


@pytest.fixture
def old_tablet(chromium, server, link):
    """With the app of 1.0.0 installed from a server of 1.0.0. A script error fails the test."""
    server.install()
    faults = []
    with chromium.new_context(**PORTRAIT | {"service_workers": "allow", "locale": "en-GB"}) as context:
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        tablet = server.first_driver()(context.new_page(), link.url, TIME_ZONE)
        tablet.page.goto(f"{link.url}/tablet/")
        tablet.log_in("applicator", server.password)
        yield tablet.wait_until_installed()
    assert faults == []


def stored(tablet, sheet_id):
    return tablet.call("data/db.js", "read", "sheets", sheet_id)["content"]


def write(tablet, server, kind, content, minutes, photo_of=None):
    """Leaves a saved draft open in the app of 1.0.0."""
    tablet.open(f"element/{server.ids['beam']}").start(kind).fill(content)
    tablet.type("measuredAt", at(minutes))
    # Its size tells each picture from the others.
    pixels = (100 + minutes, 80)
    if photo_of is not None:
        tablet.add_photo(noise(minutes, pixels), photo_of)
    tablet.wait_until_saved()
    # The tablet encodes a picture again, so the hash can only be read from it.
    photos = [(photo_of, pixels, photo["sha256"]) for photo in stored(tablet, tablet.sheet_id)["photos"]]
    assert len(photos) == (photo_of is not None)
    return Typed(tablet.sheet_id, kind, content, at(minutes), photos)


def sign(tablet, sheet):
    tablet.submit()
    tablet.call("data/store.js", "flush")
    sheet.signature = stored(tablet, sheet.id)["signature"]
    return sheet


def entries(value, path=()):
    """Each value by its path, as `tests.0.strength`."""
    if not isinstance(value, dict | list):
        return {".".join(path): value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, part in parts for name, leaf in entries(part, (*path, str(key))).items()}


def assert_shown(tablet, sheet):
    for path, value in entries(sheet.content | {"measuredAt": sheet.measured_at}).items():
        if isinstance(value, bool):
            expect(tablet.page.locator(f'[name="{path}"][value="{str(value).lower()}"]')).to_be_checked()
        elif isinstance(value, datetime):
            expect(tablet.field(path)).to_have_value(
                f"{value.astimezone(ZoneInfo(TIME_ZONE)):%Y-%m-%dT%H:%M}"
            )
        else:
            expect(tablet.field(path)).to_have_value(value)
    pictures = tablet.page.locator(".photos img")
    expect(pictures).to_have_count(len(sheet.photos))
    for index, (_subject, (width, _height), _sha256) in enumerate(sheet.photos):
        expect(pictures.nth(index)).to_have_js_property("naturalWidth", width)


def assert_whole(server, sheet):
    arrived = server.get(f"sheets/{sheet.id}/").json()
    content, ids = arrived["content"], server.ids
    assert (arrived["kind"], arrived["rulebook_version"]) == (sheet.kind, sheet.rulebook_version)
    assert (arrived["zone"], arrived["elements"]) == (ids["zone"], [ids["beam"]])
    assert (arrived["author"], arrived["author_name"]) == (ids["applicator"], "applicator")
    assert datetime.fromisoformat(arrived["measured_at"]) == sheet.measured_at

    typed, kept = entries(sheet.content), entries(content)
    times = {path: datetime.fromisoformat(kept[path]) for path in typed if isinstance(typed[path], datetime)}
    assert {path: kept.get(path) for path in typed} | times == typed
    for rows in ("readings", "tests", "batches"):
        assert len(content[rows]) == len(sheet.content.get(rows, ()))
    assert content["signature"]
    assert sheet.signature in (None, content["signature"])

    photos = []
    for photo in content["photos"]:
        picture = server.get(f"sheets/{sheet.id}/photos/{photo['sha256']}/image/").content
        photos.append(
            (photo["subject"], Image.open(io.BytesIO(picture)).size, hashlib.sha256(picture).hexdigest())
        )
    assert photos == sheet.photos


def assert_holds_only(server, *sheets):
    assert sorted(row["id"] for row in server.listed("sheets")) == sorted(sheet.id for sheet in sheets)
    assert [event["action"] for event in server.listed("audit-events")].count("sheet.submitted") == len(
        sheets
    )
    assert server.listed("conflicts") == []
    for sheet in sheets:
        assert_whole(server, sheet)


def test_drafts_and_queued_sheets_of_the_first_release_arrive_whole_after_an_upgrade(
    server, link, old_tablet
):
    old = old_tablet
    first_app = old.page.evaluate(RUNNING_APP)

    # The signal fails just as 1.0.0 takes a sheet, and stays away.
    link.fault = lambda method, path: LOSE_REPLY if method == "POST" else None
    unanswered = sign(old, write(old, server, "concrete", SUBSTRATE, 0, photo_of=""))
    until(lambda: 201 in link.statuses("POST", SHEETS), "1.0.0 stores the sheet")
    link.cut()
    pulloff = sign(old, write(old, server, "pulloff", PULLOFF, 10, photo_of="tests.1"))
    reading = sign(old, write(old, server, "climate", READING, 20))
    draft = write(old, server, "application", APPLICATION, 40, photo_of="")
    # From here on, only what the tablet has stored can arrive.
    old.restart().open("sheets")
    expect(old.link).to_have_text("3 to send")
    [taken] = server.listed("sheets")
    assert taken["id"] == unanswered.id

    server.upgrade()
    link.restore()
    # Coming back to the app makes it send, and look for a new release.
    old.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    old.wait_until_sent()

    assert old.page.evaluate(RUNNING_APP) == first_app
    assert_holds_only(server, unanswered, pulloff, reading)
    retried = server.get(f"sheets/{unanswered.id}/").json()
    assert all(
        retried[name] == taken[name] for name in ("reference", "received_at", "content_hash", "verdict")
    )

    # The old app queues one more sheet, on a form from the new server, for the new app to send.
    expect(old.notices).to_contain_text("A new version is ready")
    link.cut()
    inherited = sign(old, write(old, server, "climate", LATER_READING, 50, photo_of=""))
    inherited.rulebook_version = LATER_RULEBOOK
    with old.open("sheets").page.expect_event("load"):
        old.notices.get_by_role("button", name="Update").click()

    new = Tablet(old.page, link.url, TIME_ZONE)
    assert new.page.evaluate(RUNNING_APP) != first_app
    link.restore()
    new.open(f"sheet/{draft.id}").sync()
    assert_shown(new, draft)
    new.submit()
    new.wait_until_sent()

    assert_holds_only(server, unanswered, pulloff, reading, inherited, draft)
