"""What may follow the seal: validation data and archive timestamps (PAdES B-LT and B-LTA). Nothing else."""

# pyHanko's PDF objects have no annotations.
# mypy: allow-untyped-calls

import re
from collections.abc import Sequence
from typing import Any

from asn1crypto import cms, crl, ocsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from defusedxml import ElementTree
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel, StandardDiffPolicy
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.validation import EmbeddedPdfSignature, async_validate_pdf_timestamp
from pyhanko.sign.validation.status import SignatureCoverageLevel

from qc.records.sealing.attachment import routes
from qc.records.sealing.breach import require
from qc.records.sealing.bridge import offline_context, wait_for
from qc.records.sealing.objects import read_revision
from qc.records.sealing.structure import check_document, check_passive
from qc.records.sealing.timestamps import Timestamp, stamped_time

# Two for each renewal, which is due every few years.
MOST_REVISIONS = 100

_POLICY = StandardDiffPolicy(
    DEFAULT_DIFF_POLICY.global_rules, DEFAULT_DIFF_POLICY.form_rule, ignore_orphaned_objects=False
)
_OBJECT_HEADER = re.compile(rb"\d\s+\d{1,5}\s+obj")
_CATALOG_ROUTES = ["/AF", "/EmbeddedFiles"]
_TIMESTAMP = {"/Type", "/Filter", "/SubFilter", "/Contents", "/ByteRange", "/V", "/M", "/Prop_Build"}
_VALIDATION_DATA = {
    "/Certs": asn1_x509.Certificate, "/Cert": asn1_x509.Certificate,
    "/CRLs": crl.CertificateList, "/CRL": crl.CertificateList,
    "/OCSPs": ocsp.OCSPResponse, "/OCSP": ocsp.OCSPResponse,
}  # fmt: skip
# What a program notes of itself whenever it saves a file.
_INFO_OF_SAVING = {"/ModDate", "/Producer"}
_XMP_OF_SAVING = {"about", "ModifyDate", "MetadataDate", "Producer", "InstanceID", "DocumentID", "format"}


def archive_timestamps(
    reader: PdfFileReader, pdf: bytes, sealed: PdfFileReader, start: int, trust: Sequence[x509.Certificate]
) -> tuple[Timestamp, ...]:
    """Those added from `start` on. Raises, in any way, if anything else was added to `sealed`."""
    require(1 < reader.total_revisions <= MOST_REVISIONS)
    require(reader.xrefs.get_startxref_for_revision(0) == sealed.last_startxref)
    seal, *stamps = reader.embedded_signatures
    require(seal.signed_revision == 0)
    _check_bytes(reader, pdf, start)
    check_document(reader)
    for revision in range(1, reader.total_revisions):
        state = reader.get_historical_resolver(revision)
        require(state.root_ref.idnum == sealed.root_ref.idnum)
        require(_description(reader, revision) == _description(sealed, 0))
        if "/DSS" in state.root:
            _check_validation_data(state.root["/DSS"])
        else:
            require(any(stamp.signed_revision == revision for stamp in stamps))
    changes = _POLICY.review_file(reader, 0, doc_mdp=MDPPerm.NO_CHANGES)
    require(isinstance(changes, DiffResult) and changes.modification_level <= ModificationLevel.LTA_UPDATES)
    return tuple(_valid_timestamp(stamp, trust) for stamp in stamps)


def _check_bytes(reader: PdfFileReader, pdf: bytes, start: int) -> None:
    used = {reference.idnum for reference in reader.xrefs.explicit_refs_in_revision(0)}
    for revision in range(1, reader.total_revisions):
        objects, end = read_revision(reader, pdf, revision, start)
        table = reader.xrefs.get_xref_data(revision)
        # pyHanko overlooks an object that is freed with generation 0.
        require(not used & table.freed.keys() and table.hybrid is None)
        own_stream = reader.xrefs.get_xref_container_info(revision).stream_ref
        written = table.standard_xrefs.keys() | ({own_stream.idnum} if own_stream else set())
        # A reader that repairs a file can take an object from inside a string or a stream.
        require(len(_OBJECT_HEADER.findall(pdf, start, end)) == len(written))
        check_passive(objects.values())
        require(routes(objects.values()) == (_CATALOG_ROUTES if reader.root_ref.idnum in objects else []))
        used |= objects.keys()
        start = end
    require(start == len(pdf))


def _description(reader: PdfFileReader, revision: int) -> tuple[object, object]:
    """The title and the like, which a reader shows and pyHanko lets anyone change."""
    state = reader.get_historical_resolver(revision)
    info = state.trailer_view["/Info"]
    xmp = reader.get_object(state.root.raw_get("/Metadata").reference, revision).data
    stated: list[tuple[str, str]] = []
    for description in ElementTree.fromstring(xmp).iterfind("*/*"):
        stated += description.items()
        stated += [(each.tag, "".join(map(str.strip, each.itertext()))) for each in description]
    return (
        {key: info[key] for key in info.keys() - _INFO_OF_SAVING},
        sorted(each for each in stated if each[0].rpartition("}")[2] not in _XMP_OF_SAVING),
    )


def _check_validation_data(store: Any) -> None:
    """pyHanko takes any stream for a certificate."""
    by_signature = [store["/VRI"][name] for name in store["/VRI"]] if "/VRI" in store else []
    require(store.keys() <= {"/Type", "/VRI", *_VALIDATION_DATA})
    require(all(each.keys() <= {"/Type", "/TU", "/TS", *_VALIDATION_DATA} for each in by_signature))
    for each in (store, *by_signature):
        for key in each.keys() & _VALIDATION_DATA:
            for stream in each[key]:
                require(len(_VALIDATION_DATA[key].load(stream.get_object().data, strict=True)))
        if "/TS" in each:
            stamped_time(cms.ContentInfo.load(each["/TS"].data, strict=True)["content"])


def _valid_timestamp(stamp: EmbeddedPdfSignature, trust: Sequence[x509.Certificate]) -> Timestamp:
    padding = stamp.pkcs7_content[len(cms.ContentInfo.load(stamp.pkcs7_content).dump()) :]
    require(stamp.sig_object.keys() <= _TIMESTAMP and not any(padding))
    context = offline_context(trust, stamped_time(stamp.signed_data))
    status = wait_for(async_validate_pdf_timestamp(stamp, context, skip_diff=True))
    require(status.intact and status.valid)
    require(status.coverage in (SignatureCoverageLevel.ENTIRE_REVISION, SignatureCoverageLevel.ENTIRE_FILE))
    return Timestamp.of(status)
