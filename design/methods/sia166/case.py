"""A case on concrete under SIA 166."""

from typing import Self

from pydantic import model_validator

from design.case import BendingCase
from design.fields import entry, reject
from design.methods.sia166 import tables
from design.text import Text


class SiaCase(BendingCase):
    concrete: tables.SiaConcrete = entry("Concrete", "Béton")
    reinforcement: tables.SiaReinforcement = entry("Reinforcement", "Renfort")
    flexure: tables.SiaFlexure | None = entry("Bending", "Flexion", None)
    anchorage: tables.SiaAnchorage | None = entry("Anchorage", "Ancrage", None)
    end_anchor: tables.EndAnchor | None = entry("Mechanical end anchor", "Ancrage mécanique", None)
    prestress: tables.Prestress | None = entry("Prestress of the strips", "Précontrainte des lamelles", None)
    shear: tables.SiaShear | None = entry("Shear", "Effort tranchant", None)
    confinement: tables.SiaConfinement | None = entry("Confinement", "Confinement", None)
    accidental: tables.Accidental | None = entry("Loss of the reinforcement", "Défaillance du renfort", None)
    service: tables.Service | None = entry("Service", "Aptitude au service", None)
    temperature: tables.Temperature | None = entry("Temperature", "Température", None)
    fatigue: tables.Fatigue | None = entry("Fatigue", "Fatigue", None)
    seismic: tables.Seismic | None = entry("Earthquake", "Séisme", None)

    @property
    def is_wrap(self) -> bool:
        """Whether the fibres run around the member, not along it."""
        return bool(self.shear or self.confinement)

    @property
    def excluded_remedies(self) -> frozenset[str]:
        declared = self.end_anchor or (self.shear and self.shear.tests)
        return tables.OTHER_REINFORCEMENTS if declared else frozenset()

    @model_validator(mode="after")
    def _fibres_run_one_way(self) -> Self:
        for name in ("flexure", "span", "anchorage", "end_anchor", "prestress", "service", "fatigue"):
            if self.is_wrap and getattr(self, name):
                reject(
                    name,
                    Text(
                        "is for reinforcement along the member: give the wrap a case of its own",
                        "concerne un renfort longitudinal : le ceinturage demande un cas distinct",
                    ),
                )
        return self

    @model_validator(mode="after")
    def _tables_have_what_they_rest_on(self) -> Self:
        for name in ("prestress", "service", "fatigue"):
            if getattr(self, name) and not (self.flexure or self.span):
                reject(name, Text("needs [flexure] or [span]", "demande [flexure] ou [span]"))
        if self.prestress and not self.end_anchor:
            reject("end_anchor", Text("is required with prestress", "est obligatoire avec précontrainte"))
        if self.end_anchor and not self.anchorage:
            reject("anchorage", Text("is required with [end_anchor]", "est obligatoire avec [end_anchor]"))
        if self.fatigue or (self.anchorage and self.anchorage.F_Efat is not None):
            tables.require_fatigue_loading(self.reinforcement)
        if (self.shear or (self.accidental and not self.confinement)) and not self.steel:
            reject("steel", Text("is required for this check", "est obligatoire pour cette vérification"))
        if self.shear and self.section.D:
            reject("section.D", Text("shear needs a web", "l'effort tranchant demande une âme rectangulaire"))
        if self.confinement and self.section.b_flange:
            reject("section.b_flange", Text("a T cannot be confined", "un T ne peut pas être confiné"))
        return self
