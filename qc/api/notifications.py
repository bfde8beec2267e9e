import django_filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import SiteFilters, SiteViewSet, WordsSerializer
from qc.models import Notification
from qc.services.notifications import mark_read


class NotificationSerializer(serializers.ModelSerializer[Notification]):
    words = WordsSerializer()
    nonconformity = serializers.IntegerField(source="nonconformity_id")

    class Meta:
        model = Notification
        fields = ["id", "project", "nonconformity", "upgrade", "words", "created_at", "read_at"]


class NotificationFilters(SiteFilters):
    unread = django_filters.BooleanFilter("read_at", "isnull")


class NotificationViewSet(SiteViewSet[Notification]):
    """The grave failures that the user was told of. An upgrade that opened none is in `upgrades`."""

    queryset = Notification.objects.exclude(nonconformity=None)
    serializer_class = NotificationSerializer
    filterset_class = NotificationFilters

    def get_queryset(self) -> QuerySet[Notification]:
        return super().get_queryset().filter(user_id=self.user.pk or 0)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def read(self, request: Request, pk: str) -> Response:
        """Mark it as read."""
        notification = self.get_object()
        mark_read(user=self.user, ids=[notification.pk])
        return self.shown(notification)
