"""The product's routes, and beside them the least that DRF can do with a sheet."""

from django.db import models
from django.urls import path
from rest_framework.parsers import JSONParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from config.urls import urlpatterns as product


class BareRow(models.Model):
    body = models.JSONField()

    class Meta:
        app_label = "benchmark"


class BareView(APIView):
    """It knows who posts, as any view that takes sheets must."""

    parser_classes = [JSONParser]
    throttle_classes = []

    def post(self, request: Request) -> Response:
        return Response({"id": BareRow.objects.create(body=request.data).pk}, 201)


urlpatterns = [
    path("api/bare/", BareView.as_view()),
    path("api/anonymous/", BareView.as_view(authentication_classes=[], permission_classes=[])),
    *product,
]
