import csv
import io
import json
from datetime import datetime
from types import SimpleNamespace

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from qc.services import exports
from qc.services.audit import event_hash
from qc.services.elements import create_element
from qc.services.imports import import_log
from qc.services.sheets import submit_sheet
from qc.services.zones import create_zone
from tests.imports.site.files import hours_ago, log_text, upload
from tests.site import DRY, WEAK, application, readings, series, submission, submit

REMARK = "Š ı œ σ ≥ 1\u202f000 <b>"


@pytest.fixture
def site(applicator, project, zone, element):
    submit(applicator, zone, "pulloff", series(WEAK))
    content = application(readings=[DRY | {"air": "-2,5"}], remarks=REMARK)
    content["batches"][0]["number"] = "=1+1"
    submit(applicator, zone, "application", content, elements=[element])
    file = upload(log_text(hours_ago(9), range(3)), name="=cmd.csv")
    import_log(user=applicator, project=project, upload=file, elements=[element])


@pytest.fixture
def get(api, controller, project):
    def got(file, language="en"):
        url = f"/api/v1/projects/{project.pk}/exports/{file}"
        return b"".join(api(controller).get(url, headers={"Accept-Language": language}).streaming_content)

    return got


def table(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))


def column(sheet, heading):
    return next(cells[1:] for cells in sheet.columns if cells[0].value == heading)


def test_a_batch_named_as_a_formula_stays_text_and_a_frost_stays_a_number(site, get):
    workbook = load_workbook(io.BytesIO(get("project.xlsx")))
    batch, air = column(workbook["Batches"], "Batch number")[0], column(workbook["Readings"], "Air (°C)")[0]
    assert [(cell.value, cell.data_type) for cell in (batch, air)] == [("=1+1", "s"), (-2.5, "n")]
    assert table(get("batches.csv"))[0]["Batch number"] == "'=1+1"
    assert table(get("logs.csv"))[0]["File"] == "'=cmd.csv"


def test_a_csv_opens_in_french_excel_with_its_accents_and_decimals(site, get):
    content = get("readings.csv", "fr")
    (row,) = table(content)
    assert (content[:3], row["Air (°C)"], row["Humidité relative (%)"]) == (b"\xef\xbb\xbf", "-2,5", "50")
    assert table(get("readings.csv?decimal=point"))[0]["Air (°C)"] == "-2.5"


def test_tests_designs_and_non_conformities_tell_the_same_story(site, get):
    assert [row["Strength (MPa)"] for row in table(get("tests.csv"))] == ["2,1", "2,4", "2,2", "2,3", "2,25"]
    measured = [row for row in table(get("designs.csv")) if row["Basis"] == "As measured"]
    failed = [(row["f_hk (MPa)"], row["Demand"]) for row in measured if row["Verdict"] == "Fail"]
    assert ("1,575", "20") in failed
    assert "Design fails" in [row["Cause"] for row in table(get("nonconformities.csv"))]


def test_a_run_that_new_tests_have_overtaken_is_not_exported(get, applicator, zone, element):
    submit_sheet(user=applicator, submission=submission(zone, "pulloff", series(WEAK)))
    rows = [row for row in table(get("designs.csv")) if row["Basis"] != "As designed"]
    assert [row["Verdict"] for row in rows] == ["Incomplete"]


def test_a_corrected_sheet_stays_in_and_says_so(get, applicator, zone):
    first = submit(applicator, zone, "climate", readings(*[DRY] * 200))
    submit(applicator, zone, "climate", readings(DRY), replaces=first.pk, reason="Typing")
    assert [row["Sheet’s status"] for row in table(get("readings.csv"))] == ["Replaced"] * 200 + [
        "To approve"
    ]


def test_the_json_holds_the_site_as_typed_and_nothing_of_another(site, get, outsider, other_zone):
    create_element(user=outsider, zone=other_zone, name="Secret pier")
    content = get("project.json")
    whole = json.loads(content)
    assert REMARK in [sheet["content"]["remarks"] for sheet in whole["sheets"]]
    assert [len(whole[name]) for name in ("elements", "tests", "files")] == [1, 5, 2]
    assert len(whole["logs"][0]["rows"]) == 3
    assert not any(secret in content for secret in (b"Secret pier", b"password", b"outsider"))


def test_the_audit_chain_can_be_checked_from_the_json_alone(site, get):
    whole = json.loads(get("project.json"))
    events = [
        SimpleNamespace(**event | {"at": datetime.fromisoformat(event["at"])}) for event in whole["audit"]
    ]
    assert [event_hash(event) for event in events] == [event.hash for event in events]
    assert events[-1].hash == whole["project"]["audit_head"]


def test_a_write_during_the_json_export_does_not_tear_it(get, engineer, project, monkeypatch):
    files = exports.project._files

    def interrupted(ids):
        monkeypatch.undo()
        create_zone(user=engineer, project=project, name="Late")
        return files(ids)

    monkeypatch.setattr(exports.project, "_files", interrupted)
    assert [zone["name"] for zone in json.loads(get("project.json"))["zones"]] == ["Late"]


def test_an_empty_site_exports_and_an_outsider_gets_nothing(visit, engineer, outsider, project):
    urls = [reverse("export", args=[project.pk, file]) for file in exports.FILES]
    assert {visit(engineer).get(url).status_code for url in urls} == {200}
    assert {visit(outsider).get(url).status_code for url in urls} == {404}
    assert visit(engineer).get(reverse("export", args=[project.pk, "project.csv"])).status_code == 404


def test_the_template_is_served_in_the_readers_language(api, engineer):
    reply = api(engineer).get("/api/v1/element-template.xlsx", headers={"Accept-Language": "fr"})
    assert load_workbook(io.BytesIO(b"".join(reply.streaming_content))).sheetnames[0] == "Éléments"
