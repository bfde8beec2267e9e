"""Ductility, longitudinal shear and strain at a crack, by TR55 (§2.3.7.3)."""

from design.bending import FRP
from design.calculation import Calculation, Rule
from design.methods.approvals.tendons import GAMMA_P
from design.methods.carbodur import afgc, grooves, readings
from design.methods.carbodur.case import CarbodurCase
from design.methods.carbodur.flexure import NO_SHEAR_FORCE, NOT_CARRIED
from design.methods.carbodur.formulas import tr55
from design.methods.carbodur.member import GAMMA_S, BentMember
from design.methods.carbodur.readings import at
from design.methods.carbodur.yielding import elastic_slope, first_yield, greatest_shear
from design.section import State
from design.span import ultimate_loads
from design.text import Text
from design.verdict import Verdict

DUCTILITY = Rule(
    "ductility",
    Text("Strain of the steel at failure", "Allongement de l'acier à la rupture"),
    at("2.3.7.3.2"),
)
SHEAR = Rule(
    "longitudinal_shear",
    Text("Longitudinal shear where the steel yields", "Cisaillement longitudinal en zone plastifiée"),
    at("2.3.7.3.5"),
    bond=True,
)
STRAIN = Rule(
    "frp_strain",
    Text("Strain of the composite at a crack", "Déformation du composite au droit d'une fissure"),
    at("2.3.7.3.6"),
    bond=True,
)
INTERFACE = afgc.INTERFACE._replace(clause=at("2.3.3"))
RESERVE = 1.15

_ELASTIC = Text("The steel does not yield under M_Ed.", "L'acier ne plastifie pas sous M_Ed.")
_AMPLE = Text(
    "M_Rd exceeds 1.15 M_Ed: the steel need only yield before failure.",
    "M_Rd dépasse 1,15 M_Ed : il suffit que l'acier plastifie avant la rupture.",
)
_RISE = Text("Rise of σ_f with the moment, steel elastic", "Variation de σ_f avec le moment, acier élastique")
_ESTIMATE = Text("First estimate, for information", "Première estimation, pour information")
_ON_SPAN = Text(
    "From the peak moment to the nearer yield point",
    "Du moment maximal au plus proche point de plastification",
)
_SHORTEST = Text(
    "The shortest that the greatest shear force allows",
    "La plus courte que permette l'effort tranchant maximal",
)
_CRACK_ALONE = Text(
    "τ_sc alone exceeds the limit, whatever the shear force.",
    "τ_sc dépasse à lui seul la limite, quel que soit l'effort tranchant.",
)
_STRONGER = Text(
    "The bond is stronger than assumed, and under TR55 that raises the longitudinal "
    "shear: repeat that check in the other software.",
    "L'adhérence dépasse l'hypothèse, ce qui augmente le cisaillement longitudinal selon le TR55 : "
    "refaites cette vérification dans l'autre logiciel.",
)


def check_bending(bent: BentMember, calc: Calculation) -> None:
    _check_ductility(bent, calc)
    if bent.design is None:
        calc.skip(SHEAR, NOT_CARRIED)
        calc.skip(STRAIN, NOT_CARRIED)
    else:
        t_f = _thickness(bent, calc)
        tau_sc = _check_shear(bent, bent.design, t_f, calc)
        _check_strain(bent, bent.design, t_f, tau_sc, calc)
    if bent.member.frp.kind == "strip" and bent.member.frp.layers > 1:
        afgc.check_interface(bent, calc, at("2.4.2.1"))
    elif bent.member.frp.kind == "strip" and bent.design:
        _check_elastic_zone(bent, calc)


def warn_of_better_concrete(case: CarbodurCase, calc: Calculation) -> None:
    unchecked = {gap.id for gap in calc.not_checked} & {"flexure", SHEAR.id, STRAIN.id}
    if unchecked & set(case.checked_elsewhere) and calc.f_hk > (calc.assumed.f_hk or 0):
        calc.warn(_STRONGER)


def _check_ductility(bent: BentMember, calc: Calculation) -> None:
    member, state, clause = bent.member, bent.ultimate, DUCTILITY.clause
    if steel := member.tension_steel:
        d = sum(bar.A_s * bar.d for bar in steel) / sum(bar.A_s for bar in steel)
        latest = max(steel, key=lambda bar: bar.f_yk / bar.E_s)
        eps_s, f_yd, E_s = state.strain_at(d), latest.f_yk / GAMMA_S, latest.E_s
    else:
        cable = max(member.cables, key=lambda cable: cable.d)
        d, eps_s, f_yd, E_s = cable.d, state.strain(cable.name), cable.f_p01k / GAMMA_P, cable.E_p
    _estimate_area(bent, d, calc)
    calc.step("eps_s", eps_s, "‰", clause)
    ample = RESERVE * bent.actions.M_Ed < state.M
    least = 1000 * (f_yd / E_s if ample else tr55.eps_s_min(f_yd, E_s))
    formula = ("" if ample else "2 + ") + "1000 · {f_yd} / {E_s}"
    calc.step("eps_s_min", least, "‰", clause, formula, f_yd=f_yd, E_s=E_s)
    calc.check(DUCTILITY, least, eps_s, "‰", note=_AMPLE if ample else None)


def _estimate_area(bent: BentMember, d: float, calc: Calculation) -> None:
    composite, M_add = bent.member.composite, bent.actions.M_Ed - bent.M_Rd0
    if M_add > 0:
        calc.step(
            "A_f_estimate", tr55.A_f(1e6 * M_add, composite.strain_limit / 1000, composite.modulus, 0.9 * d),
            "mm²", at("2.3.7.3.1"), "({M_Ed} − {M_Rd0}) · 10^9 / ({eps_fd_lim} · {E_fd} · 0.9 · {d})",
            d=d, note=_ESTIMATE,
        )  # fmt: skip
        calc.publish("A_f_estimate")


def _thickness(bent: BentMember, calc: Calculation) -> float:
    frp = bent.member.frp
    if frp.kind == "strip":
        return calc.step("t_f", frp.thickness, "mm", "", "{layers} · {t}", layers=frp.layers, t=frp.t_f)
    return calc.step(
        "t_f", frp.area / grooves.notch_perimeter(bent.member.case, calc), "mm", at("2.3.7.4"),
        "{A_f1} / {b_notchperim}", A_f1=frp.area, reading=readings.GROOVE_THICKNESS,
    )  # fmt: skip


def _check_shear(bent: BentMember, design: State, t_f: float, calc: Calculation) -> float:
    """Gives τ_sc, which the strain at a crack needs."""
    clause, M_Ed = SHEAR.clause, bent.actions.M_Ed
    at_yield = first_yield(bent)
    if at_yield is None or M_Ed == 0:
        calc.step("tau_sc", 0.0, "MPa", clause)
        calc.conclude(SHEAR, Verdict.NOT_APPLICABLE, _ELASTIC)
        return 0.0
    M_y = calc.step("M_y", at_yield.M, "kN·m", clause)
    tau_sc = calc.step(
        "tau_sc", tr55.tau_sc(M_y, M_Ed, calc.f_hk), "MPa", clause, "7.8 · (1.1 − {M_y} / {M_Ed}) · {f_ctk}",
        reading=readings.BETTER_CONCRETE,
    )  # fmt: skip
    limit = calc.step("tau_lim_y", tr55.tau_lim_y(calc.f_hk), "MPa", clause, "min(4.5 · {f_ctk} / 1.5, 2)")
    calc.publish("M_y", "tau_sc", "tau_lim_y")
    delta_x = _yielded_length(bent, M_y, calc)
    if delta_x is not None:
        peak = calc.step("sigma_fmax", design.stress(FRP), "MPa", clause)
        start = calc.step("sigma_fy", at_yield.stress(FRP), "MPa", clause)
        formula = "{t_f} · ({sigma_fmax} − {sigma_fy}) / {delta_x}"
        tau_m = calc.step("tau_m", tr55.tau_m(t_f, peak, start, delta_x), "MPa", clause, formula)
        calc.step("tau_t", tau_m + tau_sc, "MPa", clause, "{tau_m} + {tau_sc}")
        calc.publish("delta_x", "tau_m", "tau_t")
        calc.check(SHEAR, tau_m + tau_sc, limit, "MPa")
    elif tau_sc > limit:
        calc.check(SHEAR, tau_sc, limit, "MPa", note=_CRACK_ALONE)
    else:
        calc.skip(SHEAR, NO_SHEAR_FORCE)
    return tau_sc


def _check_elastic_zone(bent: BentMember, calc: Calculation) -> None:
    V_Ed = greatest_shear(bent)
    if V_Ed is None:
        # On any concrete that the approval allows, the adhesive sets the limit.
        calc.skip(INTERFACE._replace(bond=False), NO_SHEAR_FORCE)
        return
    rise = elastic_slope(bent, calc.values.get("M_y", bent.actions.M_Ed))
    calc.step("slope", rise, "MPa/kN·m", INTERFACE.clause, note=_RISE)
    tau_u = calc.step(
        "tau_u", bent.member.frp.thickness * V_Ed * rise / 1000, "MPa", INTERFACE.clause,
        "{t_f} · {V_Ed} · {slope} / 1000", V_Ed=V_Ed, reading=readings.ELASTIC_ZONE,
    )  # fmt: skip
    calc.publish("tau_u")
    calc.check(INTERFACE, tau_u, afgc.ultimate_shear_limit(calc), "MPa")


def _yielded_length(bent: BentMember, M_y: float, calc: Calculation) -> float | None:
    if span := bent.member.case.span:
        loads = ultimate_loads(span)
        length = min(abs(x - loads.peak[0]) for x in loads.reaches(M_y))
        return calc.step("delta_x", length, "mm", SHEAR.clause, note=_ON_SPAN)
    if V_Ed := greatest_shear(bent):
        return calc.step(
            "delta_x", 1000 * (bent.actions.M_Ed - M_y) / V_Ed, "mm", SHEAR.clause,
            "1000 · ({M_Ed} − {M_y}) / {V_Ed}", V_Ed=V_Ed, note=_SHORTEST,
        )  # fmt: skip
    return None


def _check_strain(bent: BentMember, design: State, t_f: float, tau_sc: float, calc: Calculation) -> None:
    eps_fmax = calc.step("eps_fmax", max(design.strain(FRP), 0.0), "‰", STRAIN.clause)
    eps_mt = calc.step(
        "eps_mt", 1000 * tr55.eps_mt(eps_fmax / 1000, tau_sc, bent.member.composite.modulus, t_f), "‰",
        STRAIN.clause, "{eps_fmax} + 114 · {tau_sc} / √({E_fd} · {t_f})",
    )  # fmt: skip
    limit = calc.step("eps_mt_max", calc.values["eps_mt_lim"], "‰", STRAIN.clause, "{eps_mt_lim}")
    calc.publish("eps_fmax", "eps_mt")
    calc.check(STRAIN, eps_mt, limit, "‰")
