"""A corrected product or formula reaches every place that shows a sheet's results."""

from qc.rules import dollies
from qc.services.exports import measured
from qc.services.jobs import run_due_jobs
from qc.services.upgrades.starting import hold_outdated_sites
from tests.rules.test_library import CATALOGUE
from tests.site import DRY, application, fresh, submit
from tests.upgrades.corrections import install


def test_a_sheet_that_names_an_own_adhesive_is_judged_again_when_that_is_corrected(
    applicator, zone, element, tmp_path, monkeypatch
):
    def offer(coldest):
        (folder := tmp_path / str(coldest)).mkdir()
        (folder / "own.toml").write_text(CATALOGUE.replace("= 12", f"= {coldest}"), encoding="utf-8")
        monkeypatch.setenv("PASTILLE_CATALOGUE", str(folder))
        hold_outdated_sites()
        run_due_jobs()

    def too_cold(sheet):
        return [finding.limit for finding in fresh(sheet).judged.failures if finding.topic == "climate"]

    offer(12)
    content = application(readings=[DRY | {"reinforcement": 20}])
    content["batches"][1]["product"] = "example-bond"
    sheet = submit(applicator, zone, "application", content, elements=[element])
    assert too_cold(sheet) == []

    offer(19)

    # The surface alone, at 18 °C.
    assert too_cold(sheet) == [19]


def test_lists_and_exports_give_the_strength_and_the_verdict_in_force(
    applicator, zone, element, project, api, monkeypatch
):
    # 5.5 kN on 50 mm is 2.80 MPa.
    tests = [{"load": 5.5, "diameter": 50, "failure": {"substrate": 100}}] * 5
    sheet = submit(applicator, zone, "pulloff", {"tests": tests})
    published = dollies.strength_from_load
    monkeypatch.setattr(dollies, "strength_from_load", lambda *given: published(*given) / 2)
    install(monkeypatch)
    run_due_jobs()

    def listed(address):
        return api(applicator).get(f"/api/v1/{address}").json()["results"]

    test = listed("pulloff-tests/")[0]
    assert (round(test["strength"], 2), round(test["strength_in_force"], 2)) == (2.8, 1.4)
    assert test["strength_in_force"] in next(iter(measured.tests(project).rows))
    assert [each["id"] for each in listed("sheets/?verdict_in_force=fail")] == [str(sheet.pk)]
    assert listed("sheets/?verdict_in_force=pass") == []
