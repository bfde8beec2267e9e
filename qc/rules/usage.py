"""Which products a sheet says were used, and in what role."""

from dataclasses import dataclass
from functools import lru_cache

from qc.rules.content import Batch, SheetContent, normalise_batch
from qc.rules.context import ElementFacts, ProductFacts, SheetContext
from qc.rules.rulebook import Kind

BINDERS = ("adhesive", "mortar")


def is_named(product_id: str, name: str, typed: str) -> bool:
    """By its id or its name, however spaced or cased."""
    return _key(typed) in (_key(product_id), _key(name)) and bool(_key(typed))


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    return normalise_batch(name.replace("™", ""))


@dataclass(frozen=True, slots=True)
class Use:
    path: str
    id: str
    name: str
    role: str | None
    """None for a product that is not known."""
    product: ProductFacts | None
    batch: Batch | None

    def designed_in(self, element: ElementFacts) -> str | None:
        return element.product if self.role == "reinforcement" else element.adhesive


class Usage:
    def __init__(self, kind: Kind, content: SheetContent, context: SheetContext) -> None:
        self._elements, self._auxiliaries = context.elements, kind.auxiliaries
        self._known = {
            p.id: p for p in (*context.products, *(p for e in context.elements for p in e.products))
        }
        # Resin on a sheet about the substrate is a repair, not the bond.
        self._repairing = kind.stage == "substrate" or (
            bool(content.tests) and content.purpose == "repair_mortar"
        )
        self._listed = {product.id for batch in content.batches if (product := self._find(batch.product))}
        self.uses = [
            self._use(f"batches.{i}", batch.product, batch) for i, batch in enumerate(content.batches)
        ]
        built = content.as_built
        for key, typed, role in (
            ("product", built.product, "reinforcement"),
            ("adhesive", built.adhesive, "adhesive"),
        ):
            if typed:
                use = self._use(f"as_built.{key}", typed, None)
                self.uses.append(Use(use.path, use.id, use.name, role, use.product, None))

    @property
    def binders(self) -> list[ProductFacts]:
        return [use.product for use in self.uses if use.product and use.role in BINDERS]

    def name_of(self, product_id: str) -> str:
        product = self._known.get(product_id)
        return product.name if product and product.name else product_id

    def elements_of(self, use: Use) -> list[ElementFacts]:
        """On a sheet for several designs, a product is not laid to an element whose own is also listed."""
        if not any(use.designed_in(element) == use.id for element in self._elements):
            return list(self._elements)
        return [
            e
            for e in self._elements
            if use.designed_in(e) == use.id or use.designed_in(e) not in self._listed
        ]

    def _find(self, typed: str) -> ProductFacts | None:
        return self._known.get(typed) or next(
            (p for p in self._known.values() if is_named(p.id, p.name, typed)), None
        )

    def _use(self, path: str, typed: str, batch: Batch | None) -> Use:
        product = self._find(typed)
        if product is None:
            return Use(path, typed.strip(), typed.strip(), None, None, batch)
        designed = {element.adhesive for element in self._elements if element.adhesive}
        designed = designed or {name for known in self._known.values() for name in known.goes_with}
        makers = {self._known[name].maker for name in designed & self._listed}
        serves = product.auxiliary or product.id in self._auxiliaries
        beside = serves and product.id not in designed and product.maker in makers
        role = "ancillary" if product.role in BINDERS and (self._repairing or beside) else product.role
        return Use(path, product.id, product.name or product.id, role, product, batch)
