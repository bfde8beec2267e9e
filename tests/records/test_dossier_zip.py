"""`pastille verify` on a dossier. The one used was made by release 1.0.0: 4 documents, 8 files."""

import json
import stat
import struct
import unicodedata
import zlib
from io import BytesIO
from zipfile import ZipFile, ZipInfo

import pytest

from config.cli import main
from design.verdict import Verdict
from qc.records.dossier_zip.comparison import verify_dossier
from qc.records.dossier_zip.limits import Limits
from qc.records.render import sealed_document
from qc.records.verification import verify
from tests.records.tampering import append_revision, change_byte
from tests.records.zips import (
    CERTIFICATE,
    LOG,
    RELEASED,
    archived,
    listed_again,
    released_files,
    with_sums,
    without,
    zipped,
)

FILES = released_files()
FIRST, SECOND = "records/PV-0001.pdf", "records/PV-0002.pdf"
ALL_THERE = {"listed": 8, "missing": [], "extra": [], "swapped": []}


@pytest.fixture
def say(tmp_path, capsys):
    def command(content, *options, trusting=None):
        # No suffix: a ZIP is known by its content.
        (tmp_path / "download").write_bytes(content)
        if trusting:
            (tmp_path / "seal.pem").write_bytes(trusting)
            options += ("--trust", str(tmp_path / "seal.pem"))
        return main(["verify", str(tmp_path / "download"), "--lang", "en", *options]), capsys.readouterr().out

    return command


@pytest.fixture
def run(say):
    def command(content, *options, trusting=None):
        status, printed = say(content, "--json", *options, trusting=trusting)
        return status, json.loads(printed)

    return command


def under(folder, files=FILES):
    return {folder + name: content for name, content in files.items()}


def also_named(name, second):
    """With Info-ZIP's Unicode path field, which some programs prefer to the name."""
    info, field = ZipInfo(name), struct.pack("<BI", 1, zlib.crc32(name.encode())) + second.encode()
    info.extra = struct.pack("<HH", 0x7075, len(field)) + field
    return info


def test_the_dossier_of_the_first_release_verifies(run):
    status, found = run(RELEASED.read_bytes(), trusting=FILES[CERTIFICATE])
    assert (status, found["intact"], found["trusted"], found["recomputed"]) == (0, True, True, True)
    assert (found["document"]["number"], found["files"]) == ("DOS-0001", ALL_THERE)
    assert found["documents"]["checked"] == found["documents"]["listed"] == 4
    assert run(FILES["DOS-0001.pdf"])[1].keys() < found.keys()


def streamed():
    """Written to a pipe, so that each file's sizes follow it."""

    class Pipe(BytesIO):
        def seek(self, *_):
            raise OSError

    with ZipFile(output := Pipe(), "w") as archive:
        for name, content in FILES.items():
            with archive.open(name, "w", force_zip64=True) as entry:
                entry.write(content)
    return output.getvalue()


def by_the_finder():
    folder = unicodedata.normalize("NFD", "Dossier Échantillon/")
    forks = {f"__MACOSX/{folder}records/._PV-0001.pdf": b"\0\5\26\7", f"{folder}.DS_Store": b"\0\0\0\1Bud1"}
    return zipped({folder: b"", f"{folder}records/": b"", "__MACOSX/": b""} | forks | under(folder))


def on_windows():
    files = under(
        "Sites/2026/", FILES | {"records/Thumbs.db": b"x", "logs/": b"", "desktop.ini": b"[.Shell]"}
    )
    return zipped({name.replace("/", "\\"): content for name, content in files.items()})


def with_accents_spelt_twice():
    return zipped({}, *((also_named(f"Et_/{name}", f"Eté/{name}"), each) for name, each in FILES.items()))


@pytest.mark.parametrize(
    "pack",
    [
        by_the_finder,
        on_windows,
        streamed,
        with_accents_spelt_twice,
        lambda: zipped(dict(reversed(under("./").items()))),
        lambda: zipped(FILES | {"SHA256SUMS": FILES["SHA256SUMS"].replace(b"\n", b"\r\n")}),
    ],
)
def test_a_dossier_that_was_zipped_again_gives_the_same_result(run, pack):
    assert run(pack()) == run(RELEASED.read_bytes())


@pytest.mark.parametrize("name", [FIRST, LOG, CERTIFICATE, "SHA256SUMS"])
def test_any_file_that_is_missing_or_swapped_is_named_and_no_other(run, name):
    status, found = run(zipped(without(FILES, name)))
    assert (status, found["files"]) == (1, ALL_THERE | {"missing": [name]})
    status, found = run(zipped(FILES | {name: change_byte(FILES[name], 100)}))
    assert (status, found["files"]) == (1, ALL_THERE | {"swapped": [name]})
    assert (found["intact"], found["breach"], found["summary"]["intact"]) == (False, "contents", True)


def test_genuine_records_under_each_others_names_are_swapped_whatever_sha256sums_says(run):
    files = with_sums(FILES | {FIRST: FILES[SECOND], SECOND: FILES[FIRST]})
    assert run(zipped(files))[1]["files"]["swapped"] == ["SHA256SUMS", FIRST, SECOND]


def test_a_record_with_a_later_revision_is_swapped(run):
    files = FILES | {FIRST: append_revision(FILES[FIRST], b"{}")}
    assert run(zipped(files))[1]["files"] == ALL_THERE | {"swapped": [FIRST]}


def test_documents_with_an_archive_timestamp_are_still_those_listed(run, clock):
    later = {name: archived(FILES[name], clock) for name in ("DOS-0001.pdf", FIRST)}
    for files in (FILES | later, with_sums(FILES | later)):
        status, found = run(zipped(files), trusting=FILES[CERTIFICATE])
        assert (status, found["files"], found["documents"]["checked"]) == (0, ALL_THERE, 4)
    assert run(zipped(FILES | {SECOND: later[FIRST]}))[1]["files"] == ALL_THERE | {"swapped": [SECOND]}


def test_the_summarys_signer_must_be_of_the_expected_organisation(run):
    status, found = run(RELEASED.read_bytes(), "--organisation", "Acme", trusting=FILES[CERTIFICATE])
    assert (status, found["trusted"], found["files"]) == (1, False, ALL_THERE)
    assert "“Acme” was expected" in found["problem"]


def test_another_certificate_cannot_be_slipped_in(run, signer):
    pem, name = signer.certificate_pem.encode(), f"certificates/{signer.fingerprint[:16]}.pem"
    assert run(zipped(FILES | {CERTIFICATE: FILES[CERTIFICATE] + pem}))[1]["files"]["swapped"] == [
        CERTIFICATE
    ]
    found = run(zipped(with_sums(FILES | {name: pem})))[1]
    assert found["files"] == ALL_THERE | {"extra": [name], "swapped": ["SHA256SUMS"]}


@pytest.mark.parametrize(
    ("entry", "reported"),
    [
        ("records/PV-0004.pdf", "records/PV-0004.pdf"),
        (FIRST, FIRST),
        ("records\\PV-0001.pdf", FIRST),
        ("records/pv-0001.pdf", "records/pv-0001.pdf"),
        ("DOS-0001.pdf", "DOS-0001.pdf"),
        ("old/DOS-0002.pdf", "old/DOS-0002.pdf"),
        ("__MACOSX/records/PV-0001.pdf", "__MACOSX/records/PV-0001.pdf"),
        ("records/._PV-0001.pdf", "records/._PV-0001.pdf"),
        ("records/PV-0004.pdf/", "records/PV-0004.pdf"),
        ("../x.pdf", "../x.pdf"),
        (also_named("Thumbs.db", FIRST), "Thumbs.db"),
    ],
)
def test_any_other_file_is_extra(run, entry, reported):
    status, found = run(zipped(FILES, (entry, FILES[SECOND])))
    assert (status, found["files"]) == (1, ALL_THERE | {"extra": [reported]})


def test_a_file_beside_the_dossiers_folder_is_extra(run):
    found = run(zipped(under("Site/"), (FIRST, FILES[FIRST])))[1]
    assert found["files"] == ALL_THERE | {"extra": [f"../{FIRST}"]}


def test_a_link_is_not_the_file_that_it_is_named_after(run):
    link = ZipInfo(LOG)
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    found = run(zipped(without(FILES, LOG), (link, FILES[LOG])))[1]
    assert found["files"] == ALL_THERE | {"missing": [LOG], "extra": [LOG]}


def test_a_summary_under_another_number_is_not_taken_for_that_one(run):
    found = run(zipped(without(FILES, "DOS-0001.pdf"), ("DOS-0002.pdf", FILES["DOS-0001.pdf"])))[1]
    assert found["files"] == ALL_THERE | {"missing": ["DOS-0001.pdf"], "extra": ["DOS-0002.pdf"]}


def test_the_list_of_an_altered_summary_is_not_believed(run):
    status, found = run(zipped(FILES | {"DOS-0001.pdf": change_byte(FILES["DOS-0001.pdf"], 2000)}))
    assert (status, found["intact"], found["breach"], found["files"]) == (1, False, "altered", None)


def test_trust_in_the_summary_covers_documents_sealed_with_an_earlier_certificate(run, signer):
    dossier = zipped(listed_again(FILES, signer))
    status, found = run(dossier, trusting=signer.certificate_pem.encode())
    assert (status, found["files"]) == (0, ALL_THERE | {"listed": 9})
    status, found = run(dossier, trusting=FILES[CERTIFICATE])
    assert (status, found["intact"], found["trusted"]) == (1, True, False)


def test_the_certificate_of_missing_documents_is_not_called_extra(run, signer):
    documents = sorted(name for name in FILES if name.startswith("records/"))
    found = run(zipped(without(listed_again(FILES, signer), *documents)))[1]
    assert (found["files"]["missing"], found["files"]["extra"], found["files"]["swapped"]) == (
        documents,
        [],
        [],
    )


@pytest.mark.parametrize("change", [{"number": "PV-0009"}, {"verdict": Verdict.FAIL}, {"type": "sheet"}])
def test_the_list_must_say_of_a_document_what_the_document_says(run, signer, change):
    status, found = run(zipped(listed_again(FILES, signer, {"NDC-0001": change})))
    assert (status, found["intact"], found["recomputed"]) == (1, True, False)
    (failure,) = found["documents"]["failed"]
    assert failure["file"] == "records/NDC-0001.pdf"
    assert "but it is NDC-0001 (calculation note, Pass)" in failure["problem"]


def test_a_listed_document_whose_verdict_does_not_follow_fails_the_dossier(run, signer):
    name = "records/NDC-0001.pdf"
    altered = verify(FILES[name]).payload.model_copy(update={"verdict": Verdict.FAIL})
    files = FILES | {name: sealed_document(altered, lambda _: None, signer)}
    status, found = run(zipped(listed_again(files, signer, {"NDC-0001": {"verdict": Verdict.FAIL}})))
    assert (status, found["recomputed"], found["summary"]["recomputed"]) == (1, False, True)
    (failure,) = found["documents"]["failed"]
    assert {"place": "verdict", "recorded": "fail", "recomputed": "pass"} in failure["differences"]


def test_a_listed_file_that_is_no_document_fails_the_dossier(run, signer):
    status, found = run(zipped(listed_again(FILES | {FIRST: b"hello"}, signer)))
    assert (status, found["documents"]["failed"][0]["problem"]) == (1, "This is not a PDF file.")


def test_a_dossier_checked_in_part_has_every_hash_compared_and_is_not_accepted():
    found = verify_dossier(BytesIO(zipped(FILES)), limits=Limits(documents=1))
    assert (found.intact, found.recomputed, found.accepted(trust_asked=False)) == (True, None, False)
    assert "Only 1 of the 4 documents" in found.problem.en
    found = verify_dossier(BytesIO(zipped(FILES | {FIRST: FILES[SECOND]})), limits=Limits(documents=1))
    assert found.files.swapped == [FIRST]


@pytest.mark.parametrize("limits", [Limits(seconds=0), Limits(documents=0)])
def test_the_certificate_of_documents_that_are_not_recomputed_is_still_awaited(signer, limits):
    files = listed_again(FILES, signer)
    found = verify_dossier(BytesIO(zipped(files)), limits=limits)
    assert (found.intact, found.recomputed, found.documents.checked) == (True, None, 0)
    assert verify_dossier(BytesIO(zipped(without(files, CERTIFICATE))), limits=limits).files.missing == [
        CERTIFICATE
    ]


def test_the_report_leads_with_the_outcome_and_prints_names_harmlessly(say):
    assert say(RELEASED.read_bytes())[1].splitlines()[1] == "  The dossier verifies."
    files = without(FILES, LOG) | {FIRST: FILES[SECOND], "a\x1b[2J\r{x}\u202e.pdf": b"x"}
    assert say(zipped(files))[1].splitlines()[1:7] == [
        "  The dossier does NOT verify.",
        "  The files are not those of the sealed list. Missing: 1, extra: 1, swapped: 1.",
        f"  - missing: {LOG}",
        "  - extra: a?[2J?{x}?.pdf",
        f"  - swapped: {FIRST}",
        "  Documents intact and recomputed: 3 of 4.",
    ]
