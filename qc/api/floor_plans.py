from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from design.text import Text
from qc.api.base import Body, IdFilter, SiteFilters, SiteViewSet, Visible, parsed
from qc.api.parsers import StorableJSONParser
from qc.downloads import download
from qc.models import Element, FloorPlan, Pin, Project, Zone, ZoneTest
from qc.services import floor_plans
from qc.services.access import Action, authorise
from qc.services.errors import refuse

ONE_TARGET = Text("Give either `element` or `test`.", "Indiquez soit `element`, soit `test`.")


class FloorPlanSerializer(serializers.ModelSerializer[FloorPlan]):
    project = Visible(queryset=Project.objects.all())
    zones = Visible(queryset=Zone.objects.all(), many=True, required=False)
    image = serializers.FileField(write_only=True, help_text="PNG, JPEG, WebP or TIFF, sent as a form.")

    class Meta:
        model = FloorPlan
        fields = ["id", "project", "name", "zones", "image", "width", "height"]
        read_only_fields = ["width", "height"]

    def validate_image(self, image: Any) -> bytes:
        content: bytes = image.read(floor_plans.MAX_BYTES + 1)
        return content


class FloorPlanChangeSerializer(FloorPlanSerializer):
    project = serializers.IntegerField(source="project_id", read_only=True)  # type: ignore[assignment]


class MarkSerializer(Body):
    kind = serializers.CharField(help_text="`element` or `test`.")
    id = serializers.IntegerField(source="target.pk")
    name = serializers.CharField(source="label")
    verdict = serializers.CharField()
    x = serializers.FloatField(allow_null=True)
    y = serializers.FloatField(allow_null=True)
    pin = serializers.IntegerField(allow_null=True, help_text="Null where the sheet gave the position.")


class FloorPlanViewSet(SiteViewSet[FloorPlan]):
    """Images of a site, on which elements and dollies are pinned."""

    queryset = FloorPlan.objects.prefetch_related("zones")
    serializer_class = FloorPlanSerializer
    parser_classes = [StorableJSONParser, MultiPartParser]

    def create(self, request: Request) -> Response:
        given = parsed(FloorPlanSerializer, request)
        plan = FloorPlan(project=given.pop("project"))
        return self.shown(floor_plans.save_floor_plan(user=self.user, plan=plan, **given), created=True)

    @extend_schema(request=FloorPlanChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        plan = self.row(Action.MANAGE)
        given: dict[str, Any] = {"name": plan.name, "zones": list(plan.zones.all())}
        given |= parsed(FloorPlanChangeSerializer, request, partial=True)
        return self.shown(floor_plans.save_floor_plan(user=self.user, plan=plan, **given))

    def destroy(self, request: Request, pk: str) -> Response:
        floor_plans.delete_floor_plan(user=self.user, plan=self.row(Action.MANAGE))
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["get"], detail=True)
    def image(self, request: Request, pk: str) -> HttpResponseBase:
        """The plan's image."""
        return download(self.get_object().image, "plan", inline=True)

    @extend_schema(responses=MarkSerializer(many=True), filters=False)
    @action(["get"], detail=True)
    def marks(self, request: Request, pk: str) -> Response:
        """The elements and dollies on it, each with its result."""
        placed: Any = [mark for mark in floor_plans.marks_of(self.get_object()) if mark.x is not None]
        return self.get_paginated_response(MarkSerializer(self.paginate_queryset(placed), many=True).data)


class PinSerializer(serializers.ModelSerializer[Pin]):
    plan = Visible(queryset=FloorPlan.objects.all())
    element = Visible(queryset=Element.objects.all(), required=False, allow_null=True)
    test = Visible(queryset=ZoneTest.objects.all(), required=False, allow_null=True)
    x = serializers.FloatField(min_value=0, max_value=1, help_text="Of the width, from the left.")
    y = serializers.FloatField(min_value=0, max_value=1, help_text="Of the height, from the top.")

    class Meta:
        model = Pin
        fields = ["id", "project", "plan", "element", "test", "x", "y"]
        read_only_fields = ["project"]


class PinFilters(SiteFilters):
    plan = IdFilter("plan_id")


class PinViewSet(SiteViewSet[Pin]):
    """Where an element or a pull-off test is on a plan. Pinning it again moves it."""

    queryset = Pin.objects.all()
    serializer_class = PinSerializer
    filterset_class = PinFilters

    def create(self, request: Request) -> Response:
        given = parsed(PinSerializer, request)
        authorise(self.user, given["plan"].project_id, Action.MANAGE)
        targets = [target for name in ("element", "test") if (target := given.pop(name, None))]
        if len(targets) != 1:
            refuse("element", ONE_TARGET)
        return self.shown(floor_plans.place_pin(user=self.user, target=targets[0], **given), created=True)

    def destroy(self, request: Request, pk: str) -> Response:
        floor_plans.remove_pin(user=self.user, pin=self.row(Action.MANAGE))
        return Response(status=status.HTTP_204_NO_CONTENT)
