from django.http import FileResponse, Http404, HttpRequest
from django.views.decorators.http import require_safe

from qc.downloads import download
from qc.models import Photo
from qc.services.access import fetch
from qc.services.photos import picture_of
from qc.web.pages import user_of


@require_safe
def photo(request: HttpRequest, pk: int) -> FileResponse:
    picture = picture_of(fetch(user_of(request), Photo, pk))
    if picture is None:
        raise Http404
    return download(picture, f"photo {pk}", inline=True)
