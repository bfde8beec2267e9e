"""What a maker's data file holds. A case's own products take the same form."""

from typing import Literal

from design.fields import Table, entry, number
from design.text import Text

Kind = Literal["strip", "fabric", "nsm", "mesh"]
KINDS = {
    "strip": Text("Strip or plate", "Lamelle ou plat"),
    "fabric": Text("Fabric", "Tissu"),
    "nsm": Text("Bar in a groove", "Barre engravée"),
    "mesh": Text("Mesh in mortar", "Treillis dans un mortier"),
}
Material = Literal["carbon", "glass", "aramid", "steel"]
MATERIALS = {
    "carbon": Text("Carbon", "Carbone"),
    "glass": Text("Glass", "Verre"),
    "aramid": Text("Aramid", "Aramide"),
    "steel": Text("Steel", "Acier"),
}


class Item(Table):
    id: str = entry("Identifier", "Identifiant")
    name: str = entry("Name", "Nom")
    maker: str = entry("Maker", "Fabricant", "")
    source: str = entry("Source of the values", "Source des valeurs", "")
    properties: dict[str, float] = entry("Values that one method reads", "Valeurs propres à une méthode", {})


class Dimensions(Table):
    """What a product states, and a case may override."""

    b_f: float | None = number("Width", "Largeur", "mm", 2, 20_000, None)
    t_f: float | None = number("Thickness of one layer", "Épaisseur d'une couche", "mm", 0.01, 30, None)
    diameter: float | None = number("Diameter of a round bar", "Diamètre d'un jonc", "mm", 2, 40, None)
    area: float | None = number("Area of one bar", "Section d'une barre", "mm²", 1, 2000, None)
    E_fk: float | None = number("Modulus", "Module d'élasticité", "MPa", 5000, 800_000, None)
    f_fuk: float | None = number("Tensile strength", "Résistance en traction", "MPa", 100, 7000, None)
    eps_fuk: float | None = number("Strain at failure", "Allongement à la rupture", "‰", 2.5, 300, None)


class Product(Dimensions, Item):
    kind: Kind = entry("Kind", "Type", options=KINDS)
    material: Material = entry("Material", "Matériau", "carbon", options=MATERIALS)
    adhesives: tuple[str, ...] = entry("Adhesives that go with it", "Colles associées", ())
    approval: str = entry("Technical approval", "Avis technique", "")


class PotLife(Table):
    temperature: float = number("Temperature", "Température", "°C", -20, 60)
    minutes: float = number("Pot life", "Durée pratique d'utilisation", "min", 1, 1440)


class Cure(Table):
    temperature: float = number("Temperature", "Température", "°C", -20, 60)
    hours: float = number("Time to full cure", "Délai de durcissement complet", "h", 0.1, 2000)


class Adhesive(Item):
    kind: Literal["resin", "mortar"] = entry(
        "Kind",
        "Type",
        "resin",
        options={"resin": Text("Resin", "Résine"), "mortar": Text("Mortar", "Mortier")},
    )
    min_temperature: float | None = number(
        "Lowest temperature of use", "Température minimale d'emploi", "°C", -20, 40, None
    )
    max_temperature: float | None = number(
        "Highest temperature of use", "Température maximale d'emploi", "°C", 5, 60, None
    )
    max_moisture: float | None = number(
        "Highest substrate moisture", "Humidité maximale du support", "%", 0.5, 100, None
    )
    pot_life: tuple[PotLife, ...] = entry("Pot life", "Durée pratique d'utilisation", ())
    cure: tuple[Cure, ...] = entry("Cure", "Durcissement", ())
    shore_d: float | None = number(
        "Shore D once cured", "Dureté Shore D après durcissement", "", 20, 100, None
    )
    mix_ratio: str = entry("Mix ratio by mass, A:B", "Rapport de mélange en masse, A:B", "")
    service_temperature: float | None = number(
        "Highest lasting service temperature", "Température maximale en service continu", "°C", 10, 300, None
    )
    glass_transition: float | None = number(
        "Glass transition temperature", "Température de transition vitreuse", "°C", 20, 300, None
    )
    tensile_strength: float | None = number(
        "Tensile strength", "Résistance en traction", "MPa", 0.5, 150, None
    )
    shear_strength: float | None = number(
        "Shear strength", "Résistance au cisaillement", "MPa", 0.5, 100, None
    )
    modulus: float | None = number("Modulus", "Module d'élasticité", "MPa", 100, 60_000, None)


class DataFile(Table):
    maker: str
    edition: int = 1
    withdrawn: tuple[str, ...] = ()
    products: tuple[Product, ...] = ()
    adhesives: tuple[Adhesive, ...] = ()
    anchors: tuple[Item, ...] = ()
