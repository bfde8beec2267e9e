"""Reinforcements, adhesives and anchors: one data file a maker, plus those in `PASTILLE_CATALOGUE`."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TypeVar

from design.catalogue.schema import KINDS, MATERIALS, Adhesive, DataFile, Item, Product
from design.files import read_document
from design.problems import InputError, Problem
from design.text import Text
from design.validation import validate

__all__ = [
    "KINDS",
    "MATERIALS",
    "Adhesive",
    "AnyItem",
    "Item",
    "Product",
    "adhesives",
    "adhesives_for",
    "anchors",
    "built_in",
    "products",
]

AnyItem = TypeVar("AnyItem", bound=Item)


@dataclass(frozen=True)
class Catalogue:
    products: dict[str, Product] = field(default_factory=dict)
    adhesives: dict[str, Adhesive] = field(default_factory=dict)
    anchors: dict[str, Item] = field(default_factory=dict)


def products() -> Mapping[str, Product]:
    return _installed().products


def adhesives() -> Mapping[str, Adhesive]:
    return _installed().adhesives


def anchors() -> Mapping[str, Item]:
    return _installed().anchors


def adhesives_for(product: Product) -> list[Adhesive]:
    return [adhesives()[name] for name in product.adhesives if name in adhesives()]


def built_in() -> Catalogue:
    """What every installation has; anything else must travel inside the case that uses it."""
    return _load("")


def _installed() -> Catalogue:
    return _load(os.environ.get("PASTILLE_CATALOGUE", ""))


@cache
def _load(extra_folder: str) -> Catalogue:
    paths = sorted((Path(__file__).parent / "data").glob("*.toml"))
    if extra_folder:
        if not Path(extra_folder).is_dir():
            cause = Text("{folder} is not a folder", "{folder} n'est pas un dossier")
            raise InputError([Problem("PASTILLE_CATALOGUE", cause.format(folder=extra_folder))])
        paths += sorted(Path(extra_folder).glob("*.toml"))
    catalogue = Catalogue()
    for path in paths:
        try:
            data = validate(DataFile, read_document(path))
            _add(catalogue.products, data.products, data.maker)
            _add(catalogue.adhesives, data.adhesives, data.maker)
            _add(catalogue.anchors, data.anchors, data.maker)
        except InputError as error:
            raise InputError(
                Problem(f"{path} {problem.path}".strip(), problem.message) for problem in error.problems
            ) from None
    return catalogue


def _add(known: dict[str, AnyItem], items: Iterable[AnyItem], maker: str) -> None:
    for item in items:
        if item.id in known:
            raise InputError([Problem(item.id, Text("is already in the catalogue", "est déjà au catalogue"))])
        known[item.id] = item.model_copy(update={"maker": item.maker or maker})
