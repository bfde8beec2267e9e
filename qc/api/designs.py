"""Design revisions and their runs."""

from typing import Any

import django_filters
from django.db.models import F, QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from design.changes import described_differences
from design.problems import InputError
from qc.api.base import Body, Document, IdFilter, SiteFilters, SiteViewSet, Visible, WordsSerializer, parsed
from qc.api.design_checks import PlotsSerializer, RemediesSerializer, StudySerializer
from qc.models import Design, DesignRun, Element, Outcome, Recheck
from qc.services import design_studies, designs
from qc.services.access import Action, authorise
from qc.services.errors import within


class DesignSummarySerializer(serializers.ModelSerializer[Design]):
    class Meta:
        model = Design
        fields = [
            "id",
            "project",
            "element",
            "revision",
            "verdict",
            "reason",
            "author_name",
            "created_at",
            "case",
        ]
        read_only_fields = fields

    case = Document(read_only=True)


class RecheckSerializer(serializers.ModelSerializer[Recheck]):
    made_by = Document()
    report = Document(allow_null=True, help_text="Null when the case is now refused: see `error`.")
    passing_range = Document(allow_null=True)
    error = WordsSerializer(allow_null=True)

    class Meta:
        model = Recheck
        fields = ["made_by", "verdict", "report", "passing_range", "error", "checked_at"]


class DesignSerializer(DesignSummarySerializer):
    report = Document(
        read_only=True, help_text="As designed: what `pastille design --json` prints, in both languages."
    )
    passing_range = Document(read_only=True)
    made_by = Document(read_only=True)
    recheck = RecheckSerializer(
        read_only=True, allow_null=True, help_text="Its result as designed, if an upgrade gave another."
    )

    class Meta(DesignSummarySerializer.Meta):
        fields = [*DesignSummarySerializer.Meta.fields, "report", "passing_range", "made_by", "recheck"]
        read_only_fields = fields


class RevisionSerializer(Body):
    element = Visible(queryset=Element.objects.all())
    reason = serializers.CharField(max_length=500, allow_blank=True, required=False)
    based_on = serializers.IntegerField(
        min_value=0,
        required=False,
        help_text="The revision that was edited, 0 for none. Refused if no longer current.",
    )


class NewDesignSerializer(RevisionSerializer):
    case = Document(help_text="A case file, as JSON.")


@extend_schema_field(OpenApiTypes.BINARY)
class CaseFileField(serializers.FileField):
    pass


class ImportedDesignSerializer(RevisionSerializer):
    file = CaseFileField(help_text="A case file, TOML or JSON.")


class DesignCopySerializer(Body):
    elements = Visible(queryset=Element.objects.all(), many=True)
    reason = serializers.CharField(max_length=500, allow_blank=True, required=False)


class AdoptedRemedySerializer(Body):
    remedy = serializers.CharField(max_length=64, help_text="The `id` of one of the design's remedies.")


class TrialSerializer(Body):
    f_hk = serializers.FloatField(min_value=0.1, max_value=12)
    f_hm = serializers.FloatField(
        min_value=0.1, max_value=12, required=False, help_text="Default: it keeps its ratio to f_hk."
    )


class CaseDifferenceSerializer(Body):
    key = serializers.CharField()
    title = WordsSerializer(source="label")
    unit = serializers.CharField(allow_blank=True)
    old = serializers.JSONField(allow_null=True)
    new = serializers.JSONField(allow_null=True)


class DesignFilters(SiteFilters):
    element = IdFilter("element_id")
    zone = IdFilter("element__zone_id")
    verdict = django_filters.ChoiceFilter(choices=Outcome.choices)
    current = django_filters.BooleanFilter(method="in_force", label="Whether it is its element's latest.")

    def in_force(self, rows: QuerySet[Any], name: str, wanted: bool) -> QuerySet[Any]:
        latest = {"pk": F("element__design_id" if rows.model is Design else "element__run_id")}
        return rows.filter(**latest) if wanted else rows.exclude(**latest)


class DesignViewSet(SiteViewSet[Design]):
    """Each revision of an element's design, latest first. A list leaves out the reports."""

    queryset = Design.objects.all()
    filterset_class = DesignFilters

    def get_queryset(self) -> QuerySet[Design]:
        rows = super().get_queryset()
        return rows.defer("report", "passing_range", "facts") if self.action == "list" else rows

    def get_serializer_class(self) -> type[DesignSummarySerializer]:
        return DesignSummarySerializer if self.action == "list" else DesignSerializer

    @extend_schema(request=NewDesignSerializer, responses={200: DesignSerializer, 201: DesignSerializer})
    def create(self, request: Request) -> Response:
        """Save a new revision. A case that is already in force makes none, and answers 200."""
        return self._saved(parsed(NewDesignSerializer, request))

    @extend_schema(request=ImportedDesignSerializer, responses={200: DesignSerializer, 201: DesignSerializer})
    @action(
        detail=False, methods=["post"], url_path="import", url_name="import", parser_classes=[MultiPartParser]
    )
    def import_file(self, request: Request) -> Response:
        """Save a case file as a new revision."""
        given = parsed(ImportedDesignSerializer, request)
        authorise(self.user, given["element"].project_id, Action.MANAGE)
        try:
            given["case"] = design_studies.read_case_file(given.pop("file"))
        except InputError as error:
            raise within("file", error.problems) from error
        return self._saved(given)

    @extend_schema(responses={(200, "application/toml"): OpenApiTypes.STR})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> HttpResponse:
        """The case file."""
        return HttpResponse(
            design_studies.case_file(self.get_object().case), "application/toml; charset=utf-8"
        )

    @extend_schema(responses=CaseDifferenceSerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def differences(self, request: Request, pk: str) -> Response:
        """How it differs from the revision before. Values are numbers, or words in both languages."""
        revision = self.get_object()
        before = Design.objects.filter(element_id=revision.element_id, revision=revision.revision - 1).first()
        rows = described_differences(before.case, revision.case) if before else []
        return Response(CaseDifferenceSerializer(rows, many=True).data)

    @extend_schema(parameters=[TrialSerializer], responses=StudySerializer)
    @action(detail=True)
    def trial(self, request: Request, pk: str) -> Response:
        """Check it as built with another bond strength. Nothing is saved."""
        revision = self.get_object()
        report = design_studies.trial_report(
            revision.case, revision.element.measurements, request.query_params
        )
        return Response({"report": report})

    @extend_schema(responses=PlotsSerializer)
    @action(detail=True)
    def plots(self, request: Request, pk: str) -> Response:
        """The passing range and the data of the plots, with what the site has measured by now."""
        revision = self.get_object()
        return Response(design_studies.plot_data(revision.case, revision.element.measurements))

    @extend_schema(responses=RemediesSerializer)
    @action(detail=True)
    def remedies(self, request: Request, pk: str) -> Response:
        """Smallest first, with what the site has measured by now. None unless the design fails."""
        revision = self.get_object()
        return Response(design_studies.remedies_for(revision.case, revision.element.measurements))

    @extend_schema(request=AdoptedRemedySerializer, responses={201: DesignSerializer})
    @action(detail=True, methods=["post"])
    def adopt(self, request: Request, pk: str) -> Response:
        """Save one of its remedies as the next revision."""
        source = self.row(Action.MANAGE)
        given = parsed(AdoptedRemedySerializer, request)
        return self.shown(designs.adopt_remedy(user=self.user, source=source, **given), created=True)

    @extend_schema(
        request=DesignCopySerializer, responses={201: DesignSummarySerializer(many=True)}, filters=False
    )
    @action(detail=True, methods=["post"], pagination_class=None)
    def copy(self, request: Request, pk: str) -> Response:
        """Give it to other elements of the site, each as a new revision."""
        source = self.row(Action.MANAGE)
        copies = designs.copy_design(user=self.user, source=source, **parsed(DesignCopySerializer, request))
        return Response(DesignSummarySerializer(copies, many=True).data, status.HTTP_201_CREATED)

    def _saved(self, given: dict[str, Any]) -> Response:
        before = given["element"].design_id
        saved = designs.save_design(user=self.user, **given)
        return self.shown(saved, created=saved.pk != before)


class DesignRunSerializer(serializers.ModelSerializer[DesignRun]):
    measurements = Document(read_only=True)
    report = Document(read_only=True, allow_null=True, help_text="Null when the check could not run.")
    error = WordsSerializer(read_only=True, allow_null=True)

    class Meta:
        model = DesignRun
        fields = [
            *("id", "project", "element", "design", "assessment", "measurements", "engine_version"),
            *("verdict", "utilisation", "report", "error", "run_at", "made_by"),
        ]
        read_only_fields = fields


class DesignRunFilters(DesignFilters):
    design = IdFilter("design_id")


class DesignRunViewSet(SiteViewSet[DesignRun]):
    """Each check of a design with what the site measured, latest first."""

    queryset = DesignRun.objects.all()
    serializer_class = DesignRunSerializer
    filterset_class = DesignRunFilters

    @extend_schema(responses=PlotsSerializer)
    @action(detail=True)
    def plots(self, request: Request, pk: str) -> Response:
        """The passing range and the data of the plots."""
        run = self.get_object()
        return Response(design_studies.plot_data(run.design.case, run.measurements))
