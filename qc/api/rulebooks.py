from typing import Any

from django.http import Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, Document, WordsSerializer
from qc.rules import Rulebook, plan_options, rulebooks


class KindSerializer(Body):
    id = serializers.CharField()
    stage = serializers.CharField()
    title = WordsSerializer()


class RulebookSerializer(Body):
    id = serializers.CharField()
    version = serializers.CharField()
    title = WordsSerializer()
    kinds = KindSerializer(many=True)


class FullRulebookSerializer(RulebookSerializer):
    plan_options = Document(help_text="What a control plan may ask for.")
    rules = Document(help_text="Every line and limit, with its clause.")


class RulebookViewSet(viewsets.ViewSet):
    """The latest version of each rulebook."""

    @extend_schema(responses=RulebookSerializer(many=True))
    def list(self, request: Request) -> Response:
        return Response(RulebookSerializer(rulebooks(), many=True).data)

    @extend_schema(
        responses=FullRulebookSerializer, parameters=[OpenApiParameter("id", OpenApiTypes.STR, "path")]
    )
    def retrieve(self, request: Request, pk: str) -> Response:
        for rulebook in rulebooks():
            if rulebook.id == pk:
                return Response(_in_full(rulebook))
        raise Http404


def _in_full(rulebook: Rulebook) -> dict[str, Any]:
    return {
        **RulebookSerializer(rulebook).data,
        "plan_options": plan_options(rulebook),
        "rules": rulebook.to_json(),
    }
