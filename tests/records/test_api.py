from django.core.files.uploadedfile import SimpleUploadedFile

from qc.services.elements import create_element
from qc.services.jobs import run_due_jobs
from qc.services.zones import create_zone
from tests.site import application

RECORDS, DOSSIERS = "/api/v1/records/", "/api/v1/dossiers/"


def test_a_controller_lists_downloads_and_verifies_a_record(issue, api, controller):
    record, client = issue(), api(controller)
    [shown] = client.get(RECORDS, {"sheet": record.review.sheet_id}).json()["results"]
    assert (shown["reference"], shown["state"], shown["verdict"]) == ("PV-0001", "current", "pass")

    response = client.get(f"{RECORDS}{shown['id']}/pdf/", headers={"Accept": "application/pdf"})
    assert response["Content-Disposition"] == 'attachment; filename="Car-park-PV-0001.pdf"'
    upload = SimpleUploadedFile("a.pdf", response.getvalue())
    found = client.post(f"{RECORDS}verify/", {"file": upload}, format="multipart").json()
    assert [found[name] for name in ("intact", "trusted", "recomputed", "state")] == [
        True,
        True,
        True,
        "current",
    ]


def test_records_are_found_by_element_batch_or_number(issue, api, controller, engineer, project, element):
    elsewhere = create_element(
        user=engineer, zone=create_zone(user=engineer, project=project, name="Roof"), name="S"
    )
    issue()
    issue("application", application(), elements=[element])

    def found(**filters):
        return [row["number"] for row in api(controller).get(RECORDS, filters).json()["results"]]

    assert found(search="beam 1") == found(element=element.pk) == [2, 1]
    assert found(search="ab1234") == found(search="pv 2") == [2]
    assert found(search="roof") == found(element=elsewhere.pk) == found(search="%") == []


def test_only_an_engineer_issues_a_note(api, engineer, controller, outsider, element):
    def ask(user):
        return api(user).post(f"{RECORDS}notes/", {"element": element.pk})

    assert [ask(user).status_code for user in (controller, outsider)] == [403, 400]
    assert ask(engineer).json()["reference"] == "NDC-0001"


def test_a_dossier_is_asked_for_followed_and_downloaded(api, controller, project):
    client = api(controller)
    asked = client.post(DOSSIERS, {"project": project.pk}).json()
    assert (asked["percent"], asked["sha256"]) == (0, None)
    assert client.get(f"{DOSSIERS}{asked['id']}/zip/").status_code == 409
    run_due_jobs()
    assert client.get(f"{DOSSIERS}{asked['id']}/").json()["percent"] == 100
    assert client.get(f"{DOSSIERS}{asked['id']}/zip/").getvalue().startswith(b"PK")


def test_to_an_outsider_none_of_it_exists(issue, api, outsider, controller, project):
    record = issue()
    dossier = api(controller).post(DOSSIERS, {"project": project.pk}).json()["id"]
    client = api(outsider)
    paths = (f"{RECORDS}{record.pk}/", f"{RECORDS}{record.pk}/pdf/", f"{DOSSIERS}{dossier}/zip/")
    assert [client.get(path).status_code for path in paths] == [404] * 3
    assert client.get(RECORDS, {"search": "Beam"}).json()["count"] == 0
    assert client.post(DOSSIERS, {"project": project.pk}).status_code == 400
