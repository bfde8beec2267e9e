"""The case document. Each method subclasses one of these with its own tables."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from design import catalogue
from design.case.actions import Anchorage, Flexure, Span
from design.case.member import Concrete, Section, Steel, Substrate
from design.case.reinforcement import Frp, Reinforcement, resolve
from design.catalogue import Adhesive, AnyItem, Product
from design.fields import Table, entry, reject
from design.text import Text

_REQUIRED = Text("is required", "est obligatoire")


def _with_own(known: Mapping[str, AnyItem], own: tuple[AnyItem, ...]) -> Mapping[str, AnyItem]:
    return {**known, **{item.id: item for item in own}} if own else known


class Case(Table):
    method: str = entry("Method", "Méthode")
    title: str = entry("Title", "Titre", "")
    reinforcement: Reinforcement | None = entry("Reinforcement", "Renfort", None)
    substrate: Substrate = entry("Substrate, as assumed", "Support, hypothèses", Substrate())
    checked_elsewhere: tuple[str, ...] = entry(
        "Checks made in other software", "Vérifications faites ailleurs", ()
    )
    products: tuple[Product, ...] = entry("Your own products", "Vos propres produits", ())
    adhesives: tuple[Adhesive, ...] = entry("Your own adhesives", "Vos propres colles", ())

    @property
    def frp(self) -> Frp:
        return self.resolve(self.reinforcement or reject("reinforcement", _REQUIRED))

    @property
    def is_bent(self) -> bool:
        """Whether the reinforcement runs along the tension face, rather than round the member."""
        return False

    @property
    def excluded_remedies(self) -> frozenset[str]:
        """Kinds of remedy that would void a resistance which the case takes from tests or from the maker."""
        return frozenset()

    @property
    def known_products(self) -> Mapping[str, Product]:
        return _with_own(catalogue.products(), self.products)

    @property
    def known_adhesives(self) -> Mapping[str, Adhesive]:
        return _with_own(catalogue.adhesives(), self.adhesives)

    def resolve(self, table: Reinforcement, path: str = "reinforcement") -> Frp:
        return resolve(table, self.known_products, self.known_adhesives, path)

    def to_json(self) -> dict[str, Any]:
        """The document as it was given, with no default written in."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)

    @model_validator(mode="after")
    def _reinforcement_is_known(self) -> Self:
        if self.reinforcement:
            self.resolve(self.reinforcement)
        return self


class ConcreteCase(Case):
    concrete: Concrete = entry("Concrete", "Béton")
    section: Section = entry("Section", "Section")
    steel: tuple[Steel, ...] = entry("Steel layers", "Lits d'armatures", ())

    def to_json(self) -> dict[str, Any]:
        document = super().to_json()
        if self.section.D:
            del document["section"]["b"], document["section"]["h"]
        return document

    @model_validator(mode="after")
    def _steel_is_inside(self) -> Self:
        outside = Text("lies outside the section (h = {h:g} mm)", "est hors de la section (h = {h:g} mm)")
        for name in ("steel", "tendons"):
            for index, layer in enumerate(getattr(self, name, ())):
                if layer.d >= self.section.h:
                    reject(f"{name}.{index}.d", outside.format(h=self.section.h))
        if sum(layer.A_s for layer in self.steel) > 0.15 * self.section.b * self.section.h:
            reject("steel", Text("exceeds 15 % of the section", "dépasse 15 % de la section"))
        return self


class BendingCase(ConcreteCase):
    reinforcement: Reinforcement = entry("Reinforcement", "Renfort")
    flexure: Flexure | None = entry("Bending", "Flexion", None)
    span: Span | None = entry("Span and loads", "Travée et charges", None)
    anchorage: Anchorage | None = entry("Anchorage", "Ancrage", None)

    @property
    def is_bent(self) -> bool:
        return bool(self.flexure or self.span or self.anchorage)

    @property
    def hogging(self) -> bool:
        if self.section.bending:
            return self.section.bending == "hogging"
        return self.span is not None and self.span.kind == "cantilever"

    @property
    def tension_width(self) -> float:
        """Of the face that takes the reinforcement."""
        return (self.hogging and self.section.b_flange) or self.section.b

    @property
    def d_f(self) -> float:
        table = self.reinforcement
        if table.d_f:
            return table.d_f
        frp = self.frp
        if frp.kind == "nsm":
            return self.section.h - (table.groove_depth or max(frp.b_f, frp.t_f)) / 2
        return self.section.h

    @model_validator(mode="after")
    def _actions_are_whole(self) -> Self:
        for key in ("M_0", "M_Ed", "M_Ek", "M_Eqp", "V_Ed"):
            given = getattr(self.flexure, key, None) is not None
            if self.span and given:
                reject(
                    f"flexure.{key}",
                    Text(
                        "comes from the span: give one or the other",
                        "découle de la travée : indiquez l'un ou l'autre",
                    ),
                )
            if self.flexure and not self.span and not given and key in ("M_0", "M_Ed"):
                reject(f"flexure.{key}", _REQUIRED)
        if self.anchorage and not self.span and self.anchorage.F_Ed is None and self.anchorage.M_Ed is None:
            reject("anchorage.F_Ed", Text("give F_Ed, M_Ed or a span", "indiquez F_Ed, M_Ed ou une travée"))
        return self

    @model_validator(mode="after")
    def _can_be_bent(self) -> Self:
        if not (self.flexure or self.span or (self.anchorage and self.anchorage.F_Ed is None)):
            return self
        if self.section.D:
            reject(
                "section.D",
                Text("bending needs a rectangle or a T", "la flexion demande un rectangle ou un T"),
            )
        if not self.steel and not getattr(self, "tendons", ()):
            reject("steel", Text("is required for bending", "est obligatoire en flexion"))
        if not self.section.h / 2 <= self.d_f <= self.section.h + 100:
            reject(
                "reinforcement.d_f",
                Text("is not on the tension side of the section", "n'est pas du côté tendu de la section"),
            )
        return self
