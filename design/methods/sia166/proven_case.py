"""Cases on timber (§4.5) and masonry (§4.6). The standard has no formula: resistances come from tests."""

from typing import Literal, Self

from pydantic import model_validator

from design.case import Case
from design.fields import Table, entry, number, reject
from design.methods.sia166 import tables
from design.methods.sia166.tables import MAX_ACTION
from design.text import Text

_EITHER = "kN·m, kN"


class ProvenAnchorage(Table):
    l_b: float = number("Anchorage length", "Longueur d'ancrage", "mm", 10, 20_000)
    F_Ed: float = number(
        "Force to anchor, for one strip or bar", "Effort à ancrer, par lamelle ou barre", "kN", 0, 5000
    )
    F_Rd: float = number(
        "Design resistance, from tests", "Résistance de calcul, selon essais", "kN", 0.1, 5000
    )
    l_test: float = number("Bonded length in the tests", "Longueur collée lors des essais", "mm", 10, 20_000)
    source: str = entry("Test report", "Rapport d'essais")


class TimberAnchorage(ProvenAnchorage):
    eps_zone: float | None = number(
        "Strain of the timber there", "Allongement du bois dans la zone", "‰", 0, 20, None
    )


class MasonryAnchorage(ProvenAnchorage):
    sigma_d: float | None = number(
        "Compression on the masonry", "Compression sur la maçonnerie", "MPa", 0, 200, None
    )
    f_bd: float | None = number(
        "Strength of the units in that direction",
        "Résistance de la pierre dans ce sens",
        "MPa",
        0.1,
        200,
        None,
    )

    @model_validator(mode="after")
    def _stress_has_a_strength(self) -> Self:
        if self.sigma_d is not None and self.f_bd is None:
            reject("f_bd", Text("is required with sigma_d", "est obligatoire avec sigma_d"))
        return self


class Resistance(Table):
    effect: Literal["flexure", "shear", "axial"] = entry(
        "Effect",
        "Sollicitation",
        options={
            "flexure": Text("Bending", "Flexion"),
            "shear": Text("Shear", "Effort tranchant"),
            "axial": Text("Axial force", "Effort normal"),
        },
    )
    E_d: float = number("Design value", "Valeur de calcul", _EITHER, 0, MAX_ACTION)
    R_d: float = number("Strengthened resistance", "Résistance après renforcement", _EITHER, 0.01, MAX_ACTION)
    E_acc: float | None = number(
        "Value once the reinforcement is lost",
        "Valeur après défaillance du renfort",
        _EITHER,
        0,
        MAX_ACTION,
        None,
    )
    R_d0: float | None = number(
        "Resistance before strengthening", "Résistance avant renforcement", _EITHER, 0, MAX_ACTION, None
    )

    @model_validator(mode="after")
    def _loss_has_a_resistance(self) -> Self:
        if self.E_acc is not None and self.R_d0 is None:
            reject("R_d0", Text("is required with E_acc", "est obligatoire avec E_acc"))
        return self


class Timber(Table):
    moisture_class: int = number("Moisture class, SIA 265", "Classe d'humidité, SIA 265", "", 1, 3)


class ProvenCase(Case):
    reinforcement: tables.AgedReinforcement = entry("Reinforcement", "Renfort")
    anchorage: ProvenAnchorage = entry("Anchorage", "Ancrage")
    resistances: tuple[Resistance, ...] = entry("Resistances of the member", "Résistances de l'élément", ())
    temperature: tables.Temperature | None = entry("Temperature", "Température", None)

    @property
    def is_bent(self) -> bool:
        return True

    @property
    def excluded_remedies(self) -> frozenset[str]:
        return tables.OTHER_REINFORCEMENTS

    @model_validator(mode="after")
    def _effects_stand_once(self) -> Self:
        effects = [row.effect for row in self.resistances]
        for index, effect in enumerate(effects):
            if effect in effects[:index]:
                reject(f"resistances.{index}.effect", Text("is given twice", "est indiquée deux fois"))
        return self


class TimberCase(ProvenCase):
    timber: Timber = entry("Timber", "Bois")
    anchorage: TimberAnchorage = entry("Anchorage", "Ancrage")


class MasonryCase(ProvenCase):
    anchorage: MasonryAnchorage = entry("Anchorage", "Ancrage")
