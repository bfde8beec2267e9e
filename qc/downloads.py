"""How pages and the API hand out a file."""

from pathlib import PurePosixPath
from typing import IO

from django.http import FileResponse

from qc.models import StoredFile


def download(file: StoredFile, stem: str, *, inline: bool = False) -> FileResponse:
    """`stem` may be a user's text. Whatever the file holds, no browser runs it as a page of ours."""
    plain = "".join(sign if sign.isalnum() or sign in "-_" else " " for sign in stem)
    name = "-".join(plain.split())[:100] + PurePosixPath(file.path).suffix
    return attachment(name, file.media_type, file.open(), inline=inline)


def attachment(name: str, media_type: str, content: IO[bytes], *, inline: bool = False) -> FileResponse:
    headers = {"Content-Security-Policy": "default-src 'none'; sandbox", "Cache-Control": "private, no-cache"}
    return FileResponse(
        content, as_attachment=not inline, filename=name, content_type=media_type, headers=headers
    )
