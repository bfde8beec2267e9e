"""The reinforcement as a case states it, and as the methods read it once the catalogue has filled it in."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from design.catalogue import built_in
from design.catalogue.schema import KINDS, MATERIALS, Adhesive, Dimensions, Kind, Material, Product
from design.fields import Table, entry, number, reject
from design.text import Text
from design.validation import unknown

Exposure = Literal["sheltered", "exposed", "severe"]
EXPOSURES = {
    "sheltered": Text("Sheltered", "À l'abri"),
    "exposed": Text("Exposed to weather", "Exposé aux intempéries"),
    "severe": Text("Severe, such as a car park", "Sévère, par exemple un parking"),
}
Loading = Literal["variable", "permanent", "fatigue"]
LOADINGS = {
    "variable": Text("Variable actions", "Actions variables"),
    "permanent": Text("Permanent actions", "Actions permanentes"),
    "fatigue": Text("Fatigue", "Fatigue"),
}
_WITHDRAWN = Text(
    "“{name}” was withdrawn from the catalogue; if already bonded, describe it in the case under that id",
    "« {name} » a été retiré du catalogue ; s'il est déjà collé, décrivez-le dans le cas sous ce nom",
)


class _Choice(Table):
    product: str | None = entry("Product", "Produit", None)
    adhesive: str | None = entry("Adhesive or mortar", "Colle ou mortier", None)
    kind: Kind | None = entry("Kind", "Type", None, options=KINDS)
    material: Material | None = entry("Material", "Matériau", None, options=MATERIALS)
    count: int = number("Number side by side", "Nombre côte à côte", "", 1, 500, 1)
    layers: int = number("Layers", "Nombre de couches", "", 1, 20, 1)


class Reinforcement(Dimensions, _Choice):
    d_f: float | None = number(
        "Depth from the compressed face", "Distance à la face comprimée", "mm", 20, 15_100, None
    )
    spacing: float | None = number("Spacing, centre to centre", "Entraxe", "mm", 5, 10_000, None)
    exposure: Exposure | None = entry("Exposure", "Exposition", None, options=EXPOSURES)
    loading: Loading = entry("Loading", "Sollicitation", "variable", options=LOADINGS)
    groove_width: float | None = number("Width of the groove", "Largeur de la rainure", "mm", 1, 80, None)
    groove_depth: float | None = number("Depth of the groove", "Profondeur de la rainure", "mm", 3, 100, None)
    f_at: float | None = number("Strength of the adhesive", "Résistance de la colle", "MPa", 1, 100, None)
    corner_radius: float | None = number("Radius of the corners", "Rayon des angles", "mm", 0, 1000, None)
    mortar_thickness: float | None = number("Mortar thickness", "Épaisseur de mortier", "mm", 3, 200, None)


@dataclass(frozen=True, slots=True)
class Frp:
    """For a round bar, `b_f` and `t_f` are its diameter."""

    kind: Kind
    material: Material
    b_f: float
    t_f: float
    diameter: float | None
    area: float
    """Of one strip, bar or stack of layers."""
    E_fk: float
    f_fuk: float
    eps_fuk: float
    count: int
    layers: int
    product: Product | None
    adhesive: Adhesive | None

    @property
    def A_f(self) -> float:
        return self.count * self.area

    @property
    def thickness(self) -> float:
        return self.layers * self.t_f


def resolve(
    table: Reinforcement, products: Mapping[str, Product], adhesives: Mapping[str, Adhesive], path: str
) -> Frp:
    for key, known in (("product", products), ("adhesive", adhesives)):
        if (name := getattr(table, key)) not in known and name in built_in().withdrawn:
            reject(f"{path}.{key}", _WITHDRAWN.format(name=name))
    if table.product is not None and table.product not in products:
        what = Text("unknown product", "produit inconnu")
        reject(f"{path}.product", unknown(what, table.product, list(products)))
    if table.adhesive is not None and table.adhesive not in adhesives:
        what = Text("unknown adhesive", "colle inconnue")
        reject(f"{path}.adhesive", unknown(what, table.adhesive, list(adhesives)))
    product = products.get(table.product or "")

    def optional(key: str) -> Any:
        return getattr(table, key) or getattr(product, key, None)

    def required(key: str) -> Any:
        return optional(key) or reject(
            f"{path}.{key}",
            Text("is required, unless the product gives it", "est obligatoire, sauf si le produit l'indique"),
        )

    kind, diameter = required("kind"), optional("diameter")
    b_f, t_f = (diameter, diameter) if diameter else (required("b_f"), required("t_f"))
    resized = table.b_f or table.t_f or table.diameter
    stated_area = table.area or (None if resized else optional("area"))
    area = stated_area or (math.pi * diameter**2 / 4 if diameter else b_f * t_f)
    return Frp(
        kind=kind,
        material=optional("material") or "carbon",
        b_f=b_f,
        t_f=t_f,
        diameter=diameter,
        area=area * table.layers,
        E_fk=required("E_fk"),
        f_fuk=required("f_fuk"),
        eps_fuk=required("eps_fuk"),
        count=table.count,
        layers=table.layers,
        product=product,
        adhesive=adhesives.get(table.adhesive or ""),
    )
