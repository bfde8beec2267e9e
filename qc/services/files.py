import hashlib
import io
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage

from qc.models import StoredFile


def store_file(content: bytes | IO[bytes], *, folder: str, suffix: str, media_type: str) -> StoredFile:
    """Keep a file under its hash. It is written before its row, so a row never names a missing file."""
    stream = io.BytesIO(content) if isinstance(content, bytes) else content
    stream.seek(0)
    hashed = hashlib.sha256()
    while chunk := stream.read(1 << 20):
        hashed.update(chunk)
    size = stream.tell()
    path = f"{folder}/{hashed.hexdigest()}{suffix}"
    if stored := StoredFile.objects.filter(path=path).first():
        return stored
    stream.seek(0)
    default_storage.save(path, File(stream, name=path))
    stored, _created = StoredFile.objects.get_or_create(
        path=path, defaults={"sha256": hashed.hexdigest(), "size": size, "media_type": media_type}
    )
    return stored
