from typing import Any, get_args

import django_filters
from django.http import FileResponse
from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, Document, IdFilter, SiteFilters, SiteViewSet, Visible, parsed
from qc.api.errors import RefusalSerializer, problems_as_json, refusal
from qc.downloads import download
from qc.imports.dialogue import Ambiguous
from qc.models import Element, Import, ImportKind, Instrument, LogJudgement, Outcome, Project, Zone
from qc.rules import Purpose
from qc.services import imports
from qc.services.access import Action
from qc.services.imports import Imported, Upload


class ImportSerializer(serializers.ModelSerializer[Import]):
    sha256 = serializers.CharField(source="original.sha256")
    size = serializers.IntegerField(source="original.size")

    class Meta:
        model = Import
        fields = ["id", "project", "kind", "name", "sha256", "size", "sheet", "author_name", "imported_at"]


class ImportDetailSerializer(ImportSerializer):
    account = Document(help_text="`read_as`, `choices`, `skipped` rows, `warnings`, and what it `made`.")

    class Meta(ImportSerializer.Meta):
        fields = [*ImportSerializer.Meta.fields, "account"]


class PreviewSerializer(Body):
    earlier = serializers.IntegerField(
        allow_null=True, help_text="The import that already brought these values."
    )
    read_as = Document(help_text="Each answer used, whether given or evident from the file.")
    skipped = serializers.ListField(child=Document())
    warnings = serializers.ListField(child=Document())
    found = Document(
        help_text="A log's `summary` and `judgements`; `tests`, `rows` and `series`; or `elements`."
    )


class QuestionSerializer(RefusalSerializer):
    question = Document(
        required=False, help_text="With the code `ambiguous`: its `id`, `text` and `choices`."
    )


class FileSerializer(Body):
    file = serializers.FileField(allow_empty_file=True, help_text="CSV, TSV, text or xlsx.")
    answers = serializers.ListField(
        child=serializers.RegexField(
            r"^[a-z_]+=.+$",
            max_length=300,
            error_messages={"invalid": _("Write each answer as id=value, such as date_order=dmy.")},
        ),
        required=False,
        max_length=30,
        help_text="Each as `id=value`, such as `date_order=dmy`.",
    )


class ElementListSerializer(FileSerializer):
    project = Visible(queryset=Project.objects.all())


class AttachmentSerializer(Body):
    elements = Visible(queryset=Element.objects.all(), many=True)


class LogFileSerializer(ElementListSerializer, AttachmentSerializer):
    pass


class PullOffFileSerializer(FileSerializer):
    zone = Visible(queryset=Zone.objects.all())
    purpose = serializers.ChoiceField(get_args(Purpose), default="substrate")


class PullOffSheetSerializer(PullOffFileSerializer):
    measured_at = serializers.DateTimeField(help_text="When the tests were made.")
    instrument = Visible(queryset=Instrument.objects.all(), required=False)


class DetachmentSerializer(Body):
    element = Visible(queryset=Element.objects.all())
    reason = serializers.CharField(max_length=10_000)


class ImportFilters(SiteFilters):
    kind = django_filters.ChoiceFilter(choices=ImportKind.choices)
    sheet = django_filters.UUIDFilter("sheet_id")


PREVIEWED = {200: PreviewSerializer, 409: QuestionSerializer}
IMPORTED = {200: ImportDetailSerializer, 201: ImportDetailSerializer, 409: QuestionSerializer}
AS_A_FORM: dict[str, Any] = {"methods": ["post"], "detail": False, "parser_classes": [MultiPartParser]}


class ImportViewSet(SiteViewSet[Import]):
    """Files read into a site. A file that the site already has answers 200 with its first import."""

    queryset = Import.objects.select_related("original")
    serializer_class = ImportDetailSerializer
    filterset_class = ImportFilters

    def get_queryset(self) -> Any:
        return super().get_queryset().defer("account") if self.action == "list" else super().get_queryset()

    def get_serializer_class(self) -> type[ImportSerializer]:
        return ImportSerializer if self.action == "list" else ImportDetailSerializer

    def handle_exception(self, exc: Exception) -> Response:
        if not isinstance(exc, Ambiguous):
            return super().handle_exception(exc)
        asked = refusal(problems_as_json(exc.problems)) | {"question": exc.question.to_json()}
        return Response(asked, status.HTTP_409_CONFLICT)

    @extend_schema(request=LogFileSerializer, responses=PREVIEWED)
    @action(url_path="log/preview", **AS_A_FORM)
    def preview_log(self, request: Request) -> Response:
        """Read a logger export and judge it for the elements, storing nothing."""
        given = _with_upload(LogFileSerializer, request)
        preview = imports.preview_log(user=self.user, **given)
        judgements = [{"element": row.element_id, **row.judgement} for row in preview.judgements]
        return _previewed(given, preview.earlier, summary=preview.summary.to_json(), judgements=judgements)

    @extend_schema(request=LogFileSerializer, responses=IMPORTED)
    @action(**AS_A_FORM)
    def log(self, request: Request) -> Response:
        """Attach a logger export to the elements whose cure it watched."""
        return self._imported(imports.import_log(user=self.user, **_with_upload(LogFileSerializer, request)))

    @extend_schema(request=PullOffFileSerializer, responses=PREVIEWED)
    @action(url_path="pulloff/preview", **AS_A_FORM)
    def preview_pulloff(self, request: Request) -> Response:
        """Read pull-off results and judge them, storing nothing."""
        given = _with_upload(PullOffFileSerializer, request)
        preview = imports.preview_pull_offs(user=self.user, **given)
        tests = [test.to_json() for test in preview.file.content.tests]
        series = preview.series.to_json()
        return _previewed(given, preview.earlier, tests=tests, rows=preview.file.rows, series=series)

    @extend_schema(request=PullOffSheetSerializer, responses=IMPORTED)
    @action(**AS_A_FORM)
    def pulloff(self, request: Request) -> Response:
        """Submit pull-off results as a sheet of the zone."""
        given = _with_upload(PullOffSheetSerializer, request)
        return self._imported(imports.import_pull_offs(user=self.user, **given))

    @extend_schema(request=ElementListSerializer, responses=PREVIEWED)
    @action(url_path="elements/preview", **AS_A_FORM)
    def preview_elements(self, request: Request) -> Response:
        """Read an element list and check its designs, storing nothing."""
        given = _with_upload(ElementListSerializer, request)
        preview = imports.preview_elements(user=self.user, **given)
        return _previewed(given, preview.earlier, elements=[line.to_json() for line in preview.lines])

    @extend_schema(request=ElementListSerializer, responses=IMPORTED)
    @action(**AS_A_FORM)
    def elements(self, request: Request) -> Response:
        """Create a list's zones, elements and designs: all of them, or none."""
        given = _with_upload(ElementListSerializer, request)
        return self._imported(imports.import_elements(user=self.user, **given))

    @extend_schema(request=AttachmentSerializer)
    @action(["post"], detail=True)
    def attach(self, request: Request, pk: str) -> Response:
        """Judge a log for more elements."""
        record = self.row(Action.RECORD)
        imports.attach_log(user=self.user, record=record, **parsed(AttachmentSerializer, request))
        return self.shown(record)

    @extend_schema(request=DetachmentSerializer)
    @action(["post"], detail=True)
    def detach(self, request: Request, pk: str) -> Response:
        """Take a log off an element that it did not watch."""
        record = self.row(Action.MANAGE)
        imports.detach_log(user=self.user, record=record, **parsed(DetachmentSerializer, request))
        return self.shown(record)

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["get"], detail=True)
    def original(self, request: Request, pk: str) -> FileResponse:
        """The file as it came."""
        record = self.get_object()
        return download(record.original, record.stem)

    def _imported(self, imported: Imported) -> Response:
        return self.shown(imported.record, created=imported.is_new)


def _with_upload(body: type[Body], request: Request) -> dict[str, Any]:
    given = parsed(body, request)
    answers = dict(answer.split("=", 1) for answer in given.pop("answers", ()))
    upload = Upload.of(given.pop("file"), answers)
    return given | {"upload": upload}


def _previewed(given: dict[str, Any], earlier: Import | None, **found: Any) -> Response:
    return Response({"earlier": earlier and earlier.pk, **given["upload"].dialogue.to_json(), "found": found})


class LogJudgementSerializer(serializers.ModelSerializer[LogJudgement]):
    judgement = Document(help_text="`period`, `lowest_margin`, `hours_out_of_range`, `gaps` and `findings`.")

    class Meta:
        model = LogJudgement
        fields = [
            "id",
            "project",
            "log",
            "element",
            "verdict",
            "is_current",
            "judged_at",
            "judgement",
            "made_by",
        ]


class LogJudgementFilters(SiteFilters):
    log = IdFilter("log_id")
    element = IdFilter("element_id")
    is_current = django_filters.BooleanFilter()
    verdict = django_filters.ChoiceFilter(choices=Outcome.choices)


class LogJudgementViewSet(SiteViewSet[LogJudgement]):
    """Each log, judged for each element's cure."""

    queryset = LogJudgement.objects.defer("inputs")
    serializer_class = LogJudgementSerializer
    filterset_class = LogJudgementFilters
