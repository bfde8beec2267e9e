"""Reads a stranger's ZIP within limits, one file at a time. Nothing is written to disk."""

import copy
import io
import stat
import struct
import sys
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Any, NoReturn
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from design.problems import InputError, Problem
from design.text import Text
from qc.records.dossier_zip.limits import OVER_LIMIT, Limits

_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
_ENCRYPTED_FLAG = 0x1
_UNICODE_PATH_FIELD = 0x7075
_LOCAL_HEADER = struct.Struct("<26xHH")
# A long name with the extra fields that archivers add, and the search for the end record.
_DIRECTORY_BYTES_PER_ENTRY = 250
_END_BYTES = 70_000
_PIECE_BYTES = 2**20
_LONGEST_NAME_SHOWN = 200
_LITTER = frozenset({".ds_store", "thumbs.db", "desktop.ini"})

_TOO_LARGE = Text("The ZIP is over {size} MB.", "Le ZIP dépasse {size} Mo.")
_TOO_MANY = Text("The ZIP has over {count} entries.", "Le ZIP compte plus de {count} entrées.")
_LONG_DIRECTORY = Text(
    "The ZIP's list of files is too long: it may have up to {count} entries.",
    "La liste des fichiers du ZIP est trop longue : elle peut compter jusqu'à {count} entrées.",
)
_FILE_TOO_LARGE = Text(
    "In the ZIP, {name} unpacks to over {size} MB.",
    "Dans le ZIP, {name} dépasse {size} Mo une fois décompressé.",
)
_UNPACKS_TOO_LARGE = Text(
    "The ZIP unpacks to over {size} MB.", "Le ZIP dépasse {size} Mo une fois décompressé."
)
_ENCRYPTED = Text(
    "The ZIP is encrypted. Unpack it with its password, and zip it again without one.",
    "Le ZIP est chiffré. Décompressez-le avec son mot de passe, puis recompressez-le sans mot de passe.",
)
_METHOD = Text(
    "In the ZIP, {name} is compressed by another method than Deflate. Zip the dossier again with Deflate.",
    "Dans le ZIP, {name} est compressé par une autre méthode que Deflate. Recompressez-le en Deflate.",
)
_DAMAGED = Text(
    "The ZIP is damaged or incomplete. Get a new copy.",
    "Le ZIP est endommagé ou incomplet. Procurez-vous une nouvelle copie.",
)
_FILE_DAMAGED = Text(
    "The ZIP is damaged: {name} cannot be unpacked. Get a new copy.",
    "Le ZIP est endommagé : {name} ne peut pas être décompressé. Procurez-vous une nouvelle copie.",
)
_UNACCOUNTED = Text(
    "The ZIP's list of files does not account for its bytes, so another program may find other files in it. "
    "Unpack it, and zip it again.",
    "La liste des fichiers du ZIP ne rend pas compte de son contenu : un autre logiciel pourrait y trouver "
    "d'autres fichiers. Décompressez-le, puis recompressez-le.",
)


@dataclass(frozen=True, eq=False)
class Member:
    path: str
    """With forward slashes, whatever system zipped it."""
    plain: bool
    """False for one that may not unpack as a file of that name, such as a link."""
    info: ZipInfo


def is_zip(file: IO[bytes]) -> bool:
    start = file.read(4)
    file.seek(0)
    return start in _SIGNATURES


def shown(name: str) -> str:
    """A name from a ZIP must not move the cursor, reverse the text or fill the screen."""
    short = name if len(name) <= _LONGEST_NAME_SHOWN else f"…{name[-_LONGEST_NAME_SHOWN:]}"
    return "".join(sign if sign.isprintable() else "?" for sign in short)


def refuse(cause: Text, code: str = "invalid") -> NoReturn:
    raise InputError([Problem("", cause, code)])


class Archive:
    """Raises `InputError` for a ZIP that cannot be read, or not within the limits."""

    def __init__(self, file: IO[bytes], limits: Limits) -> None:
        self._limits, self._unpacked = limits, 0
        if file.seek(0, io.SEEK_END) > limits.archive_mb * 10**6:
            refuse(_TOO_LARGE.format(size=limits.archive_mb), OVER_LIMIT)
        with _damage(_DAMAGED):
            self._zip = _open(file, limits.entries)
            members = [_member(info) for info in self._zip.infolist()]
            self._check_headers(members)
            _check_layout(file, self._zip)
        self.members = [each for each in members if not (_is_folder(each) or self._is_litter(each))]

    def read(self, member: Member) -> bytes:
        # zipfile stops at the size in the header, where other programs go on to the end of the data.
        unbounded = copy.copy(member.info)
        unbounded.file_size = sys.maxsize
        damaged, content = _FILE_DAMAGED.format(name=shown(member.path)), io.BytesIO()
        with _damage(damaged), self._zip.open(unbounded) as source:
            while piece := source.read(_PIECE_BYTES):
                self._unpacked += content.write(piece)
                self._check_sizes(member, content.tell(), self._unpacked)
        if content.tell() != member.info.file_size:
            refuse(damaged)
        return content.getvalue()

    def _check_headers(self, members: list[Member]) -> None:
        if len(members) > self._limits.entries:
            refuse(_TOO_MANY.format(count=self._limits.entries), OVER_LIMIT)
        declared = 0
        for member in members:
            if member.info.flag_bits & _ENCRYPTED_FLAG:
                refuse(_ENCRYPTED)
            # zipfile unpacks the other methods with no bound on memory.
            if member.info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                refuse(_METHOD.format(name=shown(member.path)))
            declared += member.info.file_size
            self._check_sizes(member, member.info.file_size, declared)

    def _check_sizes(self, member: Member, size: int, total: int) -> None:
        if size > self._limits.file_mb * 10**6:
            refuse(_FILE_TOO_LARGE.format(name=shown(member.path), size=self._limits.file_mb), OVER_LIMIT)
        if total > self._limits.unpacked_mb * 10**6:
            refuse(_UNPACKS_TOO_LARGE.format(size=self._limits.unpacked_mb), OVER_LIMIT)

    def _is_litter(self, member: Member) -> bool:
        """What macOS and Windows leave in a folder. A document under such a name is still a document."""
        name = member.path.rpartition("/")[2].lower()
        named = name in _LITTER or name.startswith("._")
        return named and member.plain and b"%PDF-" not in self.read(member)[:1024]


@contextmanager
def _damage(cause: Text) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (BadZipFile, EOFError, OSError, OverflowError, RuntimeError, ValueError, struct.error, zlib.error):
        refuse(cause)


class _Rationed:
    """zipfile loads the whole directory before it can be counted, so its reading is what is bounded."""

    def __init__(self, file: IO[bytes], entries: int) -> None:
        self._file, self._entries = file, entries
        self.ration = _END_BYTES + entries * _DIRECTORY_BYTES_PER_ENTRY

    def read(self, size: int = -1) -> bytes:
        content = self._file.read(size if 0 <= size <= self.ration else self.ration + 1)
        self.ration -= len(content)
        if self.ration < 0:
            refuse(_LONG_DIRECTORY.format(count=self._entries), OVER_LIMIT)
        return content

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)


def _open(file: IO[bytes], entries: int) -> ZipFile:
    rationed = _Rationed(file, entries)
    archive = ZipFile(rationed)
    rationed.ration = sys.maxsize
    return archive


def _check_layout(file: IO[bytes], archive: ZipFile) -> None:
    """Files follow each other. A gap with room for a header could hide one from the directory."""
    end = 0
    for info in sorted(archive.infolist(), key=lambda each: each.header_offset):
        _check_gap(info.header_offset - end)
        file.seek(info.header_offset)
        name_and_fields = sum(_LOCAL_HEADER.unpack(file.read(_LOCAL_HEADER.size)))
        end = file.tell() + name_and_fields + info.compress_size
    _check_gap(archive.start_dir - end)


def _check_gap(size: int) -> None:
    if not 0 <= size < _LOCAL_HEADER.size:
        refuse(_UNACCOUNTED)


def _member(info: ZipInfo) -> Member:
    parts = _parts(info.orig_filename)
    plain = (
        not stat.S_ISLNK(info.external_attr >> 16) and ".." not in parts and "\0" not in info.orig_filename
    )
    # Some programs unpack under this second name. It is there to spell accents, not to name another file.
    for second in map(_parts, _unicode_paths(info.extra)):
        respelt = len(second) == len(parts) and all(
            new == old or not new.isascii() for old, new in zip(parts, second, strict=True)
        )
        parts, plain = (second, plain) if respelt else (parts, False)
    return Member("/".join(parts), plain, info)


def _parts(name: str) -> list[str]:
    path = unicodedata.normalize("NFC", name).replace("\\", "/")
    return [part for part in path.split("/") if part not in ("", ".")]


def _unicode_paths(fields: bytes) -> Iterator[str]:
    start = 0
    while start + 4 <= len(fields):
        kind, size = struct.unpack_from("<HH", fields, start)
        end = start + 4 + size
        # A version and a checksum come before the name.
        if kind == _UNICODE_PATH_FIELD and (name := fields[start + 9 : end]):
            yield name.decode(errors="replace")
        start = end


def _is_folder(member: Member) -> bool:
    return member.plain and member.info.orig_filename.endswith(("/", "\\")) and not member.info.file_size
