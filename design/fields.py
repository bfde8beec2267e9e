"""Tables and fields that carry their own title, unit and plausible range, so that forms can be generated."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any, NoReturn

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field
from pydantic_core import PydanticCustomError, PydanticUndefined

from design.text import Text

_TYPED_NUMBER = re.compile(r"[+-]?(\d+|\d{1,3}( \d{3})+)?([.,]\d*)?([eE][+-]?\d+)?")


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def number(en: str, fr: str, unit: str, low: float, high: float, default: Any = PydanticUndefined) -> Any:
    """A number from `low` to `high`: wide enough for any real job, too narrow for a slip of units."""
    extra: dict[str, Any] = {"label": Text(en, fr).to_json(), "unit": unit}
    info = Field(default, title=en, ge=low, le=high, json_schema_extra=extra)
    info.metadata.append(BeforeValidator(_read_number))
    return info


def entry(
    en: str, fr: str, default: Any = PydanticUndefined, *, options: Mapping[str, Text] | None = None
) -> Any:
    """Any other field: words, a flag, a table, a list of tables, or a `Literal` whose `options` are named."""
    extra: dict[str, Any] = {"label": Text(en, fr).to_json()}
    if options:
        extra["options"] = {value: words.to_json() for value, words in options.items()}
    info = Field(default, title=en, json_schema_extra=extra)
    if options:
        info.metadata.append(BeforeValidator(partial(spelled_as, known=options)))
    return info


def spelled_as(typed: Any, known: Collection[str]) -> Any:
    """The known name that was typed, whatever its capitals and the spaces around it; else what was typed."""
    if not isinstance(typed, str) or typed in known:
        return typed
    plain = unicodedata.normalize("NFKC", typed).strip().casefold()
    matches = [name for name in known if name.casefold() == plain]
    return matches[0] if len(matches) == 1 else typed


def reject(path: str, message: Text) -> NoReturn:
    """Refuse from inside a validator; `path` starts at the table being validated."""
    raise PydanticCustomError("rejected", "{en}", {"path": path, **message.to_json()})


def _read_number(value: object) -> object:
    if isinstance(value, bool):
        raise PydanticCustomError("float_type", "not a number")
    if not isinstance(value, str):
        return value
    typed = " ".join(value.replace("−", "-").split())
    if not _TYPED_NUMBER.fullmatch(typed):
        raise PydanticCustomError("float_parsing", "not a number")
    return typed.replace(" ", "").replace(",", ".")
