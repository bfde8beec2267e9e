from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import MAX_ID, Body, Document, IdFilter, SiteViewSet, TimeFilter, WordsSerializer, parsed
from qc.api.errors import problems_as_json
from qc.api.reviews import ApprovalSerializer, CommentSerializer, ReviewSerializer, ReviewStateSerializer
from qc.api.zones import ZoneFilters
from qc.models import Outcome, Rejudgement, Sheet, SheetStatus
from qc.services import reviews
from qc.services.access import Action
from qc.services.basis import review_basis
from qc.services.sheets import submit_sheet
from qc.services.submission import Submission


class TimeWithOffset(serializers.DateTimeField):
    """A time with no offset would be taken as UTC, and so be one or two hours wrong without a word."""

    default_error_messages = {"naive": _("Give the time with its offset, as in 2026-03-02T10:30+01:00.")}

    def to_internal_value(self, value: Any) -> Any:
        time = super().to_internal_value(value)
        written = parse_datetime(value)
        if written is None or written.tzinfo is None:
            self.fail("naive")
        return time


class SubmissionSerializer(Body):
    id = serializers.UUIDField(help_text="Made by the client, so that posting twice makes one sheet.")
    zone = serializers.IntegerField(min_value=0, max_value=MAX_ID)
    elements = serializers.ListField(
        child=serializers.IntegerField(min_value=0, max_value=MAX_ID),
        max_length=5000,
        required=False,
        help_text="Default: all those of the zone. Application and loading sheets must name theirs.",
    )
    kind = serializers.CharField(max_length=50, help_text="One of the rulebook's `kinds`.")
    rulebook_version = serializers.CharField(max_length=20, allow_blank=True, required=False)
    measured_at = TimeWithOffset(required=False, allow_null=True, help_text="Default: now.")
    device_time = TimeWithOffset(required=False, allow_null=True, help_text="The device's clock as it sends.")
    author = serializers.IntegerField(
        required=False, allow_null=True, help_text="If given, it must be the sender."
    )
    replaces = serializers.UUIDField(required=False, allow_null=True, help_text="The sheet that it corrects.")
    reason = serializers.CharField(max_length=10_000, allow_blank=True, required=False)
    content = Document()


class ReceiptSerializer(Body):
    """It holds nothing that can change, so a repeated post gets the same one."""

    id = serializers.UUIDField()
    reference = serializers.CharField()
    received_at = serializers.DateTimeField()
    content_hash = serializers.CharField()
    verdict = serializers.ChoiceField(Outcome.choices)
    judgement = Document()


class RejudgementSerializer(serializers.ModelSerializer[Rejudgement]):
    made_by = Document()
    judgement = Document()

    class Meta:
        model = Rejudgement
        fields = ["made_by", "rulebook_version", "verdict", "judgement", "judged_at"]


class SheetSummarySerializer(serializers.ModelSerializer[Sheet]):
    reference = serializers.CharField()
    title = WordsSerializer()
    elements = serializers.SerializerMethodField()
    verdict_in_force = serializers.ChoiceField(
        Outcome.choices, source="in_force.verdict", help_text="`verdict` is the one that it got on arrival."
    )

    class Meta:
        model = Sheet
        fields = [
            *(
                "id",
                "project",
                "zone",
                "elements",
                "reference",
                "revision",
                "replaces",
                "reason",
                "kind",
                "stage",
            ),
            *("title", "rulebook", "rulebook_version", "author", "author_name", "measured_at", "received_at"),
            *("content_hash", "verdict", "verdict_in_force", "status"),
        ]

    def get_elements(self, sheet: Sheet) -> list[int]:
        return sorted(link.element_id for link in sheet.links.all())


class SheetSerializer(SheetSummarySerializer):
    content = Document()
    judgement = Document()
    made_by = Document()
    rejudgement = RejudgementSerializer(
        allow_null=True,
        help_text="The judgement in force, if a later release or rulebook gave other results.",
    )
    review = ReviewSerializer(allow_null=True, default=None)

    class Meta(SheetSummarySerializer.Meta):
        fields = [
            *SheetSummarySerializer.Meta.fields,
            "content",
            "judgement",
            "made_by",
            "rejudgement",
            "review",
        ]


class SheetFilters(ZoneFilters):
    element = IdFilter("links__element_id")
    author = IdFilter("author_id")
    kind = django_filters.CharFilter()
    verdict = django_filters.ChoiceFilter(choices=Outcome.choices)
    verdict_in_force = django_filters.ChoiceFilter(choices=Outcome.choices, method="judged")
    status = django_filters.ChoiceFilter(choices=SheetStatus.choices)
    measured_after = TimeFilter("measured_at", "gte")
    measured_before = TimeFilter("measured_at", "lt")

    def judged(self, rows: QuerySet[Sheet], _name: str, verdict: str) -> QuerySet[Sheet]:
        return rows.filter(Sheet.judged_as(verdict))


class SheetViewSet(SiteViewSet[Sheet]):
    """Self-control sheets. None is ever edited: a correction is a new one that `replaces` it."""

    queryset = Sheet.objects.prefetch_related("links").order_by("project_id", "-number", "-revision")
    filterset_class = SheetFilters

    def get_queryset(self) -> QuerySet[Sheet]:
        rows = super().get_queryset()
        return rows.defer("content", "context", "judgement", "facts") if self.action == "list" else rows

    def get_serializer_class(self) -> type[SheetSummarySerializer]:
        return SheetSummarySerializer if self.action == "list" else SheetSerializer

    @extend_schema(request=SubmissionSerializer, responses={200: ReceiptSerializer, 201: ReceiptSerializer})
    def create(self, request: Request) -> Response:
        """Submit a sheet: 201 when new, 200 when repeated, 409 `conflict` when another version has its id."""
        sheet, created = submit_sheet(
            user=self.user, submission=Submission(**parsed(SubmissionSerializer, request))
        )
        return Response(
            ReceiptSerializer(sheet).data, status.HTTP_201_CREATED if created else status.HTTP_200_OK
        )

    @extend_schema(responses=ReviewStateSerializer)
    @action(["get"], detail=True)
    def review(self, request: Request, pk: str) -> Response:
        """What an approval would bind to now, and what stands in its way."""
        sheet = self.row(Action.MANAGE)
        series = sheet.judged.series
        state = {
            "basis": review_basis(sheet),
            "obstacles": problems_as_json(reviews.approval_obstacles(self.user, sheet)),
            "tests_to_confirm": series.to_confirm if series else [],
        }
        return Response(ReviewStateSerializer(state).data)

    @extend_schema(request=ApprovalSerializer, responses={201: ReviewSerializer})
    @action(["post"], detail=True)
    def approve(self, request: Request, pk: str) -> Response:
        """Approve the sheet and issue its record. 409 `stale` says what changed since `basis` was read."""
        sheet = self.row(Action.MANAGE)
        review = reviews.approve_sheet(user=self.user, sheet=sheet, **parsed(ApprovalSerializer, request))
        return Response(ReviewSerializer(review).data, status.HTTP_201_CREATED)

    @extend_schema(request=CommentSerializer, responses={201: ReviewSerializer})
    @action(["post"], detail=True, url_path="return", url_name="return")
    def send_back(self, request: Request, pk: str) -> Response:
        """Return the sheet to be corrected."""
        sheet = self.row(Action.MANAGE)
        review = reviews.return_sheet(user=self.user, sheet=sheet, **parsed(CommentSerializer, request))
        return Response(ReviewSerializer(review).data, status.HTTP_201_CREATED)
