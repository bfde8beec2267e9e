from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.http import require_safe

from qc.models import Photo, User
from qc.pictures import picture_response
from qc.services.access import fetch
from qc.services.photos import picture_of


@require_safe
def photo(request: HttpRequest, pk: int) -> HttpResponseBase:
    assert isinstance(request.user, User)
    return picture_response(request, picture_of(fetch(request.user, Photo, pk)))
