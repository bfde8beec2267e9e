"""The design engine with no site: its methods, its catalogue, and checks that save nothing."""

from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

import design
from design import catalogue
from design.methods import PACKAGES, variants
from design.outline import json_schema
from qc.api.base import Body, Document, WordsSerializer, parsed
from qc.services import design_studies


class PlotsSerializer(Body):
    passing_range = Document()
    utilisation = Document(allow_null=True, help_text="Of each check that depends on the bond, against f_hk.")
    anchorage = Document(allow_null=True, help_text="The anchorable force against the length.")
    section = Document(allow_null=True, help_text="The section and its ultimate strains.")


class RemediesSerializer(Body):
    remedies = serializers.ListField(
        child=Document(), help_text="Each has `id`, `title`, `changes`, `case` and `verdict`."
    )
    notes = WordsSerializer(many=True)
    longer_anchorage_helps = serializers.BooleanField(allow_null=True)


class StudySerializer(Body):
    report = Document()
    plots = PlotsSerializer(required=False)
    remedies = RemediesSerializer(required=False)


class CaseToCheckSerializer(Body):
    case = Document(help_text="A case file, as JSON.")
    measurements = Document(default=dict, help_text="Measured and as-built values, such as `f_hk`.")
    plots = serializers.BooleanField(
        default=False, help_text="Add the passing range and the data of the plots."
    )
    remedies = serializers.BooleanField(default=False)


class DesignMethodSerializer(Body):
    id = serializers.CharField()
    title = WordsSerializer()
    field_of_use = WordsSerializer()
    substrates = serializers.ListField(child=serializers.CharField())


class CatalogueSerializer(Body):
    products = serializers.ListField(child=Document())
    adhesives = serializers.ListField(child=Document())
    anchors = serializers.ListField(child=Document())


@extend_schema(request=CaseToCheckSerializer, responses=StudySerializer)
@api_view(["POST"])
def check(request: Request) -> Response:
    """Check a case. Nothing is saved."""
    given = parsed(CaseToCheckSerializer, request)
    with design_studies.calculating(given["case"], given["measurements"]) as (case, measured):
        study = {"report": design.check(case, measured).to_json()}
    for name, compute in (("plots", design_studies.plot_data), ("remedies", design_studies.remedies_for)):
        if given[name]:
            study[name] = compute(given["case"], given["measurements"])
    return Response(study)


@extend_schema(responses=DesignMethodSerializer(many=True))
@api_view(["GET"])
def methods(request: Request) -> Response:
    """One entry for each form of case that a method takes."""
    return Response(
        DesignMethodSerializer([one for name in PACKAGES for one in variants(name)], many=True).data
    )


@extend_schema(responses=OpenApiTypes.OBJECT)
@api_view(["GET"])
def case_schema(request: Request) -> Response:
    """The JSON Schema of a case file, with labels in both languages, units and ranges."""
    return Response(json_schema())


@extend_schema(responses=CatalogueSerializer)
@api_view(["GET"])
def products(request: Request) -> Response:
    """The reinforcements, adhesives and anchors that a case can name."""
    lists = {
        "products": catalogue.products(),
        "adhesives": catalogue.adhesives(),
        "anchors": catalogue.anchors(),
    }
    return Response(
        {name: [item.model_dump(mode="json") for item in items.values()] for name, items in lists.items()}
    )


urlpatterns = [
    path("design-checks/", check, name="design-checks"),
    path("design-methods/", methods, name="design-methods"),
    path("case-schema/", case_schema, name="case-schema"),
    path("catalogue/", products, name="catalogue"),
]
