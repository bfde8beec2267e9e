"""From a document to a case."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from design import catalogue
from design.case import Case
from design.fields import spelled_as
from design.files import read_document
from design.methods import PACKAGES, Method, variants
from design.problems import InputError, Problem
from design.text import Text
from design.validation import unknown, validate

_DEEPEST = 8
_NOT_TEXT = re.compile("[\x00\ud800-\udfff]")


def load_case(path: str | Path) -> Case:
    return parse_case(read_document(path))


def parse_case(data: Mapping[str, Any]) -> Case:
    if not isinstance(data, Mapping):
        raise InputError([Problem("", Text("a case must be a table", "un cas doit être une table"))])
    document = _cleaned(data)
    document.pop("$schema", None)
    method = method_for(document)
    document["method"] = method.id
    _respell_catalogue_names(document)
    case: Case = validate(method.case, document)
    return _self_contained(case)


def method_for(data: Mapping[str, Any]) -> Method[Any]:
    name = spelled_as(data.get("method"), PACKAGES)
    if name is None:
        cause = Text("is required; known: {known}", "est obligatoire ; choix possibles : {known}")
        raise InputError([Problem("method", cause.format(known=", ".join(PACKAGES)), "missing")])
    if not isinstance(name, str) or name not in PACKAGES:
        raise InputError(
            [Problem("method", unknown(Text("unknown method", "méthode inconnue"), name, list(PACKAGES)))]
        )
    substrate = data.get("substrate")
    material = (substrate.get("material") if isinstance(substrate, Mapping) else None) or "concrete"
    for method in variants(name):
        if spelled_as(material, method.substrates) in method.substrates:
            return method
    cause = Text(
        "{method} does not cover bonding on “{material}”", "{method} ne couvre pas le support « {material} »"
    )
    raise InputError([Problem("substrate.material", cause.format(method=name, material=str(material)))])


def _cleaned(data: Any, depth: int = 0) -> Any:
    """A copy with no nulls, which programs write for a key not given. No case nests as deep as the limit."""
    if isinstance(data, str) and _NOT_TEXT.search(data):
        cause = Text("{words} holds a control character", "{words} contient un caractère de contrôle")
        raise InputError([Problem("", cause.format(words=ascii(data[:40])))])
    if depth < _DEEPEST and isinstance(data, Mapping):
        return {key: _cleaned(value, depth + 1) for key, value in data.items() if value is not None}
    if depth < _DEEPEST and isinstance(data, list):
        return [_cleaned(row, depth + 1) for row in data]
    return data


def _respell_catalogue_names(document: dict[str, Any]) -> None:
    table = document.get("reinforcement")
    for key, known in (("product", catalogue.products()), ("adhesive", catalogue.adhesives())):
        # A case's own product may differ from a catalogue's by its capitals alone.
        if isinstance(table, dict) and key in table and not document.get(f"{key}s"):
            table[key] = spelled_as(table[key], known)


def _self_contained(case: Case) -> Case:
    """Copy in the products that only this installation knows, so that the case can be recomputed anywhere."""
    if case.reinforcement is None:
        return case
    frp, everywhere = case.frp, catalogue.built_in()
    update: dict[str, Any] = {}
    if frp.product and frp.product.id not in everywhere.products and frp.product not in case.products:
        update["products"] = (*case.products, frp.product)
    if frp.adhesive and frp.adhesive.id not in everywhere.adhesives and frp.adhesive not in case.adhesives:
        update["adhesives"] = (*case.adhesives, frp.adhesive)
    return case.model_copy(update=update) if update else case
