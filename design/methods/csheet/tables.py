"""The tables that the C-Sheet methods add to a case."""

from typing import Literal, Self

from pydantic import model_validator

from design.case import Anchorage, Confinement, Flexure, Shear
from design.fields import Table, entry, number, reject
from design.methods.approvals.tables import BpelPrestress, Detailing
from design.text import Text

_MOST = 200_000
_CLASSES = {name: Text(f"Class {name}", f"Classe {name}") for name in ("I", "II", "III")}


class SheetFlexure(Flexure):
    V_Ek: float | None = number(
        "Characteristic shear force", "Effort tranchant caractéristique (ELS)", "kN", 0, _MOST, None
    )


class SheetAnchorage(Anchorage):
    at: float | None = number(
        "On a span: from the support's axis or the tip to the anchorage point",
        "En travée : de l'axe d'appui ou de l'extrémité libre au point d'ancrage",
        "mm",
        10,
        50_000,
        None,
    )
    a_l: float | None = number(
        "On a span: shift of the moment line",
        "En travée : décalage de la courbe des moments",
        "mm",
        0,
        20_000,
        None,
    )


class TrussShear(Shear):
    V_Rd_c: float | None = number(
        "Resistance of the concrete alone", "Résistance du béton seul", "kN", 0, _MOST, None
    )
    V_Rd_max: float | None = number(
        "Resistance of the struts", "Résistance des bielles", "kN", 1, _MOST, None
    )


class _Unstrengthened(Table):
    V_Ek: float | None = number(
        "Characteristic shear force", "Effort tranchant caractéristique (ELS)", "kN", 0, _MOST, None
    )
    role: Literal["primary", "secondary"] = entry(
        "Role of the member", "Rôle de l'élément", "primary",
        options={"primary": Text("Primary", "Principal"), "secondary": Text("Secondary", "Secondaire")},
    )  # fmt: skip


class EurocodeShear(_Unstrengthened, TrussShear):
    pass


class BaelShear(_Unstrengthened, Shear):
    k: float = number(
        "Concrete factor k: 1 in simple bending, 0 across a joint",
        "Coefficient k du béton : 1 en flexion simple, 0 en cas de reprise de bétonnage",
        "",
        0,
        3,
        0.0,
    )


class Column(Confinement):
    l_0: float | None = number("Buckling length", "Longueur de flambement", "mm", 100, 100_000, None)
    e: float | None = number("Eccentricity of the load", "Excentricité de la charge", "mm", 0, 5000, None)
    alpha_cc: float | None = number(
        "Factor for lasting loads", "Coefficient de longue durée", "", 0.7, 1, None
    )


class SheetColumn(Column):
    N_Ek: float | None = number(
        "Characteristic axial force", "Effort normal caractéristique (ELS)", "kN", 0, _MOST, None
    )


class Anchors(Table):
    """At each end of a band in bending, or at the top of each leg in shear."""

    kind: Literal["c-anchor", "metal"] = entry(
        "Kind", "Type", "c-anchor",
        options={"c-anchor": Text("C-Anchor", "Mèche C-Anchor"), "metal": Text("Steel angle", "Cornière")},
    )  # fmt: skip
    count: int | None = number(
        "C-Anchors at each end of a band", "Mèches à chaque extrémité d'une bande", "", 1, 200, None
    )
    b_s: float | None = number("Length of the angle", "Longueur de la cornière", "mm", 30, 20_000, None)
    t: float | None = number("Thickness of the angle", "Épaisseur de la cornière", "mm", 2, 80, None)
    e_1: float | None = number("From the sheet to the bolts", "Du tissu aux tiges", "mm", 1, 500, None)
    W_s: float | None = number(
        "Section modulus of the angle", "Module de flexion de la cornière", "mm³", 20, 1e8, None
    )
    f_yk: float | None = number(
        "Yield strength of the angle", "Limite d'élasticité de la cornière", "MPa", 150, 1000, None
    )
    F_Rd: float | None = number(
        "Design resistance of its bolts together",
        "Résistance de calcul de l'ensemble de ses tiges",
        "kN",
        0.1,
        5000,
        None,
    )

    @model_validator(mode="after")
    def _keys_suit_the_kind(self) -> Self:
        angle = ("b_s", "t", "e_1", "F_Rd")
        needed, foreign = (
            (angle, ("count",)) if self.kind == "metal" else (("count",), (*angle, "W_s", "f_yk"))
        )
        for key in foreign:
            if getattr(self, key) is not None:
                reject(
                    key,
                    Text("does not apply to kind “{kind}”", "ne s'applique pas au type « {kind} »").format(
                        kind=self.kind
                    ),
                )
        for key in needed:
            if getattr(self, key) is None:
                reject(
                    key,
                    Text("is required for kind “{kind}”", "est obligatoire pour le type « {kind} »").format(
                        kind=self.kind
                    ),
                )
        return self


class Deviation(Table):
    theta: float = number("Change of direction", "Angle de déviation", "°", 0, 180)
    R_d: float = number(
        "Design resistance of the fixing, for one band",
        "Résistance de calcul de la fixation, par bande",
        "kN",
        0,
        10_000,
    )
    M_Ed: float | None = number(
        "Design moment at the bend", "Moment de calcul à la déviation", "kN·m", 0, _MOST, None
    )


class SheetDetailing(Detailing):
    lap: float | None = number("Lap that closes a wrap", "Recouvrement de fermeture", "mm", 0, 5000, None)


class SheetBpel(BpelPrestress):
    original_class: Literal["I", "II", "III"] | None = entry(
        "Class of the original design", "Classe du dimensionnement d'origine", None, options=_CLASSES
    )
    waterproofed: bool = entry(
        "Cover zone waterproofed to NF EN 1062",
        "Section d'enrobage imperméabilisée selon la NF EN 1062",
        False,
    )
