from functools import cache
from typing import Any

from django.utils import translation
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema

from qc.api.errors import RefusalSerializer

REFUSALS = {
    "400": "Unusable input.",
    "401": "Not logged in.",
    "403": "The user's role does not allow it.",
    "404": "No such thing on the user's sites.",
    "429": "Too many requests.",
}
REFUSALS_OF_WRITES = {
    "409": "The state of the site does not allow it.",
    "413": "The body is too large.",
    "415": "The body is of another media type.",
}


class SchemaWithErrors(AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        responses: dict[str, Any] = super()._get_response_bodies(direction)
        content = {"application/json": {"schema": self.resolve_serializer(RefusalSerializer, direction).ref}}
        for code, meaning in (REFUSALS if self.method == "GET" else REFUSALS | REFUSALS_OF_WRITES).items():
            responses.setdefault(code, {"description": meaning, "content": content})
        return responses


class MadeOnce(SchemaGenerator):
    """Anyone may ask for the document, and making it takes a second or more."""

    def get_schema(self, request: Any = None, public: bool = False) -> dict[str, Any]:
        return _document()


@cache
def _document() -> dict[str, Any]:
    with translation.override("en"):
        document: dict[str, Any] = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    return document
