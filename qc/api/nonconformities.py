import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, IdFilter, SiteViewSet, Visible, WordsSerializer, parsed
from qc.api.reviews import CommentSerializer
from qc.api.zones import ReasonSerializer, ZoneFilters
from qc.models import Cause, NonConformity, NonConformityStep, Resolution
from qc.services import nonconformities
from qc.services.access import Action
from qc.services.closure import resolutions


class StepSerializer(serializers.ModelSerializer[NonConformityStep]):
    words = WordsSerializer()

    class Meta:
        model = NonConformityStep
        fields = ["step", "words", "author_name", "at"]


class NonConformitySerializer(serializers.ModelSerializer[NonConformity]):
    reference = serializers.CharField()
    summary = WordsSerializer()
    history = StepSerializer(many=True)

    class Meta:
        model = NonConformity
        fields = [
            *("id", "project", "reference", "cause", "summary", "subject", "zone", "whole_zone", "elements"),
            *("sheet", "opened_at", "closed_at", "resolution", "reason", "closed_by_name", "history"),
        ]


class ClosureSerializer(ReasonSerializer):
    resolution = serializers.ChoiceField(Resolution.choices)
    subject = serializers.CharField(
        max_length=100,
        allow_blank=True,
        required=False,
        help_text="For a concession: `subject` as it was read.",
    )


class MendedSerializer(ReasonSerializer):
    nonconformities = Visible(queryset=NonConformity.objects.all(), many=True, allow_empty=False)
    resolution = serializers.ChoiceField(Resolution.choices, help_text="Any but a concession.")


class LeftOpenSerializer(Body):
    id = serializers.IntegerField()
    obstacle = WordsSerializer()


class ClosedManySerializer(Body):
    closed = serializers.ListField(child=serializers.IntegerField())
    left_open = LeftOpenSerializer(many=True)


class WayToCloseSerializer(Body):
    resolution = serializers.ChoiceField(Resolution.choices)
    obstacle = WordsSerializer(allow_null=True, help_text="Null when the evidence is on file.")


class NonConformityFilters(ZoneFilters):
    open = django_filters.BooleanFilter("closed_at", "isnull")
    cause = django_filters.ChoiceFilter(choices=Cause.choices)
    element = IdFilter("elements")
    sheet = django_filters.UUIDFilter("sheet_id")


class NonConformityViewSet(SiteViewSet[NonConformity]):
    """The service opens one for whatever fails. Only an engineer closes it."""

    queryset = NonConformity.objects.prefetch_related("history", "elements")
    serializer_class = NonConformitySerializer
    filterset_class = NonConformityFilters

    @extend_schema(request=CommentSerializer)
    @action(["post"], detail=True)
    def comment(self, request: Request, pk: str) -> Response:
        """Add a comment to its history."""
        row = self.row(Action.RECORD)
        nonconformities.comment_on(user=self.user, nonconformity=row, **parsed(CommentSerializer, request))
        return self.shown(row)

    @extend_schema(responses=WayToCloseSerializer(many=True), filters=False)
    @action(["get"], detail=True, pagination_class=None)
    def resolutions(self, request: Request, pk: str) -> Response:
        """The resolutions that suit it, each with what still stands in its way."""
        row = self.row(Action.READ)
        ways = [
            {"resolution": way, "obstacle": obstacle}
            for way, obstacle in resolutions(row.project, row).items()
        ]
        return Response(WayToCloseSerializer(ways, many=True).data)

    @extend_schema(request=ClosureSerializer)
    @action(["post"], detail=True)
    def close(self, request: Request, pk: str) -> Response:
        """Close it. All but a concession need evidence on file: 409 `no_evidence` says which."""
        row = self.row(Action.MANAGE)
        closure = parsed(ClosureSerializer, request)
        return self.shown(nonconformities.close_nonconformity(user=self.user, nonconformity=row, **closure))

    @extend_schema(request=MendedSerializer, responses=ClosedManySerializer)
    @action(["post"], detail=False, url_path="close-mended")
    def close_mended(self, request: Request) -> Response:
        """Close many of one site at once. Those that still lack their evidence stay open."""
        given = parsed(MendedSerializer, request)
        project = given["nonconformities"][0].project
        closed, left = nonconformities.close_mended(user=self.user, project=project, **given)
        left_open = [{"id": row.pk, "obstacle": obstacle} for row, obstacle in left.items()]
        return Response(
            ClosedManySerializer({"closed": [row.pk for row in closed], "left_open": left_open}).data
        )
