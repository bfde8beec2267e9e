"""Files on a disk."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage


class DurableFileStorage(FileSystemStorage):
    def _save(self, name: str, content: "File[Any]") -> str:
        target = Path(self.path(name))
        _make_folder(target.parent)
        with written_whole(target) as stream:
            stream.writelines(content.chunks())
        return name

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        # Names hold the content's hash, so the same name is the same file.
        return name


@contextmanager
def written_whole(target: Path) -> Iterator[IO[bytes]]:
    """The file appears whole, on disk and for its owner only, or not at all: a full disk leaves no half."""
    descriptor, draft = tempfile.mkstemp(dir=target.parent, suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        Path(draft).replace(target)
    finally:
        Path(draft).unlink(missing_ok=True)
    _sync_folder(target.parent)


def _make_folder(folder: Path) -> None:
    """Each new folder is synced too, or a power cut could lose it with the file inside."""
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(mode=0o700, exist_ok=True)
        _sync_folder(folder.parent)


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
