"""Tables that both French approvals add to a case."""

from typing import Literal, Self

from pydantic import model_validator

from design.case import Tendon
from design.fields import Table, entry, number, reject
from design.text import Text


class Detailing(Table):
    cover: float | None = number(
        "Cover to the outermost bars", "Enrobage des aciers extérieurs", "mm", 5, 200, None
    )
    edge_distance: float | None = number(
        "From the outer reinforcement's axis to a free edge",
        "De l'axe du renfort extérieur au bord libre",
        "mm",
        5,
        10_000,
        None,
    )
    span: float | None = number(
        "Span, or twice a cantilever",
        "Portée, ou double de la longueur d'une console",
        "mm",
        200,
        200_000,
        None,
    )


class Temperature(Table):
    lasting: float | None = number(
        "Highest for over 24 h", "Maximale pendant plus de 24 h", "°C", -50, 200, None
    )
    peak: float | None = number("Highest for up to 24 h", "De pointe, 24 h au plus", "°C", -50, 200, None)
    lowest: float | None = number("Lowest", "Minimale", "°C", -80, 50, None)


class Cracking(Table):
    severity: Literal["minor", "harmful", "very_harmful"] = entry(
        "Cracking",
        "Fissuration",
        "minor",
        options={
            "minor": Text("Not harmful", "Peu préjudiciable"),
            "harmful": Text("Harmful", "Préjudiciable"),
            "very_harmful": Text("Very harmful", "Très préjudiciable"),
        },
    )
    eta: float = number(
        "Bond coefficient of the bars: 1.6 ribbed, 1 smooth",
        "Coefficient de fissuration : 1,6 pour les HA, 1 pour les ronds lisses",
        "", 1, 1.6, 1.6,
    )  # fmt: skip


class Prestress(Table):
    cover_zone: float | None = number(
        "Reach of the cover zone beyond the deepest tendon",
        "Étendue de la section d'enrobage au-delà de l'armature extrême",
        "mm", 10, 1000, None,
    )  # fmt: skip


class BpelPrestress(Prestress):
    bpel_class: Literal["II", "III"] = entry(
        "Class of verification",
        "Classe de vérification",
        "II",
        options={"II": Text("Class II", "Classe II"), "III": Text("Class III", "Classe III")},
    )
    pretensioned: bool = entry("Pretensioned", "Précontrainte par pré-tension", True)
    eta_p: float = number(
        "Bond coefficient of the tendons: 1.3 strands, 1 wires",
        "Coefficient de fissuration : 1,3 pour les torons, 1 pour les fils",
        "", 1, 1.3, 1.0,
    )  # fmt: skip
    M_Ef: float | None = number("Frequent moment", "Moment fréquent (ELS)", "kN·m", 0, 200_000, None)


class BondedTendon(Tendon):
    f_pk: float = number("Tensile strength", "Résistance en traction", "MPa", 600, 2400)

    @model_validator(mode="after")
    def _stresses_are_in_order(self) -> Self:
        if self.f_pk < self.f_p01k:
            reject("f_pk", Text("is below f_p01k", "est inférieure à f_p01k"))
        if self.sigma_p > 0.85 * self.f_p01k:
            reject("sigma_p", Text("exceeds 0.85 f_p01k after losses", "dépasse 0,85 f_p01k après pertes"))
        return self
