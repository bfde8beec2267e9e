"""What the holder of a key might seal so that two readers see two things."""

import pytest
from pyhanko.pdf_utils.generic import IndirectObject

from qc.records.sealing import seal as sealing
from qc.records.sealing.breach import Breach
from qc.records.sealing.identity import SealError
from qc.records.sealing.inspect import inspect
from qc.records.sealing.seal import certify, seal
from qc.records.verification import verify
from tests.records.tampering import change_byte, edited_pages, first_page, pdf_value, put, sealed_after

DATA = b'{"verdict":"fail"}'
SCRIPT = {"/S": "/JavaScript", "/JS": "app.alert('Pass')"}


def other_data(writer, *, typed=True):
    stream = pdf_value(b'{"verdict":"pass"}')
    stream.compress()
    if typed:
        put(stream, "/Type", "/EmbeddedFile")
    return writer.add_object(stream)


def other_file(writer):
    named = {"/Type": "/Filespec", "/F": "pastille.json", "/EF": {"/F": other_data(writer, typed=False)}}
    return writer.add_object(pdf_value(named))


def files(writer):
    return writer.root["/Names"]["/EmbeddedFiles"]


def specification(writer):
    return writer.root["/AF"][0]


def annotate(writer, entries):
    annotation = pdf_value({"/Type": "/Annot", "/Rect": [50, 600, 300, 700]} | entries)
    put(first_page(writer), "/Annots", [writer.add_object(annotation)])


SECOND_DATA = {
    "in the name tree": lambda w: files(w)["/Names"].extend(pdf_value(["z.json", other_file(w)])),
    "in a kid of the tree": lambda w: put(files(w), "/Kids", [{"/Names": ["pastille.json", other_file(w)]}]),
    "associated instead": lambda w: put(w.root, "/AF", [other_file(w)]),
    "associated with a page": lambda w: put(first_page(w), "/AF", [other_file(w)]),
    "in an annotation": lambda w: annotate(w, {"/Subtype": "/FileAttachment", "/FS": other_file(w)}),
    "under the Unicode name": lambda w: put(specification(w)["/EF"], "/UF", other_data(w, typed=False)),
    "for another system": lambda w: put(specification(w)["/EF"], "/Unix", other_data(w, typed=False)),
    "as a related file": lambda w: put(specification(w), "/RF", {"/F": ["a", other_data(w, typed=False)]}),
    "that nothing leads to": other_data,
    "by another name": lambda w: put(specification(w), "/UF", "other.json"),
    "through a predictor": lambda w: put(specification(w)["/EF"]["/F"], "/DecodeParms", {"/Predictor": 2}),
    "from an outside file": lambda w: put(specification(w)["/EF"]["/F"], "/F", "other.json"),
}
SECOND_FACE = {
    "a note over the page": lambda w: annotate(w, {"/Subtype": "/FreeText", "/Contents": "Pass"}),
    "layers": lambda w: put(w.root, "/OCProperties", {"/OCGs": []}),
    "a layer deep in a page": lambda w: put(first_page(w)["/Resources"], "/XObject", {"/X": {"/OC": {}}}),
    "a script on opening": lambda w: put(w.root, "/OpenAction", SCRIPT),
    "a named script": lambda w: put(w.root["/Names"], "/JavaScript", {"/Names": ["a", SCRIPT]}),
    "a script on a page": lambda w: put(first_page(w), "/AA", {"/O": SCRIPT}),
    "an XFA form": lambda w: put(
        w.root, "/AcroForm", {"/Fields": [], "/XFA": w.add_object(pdf_value(b"<a/>"))}
    ),
    "a portfolio": lambda w: put(w.root, "/Collection", {}),
    "a cropped page": lambda w: put(first_page(w), "/CropBox", [0, 0, 595, 400]),
    "pages cropped together": lambda w: put(w.root["/Pages"], "/CropBox", [0, 0, 595, 400]),
    "a false page count": lambda w: put(w.root["/Pages"], "/Count", 2),
    "a spare object": lambda w: w.add_object(pdf_value(b"BT (Pass) Tj ET")),
    "a reference left open": lambda w: put(first_page(w)["/Resources"], "/XObject", IndirectObject(99, 0, w)),
}


def test_the_same_tools_with_no_change_give_an_intact_file(pages, signer):
    assert inspect(sealed_after(lambda writer: None, pages, DATA, signer)).data == DATA


@pytest.mark.parametrize("route", SECOND_DATA)
def test_other_data_is_found_by_any_route(pages, signer, route):
    found = inspect(sealed_after(SECOND_DATA[route], pages, DATA, signer), [signer.certificate])
    assert (found.breach, found.trusted, found.data) == (Breach.AMBIGUOUS, False, None)


@pytest.mark.parametrize("part", SECOND_FACE)
def test_a_part_that_could_show_something_else_is_refused(pages, signer, part):
    assert inspect(sealed_after(SECOND_FACE[part], pages, DATA, signer)).breach == Breach.IRREGULAR


def test_an_object_that_only_a_repairing_reader_finds_is_refused(pages, signer):
    def hide_an_object(writer):
        write = writer._write_header
        writer._write_header = lambda out: (
            write(out),
            out.write(b"90 0 obj\n<< /Type /Catalog >>\nendobj\n"),
        )

    assert inspect(sealed_after(hide_an_object, pages, DATA, signer)).breach == Breach.IRREGULAR


@pytest.mark.parametrize(
    "data", [b'{"verdict":"pass","verdict":"fail"}', b'{"a":[{"verdict":"pass","verdic\\u0074":"fail"}]}']
)
def test_data_that_gives_a_key_twice_is_refused(pages, signer, data):
    assert verify(seal(pages, data, signer, title="Record")).seal.breach == Breach.AMBIGUOUS


def test_another_programs_signed_file_is_intact_and_has_no_data(pages, signer):
    found = verify(sealed_after(lambda writer: writer.root.pop("/Names"), pages, DATA, signer))
    assert (found.seal.intact, found.accepted(False)) == (True, False)
    assert "no Pastille data" in found.problem.en


def test_a_seal_that_does_not_verify_is_never_handed_back(pages, signer, monkeypatch):
    monkeypatch.setattr(sealing, "certify", lambda *given: change_byte(certify(*given), 12))
    with pytest.raises(SealError, match=r"does not verify.*changed after it was sealed"):
        seal(pages, DATA, signer, title="Record")


def test_a_seal_over_other_data_is_never_handed_back(pages, signer, monkeypatch):
    other = seal(pages, b"{}", signer, title="Record")
    monkeypatch.setattr(sealing, "certify", lambda *given: other)
    with pytest.raises(SealError, match="data cannot be read back"):
        seal(pages, DATA, signer, title="Record")


def test_pages_with_a_part_that_verify_refuses_are_never_sealed(pages, signer):
    cropped = edited_pages(pages, lambda document: setattr(document.pages[0], "CropBox", [0, 0, 9, 9]))
    with pytest.raises(SealError, match="Pastille never seals"):
        seal(cropped, DATA, signer, title="Record")
