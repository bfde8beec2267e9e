"""What the server gives a tablet: the app, the bundle and the labels."""

import gzip
import subprocess
from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from qc.models import Element
from qc.services.elements import create_element
from qc.services.reviews import return_sheet
from qc.web.tablet.release import current_release
from tests.needs import program
from tests.site import DRY, WEAK, readings, series, strip_case, submit

BUNDLE = "/api/v1/tablet/bundle/"


def test_the_app_is_at_most_150_kb_compressed(db):
    release = current_release()
    files = [release.shell().encode(), *release.files.values()]
    assert sum(len(gzip.compress(content, 6)) for content in files) <= 150_000


def test_the_way_in_needs_a_login_but_the_files_do_not(db, client):
    assert client.get("/tablet/").url == "/login/?next=/tablet/"
    assert client.get(BUNDLE).status_code == 401
    assert client.get(current_release().url("main.js")).status_code == 200
    assert client.get("/tablet/app/0123456789ab/main.js").status_code == 404


def test_the_bundle_holds_only_the_sites_where_the_user_records(
    api, applicator, controller, element, other_zone
):
    assert [site["name"] for site in api(applicator).get(BUNDLE).json()["sites"]] == ["Car park"]
    assert api(controller).get(BUNDLE).json()["sites"] == []


def test_the_bundle_is_sent_again_only_when_something_changed(api, applicator, engineer, element):
    def fetch(user=applicator):
        nonlocal etag
        reply = api(user).get(BUNDLE, headers={"If-None-Match": etag})
        etag = reply["ETag"]
        return reply.status_code

    etag = ""
    assert [fetch(), fetch()] == [200, 304]
    submit(applicator, element.zone, "climate", readings(DRY))
    assert [fetch(), fetch()] == [200, 304]
    Element.objects.update(refresh_at=timezone.now() + timedelta(hours=1))
    assert [fetch(), fetch(engineer)] == [200, 200]


def test_more_elements_and_sheets_take_no_more_queries_or_forms(api, applicator, engineer, element):
    def cost():
        submit(applicator, element.zone, "pulloff", series(WEAK))
        sheet = submit(applicator, element.zone, "climate", readings(DRY))
        return_sheet(user=engineer, sheet=sheet, comment="Where?")
        client = api(applicator)
        with CaptureQueriesContext(connection) as queries:
            shared = client.get(BUNDLE).json()["shared"]
        return len(queries), len(shared)

    before = cost()
    for name in "ABC":
        create_element(user=engineer, zone=element.zone, name=name, case=strip_case())
    assert cost() == before


def test_labels_name_every_element_as_typed(visit, applicator, engineer, outsider, zone):
    names = [f"Poutre {n:02}" for n in range(14)] + ["Š <b> f_hk"]
    for name in names:
        create_element(user=engineer, zone=zone, name=name)
    url = reverse("tablet-labels", args=[zone.project_id])
    pdf = visit(applicator).get(url).content
    text = subprocess.run([program("pdftotext"), "-", "-"], input=pdf, capture_output=True).stdout.decode()
    assert all(name in text for name in names)
    assert text.count("\f") == 2
    assert visit(outsider).get(url).status_code == 404
