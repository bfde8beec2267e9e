from datetime import UTC, datetime, timedelta

import pytest

from qc.records.sealing.breach import Breach
from qc.records.sealing.identity import SealError
from qc.records.sealing.inspect import inspect
from qc.records.sealing.seal import seal
from tests.records.authorities import timestamp_service


def test_a_timestamp_is_reported_with_its_own_trust(pages, signer, clock):
    sealed = seal(pages, b"{}", signer, title="Record", timestamp_url=clock.url)
    found = inspect(sealed, [signer.certificate])
    assert (found.intact, found.trusted) == (True, True)
    assert (found.timestamp.authority, found.timestamp.trusted) == ("Test clock", False)
    assert abs(datetime.now(UTC) - found.timestamp.time) < timedelta(minutes=5)
    assert inspect(sealed, [signer.certificate, clock.identity.certificate]).timestamp.trusted
    assert clock.requests == 1


def test_a_changed_time_breaks_the_seal(pages, signer, clock):
    clock.stamper.fixed_dt = datetime(2031, 5, 6, 7, 8, 9, tzinfo=UTC)
    sealed = seal(pages, b"{}", signer, title="Record", timestamp_url=clock.url)
    true, false = (time.hex().upper().encode() for time in (b"20310506070809Z", b"20210506070809Z"))
    assert inspect(sealed).intact
    assert inspect(sealed.replace(true, false)).breach == Breach.ALTERED


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("down", "HTTP error 503"),
        ("garbage", "not an RFC 3161 timestamp"),
        ("web page", "not an RFC 3161 timestamp"),
        ("refusal", r"refused the request \(bad_alg\)"),
        ("other content", "for another request"),
        ("bad signature", "signature does not verify"),
    ],
)
def test_each_fault_of_the_service_has_its_own_cause(pages, signer, clock, fault, cause):
    clock.fault = fault
    with pytest.raises(SealError, match=cause):
        seal(pages, b"{}", signer, title="Record", timestamp_url=clock.url)


def test_a_stopped_service_is_a_named_cause(pages, signer):
    with timestamp_service() as stopped:
        pass
    with pytest.raises(SealError, match="could not be reached"):
        seal(pages, b"{}", signer, title="Record", timestamp_url=stopped.url)
