"""Takes from the design and the catalogue the facts that a sheet is judged on."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal

from design import Case, catalogue, reinforcement_facts
from design.catalogue import Adhesive, Item, Product
from design.problems import InputError, Problem
from design.text import Text
from design.validation import unknown
from qc.rules.base import Operator, to_decimal
from qc.rules.content import SheetContent
from qc.rules.context import ElementFacts, PotLife, ProductFacts, ProductLimit, SheetContext
from qc.rules.rulebook import Kind
from qc.rules.usage import is_named

# Data sheets give a pot life near 20 °C only. Above that it is taken to halve with each 10 K.
_HALVING = 10
_POT_LIFE_STEP = 2
_TEMPERATURES = ("air", "surface", "resin", "reinforcement")


def element_facts(element_id: str, name: str, case: Case | None) -> ElementFacts:
    if case is None:
        return ElementFacts(id=element_id, name=name)
    facts = reinforcement_facts(case)
    prestress = getattr(case, "prestress", None)
    sides = sorted(filter(None, [facts.diameter] * 2 if facts.diameter else [facts.t_f, facts.b_f]))
    in_groove = facts.kind == "nsm" and len(sides) == 2
    dimensions = {
        "diameter": facts.diameter,
        "t_f": None if facts.diameter else sides[0] * (facts.layers or 1) if in_groove else facts.t_f,
        "b_f": facts.b_f,
        "bar_width": sides[0] if in_groove else None,
        "bar_depth": sides[1] if in_groove else None,
        "groove_depth": facts.groove_depth,
        "l_b": facts.l_b,
        "prestress": getattr(prestress, "P_0", None),
    }
    features = {
        "wrapped": facts.wraps_corners,
        "confinement": getattr(case, "confinement", None),
        "anchors": getattr(case, "anchors", None) or getattr(case, "end_anchor", None),
        "prestressed": dimensions["prestress"],
        "several": (facts.count or 1) > 1 or facts.spacing,
        "stacked": (facts.layers or 1) > 1,
    }
    return ElementFacts.from_json(
        {
            "id": element_id,
            "name": name,
            "kind": facts.kind,
            "material": facts.material or "carbon",
            "substrate": facts.substrate,
            "method": facts.method,
            "product": facts.product and facts.product.id,
            "adhesive": facts.adhesive and facts.adhesive.id,
            "f_ck": facts.f_ck,
            "dimensions": {key: size for key, size in dimensions.items() if size is not None},
            "features": [key for key, present in features.items() if present],
            "products": [product_facts(item) for item in (facts.product, facts.adhesive) if item],
        }
    )


def plain_element(kind: str | None = None, adhesive: str | None = None) -> ElementFacts:
    """For a command that is given no design."""
    if adhesive is None:
        return ElementFacts.from_json({"kind": kind})
    known = catalogue.adhesives()
    item = known.get(adhesive) or next((a for a in known.values() if is_named(a.id, a.name, adhesive)), None)
    if item is None:
        message = unknown(Text("unknown adhesive", "colle inconnue"), adhesive, list(known))
        raise InputError([Problem("adhesive", message)])
    return ElementFacts.from_json({"kind": kind, "adhesive": item.id, "products": [product_facts(item)]})


def named_products(content: SheetContent) -> tuple[ProductFacts, ...]:
    """The catalogue's products that the sheet names, by id or by name."""
    typed = {batch.product for batch in content.batches} | {
        content.as_built.product,
        content.as_built.adhesive,
    }
    names = [name for name in typed if name]
    return tuple(
        product_facts(item) for item in _items() if any(is_named(item.id, item.name, n) for n in names)
    )


def with_corrected_products(context: SheetContext, edition: int | None) -> SheetContext:
    """With the catalogue in use in place of that `edition`. A case keeps its own products."""
    now, then = catalogue.installed(), catalogue.published(edition)

    def corrected(facts: ProductFacts, designed: Collection[str | None] = ()) -> ProductFacts:
        if facts.id in designed and facts not in facts_in(then, facts.id):
            return facts
        return next(iter(facts_in(now, facts.id)), facts)

    elements = tuple(
        e.model_copy(update={"products": tuple(corrected(p, (e.product, e.adhesive)) for p in e.products)})
        for e in context.elements
    )
    return context.model_copy(
        update={"elements": elements, "products": tuple(map(corrected, context.products))}
    )


def facts_in(edition: catalogue.Catalogue, name: str) -> list[ProductFacts]:
    """Those of its entries with that id."""
    entries = (getattr(edition, shelf).get(name) for shelf in catalogue.SHELVES)
    with catalogue.using(edition):
        return [product_facts(item) for item in entries if item]


def known_products() -> dict[str, ProductFacts]:
    return {item.id: product_facts(item) for item in _items()}


def _items() -> tuple[Item, ...]:
    return (*catalogue.products().values(), *catalogue.adhesives().values(), *catalogue.anchors().values())


def offered_products(elements: Sequence[ElementFacts], kind: Kind) -> list[ProductFacts]:
    """What a form lists: the designed products, then the others that go with them."""
    offered = {product.id: product for element in elements for product in element.products}
    others = [name for product in offered.values() for name in product.goes_with]
    if any(not element.products for element in elements):
        kinds = {element.kind for element in elements}
        others += [a for p in catalogue.products().values() if p.kind in kinds for a in p.adhesives]
    for name in (*others, *kind.auxiliaries):
        if name not in offered and name in catalogue.adhesives():
            offered[name] = product_facts(catalogue.adhesives()[name])
    makers = {product.maker for product in offered.values()}
    anchors = catalogue.anchors().values() if kind.places == "anchor" else ()
    return [*offered.values(), *(product_facts(a) for a in anchors if a.maker in makers or not makers)]


def product_facts(item: Item) -> ProductFacts:
    if isinstance(item, Product):
        return ProductFacts(
            id=item.id, name=item.name, maker=item.maker, role="reinforcement", goes_with=item.adhesives
        )
    if not isinstance(item, Adhesive):
        return ProductFacts(id=item.id, name=item.name, maker=item.maker, role="anchor")
    bonds = any(item.id in product.adhesives for product in catalogue.products().values())
    return ProductFacts(
        id=item.id,
        name=item.name,
        maker=item.maker,
        role="mortar" if item.kind == "mortar" else "adhesive",
        clause=item.name,
        limits=tuple(_limits(item)),
        pot_life=_pot_life(item),
        cure_hours=max((_typed(row.hours) for row in item.cure), key=Decimal, default=None),
        auxiliary=not bonds,
        mix_ratio=_ratio(item.mix_ratio),
    )


def _typed(number: float) -> str:
    return f"{number:.6f}".rstrip("0").rstrip(".")


def _limits(item: Adhesive) -> Iterator[ProductLimit]:
    stated: list[tuple[Sequence[str], Operator, float | None]] = [
        (_TEMPERATURES, ">=", item.min_temperature),
        (_TEMPERATURES, "<=", item.max_temperature),
        (("moisture", "repair_moisture"), "<", item.max_moisture),
        (("shore_d",), ">=", item.shore_d),
        (("mortar_thickness",), ">=", item.properties.get("min_thickness")),
        (("mortar_thickness",), "<=", item.properties.get("max_thickness")),
    ]
    for quantities, op, value in stated:
        for quantity in quantities if value is not None else ():
            yield ProductLimit(quantity=quantity, op=op, value=_typed(value or 0), clause=item.name)


def _pot_life(item: Adhesive) -> tuple[PotLife, ...]:
    rows = sorted((row.temperature, row.minutes) for row in item.pot_life)
    if rows:
        warmest, minutes = rows[-1]
        rises = range(
            _POT_LIFE_STEP, int((item.max_temperature or 40) - warmest) + _POT_LIFE_STEP, _POT_LIFE_STEP
        )
        rows += [(warmest + rise, int(minutes / 2 ** (rise / _HALVING))) for rise in rises]
    return tuple(PotLife(up_to=_typed(up_to), minutes=_typed(minutes)) for up_to, minutes in rows)


def _ratio(text: str) -> str | None:
    """From `3:1` or `100:35`."""
    a, b = (to_decimal(part) for part in text.partition(":")[::2])
    return _typed(float(a / b)) if a and b else None
