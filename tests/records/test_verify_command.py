import json
import os
import subprocess
import sys

import pytest

from config.cli import main
from qc.records.payload import from_canonical, to_canonical
from qc.records.render import sealed_document
from qc.records.sealing.seal import seal
from tests.records import samples
from tests.records.authorities import identity
from tests.records.tampering import append_revision, change_byte, strip


@pytest.fixture(scope="module")
def failing():
    return samples.record({"tests": samples.dollies(samples.WEAK)})


@pytest.fixture(scope="module")
def genuine(failing, signer):
    return sealed_document(failing, samples.PICTURES.get, signer)


@pytest.fixture
def run(tmp_path, capsys):
    def verify(pdf, trusting=None):
        (tmp_path / "record.pdf").write_bytes(pdf)
        options = []
        if trusting:
            (tmp_path / "seal.pem").write_text(trusting.certificate_pem)
            options = ["--trust", str(tmp_path / "seal.pem")]
        status = main(["verify", str(tmp_path / "record.pdf"), "--json", "--lang", "en", *options])
        found = json.loads(capsys.readouterr().out)
        return (status, found["intact"], found["trusted"], found["recomputed"]), found

    return verify


@pytest.fixture
def forged(failing, signer):
    """The issuer's own key over data that was edited first."""

    def edited(change):
        data = json.loads(to_canonical(failing))
        change(data)
        return sealed_document(from_canonical(json.dumps(data).encode()), samples.PICTURES.get, signer)

    return edited


def test_a_genuine_record_of_a_failure_verifies(run, genuine, signer):
    assert run(genuine)[0] == (0, True, False, True)
    answers, found = run(genuine, signer)
    assert answers == (0, True, True, True)
    assert (found["document"]["number"], found["document"]["verdict"]) == ("PV-0001", "fail")


@pytest.mark.parametrize(
    "tamper",
    [lambda pdf: change_byte(pdf, 2000), lambda pdf: append_revision(pdf, b"{}"), strip],
    ids=["changed byte", "appended revision", "stripped signature"],
)
def test_a_tampered_file_fails_all_three_answers(run, genuine, signer, tamper):
    assert run(tamper(genuine), signer)[0] == (1, False, False, False)


def test_a_reseal_with_another_key_is_intact_but_not_trusted(run, failing, signer):
    resealed = sealed_document(failing, samples.PICTURES.get, identity("Impostor"))
    assert run(resealed, signer)[0] == (1, True, False, True)


def raise_the_resistance(data):
    next(c for c in data["calculations"][1]["report"]["checks"] if c["id"] == "anchorage")["capacity"] = 21


def use_the_assumed_strength(data):
    data["designs"][0]["runs"][0]["measured"] = 0
    data["verdict"] = "pass"


@pytest.mark.parametrize(
    ("change", "place"),
    [
        (lambda data: data.update(verdict="pass"), "verdict"),
        (
            lambda data: data["sheet"]["content"]["tests"][0].update(strength="1.0"),
            "sheet.findings.series.each.min.verdict",
        ),
        (lambda data: data["series"][0]["result"].update(f_hk=2.0), "series.substrate.f_hk"),
        (raise_the_resistance, "calculations.1.checks.anchorage.capacity"),
        (use_the_assumed_strength, "designs.Poutre P1.f_hk"),
    ],
)
def test_a_result_that_does_not_follow_from_its_data_is_named(run, forged, signer, change, place):
    answers, found = run(forged(change), signer)
    assert answers == (1, True, True, False)
    assert place in [difference["place"] for difference in found["differences"]]
    assert "do not follow from the document's own data" in found["problem"]


def test_a_version_that_was_never_released_is_no_excuse(run, forged):
    answers, found = run(forged(lambda data: data["header"].update(software="0.9.0")))
    assert answers == (1, True, False, False)
    assert "header.software" in [difference["place"] for difference in found["differences"]]


def test_a_rulebook_that_was_never_published_is_read_from_the_record_with_a_warning(run, forged):
    def renamed(data):
        data["rulebook"]["id"] = data["sheet"]["judgement"]["rulebook"] = "company"

    answers, found = run(forged(renamed))
    assert answers == (0, True, False, True)
    assert found["unpublished_rulebooks"] == ["company-1"]


def test_a_rulebook_that_bears_a_published_name_must_be_that_one(run, forged):
    answers, found = run(forged(lambda data: data["rulebook"]["title"].update(en="Lenient")))
    assert answers == (1, True, False, False)
    assert [difference["place"].split(".")[0] for difference in found["differences"]] == ["rulebook"]


def test_a_sealed_file_without_our_data_is_not_recomputed(run, pages, signer):
    assert run(seal(pages, b"[]", signer, title="Other"))[0] == (1, True, False, False)


@pytest.mark.parametrize(("name", "cause"), [("notes.txt", "not a PDF"), ("absent.pdf", "cannot be read")])
def test_unusable_input_exits_2_and_names_the_file(tmp_path, capsys, name, cause):
    (tmp_path / "notes.txt").write_text("hello")
    assert main(["verify", str(tmp_path / name), "--lang", "en"]) == 2
    error = capsys.readouterr().err
    assert name in error
    assert cause in error


def test_the_command_reports_in_words_with_no_django_and_no_data_folder(genuine, tmp_path):
    (tmp_path / "record.pdf").write_bytes(genuine)
    script = (
        "import sys; from config.cli import main; s = main(); assert 'django' not in sys.modules; exit(s)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "verify", tmp_path / "record.pdf", "--lang", "fr"],
        env=os.environ | {"PASTILLE_DATA": str(tmp_path / "data")},
        capture_output=True,
        text=True,
        check=True,
    )
    assert "Son verdict : Non conforme" in done.stdout
    assert done.stderr == ""
    assert not (tmp_path / "data").exists()
