"""The tables of a seismic case. Rotations are in mrad and curvatures in ‰/m."""

from typing import Literal, Self

from pydantic import model_validator

from design.case import Concrete, Reinforcement, Steel
from design.fields import Table, entry, number, reject
from design.text import Text

_MAX = 200_000


class ExistingConcrete(Concrete):
    f_cm: float | None = number("Mean strength in place", "Résistance moyenne en place", "MPa", 5, 130, None)


class ExistingSteel(Steel):
    f_ym: float | None = number("Mean yield strength", "Limite d'élasticité moyenne", "MPa", 150, 1000, None)


class Wrapping(Reinforcement):
    length: float | None = number(
        "Length covered, from the end section", "Longueur couverte depuis la section d'extrémité",
        "mm", 50, 50_000, None,
    )  # fmt: skip


class SeismicMember(Table):
    kind: Literal["beam", "column", "wall"] = entry(
        "Member",
        "Élément",
        options={
            "beam": Text("Beam", "Poutre"),
            "column": Text("Column", "Poteau"),
            "wall": Text("Wall", "Mur"),
        },
    )
    role: Literal["primary", "secondary"] = entry(
        "Seismic role",
        "Rôle sismique",
        "primary",
        options={"primary": Text("Primary", "Primaire"), "secondary": Text("Secondary", "Secondaire")},
    )
    CF: float = number("Confidence factor", "Coefficient de confiance", "", 1, 2)
    N: float = number(
        "Axial force, compression positive", "Effort normal, compression positive", "kN", -_MAX, _MAX
    )
    L_V: float = number("Shear span M/V", "Portée d'effort tranchant M/V", "mm", 100, 100_000)
    d_bL: float = number(
        "Diameter of the longitudinal bars", "Diamètre des barres longitudinales", "mm", 5, 50
    )
    cover: float = number("Cover to the hoops", "Enrobage des cadres", "mm", 5, 150)
    bars: Literal["ribbed", "smooth"] = entry(
        "Longitudinal bars",
        "Barres longitudinales",
        "ribbed",
        options={"ribbed": Text("Ribbed", "À haute adhérence"), "smooth": Text("Smooth", "Lisses")},
    )
    detailed: bool = entry("Detailed for earthquakes", "Dispositions constructives parasismiques", False)
    brittle_steel: bool = entry("Brittle cold-worked steel", "Acier écroui fragile", False)
    rho_d: float = number("Diagonal bars, each way", "Armatures diagonales, par direction", "%", 0, 2, 0.0)
    V_Rc: float | None = number(
        "Shear resistance with no stirrups, by EN 1992-1-1",
        "Résistance sans armatures d'effort tranchant, selon l'EN 1992-1-1",
        "kN", 1, _MAX, None,
    )  # fmt: skip
    yield_form: Literal["a", "b"] = entry(
        "Rotation at yield",
        "Rotation à la plastification",
        "a",
        options={"a": Text.same("A.10a, A.11a"), "b": Text.same("A.10b, A.11b")},
    )
    gamma_c: float = number("Factor on the concrete", "Coefficient partiel du béton", "", 1, 2, 1.5)
    gamma_s: float = number("Factor on the steel", "Coefficient partiel de l'acier", "", 1, 2, 1.15)
    gamma_fd: float = number("Factor on the composite", "Coefficient partiel du composite", "", 1, 3, 1.5)


class Hoops(Table):
    diameter: float = number("Diameter", "Diamètre", "mm", 3, 32)
    s: float = number("Spacing", "Espacement", "mm", 25, 2000)
    f_yw: float = number(
        "Yield strength: mean, or nominal if new", "Limite d'élasticité : moyenne, ou nominale si neuve",
        "MPa", 150, 1000,
    )  # fmt: skip
    legs: int = number("Legs parallel to the load", "Brins parallèles à l'effort", "", 1, 30, 2)
    held_b: int = number("Bars held along the width", "Barres tenues sur la largeur", "", 2, 50, 2)
    held_h: int = number("Bars held along the height", "Barres tenues sur la hauteur", "", 2, 100, 2)


class Lap(Table):
    l_o: float = number(
        "Length, from the end section", "Longueur depuis la section d'extrémité", "mm", 50, 5000
    )
    n_tot: int = number("Lapped bars", "Barres en recouvrement", "", 2, 500)
    n_restr: int = number(
        "Of which held by a hoop or a tie", "Dont tenues par un cadre ou une épingle", "", 0, 500, 0
    )
    d_bL: float | None = number("Largest lapped bar", "Plus grosse barre en recouvrement", "mm", 5, 50, None)
    hooks: bool = entry("Standard hooks", "Crochets normaux", False)
    rule: Literal["clamping", "rotation"] = entry(
        "Rule for a wrapped lap",
        "Règle pour un recouvrement fretté",
        "clamping",
        options={
            "clamping": Text("Clamping stress", "Contrainte de couture"),
            "rotation": Text("Chord rotation", "Rotation de corde"),
        },
    )
    pressure: float | None = number(
        "Pressure of grout under the wrap", "Pression d'injection sous le chemisage", "MPa", 0, 10, None
    )

    @model_validator(mode="after")
    def _held_bars_exist(self) -> Self:
        if self.n_restr > self.n_tot:
            reject("n_restr", Text("exceeds n_tot", "dépasse n_tot"))
        return self


class Rotation(Table):
    theta_NC: float | None = number(
        "Demand at near collapse", "Demande au quasi-effondrement", "mrad", 0.2, 300, None
    )
    theta_SD: float | None = number(
        "Demand at significant damage", "Demande aux dommages significatifs", "mrad", 0.2, 300, None
    )
    theta_DL: float | None = number(
        "Demand at damage limitation", "Demande en limitation des dommages", "mrad", 0.2, 300, None
    )
    M_Ed: float | None = number(
        "Moment at damage limitation", "Moment en limitation des dommages", "kN·m", 0, _MAX, None
    )
    model: Literal["total", "plastic", "hinge", "hinge_ec2"] | None = entry(
        "Ultimate rotation",
        "Rotation ultime",
        None,
        options={
            "total": Text("Total rotation (A.1)", "Rotation totale (A.1)"),
            "plastic": Text("Yield plus plastic rotation (A.3)", "Plastification et partie plastique (A.3)"),
            "hinge": Text("Plastic hinge (A.6 to A.9)", "Rotule plastique (A.6 à A.9)"),
            "hinge_ec2": Text("Plastic hinge, EN 1992-1-1 (A.5)", "Rotule plastique, EN 1992-1-1 (A.5)"),
        },
    )
    phi_u: float | None = number("Ultimate curvature", "Courbure ultime", "‰/m", 1, 2000, None)


class CyclicShear(Table):
    V_Ed: float = number("Shear demand", "Effort tranchant sollicitant", "kN", 0, _MAX)
    mu_pl: float | None = number(
        "Plastic ductility demand", "Demande de ductilité plastique", "", 0, 30, None
    )
    V_Rd: float | None = number(
        "Resistance by EN 1992-1-1, with no wrap or steel jacket",
        "Résistance selon l'EN 1992-1-1, sans composite ni chemisage en acier",
        "kN", 1, _MAX, None,
    )  # fmt: skip
    V_Rd_max: float | None = number(
        "Resistance of the struts by EN 1992-1-1",
        "Résistance des bielles selon l'EN 1992-1-1",
        "kN",
        1,
        _MAX,
        None,
    )
    scheme: Literal["wrapped", "u", "sides"] | None = entry(
        "Layout of the composite",
        "Disposition du composite",
        None,
        options={
            "wrapped": Text("Closed, or anchored in compression", "Fermé, ou ancré en zone comprimée"),
            "u": Text("U-shaped", "En U"),
            "sides": Text("On the two sides", "Sur les deux faces"),
        },
    )
    alpha: float | None = number(
        "Angle of the fibres to the axis", "Angle des fibres sur l'axe", "°", 30, 90, None
    )
    theta: float | None = number("Angle of the struts", "Inclinaison des bielles", "°", 21.8, 45, None)
    h_f: float | None = number("Bonded height on the web", "Hauteur collée sur l'âme", "mm", 30, 15_000, None)


class Ductility(Table):
    mu_target: float = number("Target curvature ductility", "Ductilité en courbure visée", "", 1, 60)
    mu_available: float = number(
        "Available curvature ductility", "Ductilité en courbure disponible", "", 1, 60
    )
    eps_ju: float = number(
        "Ultimate strain adopted for the wrap", "Déformation ultime adoptée pour le chemisage", "‰", 2, 40
    )
    eps_cu: float = number("Ultimate strain of the concrete", "Déformation ultime du béton", "‰", 2, 10, 3.5)


class ConcreteJacket(Table):
    thickness: float = number("Thickness", "Épaisseur", "mm", 30, 600)
    f_ck: float = number("Nominal strength of the concrete", "Résistance nominale du béton", "MPa", 12, 90)
    cover: float = number("Cover to the hoops", "Enrobage des cadres", "mm", 10, 150)
    d_bL: float = number(
        "Diameter of the longitudinal bars", "Diamètre des barres longitudinales", "mm", 5, 50
    )
    roughened: bool = entry("Old surface roughened", "Ancien béton repiqué", False)
    steel: tuple[Steel, ...] = entry(
        "Bars that run through the floor, from the jacket's face",
        "Lits traversant le plancher, repérés depuis la face du chemisage",
    )
    hoops: Hoops = entry("Hoops of the jacket", "Cadres du chemisage")


class SteelJacket(Table):
    t_j: float = number("Thickness", "Épaisseur", "mm", 1, 50)
    f_yk: float = number("Nominal yield strength", "Limite d'élasticité nominale", "MPa", 150, 700)
    gamma_M: float = number(
        "Factor on structural steel", "Coefficient partiel de l'acier de construction", "", 1, 2
    )
    b: float | None = number("Width of the straps", "Largeur des bandes", "mm", 10, 2000, None)
    s: float | None = number("Spacing of the straps", "Espacement des bandes", "mm", 10, 2000, None)
    alpha: float = number("Angle to the cross-section", "Angle sur la section droite", "°", 0, 45, 0.0)
    length: float | None = number(
        "Length, from the end section", "Longueur depuis la section d'extrémité", "mm", 50, 50_000, None
    )
    bolt_rows: int = number("Rows of bolts on each face", "Rangées de boulons par face", "", 0, 20, 0)

    @model_validator(mode="after")
    def _straps_are_whole(self) -> Self:
        if (self.b is None) != (self.s is None):
            reject("s" if self.b else "b", Text("straps need b and s", "les bandes demandent b et s"))
        if self.b and self.s and self.b > self.s:
            reject("b", Text("exceeds the spacing", "dépasse l'espacement"))
        return self


class Joint(Table):
    V_jhd: float = number("Shear demand by EN 1998-1", "Effort tranchant selon l'EN 1998-1", "kN", 0, _MAX)
    V_Rd: float = number("Resistance by EN 1998-1", "Résistance selon l'EN 1998-1", "kN", 1, _MAX)
