"""A sheet's pictures, by their hash: resumable upload, and download."""

from typing import IO, Any
from uuid import UUID

from django.core.exceptions import RequestDataTooBig
from django.http import Http404, HttpResponseBase
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from qc.api.base import Body, user_of
from qc.downloads import download
from qc.services import photos


class ProgressSerializer(Body):
    sha256 = serializers.CharField()
    size = serializers.IntegerField(help_text="In bytes, as the sheet declares it.")
    received = serializers.IntegerField(help_text="The offset from which to go on.")
    complete = serializers.BooleanField()


class OffsetSerializer(Body):
    offset = serializers.IntegerField(min_value=0, max_value=photos.MAX_BYTES, default=0)


class BytesParser(BaseParser):
    media_type = "application/octet-stream"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        piece = stream.read(photos.MAX_BYTES + 1)
        if len(piece) > photos.MAX_BYTES:
            raise RequestDataTooBig
        return {"piece": piece}


class UploadView(APIView):
    parser_classes = [BytesParser]

    @extend_schema(operation_id="sheets_photos_progress", responses=ProgressSerializer)
    def get(self, request: Request, id: UUID, sha256: str) -> Response:
        """How much of a photo that the sheet declares has arrived."""
        photo = photos.declared_photo(user=user_of(request), sheet_id=id, sha256=sha256)
        return Response(ProgressSerializer(photos.progress_of(photo)).data)

    @extend_schema(
        operation_id="sheets_photos_upload",
        parameters=[OffsetSerializer],
        request={BytesParser.media_type: OpenApiTypes.BINARY},
        responses=ProgressSerializer,
    )
    def patch(self, request: Request, id: UUID, sha256: str) -> Response:
        """Send a JPEG or PNG picture, whole or from `offset` on. It must have the declared hash."""
        photo = photos.declared_photo(user=user_of(request), sheet_id=id, sha256=sha256)
        query = OffsetSerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        offset, piece = query.validated_data["offset"], request.data.get("piece", b"")
        progress = photos.receive_piece(user=user_of(request), photo=photo, offset=offset, piece=piece)
        return Response(ProgressSerializer(progress).data)


class PictureView(APIView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        # Only a refusal is JSON, so a client may ask for images alone.
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(operation_id="sheets_photos_image", responses={(200, "image/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID, sha256: str) -> HttpResponseBase:
        """The picture; 404 until it has arrived whole."""
        picture = photos.picture_of(photos.declared_photo(user=user_of(request), sheet_id=id, sha256=sha256))
        if picture is None:
            raise Http404
        return download(picture, sha256, inline=True)


urlpatterns = [
    path("sheets/<uuid:id>/photos/<str:sha256>/", UploadView.as_view(), name="photo-upload"),
    path("sheets/<uuid:id>/photos/<str:sha256>/image/", PictureView.as_view(), name="photo-image"),
]
