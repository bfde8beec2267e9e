import random

import pytest

from qc.imports.tables.limits import MAX_BYTES
from qc.models import Import
from tests.imports.site.files import AMBIGUOUS_LOG, EXAMPLES, hours_ago, posted, series_text
from tests.site import SOUND

KINDS = ("log", "pulloff", "elements")
FILES = {"log": "cure-log.csv", "pulloff": "pull-offs.csv", "elements": "elements.csv"}


@pytest.fixture
def send(api, engineer, project, zone, element):
    def sent(route, content=None, user=engineer, name="file.csv", **fields):
        kind = route.partition("/")[0]
        body = {
            "log": {"project": project.pk, "elements": [element.pk]},
            "pulloff": {"zone": zone.pk} | ({"measured_at": hours_ago(1)} if route == kind else {}),
            "elements": {"project": project.pk},
        }[kind]
        content = (EXAMPLES / FILES[kind]).read_bytes() if content is None else content
        body |= {"file": posted(content, name), **fields}
        return api(user).post(f"/api/v1/imports/{route}/", body, format="multipart")

    return sent


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_is_previewed_then_imported_once(send, kind):
    preview = send(f"{kind}/preview")
    assert (preview.status_code, preview.json()["earlier"], Import.objects.count()) == (200, None, 0)
    first, again = send(kind), send(kind)
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    assert send(f"{kind}/preview").json()["earlier"] == first.json()["id"]


def test_a_preview_gives_the_figures_and_the_rows_left_out(send):
    preview = send("pulloff/preview", series_text(SOUND) + "\nMoyenne;3.0;").json()
    assert (preview["found"]["series"]["f_hm"], preview["skipped"][0]["row"]) == (pytest.approx(3.0), 7)


def test_an_ambiguous_file_gets_a_question_that_an_answer_settles(send):
    asked = send("log", AMBIGUOUS_LOG)
    assert (asked.status_code, asked.json()["question"]["id"]) == (409, "date_order")
    answered = send("log", AMBIGUOUS_LOG, answers=["date_order=mdy"])
    assert answered.json()["account"]["made"]["start"] == "2025-03-04T08:00:00+01:00"


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_not_a_table_or_is_too_large_is_refused(send, kind):
    contents = (b"", random.Random(8).randbytes(3000), b"1" * (MAX_BYTES + 1))
    refusals = [send(kind, content) for content in contents]
    assert [(reply.status_code, reply.json()["code"]) for reply in refusals] == [
        (400, "unreadable"),
        (400, "unreadable"),
        (400, "too_large"),
    ]


def test_a_null_byte_in_a_cell_is_not_stored(send):
    made = send("elements", "Zone;Element\nRamp;Be\x00am\n").json()["account"]["made"]
    assert made["elements"][0]["name"] == "Be\ufffdam"


@pytest.mark.parametrize("kind", KINDS)
def test_a_controller_or_an_outsider_imports_nothing(send, controller, outsider, kind):
    for route in (kind, f"{kind}/preview"):
        assert [send(route, user=user).status_code for user in (controller, outsider, None)] == [
            403,
            400,
            401,
        ]


def test_members_get_the_original_back_but_never_as_a_program(send, api, controller, outsider):
    url = f"/api/v1/imports/{send('log', name='log.bat').json()['id']}/original/"
    reply = api(controller).get(url)
    assert b"".join(reply.streaming_content) == (EXAMPLES / "cure-log.csv").read_bytes()
    assert reply["Content-Disposition"] == 'attachment; filename="log.txt"'
    assert api(outsider).get(url).status_code == 404


def test_a_log_is_detached_and_attached_again(send, api, engineer, element):
    log, client = send("log").json()["id"], api(engineer)

    def current():
        return client.get(f"/api/v1/log-judgements/?log={log}&is_current=true").json()["count"]

    client.post(f"/api/v1/imports/{log}/detach/", {"element": element.pk, "reason": "Wrong beam"})
    assert current() == 0
    client.post(f"/api/v1/imports/{log}/attach/", {"elements": [element.pk]})
    assert (current(), client.get("/api/v1/imports/?kind=log").json()["count"]) == (1, 1)
