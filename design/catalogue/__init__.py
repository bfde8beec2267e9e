"""Reinforcements, adhesives and anchors: one data file a maker, plus those in `PASTILLE_CATALOGUE`.

A published file never changes, since old records are recomputed with it. A file of a later edition adds,
replaces or withdraws entries.
"""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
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
    "Catalogue",
    "Item",
    "Product",
    "adhesives",
    "adhesives_for",
    "anchors",
    "built_in",
    "installed",
    "products",
    "published",
    "using",
]

AnyItem = TypeVar("AnyItem", bound=Item)

DATA = Path(__file__).parent / "data"
SHELVES = ("products", "adhesives", "anchors")


@dataclass(frozen=True, eq=False)
class Catalogue:
    products: dict[str, Product] = field(default_factory=dict)
    adhesives: dict[str, Adhesive] = field(default_factory=dict)
    anchors: dict[str, Item] = field(default_factory=dict)
    edition: int = 1
    withdrawn: frozenset[str] = frozenset()

    def plus(self, entries: Mapping[str, Iterable[Item]]) -> "Catalogue":
        """`entries` is by shelf. Each replaces any of its id."""
        shelves = {
            shelf: getattr(self, shelf) | {item.id: item for item in entries.get(shelf, ())}
            for shelf in SHELVES
        }
        return Catalogue(**shelves, edition=self.edition, withdrawn=self.withdrawn)


_substitute: ContextVar[Catalogue | None] = ContextVar("catalogue", default=None)


def products() -> Mapping[str, Product]:
    return installed().products


def adhesives() -> Mapping[str, Adhesive]:
    return installed().adhesives


def anchors() -> Mapping[str, Item]:
    return installed().anchors


def adhesives_for(product: Product) -> list[Adhesive]:
    return [adhesives()[name] for name in product.adhesives if name in adhesives()]


def built_in() -> Catalogue:
    """What every installation has; anything else must travel inside the case that uses it."""
    substitute = _substitute.get()
    return published(substitute.edition if substitute else None)


def installed(edition: int | None = None) -> Catalogue:
    """With the installation's own entries. The latest edition, unless one is named."""
    if edition is None and (substitute := _substitute.get()):
        return substitute
    return _with_own(published(edition), os.environ.get("PASTILLE_CATALOGUE", ""))


@contextmanager
def using(substitute: Catalogue) -> Iterator[None]:
    """Calculate with the catalogue of another time or place, such as a record's."""
    token = _substitute.set(substitute)
    try:
        yield
    finally:
        _substitute.reset(token)


@cache
def published(edition: int | None = None) -> Catalogue:
    """The latest edition, unless one is named."""
    files = _files(DATA)
    edition = edition or max(data.edition for data in files.values())
    catalogue = published(edition - 1) if edition > 1 else Catalogue()
    own = {path: data for path, data in files.items() if data.edition == edition}
    withdrawn = {name for data in own.values() for name in data.withdrawn}
    catalogue = catalogue.plus(_entries(own, taken=Catalogue()))
    shelves = {
        shelf: {name: item for name, item in getattr(catalogue, shelf).items() if name not in withdrawn}
        for shelf in SHELVES
    }
    return Catalogue(**shelves, edition=edition, withdrawn=catalogue.withdrawn | withdrawn)


@cache
def _with_own(catalogue: Catalogue, folder: str) -> Catalogue:
    if not folder:
        return catalogue
    if not Path(folder).is_dir():
        cause = Text("{folder} is not a folder", "{folder} n'est pas un dossier")
        raise InputError([Problem("PASTILLE_CATALOGUE", cause.format(folder=folder))])
    return catalogue.plus(_entries(_files(Path(folder)), taken=catalogue))


@cache
def _files(folder: Path) -> dict[Path, DataFile]:
    files = {}
    for path in sorted(folder.glob("*.toml")):
        try:
            files[path] = validate(DataFile, read_document(path))
        except InputError as error:
            raise InputError(
                Problem(f"{path} {problem.path}".strip(), problem.message) for problem in error.problems
            ) from None
        if folder != DATA and (keys := sorted({"edition", "withdrawn"} & files[path].model_fields_set)):
            cause = Text("is for the published catalogue only", "est réservé au catalogue publié")
            raise InputError([Problem(f"{path} {keys[0]}", cause)])
    return files


def _entries(files: Mapping[Path, DataFile], taken: Catalogue) -> dict[str, Iterable[Item]]:
    found: dict[str, dict[str, Item]] = {shelf: {} for shelf in SHELVES}
    for path, data in files.items():
        for shelf, item in ((name, each) for name in SHELVES for each in getattr(data, name)):
            if item.id in found[shelf] or item.id in getattr(taken, shelf):
                cause = Text("is already in the catalogue", "est déjà au catalogue")
                raise InputError([Problem(f"{path} {item.id}", cause)])
            found[shelf][item.id] = item.model_copy(update={"maker": item.maker or data.maker})
    return {shelf: items.values() for shelf, items in found.items()}
