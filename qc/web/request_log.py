import logging
import re
import secrets
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from config.logs import logged_as

logger = logging.getLogger("qc.requests")

HEADER = "X-Request-ID"
PLAIN_ID = re.compile(r"[A-Za-z0-9-]{8,64}")
UNLOGGED_ROUTES = ("healthz", "readyz")


class RequestLogMiddleware:
    """Gives each request an id, or keeps the one that it came with, for the logs and the reply."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        given = request.headers.get(HEADER, "")
        vars(request)["id"] = name = given if PLAIN_ID.fullmatch(given) else secrets.token_hex(8)
        started = time.monotonic()
        with logged_as(name):
            response = self.get_response(request)
            match = request.resolver_match
            if match and match.url_name not in UNLOGGED_ROUTES:
                # Whoever holds the token of a link can set a password with it.
                path = f"/{match.route}" if "token" in match.kwargs else request.get_full_path().split("?")[0]
                milliseconds = 1000 * (time.monotonic() - started)
                logger.info("%s %s %d %.0f ms", request.method, path, response.status_code, milliseconds)
        response[HEADER] = name
        return response
