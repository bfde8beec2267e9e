"""Tools that share no code with the product judge its files."""

import json
import subprocess
from io import BytesIO

import pikepdf
import pytest
import rfc8785
from pikepdf import pdfa

from qc.records.render import sealed_document
from tests.needs import program
from tests.records import samples
from tests.records.tampering import change_byte, strip
from tests.site import strip_case


@pytest.fixture(scope="module", params=["record", "note", "dossier"])
def file(request, signer, tmp_path_factory):
    logo = samples.photo((300, 90), "navy")["sha256"]
    header = samples.header(company={"name": "Renforts Exemple SA", "logo_sha256": logo})
    content = {"tests": samples.dollies(samples.WEAK), "photos": [samples.photo()]}
    payload = {
        "record": lambda: samples.record(content, header=header),
        "note": lambda: samples.note([strip_case()]),
        "dossier": samples.dossier,
    }[request.param]()
    path = tmp_path_factory.mktemp("sealed") / "document.pdf"
    path.write_bytes(sealed_document(payload, samples.PICTURES.get, signer))
    return path


def output_of(name, *arguments):
    return subprocess.run([program(name), *arguments], capture_output=True, text=True, check=False).stdout


def test_pdfsig_finds_one_valid_pades_signature_over_the_whole_file(file):
    report = output_of("pdfsig", "-nocert", file)
    assert report.count("Signature #") == 1
    assert "ETSI.CAdES.detached" in report
    assert "Total document signed" in report
    assert "Signature is Valid." in report


def test_pdfsig_sees_a_changed_byte(file, tmp_path):
    (tmp_path / "changed.pdf").write_bytes(change_byte(file.read_bytes(), 12))
    assert "Digest Mismatch" in output_of("pdfsig", "-nocert", tmp_path / "changed.pdf")


def test_every_font_is_embedded_and_maps_to_unicode(file):
    fonts = [line.split() for line in output_of("pdffonts", file).splitlines()[2:]]
    assert len(fonts) >= 2
    assert all("SourceSansPro" in font[0] and font[-5:-2] == ["yes"] * 3 for font in fonts)


def test_pdfdetach_gives_canonical_json_with_the_head_of_the_audit_chain(file, tmp_path):
    assert output_of("pdfdetach", "-list", file).splitlines() == ["1 embedded files", "1: pastille.json"]
    output_of("pdfdetach", "-save", "1", "-o", tmp_path / "data.json", file)
    data = (tmp_path / "data.json").read_bytes()
    assert rfc8785.dumps(json.loads(data)) == data
    assert json.loads(data)["header"]["chain"]["sequence"] == 12


def test_the_file_claims_pdfa_3b_and_ties_its_attachment_to_the_document(file):
    with pikepdf.open(file) as document:
        assert document.open_metadata().pdfa_status == "3B"
        assert document.pdf_version == "1.7"
        assert document.Root.AF[0].AFRelationship == "/Source"
        assert document.Root.AF[0].EF.F.Subtype == "/application/json"


def test_pikepdf_accepts_a_copy_without_signature_and_attachment_as_pdfa_3b(file):
    report = pdfa.validate_written(BytesIO(strip(file.read_bytes(), attachment=True)), "3b")
    assert (report.passed, list(report.findings)) == (True, [])
