"""Which document a file claims to be, whatever the state of its seal. Nothing here can be believed."""

import json
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from qc.records.sealing.attachment import MAX_DATA_BYTES

_ATTACHMENT = re.compile(rb"/EmbeddedFile\b.{0,500}?stream\r?\n", re.DOTALL)
_LINK = re.compile(rb'"link"\s{0,9}:\s{0,9}("[^"]{1,2000}")')
_MOST = 4


def claimed_links(pdf: bytes) -> Iterator[str]:
    """From the data of each revision. Bytes are searched, since a stranger's file is costly to parse."""
    for data in _attachments(pdf):
        for found in islice(_LINK.finditer(data), _MOST):
            with suppress(ValueError):
                yield json.loads(found[1])


def _attachments(pdf: bytes) -> Iterator[bytes]:
    for found in islice(_ATTACHMENT.finditer(pdf), _MOST):
        with suppress(zlib.error):
            yield zlib.decompressobj().decompress(memoryview(pdf)[found.end() :], MAX_DATA_BYTES)
    yield pdf  # Data that is not compressed.
