import json
import tomllib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from qc.models import Design
from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from tests.site import ROTTEN, WEAK, fresh, series, strip_case, submit

DESIGNS = "/api/v1/designs/"


def anchorage(report):
    return next(check for check in report["checks"] if check["id"] == "anchorage")


def paths(reply):
    return [problem["path"] for problem in reply.json()["problems"]]


@pytest.fixture
def weak(element, applicator):
    """The address of a design whose anchorage fails on the concrete found."""
    submit(applicator, element.zone, "pulloff", series(WEAK))
    return f"{DESIGNS}{element.design_id}/"


def test_a_revision_is_saved_once_and_shows_its_differences(api, engineer, element):
    client, body = api(engineer), {"element": element.pk, "case": strip_case(l_b=190), "reason": "Longer"}
    first, again = client.post(DESIGNS, body), client.post(DESIGNS, body)
    assert (first.status_code, again.status_code, again.json()["revision"]) == (201, 200, 2)
    [change] = client.get(f"{DESIGNS}{first.json()['id']}/differences/").json()
    assert (change["key"], change["old"], change["new"], change["unit"]) == ("anchorage.l_b", 150, 190, "mm")
    in_force = client.get(DESIGNS, {"element": element.pk, "current": True}).json()["results"]
    assert [row["reason"] for row in in_force] == ["Longer"]
    assert client.post(DESIGNS, body | {"based_on": 1}).status_code == 409


def test_a_bad_case_is_refused_by_key(api, engineer, element):
    case = strip_case() | {"steel": [{"A_s": 942, "d": 550, "f_yk": 500}]}
    reply = api(engineer).post(DESIGNS, {"element": element.pk, "case": case})
    assert (reply.status_code, paths(reply)) == (400, ["case.steel.0.d"])


def test_a_case_file_goes_in_and_comes_out_the_same(api, engineer, element):
    def imported(case):
        body = {"element": element.pk, "file": SimpleUploadedFile("beam.json", json.dumps(case).encode())}
        return api(engineer).post(f"{DESIGNS}import/", body, format="multipart")

    case = strip_case(l_b=205) | {"title": 'Poutre "œil" n° 3'}
    exported = api(engineer).get(f"{DESIGNS}{imported(case).json()['id']}/file/")
    assert tomllib.loads(exported.content.decode()) == case
    assert paths(imported(case | {"title": "\0"})) == ["file"]


def test_a_run_holds_what_was_measured(api, controller, element, weak):
    [run] = (
        api(controller)
        .get("/api/v1/design-runs/", {"element": element.pk, "current": True})
        .json()["results"]
    )
    assert (run["verdict"], run["measurements"]["f_hk"]) == ("fail", pytest.approx(1.575))
    assert anchorage(run["report"])["capacity"] == pytest.approx(17.57, abs=0.005)
    plots = api(controller).get(f"/api/v1/design-runs/{run['id']}/plots/").json()
    assert plots == api(controller).get(f"{weak}plots/").json()
    assert plots["utilisation"]["measured"] == pytest.approx(1.575)


def test_a_trial_saves_nothing(api, controller, element, weak):
    before = fresh(element).run_id
    report = api(controller).get(f"{weak}trial/", {"f_hk": "2,03"}).json()["report"]
    assert anchorage(report)["capacity"] == pytest.approx(21.56, abs=0.005)
    assert fresh(element).run_id == before
    assert paths(api(controller).get(f"{weak}trial/", {"f_hk": 2, "f_hm": 1.5})) == ["f_hk"]


def test_an_adopted_remedy_passes_its_rerun(api, engineer, controller, element, weak):
    remedy = {"remedy": api(engineer).get(f"{weak}remedies/").json()["remedies"][0]["id"]}
    assert api(controller).post(f"{weak}adopt/", remedy).status_code == 403
    adopted = api(engineer).post(f"{weak}adopt/", remedy).json()
    assert (adopted["revision"], adopted["reason"]) == (2, "Lengthen the anchorage from 150 to 190 mm")
    run_due_jobs()
    assert fresh(element).run.verdict == "pass"
    assert api(engineer).post(f"{weak}adopt/", remedy).status_code == 409


def test_a_remedy_is_refused_once_new_tests_have_overtaken_it(api, engineer, applicator, element, weak):
    remedy = {"remedy": api(engineer).get(f"{weak}remedies/").json()["remedies"][0]["id"]}
    submit(applicator, element.zone, "pulloff", series(ROTTEN))
    assert api(engineer).post(f"{weak}adopt/", remedy).status_code == 409


def test_a_copy_is_checked_with_each_elements_own_measurements(api, engineer, zone, weak):
    others = [create_element(user=engineer, zone=zone, name=f"Beam {n}") for n in (2, 3)]
    reply = api(engineer).post(f"{weak}copy/", {"elements": [other.pk for other in others]})
    assert [row["reason"] for row in reply.json()] == ["Copied from Beam 1, revision 1"] * 2
    run_due_jobs()
    assert [(fresh(other).design.verdict, fresh(other).run.verdict) for other in others] == [
        ("pass", "fail")
    ] * 2


def test_another_sites_element_takes_no_design(api, engineer, outsider, element, other_zone):
    foreign = create_element(user=outsider, zone=other_zone, name="Girder")
    client = api(engineer)
    assert paths(client.post(f"{DESIGNS}{element.design_id}/copy/", {"elements": [foreign.pk]})) == [
        "elements"
    ]
    assert paths(client.post(DESIGNS, {"element": foreign.pk, "case": strip_case()})) == ["element"]
    assert not Design.objects.filter(element=foreign).exists()
    assert api(outsider).get(DESIGNS).json()["results"] == []


def test_any_case_can_be_checked_with_no_site(api, outsider):
    body = {"case": strip_case(), "measurements": {"f_hm": 2.25}, "remedies": True, "plots": True}
    study = api(outsider).post("/api/v1/design-checks/", body).json()
    assert anchorage(study["report"])["capacity"] == pytest.approx(17.57, abs=0.005)
    assert study["remedies"]["remedies"][0]["changes"] == {"anchorage.l_b": 190}
    assert 1.575 < study["plots"]["passing_range"]["required_f_hk"] < 2.03
    unusable = api(outsider).post("/api/v1/design-checks/", body | {"measurements": {"f_hm": "weak"}})
    assert paths(unusable) == ["measurements.f_hm"]


def test_the_catalogue_methods_and_schema_are_published(api, outsider):
    client = api(outsider)
    products = {product["id"]: product for product in client.get("/api/v1/catalogue/").json()["products"]}
    assert (products["carbodur-s512"]["b_f"], products["carbodur-s512"]["t_f"]) == (50, 1.2)
    assert "armo" in {method["id"] for method in client.get("/api/v1/design-methods/").json()}
    assert client.get("/api/v1/case-schema/").json()["title"] == "Pastille design case"
