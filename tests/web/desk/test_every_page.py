import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from qc.models import Notification
from tests.web.desk.busy_site import BusySite


@pytest.fixture
def site(engineer, applicator, zone):
    return BusySite(engineer, applicator, zone)


def test_no_query_count_grows_with_the_rows(visit, engineer, site):
    client = visit(engineer)
    lists = ("inbox", "floor-plans", "pins", f"floor-plans/{site.plan.pk}/marks")

    def counts():
        Notification.objects.update(read_at=None)
        found = {}
        for path in ("/", *site.pages(), *(f"/api/v1/{name}/" for name in lists)):
            with CaptureQueriesContext(connection) as queries:
                assert client.get(path).status_code == 200
            found[path] = len(queries)
        return found

    before = counts()
    site.grow()
    site.grow()
    assert {path: count for path, count in counts().items() if count > before[path]} == {}


def test_a_controller_reads_every_page_and_is_offered_no_write(visit, controller, site):
    client = visit(controller)
    for path in site.pages():
        reply = client.get(path)
        main = reply.content.decode().partition("<main")[2]
        buttons = re.findall("<button", re.sub(r'<form class="filters".*?</form>', "", main, flags=re.DOTALL))
        links = {link for link in re.findall(r'href="(/[^"#]*)', main) if not link.startswith("/static/")}
        writing = [
            link for link in links if re.search("/(new|edit|delete|tablet|exclude|withdraw|split)/", link)
        ]
        assert (path, reply.status_code, buttons, writing) == (path, 200, [], [])
        assert client.post(path).status_code in (403, 405) or path == "/notifications/"


def test_to_an_outsider_no_page_of_the_site_exists(visit, outsider, site):
    client = visit(outsider)
    assert {client.get(path).status_code for path in site.pages()[3:]} == {404}
