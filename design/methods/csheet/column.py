"""Wrapped columns (§2.4.4). ARMO uses the same model with its own modulus and limits."""

import math
from dataclasses import dataclass

from design.bending import bars
from design.calculation import Calculation, Rule
from design.methods.csheet import readings, truss
from design.methods.csheet.case import SingleUseCase
from design.methods.csheet.formulas import confinement as formulas
from design.methods.csheet.member import GAMMA_S
from design.methods.csheet.readings import at, eq
from design.methods.csheet.tables import Column
from design.section import find_root
from design.text import Text

_CONDITIONS = at("2.4.4.1")
CONFINEMENT = Rule("confinement", Text("Axial resistance", "Résistance à l'effort normal"), eq(41))
SLENDERNESS = Rule("slenderness", Text("Slenderness", "Élancement"), _CONDITIONS)
ECCENTRICITY = Rule(
    "eccentricity", Text("Eccentricity of the load", "Excentricité de la charge"), _CONDITIONS
)
GREATEST_SLENDERNESS, GREATEST_ECCENTRICITY, GREATEST_SIDE_RATIO = 25.0, 20.0, 3

_GAPS = Text(
    "The wrap must cover the whole height, with no gap.",
    "Le frettage doit couvrir toute la hauteur, sans intervalle.",
)
_OBLONG = Text(
    "Wrapping is advised against when the long side is three times the short one or more.",
    "Le frettage est déconseillé lorsque le grand côté atteint trois fois le petit.",
)
_MISSING = Text("The case gives no confinement.{key}.", "Le cas n'indique pas confinement.{key}.")
_ASSUMED = Text(
    "The model holds only for a slenderness up to 25 and an eccentricity up to 20 mm: give "
    "confinement.l_0 and confinement.e to have both checked.",
    "Le modèle ne vaut que pour un élancement d'au plus 25 et une excentricité d'au plus 20 mm : "
    "indiquez confinement.l_0 et confinement.e pour les vérifier.",
)
_AXIAL_LIMIT = Text(
    "The concrete reaches its strain limit first", "Le béton atteint sa déformation limite en premier"
)


@dataclass(frozen=True, slots=True)
class Wrap:
    E_fd: float
    eps_lim: float
    radius: float
    """Of the corners."""
    alpha_cc: float
    """Unless the case gives its own."""
    eps_c_lim: float = math.inf


def check_column(case: SingleUseCase, table: Column, wrap: Wrap, calc: Calculation, clause: str) -> None:
    """Publishes N_Rd0, the resistance without the wrap."""
    steel, f_c0 = bars(case, calc), case.concrete.f_ck
    short, long = sorted((case.section.b, case.section.h))
    A_s = sum(bar.A_s for bar in steel)
    A_g, k_e = _write_shape(case, min(wrap.radius, short / 2), A_s, calc)
    thickness = case.frp.thickness
    rho_f = calc.step(
        "rho_f",
        formulas.rho_f(thickness, short),
        "",
        eq(42 if case.section.D else 44),
        "2 · {t_f} / {d}",
        t_f=thickness,
        d=short,
    )
    f_c, eps_c = _write_strength(f_c0, rho_f, k_e, short / long, wrap, calc)
    alpha = calc.default("confinement.alpha_cc", table.alpha_cc, wrap.alpha_cc)
    yielding = sum(bar.A_s * min(bar.f_yk / GAMMA_S, bar.E_s * eps_c / 1000) for bar in steel)
    f_sd = calc.step(
        "f_sd", yielding / A_s if A_s else 0.0, "MPa", eq(41), "min(f_yk / 1.15, E_s · eps_c / 1000)"
    )
    for symbol, name, strength in (("N_Rd0", "f_c0", f_c0), ("N_Rd", "f_cc_fib", f_c)):
        formula = f"(({{A_g}} − {{A_s}}) · {{alpha}} · {{{name}}} / 1.5 + {{A_s}} · {{f_sd}}) / 1000"
        force = formulas.N_Rdf(A_g, A_s, alpha, strength, f_sd) / 1000
        calc.step(symbol, force, "kN", eq(41), formula, A_s=A_s, alpha=alpha)
    calc.publish("k_e", "rho_f", "eps_l", "sigma_l", "f_cc", "eps_c", "f_cc_fib", "N_Rd0", "N_Rd")
    calc.check(CONFINEMENT._replace(clause=clause), table.N_Ed, calc.values["N_Rd"], "kN", note=truss.NO_BOND)
    _check_conditions(case, table, calc)


def _write_shape(case: SingleUseCase, r: float, A_s: float, calc: Calculation) -> tuple[float, float]:
    if D := case.section.D:
        return calc.step("A_g", math.pi * D**2 / 4, "mm²", "", "π · {D}² / 4", D=D), calc.step(
            "k_e", 1.0, "", at("2.4.4.3")
        )
    b, d = case.section.b, case.section.h
    A_g = calc.step(
        "A_g", b * d - (4 - math.pi) * r**2, "mm²", "", "{b} · {d} − (4 − π) · {r}²", b=b, d=d, r=r
    )
    formula = "max(0, 1 − (({b} − 2 · {r})² + ({d} − 2 · {r})²) / (3 · ({A_g} − {A_s})))"
    return A_g, calc.step("k_e", formulas.k_e(b, d, r, A_g, A_s), "", eq(43), formula, b=b, d=d, r=r, A_s=A_s)


def _write_strength(
    f_c0: float, rho_f: float, k_e: float, sides: float, wrap: Wrap, calc: Calculation
) -> tuple[float, float]:
    """The concrete's stress and strain when the first limit is reached."""

    def peak(eps_l: float) -> float:
        return max(formulas.f_cc(f_c0, formulas.sigma_l(rho_f, k_e, wrap.E_fd, eps_l), sides), f_c0)

    def axial(eps_l: float) -> float:
        return formulas.eps_c(f_c0, peak(eps_l), eps_l)

    if axial(wrap.eps_lim) > wrap.eps_c_lim:
        eps_l = find_root(lambda eps: axial(eps) - wrap.eps_c_lim, 0.0, wrap.eps_lim)
        calc.step("eps_l", eps_l, "‰", note=_AXIAL_LIMIT)
    else:
        eps_l = calc.step("eps_l", wrap.eps_lim, "‰", "", "{eps_fd_lim}")
    calc.step("f_c0", f_c0, "MPa")
    sigma_l = formulas.sigma_l(rho_f, k_e, wrap.E_fd, eps_l)
    calc.step("sigma_l", sigma_l, "MPa", eq(38), "{rho_f} · {k_e} · {E_fd} · {eps_l} / 1000", E_fd=wrap.E_fd)
    calc.step(
        "k_shape", formulas.shape_factor(sides, sigma_l, f_c0), "", eq(39),
        "(1.4 · {r} − 0.6 · {r}² − 0.8) · √({sigma_l} / {f_c0}) + 1", r=sides, reading=readings.SHAPE_FACTOR,
    )  # fmt: skip
    mander = "(2.254 · √(1 + 7.94 · {sigma_l} / {f_c0}) − 2 · {sigma_l} / {f_c0} − 1.254)"
    calc.step("f_cc", peak(eps_l), "MPa", eq(39), f"{{f_c0}} · max(1, {mander} · {{k_shape}})")
    clause = readings.ITERATION.clause
    E_sec = calc.step(
        "E_sec", formulas.E_sec(f_c0, eps_l), "MPa", clause,
        "5700 · √{f_c0} / (1 + 2 · (5700 / √{f_c0} − 500) · {eps_l} / 1000)",
    )  # fmt: skip
    eps_c = calc.step("eps_c", axial(eps_l), "‰", clause, reading=readings.ITERATION)
    stress = calc.step(
        "f_cc_fib", max(E_sec * eps_c / 1000, f_c0), "MPa", clause, "max({E_sec} · {eps_c} / 1000, {f_c0})"
    )
    return stress, eps_c


def _check_conditions(case: SingleUseCase, table: Column, calc: Calculation) -> None:
    short, long = sorted((case.section.b, case.section.h))
    if (case.reinforcement.spacing or 0) > case.frp.b_f:
        calc.outside(_CONDITIONS, _GAPS)
    if long >= GREATEST_SIDE_RATIO * short:
        calc.outside(at("2.4.4.4"), _OBLONG)
    if table.l_0 is None:
        calc.skip(SLENDERNESS, _MISSING.format(key="l_0"))
    else:
        factor, formula = (4, "4 · {l_0} / {d}") if case.section.D else (math.sqrt(12), "√12 · {l_0} / {d}")
        slenderness = calc.step(
            "lambda", factor * table.l_0 / short, "", _CONDITIONS, formula, l_0=table.l_0, d=short
        )
        calc.check(SLENDERNESS, slenderness, GREATEST_SLENDERNESS, "")
    if table.e is None:
        calc.skip(ECCENTRICITY, _MISSING.format(key="e"))
    else:
        calc.check(ECCENTRICITY, table.e, calc.step("e_max", GREATEST_ECCENTRICITY, "mm", _CONDITIONS), "mm")
    if table.l_0 is None or table.e is None:
        calc.warn(_ASSUMED)
