import django_filters
from django.db.models import QuerySet
from rest_framework import serializers

from qc.api.base import SiteFilters, SiteViewSet
from qc.models import BatchUse, SheetStatus
from qc.rules import normalise_batch
from qc.services.recall import with_trail


class BatchUseSerializer(serializers.ModelSerializer[BatchUse]):
    sheet_reference = serializers.CharField(source="sheet.reference")
    sheet_status = serializers.ChoiceField(SheetStatus.choices, source="sheet.status")
    elements = serializers.SerializerMethodField()
    record = serializers.IntegerField(source="sheet.review.record.pk", allow_null=True, default=None)

    class Meta:
        model = BatchUse
        fields = [
            *("id", "project", "product", "number", "expiry"),
            *("sheet", "sheet_reference", "sheet_status", "elements", "record"),
        ]

    def get_elements(self, use: BatchUse) -> list[int]:
        return [element.pk for element in use.sheet.elements.all()]


class BatchFilters(SiteFilters):
    number = django_filters.CharFilter(method="by_number", help_text="However it is spaced or cased.")

    def by_number(self, uses: QuerySet[BatchUse], _name: str, number: str) -> QuerySet[BatchUse]:
        return uses.filter(key=normalise_batch(number))


class BatchViewSet(SiteViewSet[BatchUse]):
    """Each use of a batch. Filter by `number` for a recall over all the user's sites."""

    queryset = with_trail(BatchUse.objects.all())
    serializer_class = BatchUseSerializer
    filterset_class = BatchFilters
