import json
import uuid

import pytest
from rest_framework.test import APIClient

from qc.models import Sheet
from tests.site import DRY, readings


@pytest.fixture
def body(zone):
    return {"id": str(uuid.uuid4()), "zone": zone.pk, "kind": "climate", "content": readings(DRY)}


def test_a_refusal_names_the_field_and_the_cause_in_the_users_language(api, applicator, body):
    body["content"] = readings(DRY | {"rh": "140"})

    reply = api(applicator).post("/api/v1/sheets/", body, headers={"Accept-Language": "fr"})

    [problem] = reply.json()["problems"]
    assert (reply.status_code, problem["path"], problem["code"]) == (
        400,
        "content.readings.0.rh",
        "impossible",
    )
    assert "est impossible" in problem["message"]


def test_a_repeated_post_gets_the_same_receipt_and_another_version_a_conflict(api, applicator, body):
    first, again = (api(applicator).post("/api/v1/sheets/", body) for _ in range(2))
    other = api(applicator).post("/api/v1/sheets/", body | {"content": readings(DRY | {"air": 21})})

    assert (first.status_code, again.status_code, other.status_code) == (201, 200, 409)
    assert (again.json(), other.json()["code"]) == (first.json(), "conflict")


@pytest.mark.parametrize(
    ("remarks", "cause"),
    [
        ('"a\\u0000b"', "content.remarks holds a character"),
        ('"\\ud800"', "content.remarks holds a character"),
        ("NaN", "content.remarks is not a number"),
        ("1e999", "content.remarks is not a number"),
        ("[" * 40 + "]" * 40, "nested more than 32"),
        ("[" * 100_000 + "]" * 100_000, "nested more than 32"),
        ("{", "not JSON"),
    ],
    ids=["nul", "surrogate", "nan", "infinite", "deep", "very deep", "cut short"],
)
def test_what_cannot_be_stored_is_refused_by_name(api, applicator, body, remarks, cause):
    text = json.dumps(body | {"content": {"remarks": "?"}}).replace('"?"', remarks)

    reply = api(applicator).post("/api/v1/sheets/", text, content_type="application/json")

    assert (reply.status_code, Sheet.objects.count()) == (400, 0)
    assert cause in reply.json()["detail"]


def test_a_time_without_its_offset_is_not_guessed(api, applicator, body):
    reply = api(applicator).post("/api/v1/sheets/", body | {"measured_at": "2026-03-02T10:30"})

    assert [(p["path"], p["code"]) for p in reply.json()["problems"]] == [("measured_at", "naive")]


def test_a_misspelt_field_is_not_ignored(api, applicator, body):
    reply = api(applicator).post("/api/v1/sheets/", body | {"element": [1]})

    assert [(p["path"], p["code"]) for p in reply.json()["problems"]] == [("element", "unknown")]


def test_a_body_that_is_too_large_is_refused(api, applicator, body, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100

    assert api(applicator).post("/api/v1/sheets/", body).status_code == 413


def test_a_tablet_can_tell_an_expired_login_from_a_stale_token(api, applicator, body):
    assert api().post("/api/v1/sheets/", body).status_code == 401

    strict = APIClient(enforce_csrf_checks=True)
    strict.force_login(applicator, "django.contrib.auth.backends.ModelBackend")
    assert strict.post("/api/v1/sheets/", body).json()["code"] == "csrf"


def test_someone_elses_row_looks_like_one_that_does_not_exist(api, engineer, other_zone):
    theirs, nobodys = (api(engineer).get(f"/api/v1/zones/{pk}/") for pk in (other_zone.pk, 10**9))

    assert (theirs.status_code, theirs.json()) == (404, nobodys.json())
    assert api(engineer).get("/api/v1/zones/", {"project": other_zone.project_id}).json()["count"] == 0


@pytest.mark.parametrize(
    ("time", "status"), [("2026-09-02T17:23-21:12", 200), ("0001-01-01T00:00+01:00", 400)]
)
def test_an_odd_time_in_a_filter_is_no_server_error(api, engineer, element, time, status):
    for resource, name in (("sheets", "measured_before"), ("elements", "reading_due_before")):
        assert api(engineer).get(f"/api/v1/{resource}/", {name: time}).status_code == status
