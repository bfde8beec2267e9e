"""A C-Sheet case: a member in bending, a beam in shear or a column."""

from typing import Self

from pydantic import model_validator

from design.case import Confinement, Shear
from design.fields import entry, reject
from design.methods.approvals.case import MakersCase
from design.methods.approvals.tables import BondedTendon, Cracking, Prestress, Temperature
from design.methods.csheet.tables import (
    Anchors,
    BaelShear,
    Deviation,
    EurocodeShear,
    SheetAnchorage,
    SheetBpel,
    SheetColumn,
    SheetDetailing,
    SheetFlexure,
)
from design.text import Text

_ONE_USE = Text(
    "a case has one reinforcement: put bending, shear and confinement in separate cases",
    "un cas n'a qu'un renfort : traitez flexion, effort tranchant et confinement dans des cas distincts",
)
_NEEDS = Text("needs {table}", "demande {table}")


class SingleUseCase(MakersCase):
    shear: Shear | None = entry("Shear", "Effort tranchant", None)
    confinement: Confinement | None = entry("Confinement", "Confinement", None)

    @model_validator(mode="after")
    def _has_one_use(self) -> Self:
        if self.shear and (self.is_bent or self.confinement):
            reject("shear", _ONE_USE)
        if self.confinement and self.is_bent:
            reject("confinement", _ONE_USE)
        if self.confinement and self.section.b_flange:
            reject(
                "section.b_flange",
                Text("a column is round or rectangular", "un poteau est circulaire ou rectangulaire"),
            )
        if self.shear and self.section.D:
            reject(
                "section.D",
                Text("shear needs a rectangle or a T", "l'effort tranchant demande un rectangle ou un T"),
            )
        if self.shear and not (self.steel or getattr(self, "tendons", ())):
            reject(
                "steel", Text("is required for the effective depth", "est obligatoire pour la hauteur utile")
            )
        if self.shear and (self.shear.h_f or 0) > self.section.h:
            reject("shear.h_f", Text("exceeds the height of the section", "dépasse la hauteur de la section"))
        return self

    @property
    def effective_depth(self) -> float:
        """Of the steel and tendons in the tension half, by area; with none there, of the deepest."""
        layers = [(bar.A_s, bar.d) for bar in self.steel]
        layers += [(tendon.A_p, tendon.d) for tendon in getattr(self, "tendons", ())]
        lower = [(area, d) for area, d in layers if d > self.section.h / 2]
        if not lower:
            return max(d for _, d in layers)
        return sum(area * d for area, d in lower) / sum(area for area, _ in lower)


class SheetCase(SingleUseCase):
    flexure: SheetFlexure | None = entry("Bending", "Flexion", None)
    anchorage: SheetAnchorage | None = entry("Anchorage", "Ancrage", None)
    shear: EurocodeShear | BaelShear | None = entry("Shear", "Effort tranchant", None)
    confinement: SheetColumn | None = entry("Confinement", "Confinement", None)
    anchors: Anchors | None = entry("Anchors", "Dispositifs d'ancrage", None)
    deviation: Deviation | None = entry("Re-entrant bend", "Poussée au vide", None)
    tendons: tuple[BondedTendon, ...] = entry("Tendons", "Câbles de précontrainte", ())
    prestress: Prestress | None = entry("Prestressed concrete", "Béton précontraint", None)
    detailing: SheetDetailing | None = entry("Detailing", "Dispositions constructives", None)
    temperature: Temperature | None = entry("Service temperature", "Température de service", None)

    @model_validator(mode="after")
    def _tables_go_together(self) -> Self:
        anchorage, has_actions = self.anchorage, bool(self.flexure or self.span)
        placed_on_span = anchorage and self.span and anchorage.F_Ed is None and anchorage.M_Ed is None
        open_bands = self.shear and self.shear.scheme != "wrapped"
        on_span = Text("a span, and neither F_Ed nor M_Ed", "une travée, sans F_Ed ni M_Ed")
        bending = Text("[flexure] or [span]", "[flexure] ou [span]")
        needs = (
            ("prestress", self.prestress, self.tendons, "[[tendons]]"),
            (
                "anchors",
                self.anchors,
                anchorage or open_bands,
                Text(
                    "[anchorage], or open shear bands",
                    "[anchorage], ou des bandes ouvertes à l'effort tranchant",
                ),
            ),
            ("anchorage.at", anchorage and anchorage.at, placed_on_span, on_span),
            ("anchorage.a_l", anchorage and anchorage.a_l, placed_on_span, on_span),
            ("deviation.M_Ed", self.deviation and self.deviation.M_Ed is not None, has_actions, bending),
        )
        for path, given, met, table in needs:
            if given and not met:
                reject(path, _NEEDS.format(table=table))
        if self.span and self.flexure and self.flexure.V_Ek is not None:
            reject("flexure.V_Ek", Text("comes from the span", "découle de la travée"))
        if self.span and anchorage and (anchorage.at or 0) > self.span.length:
            reject("anchorage.at", Text("is beyond the span", "est au-delà de la portée"))
        if self.confinement and self.tendons:
            reject("tendons", Text("are not covered in a column", "ne sont pas traités dans un poteau"))
        return self


class EurocodeCase(SheetCase):
    shear: EurocodeShear | None = entry("Shear", "Effort tranchant", None)


class BaelCase(SheetCase):
    shear: BaelShear | None = entry("Shear", "Effort tranchant", None)
    prestress: SheetBpel | None = entry("Prestressed concrete", "Béton précontraint", None)
    cracking: Cracking | None = entry("Cracking", "Fissuration", None)
