"""Is a sealed file intact, and is its signer trusted? Two answers, both found with no network."""

import logging
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from io import BytesIO
from typing import Any

from asn1crypto import cms
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import EmbeddedPdfSignature, async_validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from design.text import Text
from qc.records.sealing.attachment import embedded_data
from qc.records.sealing.bridge import to_asn1, wait_for
from qc.records.sealing.identity import common_name, fingerprint

# An untrusted signer or a damaged file is an answer here, not a traceback for the log.
for _library in ("pyhanko.sign.validation", "pyhanko.pdf_utils", "pyhanko_certvalidator"):
    logging.getLogger(_library).setLevel(logging.CRITICAL)

_SIGNING_USAGE = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})


class Breach(StrEnum):
    DAMAGED = "damaged"
    UNSEALED = "unsealed"
    ALTERED = "altered"
    EXTENDED = "extended"

    @property
    def explanation(self) -> Text:
        return _EXPLANATIONS[self]


_EXPLANATIONS = {
    Breach.DAMAGED: Text(
        "The file or its seal is damaged and cannot be read.",
        "Le fichier ou son cachet est endommagé et ne peut pas être lu.",
    ),
    Breach.UNSEALED: Text(
        "The file bears no seal: it never had one, or it was removed, as printing to PDF does.",
        "Le fichier ne porte aucun cachet : il n'en a jamais eu, ou celui-ci a été retiré, "
        "par exemple par une impression en PDF.",
    ),
    Breach.ALTERED: Text(
        "The file was changed after it was sealed.", "Le fichier a été modifié après son scellement."
    ),
    Breach.EXTENDED: Text(
        "Something was added to the file after it was sealed.",
        "Un contenu a été ajouté au fichier après son scellement.",
    ),
}


@dataclass(frozen=True)
class Timestamp:
    time: datetime
    authority: str
    trusted: bool


@dataclass(frozen=True)
class Inspection:
    """Of a broken seal only the breach is told: nothing else in such a file can be believed."""

    breach: Breach | None = None
    trusted: bool = False
    signer: str = ""
    fingerprint: str = ""
    sealed_at: datetime | None = None
    timestamp: Timestamp | None = None
    data: bytes | None = None

    @property
    def intact(self) -> bool:
        return self.breach is None


def inspect(pdf: bytes, trust: Sequence[x509.Certificate] = ()) -> Inspection:
    """`trust` holds signers' own certificates or their authorities'. The system's roots are never used."""
    try:
        return _inspect(pdf, trust)
    except Exception:  # A damaged file can make the PDF, ASN.1 or X.509 parser raise anything.
        return Inspection(Breach.DAMAGED)


def _inspect(pdf: bytes, trust: Sequence[x509.Certificate]) -> Inspection:
    reader = PdfFileReader(BytesIO(pdf))
    signatures = reader.embedded_signatures
    if not signatures:
        return Inspection(Breach.UNSEALED)
    signature = signatures[0]
    status = _validate(signature, trust)
    if not (status.intact and status.valid):
        return Inspection(Breach.ALTERED)
    # pyHanko's `intact` speaks for the signed bytes only; a later revision can replace pages and data.
    if len(signatures) > 1 or status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        return Inspection(Breach.EXTENDED)
    stamp = status.timestamp_validity
    if (stamp and not (stamp.intact and stamp.valid)) or not _envelope_untouched(pdf, signature):
        return Inspection(Breach.ALTERED)
    certificate = x509.load_der_x509_certificate(signature.signer_cert.dump())
    return Inspection(
        # `bottom_line` also wants the timestamp's authority trusted, which is reported on its own.
        trusted=status.trusted if stamp else status.bottom_line,
        signer=common_name(certificate),
        fingerprint=fingerprint(certificate),
        sealed_at=signature.self_reported_timestamp,
        timestamp=_timestamp(status),
        data=embedded_data(reader),
    )


def _validate(signature: EmbeddedPdfSignature, trust: Sequence[x509.Certificate]) -> PdfSignatureStatus:
    # Certificates are judged as of the sealing, so that a record outlives them.
    token = _timestamp_token(signature)
    moment = _stamped_time(token) if token else signature.self_reported_timestamp
    context = ValidationContext(
        trust_roots=[to_asn1(certificate) for certificate in trust], moment=moment, allow_fetching=False
    )
    return wait_for(
        async_validate_pdf_signature(signature, context, key_usage_settings=_SIGNING_USAGE, skip_diff=True)
    )


def _timestamp_token(signature: EmbeddedPdfSignature) -> Any:
    for attribute in signature.signer_info["unsigned_attrs"] or ():
        if attribute["type"].native != "signature_time_stamp_token":
            raise ValueError("A seal has no other unsigned attribute than its timestamp")
        return attribute["values"][0]["content"]
    return None


def _stamped_time(token: Any) -> datetime:
    time: datetime = token["encap_content_info"]["content"].parsed["gen_time"].native
    return time


def _timestamp(status: PdfSignatureStatus) -> Timestamp | None:
    stamp = status.timestamp_validity
    if stamp is None:
        return None
    authority = common_name(x509.load_der_x509_certificate(stamp.signing_cert.dump()))
    return Timestamp(stamp.timestamp, authority, stamp.trusted)


def _envelope_untouched(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    """A signature cannot cover itself, so its hole in the file must hold it and zeros, nothing else."""
    _, start, end, _ = signature.byte_range
    envelope = cms.ContentInfo.load(signature.pkcs7_content).dump().hex().upper().encode()
    hole = pdf[start:end]
    signed, signer = signature.signed_data, signature.signer_info
    return (
        hole.startswith(b"<" + envelope)
        and re.fullmatch(rb"0*>", hole[len(envelope) + 1 :]) is not None
        and signed["version"].native == signer["version"].native == "v1"
        and [each.dump() for each in signed["digest_algorithms"]] == [signer["digest_algorithm"].dump()]
        and signer["sid"].chosen["issuer"].dump() == signature.signer_cert.issuer.dump()
    )
