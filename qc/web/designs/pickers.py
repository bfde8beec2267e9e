"""The choices of the fields that pick from the catalogue or from the methods. No Django."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from design import catalogue
from design.case.member import SUBSTRATES
from design.catalogue import KINDS, Item, Product
from design.elsewhere import TITLES
from design.methods import PACKAGES, variants
from design.outline import YES_NO, Key
from design.text import Text
from qc.web.designs.draft import Draft

_OWN = Text("Your own", "Les vôtres")
_MATCHING = Text("Listed for this product", "Prévues avec ce produit")
_OTHERS = Text("Others", "Autres")


@dataclass(frozen=True)
class Choices:
    """One group of a list; a list that is not grouped has one with no title."""

    title: Text | None
    options: Mapping[str, Text]


def choices_for(draft: Draft, key: Key, path: str, skipped: Mapping[str, Text]) -> list[Choices]:
    """`skipped` holds the checks that the case does not make. Empty for a field that is typed."""
    groups = [group for group in _offered(draft, key, path, skipped) if group.options]
    offered = {value for group in groups for value in group.options}
    strays = {word: Text.same(word) for word in draft.values.get(path, ()) if word not in offered}
    return [*groups, Choices(None, strays)] if groups and strays else groups


def picked_product(draft: Draft, table: str) -> Product | None:
    return catalogue.products().get(draft.typed(f"{table}.product"))


def _offered(draft: Draft, key: Key, path: str, skipped: Mapping[str, Text]) -> list[Choices]:
    if path == "method":
        return [Choices(None, {name: variants(name)[0].title for name in PACKAGES})]
    if path == "substrate.material":
        covered = {material for method in draft.variants for material in method.substrates}
        return [Choices(None, {name: words for name, words in SUBSTRATES.items() if name in covered})]
    if path == "checked_elsewhere":
        return [Choices(None, {**TITLES, **skipped})]
    if key.form == "flag":
        return [Choices(None, {str(flag).lower(): words for flag, words in YES_NO.items()})]
    if key.name == "product":
        return [_own(draft, "products"), *_products_by_maker()]
    if key.name == "adhesive":
        return [_own(draft, "adhesives"), *_adhesives(picked_product(draft, path.rpartition(".")[0]))]
    if key.name == "adhesives":
        return [_own(draft, "adhesives"), *_adhesives(None)]
    return [Choices(None, key.options)]


def _products_by_maker() -> list[Choices]:
    def family(product: Product) -> tuple[str, int]:
        return product.maker, list(KINDS).index(product.kind)

    groups = [list(group) for _, group in groupby(sorted(catalogue.products().values(), key=family), family)]
    title = Text.same("{maker} · {kind}")
    return [
        Choices(title.format(maker=group[0].maker, kind=KINDS[group[0].kind]), _named(group))
        for group in groups
    ]


def _adhesives(product: Product | None) -> list[Choices]:
    matching = catalogue.adhesives_for(product) if product else []
    others = [adhesive for adhesive in catalogue.adhesives().values() if adhesive not in matching]
    return [Choices(_MATCHING, _named(matching)), Choices(_OTHERS if matching else None, _named(others))]


def _own(draft: Draft, table: str) -> Choices:
    names = {draft.typed(f"{row}.id"): draft.typed(f"{row}.name") for row in draft.rows(table)}
    return Choices(_OWN, {value: Text.same(name or value) for value, name in names.items() if value})


def _named(items: Iterable[Item]) -> dict[str, Text]:
    return {item.id: Text.same(item.name) for item in items}
