"""The ways in. In these bodies, `token` is the last part of the link that the caller was given."""

from typing import Any

from axes.helpers import get_client_ip_address
from axes.utils import reset as forget_failed_logins
from django.contrib.auth import authenticate
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from design.text import Text
from qc.api.base import Body, parsed, user_of
from qc.api.people.fields import AccountSerializer, NamedSerializer, password_field
from qc.api.people.own import NewTokenSerializer, TokenOrderSerializer
from qc.api.projects import MemberSerializer
from qc.models import User
from qc.services import first_account, invitations, password_resets
from qc.services.errors import refuse
from qc.services.identity import confirm_login
from qc.services.tokens import issue_token

WRONG_LOGIN = Text("The user name or the password is wrong.", "L'identifiant ou le mot de passe est erroné.")


class LoginSerializer(TokenOrderSerializer):
    username = serializers.CharField(max_length=150)


class LinkSerializer(Body):
    token = serializers.CharField(max_length=200)


class SignUpSerializer(NamedSerializer, LinkSerializer):
    password = password_field()

    class Meta:
        model = User
        fields = ["token", *NamedSerializer.Meta.fields, "password"]


class AddressSerializer(Body):
    email = serializers.EmailField(max_length=254)


class ResetSerializer(LinkSerializer):
    new_password = password_field()


class OpenView(APIView):
    authentication_classes: Any = []
    permission_classes: Any = []


class LoginView(OpenView):
    @extend_schema(request=LoginSerializer, responses={201: NewTokenSerializer})
    def post(self, request: Request) -> Response:
        """Exchange a user name and password for a token. It counts as a login, under the same limits."""
        given = parsed(LoginSerializer, request)
        # Axes marks a lock-out on Django's own request.
        user = authenticate(request._request, username=given["username"], password=given["password"])
        if user is None:
            refuse("password", WRONG_LOGIN, "wrong_password")
        confirm_login(user, code=given.get("code", ""))
        forget_failed_logins(ip=get_client_ip_address(request._request), username=user.username)
        return Response(NewTokenSerializer(issue_token(user, given["name"])).data, status.HTTP_201_CREATED)


class SetupView(OpenView):
    @extend_schema(request=SignUpSerializer, responses={201: AccountSerializer})
    def post(self, request: Request) -> Response:
        """Create the installation's first account."""
        account = first_account.create_first_account(**parsed(SignUpSerializer, request))
        return Response(AccountSerializer(account).data, status.HTTP_201_CREATED)


class SignUpView(OpenView):
    @extend_schema(request=SignUpSerializer, responses={201: MemberSerializer})
    def post(self, request: Request) -> Response:
        """Accept an invitation with a new account."""
        membership = invitations.join_as_newcomer(**parsed(SignUpSerializer, request))
        return Response(MemberSerializer(membership).data, status.HTTP_201_CREATED)


class JoinView(APIView):
    @extend_schema(request=LinkSerializer, responses={201: MemberSerializer})
    def post(self, request: Request) -> Response:
        """Accept an invitation with the caller's account."""
        membership = invitations.join(user=user_of(request), **parsed(LinkSerializer, request))
        return Response(MemberSerializer(membership).data, status.HTTP_201_CREATED)


class ForgottenView(OpenView):
    @extend_schema(request=AddressSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Mail a reset link to each account that has this address. The answer is the same if none has."""
        password_resets.mail_reset_links(**parsed(AddressSerializer, request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class ResetView(OpenView):
    @extend_schema(request=ResetSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Set a password from a reset link. Ends the account's logins and revokes its tokens."""
        password_resets.reset_password(**parsed(ResetSerializer, request))
        return Response(status=status.HTTP_204_NO_CONTENT)
