"""For administrators: everyone's accounts, and the company that heads the records."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import Http404, HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from qc.api.base import Body, parsed, user_of
from qc.api.people.fields import AccountSerializer, NamedSerializer, ProofSerializer
from qc.api.projects import MemberSerializer
from qc.downloads import download
from qc.models import Installation, Project, User
from qc.services import administration, company
from qc.services.password_resets import reset_link


class AccountOrderSerializer(NamedSerializer):
    class Meta:
        model = User
        fields = [*NamedSerializer.Meta.fields, "may_create_projects"]


class RightsSerializer(ProofSerializer):
    is_active = serializers.BooleanField(required=False)
    may_create_projects = serializers.BooleanField(required=False)
    is_superuser = serializers.BooleanField(required=False)


class ResetLinkSerializer(Body):
    account = AccountSerializer()
    link = serializers.CharField(help_text="With which its owner chooses a password, once, within 24 hours.")


class AccountFilters(django_filters.FilterSet):  # type: ignore[misc]
    search = django_filters.CharFilter("username", "icontains")
    is_active = django_filters.BooleanFilter()


class AccountViewSet(viewsets.ReadOnlyModelViewSet[User]):
    """Every account. An account is deactivated, never deleted."""

    queryset = User.objects.none()
    serializer_class = AccountSerializer
    filterset_class = AccountFilters

    def get_queryset(self) -> QuerySet[User]:
        if getattr(self, "swagger_fake_view", False):
            return self.queryset
        return administration.all_accounts(user_of(self.request))

    @extend_schema(request=AccountOrderSerializer, responses={201: ResetLinkSerializer})
    def create(self, request: Request) -> Response:
        company.authorise_administrator(user_of(request))
        account = administration.create_account(
            user=user_of(request), **parsed(AccountOrderSerializer, request)
        )
        made = ResetLinkSerializer({"account": account, "link": reset_link(account)})
        return Response(made.data, status.HTTP_201_CREATED)

    @extend_schema(request=RightsSerializer)
    @action(["post"], detail=True)
    def rights(self, request: Request, pk: str) -> Response:
        """Change the rights that are given; the others stay."""
        return Response(AccountSerializer(administration.set_rights(**self._order(RightsSerializer))).data)

    @extend_schema(request=ProofSerializer, responses=ResetLinkSerializer)
    @action(["post"], detail=True, url_path="reset-link")
    def reset_link(self, request: Request, pk: str) -> Response:
        """A link to hand to someone who has lost their password."""
        order = self._order(ProofSerializer)
        link = administration.hand_over_reset_link(**order)
        return Response(ResetLinkSerializer({"account": order["account"], "link": link}).data)

    @extend_schema(request=ProofSerializer)
    @action(["post"], detail=True, url_path="clear-totp")
    def clear_totp(self, request: Request, pk: str) -> Response:
        """For someone who has lost their phone."""
        administration.clear_totp(**self._order(ProofSerializer))
        return Response(AccountSerializer(self.get_object()).data)

    def _order(self, body: type[Body]) -> dict[str, Any]:
        return {"user": user_of(self.request), "account": self.get_object(), **parsed(body, self.request)}


class AbandonedSiteSerializer(serializers.ModelSerializer[Project]):
    class Meta:
        model = Project
        fields = ["id", "name"]


class UsernameSerializer(Body):
    username = serializers.CharField(max_length=150)


class AbandonedSiteViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Project]):
    """Sites whose engineers have all been deactivated."""

    queryset = Project.objects.none()
    serializer_class = AbandonedSiteSerializer

    def get_queryset(self) -> QuerySet[Project]:
        if getattr(self, "swagger_fake_view", False):
            return self.queryset
        return administration.sites_without_engineer(user_of(self.request))

    @extend_schema(request=UsernameSerializer, responses={201: MemberSerializer})
    @action(["post"], detail=True)
    def engineer(self, request: Request, pk: str) -> Response:
        """Give the site an engineer."""
        member = administration.appoint_engineer(
            user=user_of(request), project_id=self.get_object().pk, **parsed(UsernameSerializer, request)
        )
        return Response(MemberSerializer(member).data, status.HTTP_201_CREATED)


class CompanySerializer(serializers.ModelSerializer[Installation]):
    logo_sha256 = serializers.CharField(source="logo.sha256", read_only=True, allow_null=True)

    class Meta:
        model = Installation
        fields = ["company", "address", "logo_sha256"]


class LogoSerializer(Body):
    logo = serializers.FileField(help_text="PNG or JPEG.")


class CompanyView(APIView):
    @extend_schema(responses=CompanySerializer)
    def get(self, request: Request) -> Response:
        return Response(CompanySerializer(Installation.current()).data)

    @extend_schema(request=CompanySerializer, responses=CompanySerializer)
    def patch(self, request: Request) -> Response:
        company.authorise_administrator(user_of(request))
        given = parsed(CompanySerializer, request, partial=True)
        return Response(CompanySerializer(company.update_company(user=user_of(request), **given)).data)


class LogoView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(responses={(200, "image/png"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        if (file := Installation.current().logo) is None:
            raise Http404
        return download(file, "logo", inline=True)

    @extend_schema(request=LogoSerializer, responses=CompanySerializer)
    def put(self, request: Request) -> Response:
        company.authorise_administrator(user_of(request))
        picture = parsed(LogoSerializer, request)["logo"]
        return Response(CompanySerializer(company.set_logo(user=user_of(request), picture=picture)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        company.set_logo(user=user_of(request), picture=None)
        return Response(status=status.HTTP_204_NO_CONTENT)
