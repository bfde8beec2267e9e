import random

import pytest

from qc.records.sealing import attachment
from qc.records.sealing.breach import Breach
from qc.records.sealing.inspect import inspect
from qc.records.sealing.seal import seal
from tests.records.authorities import identity
from tests.records.tampering import append_revision, change_byte, strip

DATA = b'{"verdict":"fail"}'


@pytest.fixture(scope="module")
def sealed(pages, signer):
    return seal(pages, DATA, signer, title="Record")


def test_an_untouched_file_is_intact_and_gives_back_its_data(sealed, signer):
    found = inspect(sealed, [signer.certificate])
    assert (found.intact, found.trusted, found.data, found.signer) == (True, True, DATA, "Test seal")


def test_intact_does_not_mean_trusted(sealed):
    found = inspect(sealed)
    assert (found.intact, found.trusted) == (True, False)


def test_a_changed_byte_is_caught_wherever_it_is(sealed, signer):
    positions = [0, len(sealed) - 1, *random.Random(7).sample(range(len(sealed)), 150)]
    findings = {at: inspect(change_byte(sealed, at), [signer.certificate]) for at in positions}
    assert [at for at, found in findings.items() if found.intact or found.trusted or found.data] == []


def test_a_changed_byte_in_the_padding_of_the_signature_is_caught(sealed):
    assert inspect(change_byte(sealed, sealed.index(b"0000000000>"))).breach == Breach.ALTERED


def test_a_signature_cannot_grow_into_its_padding(sealed):
    at = sealed.index(b"/Contents <3082") + len(b"/Contents <3082")
    longer = b"%04X" % (int(sealed[at : at + 4], 16) + 1)
    assert not inspect(sealed[:at] + longer + sealed[at + 4 :]).intact


def test_an_appended_revision_is_caught_and_its_data_never_given(sealed, signer):
    found = inspect(append_revision(sealed, b'{"verdict":"pass"}'), [signer.certificate])
    assert (found.breach, found.trusted, found.data) == (Breach.EXTENDED, False, None)


def test_bytes_after_the_end_are_caught(sealed):
    assert inspect(sealed + b"\n").breach == Breach.EXTENDED


def test_a_stripped_signature_is_caught(sealed):
    assert inspect(strip(sealed)).breach == Breach.UNSEALED


def test_a_file_cut_short_is_damaged(sealed):
    assert inspect(sealed[:-200]).breach == Breach.DAMAGED


def test_a_reseal_with_another_key_under_the_same_name_is_not_trusted(sealed, signer):
    impostor = identity("Test seal", key=identity("Impostor").key)
    forged = seal(
        strip(sealed, attachment=True, archival=True), b'{"verdict":"pass"}', impostor, title="Record"
    )
    found = inspect(forged, [signer.certificate])
    assert (found.intact, found.trusted) == (True, False)
    assert found.fingerprint != signer.fingerprint


def test_data_that_unpacks_beyond_the_bound_is_not_read(sealed, monkeypatch):
    monkeypatch.setattr(attachment, "MAX_DATA_BYTES", 5)
    assert inspect(sealed).data is None
