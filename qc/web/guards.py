"""What is refused before any view meets it. docs/security.md lists the limits."""

import ipaddress
from collections.abc import Callable, Iterator
from typing import Any

from django.conf import settings
from django.contrib.sessions.middleware import SessionMiddleware
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from qc.api.authentication import bearer_token
from qc.api.base import MAX_ID
from qc.api.parsers import UNSTORABLE
from qc.services.identity import LockedError
from qc.services.rates import RateCounter
from qc.web.errors import refusal_page

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


def client_address(request: HttpRequest) -> str:
    """Each of our proxies appends the address that it saw. What stands before those may be made up."""
    hops = [*request.META.get("HTTP_X_FORWARDED_FOR", "").split(","), request.META.get("REMOTE_ADDR", "")]
    for hop in (*hops[-1 - settings.PROXIES :][:1], hops[-1]):
        try:
            address = ipaddress.ip_address(hop.strip())
        except ValueError:
            continue
        if isinstance(address, ipaddress.IPv4Address):
            return str(address)
        # One subscriber holds a whole /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Address(int(address) >> 64 << 64))
    return "0.0.0.0"


def locked_out(request: HttpRequest, *_arguments: Any) -> HttpResponse:
    advice = LockedError().problems[0].message.in_language(get_language())
    response = refusal_page(request, 429, "locked", _("Too many attempts"), advice)
    response["Retry-After"] = round(settings.AXES_COOLOFF_TIME.total_seconds())
    return response


class StorableSessionMiddleware(SessionMiddleware):
    """A cookie can spell a null character, which PostgreSQL refuses even to look for."""

    def process_request(self, request: HttpRequest) -> None:
        if UNSTORABLE.search(request.COOKIES.get(settings.SESSION_COOKIE_NAME, "")):
            del request.COOKIES[settings.SESSION_COOKIE_NAME]
        super().process_request(request)


class GuardMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response
        self.counter = RateCounter(settings.REDIS_URL)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if seconds := self._wait(request):
            advice = _("Nothing was saved. Try again in %(seconds)d s.") % {"seconds": seconds}
            response = refusal_page(request, 429, "throttled", _("Too many requests"), advice)
            response["Retry-After"] = seconds
            return response
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and float(length) > settings.MAX_BODY_BYTES:
            advice = _("The server takes up to %(size)d MB at once.") % {
                "size": settings.MAX_BODY_BYTES // 10**6
            }
            return refusal_page(request, 413, "too_large", _("The request is too large."), advice)
        return self.get_response(request)

    def process_view(
        self, request: HttpRequest, view: object, arguments: object, named: dict[str, Any]
    ) -> HttpResponse | None:
        if UNSTORABLE.search(request.path) or any(type(pk) is int and pk > MAX_ID for pk in named.values()):
            raise Http404
        # The API reads its own bodies, and names the place of a fault.
        sent = [request.GET] if request.path.startswith("/api/") else [request.GET, request.POST]
        if any(UNSTORABLE.search(text) for fields in sent for text in _texts(fields)):
            advice = _(
                "It holds a null character, which cannot be stored. Type the text instead of pasting it."
            )
            return refusal_page(request, 400, "invalid", _("This request cannot be read"), advice)
        return None

    def _wait(self, request: HttpRequest) -> int:
        if not settings.REQUESTS_A_MINUTE or request.path == "/healthz":
            return 0
        token = bearer_token(request) if request.path.startswith("/api/") else None
        account = token.user_id if token else request.user.pk
        # Checking a password is slow on purpose, and being logged in earns no more guesses at others'.
        if request.method not in SAFE_METHODS and (account is None or "/login/" in request.path):
            return self.counter.wait_for(f"post:{client_address(request)}", settings.STRANGERS_POSTS_A_MINUTE)
        if account is None:
            return self.counter.wait_for(client_address(request), settings.STRANGERS_REQUESTS_A_MINUTE)
        return self.counter.wait_for(f"account:{account}", settings.REQUESTS_A_MINUTE)


def _texts(fields: QueryDict) -> Iterator[str]:
    for name, values in fields.lists():
        yield name
        yield from values
