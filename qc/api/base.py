"""What every resource shares: rows come from the user's sites only, in URLs, bodies and filters alike."""

from datetime import UTC, datetime
from typing import Any, TypeVar, cast

import django_filters
from django import forms
from django.db import models
from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from qc.models import User
from qc.services.access import Action, fetch

Row = TypeVar("Row", bound=models.Model)
Body = serializers.Serializer[Any]
MAX_ID = 2**53 - 1


def user_of(request: Request) -> User:
    return cast(User, request.user)


def parsed(body: type[Body], request: Request, *, partial: bool = False) -> dict[str, Any]:
    serializer = body(data=request.data, context={"request": request}, partial=partial)
    serializer.is_valid(raise_exception=True)
    # Left out in silence, a misspelt `elements` would mean the whole zone.
    if unknown := [name for name in request.data if name not in serializer.fields]:
        raise serializers.ValidationError(
            {name: [_("There is no such field.")] for name in unknown}, "unknown"
        )
    return dict(serializer.validated_data)


class WordsSerializer(Body):
    """Stored words, in both languages."""

    en = serializers.CharField(allow_blank=True)
    fr = serializers.CharField(allow_blank=True)


@extend_schema_field(OpenApiTypes.OBJECT)
class Document(serializers.DictField):
    """A JSON object that the rules or the design engine check, with their own messages."""


class Visible(serializers.PrimaryKeyRelatedField[Any]):
    """The id of a row on one of the user's sites: `Visible(queryset=Zone.objects.all())`."""

    default_error_messages = {"does_not_exist": _("None of your sites has this.")}

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.visible_to(self.context["request"].user)

    def to_internal_value(self, data: Any) -> Any:
        by_uuid = isinstance(self.get_queryset().model._meta.pk, models.UUIDField)
        field = serializers.UUIDField() if by_uuid else serializers.IntegerField()
        return super().to_internal_value(field.to_internal_value(data))


@extend_schema_field(OpenApiTypes.INT)
class IdFilter(django_filters.Filter):  # type: ignore[misc]
    """Unlike a choice of rows, it does not tell an id that does not exist from someone else's."""

    field_class = forms.IntegerField

    def __init__(self, column: str) -> None:
        super().__init__(column, min_value=0, max_value=MAX_ID)


class TimeFilter(django_filters.IsoDateTimeFilter):  # type: ignore[misc]
    """In UTC, since ISO 8601 allows offsets that PostgreSQL refuses."""

    def filter(self, rows: Any, value: datetime | None) -> Any:
        try:
            return super().filter(rows, value and value.astimezone(UTC))
        except OverflowError:
            raise serializers.ValidationError(_("This date is out of range.")) from None


class SiteFilters(django_filters.FilterSet):  # type: ignore[misc]
    project = IdFilter("project_id")


class SiteViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Row]):
    """Lists and shows `queryset`. Subclasses add their writes."""

    filterset_class: Any = SiteFilters

    def get_queryset(self) -> models.QuerySet[Row]:
        rows: Any = super().get_queryset()
        visible: models.QuerySet[Row] = rows.visible_to(self.request.user)
        return visible

    @property
    def user(self) -> User:
        return user_of(self.request)

    def get_object(self) -> Row:
        return self.row(Action.READ)

    def row(self, action: Action) -> Row:
        """The row that the URL names, if the user may do this to it. Call it before parsing the body."""
        return fetch(self.user, self.get_queryset(), self.kwargs["pk"], action)

    def shown(self, row: Row, *, created: bool = False) -> Response:
        """The row as it stands after a write."""
        data = self.get_serializer(self.get_queryset().get(pk=row.pk)).data
        return Response(data, status.HTTP_201_CREATED if created else status.HTTP_200_OK)
