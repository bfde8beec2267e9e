"""What anyone can append to a sealed file, with no key of its signer's."""

import re
from io import BytesIO

import pytest
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import PdfSignatureMetadata, PdfSigner, PdfTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext

from qc.records.sealing.breach import Breach
from qc.records.sealing.bridge import to_asn1, wait_for
from qc.records.sealing.inspect import inspect
from qc.records.sealing.seal import LoadedKeySigner, seal
from tests.records.authorities import identity
from tests.records.tampering import append_revision, appended, change_byte, first_page, pdf_value, put

DATA = b'{"verdict":"fail"}'


@pytest.fixture(scope="module")
def sealed(pages, signer):
    return seal(pages, DATA, signer, title="Record")


def with_validation_data(pdf, signer, change=lambda writer: None):
    def add(writer):
        signature = PdfFileReader(BytesIO(pdf)).embedded_signatures[0].pkcs7_content.hex().encode()
        DocumentSecurityStore.supply_dss_in_writer(writer, signature, certs=[to_asn1(signer.certificate)])
        change(writer)

    return appended(pdf, add)


def with_timestamp(pdf, clock, change=lambda writer: None):
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    change(writer)
    return wait_for(PdfTimeStamper(clock.stamper).async_timestamp_pdf(writer, "sha256")).getvalue()


def test_validation_data_leaves_a_record_intact(sealed, signer):
    found = inspect(with_validation_data(sealed, signer), [signer.certificate])
    assert (found.intact, found.trusted, found.data, found.added_to) == (True, True, DATA, True)
    assert (found.sealed_length, found.archive_timestamps) == (len(sealed), ())


def test_an_archive_timestamp_leaves_it_intact_however_often_it_is_renewed(sealed, signer, clock):
    pdf = with_timestamp(with_validation_data(sealed, signer), clock)
    for _ in range(2):
        context = ValidationContext(trust_roots=[to_asn1(clock.identity.certificate)])
        renewal = PdfTimeStamper(clock.stamper).async_update_archival_timestamp_chain(
            PdfFileReader(BytesIO(pdf)), context, in_place=False
        )
        pdf = wait_for(renewal).getvalue()
    found = inspect(pdf, [signer.certificate])
    assert (found.intact, found.trusted, found.data, found.sealed_length) == (True, True, DATA, len(sealed))
    assert [(each.authority, each.trusted) for each in found.archive_timestamps] == [
        ("Test clock", False)
    ] * 3
    found = inspect(pdf, [clock.identity.certificate])
    assert (found.trusted, found.archive_timestamps[0].trusted) == (False, True)


def test_an_addition_indexed_by_a_cross_reference_stream_is_as_good(sealed, signer):
    pdf = with_validation_data(sealed, signer, lambda writer: setattr(writer, "stream_xrefs", True))
    assert b"/XRef" in pdf
    assert inspect(pdf).data == DATA


def redraw(writer):
    put(first_page(writer), "/Contents", writer.add_object(pdf_value(b"BT (Pass) Tj ET")))
    writer.update_container(first_page(writer))


def overwrite_the_content(writer):
    reference = first_page(writer).raw_get("/Contents")
    writer.objects[0, reference.idnum] = pdf_value(b"BT (Pass) Tj ET")


def annotate(writer):
    note = {"/Type": "/Annot", "/Subtype": "/FreeText", "/Rect": [50, 600, 300, 700], "/Contents": "Pass"}
    first_page(writer)["/Annots"].append(writer.add_object(pdf_value(note)))
    writer.update_container(first_page(writer))


def retitle(writer):
    writer.document_meta.title = "Pass"
    writer.update_root()


def add_a_subject(writer):
    put(writer.trailer["/Info"], "/Subject", "Pass")
    writer.update_container(writer.trailer["/Info"])


def add_a_script(writer):
    put(writer.root, "/OpenAction", {"/S": "/JavaScript", "/JS": "app.alert('Pass')"})
    writer.update_root()


def add_a_spare_object(writer):
    writer.add_object(pdf_value(b'{"verdict":"pass"}'))


@pytest.mark.parametrize(
    "change",
    [redraw, overwrite_the_content, annotate, retitle, add_a_subject, add_a_script, add_a_spare_object],
)
def test_no_other_change_passes_alone_or_under_cover_of_one_that_may(sealed, signer, clock, change):
    for pdf in (
        appended(sealed, change),
        with_validation_data(sealed, signer, change),
        with_timestamp(sealed, clock, change),
        with_timestamp(appended(sealed, change), clock),
        appended(with_timestamp(sealed, clock), change),
    ):
        found = inspect(pdf, [signer.certificate])
        assert (found.breach, found.trusted, found.data) == (Breach.EXTENDED, False, None)


def test_other_data_under_a_timestamp_is_refused(sealed, clock):
    assert inspect(with_timestamp(append_revision(sealed, b"{}"), clock)).breach == Breach.EXTENDED


def test_a_revision_that_adds_neither_is_refused(sealed):
    assert inspect(appended(sealed, lambda writer: writer.update_root())).breach == Breach.EXTENDED


def test_validation_data_must_be_certificates_and_their_status(sealed, signer):
    def smuggle(writer):
        writer.root["/DSS"]["/Certs"].append(writer.add_object(pdf_value(b'{"verdict":"pass"}')))

    assert inspect(with_validation_data(sealed, signer, smuggle)).breach == Breach.EXTENDED


def test_an_object_hidden_in_a_string_is_refused(sealed, signer):
    plain = with_validation_data(sealed, signer, lambda writer: put(writer.root["/DSS"], "/Type", "x" * 30))
    assert inspect(plain).intact
    assert inspect(plain.replace(b"x" * 30, b"\n5 0 obj null endobj".ljust(30))).breach == Breach.EXTENDED


def test_an_object_cannot_be_freed_on_the_quiet(sealed, signer):
    pdf = with_validation_data(sealed, signer)
    content = int(re.search(rb"/Contents (\d+) 0 R", sealed)[1])
    before, trailer, after = pdf.rpartition(b"trailer")
    assert not inspect(before + b"%d 1\n0000000000 00000 f \n" % content + trailer + after).intact


def test_bytes_before_or_after_an_addition_are_refused(sealed, signer):
    assert inspect(with_validation_data(sealed + b"hidden\n", signer)).breach == Breach.EXTENDED
    assert inspect(with_validation_data(sealed, signer) + b"hidden\n").breach == Breach.EXTENDED


def test_a_timestamp_that_does_not_verify_is_refused(sealed, clock):
    pdf = with_timestamp(sealed, clock)
    end_of_its_signature = re.search(rb"(00){20,}>", pdf[len(sealed) :]).start() + len(sealed)
    digit = re.search(rb"\d", pdf[end_of_its_signature - 100 :]).start() + end_of_its_signature - 100
    assert inspect(pdf).intact
    assert inspect(change_byte(pdf, digit)).breach == Breach.EXTENDED
    assert inspect(pdf.replace(b"/TU (Timestamp)", b"/TU (Timestomp)")).breach == Breach.EXTENDED


def test_a_timestamp_that_shows_on_the_page_is_refused(sealed, signer, clock):
    def enlarge(writer):
        field = writer.root["/AcroForm"]["/Fields"][1]
        put(field, "/Rect", [50, 600, 300, 700])
        writer.update_container(field)

    pdf = with_validation_data(with_timestamp(sealed, clock), signer, enlarge)
    assert inspect(pdf).breach == Breach.EXTENDED


def test_a_second_signature_is_refused(sealed):
    class Regardless(PdfSigner):
        def _enforce_certification_constraints(self, reader):
            pass

    second = Regardless(PdfSignatureMetadata(field_name="Other"), LoadedKeySigner(identity("Impostor")))
    pdf = wait_for(second.async_sign_pdf(IncrementalPdfFileWriter(BytesIO(sealed)))).getvalue()
    assert inspect(pdf).breach == Breach.EXTENDED


def test_a_changed_byte_under_a_timestamp_is_still_an_alteration(sealed, clock):
    assert inspect(change_byte(with_timestamp(sealed, clock), 12)).breach == Breach.ALTERED
