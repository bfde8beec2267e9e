"""Bonded stirrups (§4.3.5)."""

from design.calculation import Calculation, Rule
from design.methods.sia166 import readings
from design.methods.sia166.case import SiaCase
from design.methods.sia166.declared import check_declared
from design.methods.sia166.design_values import DesignValues, bond_ageing
from design.methods.sia166.detailing import R_C_MIN, SHARP_CORNER, corner_radius
from design.methods.sia166.formulas import materials
from design.methods.sia166.formulas import shear as formulas
from design.methods.sia166.member import E_S, Member
from design.methods.sia166.shear_tension import check_steel_alone
from design.methods.sia166.tables import SiaShear
from design.text import Text

SHEAR = Rule("shear", Text("Shear resistance", "Résistance à l'effort tranchant"), "SIA 166 §4.3.5, eq. 35")
UNSTRENGTHENED = Rule(
    "member_shear",
    Text("Shear resistance of the member", "Résistance de l'élément à l'effort tranchant"),
    "SIA 166 §2.3.1.3, §4.3.5.1",
)
STIRRUPS = Rule(
    "stirrups_yield",
    Text("Steel stirrups yield first", "Écoulement préalable des étriers"),
    "SIA 166 §4.3.5.3",
)
STRUTS = Rule("struts", Text("Concrete struts", "Bielles de béton"), "SIA 166 §4.3.5.3")
SPACING = Rule("band_spacing", Text("Spacing of the bands", "Espacement des bandes"), "SIA 166 §4.3.5.3")
STEEL = Rule(
    "shear_tension",
    Text("Added tension from shear", "Traction due à l'effort tranchant"),
    "SIA 166 §4.3.5.10",
)

DENSEST_TESTED = 2 / 3
"""The share of the web that the closest bands of docs/validation.md cover."""

_OVERESTIMATES = Text(
    "In laboratory tests, continuous wraps added only 0.5 to 1.2 times the design share of eq. 35 and 36 "
    "(four beams), where separate bands added more than 1.6 times. Keep a margin on this share.",
    "En laboratoire, les ceinturages continus n'ont apporté que 0,5 à 1,2 fois la part de calcul des éq. 35 "
    "et 36 (quatre poutres), contre plus de 1,6 fois pour des bandes espacées. Gardez une marge.",
)
_UNTESTED = Text(
    "Bands that do not enclose the compressed zone take their force from tests (§4.3.5.6): give shear.tests.",
    "La force de bandes qui n'entourent pas la zone comprimée vient "
    "d'essais (§4.3.5.6) : indiquez shear.tests.",
)


def check_shear(
    case: SiaCase, table: SiaShear, values: DesignValues, member: Member, calc: Calculation
) -> None:
    closed = table.scheme == "wrapped"
    rule = SHEAR._replace(bond=not closed or any(test.failure == "bond" for test in table.tests))
    z_s = calc.step("z_s", formulas.z(member.d), "mm", "§4.3.5.5", "0.9 · {d}", d=member.d)
    V_Rd_s = _steel_share(table, z_s, calc)
    if closed or table.tests:
        z_f = min(calc.default("shear.z_f", table.z_f, z_s, "mm"), z_s, table.h_f or z_s)
        F_fwd = _leg_force(case, table, values, calc)
        _check_sum(table, values, rule, V_Rd_s + _bonded_share(case, values, F_fwd, z_f, calc), calc)
        _check_stirrups(table, values, F_fwd, calc)
        if (spacing := case.reinforcement.spacing) and spacing > values.frp.b_f:
            calc.step("s_f_max", z_f, "mm", "", "{z_f}", z_f=z_f, reading=readings.BAND_SPACING)
            calc.check(SPACING, spacing, z_f, "mm")
    else:
        calc.skip(rule, _UNTESTED)
    _check_struts(case, table, member, z_s, calc)
    if table.M_Ed is None:
        calc.skip(STEEL, Text("shear.M_Ed is not given.", "shear.M_Ed n'est pas indiqué."))
    else:
        check_steel_alone(STEEL, member, calc, M=table.M_Ed, V=table.V_Ed, N=0.0, alpha=45.0)


def _steel_share(table: SiaShear, z_s: float, calc: Calculation) -> float:
    if table.A_sw and table.s_w and table.f_ywk:
        f_sd = materials.f_sd(table.f_ywk)
        calc.step(
            "V_Rd_s", formulas.V_Rd_s(table.A_sw, table.s_w, z_s, f_sd), "kN", "eq. 35",
            "{A_sw} / {s_s} · {z_s} · {f_sd} / 1000", A_sw=table.A_sw, s_s=table.s_w, f_sd=f_sd,
        )  # fmt: skip
    else:
        calc.step("V_Rd_s", 0.0, "kN", "eq. 35", note=Text("No steel stirrups", "Pas d'étriers en acier"))
    calc.publish("V_Rd_s")
    return calc.values["V_Rd_s"]


def _leg_force(case: SiaCase, table: SiaShear, values: DesignValues, calc: Calculation) -> float:
    frp = values.frp
    if corner_radius(case) < R_C_MIN:
        return calc.step("F_fwd", 0.0, "kN", "eq. 36", note=SHARP_CORNER)
    forces = []
    if table.scheme == "wrapped":
        formula = "{b_f} · {t_f} · 0.3 · {f_fud} / 1000"
        force = formulas.F_fwd(frp.b_f, frp.thickness, values.f_fud)
        forces.append(calc.step("F_fwd", force, "kN", "eq. 36", formula, b_f=frp.b_f, t_f=frp.thickness))
    if not table.tests:
        return forces[0]
    eta_u = bond_ageing(frp.kind, case.reinforcement, calc)
    for index, test in enumerate(table.tests, 1):
        if test.failure == "bond":
            eta, gamma, formula = eta_u, materials.GAMMA_H, "{eta_u} · {eta_l} · {F_fwk} / 1.5"
        else:
            eta, gamma, formula = values.eta_e, values.gamma_f, "{eta_e} · {eta_l} · {F_fwk} / {gamma_f}"
        force = materials.X_d(test.F_fwk, eta * values.eta_l, gamma)
        forces.append(calc.step(f"F_fwd{index}", force, "kN", "eq. 5", formula, F_fwk=test.F_fwk))
    forces.append(
        calc.step(
            "F_fud", values.f_fud * frp.area / 1000, "kN", "eq. 6", "{f_fud} · {A_f} / 1000", A_f=frp.area
        )
    )
    return calc.step(
        "F_fwd", formulas.F_fwd_tested(forces), "kN", "eq. 37", note=Text("The least", "La plus faible")
    )


def _bonded_share(case: SiaCase, values: DesignValues, F_fwd: float, z_f: float, calc: Calculation) -> float:
    b_f = values.frp.b_f
    continuous = Text("Continuous wrap", "Ceinturage continu")
    s_f = max(calc.default("reinforcement.spacing", case.reinforcement.spacing, b_f, "mm", continuous), b_f)
    if b_f / s_f > DENSEST_TESTED and F_fwd > 0 and case.shear and not case.shear.tests:
        calc.warn(_OVERESTIMATES)
    V_Rd_f = calc.step(
        "V_Rd_f",
        formulas.V_Rd_f(F_fwd, s_f, z_f),
        "kN",
        "eq. 35",
        "2 · {F_fwd} / {s_f} · {z_f}",
        s_f=s_f,
        z_f=z_f,
    )
    calc.publish("F_fwd", "V_Rd_f")
    return V_Rd_f


def _check_sum(table: SiaShear, values: DesignValues, rule: Rule, V_Rd: float, calc: Calculation) -> None:
    calc.step("V_Rd", V_Rd, "kN", "eq. 35", "{V_Rd_s} + {V_Rd_f}")
    calc.publish("V_Rd")
    if table.tests:
        check_declared(rule, table.V_Ed, V_Rd, "kN", values.frp, calc)
    else:
        calc.check(rule, table.V_Ed, V_Rd, "kN")


def _check_stirrups(table: SiaShear, values: DesignValues, F_fwd: float, calc: Calculation) -> None:
    if table.f_ywk is None or F_fwd == 0:
        return
    f_sd, A_f = materials.f_sd(table.f_ywk), values.frp.area
    eps_sy = calc.step("eps_sy", 1000 * f_sd / E_S, "‰", "", "1000 · {f_sd} / {E_s}", f_sd=f_sd, E_s=E_S)
    eps_fw = calc.step(
        "eps_fw", 1e6 * F_fwd / (A_f * values.E_fd), "‰", "", "10⁶ · {F_fwd} / ({A_f} · {E_fd})", A_f=A_f
    )
    calc.check(STIRRUPS, eps_sy, eps_fw, "‰")


def _check_struts(case: SiaCase, table: SiaShear, member: Member, z_s: float, calc: Calculation) -> None:
    b_w = case.section.b
    V_Rd_c = table.V_Rd_c or calc.step(
        "V_Rd_c", formulas.V_Rd_c(b_w, z_s, member.f_cd), "kN", "SIA 262",
        "{b_w} · {z_s} · 0.55 · {f_cd} / 2 / 1000", b_w=b_w, reading=readings.STRUTS,
    )  # fmt: skip
    calc.publish(V_Rd_c=V_Rd_c)
    calc.check(STRUTS, table.V_Ed, V_Rd_c, "kN")
