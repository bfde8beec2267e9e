"""The main job, through the API alone."""

import uuid

import pytest

from qc.services.jobs import run_due_jobs
from tests.cast import make_user
from tests.site import DRY, PASSWORD, WEAK, series, strip_case


def created(client, path, body):
    reply = client.post(f"/api/v1/{path}/", body)
    assert reply.status_code == 201, reply.json()
    return reply.json()


def test_a_weak_substrate_fails_the_anchorage_and_the_sheet_is_approved_as_seen(api, engineer):
    desk, tablet = api(engineer), api(make_user("crew"))
    project = created(desk, "projects", {"name": "Car park", "rulebook": "sia166"})
    created(desk, "members", {"project": project["id"], "username": "crew", "role": "applicator"})
    zone = created(desk, "zones", {"project": project["id"], "name": "Level -1"})
    element = created(desk, "elements", {"zone": zone["id"], "name": "Beam 1", "case": strip_case()})

    content = series(WEAK) | {"readings": [DRY]}
    sheet = created(
        tablet, "sheets", {"id": uuid.uuid4(), "zone": zone["id"], "kind": "pulloff", "content": content}
    )
    assert sheet["verdict"] == "pass"
    assert sheet["judgement"]["series"]["f_hk"] == pytest.approx(1.575)
    state = desk.get(f"/api/v1/sheets/{sheet['id']}/review/").json()
    assert [obstacle["code"] for obstacle in state["obstacles"]] == ["rerun_pending"]

    run_due_jobs()
    element = desk.get(f"/api/v1/elements/{element['id']}/").json()
    assert (element["verdict"], element["may_bond"]) == ("fail", False)
    assert element["utilisation"] == pytest.approx(20 / 17.57, rel=1e-3)
    [failure] = desk.get("/api/v1/nonconformities/", {"open": True}).json()["results"]
    assert (failure["cause"], failure["elements"]) == ("design", [element["id"]])

    stale = desk.post(
        f"/api/v1/sheets/{sheet['id']}/approve/", {"basis": state["basis"], "password": PASSWORD}
    )
    assert (stale.status_code, stale.json()["code"]) == (409, "stale")
    assert "fail, utilisation 1.138" in stale.json()["detail"]

    basis = desk.get(f"/api/v1/sheets/{sheet['id']}/review/").json()["basis"]
    review = created(desk, f"sheets/{sheet['id']}/approve", {"basis": basis, "password": PASSWORD})
    shown = tablet.get(f"/api/v1/sheets/{sheet['id']}/").json()
    assert (shown["status"], shown["review"]["record"]) == ("approved", review["record"])
    assert review["record"] is not None
