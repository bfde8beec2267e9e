from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from qc.models import ApiToken, User
from qc.services.tokens import use_token


def bearer_secret(request: HttpRequest) -> str | None:
    scheme, _space, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


def bearer_token(request: HttpRequest) -> ApiToken | None:
    """Looked up once a request: the rate limit asks first."""
    remembered = vars(request)
    if "bearer_token" not in remembered:
        secret = bearer_secret(request)
        remembered["bearer_token"] = use_token(secret) if secret else None
    token: ApiToken | None = remembered["bearer_token"]
    return token


class BearerTokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        if token := bearer_token(request._request):
            return token.user, token
        if bearer_secret(request) is not None:
            raise AuthenticationFailed(_("This token is unknown or revoked."))
        return None

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class BearerTokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerTokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
