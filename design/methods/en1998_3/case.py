"""One end of a beam, a column or a wall under an earthquake, with at most one kind of jacket."""

from typing import Self

from pydantic import model_validator

from design.case import ConcreteCase
from design.fields import entry, reject
from design.methods.en1998_3 import tables
from design.text import Text

_RECTANGLE = Text("needs a rectangular section", "demande une section rectangulaire")
_BOTH_FACES = Text(
    "needs a layer in each half of the section", "demande un lit dans chaque moitié de la section"
)
_NEEDED_BY = Text("is required by {what}", "est nécessaire à {what}")


class SeismicCase(ConcreteCase):
    concrete: tables.ExistingConcrete = entry("Concrete", "Béton")
    steel: tuple[tables.ExistingSteel, ...] = entry("Steel layers", "Lits d'armatures")
    reinforcement: tables.Wrapping | None = entry("Reinforcement", "Renfort", None)
    seismic: tables.SeismicMember = entry("Seismic member", "Élément sismique")
    hoops: tables.Hoops | None = entry("Hoops", "Cadres", None)
    lap: tables.Lap | None = entry("Lap splice", "Recouvrement", None)
    rotation: tables.Rotation | None = entry("Chord rotation", "Rotation de corde", None)
    shear: tables.CyclicShear | None = entry("Shear", "Effort tranchant", None)
    confinement: tables.Ductility | None = entry("Confinement", "Confinement", None)
    concrete_jacket: tables.ConcreteJacket | None = entry("Concrete jacket", "Chemisage en béton", None)
    steel_jacket: tables.SteelJacket | None = entry("Steel jacket", "Chemisage en acier", None)
    joint: tables.Joint | None = entry("Joint", "Nœud", None)

    @property
    def is_rectangle(self) -> bool:
        return not (self.section.D or self.section.b_flange)

    @property
    def scheme(self) -> str:
        """A wrap that is not there for shear is closed."""
        return (self.shear and self.shear.scheme) or "wrapped"

    @property
    def ribbed_lap(self) -> tables.Lap | None:
        return self.lap if self.seismic.bars == "ribbed" else None

    @model_validator(mode="after")
    def _member_has_a_core(self) -> Self:
        section, member = self.section, self.seismic
        if not _on_both_faces([layer.d for layer in self.steel], section.h):
            reject("steel", _BOTH_FACES)
        if 2 * (member.cover + (self.hoops.diameter if self.hoops else 0) + member.d_bL) >= min(
            section.b, section.h
        ):
            reject(
                "seismic.cover",
                Text("leaves no core inside the bars", "ne laisse aucun noyau entre les barres"),
            )
        return self

    @model_validator(mode="after")
    def _jacket_fits(self) -> Self:
        jackets = [
            name for name in ("reinforcement", "concrete_jacket", "steel_jacket") if getattr(self, name)
        ]
        if len(jackets) > 1:
            reject(
                jackets[1],
                Text("cannot go with [{name}]", "ne se combine pas avec [{name}]").format(name=jackets[0]),
            )
        if self.steel_jacket and not self.is_rectangle:
            reject("steel_jacket", _RECTANGLE)
        if jacket := self.concrete_jacket:
            height = self.section.h + 2 * jacket.thickness
            if self.section.b_flange:
                reject(
                    "concrete_jacket", Text("cannot go round a T", "ne peut pas entourer une section en T")
                )
            if not _on_both_faces([layer.d for layer in jacket.steel], height):
                reject("concrete_jacket.steel", _BOTH_FACES)
            for index, layer in enumerate(jacket.steel):
                if layer.d >= height:
                    reject(
                        f"concrete_jacket.steel.{index}.d",
                        Text("lies outside the jacket", "est hors du chemisage"),
                    )
        return self

    @model_validator(mode="after")
    def _wrap_is_whole(self) -> Self:
        table = self.reinforcement
        if table is None:
            if self.confinement or (self.shear and self.shear.scheme):
                reject(
                    "reinforcement",
                    _NEEDED_BY.format(what="[confinement]" if self.confinement else "shear.scheme"),
                )
            return self
        if self.shear and not self.shear.scheme:
            reject("shear.scheme", _NEEDED_BY.format(what="[reinforcement]"))
        if self.shear and (self.shear.h_f or 0) > self.section.h:
            reject("shear.h_f", Text("exceeds the height of the section", "dépasse la hauteur de la section"))
        if not self.section.D and self.scheme == "wrapped" and table.corner_radius is None:
            reject(
                "reinforcement.corner_radius",
                Text("is required for a closed wrap", "est obligatoire pour un chemisage fermé"),
            )
        if not self.section.D and 2 * (table.corner_radius or 0) > min(self.section.b, self.section.h):
            reject(
                "reinforcement.corner_radius",
                Text("exceeds half the shorter side", "dépasse la moitié du petit côté"),
            )
        # Stronger concrete needs more pressure (A.34), so f_ck cannot stand in for the mean here.
        if self.confinement and self.concrete.f_cm is None:
            reject("concrete.f_cm", _NEEDED_BY.format(what="[confinement]"))
        if self.confinement and self.confinement.eps_ju >= self.frp.eps_fuk:
            reject(
                "confinement.eps_ju",
                Text(
                    "must be below the strain at failure", "doit être inférieure à l'allongement à la rupture"
                ),
            )
        return self

    @model_validator(mode="after")
    def _lap_is_whole(self) -> Self:
        if self.lap is None:
            return self
        if self.lap.l_o >= self.seismic.L_V:
            reject(
                "lap.l_o", Text("must be shorter than the shear span", "doit être inférieure à la portée L_V")
            )
        for index, layer in enumerate(self.steel):
            # Stronger bars need a longer lap, so f_yk cannot stand in for the mean here.
            if layer.f_ym is None:
                reject(f"steel.{index}.f_ym", _NEEDED_BY.format(what="[lap]"))
        if self.lap.rule == "rotation":
            if not (self.is_rectangle and self.ribbed_lap):
                reject(
                    "lap.rule",
                    Text("is for ribbed bars in a rectangle", "vaut pour des barres HA dans un rectangle"),
                )
            if not (self.rotation and (self.rotation.theta_NC or self.rotation.theta_SD)):
                reject("rotation.theta_NC", _NEEDED_BY.format(what="lap.rule"))
        return self

    @model_validator(mode="after")
    def _model_suits_the_member(self) -> Self:
        table, member = self.rotation or tables.Rotation(), self.seismic
        if table.model == "total" and self.ribbed_lap:
            reject(
                "rotation.model",
                Text(
                    "must be “plastic” for lapped ribbed bars",
                    "doit valoir « plastic » pour un recouvrement de barres HA",
                ),
            )
        if table.model not in ("hinge", "hinge_ec2"):
            if table.phi_u:
                reject(
                    "rotation.phi_u", Text("is for the hinge models only", "ne sert qu'aux modèles de rotule")
                )
            return self
        if self.lap or not member.detailed or member.bars == "smooth":
            reject(
                "rotation.model",
                Text(
                    "a hinge model needs seismic detailing, ribbed bars and no lap",
                    "un modèle de rotule suppose des dispositions parasismiques, "
                    "des barres HA et aucun recouvrement",
                ),
            )
        if table.phi_u is None:
            self._require_what_gives_the_curvature(table)
        return self

    def _require_what_gives_the_curvature(self, table: tables.Rotation) -> None:
        if table.model == "hinge_ec2" or not self.is_rectangle:
            reject(
                "rotation.phi_u",
                Text(
                    "is required with this model and section",
                    "est obligatoire avec ce modèle et cette section",
                ),
            )
        if not (self.hoops or self.concrete_jacket):
            reject("hoops", _NEEDED_BY.format(what="rotation.model"))
        added = self.concrete_jacket.steel if self.concrete_jacket else ()
        for name, layers in (("steel", self.steel), ("concrete_jacket.steel", added)):
            for index, layer in enumerate(layers):
                if layer.eps_su is None:
                    reject(f"{name}.{index}.eps_su", _NEEDED_BY.format(what="rotation.model"))


def _on_both_faces(depths: list[float], h: float) -> bool:
    return bool(depths) and min(depths) < h / 2 < max(depths)
