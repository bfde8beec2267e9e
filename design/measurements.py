"""What the site measured or really built, to be put back into a design."""

from collections.abc import Mapping
from typing import Any, Self

from design.fields import Table, entry, number
from design.validation import validate


class Measurements(Table):
    """Ranges refuse only the impossible: a bad result must still reach the calculation."""

    f_hm: float | None = number("Mean bond strength", "Résistance d'adhérence moyenne", "MPa", 0, 1e4, None)
    # A scattered series can give a characteristic value below zero.
    f_hk: float | None = number(
        "Characteristic bond strength", "Résistance d'adhérence caractéristique", "MPa", -1e4, 1e4, None
    )
    adhesion: float | None = number("Adhesion of the mortar", "Adhérence du mortier", "MPa", 0, 1e4, None)
    l_b: float | None = number("Anchorage length", "Longueur d'ancrage", "mm", -1e6, 1e6, None)
    count: int | None = number("Number side by side", "Nombre côte à côte", "", 0, 1e6, None)
    layers: int | None = number("Layers", "Nombre de couches", "", 0, 1e6, None)
    b_f: float | None = number("Width", "Largeur", "mm", 0, 1e6, None)
    spacing: float | None = number("Spacing", "Entraxe", "mm", 0, 1e6, None)
    groove_width: float | None = number("Width of the groove", "Largeur de la rainure", "mm", 0, 1e6, None)
    groove_depth: float | None = number("Depth of the groove", "Profondeur de la rainure", "mm", 0, 1e6, None)
    mortar_thickness: float | None = number("Mortar thickness", "Épaisseur de mortier", "mm", 0, 1e6, None)
    corner_radius: float | None = number("Radius of the corners", "Rayon des angles", "mm", 0, 1e6, None)
    product: str | None = entry("Product", "Produit", None)
    adhesive: str | None = entry("Adhesive or mortar", "Colle ou mortier", None)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return validate(cls, dict(data))

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True)
