"""Reads a record's stored file as its holder would."""

from io import BytesIO
from zipfile import ZipFile

from qc.records.verification import verify
from tests.records.samples import flat, pages_of


def text_of(record):
    return flat(pages_of(record.seal.file.read()))


def files_of(dossier):
    with ZipFile(BytesIO(dossier.archive.read())) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def data_of(record):
    found = verify(record.seal.file.read())
    assert (found.seal.intact, found.recomputation.differences) == (True, ())
    return found.payload
