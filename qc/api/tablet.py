"""What the tablet app asks for. It is made for that app alone, so the OpenAPI document leaves it out."""

from django.middleware.csrf import get_token
from django.urls import path
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from qc.api.base import user_of
from qc.api.tablet_bundle import bundle_for, bundle_version
from qc.rules.context import CLOCK_TOLERANCE


class SessionView(APIView):
    schema = None

    def get(self, request: Request) -> Response:
        return Response(
            {
                "user": {"id": user_of(request).pk},
                "csrf_token": get_token(request),
                "server_time": timezone.now(),
                "clock_tolerance": CLOCK_TOLERANCE.total_seconds(),
            }
        )


class BundleView(APIView):
    schema = None

    def get(self, request: Request) -> Response:
        # The version is read first: a write that comes between the two is then fetched next time.
        version = bundle_version(user_of(request))
        headers = {"ETag": f'W/"{version}"'}
        if version in request.headers.get("If-None-Match", ""):
            return Response(status=status.HTTP_304_NOT_MODIFIED, headers=headers)
        return Response(bundle_for(user_of(request)), headers=headers)


urlpatterns = [
    path("tablet/session/", never_cache(SessionView.as_view()), name="tablet-session"),
    path("tablet/bundle/", never_cache(gzip_page(BundleView.as_view())), name="tablet-bundle"),
]
