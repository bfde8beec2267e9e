"""The archive: a ZIP that any tool opens, with a hash for each member.

manifest.json         the release, its migrations, and each table's columns and row count
tables/NAME.jsonl     a row a line
files/PATH            the stored files
seal.p12              the self-made seal, if there is one
SHA256SUMS            as `sha256sum -c` reads it
"""

import hashlib
import shutil
import tempfile
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import PurePosixPath
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from pydantic import BaseModel, ValidationError

FORMAT = 1
MANIFEST, SUMS, SEAL, FILES = "manifest.json", "SHA256SUMS", "seal.p12", "files/"
# What `zipfile` raises, depending on which bytes are wrong.
_UNREADABLE = (BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, RuntimeError)


class BackupError(Exception):
    """Says what is wrong, to the operator."""


class Table(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    format: int = FORMAT
    release: str
    made_at: datetime
    url: str
    demo: bool
    migrations: list[str]
    tables: dict[str, Table]

    @property
    def summary(self) -> str:
        counted = {
            "Sites": "qc_project",
            "Sheets": "qc_sheet",
            "Records": "qc_record",
            "Files": "qc_storedfile",
        }
        return " ".join(f"{words}: {self.tables[name].rows}." for words, name in counted.items())


def table_member(name: str) -> str:
    return f"tables/{name}.jsonl"


class Writer:
    def __init__(self, archive: ZipFile, sums: IO[bytes]) -> None:
        self._archive, self._sums = archive, sums

    def add(self, name: str, chunks: Iterable[bytes]) -> str:
        """Gives the hash of what was written."""
        hashed = hashlib.sha256()
        with _new_member(self._archive, name) as member:
            for chunk in chunks:
                hashed.update(chunk)
                member.write(chunk)
        self._sums.write(f"{hashed.hexdigest()}  {name}\n".encode())
        return hashed.hexdigest()


@contextmanager
def writing(output: IO[bytes]) -> Iterator[Writer]:
    """The hashes go in last, so an archive whose writing failed is never taken for a whole one."""
    with ZipFile(output, "w") as archive, tempfile.TemporaryFile() as sums:
        yield Writer(archive, sums)
        sums.seek(0)
        with _new_member(archive, SUMS) as member:
            shutil.copyfileobj(sums, member)


def _new_member(archive: ZipFile, name: str) -> IO[bytes]:
    member = ZipInfo(name, time.gmtime()[:6])
    # Photos and PDFs are compressed already.
    member.compress_type = ZIP_STORED if name.startswith(FILES) else ZIP_DEFLATED
    return archive.open(member, "w", force_zip64=True)


def open_verified(source: IO[bytes]) -> tuple[ZipFile, Manifest]:
    """Reads every byte, and raises `BackupError` unless all are as they were written."""
    try:
        archive = ZipFile(source)
        _verify(archive)
        manifest = Manifest.model_validate_json(archive.read(MANIFEST))
    except ValidationError as error:
        raise BackupError("This release cannot read the archive's manifest: use a later one.") from error
    except _UNREADABLE as error:
        raise BackupError(f"This is not a Pastille backup, or it is damaged: {error}.") from error
    if manifest.format > FORMAT:
        raise BackupError(f"The archive was made by release {manifest.release}: use that one or a later one.")
    return archive, manifest


def _verify(archive: ZipFile) -> None:
    unlisted = set(archive.namelist())
    if missing := {SUMS, MANIFEST} - unlisted:
        raise BadZipFile(f"{min(missing)} is missing")
    with archive.open(SUMS) as sums:
        for line in sums:
            expected, name = line.decode().rstrip("\n").split("  ", 1)
            if name not in unlisted:
                raise BadZipFile(f"{name} is missing")
            if {"..", "/"} & set(PurePosixPath(name.removeprefix(FILES)).parts):
                raise BadZipFile(f"{name} lies outside the archive")
            with archive.open(name) as member:
                if hashlib.file_digest(member, "sha256").hexdigest() != expected:  # type: ignore[call-overload]
                    raise BadZipFile(f"{name} does not match its hash")
            unlisted.remove(name)
    if added := unlisted - {SUMS}:
        raise BadZipFile(f"{min(added)} was added to it")
