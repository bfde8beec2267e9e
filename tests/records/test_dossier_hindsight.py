"""The dossier of release 1.0.0, after a later one has doubled a partial factor: its one beam would fail."""

import json
import re
from importlib import import_module

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from config.cli import main
from design.methods.sia166.formulas import materials
from qc.models import SealCertificate
from qc.records.verification import verify
from qc.releases import Erratum
from tests.records.zips import CERTIFICATE, RELEASED, listed_again, released_files, zipped

FILES = released_files()
BEAM = {"name": "Poutre 1", "recorded": "pass", "today": "fail"}


@pytest.fixture
def changed(monkeypatch):
    monkeypatch.setattr(materials, "GAMMA_H", 3.0)


@pytest.fixture
def corrected(changed, monkeypatch):
    erratum = Erratum(
        id="E-1",
        releases=["1.0.0"],
        unsafe=True,
        en="The factor on bond was too low.",
        fr="Le coefficient sur l'adhérence était trop faible.",
        methods=["sia166"],
        checks=["*"],
        changes=["demand", "capacity"],
        values=["*"],
    )
    monkeypatch.setattr(import_module("qc.releases.errata"), "errata", lambda: (erratum,))


@pytest.fixture
def run(capsys):
    return lambda *words: (main(["verify", "--lang", "en", *map(str, words)]), capsys.readouterr().out)


def test_a_dossier_counts_the_checks_of_all_its_documents(run):
    each = [
        verify(pdf).recomputation.coverage.compared for name, pdf in FILES.items() if name.endswith(".pdf")
    ]
    assert json.loads(run("--json", RELEASED)[1])["coverage"]["compared"] == sum(each) > 100


def test_a_change_that_no_erratum_explains_fails_each_document(changed, run):
    status, printed = run("--json", RELEASED)
    found = json.loads(printed)
    assert (status, len(found["documents"]["failed"]), found["today"]["documents"]) == (1, 4, [])


def test_a_corrected_dossier_verifies_and_gathers_what_would_differ_today(corrected, run):
    status, printed = run("--json", RELEASED)
    found = json.loads(printed)
    assert (status, [each["id"] for each in found["errata"]]) == (0, ["E-1"])
    assert found["today"]["elements"] == [BEAM]
    assert [(each["number"], each["recorded"], each["verdict"]) for each in found["today"]["documents"]] == [
        ("NDC-0001", "pass", "fail"),
        ("PV-0001", "pass", "fail"),
        ("PV-0002", "fail", "fail"),
        ("PV-0003", "pass", "fail"),
    ]
    documents, elements, erratum = run(RELEASED)[1].splitlines()[2:5]
    assert re.match(r"  WARNING: .* NDC-0001 \(Pass → Fail\), PV-0001 \(Pass → Fail\), PV-0002, ", documents)
    assert re.match(r"  WARNING: .* Poutre 1 \(Pass → Fail\)", elements)
    assert re.match(r"  WARNING: Erratum E-1 .*unsafe.* The factor on bond was too low", erratum)


def test_a_replaced_document_is_told_apart(corrected, run, signer, tmp_path):
    files = listed_again(FILES, signer, {"PV-0001": {"replaced_by": "PV-0003"}})
    (tmp_path / "a.zip").write_bytes(zipped(files))
    printed = run(tmp_path / "a.zip")[1]
    assert "PV-0001" not in printed.splitlines()[2]
    assert "lists as replaced: PV-0001 (Pass → Fail)." in printed


@pytest.mark.parametrize("content", [RELEASED.read_bytes(), FILES["records/PV-0001.pdf"]], ids=["zip", "pdf"])
def test_the_page_warns_before_it_gives_the_verdict_and_shows_no_green_banner(corrected, client, db, content):
    SealCertificate.objects.create(
        fingerprint="0", name="Old", pem=FILES[CERTIFICATE].decode(), self_made=True
    )
    upload = {"file": SimpleUploadedFile("a", content)}
    page = client.post(reverse("verify"), upload, headers={"Accept-Language": "en"}).text
    assert (
        page.index('role="alert">')
        < page.index("Poutre 1 (Pass → Fail)")
        < page.index("verdict that it states")
    )
    assert "The factor on bond was too low." in page
    assert "notice pass" not in page
