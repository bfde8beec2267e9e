"""What acts on the member. Moments are magnitudes; an axial force is positive in compression."""

from typing import Literal, Self

from pydantic import model_validator

from design.fields import Table, entry, number, reject
from design.text import Text

_MAX_MOMENT = 200_000
_MAX_FORCE = 200_000


class Flexure(Table):
    M_0: float | None = number("Moment when bonded", "Moment lors du collage", "kN·m", 0, _MAX_MOMENT, None)
    M_Ed: float | None = number("Design moment", "Moment de calcul (ELU)", "kN·m", 0, _MAX_MOMENT, None)
    M_Ek: float | None = number(
        "Characteristic moment", "Moment caractéristique (ELS)", "kN·m", 0, _MAX_MOMENT, None
    )
    M_Eqp: float | None = number(
        "Quasi-permanent moment", "Moment quasi permanent (ELS)", "kN·m", 0, _MAX_MOMENT, None
    )
    V_Ed: float | None = number("Design shear force", "Effort tranchant de calcul", "kN", 0, _MAX_FORCE, None)
    N_Ed: float | None = number(
        "Design axial force, compression positive",
        "Effort normal de calcul, compression positive",
        "kN", -_MAX_FORCE, _MAX_FORCE, None,
    )  # fmt: skip
    N_0: float | None = number(
        "Axial force when bonded and in service",
        "Effort normal lors du collage et en service",
        "kN", -_MAX_FORCE, _MAX_FORCE, None,
    )  # fmt: skip
    role: Literal["primary", "secondary"] = entry(
        "Role of the member",
        "Rôle de l'élément",
        "primary",
        options={"primary": Text("Primary", "Principal"), "secondary": Text("Secondary", "Secondaire")},
    )


class Anchorage(Table):
    l_b: float = number("Anchorage length", "Longueur d'ancrage", "mm", 10, 20_000)
    F_Ed: float | None = number(
        "Force to anchor, for one strip or bar", "Effort à ancrer, par lamelle ou barre", "kN", 0, 5000, None
    )
    M_Ed: float | None = number(
        "Or the moment at the anchorage point", "Ou moment au point d'ancrage", "kN·m", 0, _MAX_MOMENT, None
    )

    @model_validator(mode="after")
    def _has_one_action(self) -> Self:
        if self.F_Ed is not None and self.M_Ed is not None:
            reject("M_Ed", Text("give F_Ed or M_Ed, not both", "indiquez F_Ed ou M_Ed, pas les deux"))
        return self


class PointLoad(Table):
    at: float = number(
        "Distance from the left or fixed end",
        "Distance à l'appui gauche ou à l'encastrement",
        "mm",
        20,
        100_000,
    )
    G: float = number("Permanent", "Permanente", "kN", 0, 20_000, 0.0)
    Q: float = number("Variable", "Variable", "kN", 0, 20_000, 0.0)
    G_0: float | None = number("Present when bonded", "Présente lors du collage", "kN", 0, 20_000, None)


class Span(Table):
    kind: Literal["simple", "cantilever"] = entry(
        "Supports",
        "Appuis",
        "simple",
        options={
            "simple": Text("Simple span", "Travée isostatique"),
            "cantilever": Text("Cantilever", "Console"),
        },
    )
    length: float = number("Length", "Portée", "mm", 200, 100_000)
    g: float = number(
        "Permanent load, self-weight included", "Charge permanente, poids propre compris", "kN/m", 0, 2000
    )
    q: float = number("Variable load", "Charge variable", "kN/m", 0, 2000, 0.0)
    g_0: float | None = number("Load when bonded", "Charge lors du collage", "kN/m", 0, 2000, None)
    gamma_G: float = number(
        "Factor on permanent loads", "Coefficient des charges permanentes", "", 1, 2, 1.35
    )
    gamma_Q: float = number("Factor on variable loads", "Coefficient des charges variables", "", 1, 2, 1.5)
    psi_2: float = number("Quasi-permanent share", "Part quasi permanente", "", 0, 1, 0.3)
    point_loads: tuple[PointLoad, ...] = entry("Point loads", "Charges ponctuelles", ())

    @model_validator(mode="after")
    def _loads_are_on_the_span(self) -> Self:
        for index, load in enumerate(self.point_loads):
            if load.at > self.length:
                reject(f"point_loads.{index}.at", Text("is beyond the span", "est au-delà de la portée"))
        return self


class Shear(Table):
    """The bands' width, spacing, layers and corner radius are those of the reinforcement."""

    V_Ed: float = number("Design shear force", "Effort tranchant de calcul", "kN", 0, _MAX_FORCE)
    scheme: Literal["wrapped", "u", "sides"] = entry(
        "Layout",
        "Disposition",
        options={
            "wrapped": Text("Fully wrapped", "Ceinturage complet"),
            "u": Text("U-shaped", "En U"),
            "sides": Text("On the two sides", "Sur les deux faces"),
        },
    )
    alpha: float = number("Angle of the fibres to the axis", "Angle des fibres sur l'axe", "°", 30, 90, 90.0)
    h_f: float | None = number("Bonded height on the web", "Hauteur collée sur l'âme", "mm", 30, 15_000, None)
    A_sw: float | None = number(
        "Area of one set of stirrups", "Section d'un cours d'étriers", "mm²", 10, 10_000, None
    )
    s_w: float | None = number("Spacing of the stirrups", "Espacement des étriers", "mm", 20, 2000, None)
    f_ywk: float | None = number(
        "Yield strength of the stirrups", "Limite d'élasticité des étriers", "MPa", 150, 1000, None
    )

    @model_validator(mode="after")
    def _stirrups_are_whole(self) -> Self:
        missing = [key for key in ("A_sw", "s_w", "f_ywk") if getattr(self, key) is None]
        if 0 < len(missing) < 3:
            reject(
                missing[0],
                Text("stirrups need A_sw, s_w and f_ywk", "les étriers demandent A_sw, s_w et f_ywk"),
            )
        return self


class Confinement(Table):
    """The wrap is continuous unless the reinforcement has a spacing."""

    N_Ed: float = number("Design axial force", "Effort normal de calcul", "kN", 0, _MAX_FORCE)
