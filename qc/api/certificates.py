from typing import Any

import django_filters
from django.http import FileResponse, Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.api.base import Body, IdFilter, SiteFilters, SiteViewSet, Visible, parsed
from qc.api.parsers import StorableJSONParser
from qc.downloads import download
from qc.models import Calibration, Certificate, Instrument, Project, Training, User
from qc.services import certificates
from qc.services.access import Action
from qc.services.certificates import AnyCertificate

CERTIFICATE_FIELDS = [
    "id",
    "project",
    "reference",
    "valid_from",
    "valid_until",
    "file",
    "has_file",
    "withdrawn",
]


class InstrumentSerializer(serializers.ModelSerializer[Instrument]):
    project = Visible(queryset=Project.objects.all())

    class Meta:
        model = Instrument
        fields = ["id", "project", "name", "kind", "serial", "retired"]
        read_only_fields = ["retired"]


class RetirementSerializer(Body):
    retired = serializers.BooleanField(default=True)


class InstrumentFilters(SiteFilters):
    retired = django_filters.BooleanFilter()


class InstrumentViewSet(SiteViewSet[Instrument]):
    """A sheet names its instruments by these ids, and their calibration is checked for that day."""

    queryset = Instrument.objects.all()
    serializer_class = InstrumentSerializer
    filterset_class = InstrumentFilters

    def create(self, request: Request) -> Response:
        given = parsed(InstrumentSerializer, request)
        return self.shown(certificates.create_instrument(user=self.user, **given), created=True)

    @extend_schema(request=RetirementSerializer)
    @action(["post"], detail=True)
    def retire(self, request: Request, pk: str) -> Response:
        """Take it off the tablets' list, or put it back."""
        instrument = self.row(Action.MANAGE)
        retired = parsed(RetirementSerializer, request)["retired"]
        return self.shown(
            certificates.retire_instrument(user=self.user, instrument=instrument, retired=retired)
        )


class CertificateSerializer(serializers.ModelSerializer[AnyCertificate]):
    file = serializers.FileField(
        write_only=True, required=False, help_text="PDF, JPEG or PNG, sent as a form."
    )
    has_file = serializers.SerializerMethodField()

    def validate_file(self, file: Any) -> bytes:
        content: bytes = file.read(certificates.MAX_FILE_BYTES + 1)
        return content

    def get_has_file(self, certificate: Certificate) -> bool:
        return certificate.file_id is not None


class CertificateViewSet(SiteViewSet[AnyCertificate]):
    parser_classes = [StorableJSONParser, MultiPartParser]

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        """A mistaken certificate is withdrawn, not edited: sheets were judged against it."""
        return self.shown(
            certificates.withdraw_certificate(user=self.user, certificate=self.row(Action.MANAGE))
        )

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["get"], detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        """The certificate's own file."""
        certificate = self.get_object()
        if certificate.file is None:
            raise Http404
        return download(certificate.file, f"certificate {certificate.reference}")


class CalibrationSerializer(CertificateSerializer[Calibration]):
    instrument = Visible(queryset=Instrument.objects.all())

    class Meta:
        model = Calibration
        fields = [*CERTIFICATE_FIELDS, "instrument"]
        read_only_fields = ["project", "withdrawn"]


class CalibrationFilters(SiteFilters):
    instrument = IdFilter("instrument_id")


class CalibrationViewSet(CertificateViewSet[Calibration]):
    """Calibration certificates of instruments."""

    queryset = Calibration.objects.all()
    serializer_class = CalibrationSerializer
    filterset_class = CalibrationFilters

    def create(self, request: Request) -> Response:
        given = parsed(CalibrationSerializer, request)
        return self.shown(certificates.add_calibration(user=self.user, **given), created=True)


class TrainingSerializer(CertificateSerializer[Training]):
    project = Visible(queryset=Project.objects.all())
    user = serializers.IntegerField(source="user_id", min_value=0, max_value=2**31)

    class Meta:
        model = Training
        fields = [*CERTIFICATE_FIELDS, "user", "rulebook"]
        read_only_fields = ["withdrawn"]


class TrainingFilters(SiteFilters):
    user = IdFilter("user_id")


class TrainingViewSet(CertificateViewSet[Training]):
    """Applicators' training certificates."""

    queryset = Training.objects.all()
    serializer_class = TrainingSerializer
    filterset_class = TrainingFilters

    def create(self, request: Request) -> Response:
        given = parsed(TrainingSerializer, request)
        holder = User.objects.filter(pk=given.pop("user_id")).first() or User(pk=0)
        return self.shown(certificates.add_training(user=self.user, holder=holder, **given), created=True)
