from django.http import FileResponse
from django.urls import path
from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from qc.api.base import Body, user_of
from qc.downloads import attachment
from qc.models import Project
from qc.services import exports
from qc.services.access import fetch

A_FILE = {(200, "*/*"): OpenApiTypes.BINARY}


class CsvOptionsSerializer(Body):
    decimal = serializers.ChoiceField(
        list(exports.DECIMAL_MARKS), default="comma", help_text="Of a CSV file."
    )


class ExportView(APIView):
    @extend_schema(
        operation_id="projects_export",
        parameters=[OpenApiParameter("file", str, "path", enum=exports.FILES), CsvOptionsSerializer],
        responses=A_FILE,
    )
    def get(self, request: Request, pk: int, file: str) -> FileResponse:
        """A table of the site, or all of it. Headings follow `Accept-Language`."""
        user = user_of(request)
        project = fetch(user, Project, pk)
        options = CsvOptionsSerializer(data=request.query_params)
        options.is_valid(raise_exception=True)
        return attachment(
            *exports.export_file(
                user=user, project=project, file=file, language=get_language(), **options.validated_data
            )
        )


class TemplateView(APIView):
    @extend_schema(
        operation_id="element_template",
        parameters=[OpenApiParameter("form", str, "path", enum=["xlsx", "csv"])],
        responses=A_FILE,
    )
    def get(self, request: Request, form: str) -> FileResponse:
        """The empty element list."""
        return attachment(*exports.element_template(form, get_language()))


urlpatterns = [
    path("projects/<int:pk>/exports/<str:file>", ExportView.as_view(), name="export"),
    path("element-template.<str:form>", TemplateView.as_view(), name="element-template"),
]
