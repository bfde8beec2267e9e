"""Parts of a document that each recompute, and contradict one another."""

import json
from io import BytesIO

import pytest

from design.verdict import Verdict
from qc.records.dossier_zip.comparison import verify_dossier
from qc.records.payload import Outstanding, from_canonical, to_canonical
from qc.records.recompute import recompute
from qc.records.render import sealed_document
from qc.records.verification import verify
from tests.records import samples, zips
from tests.records.authorities import identity
from tests.rules.test_library import CATALOGUE
from tests.site import application, strip_case


def edited(payload, edit):
    edit(data := json.loads(to_canonical(payload)))
    return from_canonical(json.dumps(data).encode())


def places(payload, edit=lambda data: None):
    return [difference.place for difference in recompute(edited(payload, edit)).differences]


def bonding(**changes):
    return samples.record(application(**changes), kind="application")


def of_1_0_0(data):
    data["header"]["software"] = "1.0.0"


def test_a_series_holds_the_tests_of_its_sheet():
    weak = samples.record({"tests": samples.dollies(samples.WEAK)})
    mixed = samples.record().model_copy(update={"sheet": weak.sheet})

    assert places(samples.record()) == []
    assert "series.substrate.tests.t0" in places(mixed)


def test_tests_that_no_series_counts_are_a_warning_since_a_rework_retires_them():
    def retire(data):
        data["series"], data["designs"][0]["runs"][0]["measured"] = [], 0

    found = recompute(edited(samples.record(), retire))

    (note,) = (note for note in found.notes() if note.prominent)
    assert (found.differences, "does not count: 5" in note.text.en) == ((), True)


def test_a_notes_design_is_in_the_zone_of_its_series():
    note = samples.note([strip_case()])

    assert places(note) == []
    assert "designs.Poutre P1.zone" in places(note, lambda data: data["designs"][0].update(zone=" "))


@pytest.mark.parametrize(("used", "differs"), [(None, True), (150, True), (120, False), (100, False)])
def test_a_design_is_run_with_no_better_dimension_than_its_sheet_measured(used, differs):
    def measure(data):
        data["calculations"][1]["measurements"] = {"l_b": used} if used else {}

    assert ("designs.Poutre P1.l_b" in places(bonding(as_built={"l_b": 120}), measure)) == differs


@pytest.mark.parametrize("weight", [None, Verdict.PASS])
def test_a_sheets_own_nonconformity_weighs_on_its_record(weight):
    own = samples.nonconformity().model_copy(update={"subject": "F-0001", "weight": weight})

    assert places(samples.record(nonconformities=[own])) == ["nonconformities.NC-001.weight"]


def test_the_revision_in_force_is_the_latest():
    def renumber(data):
        data["designs"][0]["runs"][0]["revision"] = 3

    assert places(samples.record(lengths=(100, 400)), renumber) == ["designs.Poutre P1.revision"]


def test_a_sheet_is_judged_on_the_published_limits_of_its_products():
    def relax(data):
        (glue,) = (each for each in data["sheet"]["context"]["products"] if each["id"] == "sikadur-30")
        glue["limits"][0]["value"] = "0"

    assert "sheet.products.sikadur-30.limits.0.value" in places(bonding(), relax)


def test_an_old_note_prints_the_inputs_of_its_case():
    def overstate(data):
        of_1_0_0(data)
        rows = (row for group in data["exhibits"]["inputs"] for row in group["rows"])
        next(row for row in rows if row["key"] == "M_Ed")["value"] = 400

    note = samples.note([strip_case()])

    assert (places(note, of_1_0_0), places(note, overstate)) == ([], ["exhibits.inputs.M_Ed.0"])


def test_a_notes_working_is_recomputed():
    def triple(data):
        next(c for c in data["calculations"][1]["report"]["checks"] if c["working"])["working"][0][
            "value"
        ] *= 3

    (place,) = places(samples.note([strip_case()]), triple)
    assert ".working." in place


def test_an_old_record_of_own_products_verifies_without_its_issuers_catalogue(tmp_path, monkeypatch):
    (tmp_path / "own.toml").write_text(CATALOGUE, encoding="utf-8")
    with monkeypatch.context() as issuer:
        issuer.setenv("PASTILLE_CATALOGUE", str(tmp_path))
        own = [{"id": "example-bond", "name": "Example Bond"}]
        case = strip_case() | {"adhesives": own}
        case["reinforcement"]["adhesive"] = "example-bond"
        record = edited(samples.record(application(as_built={}), kind="application", cases=[case]), of_1_0_0)
        record.calculations[1].measurements["adhesive"] = "example-bond"
        pdf = sealed_document(record, samples.PICTURES.get, identity("Test seal"))
        assert verify(pdf).pages.compared == "all"

    found = verify(pdf)

    assert (found.recomputed, found.pages.compared) == (True, "verdict_and_number")


def test_a_summary_lists_what_it_cites_and_says_that_it_is_only_a_summary():
    def replace(data):
        data["entries"][0]["replaced_by"] = "PV-0002"

    def skip(data):
        data["entries"].append(data["entries"][0] | {"number": "PV-0003"})

    summary, unsealed = samples.dossier(), [Outstanding(subject="PV-0002", what="Not sealed yet")]

    assert (places(summary), places(samples.dossier(unsealed), replace)) == ([], [])
    assert places(summary, replace) == places(summary, skip) == ["entries.PV-0002"]
    assert "only a dossier's summary" in recompute(summary).notes()[0].text.en


def failures(files):
    found = verify_dossier(BytesIO(zips.zipped(files)))
    return {each.entry.number: each.problem.en for each in found.documents.failed}


def test_a_dossier_holds_no_document_of_another_site():
    files, signer = zips.released_files(), identity("Test seal")
    moved = edited(
        verify(files["records/PV-0001.pdf"]).payload, lambda d: d["header"]["project"].update(id="9")
    )
    files["records/PV-0001.pdf"] = sealed_document(moved, lambda _: None, signer)

    assert "another site" in failures(zips.listed_again(files, signer))["PV-0001"]


def test_a_dossier_cannot_call_a_current_document_replaced():
    files = zips.listed_again(
        zips.released_files(), identity("Test seal"), {"PV-0001": {"replaced_by": "PV-0002"}}
    )

    assert "which one it replaces" in failures(files)["PV-0002"]


def test_a_dossier_that_passes_holds_no_current_note_whose_design_fails():
    signer = identity("Test seal")
    note = sealed_document(samples.note([strip_case()]), lambda _: None, signer)

    def list_the_note(data):
        data["entries"][0].update(number="NDC-0001", type="note", verdict="fail", sha256=zips.sha256(note))
        data["elements"][0]["records"], data["batches"] = [], []

    summary = edited(samples.dossier(), list_the_note)
    files = {"DOS-0001.pdf": sealed_document(summary, lambda _: None, signer), "records/PV-0001.pdf": note}

    assert "says that the site passes" in failures(files)["NDC-0001"]
