"""Is a sealed file intact, and is its signer trusted? Two answers, both found with no network."""

import logging
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from typing import Any

from asn1crypto import cms
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import EmbeddedPdfSignature, async_validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel

from qc.records.sealing.additions import archive_timestamps
from qc.records.sealing.attachment import embedded_data
from qc.records.sealing.breach import Breach, BreachError, require
from qc.records.sealing.bridge import offline_context, wait_for
from qc.records.sealing.identity import common_name, fingerprint, is_self_made, issuer_of, organisation_of
from qc.records.sealing.objects import read_revision
from qc.records.sealing.structure import check_all_used, check_document, check_passive
from qc.records.sealing.timestamps import Timestamp, stamped_time

# An untrusted signer or a damaged file is an answer here, not a traceback for the log.
_PYHANKO_LOGS = ("pyhanko.sign.validation", "pyhanko.sign.diff_analysis", "pyhanko.pdf_utils")
for _library in (*_PYHANKO_LOGS, "pyhanko_certvalidator"):
    logging.getLogger(_library).setLevel(logging.CRITICAL)

_SIGNING_USAGE = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})


@dataclass(frozen=True)
class Inspection:
    """Of a broken seal only the breach is told: nothing else in such a file can be believed."""

    breach: Breach | None = None
    trusted: bool = False
    signer: str = ""
    organisation: str = ""
    issuer: str = ""
    self_made: bool = False
    fingerprint: str = ""
    sealed_at: datetime | None = None
    timestamp: Timestamp | None = None
    archive_timestamps: tuple[Timestamp, ...] = ()
    data: bytes | None = None
    sealed_length: int = 0
    """How many of the file's first bytes are the document as it was sealed."""
    added_to: bool = False
    """Whether validation data or an archive timestamp follows them."""

    @property
    def intact(self) -> bool:
        return self.breach is None


def inspect(pdf: bytes, trust: Sequence[x509.Certificate] = ()) -> Inspection:
    """`trust` holds signers' own certificates or their authorities'. The system's roots are never used."""
    try:
        return _inspect(pdf, trust)
    except BreachError as error:
        return Inspection(error.breach)
    except Exception:  # A damaged file can make the PDF, ASN.1 or X.509 parser raise anything.
        return Inspection(Breach.DAMAGED)


def _inspect(pdf: bytes, trust: Sequence[x509.Certificate]) -> Inspection:
    whole = PdfFileReader(BytesIO(pdf))
    require(whole.embedded_signatures, Breach.UNSEALED)
    _, _, after_hole, rest = whole.embedded_signatures[0].byte_range
    # A later revision can replace pages and data, so all is read from the signed bytes alone.
    sealed = pdf[: after_hole + rest]
    added_to = len(sealed) < len(pdf)
    reader = PdfFileReader(BytesIO(sealed)) if added_to else whole
    signature, *others = reader.embedded_signatures
    status = _validate(signature, trust)
    stamp = status.timestamp_validity
    require(status.intact and status.valid, Breach.ALTERED)
    require(not others and status.coverage == SignatureCoverageLevel.ENTIRE_FILE, Breach.EXTENDED)
    require(not stamp or (stamp.intact and stamp.valid), Breach.ALTERED)
    require(_envelope_untouched(sealed, signature), Breach.ALTERED)
    data = _data(reader, sealed)
    try:
        later = archive_timestamps(whole, pdf, reader, len(sealed), trust) if added_to else ()
    except Exception as error:
        raise BreachError(Breach.EXTENDED) from error
    certificate = x509.load_der_x509_certificate(signature.signer_cert.dump())
    return Inspection(
        # `bottom_line` also wants the timestamp's authority trusted, which is reported on its own.
        trusted=status.trusted if stamp else status.bottom_line,
        signer=common_name(certificate),
        organisation=organisation_of(certificate),
        issuer=issuer_of(certificate),
        self_made=is_self_made(certificate),
        fingerprint=fingerprint(certificate),
        sealed_at=signature.self_reported_timestamp,
        timestamp=Timestamp.of(stamp) if stamp else None,
        archive_timestamps=later,
        data=data,
        sealed_length=len(sealed),
        added_to=added_to,
    )


def _data(reader: PdfFileReader, sealed: bytes) -> bytes | None:
    if "/Names" not in reader.root or "/EmbeddedFiles" not in reader.root["/Names"]:
        return None  # Another program's signed file: it may well be intact, but it is no record.
    require(reader.total_revisions == 1)
    objects, end = read_revision(reader, sealed, 0, 0)
    data = embedded_data(reader.root, objects.values())
    require(end == len(sealed))
    check_document(reader)
    check_passive(objects.values())
    check_all_used(reader.trailer_view, objects)
    return data


def _validate(signature: EmbeddedPdfSignature, trust: Sequence[x509.Certificate]) -> PdfSignatureStatus:
    token = _timestamp_token(signature)
    context = offline_context(trust, stamped_time(token) if token else signature.self_reported_timestamp)
    return wait_for(
        async_validate_pdf_signature(signature, context, key_usage_settings=_SIGNING_USAGE, skip_diff=True)
    )


def _timestamp_token(signature: EmbeddedPdfSignature) -> Any:
    for attribute in signature.signer_info["unsigned_attrs"] or ():
        if attribute["type"].native != "signature_time_stamp_token":
            raise ValueError("A seal has no other unsigned attribute than its timestamp")
        return attribute["values"][0]["content"]
    return None


def _envelope_untouched(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    """A signature cannot cover itself, so its hole in the file must hold it and zeros, nothing else."""
    _, start, end, _ = signature.byte_range
    envelope = cms.ContentInfo.load(signature.pkcs7_content).dump().hex().upper().encode()
    hole = pdf[start:end]
    signed, signer = signature.signed_data, signature.signer_info
    return (
        hole.startswith(b"<" + envelope)
        and re.fullmatch(rb"0*>", hole[len(envelope) + 1 :]) is not None
        and envelope.endswith(signer.dump().hex().upper().encode())
        and signed["version"].native == signer["version"].native == "v1"
        and [each.dump() for each in signed["digest_algorithms"]] == [signer["digest_algorithm"].dump()]
        and signer["sid"].chosen["issuer"].dump() == signature.signer_cert.issuer.dump()
    )
