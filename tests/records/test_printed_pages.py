"""The pages against the data, in files that the issuer's own key has sealed."""

import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO

import pikepdf
import pytest
from fontTools.ttLib import TTFont

from design.verdict import Verdict
from qc import releases
from qc.records import render as rendering
from qc.records.layout.pages import print_pages
from qc.records.payload import Company, from_canonical, to_canonical
from qc.records.printed import comparison, viewer
from qc.records.printed.comparison import compare_pages
from qc.records.render import render, sealed_document
from qc.records.sealing.seal import seal
from qc.records.verification import verify
from tests.records import samples
from tests.records.tampering import edited_pages
from tests.site import strip_case


def drawn(payload, pictures=samples.PICTURES.get):
    return render(from_canonical(to_canonical(payload)), pictures)


@pytest.fixture(scope="module")
def failing():
    return samples.record({"tests": samples.dollies(samples.WEAK)}, header=samples.header(language="en"))


@pytest.fixture(scope="module")
def honest(failing):
    return drawn(failing)


@pytest.fixture
def check(failing, signer):
    return lambda pages: verify(seal(pages, to_canonical(failing), signer, title="Record"))


@pytest.fixture
def later_layout(monkeypatch):
    later = releases.running().model_copy(update={"layout": releases.running().layout + 1})
    monkeypatch.setattr(comparison, "running", lambda: later)


def rewritten(place, change):
    def edit(document):
        stream = document.pages[place].Contents
        content = change(stream.read_bytes())
        assert content != stream.read_bytes()
        stream.write(content)

    return edit


def replaced(place, old, new):
    return rewritten(place, lambda content: content.replace(old, new))


def overlaid(place, operators):
    return rewritten(place, lambda content: content + b"\n" + operators)


def in_other_words(document):
    for page in document.pages:
        page.Contents.write(pikepdf.unparse_content_stream(pikepdf.parse_content_stream(page)) + b"\nq Q")


def lying_font(document):
    """F is drawn as P, and is still extracted as F."""
    stream = next(f for f in document.pages[0].Resources.Font.values() if "Semibold" in str(f.BaseFont))
    stream = stream.FontDescriptor.FontFile2
    face, output = TTFont(BytesIO(stream.read_bytes())), BytesIO()
    glyphs = face["cmap"].tables[0].cmap
    glyphs[ord("F")] = glyphs[ord("P")]
    face.save(output)
    stream.write(output.getvalue())


def bookmark(document):
    document.Root.Outlines.First.Title = "All checks pass"


VERDICT_FORGERIES = {
    "another verdict": replaced(0, b"(Fail) Tj", b"(Pass) Tj"),
    "an invisible verdict": replaced(0, b"(Fail) Tj", b"3 Tr (Fail) Tj 0 Tr"),
    "a white verdict": replaced(0, b"(Fail) Tj", b"1 1 1 rg (Fail) Tj"),
    "a covered verdict": overlaid(0, b"1 1 1 rg 0 100 595 660 re f"),
    "a second verdict": overlaid(0, b"BT /F1+0 30 Tf 300 650 Td (Pass) Tj ET"),
    "a font that lies": lying_font,
}


def test_a_genuine_record_is_compared_whole_without_a_viewer(check, honest, monkeypatch):
    monkeypatch.setattr(viewer, "_PROGRAM", "absent.py")
    found = check(honest)
    assert found.accepted(False)
    assert found.to_json()["pages"] == {"agree": True, "compared": "all", "page": None}


@pytest.mark.parametrize("make", [samples.dossier, lambda: samples.note([strip_case(150)])])
def test_so_are_a_dossiers_summary_and_a_note(make, signer):
    found = verify(sealed_document(make(), samples.PICTURES.get, signer)).pages
    assert (found.agree, found.compared) == (True, "all")


def test_the_pages_of_a_pass_over_the_data_of_a_failure_are_refused(check):
    found = check(drawn(samples.record(header=samples.header(language="en"))))
    assert (found.seal.intact, found.recomputation.differences) == (True, ())
    assert (found.accepted(False), found.recomputed, found.pages.page) == (False, False, 1)
    assert "the data is that of PV-0001, with the verdict “Fail”" in found.problem.en


@pytest.mark.parametrize(
    ("edit", "page"),
    [
        *((edit, 1) for edit in VERDICT_FORGERIES.values()),
        (replaced(1, b"(2.25) Tj", b"(3.25) Tj"), 2),
        (overlaid(2, b"0 g 300 60 1 1 re f"), 3),
        (overlaid(1, b"BT /F1+0 9 Tf 3 Tr 300 60 Td (Pass) Tj ET"), 2),
        (lambda document: document.pages.reverse(), 1),
        (lambda document: document.pages.remove(p=3), 3),
        (lambda document: document.pages.append(document.pages[2]), 4),
        (lambda document: setattr(document.pages[1], "Rotate", 180), 2),
        (bookmark, None),
        (lambda document: setattr(document.pages[0].Resources, "Pattern", pikepdf.Dictionary()), None),
    ],
    ids=[
        *VERDICT_FORGERIES,
        *["figure", "dot", "hidden-text", "order", "fewer", "more", "turned", "bookmark", "pattern"],
    ],
)
def test_any_change_to_any_page_is_found(check, honest, edit, page):
    found = check(edited_pages(honest, edit))
    assert (found.accepted(False), found.pages.page) == (False, page)
    assert "Do not rely on what is printed" in found.problem.en


def test_the_same_pages_written_in_other_words_agree(check, honest):
    assert check(edited_pages(honest, in_other_words)).accepted(False)


def test_pages_that_cannot_be_looked_at_never_pass(check, honest, monkeypatch):
    monkeypatch.setattr(viewer, "_MOST_SECONDS", 0)
    found = check(edited_pages(honest, in_other_words))
    assert not found.accepted(False)
    assert "could not be displayed" in found.problem.en


def test_data_that_cannot_be_drawn_never_passes(failing, honest, signer):
    data = json.loads(to_canonical(failing))
    data["header"]["time_zone"] = "Nowhere"
    assert not verify(seal(honest, json.dumps(data).encode(), signer, title="Record")).pages.agree


@pytest.mark.parametrize("lost", [(), (0,), (1,), (0, 1), (2, 4), (0, 1, 2, 3, 4), (5,), (1, 5)])
def test_photos_and_logo_are_taken_from_the_pages_even_when_some_could_not_be_printed(lost, monkeypatch):
    monkeypatch.setattr(viewer, "_PROGRAM", "absent.py")
    shapes = [(80, 60), (30, 90), (90, 20), (50, 50), (60, 80), (200, 40)]
    *photos, logo = everything = [samples.photo(size, "teal") for size in shapes]
    missing = {everything[place]["sha256"] for place in lost}
    header = samples.header(company=Company(name="Renforts", logo_sha256=logo["sha256"]))
    content = {"tests": samples.dollies(samples.SOUND), "photos": [*photos, photos[0] | {"id": "again"}]}
    record = from_canonical(to_canonical(samples.record(content, header=header)))
    pages = drawn(record, lambda sha256: None if sha256 in missing else samples.PICTURES[sha256])
    assert compare_pages(pages, record).problem is None


def test_a_logo_that_the_data_does_not_name_is_refused(check, failing):
    company = failing.header.company.model_copy(update={"logo_sha256": samples.photo((90, 30))["sha256"]})
    header = failing.header.model_copy(update={"company": company})
    assert check(drawn(failing.model_copy(update={"header": header}))).pages.page == 1


def test_pages_drawn_by_several_threads_at_once_are_all_right(failing):
    record = from_canonical(to_canonical(failing))
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda _: compare_pages(drawn(record), record).agree, range(8)))


def test_of_another_layout_only_verdict_and_number_are_compared_and_that_is_said(check, honest, later_layout):
    found = check(edited_pages(honest, replaced(1, b"(2.25) Tj", b"(3.25) Tj")))
    assert (found.accepted(False), found.pages.compared) == (True, "verdict_and_number")
    assert "The rest of the pages was not compared" in found.pages.explanation.en


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("verdict", Verdict)
def test_every_verdict_is_found_in_both_languages(later_layout, verdict, language):
    summary = samples.dossier(language=language).model_copy(update={"verdict": verdict})
    assert compare_pages(drawn(summary), summary).problem is None


@pytest.mark.parametrize("forgery", VERDICT_FORGERIES)
def test_in_any_layout_the_verdict_must_be_printed_and_seen(check, honest, later_layout, forgery):
    found = check(edited_pages(honest, VERDICT_FORGERIES[forgery]))
    assert (found.accepted(False), found.pages.page) == (False, 1)
    assert "does not show the verdict and the number" in found.problem.en


@pytest.mark.parametrize(
    "stationery",
    [{"number": "PV-0002"}, {"footer": "PV-0002 · Fail · Site"}, {"footer": "PV-0001 · Pass · Site"},
     {"footer": "PV-0001 · Failure mended"}],
)  # fmt: skip
def test_in_any_layout_so_must_the_number_and_the_footer(
    check, failing, later_layout, monkeypatch, stationery
):
    monkeypatch.setattr(
        rendering, "print_pages", lambda story, true: print_pages(story, replace(true, **stationery))
    )
    assert check(drawn(failing)).pages.page == 1


def test_in_any_layout_the_last_footer_counts_too(check, honest, later_layout):
    assert check(edited_pages(honest, replaced(2, b" Fail ", b" Pass "))).pages.page == 3
