"""The tables that the CarboDur methods add to a case."""

from typing import Literal, Self

from pydantic import model_validator

from design.case import Anchorage, Concrete, Flexure
from design.fields import Table, entry, number, reject
from design.methods.approvals import tables
from design.methods.approvals.case import MakersCase
from design.text import Text

_MAX_MOMENT = 200_000


class CreepingConcrete(Concrete):
    creep: float | None = number(
        "Creep coefficient of the loads present when bonded",
        "Coefficient de fluage des charges présentes lors du collage",
        "", 0, 6, None,
    )  # fmt: skip


class BaelFlexure(Flexure):
    M_Ea: float | None = number("Accidental moment", "Moment accidentel (ELU)", "kN·m", 0, _MAX_MOMENT, None)


class CarbodurAnchorage(Anchorage):
    F_Ek: float | None = number(
        "Force in service, for one strip", "Effort en service, par lamelle", "kN", 0, 5000, None
    )


class Anchors(Table):
    count: int = number(
        "SikaWrap FX-50C anchors at each end of a strip",
        "Mèches SikaWrap FX-50C à chaque extrémité d'une lamelle",
        "", 1, 12,
    )  # fmt: skip


class Layout(tables.Detailing):
    d_g: float | None = number("Largest aggregate", "Plus gros granulat", "mm", 4, 80, None)


class TendonLaw(tables.Prestress):
    law: Literal["plateau", "hardening", "strand"] = entry(
        "Law of the tendons",
        "Loi des armatures de précontrainte",
        "plateau",
        options={
            "plateau": Text("Bilinear with a plateau", "Bilinéaire à palier horizontal"),
            "hardening": Text("Bilinear with hardening", "Bilinéaire avec raffermissement"),
            "strand": Text("Strands and drawn wires", "Torons et fils tréfilés"),
        },
    )


class BpelTendonLaw(TendonLaw, tables.BpelPrestress):
    pass


class CarbodurCase(MakersCase):
    anchorage: CarbodurAnchorage | None = entry("Anchorage", "Ancrage", None)
    anchors: Anchors | None = entry("Anchors", "Mèches d'ancrage", None)
    tendons: tuple[tables.BondedTendon, ...] = entry("Tendons", "Câbles de précontrainte", ())
    prestress: TendonLaw | None = entry("Prestressed concrete", "Béton précontraint", None)
    detailing: Layout | None = entry("Detailing", "Dispositions constructives", None)
    temperature: tables.Temperature | None = entry("Service temperature", "Température de service", None)

    @model_validator(mode="after")
    def _tables_go_together(self) -> Self:
        if self.prestress and not self.tendons:
            reject("tendons", Text("are required by [prestress]", "sont nécessaires à [prestress]"))
        if self.anchors and not self.anchorage:
            reject("anchorage", Text("is required by [anchors]", "est nécessaire à [anchors]"))
        if self.section.D:
            reject(
                "section.D",
                Text("this method needs a rectangle or a T", "cette méthode demande un rectangle ou un T"),
            )
        return self


class Tr55Case(CarbodurCase):
    concrete: CreepingConcrete = entry("Concrete", "Béton")


class AfgcCase(CarbodurCase):
    flexure: BaelFlexure | None = entry("Bending", "Flexion", None)
    prestress: BpelTendonLaw | None = entry("Prestressed concrete", "Béton précontraint", None)
    cracking: tables.Cracking | None = entry("Cracking", "Fissuration", None)
