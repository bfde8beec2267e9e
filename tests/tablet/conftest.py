import pytest

from qc.web.tablet.release import SOURCE
from tests.site import clear_to_bond
from tests.tablet.driver import Tablet
from tests.tablet.link import Link

PORTRAIT = {"viewport": {"width": 800, "height": 1280}, "has_touch": True}


@pytest.fixture
def link(live_server):
    with Link(live_server.url) as proxy:
        yield proxy
        proxy.close()


@pytest.fixture
def take_tablet(browse, link, project):
    """`take_tablet(user)` is a new tablet with that user logged in, before its first visit."""

    def take(user, **options):
        return Tablet(browse(user, "about:blank", **PORTRAIT | options), link.url, project.time_zone)

    return take


@pytest.fixture
def tablet(take_tablet, applicator, element):
    """On the element's screen, after one visit online."""
    return take_tablet(applicator).open(f"element/{element.pk}").wait_until_installed()


@pytest.fixture
def cleared(applicator, engineer, element):
    """Ask for it before `tablet`."""
    clear_to_bond(applicator, engineer, element.zone)


@pytest.fixture(scope="module")
def modules(chromium):
    """An empty page that can import the app's modules, with no server."""
    page = chromium.new_page()
    page.route("**/*.js", lambda route: route.fulfill(path=SOURCE / route.request.url.split("/", 3)[3]))
    page.route("http://localhost/", lambda route: route.fulfill(body="", content_type="text/html"))
    page.goto("http://localhost/")
    yield page
    page.close()
