import pytest

from qc.models import NonConformity
from qc.services.designs import save_design
from qc.services.jobs import run_due_jobs
from tests.site import DAMP, WEAK, awaited, fresh, readings, series, strip_case, submit
from tests.web.desk.helpers import add_beams, lengthen, text, url


@pytest.fixture
def failure(applicator, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    return NonConformity.objects.get()


def close(client, failure, resolution, **fields):
    given = {"do": "close", "resolution": resolution, "reason": "Checked", "subject": failure.subject}
    return client.post(url("nonconformity", failure), given | fields, follow=True)


def test_a_way_to_close_opens_when_its_evidence_is_on_file(visit, engineer, element, failure):
    client = visit(engineer)
    reply = close(client, failure, "redesign")
    assert [way for way, _meaning in reply.context["open_ways"]] == ["concession"]
    assert "does not pass yet" in text(reply)
    assert fresh(failure).is_open

    lengthen(engineer, element)
    assert "Closed · Redesign" in text(close(client, failure, "redesign"))


def test_a_concession_from_a_stale_page_is_refused(visit, engineer, element, failure):
    save_design(user=engineer, element=element, case=strip_case(100))
    run_due_jobs()
    assert "not the one that you saw" in text(close(visit(engineer), failure, "concession"))
    assert "still reads as a failure" in text(close(visit(engineer), fresh(failure), "concession"))
    assert fresh(element).verdict == "fail"


def test_an_applicator_comments_but_does_not_close(visit, applicator, controller, failure):
    comment = {"do": "comment", "comment": "Strips not cut yet"}
    assert "Strips not cut yet" in text(
        visit(applicator).post(url("nonconformity", failure), comment, follow=True)
    )
    assert close(visit(applicator), failure, "concession").status_code == 403
    assert visit(controller).post(url("nonconformity", failure), comment).status_code == 403


def test_a_failed_check_comes_with_its_corrective_action(visit, engineer, applicator, zone):
    failure = submit(applicator, zone, "climate", readings(DAMP)).nonconformities.get()
    assert "Corrective action:" in text(visit(engineer).get(url("nonconformity", failure)))


def test_of_many_only_the_mended_are_closed(visit, engineer, project, zone, element, failure):
    second, _third = add_beams(engineer, zone, 150, 150)
    lengthen(engineer, element, second)
    client, given = visit(engineer), {"resolution": "redesign", "reason": "Longer strips"}
    assert "Tick the non-conformities" in text(client.post(url("nonconformities", project), given))

    page = text(client.post(url("nonconformities", project), given | {"every": "on"}, follow=True))
    assert "2 non-conformities are closed. Left open: NC-003. The design does not pass yet" in page
    assert [row.is_open for row in NonConformity.objects.order_by("number")] == [False, False, True]
    assert "nonconformity" not in awaited(second)


def test_the_api_closes_many_but_concedes_none(api, engineer, applicator, outsider, zone, element, failure):
    add_beams(engineer, zone, 150)
    lengthen(engineer, element)
    ids = sorted(NonConformity.objects.values_list("pk", flat=True))

    def post(user, resolution):
        given = {"nonconformities": ids, "resolution": resolution, "reason": "Longer strips"}
        return api(user).post("/api/v1/nonconformities/close-mended/", given)

    refused = [post(engineer, "concession"), post(applicator, "redesign"), post(outsider, "redesign")]
    assert [reply.status_code for reply in refused] == [400, 403, 400]
    reply = post(engineer, "redesign").json()
    assert (reply["closed"], [row["id"] for row in reply["left_open"]]) == (ids[:1], ids[1:])
