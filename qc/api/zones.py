from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, Document, IdFilter, SiteFilters, SiteViewSet, Visible, parsed
from qc.models import Assessment, Element, Project, Standing, Zone, ZoneTest
from qc.services import zones
from qc.services.access import Action


class AssessmentSerializer(serializers.ModelSerializer[Assessment]):
    series = Document(help_text="The judged series of each purpose: n, f_hm, s, f_hk, tests and checks.")

    class Meta:
        model = Assessment
        fields = [
            "id",
            "project",
            "zone",
            "verdict",
            "made_by",
            "f_hm",
            "f_hk",
            "series",
            "rulebook_version",
            "assessed_at",
        ]


class ZoneSerializer(serializers.ModelSerializer[Zone]):
    project = Visible(queryset=Project.objects.all())
    assessment = AssessmentSerializer(read_only=True, allow_null=True)

    class Meta:
        model = Zone
        fields = ["id", "project", "name", "description", "reworked_at", "assessment"]
        read_only_fields = ["reworked_at"]
        validators: list[Any] = []


class NamingSerializer(Body):
    name = serializers.CharField(max_length=200)
    description = serializers.CharField(max_length=2000, allow_blank=True)


class ReasonSerializer(Body):
    reason = serializers.CharField(max_length=10_000)


class ReworkSerializer(ReasonSerializer):
    at = serializers.DateTimeField(required=False, help_text="Default: now.")


class SplitSerializer(ReasonSerializer):
    name = serializers.CharField(max_length=200, help_text="Of the new zone.")
    elements = Visible(queryset=Element.objects.all(), many=True)
    tests = Visible(queryset=ZoneTest.objects.all(), many=True)


class ZoneViewSet(SiteViewSet[Zone]):
    """One concrete with one surface preparation, and its pooled pull-off tests."""

    queryset = Zone.objects.select_related("assessment")
    serializer_class = ZoneSerializer

    def create(self, request: Request) -> Response:
        return self.shown(zones.create_zone(user=self.user, **parsed(ZoneSerializer, request)), created=True)

    @extend_schema(request=NamingSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        zone = self.row(Action.MANAGE)
        naming = {"name": zone.name, "description": zone.description} | parsed(
            NamingSerializer, request, partial=True
        )
        return self.shown(zones.update_zone(user=self.user, zone=zone, **naming))

    def destroy(self, request: Request, pk: str) -> Response:
        zones.delete_zone(user=self.user, zone=self.row(Action.MANAGE))
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=ReworkSerializer)
    @action(["post"], detail=True)
    def rework(self, request: Request, pk: str) -> Response:
        """The surface was reworked: earlier tests and substrate sheets no longer describe it."""
        zone = self.row(Action.MANAGE)
        return self.shown(zones.record_rework(user=self.user, zone=zone, **parsed(ReworkSerializer, request)))

    @extend_schema(request=SplitSerializer, responses={201: ZoneSerializer})
    @action(["post"], detail=True)
    def split(self, request: Request, pk: str) -> Response:
        """Move elements, and the tests made on their concrete, to a new zone."""
        zone = self.row(Action.MANAGE)
        return self.shown(
            zones.split_zone(user=self.user, zone=zone, **parsed(SplitSerializer, request)), created=True
        )


class ZoneFilters(SiteFilters):
    zone = IdFilter("zone_id")


class AssessmentViewSet(SiteViewSet[Assessment]):
    """Each judgement of a zone's series, latest first."""

    queryset = Assessment.objects.defer("inputs")
    serializer_class = AssessmentSerializer
    filterset_class = ZoneFilters


class PullOffTestSerializer(serializers.ModelSerializer[ZoneTest]):
    typed = Document()
    strength_in_force = serializers.FloatField(
        allow_null=True, read_only=True, help_text="`strength` is the one that it got on arrival."
    )

    class Meta:
        model = ZoneTest
        fields = [
            "id",
            "project",
            "zone",
            "sheet",
            "label",
            "purpose",
            "strength",
            "strength_in_force",
            "typed",
            "standing",
            "reason",
        ]


class PullOffTestFilters(ZoneFilters):
    sheet = django_filters.UUIDFilter("sheet_id")
    standing = django_filters.ChoiceFilter(choices=Standing.choices)


class PullOffTestViewSet(SiteViewSet[ZoneTest]):
    """Each pull-off test, and where it stands in its zone's series."""

    queryset = ZoneTest.objects.select_related("sheet").defer(
        *(f"sheet__{name}" for name in ("content", "context", "judgement", "facts"))
    )
    serializer_class = PullOffTestSerializer
    filterset_class = PullOffTestFilters

    @extend_schema(request=ReasonSerializer)
    @action(["post"], detail=True)
    def exclude(self, request: Request, pk: str) -> Response:
        """Leave the test out of the statistics. It still faces the single-value minimum."""
        test = self.row(Action.MANAGE)
        return self.shown(zones.exclude_test(user=self.user, test=test, **parsed(ReasonSerializer, request)))

    @extend_schema(request=ReasonSerializer)
    @action(["post"], detail=True)
    def reinstate(self, request: Request, pk: str) -> Response:
        """Count an excluded test again."""
        test = self.row(Action.MANAGE)
        return self.shown(
            zones.reinstate_test(user=self.user, test=test, **parsed(ReasonSerializer, request))
        )
