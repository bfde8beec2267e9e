"""The tables that ARMO adds to a case."""

from typing import Literal

from design.case import Flexure
from design.fields import Table, entry, number
from design.methods.csheet.case import SingleUseCase
from design.methods.csheet.tables import Column, TrussShear
from design.text import Text


class ArmoFlexure(Flexure):
    M_Ea: float | None = number(
        "Accidental moment, with the mesh lost", "Moment accidentel, treillis perdu", "kN·m", 0, 200_000, None
    )


class Fire(Table):
    minutes: float = number("Resistance required", "Durée de résistance exigée", "min", 15, 360)
    mesh_cover: float = number("Mortar over the mesh", "Enrobage du treillis", "mm", 0, 200)
    steel_cover: float = number(
        "Cover to the steel, mortar included", "Enrobage des aciers, mortier compris", "mm", 5, 400
    )
    curve: Literal["building", "tunnel"] = entry(
        "Fire curve", "Courbe de feu", "building",
        options={"building": Text("Building", "Bâtiment"), "tunnel": Text("Tunnel", "Tunnel")},
    )  # fmt: skip


class ArmoCase(SingleUseCase):
    flexure: ArmoFlexure | None = entry("Bending", "Flexion", None)
    shear: TrussShear | None = entry("Shear", "Effort tranchant", None)
    confinement: Column | None = entry("Confinement", "Confinement", None)
    fire: Fire | None = entry("Fire", "Incendie", None)
