import pytest

from qc.web.tablet.release import SOURCE
from tests.site import SOUND, SUBSTRATE, approve, series, submit
from tests.tablet.driver import Tablet
from tests.tablet.link import Link

PORTRAIT = {"viewport": {"width": 800, "height": 1280}, "has_touch": True, "service_workers": "block"}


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
def tablet(request, take_tablet, applicator, element):
    """On the element's screen. Installing takes a while, so it is done only with `install`."""
    if "install" not in request.fixturenames:
        return take_tablet(applicator).open(f"element/{element.pk}")
    return (
        take_tablet(applicator, service_workers="allow").open(f"element/{element.pk}").wait_until_installed()
    )


@pytest.fixture
def install():
    """Lets `tablet` start with no network."""


@pytest.fixture
def cleared(applicator, engineer, element):
    """Ask for it before `tablet`. Its records are left unsealed, which saves seconds."""
    contents = {"pulloff": series(SOUND), "concrete": SUBSTRATE}
    for sheet in [submit(applicator, element.zone, kind, content) for kind, content in contents.items()]:
        approve(engineer, sheet)


@pytest.fixture(scope="module")
def modules(chromium):
    """An empty page that can import the app's modules, with no server."""
    page = chromium.new_page()
    page.route("**/*.js", lambda route: route.fulfill(path=SOURCE / route.request.url.split("/", 3)[3]))
    page.route("http://localhost/", lambda route: route.fulfill(body="", content_type="text/html"))
    page.goto("http://localhost/")
    yield page
    page.close()
