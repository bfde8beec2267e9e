"""Reads a record's stored file as its holder would."""

from qc.records.verification import verify
from tests.records.samples import flat, pages_of


def text_of(record):
    return flat(pages_of(record.seal.file.read()))


def data_of(record):
    found = verify(record.seal.file.read())
    assert (found.seal.intact, found.recomputation.differences) == (True, ())
    return found.payload
