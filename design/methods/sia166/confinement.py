"""Confinement of a short column under a centred force (§4.3.7)."""

import math

from design.calculation import Calculation, Rule
from design.methods.sia166 import readings
from design.methods.sia166.case import SiaCase
from design.methods.sia166.design_values import DesignValues
from design.methods.sia166.detailing import R_C_MIN, SHARP_CORNER, corner_radius
from design.methods.sia166.formulas import confinement as formulas
from design.methods.sia166.formulas import materials
from design.methods.sia166.member import concrete_strength
from design.methods.sia166.tables import SiaConfinement
from design.text import Text

CONFINEMENT = Rule("confinement", Text("Confined column", "Poteau confiné"), "SIA 166 §4.3.7")
OVERLAP = Rule("overlap", Text("Overlap of the wrap", "Chevauchement du tissu"), "SIA 166 §5.2.7")
SECOND_ORDER = Rule(
    "second_order", Text("Eccentricity and slenderness", "Excentricité et élancement"), "SIA 262"
)


def check_confinement(case: SiaCase, table: SiaConfinement, values: DesignValues, calc: Calculation) -> None:
    f_cd = concrete_strength(case, calc)
    sigma_1d = _of_bands(case, table, values, _of_full_wrap(case, values, calc), calc)
    sigma_1d = _with_hoops(table, values, sigma_1d, calc)
    f_ccd = calc.step(
        "f_ccd", formulas.f_ccd(f_cd, sigma_1d), "MPa", "eq. 41",
        "(1 − 4 · {sigma_1d} / {f_cd}) · {f_cd}", reading=readings.CONFINING_SIGN,
    )  # fmt: skip
    if f_ccd > 4 * f_cd:
        f_ccd = calc.step("f_ccd", 4 * f_cd, "MPa", "SIA 262", "4 · {f_cd}", reading=readings.CONFINEMENT_CAP)
    A_c, A_s = _area(case), sum(steel.A_s for steel in case.steel)
    f_sd = materials.f_sd(sum(steel.A_s * steel.f_yk for steel in case.steel) / A_s) if A_s else 0.0
    for symbol, name, strength in (("N_Rd0", "f_cd", f_cd), ("N_Rd", "f_ccd", f_ccd)):
        formula = f"(({{A_c}} − {{A_s}}) · {{{name}}} + {{A_s}} · {{f_sd}}) / 1000"
        calc.step(
            symbol, formulas.N_Rd(A_c, strength, A_s, f_sd), "kN", "", formula, A_c=A_c, A_s=A_s, f_sd=f_sd
        )
    calc.publish("sigma_1d", "f_cd", "f_ccd", "N_Rd0", "N_Rd")
    calc.check(CONFINEMENT, table.N_Ed, calc.values["N_Rd"], "kN")
    if table.overlap is None:
        calc.skip(
            OVERLAP, Text("confinement.overlap is not given.", "confinement.overlap n'est pas indiqué.")
        )
    else:
        note = Text("Tests may ask for more (§5.2.8).", "Les essais peuvent en exiger davantage (§5.2.8).")
        calc.check(OVERLAP, 150, table.overlap, "mm", note=note)
    calc.skip(
        SECOND_ORDER,
        Text(
            "The column is taken as short and centrally loaded.",
            "Le poteau est supposé court, sous charge centrée.",
        ),
    )


def _rounding(case: SiaCase) -> float:
    return min(corner_radius(case), case.section.b / 2, case.section.h / 2)


def _area(case: SiaCase) -> float:
    section = case.section
    if section.D:
        return math.pi * section.D**2 / 4
    return section.b * section.h - (4 - math.pi) * _rounding(case) ** 2


def _of_full_wrap(case: SiaCase, values: DesignValues, calc: Calculation) -> float:
    section, t_f = case.section, values.frp.thickness
    if D := section.D:
        sigma = formulas.sigma_1d_circle(D, t_f, values.f_fud)
        return calc.step("sigma_1d", sigma, "MPa", "eq. 38", "−2 · {t_f} / {D} · 0.5 · {f_fud}", t_f=t_f, D=D)
    B, A = sorted((section.b, section.h))
    r_c = _rounding(case)
    if r_c < R_C_MIN:
        return calc.step("sigma_1d", 0.0, "MPa", "eq. 40", note=SHARP_CORNER)
    eta_um = calc.step(
        "eta_um", formulas.eta_um(r_c), "", "eq. 40", "0.5 · {r_c} / 50 · (2 − {r_c} / 50)", r_c=min(r_c, 50)
    )
    return calc.step(
        "sigma_1d", formulas.sigma_1d_rectangle(A, B, r_c, t_f, eta_um, values.f_fud), "MPa", "eq. 39",
        "−({B} / {A})² · (1 − (({B} − 2 · {r_c})² + ({A} − 2 · {r_c})²) / (3 · {A} · {B}))"
        " · 2 · {t_f} / (2 · {A} · {B} / ({A} + {B})) · {eta_um} · {f_fud}",
        A=A, B=B, r_c=r_c, t_f=t_f, reading=readings.SIDE_RATIO,
    )  # fmt: skip


def _of_bands(
    case: SiaCase, table: SiaConfinement, values: DesignValues, sigma_1d: float, calc: Calculation
) -> float:
    b_f, s_f = values.frp.b_f, case.reinforcement.spacing
    if s_f is None or s_f <= b_f:
        return sigma_1d
    designed = calc.designed
    gap = ((designed.reinforcement and designed.reinforcement.spacing) or 0) - designed.frp.b_f
    # The efficiency was worked out for the designed gap, and is too high for a wider one.
    k_partial = table.k_partial if s_f - b_f <= gap else None
    if k_partial is None:
        calc.warn(
            Text(
                "Separate bands count only with their efficiency from SIA 262 (§4.3.7.5): "
                "give confinement.k_partial for the gap between them.",
                "Des bandes espacées ne comptent qu'avec leur efficacité selon la SIA 262 (§4.3.7.5) : "
                "indiquez confinement.k_partial pour l'espace qui les sépare.",
            )
        )
    k = calc.default("confinement.k_partial", k_partial, 0.0)
    formula = "{sigma_1d} · {b_f} / {s_f} · {k_partial}"
    return calc.step(
        "sigma_1d", sigma_1d * b_f / s_f * k, "MPa", "§4.3.7.5", formula, b_f=b_f, s_f=s_f, k_partial=k
    )


def _with_hoops(table: SiaConfinement, values: DesignValues, sigma_1d: float, calc: Calculation) -> float:
    if not table.sigma_hoops or table.eps_ud is None:
        return sigma_1d
    least = formulas.eps_ud_min(values.f_fud, values.E_fd)
    calc.step("eps_ud_min", least, "‰", "§4.3.7.6", "1000 · 0.5 · {f_fud} / {E_fd}")
    if table.eps_ud <= least:
        calc.warn(
            Text(
                "The steel hoops would break before the wrap acts, so they are not counted (§4.3.7.6).",
                "Les étriers rompraient avant que le tissu n'agisse : ils ne sont pas comptés (§4.3.7.6).",
            )
        )
        return sigma_1d
    formula = "{sigma_1d} − {sigma_hoops}"
    return calc.step(
        "sigma_1d", sigma_1d - table.sigma_hoops, "MPa", "§4.3.7.6", formula, sigma_hoops=table.sigma_hoops
    )
