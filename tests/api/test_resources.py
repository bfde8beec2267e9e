import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from qc.api.urls import router
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.members import set_member
from qc.services.zones import create_zone
from tests.cast import make_member
from tests.site import DAMP, WEAK, application, approve, readings, series, strip_case, submit

YEAR = {"valid_from": "2026-01-01", "valid_until": "2026-12-31"}


def test_no_list_makes_more_queries_for_more_rows(api, engineer, applicator, project):
    client = api(engineer)

    def queries_after_more_work(name):
        zone = create_zone(user=engineer, project=project, name=name)
        element = create_element(user=engineer, zone=zone, name=name, case=strip_case())
        make_member(project, engineer, name, "controller")
        approve(engineer, submit(applicator, zone, "pulloff", series(WEAK)))
        approve(engineer, submit(applicator, zone, "application", application(), elements=[element]))
        run_due_jobs()
        counts = {}
        for prefix, viewset, _name in router.registry:
            if hasattr(viewset, "list"):
                with CaptureQueriesContext(connection) as queries:
                    assert client.get(f"/api/v1/{prefix}/").status_code == 200
                counts[prefix] = len(queries)
        return counts

    assert queries_after_more_work("North") == queries_after_more_work("South")


def test_a_recall_finds_a_batch_on_all_the_users_sites_however_it_was_typed(
    api, engineer, applicator, outsider, zone, element, other_zone
):
    pier = create_element(user=outsider, zone=other_zone, name="Pier")
    record = approve(
        engineer, submit(applicator, zone, "application", application(), elements=[element])
    ).record
    respelt = application(batches=[{"product": "sikadur-30", "number": "ab1234"}])
    submit(outsider, other_zone, "application", respelt, elements=[pier])

    def recall():
        found = api(engineer).get("/api/v1/batches/", {"number": " a.b 12 34"}).json()["results"]
        return [(use["elements"], use["record"]) for use in found]

    assert recall() == [([element.pk], record.pk)]
    set_member(user=outsider, project=other_zone.project, username="engineer", role="controller")
    assert recall() == [([pier.pk], None), ([element.pk], record.pk)]


def test_a_site_keeps_an_engineer(api, engineer, project):
    [member] = api(engineer).get("/api/v1/members/").json()["results"]
    url = f"/api/v1/members/{member['id']}/"

    replies = [api(engineer).delete(url), api(engineer).put(url, {"role": "controller"})]

    assert [reply.json()["code"] for reply in replies] == ["last_engineer"] * 2


def test_a_control_plan_can_only_tighten(api, engineer, project):
    url = f"/api/v1/projects/{project.pk}/control-plan/"

    assert api(engineer).put(url, {"control_plan": {"min_tests": 8}}).json()["control_plan"]["min_tests"] == 8
    looser = api(engineer).put(url, {"control_plan": {"min_tests": 1}})
    assert looser.json()["problems"][0]["path"] == "control_plan.min_tests"


def test_a_zone_is_renamed_reworked_and_split(api, engineer, applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    client, url = api(engineer), f"/api/v1/zones/{zone.pk}/"
    tests = [test["id"] for test in client.get("/api/v1/pulloff-tests/", {"zone": zone.pk}).json()["results"]]

    assert client.patch(url, {"name": "Ramp"}).json()["name"] == "Ramp"
    part = client.post(
        f"{url}split/", {"name": "West", "reason": "Joint", "elements": [element.pk], "tests": tests}
    )
    assert part.json()["assessment"]["f_hk"] == pytest.approx(1.575)
    assert (
        client.post(f"/api/v1/zones/{part.json()['id']}/rework/", {"reason": "Ground"}).json()["assessment"]
        is None
    )


def test_a_nonconformity_says_how_it_can_be_closed(api, engineer, applicator, zone, element):
    submit(applicator, zone, "climate", readings(DAMP))
    [row] = api(engineer).get("/api/v1/nonconformities/", {"element": element.pk}).json()["results"]
    url = f"/api/v1/nonconformities/{row['id']}/"

    ways = api(engineer).get(f"{url}resolutions/").json()
    assert [way["resolution"] for way in ways if way["obstacle"] is None] == ["concession"]
    assert api(engineer).post(f"{url}close/", {"resolution": "retest", "reason": "Dry"}).status_code == 409
    closed = api(engineer).post(f"{url}close/", {"resolution": "concession", "reason": "Nothing was bonded"})
    assert closed.json()["history"][-1]["words"]["fr"] == "Dérogation : Nothing was bonded"


def test_a_certificate_is_kept_and_given_back_as_a_download(api, engineer, project):
    client = api(engineer)
    tester = client.post(
        "/api/v1/instruments/", {"project": project.pk, "name": "Tester", "kind": "pulloff_tester"}
    )

    def calibrate(content):
        fields = {
            "instrument": tester.json()["id"],
            "reference": 'C/1"\r\n',
            "file": SimpleUploadedFile("c.pdf", content),
        }
        return client.post("/api/v1/calibrations/", fields | YEAR, format="multipart").json()

    assert calibrate(b"<html>")["problems"][0]["path"] == "file"
    file = client.get(f"/api/v1/calibrations/{calibrate(b'%PDF-1.4')['id']}/file/")
    assert b"".join(file.streaming_content) == b"%PDF-1.4"
    assert file["Content-Disposition"] == 'attachment; filename="certificate-C-1.pdf"'


def test_training_is_recorded_for_members_only(api, engineer, applicator, outsider, project):
    replies = [
        api(engineer).post("/api/v1/trainings/", {"project": project.pk, "user": holder.pk} | YEAR)
        for holder in (applicator, outsider)
    ]

    assert [reply.status_code for reply in replies] == [201, 400]


def test_a_rulebook_lists_its_sheets(api, engineer):
    rulebook = api(engineer).get("/api/v1/rulebooks/sia166/").json()

    assert {"pulloff", "climate", "application"} <= {kind["id"] for kind in rulebook["kinds"]}
    assert rulebook["plan_options"]["min_tests"] == 5
