import django_filters
from rest_framework import serializers

from qc.api.base import Document, SiteFilters, SiteViewSet
from qc.models import AuditEvent


class AuditEventSerializer(serializers.ModelSerializer[AuditEvent]):
    data = Document()  # type: ignore[assignment]

    class Meta:
        model = AuditEvent
        fields = [
            *("id", "project", "sequence", "at", "actor", "actor_name"),
            *("action", "subject", "data", "previous_hash", "hash"),
        ]


class AuditFilters(SiteFilters):
    action = django_filters.CharFilter(
        lookup_expr="startswith", help_text="Such as `sheet.` or `sheet.approved`."
    )
    actor = django_filters.CharFilter()


class AuditEventViewSet(SiteViewSet[AuditEvent]):
    """Each site's hash chain of who did what and when, latest first."""

    queryset = AuditEvent.objects.order_by("project_id", "-sequence")
    serializer_class = AuditEventSerializer
    filterset_class = AuditFilters
