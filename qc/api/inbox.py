from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import MAX_ID, Body, WordsSerializer, user_of
from qc.services.inbox import KINDS, inbox


class InboxItemSerializer(Body):
    kind = serializers.CharField(help_text="`design`, `nonconformity`, `sheet` or `reading`.")
    project = serializers.IntegerField(source="project.pk")
    zone = serializers.IntegerField(source="zone.pk")
    title = WordsSerializer()
    summary = WordsSerializer()
    since = serializers.DateTimeField()
    verdict = serializers.CharField()
    count = serializers.IntegerField(help_text="How many alike the zone has. The ids below name the first.")
    cause = serializers.CharField(allow_blank=True)
    mended = serializers.BooleanField(help_text="It passes now, and is still to be closed.")
    nonconformity = serializers.IntegerField(allow_null=True)
    sheet = serializers.UUIDField(allow_null=True)
    element = serializers.IntegerField(allow_null=True)


class InboxFilters(Body):
    project = serializers.IntegerField(min_value=0, max_value=MAX_ID, required=False)
    kind = serializers.ChoiceField(KINDS, required=False)


class InboxView(generics.GenericAPIView[Any]):
    """What needs the user on the sites where they are an engineer, worst first.

    It holds up to 100 sheets each of those that fail, are incomplete, pass, and are routine readings.
    """

    serializer_class = InboxItemSerializer
    filter_backends = ()

    @extend_schema(parameters=[InboxFilters], responses=InboxItemSerializer(many=True))
    def get(self, request: Request) -> Response:
        filters = InboxFilters(data=request.query_params)
        filters.is_valid(raise_exception=True)
        asked = filters.validated_data
        found = inbox(user_of(request), asked.get("project"))
        items: Any = [item for item in found if item.kind == (asked.get("kind") or item.kind)]
        page = self.paginate_queryset(items)
        return self.get_paginated_response(self.get_serializer(page, many=True).data)
