"""A seal whose key stays on a PKCS#11 token or HSM."""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import pkcs11
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from pkcs11 import Attribute, Mechanism, ObjectClass, TokenFlag
from pkcs11.util.ec import encode_ecdsa_signature

from design.text import Text
from qc.records.sealing.identity import Identity, SealError, is_self_made, require_fit_key

# A module is initialised for the whole process. It is closed after each use, which lets a token be
# plugged in again and a worker be forked.
_ONE_AT_A_TIME = threading.Lock()

_FAILED = Text(
    "The seal's PKCS#11 module {module} failed: {cause}.",
    "Le module PKCS#11 du cachet, {module}, a échoué : {cause}.",
)
_WHICH_TOKEN = Text(
    "The seal's token is absent, or is not the only one. Asked for: {wanted}. Present: {present}.",
    "Le jeton du cachet est absent, ou n'est pas le seul. Demandé : {wanted}. Présents : {present}.",
)
_WHICH_CERTIFICATE = Text(
    "The seal's certificate is not on the token, or is not the only one. Asked for: {wanted}. "
    "Present: {present}.",
    "Le certificat de cachet n'est pas sur le jeton, ou n'y est pas seul. Demandé : {wanted}. "
    "Présents : {present}.",
)
_NO_KEY = Text(
    "The token holds no private key with the ID of the seal's certificate.",
    "Le jeton ne contient aucune clé privée portant l'identifiant du certificat de cachet.",
)
_NO_PIN = Text("The token's PIN is not set.", "Le code PIN du jeton n'est pas renseigné.")
_WRONG_PIN = Text(
    "The token refused its PIN. That PIN will not be tried again, lest the token lock.",
    "Le jeton a refusé son code PIN. Ce code ne sera pas réessayé, pour ne pas bloquer le jeton.",
)
_LAST_TRY = Text(
    "The token is locked, or has one try left. Sign in to it once with its maker's own tool.",
    "Le jeton est bloqué, ou n'a plus qu'un essai. Ouvrez-y une session avec l'outil de son fabricant.",
)


@dataclass(frozen=True)
class Token:
    module: str
    label: str
    pin: str = field(repr=False)
    refused_pins: Path  # A folder, so that the workers share what one of them learns.

    @contextmanager
    def session(self, *, signed_in: bool) -> Iterator[pkcs11.Session]:
        with _ONE_AT_A_TIME:
            try:
                library = pkcs11.lib(self.module)
                try:
                    token = self._choose(list(library.get_tokens(token_flags=TokenFlag.TOKEN_INITIALIZED)))
                    with self._sign_in(token) if signed_in else token.open() as session:
                        yield session
                finally:
                    library.finalize()
            except pkcs11.PKCS11Error as error:
                cause = str(error) or type(error).__name__
                raise SealError(_FAILED.format(module=Path(self.module).name, cause=cause)) from error

    def _choose(self, tokens: list[pkcs11.Token]) -> pkcs11.Token:
        matching = [each for each in tokens if self.label in ("", each.label)]
        if len(matching) != 1:
            present = _listed([each.label for each in tokens])
            raise SealError(_WHICH_TOKEN.format(wanted=_listed([self.label]), present=present))
        return matching[0]

    def _sign_in(self, token: pkcs11.Token) -> pkcs11.Session:
        """A job that fails is tried again, and a token locks after a few wrong PINs."""
        if not self.pin:
            raise SealError(_NO_PIN)
        digest = hashlib.scrypt(self.pin.encode(), salt=token.serial, n=2**12, r=8, p=1, dklen=16)
        refused = self.refused_pins / digest.hex()
        if refused.exists():
            raise SealError(_WRONG_PIN)
        if token.flags & (TokenFlag.USER_PIN_FINAL_TRY | TokenFlag.USER_PIN_LOCKED):
            raise SealError(_LAST_TRY)
        try:
            return token.open(user_pin=self.pin)
        except (pkcs11.PinIncorrect, pkcs11.PinInvalid, pkcs11.PinLenRange) as error:
            self.refused_pins.mkdir(mode=0o700, parents=True, exist_ok=True)
            refused.touch()
            raise SealError(_WRONG_PIN) from error


@dataclass(frozen=True)
class TokenKey:
    token: Token
    key_id: bytes
    elliptic: bool

    def sign_sha256(self, data: bytes) -> bytes:
        wanted = {Attribute.CLASS: ObjectClass.PRIVATE_KEY, Attribute.ID: self.key_id}
        with self.token.session(signed_in=True) as session:
            keys = [each for each in session.get_objects(wanted) if isinstance(each, pkcs11.SignMixin)]
            if not keys:
                raise SealError(_NO_KEY)
            if not self.elliptic:
                return keys[0].sign(data, mechanism=Mechanism.SHA256_RSA_PKCS)
            # Tokens that hash for ECDSA themselves are few.
            signature = keys[0].sign(hashlib.sha256(data).digest(), mechanism=Mechanism.ECDSA)
        return encode_ecdsa_signature(signature)


def token_identity(token: Token, label: str = "") -> Identity:
    """The certificate named `label`, or else the token's only one that issued no other."""
    with token.session(signed_in=False) as session:
        objects = list(session.get_objects({Attribute.CLASS: ObjectClass.CERTIFICATE}))
        held = [(each[Attribute.LABEL], each[Attribute.ID], each[Attribute.VALUE]) for each in objects]
    certificates = {content: x509.load_der_x509_certificate(content) for *_, content in held}
    issuers = {each.issuer for each in certificates.values() if not is_self_made(each)}
    matching = [
        (key_id, certificates[content])
        for name, key_id, content in held
        if (name == label if label else certificates[content].subject not in issuers)
    ]
    if len(matching) != 1:
        present = _listed([name for name, *_ in held])
        raise SealError(_WHICH_CERTIFICATE.format(wanted=_listed([label]), present=present))
    key_id, certificate = matching[0]
    require_fit_key(certificate, token.label or Path(token.module).name)
    key = TokenKey(token, key_id, isinstance(certificate.public_key(), ec.EllipticCurvePublicKey))
    chain = [each for each in certificates.values() if each.subject in issuers and each != certificate]
    return Identity(key, certificate, tuple(chain))


def _listed(labels: list[str]) -> str:
    return ", ".join(sorted(filter(None, labels))) or "–"
