"""The member as it stands before it is strengthened."""

from typing import Any, Literal, Self

from pydantic import ConfigDict, model_validator

from design.fields import Table, entry, number, reject
from design.materials import cube_strength
from design.text import Text

SubstrateMaterial = Literal["concrete", "steel", "timber", "masonry"]
SUBSTRATES = {
    "concrete": Text("Concrete", "Béton"),
    "steel": Text("Steel", "Acier"),
    "timber": Text("Timber", "Bois"),
    "masonry": Text("Masonry", "Maçonnerie"),
}


class Concrete(Table):
    f_ck: float = number("Cylinder strength", "Résistance sur cylindre", "MPa", 5, 120)
    f_ck_cube: float | None = number("Cube strength", "Résistance sur cube", "MPa", 5, 140, None)
    E_cm: float | None = number("Modulus", "Module d'élasticité", "MPa", 5000, 70_000, None)

    @property
    def cube(self) -> float:
        return self.f_ck_cube or cube_strength(self.f_ck)

    @model_validator(mode="after")
    def _cube_is_the_stronger(self) -> Self:
        if self.cube < self.f_ck:
            reject("f_ck_cube", Text("is below f_ck", "est inférieure à f_ck"))
        return self


def _sides_or_diameter(schema: dict[str, Any]) -> None:
    schema["anyOf"] = [{"required": schema.pop("required")}, {"required": ["D"]}]


class Section(Table):
    model_config = ConfigDict(json_schema_extra=_sides_or_diameter)

    b: float = number("Width of the web", "Largeur de l'âme", "mm", 30, 30_000)
    h: float = number("Height", "Hauteur", "mm", 30, 15_000)
    b_flange: float | None = number("Width of the flange", "Largeur de la table", "mm", 30, 30_000, None)
    h_flange: float | None = number("Thickness of the flange", "Épaisseur de la table", "mm", 20, 3000, None)
    D: float | None = number("Diameter, if round", "Diamètre, si circulaire", "mm", 50, 10_000, None)
    bending: Literal["sagging", "hogging"] | None = entry(
        "Bending",
        "Sens de flexion",
        None,
        options={
            "sagging": Text("Sagging: flange in compression", "Moment positif : table comprimée"),
            "hogging": Text("Hogging: flange in tension", "Moment négatif : table tendue"),
        },
    )

    @model_validator(mode="before")
    @classmethod
    def _round_sections_need_only_a_diameter(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("D") is not None:
            return {"b": data["D"], "h": data["D"], **data}
        return data

    @model_validator(mode="after")
    def _is_a_shape(self) -> Self:
        if self.D and (self.b_flange or not self.b == self.h == self.D):
            reject("D", Text("a round section takes D alone", "une section circulaire ne prend que D"))
        if (self.b_flange is None) != (self.h_flange is None):
            missing = "b_flange" if self.b_flange is None else "h_flange"
            reject(missing, Text("is required for a T section", "est obligatoire pour une section en T"))
        if self.b_flange and self.b_flange < self.b:
            reject("b_flange", Text("is narrower than the web", "est plus étroite que l'âme"))
        if self.h_flange and self.h_flange >= self.h:
            reject("h_flange", Text("must be less than the height", "doit être inférieure à la hauteur"))
        return self


class Steel(Table):
    A_s: float = number("Area", "Section", "mm²", 10, 500_000)
    d: float = number("Depth from the compressed face", "Distance à la face comprimée", "mm", 10, 15_000)
    f_yk: float = number("Yield strength", "Limite d'élasticité", "MPa", 150, 1000)
    E_s: float | None = number("Modulus", "Module d'élasticité", "MPa", 150_000, 230_000, None)
    eps_su: float | None = number("Strain limit", "Allongement limite", "‰", 5, 250, None)


class Tendon(Table):
    A_p: float = number("Area", "Section", "mm²", 10, 100_000)
    d: float = number("Depth from the compressed face", "Distance à la face comprimée", "mm", 10, 15_000)
    f_p01k: float = number("0.1 % proof stress", "Limite d'élasticité à 0,1 %", "MPa", 500, 2200)
    f_pk: float | None = number("Tensile strength", "Résistance en traction", "MPa", 600, 2400, None)
    sigma_p: float = number("Stress after all losses", "Contrainte après pertes", "MPa", 50, 2000)
    E_p: float | None = number("Modulus", "Module d'élasticité", "MPa", 150_000, 230_000, None)

    @model_validator(mode="after")
    def _is_elastic(self) -> Self:
        if self.sigma_p > self.f_p01k:
            reject("sigma_p", Text("exceeds f_p01k", "dépasse f_p01k"))
        return self


class Substrate(Table):
    material: SubstrateMaterial = entry("Material", "Matériau", "concrete", options=SUBSTRATES)
    f_hm: float | None = number("Mean bond strength", "Résistance d'adhérence moyenne", "MPa", 0.1, 12, None)
    f_hk: float | None = number(
        "Characteristic bond strength", "Résistance d'adhérence caractéristique", "MPa", 0.1, 12, None
    )

    @model_validator(mode="after")
    def _mean_is_the_higher(self) -> Self:
        if self.f_hm and self.f_hk and self.f_hk > self.f_hm:
            reject("f_hk", Text("exceeds the mean f_hm", "dépasse la moyenne f_hm"))
        return self
