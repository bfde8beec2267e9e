"""The key and certificate that seal documents."""

import os
import tempfile
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Protocol

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from design.text import Text

KEY_BITS = 3072
LEAST_KEY_BITS = 2048
CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)
SELF_MADE_LIFE = timedelta(days=30 * 365)

_UNREADABLE = Text(
    "The seal certificate {name} cannot be read: {cause}.",
    "Le certificat de cachet {name} est introuvable ou illisible ({cause}).",
)
_LOCKED = Text(
    "The seal certificate {name} cannot be opened: wrong password, or not a PKCS#12 file.",
    "Le certificat de cachet {name} ne s'ouvre pas : mot de passe erroné, ou ce n'est pas un PKCS#12.",
)
_UNFIT_KEY = Text(
    "{name} must hold a certificate and its key: RSA of at least {bits} bits, or ECDSA on P-256, P-384 or "
    "P-521.",
    "{name} doit contenir un certificat et sa clé : RSA d'au moins {bits} bits, ou ECDSA sur P-256, P-384 "
    "ou P-521.",
)
_OTHER_KEY = Text(
    "The seal's key is not that of its certificate.", "La clé du cachet n'est pas celle de son certificat."
)
_NO_CHAIN = Text(
    "The seal certificate comes without that of its issuer, {issuer}. Whoever trusts only the root authority "
    "may be unable to trust the records: export the file again with its chain.",
    "Le certificat de cachet n'est pas accompagné de celui de son émetteur, {issuer}. Qui ne se fie qu'à "
    "l'autorité racine risque de ne pas reconnaître les documents : réexportez le fichier avec sa chaîne.",
)
_FOR_TLS = Text(
    "The seal certificate is made for TLS only. PDF readers may refuse its seals: get one for documents.",
    "Le certificat de cachet n'est prévu que pour TLS. Les lecteurs PDF risquent de refuser ses cachets : "
    "obtenez un certificat destiné aux documents.",
)
_NOT_FOR_SIGNING = Text(
    "The seal certificate's key usage does not allow signatures, so its records will never be trusted.",
    "L'usage de la clé du certificat de cachet n'autorise pas la signature : ses documents ne seront jamais "
    "reconnus.",
)
_OUT_OF_DATE = Text(
    "The seal certificate is valid only from {start:%Y-%m-%d} to {end:%Y-%m-%d}.",
    "Le certificat de cachet n'est valable que du {start:%d/%m/%Y} au {end:%d/%m/%Y}.",
)


class SealError(Exception):
    """Sealing failed for a cause that an operator can mend. Trying again later is safe."""

    def __init__(self, cause: Text) -> None:
        self.cause = cause
        super().__init__(cause.en)


class HeldKey(Protocol):
    """A key that cannot be read, only asked to sign."""

    def sign_sha256(self, data: bytes) -> bytes: ...


@dataclass(frozen=True)
class Identity:
    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey | HeldKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @property
    def name(self) -> str:
        return common_name(self.certificate)

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.certificate)

    @property
    def self_made(self) -> bool:
        return is_self_made(self.certificate)

    @property
    def certificate_pem(self) -> str:
        return self.certificate.public_bytes(serialization.Encoding.PEM).decode()

    @property
    def warnings(self) -> list[Text]:
        """What does not stop it sealing, but may stop a reader trusting the seal."""
        found = []
        if not self.self_made and all(each.subject != self.certificate.issuer for each in self.chain):
            found.append(_NO_CHAIN.format(issuer=issuer_of(self.certificate)))
        uses = [extension.value for extension in self.certificate.extensions]
        tls = {ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH}
        if any(isinstance(use, x509.ExtendedKeyUsage) and set(use) <= tls for use in uses):
            found.append(_FOR_TLS)
        usages = [use for use in uses if isinstance(use, x509.KeyUsage)]
        if not any(use.digital_signature or use.content_commitment for use in usages):
            found.append(_NOT_FOR_SIGNING)
        return found

    def sign(self, data: bytes) -> bytes:
        if isinstance(self.key, ec.EllipticCurvePrivateKey):
            return self.key.sign(data, ec.ECDSA(hashes.SHA256()))
        if isinstance(self.key, rsa.RSAPrivateKey):
            return self.key.sign(data, padding.PKCS1v15(), hashes.SHA256())
        return self.key.sign_sha256(data)

    def require_working_key(self) -> None:
        public, trial = self.certificate.public_key(), b"trial"
        try:
            if isinstance(public, ec.EllipticCurvePublicKey):
                public.verify(self.sign(trial), trial, ec.ECDSA(hashes.SHA256()))
            elif isinstance(public, rsa.RSAPublicKey):
                public.verify(self.sign(trial), trial, padding.PKCS1v15(), hashes.SHA256())
        except InvalidSignature as error:
            raise SealError(_OTHER_KEY) from error

    def require_valid(self, moment: datetime) -> None:
        start, end = self.certificate.not_valid_before_utc, self.certificate.not_valid_after_utc
        if not start <= moment <= end:
            raise SealError(_OUT_OF_DATE.format(start=start, end=end))


def common_name(certificate: x509.Certificate) -> str:
    names = _values(certificate.subject, NameOID.COMMON_NAME)
    return names[0] if names else certificate.subject.rfc4514_string()


def organisation_of(certificate: x509.Certificate) -> str:
    return ", ".join(_values(certificate.subject, NameOID.ORGANIZATION_NAME))


def issuer_of(certificate: x509.Certificate) -> str:
    issuer = certificate.issuer
    names = _values(issuer, NameOID.COMMON_NAME) + _values(issuer, NameOID.ORGANIZATION_NAME)
    return ", ".join(dict.fromkeys(names)) or issuer.rfc4514_string()


def is_self_made(certificate: x509.Certificate) -> bool:
    return certificate.issuer == certificate.subject


def _values(name: x509.Name, kind: x509.ObjectIdentifier) -> list[str]:
    return [str(each.value) for each in name.get_attributes_for_oid(kind)]


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def read_certificates(content: bytes) -> list[x509.Certificate]:
    """One DER certificate, or any number in PEM. Raises `ValueError` for anything else."""
    if b"-----BEGIN" in content:
        return x509.load_pem_x509_certificates(content)
    return [x509.load_der_x509_certificate(content)]


def load_identity(path: Path, password: str = "") -> Identity:
    """The file is read each time, so that a replaced certificate is used without a restart."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise SealError(_UNREADABLE.format(name=path.name, cause=error.strerror)) from error
    return _open_pkcs12(content, password, path.name)


def self_made_identity(path: Path) -> Identity:
    """The installation's own seal, made on first use and readable by its owner only."""
    if not path.exists():
        try:
            _write_once(path, _new_pkcs12())
        except OSError as error:
            raise SealError(_UNREADABLE.format(name=path.name, cause=error.strerror)) from error
    return load_identity(path)


@lru_cache(maxsize=2)
def _open_pkcs12(content: bytes, password: str, name: str) -> Identity:
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except ValueError as error:
        raise SealError(_LOCKED.format(name=name)) from error
    if not certificate or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise SealError(_UNFIT_KEY.format(name=name, bits=LEAST_KEY_BITS))
    require_fit_key(certificate, name)
    return Identity(key, certificate, tuple(chain))


def require_fit_key(certificate: x509.Certificate, holder: str) -> None:
    key = certificate.public_key()
    if isinstance(key, rsa.RSAPublicKey) and key.key_size >= LEAST_KEY_BITS:
        return
    if not (isinstance(key, ec.EllipticCurvePublicKey) and isinstance(key.curve, CURVES)):
        raise SealError(_UNFIT_KEY.format(name=holder, bits=LEAST_KEY_BITS))


def _write_once(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            return  # Another worker was first, and may already have sealed with its key.


def _new_pkcs12() -> bytes:
    key = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS)
    serial = x509.random_serial_number()
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, f"Pastille {serial % 16**8:08X}")])
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), serial)
        .not_valid_before(now - timedelta(days=366))
        .not_valid_after(now + SELF_MADE_LIFE)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    return pkcs12.serialize_key_and_certificates(
        b"seal", key, certificate, None, serialization.NoEncryption()
    )
