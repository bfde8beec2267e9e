"""The caller's own account and tokens."""

from typing import Any

from django.contrib.auth import update_session_auth_hash
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from qc.api.base import Body, parsed, user_of
from qc.api.people.fields import AccountSerializer, DetailsSerializer, ProofSerializer, password_field
from qc.models import ApiToken, User
from qc.services import accounts, identity, tokens


class OwnDetailsSerializer(DetailsSerializer, ProofSerializer):
    class Meta:
        model = User
        fields = [*accounts.DETAILS, "password", "code"]


class PasswordChangeSerializer(ProofSerializer):
    new_password = password_field()


class TotpKeySerializer(Body):
    secret = serializers.CharField()
    uri = serializers.CharField(help_text="For a QR code.")


class TotpStartSerializer(ProofSerializer):
    secret = serializers.CharField(min_length=32, max_length=32)
    code = serializers.CharField(max_length=20, help_text="The current code of that key.")


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "created_at", "used_on"]


class NewTokenSerializer(Body):
    token = TokenSerializer()
    secret = serializers.CharField(help_text="Shown once. Send it as `Authorization: Bearer <secret>`.")


class TokenOrderSerializer(ProofSerializer):
    name = serializers.CharField(max_length=100)


class MeView(APIView):
    @extend_schema(responses=AccountSerializer)
    def get(self, request: Request) -> Response:
        return Response(AccountSerializer(user_of(request)).data)

    @extend_schema(request=OwnDetailsSerializer, responses=AccountSerializer)
    def patch(self, request: Request) -> Response:
        """Changing `email` needs the password."""
        given = parsed(OwnDetailsSerializer, request, partial=True)
        return Response(AccountSerializer(accounts.update_details(user=user_of(request), **given)).data)


class PasswordView(APIView):
    @extend_schema(request=PasswordChangeSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Ends the account's other logins. Its tokens stay."""
        accounts.change_password(user=user_of(request), **parsed(PasswordChangeSerializer, request))
        if request.auth is None:
            update_session_auth_hash(request, user_of(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class TotpView(APIView):
    @extend_schema(responses=TotpKeySerializer)
    def get(self, request: Request) -> Response:
        """A new random key, never the one in use."""
        secret, uri = identity.propose_totp(user_of(request))
        return Response({"secret": secret, "uri": uri}, headers={"Cache-Control": "no-store"})

    @extend_schema(request=TotpStartSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Turn two-step verification on."""
        identity.enable_totp(user=user_of(request), **parsed(TotpStartSerializer, request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class TotpOffView(APIView):
    @extend_schema(request=ProofSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Turn two-step verification off."""
        identity.disable_totp(user=user_of(request), **parsed(ProofSerializer, request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class TokenViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[ApiToken]):
    """The caller's tokens that have not been revoked."""

    queryset = ApiToken.objects.none()
    serializer_class = TokenSerializer

    def get_queryset(self) -> QuerySet[ApiToken]:
        return tokens.live_tokens(user_of(self.request))

    @extend_schema(request=TokenOrderSerializer, responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        made = tokens.create_token(user=user_of(request), **parsed(TokenOrderSerializer, request))
        return Response(NewTokenSerializer(made).data, status.HTTP_201_CREATED)

    def destroy(self, request: Request, **_: Any) -> Response:
        tokens.revoke_token(user=user_of(request), token_id=self.get_object().pk)
        return Response(status=status.HTTP_204_NO_CONTENT)
