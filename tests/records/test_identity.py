from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import AuthorityInformationAccessOID, ExtendedKeyUsageOID
from pyhanko.sign.signers import pdf_signer

from qc.records.sealing import seal as sealing
from qc.records.sealing.identity import SealError, load_identity, self_made_identity
from qc.records.sealing.inspect import inspect
from qc.records.sealing.seal import seal
from qc.startup import check_seal
from tests.records.authorities import identity, write_pkcs12


def test_workers_that_start_together_share_one_private_self_made_seal(tmp_path, pages):
    path = tmp_path / "keys" / "seal.p12"
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(self_made_identity, [path, path])
    assert first.fingerprint == second.fingerprint
    assert first.self_made
    assert path.stat().st_mode & 0o077 == 0
    assert list(path.parent.iterdir()) == [path]
    assert inspect(seal(pages, b"{}", first, title="Record"), [first.certificate]).trusted


def test_an_operators_certificate_is_trusted_by_itself_or_through_its_authority(tmp_path, pages):
    authority = identity("Test authority", authority=True)
    path = write_pkcs12(tmp_path / "seal.p12", identity("Operator", issuer=authority), "sésame")
    operator = load_identity(path, "sésame")
    sealed = seal(pages, b"{}", operator, title="Record")
    assert not operator.self_made
    assert inspect(sealed, [authority.certificate]).trusted
    assert inspect(sealed, [operator.certificate]).trusted
    assert not inspect(sealed, [identity("Other authority", authority=True).certificate]).trusted


def test_a_replaced_file_is_used_at_once(tmp_path):
    path = tmp_path / "seal.p12"
    assert load_identity(write_pkcs12(path, identity("Operator"), "a"), "a").name == "Operator"
    assert load_identity(write_pkcs12(path, identity("Impostor"), "a"), "a").name == "Impostor"


def test_an_unusable_certificate_names_its_cause(tmp_path, signer):
    path = tmp_path / "seal.p12"
    with pytest.raises(SealError, match=r"seal\.p12 cannot be read: No such file"):
        load_identity(path)
    with pytest.raises(SealError, match="wrong password"):
        load_identity(write_pkcs12(path, signer, "right"), "wrong")
    curve = identity("Curve", key=ec.generate_private_key(ec.SECP256K1()))
    with pytest.raises(SealError, match="RSA of at least 2048 bits, or ECDSA on P-256"):
        load_identity(write_pkcs12(path, curve, "right"), "right")


@pytest.mark.parametrize("curve", [ec.SECP256R1, ec.SECP384R1, ec.SECP521R1])
def test_an_ecdsa_key_seals_a_file_that_stays_pdf_1_7(tmp_path, pages, curve):
    owner = identity("Curve", key=ec.generate_private_key(curve()))
    sealed = seal(
        pages, b"{}", load_identity(write_pkcs12(tmp_path / "seal.p12", owner, "a"), "a"), title="R"
    )
    assert inspect(sealed, [owner.certificate]).trusted
    assert sealed.startswith(b"%PDF-1.7")
    assert b"/Version" not in sealed
    assert b"/ESIC" in sealed


def test_check_deploy_warns_of_a_certificate_that_readers_may_not_trust(tmp_path, settings):
    def warnings(owner):
        settings.SEAL_P12, settings.SEAL_PASSWORD = write_pkcs12(tmp_path / "seal.p12", owner, "a"), "a"
        assert not any(each.is_serious() for each in check_seal())
        return " ".join(each.msg for each in check_seal())

    def made_for(*uses):
        return identity("Operator", extension=x509.ExtendedKeyUsage(uses))

    certified = identity("Operator", issuer=identity("Test authority", authority=True))
    assert warnings(certified) == ""
    assert "without that of its issuer, Test authority" in warnings(replace(certified, chain=()))
    assert "TLS only" in warnings(made_for(ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH))
    assert warnings(made_for(ExtendedKeyUsageOID.CLIENT_AUTH, ExtendedKeyUsageOID.EMAIL_PROTECTION)) == ""
    assert "does not allow signatures" in warnings(identity("Operator", signs=False))


def test_an_expired_certificate_seals_nothing(pages):
    with pytest.raises(SealError, match="valid only from"):
        seal(pages, b"{}", identity("Operator", days=(-400, -1)), title="Record")


def test_a_record_is_still_trusted_ten_years_after_its_certificate_expired(pages, monkeypatch):
    class ElevenYearsAgo(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) - timedelta(days=4000)

    authority = identity("Test authority", authority=True, days=(-5000, -3000))
    operator = identity("Operator", issuer=authority, days=(-4100, -3700))
    with monkeypatch.context() as past:
        past.setattr(sealing, "datetime", ElevenYearsAgo)
        past.setattr(pdf_signer, "datetime", ElevenYearsAgo)
        sealed = seal(pages, b"{}", operator, title="Record")
    found = inspect(sealed, [authority.certificate])
    assert (found.intact, found.trusted) == (True, True)
    assert (datetime.now(UTC) - found.sealed_at).days == 4000


def test_verifying_fetches_nothing_that_a_certificate_points_to(pages, clock):
    place = x509.UniformResourceIdentifier(clock.url)
    methods = (AuthorityInformationAccessOID.OCSP, AuthorityInformationAccessOID.CA_ISSUERS)
    pointers = x509.AuthorityInformationAccess([x509.AccessDescription(method, place) for method in methods])
    authority = identity("Test authority", authority=True)
    sealed = seal(pages, b"{}", identity("Operator", issuer=authority, extension=pointers), title="Record")
    assert inspect(sealed, [authority.certificate]).trusted
    assert inspect(sealed).intact
    assert clock.requests == 0
