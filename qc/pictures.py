"""Sends an uploaded picture to a browser, for pages and the API alike."""

from pathlib import PurePosixPath

from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.utils.cache import get_conditional_response

from qc.models import StoredFile


def picture_response(request: HttpRequest, picture: StoredFile | None) -> HttpResponseBase:
    if picture is None:
        raise Http404
    etag = f'"{picture.sha256}"'
    response = get_conditional_response(request, etag=etag) or FileResponse(
        picture.open(), content_type=picture.media_type, filename=PurePosixPath(picture.path).name
    )
    response["ETag"] = etag
    # Asked for again each time: the next user of a shared tablet may not be a member.
    response["Cache-Control"] = "private, no-cache"
    # A file can be a valid picture and hold a script too.
    response["Content-Security-Policy"] = "default-src 'none'; sandbox"
    response["X-Content-Type-Options"] = "nosniff"
    return response
