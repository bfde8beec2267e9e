"""The columns of an element list: its own three, then any key of the case file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from design import catalogue
from design.methods import PACKAGES, variants
from design.text import Text
from qc.imports.words import fold

TEMPLATE_KEYS = (
    "zone", "name", "description", "method", "concrete.f_ck", "section.b", "section.h", "section.b_flange",
    "section.h_flange", "steel.0.A_s", "steel.0.d", "steel.0.f_yk", "reinforcement.product",
    "reinforcement.adhesive", "reinforcement.count", "reinforcement.layers", "reinforcement.b_f",
    "reinforcement.exposure", "reinforcement.groove_width", "reinforcement.groove_depth", "substrate.f_hm",
    "substrate.f_hk", "flexure.M_0", "flexure.M_Ed", "flexure.M_Ek", "flexure.M_Eqp", "flexure.V_Ed",
    "anchorage.l_b", "anchorage.F_Ed", "anchorage.M_Ed",
)  # fmt: skip

_OTHER_NAMES = {
    "name": ("nom", "repere", "element name", "nom de l'element", "bauteil"),
    "description": ("remarque", "remarques", "remarks", "beschreibung"),
}
_PATH = re.compile(r"[a-z_]+(?:\.\w+)+")
_POSITION = re.compile(r"(?<=\.)\d{1,2}(?=\.)")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


@dataclass(frozen=True, slots=True)
class Key:
    path: str
    label: Text
    kind: type = str
    """float, bool, str, or tuple for a list of words."""
    unit: str = ""
    options: dict[str, Text] = field(default_factory=dict)

    def heading(self, language: str) -> str:
        unit = f" ({self.unit})" if self.unit else ""
        return f"{self.label.in_language(language)}{unit} [{self.path}]"


@cache
def keys() -> dict[str, Key]:
    """Lists appear by their first position, as in `steel.0.d`."""
    found = {
        "zone": Key("zone", Text.same("Zone")),
        "name": Key("name", Text("Element", "Élément")),
        "description": Key("description", Text.same("Description")),
    }
    methods = [method for method_id in PACKAGES for method in variants(method_id)]
    for method in methods:
        for key in _keys_of(method.case, ""):
            known = found.setdefault(key.path, key)
            known.options.update(key.options)
    found["method"].options.update({method.id: method.title for method in reversed(methods)})
    for path, entries in (("product", catalogue.products()), ("adhesive", catalogue.adhesives())):
        found[f"reinforcement.{path}"].options.update({id: Text.same(e.name) for id, e in entries.items()})
    return found


def _keys_of(table: type[BaseModel], prefix: str) -> Iterator[Key]:
    for name, info in table.model_fields.items():
        types = list(_types_in(info.annotation))
        inner = next((t for t in types if isinstance(t, type) and issubclass(t, BaseModel)), None)
        extra: Any = info.json_schema_extra or {}
        if inner is not None:
            yield from _keys_of(inner, f"{prefix}{name}{'.0' if tuple in types else ''}.")
        elif "label" in extra:
            kind = next((t for t in (tuple, bool) if t in types), float if "unit" in extra else str)
            options = {value: Text.from_json(words) for value, words in extra.get("options", {}).items()}
            yield Key(prefix + name, Text.from_json(extra["label"]), kind, extra.get("unit", ""), options)


def _types_in(annotation: Any) -> Iterator[Any]:
    yield get_origin(annotation) or annotation
    for argument in get_args(annotation):
        yield from _types_in(argument)


@cache
def _by_spelling() -> dict[str, Key | None]:
    """The template's columns by label or symbol; None where two share one, as M_Ed does."""
    found: dict[str, Key | None] = {}
    for key in (keys()[path] for path in TEMPLATE_KEYS):
        symbol = key.path.rpartition(".")[2]
        spellings = (
            key.label.en,
            key.label.fr,
            symbol,
            symbol.replace("_", ""),
            *_OTHER_NAMES.get(key.path, ()),
        )
        for spelling in {_bare(spelling) for spelling in spellings}:
            found[spelling] = None if spelling in found else key
    return found


@cache
def _by_path() -> dict[str, Key]:
    return {path.casefold(): key for path, key in reversed(keys().items())}


def _bare(heading: str) -> str:
    return " ".join(fold(_BRACKETS.sub(" ", heading)).replace("_", " ").split())


def looks_like_a_key(heading: str) -> bool:
    return any(
        _PATH.fullmatch(text)
        for text in (_bare(heading).replace(" ", "_"), *_BRACKETS.findall(fold(heading)))
    )


def key_for(heading: str) -> tuple[Key, str] | None:
    """The key that a heading names, and the unit that it states."""
    heading = heading.translate(_WIDE_BRACKETS)
    bracketed = [text.strip() for text in _BRACKETS.findall(heading)]
    for written in (*bracketed, _BRACKETS.sub("", heading).strip()):
        path = _POSITION.sub("0", written)
        key = keys().get(path) or _by_path().get(path.casefold().replace(" ", "_"))
        if key is not None:
            positions = iter(_POSITION.findall(written))
            placed = _POSITION.sub(lambda _: str(int(next(positions))), key.path)  # noqa: B023
            return replace(key, path=placed), next(
                (text for text in reversed(bracketed) if text != written), ""
            )
    key = _by_spelling().get(_bare(heading))
    return None if key is None else (key, bracketed[-1] if bracketed else "")
