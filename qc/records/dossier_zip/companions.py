"""The files that the summary implies without listing them: the certificates and `SHA256SUMS`."""

import hashlib
import io
import re

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from qc.records.sealing.identity import fingerprint

MANIFEST = "SHA256SUMS"
CERTIFICATE = re.compile(r"certificates/[0-9a-f]{16}\.pem")
_LINE = re.compile(rb"([0-9a-f]{64}) [ *](?:\./)?([^\r\n]+)\r?\n?")


def certificate_path(sha256: str) -> str:
    return f"certificates/{sha256[:16]}.pem"


def certificate_of(pdf: bytes) -> tuple[str, str] | None:
    """The path and hash of the file that holds its signer's certificate. The seal is not judged here."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    try:
        signer = PdfFileReader(io.BytesIO(pdf)).embedded_signatures[0].signer_cert
        certificate = x509.load_der_x509_certificate(signer.dump())
    except Exception:  # A damaged file can make the PDF, ASN.1 or X.509 parser raise anything.
        return None
    pem = certificate.public_bytes(Encoding.PEM)
    return certificate_path(fingerprint(certificate)), hashlib.sha256(pem).hexdigest()


def manifest_agrees(content: bytes, hashes: dict[str, set[str]], *, every_signer_known: bool) -> bool:
    """Whether it gives each path, once, one of its `hashes`, and names nothing else."""
    awaited = dict(hashes)
    for line in io.BytesIO(content):
        found = _LINE.fullmatch(line)
        if found is None:
            return False
        sha256, path = found[1].decode(), found[2].decode(errors="replace")
        unjudged = not every_signer_known and path not in hashes and CERTIFICATE.fullmatch(path)
        if not unjudged and sha256 not in awaited.pop(path, ()):
            return False
    return not awaited
