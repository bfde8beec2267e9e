import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, Document, SiteViewSet, TimeFilter, Visible, WordsSerializer, parsed
from qc.api.zones import NamingSerializer, ZoneFilters
from qc.models import Element, HoldPoint, Outcome, Zone
from qc.services import elements
from qc.services.access import Action, authorise


class AwaitedSerializer(Body):
    code = serializers.CharField()
    message = WordsSerializer()


class ElementSerializer(serializers.ModelSerializer[Element]):
    measurements = Document(
        read_only=True, help_text="The measured and as-built values that the re-run uses."
    )
    awaiting = AwaitedSerializer(many=True, read_only=True)

    class Meta:
        model = Element
        fields = [
            *(
                "id",
                "project",
                "zone",
                "name",
                "description",
                "design",
                "run",
                "rerun_pending",
                "measurements",
            ),
            *("verdict", "utilisation", "hold_point", "may_bond", "awaiting"),
            *("bonded_at", "next_reading_due", "loadable_at"),
        ]
        read_only_fields = fields


class NewElementSerializer(Body):
    zone = Visible(queryset=Zone.objects.all())
    name = serializers.CharField(max_length=200)
    description = serializers.CharField(max_length=2000, allow_blank=True, required=False)
    case = Document(required=False, help_text="Its design, as a case file.")


class ElementFilters(ZoneFilters):
    search = django_filters.CharFilter("name", "icontains")
    verdict = django_filters.ChoiceFilter(choices=Outcome.choices)
    hold_point = django_filters.ChoiceFilter(choices=HoldPoint.choices)
    reading_due_before = TimeFilter("next_reading_due", "lt")


class ElementViewSet(SiteViewSet[Element]):
    """Strengthened beams, slabs, columns and walls, with their verdict and hold point."""

    queryset = Element.objects.all()
    serializer_class = ElementSerializer
    filterset_class = ElementFilters

    @extend_schema(request=NewElementSerializer)
    def create(self, request: Request) -> Response:
        given = parsed(NewElementSerializer, request)
        authorise(self.user, given["zone"].project_id, Action.MANAGE)
        return self.shown(elements.create_element(user=self.user, **given), created=True)

    @extend_schema(request=NamingSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        element = self.row(Action.MANAGE)
        naming = {"name": element.name, "description": element.description}
        naming |= parsed(NamingSerializer, request, partial=True)
        return self.shown(elements.update_element(user=self.user, element=element, **naming))

    def destroy(self, request: Request, pk: str) -> Response:
        elements.delete_element(user=self.user, element=self.row(Action.MANAGE))
        return Response(status=status.HTTP_204_NO_CONTENT)
