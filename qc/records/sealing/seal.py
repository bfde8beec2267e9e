from datetime import UTC, datetime
from io import BytesIO

from pyhanko.pdf_utils.writer import BasePdfFileWriter, PdfFileWriter
from pyhanko.sign import PdfSignatureMetadata, PdfSigner, Signer
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter
from pyhanko.sign.signers.constants import ESIC_EXTENSION_1
from pyhanko_certvalidator.registry import SimpleCertificateStore

from design.text import Text
from qc.records.sealing.archival import archival_copy
from qc.records.sealing.bridge import to_asn1, wait_for
from qc.records.sealing.identity import Identity, SealError
from qc.records.sealing.inspect import inspect
from qc.records.sealing.timestamps import TimestampClient

TIMESTAMP_TIMEOUT_SECONDS = 15
# Room for the signature beside the certificates, and for a timestamp token with its own chain.
_SIGNATURE_BYTES = 2048
_TIMESTAMP_BYTES = 16384

_NOT_VERIFIED = Text(
    "The file that was just sealed does not verify, and was not kept. {cause}",
    "Le fichier qui vient d'être scellé ne passe pas la vérification et n'a pas été conservé. {cause}",
)
_OTHER_DATA = Text(
    "Its data cannot be read back, or is too large.", "Ses données sont illisibles ou trop volumineuses."
)


def seal(pages: bytes, data: bytes, identity: Identity, *, title: str, timestamp_url: str = "") -> bytes:
    """Embed `data` in the PDF `pages`, certify the whole, and verify the result. Raises `SealError`."""
    now = datetime.now(UTC).replace(microsecond=0)
    identity.require_valid(now)
    pdf = certify(archival_copy(pages, data, title=title, created=now), identity, timestamp_url)
    found = inspect(pdf)
    if found.breach or found.data != data:
        raise SealError(_NOT_VERIFIED.format(cause=found.breach.explanation if found.breach else _OTHER_DATA))
    return pdf


def certify(writer: PdfFileWriter, identity: Identity, timestamp_url: str = "") -> bytes:
    signer = _ArchivalSigner(
        PdfSignatureMetadata(
            field_name="Seal",
            md_algorithm="sha256",
            subfilter=SigSeedSubFilter.PADES,
            certify=True,
            docmdp_permissions=MDPPerm.NO_CHANGES,
        ),
        LoadedKeySigner(identity),
        timestamper=TimestampClient(timestamp_url, timeout=TIMESTAMP_TIMEOUT_SECONDS)
        if timestamp_url
        else None,
    )
    output = BytesIO()
    room = _room(identity) + (_TIMESTAMP_BYTES if timestamp_url else 0)
    wait_for(signer.async_sign_pdf(writer, output=output, bytes_reserved=2 * room))
    return output.getvalue()


def _room(identity: Identity) -> int:
    certificates = (identity.certificate, *identity.chain)
    return _SIGNATURE_BYTES + sum(len(to_asn1(certificate).dump()) for certificate in certificates)


class _ArchivalSigner(PdfSigner):
    def register_extensions(self, pdf_out: BasePdfFileWriter, *, md_algorithm: str) -> None:
        """For an ECDSA key pyHanko would also declare PDF 2.0, which PDF/A-3 does not allow."""
        pdf_out.register_extension(ESIC_EXTENSION_1)


class LoadedKeySigner(Signer):
    """pyHanko's own signer parses and checks the RSA key again at each signature, which is slow."""

    def __init__(self, identity: Identity) -> None:
        chain = SimpleCertificateStore()  # type: ignore[no-untyped-call]
        chain.register_multiple(map(to_asn1, identity.chain))
        super().__init__(signing_cert=to_asn1(identity.certificate), cert_registry=chain)
        self._identity = identity

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        return self._identity.sign(data)
