"""Turn pydantic's complaints into problems that name the key and the cause in both languages."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from design.problems import InputError, Problem
from design.text import Text

Model = TypeVar("Model", bound=BaseModel)

_NUMBER = Text("must be a number, not {given}", "doit être un nombre, et non {given}")
_WHOLE = Text("must be a whole number, not {given}", "doit être un nombre entier, et non {given}")
_TABLE = Text("must be a table of keys and values", "doit être une table de clés et de valeurs")
_LIST = Text(
    "must be a list (in TOML, a repeated table takes [[double brackets]])",
    "doit être une liste (en TOML, une table répétée prend des [[crochets doubles]])",
)
_FLAG = Text("must be true or false", "doit valoir true ou false")
_MESSAGES = {
    "missing": Text("is required", "est obligatoire"),
    "finite_number": Text("must be a finite number", "doit être un nombre fini"),
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "model_type": _TABLE,
    "dict_type": _TABLE,
    "tuple_type": _LIST,
    "list_type": _LIST,
    "bool_type": _FLAG,
    "bool_parsing": _FLAG,
    "string_type": Text("must be text, in quotes", "doit être un texte, entre guillemets"),
    "too_short": Text("needs at least one entry", "demande au moins une entrée"),
}
_UNUSABLE = Text("{given} cannot be used here", "{given} ne peut pas être utilisé ici")
_RANGE = Text(
    "{given:g} is outside {low:g} to {high:g}{unit}; check the value and its unit",
    "{given:g} est hors de la plage de {low:g} à {high:g}{unit} ; vérifiez la valeur et son unité",
)
_NEGATIVE = Text("must not be negative ({given:g})", "ne doit pas être négatif ({given:g})")


def validate(model: type[Model], data: object) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(_problem(model, details) for details in error.errors()) from None


def table_of(annotation: Any) -> type[BaseModel] | None:
    """The table inside `T`, `T | None` or `tuple[T, ...]`."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(table_of, get_args(annotation))), None)


def bounds(field: FieldInfo) -> tuple[float, float]:
    low = next(rule.ge for rule in field.metadata if hasattr(rule, "ge"))
    high = next(rule.le for rule in field.metadata if hasattr(rule, "le"))
    return float(low), float(high)


def described(field: FieldInfo) -> dict[str, Any]:
    """The label, unit and options that `number` and `entry` gave to a field."""
    return dict(field.json_schema_extra) if isinstance(field.json_schema_extra, dict) else {}


def unknown(what: Text, given: object, known: Sequence[str]) -> Text:
    """Say that a name is unknown, with the nearest known one."""
    by_lower = {name.lower(): name for name in known}
    close = get_close_matches(str(given).lower(), by_lower, n=1)
    if close:
        return Text(
            "{what} “{given}”; did you mean “{close}”?",
            "{what} « {given} » ; vouliez-vous dire « {close} » ?",
        ).format(what=what, given=str(given), close=by_lower[close[0]])
    return Text("{what} “{given}”; known: {known}", "{what} « {given} » ; choix possibles : {known}").format(
        what=what, given=str(given), known=", ".join(known)
    )


def _problem(model: type[BaseModel], error: ErrorDetails) -> Problem:
    place = [str(part) for part in error["loc"]]
    kind = error["type"]
    if kind == "rejected":
        context = error["ctx"]
        return Problem(".".join(filter(None, [*place, context["path"]])), Text.from_json(context))
    code = {"missing": "missing", "extra_forbidden": "unknown"}.get(kind, "invalid")
    return Problem(".".join(place), _message(_parent(model, error["loc"]), error), code)


def _parent(model: type[BaseModel], place: Sequence[int | str]) -> type[BaseModel]:
    for part in place[:-1]:
        if isinstance(part, str) and part in model.model_fields:
            model = table_of(model.model_fields[part].annotation) or model
    return model


def _message(table: type[BaseModel], error: ErrorDetails) -> Text:
    kind, given = error["type"], error["input"]
    key = str(error["loc"][-1]) if error["loc"] else ""
    if kind == "extra_forbidden":
        return unknown(Text("unknown key", "clé inconnue"), key, list(table.model_fields))
    if kind == "literal_error":
        options = [word.strip("' ") for word in error["ctx"]["expected"].replace(" or ", ", ").split(",")]
        return unknown(Text("unknown choice", "choix inconnu"), given, options)
    if kind in ("greater_than_equal", "less_than_equal") and key in table.model_fields:
        return _out_of_range(table.model_fields[key], given)
    return _MESSAGES.get(kind, _UNUSABLE).format(given=repr(given)[:40])


def _out_of_range(field: FieldInfo, typed: Any) -> Text:
    given = float(str(typed).replace(",", ".").replace("−", "-").replace(" ", ""))
    low, high = bounds(field)
    if given < 0 <= low:
        return _NEGATIVE.format(given=given)
    unit = described(field).get("unit")
    return _RANGE.format(given=given, low=low, high=high, unit=f" {unit}" if unit else "")
