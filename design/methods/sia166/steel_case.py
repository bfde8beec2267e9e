"""A case on a steel member under SIA 166 §4.4."""

from typing import Self

from pydantic import model_validator

from design.case import Case
from design.fields import Table, entry, number, reject
from design.methods.sia166 import tables
from design.methods.sia166.tables import MAX_ACTION
from design.text import Text


class Profile(Table):
    A: float = number("Area", "Aire", "mm²", 100, 1e6)
    I_y: float = number("Second moment of area", "Moment d'inertie", "mm⁴", 1e5, 1e13)
    h: float = number("Height", "Hauteur", "mm", 30, 15_000)
    b: float = number("Width of the bonded face", "Largeur de la face collée", "mm", 20, 30_000)
    f_yd: float = number("Design strength, SIA 263", "Résistance de calcul, SIA 263", "MPa", 20, 1000)
    z: float | None = number(
        "From the centroid to the bonded face", "Du centre de gravité à la face collée", "mm", 5, 15_000, None
    )
    E: float = number("Modulus", "Module d'élasticité", "MPa", 60_000, 230_000, 210_000.0)

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        z = self.z or self.h / 2
        if z >= self.h:
            reject("z", Text("must be less than the height", "doit être inférieure à la hauteur"))
        # No section is stiffer than one with all its area at its two faces.
        if self.I_y > self.A * z * (self.h - z):
            reject("I_y", Text("is too large for A and h", "est trop grand pour A et h"))
        return self


class AdhesiveJoint(Table):
    t_a: float = number("Thickness of the adhesive", "Épaisseur de la colle", "mm", 0.2, 5)
    D_ak: float = number("Strain energy of the adhesive", "Énergie de déformation", "MPa", 0.005, 1)
    f_ak: float = number("Tensile strength", "Résistance à la traction", "MPa", 1, 100)
    f_ask: float | None = number(
        "Lap-shear strength", "Résistance au cisaillement en traction", "MPa", 1, 100, None
    )
    sigma_a: float | None = number(
        "Principal tension, from an analysis", "Traction principale, selon une analyse", "MPa", 0, 100, None
    )

    @model_validator(mode="after")
    def _stress_has_a_strength(self) -> Self:
        if self.sigma_a is not None and self.f_ask is None:
            reject("f_ask", Text("is required with sigma_a", "est obligatoire avec sigma_a"))
        return self


class SteelFlexure(Table):
    M_0: float = number("Moment when bonded", "Moment lors du collage", "kN·m", 0, MAX_ACTION)
    M_Ed: float = number("Design moment", "Moment de calcul (ELU)", "kN·m", 0, MAX_ACTION)
    M_acc: float | None = number(
        "Moment once the reinforcement is lost",
        "Moment après défaillance du renfort",
        "kN·m",
        0,
        MAX_ACTION,
        None,
    )


class Tie(Table):
    N_Ed: float = number("Design tension", "Traction de calcul", "kN", 0, MAX_ACTION)
    N_Rd_intact: float = number(
        "Resistance when intact", "Résistance de la barre intacte", "kN", 1, MAX_ACTION
    )
    N_Rd_damaged: float = number(
        "Resistance as damaged", "Résistance de la barre endommagée", "kN", 0, MAX_ACTION
    )

    @model_validator(mode="after")
    def _damage_is_a_loss(self) -> Self:
        if self.N_Rd_damaged > self.N_Rd_intact:
            reject("N_Rd_damaged", Text("exceeds N_Rd_intact", "dépasse N_Rd_intact"))
        return self


class SteelCase(Case):
    reinforcement: tables.AgedReinforcement = entry("Reinforcement", "Renfort")
    joint: AdhesiveJoint = entry("Adhesive joint", "Joint de colle")
    profile: Profile | None = entry("Steel section", "Profilé", None)
    flexure: SteelFlexure | None = entry("Bending", "Flexion", None)
    tie: Tie | None = entry("Damaged tie", "Barre tendue endommagée", None)
    anchorage: tables.FatigueAnchorage = entry("Anchorage", "Ancrage")
    temperature: tables.Temperature | None = entry("Temperature", "Température", None)

    @property
    def is_bent(self) -> bool:
        return True

    @property
    def excluded_remedies(self) -> frozenset[str]:
        """Another product may bring another adhesive than the one that `joint` describes.

        A stress from the engineer's own analysis holds for the designed layout alone.
        """
        if self.joint.sigma_a is not None:
            return tables.OTHER_REINFORCEMENTS | {"count"}
        return frozenset({"product"})

    @model_validator(mode="after")
    def _tables_have_what_they_rest_on(self) -> Self:
        end = self.anchorage
        if self.tie and (self.flexure or end.M_Ed is not None):
            reject("tie", Text("takes no moment", "ne prend pas de moment"))
        if (self.flexure or end.M_Ed is not None) and not self.profile:
            reject("profile", Text("is required for bending", "est obligatoire en flexion"))
        if end.F_Ed is None and end.M_Ed is None and not self.tie:
            reject("anchorage.F_Ed", Text("give F_Ed, M_Ed or a [tie]", "indiquez F_Ed, M_Ed ou [tie]"))
        if end.F_Efat is not None:
            tables.require_fatigue_loading(self.reinforcement)
        return self
