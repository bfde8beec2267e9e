from typing import Any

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
