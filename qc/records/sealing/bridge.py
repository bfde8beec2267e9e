"""What sealing and inspection both need in order to call pyHanko."""

import asyncio
from collections.abc import Coroutine, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from typing import Any, TypeVar

from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko_certvalidator import ValidationContext

T = TypeVar("T")

DATA_FILE = "pastille.json"


def to_asn1(certificate: x509.Certificate) -> Any:
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def offline_context(trust: Sequence[x509.Certificate], moment: datetime | None) -> ValidationContext:
    """Certificates are judged as of `moment`, so that a record outlives them."""
    return ValidationContext(trust_roots=[*map(to_asn1, trust)], moment=moment, allow_fetching=False)


def wait_for(coroutine: Coroutine[Any, Any, T]) -> T:
    """Run on a thread of its own, since the caller's thread may already have an event loop."""
    with ThreadPoolExecutor(max_workers=1) as pool:
        return pool.submit(asyncio.run, coroutine).result()
