from datetime import UTC, datetime
from io import BytesIO
from typing import Any

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding
from pyhanko.sign import PdfSignatureMetadata, PdfSigner, Signer
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter
from pyhanko.sign.timestamps import HTTPTimeStamper, TimestampRequestError
from pyhanko_certvalidator.registry import SimpleCertificateStore

from design.text import Text
from qc.records.sealing.archival import archival_copy
from qc.records.sealing.bridge import to_asn1, wait_for
from qc.records.sealing.identity import Identity, SealError

TIMESTAMP_TIMEOUT_SECONDS = 15
# Room for the signature beside the certificates, and for a timestamp token with its own chain.
_SIGNATURE_BYTES = 2048
_TIMESTAMP_BYTES = 16384

_NO_TIMESTAMP = Text(
    "The timestamp service did not answer, or gave no usable timestamp.",
    "Le service d'horodatage n'a pas répondu, ou n'a pas fourni d'horodatage utilisable.",
)


def seal(pages: bytes, data: bytes, identity: Identity, *, title: str, timestamp_url: str = "") -> bytes:
    """Embed `data` in the PDF `pages` and certify the whole with one signature. Raises `SealError`."""
    now = datetime.now(UTC).replace(microsecond=0)
    identity.require_valid(now)
    signer = PdfSigner(
        PdfSignatureMetadata(
            field_name="Seal",
            md_algorithm="sha256",
            subfilter=SigSeedSubFilter.PADES,
            certify=True,
            docmdp_permissions=MDPPerm.NO_CHANGES,
        ),
        LoadedKeySigner(identity),
        timestamper=_TimestampClient(timestamp_url, timeout=TIMESTAMP_TIMEOUT_SECONDS)
        if timestamp_url
        else None,
    )
    writer = archival_copy(pages, data, title=title, created=now)
    output = BytesIO()
    room = _room(identity) + (_TIMESTAMP_BYTES if timestamp_url else 0)
    wait_for(signer.async_sign_pdf(writer, output=output, bytes_reserved=2 * room))
    return output.getvalue()


def _room(identity: Identity) -> int:
    certificates = (identity.certificate, *identity.chain)
    return _SIGNATURE_BYTES + sum(len(to_asn1(certificate).dump()) for certificate in certificates)


class LoadedKeySigner(Signer):
    """pyHanko's own signer parses and checks the RSA key again at each signature, which is slow."""

    def __init__(self, identity: Identity) -> None:
        chain = SimpleCertificateStore()  # type: ignore[no-untyped-call]
        chain.register_multiple(map(to_asn1, identity.chain))
        super().__init__(signing_cert=to_asn1(identity.certificate), cert_registry=chain)
        self._key = identity.key

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        return self._key.sign(data, padding.PKCS1v15(), hashes.SHA256())


class _TimestampClient(HTTPTimeStamper):
    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            stamped = token["content"]["encap_content_info"]["content"].parsed["message_imprint"]
            if stamped["hashed_message"].native != message_digest:
                raise TimestampRequestError("The timestamp is for other content")
        except (OSError, ValueError, TypeError, KeyError) as error:
            raise SealError(_NO_TIMESTAMP) from error
        return token
