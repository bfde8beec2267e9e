import json
import math
import re
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

MAX_NESTING = 32
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class StorableJSONParser(JSONParser):
    """Refuses what a database or canonical JSON could not hold, before any view meets it."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(limit + 1)
        if len(body) > limit:
            raise RequestDataTooBig
        try:
            data = json.loads(body)
        except RecursionError as error:
            raise _too_deep() from error
        except ValueError as error:
            raise ParseError(_("The body is not JSON: %(cause)s") % {"cause": error}) from error
        _check(data, "", 0)
        return data


def _check(value: object, path: str, depth: int) -> None:
    if depth > MAX_NESTING:
        raise _too_deep()
    if isinstance(value, str):
        if UNSTORABLE.search(value):
            raise ParseError(
                _("%(path)s holds a character that cannot be stored.") % {"path": path or "JSON"}
            )
    elif isinstance(value, dict):
        for key, item in value.items():
            _check(key, path, depth)
            _check(item, f"{path}.{key}" if path else key, depth + 1)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            _check(item, f"{path}.{index}", depth + 1)
    elif (isinstance(value, float) and not math.isfinite(value)) or (
        isinstance(value, int) and abs(value) >= 2**53
    ):
        raise ParseError(_("%(path)s is not a number that can be stored.") % {"path": path or "JSON"})


def _too_deep() -> ParseError:
    return ParseError(_("The JSON is nested more than %(depth)d levels deep.") % {"depth": MAX_NESTING})
