"""Bands and stirrups as the ties of a 45° truss (§2.4.3). ARMO uses it with its own strain and lengths."""

import math

from design.calculation import Calculation, Rule
from design.case import Shear
from design.methods.approvals.layout import SLAB_RATIO
from design.methods.csheet import readings
from design.methods.csheet.case import SingleUseCase
from design.methods.csheet.formulas import shear
from design.methods.csheet.member import GAMMA_S
from design.methods.csheet.readings import at, eq
from design.methods.csheet.tables import TrussShear
from design.text import Text

SHEAR = Rule("shear", Text("Shear resistance", "Résistance à l'effort tranchant"), eq("27–31"))
STRUTS = Rule("struts", Text("Concrete struts", "Bielles de béton"), "EN 1992-1-1 §6.2.3")
SPACING = Rule("band_spacing", Text("Spacing of the bands", "Espacement des bandes"), eq(32))
FREE_ENDS = {"wrapped": 0, "u": 1, "sides": 2}
STRUT_ANGLE = 45.0

NO_BOND = Text(
    "No formula of this check takes the bond strength: a measured value does not change it.",
    "Aucune formule de cette vérification ne fait intervenir l'adhérence : une valeur mesurée ne la "
    "modifie pas.",
)
_SLAB = Text(
    "Slabs are not strengthened in shear by this method.",
    "Cette méthode ne couvre pas le renforcement des dalles à l'effort tranchant.",
)
_HOGGING = Text(
    "Under a hogging moment, shear bands must wrap the beam fully.",
    "Sous moment négatif, le renforcement à l'effort tranchant exige un ceinturage complet.",
)
_CONTINUOUS = Text("Continuous", "En continu")
_DOWNSTAND = Text("The web below any flange", "Retombée sous la table éventuelle")
_NOT_COUNTED = Text("Not counted", "Non prise en compte")


def check_field(case: SingleUseCase, table: Shear, calc: Calculation, clause: str) -> None:
    if case.section.b >= SLAB_RATIO * case.section.h:
        calc.outside(clause, _SLAB)
    if case.hogging and table.scheme != "wrapped":
        calc.outside(clause, _HOGGING)


def band_height(case: SingleUseCase, table: Shear, calc: Calculation) -> float:
    if table.scheme == "wrapped":
        return table.h_f or case.section.h
    downstand = case.section.h - (case.section.h_flange or 0)
    return min(calc.default("shear.h_f", table.h_f, downstand, "mm", _DOWNSTAND), downstand)


def write_bands(case: SingleUseCase, table: Shear, calc: Calculation) -> float:
    """The area of both legs for each mm of beam."""
    frp = case.frp
    touching = frp.b_f / math.sin(math.radians(table.alpha))
    s_f = max(
        calc.default("reinforcement.spacing", case.reinforcement.spacing, touching, "mm", _CONTINUOUS),
        touching,
    )
    return calc.step(
        "a_w", 2 * frp.thickness * frp.b_f / s_f, "mm²/mm", at("2.4.3.3"),
        "2 · {n_f} · {t_f} · {b_f} / {s_f}",
        n_f=frp.layers, t_f=frp.t_f, b_f=frp.b_f, s_f=s_f,
    )  # fmt: skip


def write_stirrups(case: SingleUseCase, table: Shear, calc: Calculation) -> float:
    if table.A_sw and table.s_w and table.f_ywk:
        d = case.effective_depth
        force = shear.V_u_steel(table.A_sw, table.s_w, d, table.f_ywk / GAMMA_S, 90, STRUT_ANGLE) / 1000
        calc.step(
            "V_Rd_s", force, "kN", eq(36), "{A_sw} / {s_w} · 0.9 · {d} · {f_ywk} / 1.15 / 1000",
            A_sw=table.A_sw, s_w=table.s_w, d=d, f_ywk=table.f_ywk, reading=readings.TRUSS_ANGLE,
        )  # fmt: skip
    else:
        calc.step("V_Rd_s", 0.0, "kN", note=Text("No steel stirrups", "Pas d'étriers en acier"))
    calc.publish("V_Rd_s")
    return calc.values["V_Rd_s"]


def check_eurocode(
    case: SingleUseCase, table: TrussShear, z_f: float, sigma_fw: float, calc: Calculation, clause: str
) -> None:
    """`z_f` and `sigma_fw` are steps already. Publishes V_Rd0, the resistance without the bands."""
    V_Rd_f = shear.V_Rd_f(write_bands(case, table, calc), z_f, sigma_fw) / 1000
    calc.step("V_Rd_f", V_Rd_f, "kN", eq(31), "{a_w} · {z_f} · {sigma_fw} / 1000")
    V_Rd_s = write_stirrups(case, table, calc)
    V_Rd_c = calc.step("V_Rd_c", calc.default("shear.V_Rd_c", table.V_Rd_c, 0.0, "kN", _NOT_COUNTED), "kN")
    V_Rd0 = calc.step("V_Rd0", max(V_Rd_c, V_Rd_s), "kN", eq("27, 28"), "max({V_Rd_c}, {V_Rd_s})")
    if table.V_Ed > V_Rd0 and z_f > 0:
        rest = calc.step(
            "delta_V", shear.delta_V(table.V_Ed, V_Rd_s), "kN", eq(30), "{V_Ed} − {V_Rd_s}", V_Ed=table.V_Ed
        )
        calc.step(
            "a_w_min",
            shear.a_w_min(1000 * rest, z_f, sigma_fw),
            "mm²/mm",
            eq(31),
            "1000 · {delta_V} / ({z_f} · {sigma_fw})",
        )
        calc.publish("a_w_min")
    V_Rd = calc.step(
        "V_Rd", max(V_Rd_c, V_Rd_s + V_Rd_f), "kN", SHEAR.clause, "max({V_Rd_c}, {V_Rd_s} + {V_Rd_f})"
    )
    calc.publish("a_w", "z_f", "sigma_fw", "V_Rd_f", "V_Rd0", "V_Rd")
    calc.check(SHEAR._replace(clause=clause), table.V_Ed, V_Rd, "kN", note=NO_BOND)
    b_w, d, f_ck = case.section.b, case.effective_depth, case.concrete.f_ck
    if table.V_Rd_max:
        struts = calc.step("V_Rd_max", table.V_Rd_max, "kN")
    else:
        struts = calc.step(
            "V_Rd_max", shear.V_Rd_max(b_w, d, f_ck) / 1000, "kN", STRUTS.clause,
            "{b_w} · 0.9 · {d} · 0.6 · (1 − {f_ck} / 250) · {f_ck} / 1.5 / 2 / 1000",
            b_w=b_w, d=d, f_ck=f_ck, reading=readings.EC2_STRUTS,
        )  # fmt: skip
    calc.publish("V_Rd_max")
    calc.check(STRUTS, table.V_Ed, struts, "kN")


def check_spacing(case: SingleUseCase, calc: Calculation) -> None:
    spacing, h = case.reinforcement.spacing, case.section.h
    if spacing and spacing > case.frp.b_f:
        calc.check(
            SPACING,
            spacing,
            calc.step("s_w_max", shear.s_w_max(h), "mm", SPACING.clause, "0.8 · {h}", h=h),
            "mm",
        )
