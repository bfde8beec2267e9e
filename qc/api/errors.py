"""Every refusal has one shape: a code, a sentence, and the problems with their places."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import Http404
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers, status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from design.problems import InputError, Problem
from qc.services.errors import ConflictError
from qc.services.identity import LockedError

STATUSES: dict[type[InputError], int] = {
    ConflictError: status.HTTP_409_CONFLICT,
    LockedError: status.HTTP_429_TOO_MANY_REQUESTS,
}


class ProblemSerializer(serializers.Serializer[Any]):
    path = serializers.CharField(allow_blank=True, help_text="Dotted, as in `content.readings.0.rh`.")
    code = serializers.CharField()
    message = serializers.CharField()


class RefusalSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="That of the first problem.")
    detail = serializers.CharField()
    problems = ProblemSerializer(many=True)


def problems_as_json(problems: Iterable[Problem]) -> list[dict[str, str]]:
    return [
        {"path": p.path, "code": p.code, "message": p.message.in_language(get_language())} for p in problems
    ]


def refusal(problems: list[dict[str, str]]) -> dict[str, Any]:
    colon = " : " if get_language().startswith("fr") else ": "
    detail = " ".join(
        f"{p['path']}{colon}{p['message']}" if p["path"] else p["message"] for p in problems[:10]
    )
    return {"code": problems[0]["code"], "detail": detail, "problems": problems}


def plain_refusal(code: str, message: str) -> dict[str, Any]:
    return refusal([{"path": "", "code": code, "message": message}])


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InputError):
        problems = problems_as_json(error.problems)
        return Response(refusal(problems), STATUSES.get(type(error), status.HTTP_400_BAD_REQUEST))
    if isinstance(error, RequestDataTooBig):
        too_large = plain_refusal("too_large", _("The request is too large."))
        return Response(too_large, status.HTTP_413_REQUEST_ENTITY_TOO_LARGE)
    # One answer, whether the row does not exist or is someone else's.
    error = exceptions.NotFound() if isinstance(error, Http404) else error
    response = exception_handler(error, context)
    if response is not None:
        details = response.data if isinstance(error, exceptions.ValidationError) else response.data["detail"]
        response.data = refusal(list(_problems(details, "")))
    return response


def _problems(details: Any, path: str) -> Iterator[dict[str, str]]:
    if isinstance(details, dict):
        for name, inner in details.items():
            yield from _problems(inner, path if name == "non_field_errors" else f"{path}.{name}".lstrip("."))
    elif isinstance(details, list):
        for index, inner in enumerate(details):
            yield from _problems(inner, path if isinstance(inner, str) else f"{path}.{index}".lstrip("."))
    else:
        code = "csrf" if details.startswith("CSRF Failed") else getattr(details, "code", None) or "invalid"
        yield {"path": path, "code": code, "message": str(details)}
