"""Sealing with a key that never leaves a PKCS#11 token, here SoftHSM's."""

import subprocess
from pathlib import Path

import pkcs11
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pkcs11 import Attribute, TokenFlag
from pkcs11.util.x509 import decode_x509_certificate

from qc.records.verification import verify
from qc.services.record_lists import cause_of_delay, state_of
from qc.startup import check_seal
from tests import needs
from tests.records.authorities import identity
from tests.site import fresh

PIN = "sésame-1"


class SoftToken:
    def __init__(self, folder):
        self.folder, self.program = folder, needs.program("softhsm2-util")
        self.module = str(Path(self.program).resolve().parents[1] / "lib/softhsm/libsofthsm2.so")

    def run(self, *arguments):
        subprocess.run([self.program, *arguments, "--pin", PIN], check=True, capture_output=True)

    def plug_in(self, label):
        self.run("--init-token", "--free", "--label", label, "--so-pin", "officer")

    def load(self, owner, number=1, key=None):
        path = self.folder / "key.pem"
        path.write_bytes((key or owner.key).private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
        self.run("--import", path, "--token", "Office", "--label", owner.name, "--id", f"{number:02x}")
        library = pkcs11.lib(self.module)
        with library.get_token(token_label="Office").open(rw=True, user_pin=PIN) as session:
            named = [(owner.name, bytes([number]), owner.certificate)]
            for label, key_id, certificate in named + [("Issuer", b"", each) for each in owner.chain]:
                attributes = decode_x509_certificate(certificate.public_bytes(Encoding.DER))
                session.create_object(
                    attributes | {Attribute.TOKEN: True, Attribute.LABEL: label, Attribute.ID: key_id}
                )
        library.finalize()

    def has_seen_a_wrong_pin(self):
        """Since it was last asked: a right one clears the flag."""
        library = pkcs11.lib(self.module)
        token = library.get_token(token_label="Office")
        seen = bool(token.flags & TokenFlag.USER_PIN_COUNT_LOW)
        token.open(user_pin=PIN).close()
        library.finalize()
        return seen


@pytest.fixture
def token(tmp_path, monkeypatch, settings):
    (tmp_path / "tokens").mkdir()
    (tmp_path / "softhsm.conf").write_text(f"directories.tokendir = {tmp_path / 'tokens'}\n")
    monkeypatch.setenv("SOFTHSM2_CONF", str(tmp_path / "softhsm.conf"))
    made = SoftToken(tmp_path)
    made.plug_in("Office")
    settings.SEAL_MODULE, settings.SEAL_PASSWORD, settings.DATA_DIR = made.module, PIN, tmp_path
    return made


def complaints():
    return " ".join(each.msg for each in check_seal())


@pytest.mark.parametrize("key", [None, ec.generate_private_key(ec.SECP384R1())], ids=["RSA", "ECDSA"])
def test_a_record_sealed_on_a_token_is_trusted_through_its_chain(token, issue, key):
    root = identity("Root", authority=True)
    token.load(identity("Operator", issuer=identity("Issuing", issuer=root, authority=True), key=key))

    found = verify(issue().seal.file.read(), [root.certificate])

    assert (found.seal.intact, found.seal.trusted, complaints()) == (True, True, "")


def test_a_wrong_pin_is_tried_once_and_the_record_waits_for_the_right_one(token, issue, retry, settings):
    token.load(identity("Operator"))
    settings.SEAL_PASSWORD = "wrong-pin"
    record = issue()
    assert "refused its PIN" in cause_of_delay(record).en
    assert token.has_seen_a_wrong_pin()

    retry()
    assert (state_of(fresh(record)), token.has_seen_a_wrong_pin()) == ("pending", False)

    settings.SEAL_PASSWORD = PIN
    retry()
    assert fresh(record).seal.certificate.name == "Operator"


def test_of_several_tokens_and_certificates_one_must_be_named(token, settings):
    token.load(identity("Operator"))
    token.load(identity("Other", key=ec.generate_private_key(ec.SECP256R1())), 2)
    token.plug_in("Spare")
    assert "Present: Office, Spare." in complaints()

    settings.SEAL_TOKEN = "Office"
    assert "Present: Operator, Other." in complaints()

    settings.SEAL_LABEL = "Other"
    assert complaints() == ""


def test_check_deploy_names_what_is_wrong(token, settings, tmp_path):
    assert "certificate is not on the token" in complaints()

    token.load(identity("Operator"), key=identity("Impostor").key)
    assert "not that of its certificate" in complaints()

    settings.SEAL_PASSWORD = ""
    assert "PIN is not set" in complaints()

    settings.SEAL_MODULE = str(tmp_path / "absent.so")
    assert "module absent.so failed" in complaints()

    settings.SEAL_P12 = "company.p12"
    assert "both set" in complaints()
