"""From a document to a case."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from design import catalogue
from design.case import Case
from design.files import read_document
from design.methods import PACKAGES, Method, variants
from design.problems import InputError, Problem
from design.text import Text
from design.validation import unknown, validate


def load_case(path: str | Path) -> Case:
    return parse_case(read_document(path))


def parse_case(data: Mapping[str, Any]) -> Case:
    if not isinstance(data, Mapping):
        raise InputError([Problem("", Text("a case must be a table", "un cas doit être une table"))])
    case: Case = validate(method_for(data).case, dict(data))
    return _self_contained(case)


def method_for(data: Mapping[str, Any]) -> Method[Any]:
    name = data.get("method")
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
        if material in method.substrates:
            return method
    cause = Text(
        "{method} does not cover bonding on “{material}”", "{method} ne couvre pas le support « {material} »"
    )
    raise InputError([Problem("substrate.material", cause.format(method=name, material=str(material)))])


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
