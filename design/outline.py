"""The keys of a case with their labels and units, for forms, printed inputs and the JSON Schema."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic.json_schema import models_json_schema

from design.case import Case
from design.methods import PACKAGES, variants
from design.text import Text
from design.validation import bounds, described, table_of

Form = Literal["number", "words", "flag", "choice", "list", "properties", "table", "rows"]

_GREEK = ("alpha", "beta", "gamma", "delta", "eps", "eta", "theta", "rho", "sigma", "tau", "phi", "psi")
YES_NO = {True: Text("Yes", "Oui"), False: Text("No", "Non")}


@dataclass(frozen=True, slots=True)
class Key:
    name: str
    label: Text
    form: Form
    required: bool
    optional: bool
    """Whether leaving it out means nothing at all, rather than a default."""
    default: Any
    unit: str
    options: Mapping[str, Text]
    range: tuple[float, float] | None
    keys: tuple["Key", ...]
    """Of a table, or of each of its rows."""

    @property
    def is_symbol(self) -> bool:
        """Whether the name is one that formulas use, such as `f_ck`, rather than a word."""
        first = self.name.partition("_")[0]
        return self.form == "number" and (len(first) <= 2 or first in _GREEK)


_OUTLINES: dict[type[BaseModel], tuple[Key, ...]] = {}


def outline(model: type[BaseModel]) -> tuple[Key, ...]:
    if model not in _OUTLINES:
        _OUTLINES[model] = tuple(_key(name, field) for name, field in model.model_fields.items())
    return _OUTLINES[model]


def inputs(case: Case) -> list[dict[str, Any]]:
    """What the case states, table by table: each has a `title` and `rows` of key, label, value and unit."""
    document = case.to_json()
    if case.reinforcement:
        for key, item in (("product", case.frp.product), ("adhesive", case.frp.adhesive)):
            if item:
                document["reinforcement"][key] = item.name
    return [group for group in _groups(Text("Case", "Cas"), outline(type(case)), document) if group["rows"]]


def keys_along(keys: tuple[Key, ...], path: str) -> list[Key | int]:
    """The keys and row positions of a dotted path, as far as they are known."""
    found: list[Key | int] = []
    for part in path.split("."):
        key = next((key for key in keys if key.name == part), None)
        if key:
            found.append(key)
            keys = key.keys
        elif part.isdecimal():
            found.append(int(part))
        else:
            break
    return found


def label_of(keys: tuple[Key, ...], path: str) -> Text:
    """Such as “Steel layers 2 › Area (A_s)”."""
    label = Text.same("")
    along = keys_along(keys, path)
    for part in along:
        if isinstance(part, int):
            label = Text.same("{label} {n}").format(label=label, n=part + 1)
        else:
            label = Text.same("{a} › {b}").format(a=label, b=part.label) if label.en else part.label
    if along and isinstance(along[-1], Key) and along[-1].is_symbol:
        return Text.same("{label} ({symbol})").format(label=label, symbol=along[-1].name)
    return label if along else Text.same(path)


def shown(key: Key, value: Any) -> Any:
    """A number, or words in both languages."""
    if key.form == "number":
        return value
    if isinstance(value, Mapping):
        value = [f"{name} = {number:g}" for name, number in value.items()]
    if isinstance(value, list):
        value = ", ".join(map(str, value))
    words = YES_NO[value] if key.form == "flag" else key.options.get(str(value), Text.same(str(value)))
    return words.to_json()


def json_schema() -> dict[str, Any]:
    """For editors and other programs. `parse_case` also checks how the keys fit together."""
    methods = [method for name in PACKAGES for method in variants(name)]
    models = list(dict.fromkeys(method.case for method in methods))
    references, definitions = models_json_schema([(model, "validation") for model in models])
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Pastille design case",
        "anyOf": [
            {**references[method.case, "validation"], "properties": {"method": {"const": method.id}}}
            for method in methods
        ],
        **definitions,
    }


def _key(name: str, field: FieldInfo) -> Key:
    extra, table = described(field), table_of(field.annotation)
    kind = field.annotation
    while get_origin(kind) in (Union, UnionType, Annotated):
        kind = get_args(kind)[0]
    form = _form(kind, table is not None)
    named = extra.get("options", {})
    choices = [str(value) for value in get_args(kind)] if form == "choice" else []
    return Key(
        name=name,
        label=Text.from_json(extra["label"]),
        form=form,
        required=field.is_required(),
        optional=field.default is None,
        default=None if field.is_required() or table else field.default,
        unit=extra.get("unit", ""),
        options={
            value: Text.from_json(named[value]) if value in named else Text.same(value) for value in choices
        },
        range=bounds(field) if "unit" in extra else None,
        keys=outline(table) if table else (),
    )


def _form(kind: Any, has_table: bool) -> Form:
    if has_table:
        return "rows" if get_origin(kind) is tuple else "table"
    forms: dict[Any, Form] = {
        Literal: "choice",
        tuple: "list",
        dict: "properties",
        bool: "flag",
        str: "words",
    }
    return forms.get(get_origin(kind) or kind, "number")


def _groups(title: Text, keys: tuple[Key, ...], table: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    given = [key for key in keys if key.name in table]
    rows = [
        {
            "key": key.name,
            "label": key.label.to_json(),
            "value": shown(key, table[key.name]),
            "unit": key.unit,
        }
        for key in given
        if not key.keys and table[key.name] not in ("", [], {})
    ]
    yield {"title": title.to_json(), "rows": rows}
    for key in given:
        if key.form == "table":
            yield from _groups(key.label, key.keys, table[key.name])
        elif key.form == "rows":
            for number, row in enumerate(table[key.name], 1):
                yield from _groups(Text.same("{label} {n}").format(label=key.label, n=number), key.keys, row)
