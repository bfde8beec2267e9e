from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from design.text import Text
from qc.api.base import (
    Body,
    Document,
    IdFilter,
    Row,
    SiteFilters,
    SiteViewSet,
    Visible,
    WordsSerializer,
    parsed,
)
from qc.api.errors import RefusalSerializer
from qc.downloads import download
from qc.models import Dossier, Element, Outcome, Project, Record, RecordState, RecordType
from qc.services import dossiers, records
from qc.services.errors import conflict
from qc.services.record_checks import check_file
from qc.services.record_lists import about_elements, cause_of_delay, listed, matching, state_of, title_of

NOT_BUILT = Text("The dossier is not built yet.", "Le dossier n'est pas encore constitué.")


class DelayedSerializer(serializers.ModelSerializer[Any]):
    cause = serializers.SerializerMethodField(help_text="Why the last attempt failed, while it is pending.")

    @extend_schema_field(WordsSerializer(allow_null=True))
    def get_cause(self, row: Record | Dossier) -> dict[str, str] | None:
        cause = cause_of_delay(row)
        return cause.to_json() if cause else None


class RecordSerializer(DelayedSerializer):
    reference = serializers.CharField()
    title = serializers.SerializerMethodField()
    state = serializers.SerializerMethodField()
    sheet = serializers.UUIDField(source="review.sheet_id", allow_null=True, default=None)
    element = serializers.IntegerField(source="design.element_id", allow_null=True, default=None)
    replaced_by = serializers.IntegerField(source="replaced_by.pk", allow_null=True, default=None)
    verdict = serializers.ChoiceField(Outcome.choices, source="seal.verdict", allow_null=True, default=None)
    sha256 = serializers.CharField(source="seal.file.sha256", allow_null=True, default=None)
    sealed_at = serializers.DateTimeField(source="seal.sealed_at", allow_null=True, default=None)

    class Meta:
        model = Record
        fields = [
            *("id", "project", "type", "number", "reference", "title", "issued_at", "sheet", "element"),
            *("replaces", "replaced_by", "state", "cause", "verdict", "sha256", "sealed_at"),
        ]

    @extend_schema_field(WordsSerializer)
    def get_title(self, record: Record) -> dict[str, str]:
        return title_of(record).to_json()

    @extend_schema_field(serializers.ChoiceField(RecordState.choices))
    def get_state(self, record: Record) -> str:
        return state_of(record).value


class NoteRequestSerializer(Body):
    element = Visible(queryset=Element.objects.all())


class PdfSerializer(Body):
    file = serializers.FileField()


class VerificationSerializer(Body):
    intact = serializers.BooleanField()
    trusted = serializers.BooleanField(help_text="Whether this service has sealed with that certificate.")
    recomputed = serializers.BooleanField(
        allow_null=True,
        help_text="Null for a ZIP of which only some documents were checked, and none failed.",
    )
    state = serializers.ChoiceField(
        RecordState.choices, allow_null=True, help_text="Null if it is not kept here."
    )
    counterfeit = serializers.BooleanField(
        help_text="Whether it bears the link of a document issued here, and is not that document."
    )
    breach = serializers.CharField(allow_null=True)
    problem = WordsSerializer(allow_null=True)
    signer = Document(allow_null=True)
    sealed_at = serializers.DateTimeField(allow_null=True)
    timestamp = Document(allow_null=True)
    document = Document(allow_null=True)
    differences = serializers.ListField(child=Document())
    summary = Document(required=False, help_text="For a ZIP: its summary's own answers.")
    files = Document(
        required=False, allow_null=True, help_text="For a ZIP: `listed`, `missing`, `extra` and `swapped`."
    )
    documents = Document(
        required=False, allow_null=True, help_text="For a ZIP: `listed`, `checked` and `failed`."
    )


class RecordFilters(SiteFilters):
    type = django_filters.ChoiceFilter(choices=RecordType.choices)
    sheet = django_filters.UUIDFilter("review__sheet_id")
    element = IdFilter("element")
    element.method = "by_element"
    search = django_filters.CharFilter(
        method="by_words", help_text="An element, zone, batch or document number."
    )

    def by_element(self, rows: QuerySet[Record], _name: str, pk: int) -> QuerySet[Record]:
        return rows.filter(about_elements(Element.objects.filter(pk=pk)))

    def by_words(self, rows: QuerySet[Record], _name: str, words: str) -> QuerySet[Record]:
        return matching(rows, words)


class DownloadViewSet(SiteViewSet[Row]):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only a PDF or a ZIP must get it."""
        return super().perform_content_negotiation(request, force=True)


class RecordViewSet(DownloadViewSet[Record]):
    """Sealed documents. Approving a sheet issues its record, which is `pending` until its PDF is sealed."""

    queryset = listed(Record.objects.all())
    serializer_class = RecordSerializer
    filterset_class = RecordFilters

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY, 409: RefusalSerializer})
    @action(["get"], detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponseBase:
        """The one stored file. 409 `pending` until it is sealed."""
        record = self.get_object()
        return download(records.intact_file(record), records.file_name(record))

    @extend_schema(request=NoteRequestSerializer)
    @action(["post"], detail=False)
    def notes(self, request: Request) -> Response:
        """The calculation note of an element's design in force. It is issued unless it already exists."""
        return self.shown(records.issue_note(user=self.user, **parsed(NoteRequestSerializer, request)))

    @extend_schema(request=PdfSerializer, responses=VerificationSerializer)
    @action(["post"], detail=False, parser_classes=[MultiPartParser])
    def verify(self, request: Request) -> Response:
        """Check a PDF or a dossier's ZIP as `pastille verify` does. The file is not kept."""
        return Response(check_file(parsed(PdfSerializer, request)["file"], logged_in=True).to_json())


class DossierSerializer(DelayedSerializer):
    project = Visible(queryset=Project.objects.all())
    percent = serializers.IntegerField(read_only=True, help_text="100 once the ZIP can be downloaded.")
    sha256 = serializers.CharField(source="archive.sha256", allow_null=True, read_only=True)

    class Meta:
        model = Dossier
        fields = ["id", "project", "requested_at", "percent", "cause", "summary", "sha256"]
        read_only_fields = ["requested_at", "summary"]


class DossierViewSet(DownloadViewSet[Dossier]):
    """A site's dossier: a sealed summary, which is a record, and a ZIP of it with all the others."""

    queryset = Dossier.objects.select_related("archive")
    serializer_class = DossierSerializer

    def create(self, request: Request) -> Response:
        """Ask for a dossier. Gives the one being built, or the last one if the site has not changed."""
        given = parsed(DossierSerializer, request)
        return self.shown(dossiers.request_dossier(user=self.user, **given), created=True)

    @extend_schema(responses={(200, "application/zip"): OpenApiTypes.BINARY, 409: RefusalSerializer})
    @action(["get"], detail=True)
    def zip(self, request: Request, pk: str) -> HttpResponseBase:
        """409 `pending` until it is built."""
        dossier = self.get_object()
        if dossier.archive is None or dossier.summary is None:
            conflict("pending", NOT_BUILT)
        return download(dossier.archive, records.file_name(dossier.summary))
