"""The tables that SIA 166 adds to a case on concrete, and the keys that it adds to the common ones."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from design.case import Anchorage, Concrete, Confinement, Flexure, Reinforcement, Shear
from design.case.reinforcement import EXPOSURES, Exposure
from design.fields import Table, entry, number, reject
from design.text import Text

MAX_ACTION = 200_000
OTHER_REINFORCEMENTS = frozenset({"product", "layers", "width", "grooves"})
"""Remedies to which a resistance from tests or from a maker does not carry over."""


class SiaConcrete(Concrete):
    edition: Annotated[Literal["2013", "2025"], BeforeValidator(str)] = entry(
        "Edition of SIA 262",
        "Édition de la SIA 262",
        "2013",
        options={year: Text.same(f"SIA 262:{year}") for year in ("2013", "2025")},
    )
    f_ctd: float | None = number(
        "Design tensile strength", "Résistance en traction de dimensionnement", "MPa", 0.1, 5, None
    )


class AgedReinforcement(Reinforcement):
    exposure: Exposure = entry("Exposure", "Exposition", options=EXPOSURES)
    eta_e: float | None = number(
        "Exposure factor η_e, from tests", "Facteur d'exposition η_e, selon essais", "", 0.1, 1, None
    )


class SiaReinforcement(AgedReinforcement):
    edge_distance: float | None = number(
        "From a groove to the free edge", "Distance d'une rainure au bord libre", "mm", 0, 15_000, None
    )
    cover: float | None = number("Cover to the steel", "Enrobage des armatures", "mm", 5, 300, None)


def require_fatigue_loading(table: Reinforcement) -> None:
    if table.loading != "fatigue":
        reject(
            "reinforcement.loading",
            Text(
                "must be fatigue when fatigue loads are given", "doit valoir fatigue sous charges de fatigue"
            ),
        )


class SiaFlexure(Flexure):
    stirrups: bool | None = entry(
        "The member has shear reinforcement", "L'élément a une armature d'effort tranchant", None
    )
    alpha: float | None = number("Inclination of the struts", "Inclinaison des bielles", "°", 20, 45, None)


class FatigueAnchorage(Anchorage):
    F_Efat: float | None = number(
        "Force to anchor under fatigue loads", "Effort à ancrer sous charges de fatigue", "kN", 0, 5000, None
    )


class SiaAnchorage(FatigueAnchorage):
    V_Ed: float | None = number(
        "Shear force at the anchorage point", "Effort tranchant au point d'ancrage", "kN", 0, MAX_ACTION, None
    )


class EndAnchor(Table):
    F_Rd: float = number(
        "Declared design resistance of one anchor", "Résistance déclarée d'un ancrage", "kN", 1, 5000
    )
    F_Rd_zone: float | None = number(
        "Resistance of the anchorage zone", "Résistance de la zone d'ancrage", "kN", 1, MAX_ACTION, None
    )


class Prestress(Table):
    P_0: float = number("Force in one strip at tensioning", "Force initiale par lamelle", "kN", 1, 2000)
    P_inf: float = number("Force after all losses", "Force après toutes les pertes", "kN", 1, 2000)
    P_max: float | None = number(
        "Greatest force that the maker allows", "Force maximale selon le fabricant", "kN", 1, 2000, None
    )

    @model_validator(mode="after")
    def _losses_are_losses(self) -> Self:
        if self.P_inf > self.P_0:
            reject("P_inf", Text("exceeds P_0", "dépasse P_0"))
        return self


class Accidental(Table):
    """What the member must carry once the reinforcement is lost."""

    M_Ed: float | None = number("Moment", "Moment", "kN·m", 0, MAX_ACTION, None)
    V_Ed: float | None = number("Shear force", "Effort tranchant", "kN", 0, MAX_ACTION, None)
    N_Ed: float | None = number(
        "Axial force, compression positive",
        "Effort normal, compression positive",
        "kN", -MAX_ACTION, MAX_ACTION, None,
    )  # fmt: skip


class Temperature(Table):
    T_ser: float = number("Highest service temperature", "Température maximale de service", "°C", -30, 200)
    T_g: float | None = number(
        "Glass transition of the adhesive", "Transition vitreuse de la colle", "°C", 20, 300, None
    )


class Service(Table):
    sigma_s_adm: float = number(
        "Steel stress allowed by SIA 269/2", "Contrainte admise dans l'acier, SIA 269/2", "MPa", 50, 1000
    )


class Fatigue(Table):
    M_max: float = number("Greatest moment", "Moment maximal", "kN·m", 0, MAX_ACTION)
    M_min: float = number("Least moment", "Moment minimal", "kN·m", 0, MAX_ACTION)
    delta_sigma_s_adm: float | None = number(
        "Stress range allowed by SIA 262", "Différence de contrainte admise, SIA 262", "MPa", 10, 500, None
    )

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if self.M_min > self.M_max:
            reject("M_min", Text("exceeds M_max", "dépasse M_max"))
        return self


class StirrupTest(Table):
    F_fwk: float = number(
        "Characteristic force in one leg", "Force caractéristique par brin", "kN", 0.1, 5000
    )
    failure: Literal["rupture", "bond"] = entry(
        "Failure",
        "Mode de rupture",
        options={
            "rupture": Text("Of the reinforcement", "Rupture du renforcement"),
            "bond": Text("Of the bond", "Rupture d'adhérence"),
        },
    )


class SiaShear(Shear):
    M_Ed: float | None = number(
        "Moment at the same section", "Moment concomitant", "kN·m", 0, MAX_ACTION, None
    )
    z_f: float | None = number("Lever arm of the bands", "Bras de levier des bandes", "mm", 30, 15_000, None)
    V_Rd_c: float | None = number(
        "Resistance of the struts, SIA 262", "Résistance des bielles, SIA 262", "kN", 1, MAX_ACTION, None
    )
    V_Rd0: float | None = number(
        "Resistance before strengthening", "Résistance avant renforcement", "kN", 1, MAX_ACTION, None
    )
    cracked: bool = entry("Shear cracks in service", "Fissures de cisaillement en service", False)
    tests: tuple[StirrupTest, ...] = entry("Anchorage tests", "Essais d'ancrage", ())

    @model_validator(mode="after")
    def _open_bands_have_a_lever_arm(self) -> Self:
        if self.scheme == "u" and self.tests and self.z_f is None:
            reject("z_f", Text("is required for U-shaped bands", "est obligatoire pour des bandes en U"))
        return self


class SiaConfinement(Confinement):
    overlap: float | None = number("Overlap of the wrap", "Chevauchement du tissu", "mm", 0, 10_000, None)
    k_partial: float | None = number(
        "Efficiency of separate bands, SIA 262", "Efficacité de bandes espacées, SIA 262", "", 0, 1, None
    )
    sigma_hoops: float | None = number(
        "Confining stress of the hoops, SIA 262", "Confinement des étriers, SIA 262", "MPa", 0, 20, None
    )
    eps_ud: float | None = number(
        "Design rupture strain of the hoops", "Allongement de rupture des étriers", "‰", 1, 250, None
    )

    @model_validator(mode="after")
    def _hoops_have_a_strain(self) -> Self:
        if self.sigma_hoops and self.eps_ud is None:
            reject("eps_ud", Text("is required with sigma_hoops", "est obligatoire avec sigma_hoops"))
        return self


class Seismic(Table):
    behaviour: Literal["non_ductile", "ductile"] = entry(
        "Behaviour of the structure",
        "Comportement de la structure",
        options={"non_ductile": Text("Non-ductile", "Non ductile"), "ductile": Text.same("Ductile")},
    )
    q: float = number("Behaviour factor used", "Coefficient de comportement utilisé", "", 1, 8)
    member: Literal["beam", "column", "wall"] = entry(
        "Member",
        "Élément",
        options={
            "beam": Text("Beam or slab", "Poutre ou dalle"),
            "column": Text("Column", "Poteau"),
            "wall": Text("Wall", "Mur"),
        },
    )
    plastic_hinge: bool = entry("A plastic hinge can form here", "Une rotule plastique peut s'y former", True)
    wrapped: bool = entry("The strips are held by a wrap", "Les lamelles sont enveloppées", False)
    spliced: bool = entry("The strips have joints", "Les lamelles ont des jointures", False)
