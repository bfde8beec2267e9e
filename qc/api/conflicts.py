import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Document, SiteFilters, SiteViewSet, parsed
from qc.api.sheets import ReceiptSerializer
from qc.api.zones import ReasonSerializer
from qc.models import SheetConflict
from qc.services.access import Action
from qc.services.conflicts import adopt_conflict


class ConflictSerializer(serializers.ModelSerializer[SheetConflict]):
    submission = Document()

    class Meta:
        model = SheetConflict
        fields = ["id", "project", "sheet", "submission", "author", "author_name", "received_at"]


class AdoptionSerializer(ReasonSerializer):
    as_correction = serializers.BooleanField(help_text="True: the next revision. False: a sheet of its own.")


class ConflictFilters(SiteFilters):
    sheet = django_filters.UUIDFilter("sheet_id")


class ConflictViewSet(SiteViewSet[SheetConflict]):
    """Versions of a sheet that clashed with the stored one, kept whole."""

    queryset = SheetConflict.objects.all()
    serializer_class = ConflictSerializer
    filterset_class = ConflictFilters

    @extend_schema(request=AdoptionSerializer, responses={201: ReceiptSerializer})
    @action(["post"], detail=True)
    def adopt(self, request: Request, pk: str) -> Response:
        """Make this version a sheet, and close its non-conformity."""
        kept = self.row(Action.MANAGE)
        sheet = adopt_conflict(user=self.user, kept=kept, **parsed(AdoptionSerializer, request))
        return Response(ReceiptSerializer(sheet).data, status.HTTP_201_CREATED)
