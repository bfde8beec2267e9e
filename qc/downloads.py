"""How pages and the API hand out a stored file."""

from pathlib import PurePosixPath

from django.http import FileResponse

from qc.models import StoredFile


def download(file: StoredFile, stem: str, *, inline: bool = False) -> FileResponse:
    """`stem` may be a user's text. Whatever the file holds, no browser runs it as a page of ours."""
    plain = "".join(sign if sign.isalnum() or sign in "-_" else " " for sign in stem)
    name = "-".join(plain.split())[:100] + PurePosixPath(file.path).suffix
    headers = {"Content-Security-Policy": "default-src 'none'; sandbox", "Cache-Control": "private, no-cache"}
    return FileResponse(
        file.open(), as_attachment=not inline, filename=name, content_type=file.media_type, headers=headers
    )
