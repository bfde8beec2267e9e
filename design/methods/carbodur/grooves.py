"""Bars in grooves: shear along the bar and anchorage (§2.3.7.4)."""

from design.bending import FRP
from design.calculation import Calculation, Rule
from design.methods.carbodur import readings
from design.methods.carbodur.case import AfgcCase, CarbodurCase
from design.methods.carbodur.composite import tr55_values
from design.methods.carbodur.flexure import NO_SHEAR_FORCE, NOT_CARRIED
from design.methods.carbodur.formulas import grooves
from design.methods.carbodur.member import BentMember, Member
from design.methods.carbodur.readings import at
from design.methods.carbodur.yielding import elastic_slope, first_yield, greatest_shear, shear_beyond, slope
from design.section import State
from design.text import Text

CONCRETE_SHEAR = Rule(
    "groove_shear_concrete",
    Text("Shear between adhesive and concrete", "Cisaillement entre colle et béton"),
    at("2.3.7.4.1.1"),
    bond=True,
)
ADHESIVE_SHEAR = Rule(
    "groove_shear_adhesive",
    Text("Shear between bar and adhesive", "Cisaillement entre barre et colle"),
    at("2.3.7.4.1.2"),
)
CLEARANCE = 4.0
WEAKEST_ADHESIVE = 26.0

_SMALLEST = Text("The smallest allowed", "La plus petite admise")
_GRADIENT = Text(
    "Δσ_f/Δy: shear force times the rise of σ_f with the moment, "
    "in the elastic or the yielded zone, whichever is greater",
    "Δσ_f/Δy : effort tranchant multiplié par la variation de σ_f avec le moment, "
    "en zone élastique ou plastifiée selon le plus défavorable",
)
_STRONGER = Text(
    "f_at = {f_at:g} MPa exceeds the strength of {name} over 1.2.",
    "f_at = {f_at:g} MPa dépasse la résistance de {name} divisée par 1,2.",
)


def groove_size(case: CarbodurCase, calc: Calculation) -> tuple[float, float]:
    table, frp = case.reinforcement, case.frp
    thickness, height = sorted((frp.t_f, frp.b_f))
    return (
        calc.default(
            "reinforcement.groove_width", table.groove_width, thickness + CLEARANCE, "mm", _SMALLEST
        ),
        calc.default("reinforcement.groove_depth", table.groove_depth, height + CLEARANCE, "mm", _SMALLEST),
    )


def notch_perimeter(case: CarbodurCase, calc: Calculation) -> float:
    width, depth = groove_size(case, calc)
    perimeter = grooves.b_notchperim(width, depth)
    return calc.step(
        "b_notchperim",
        perimeter,
        "mm",
        CONCRETE_SHEAR.clause,
        "{b_slot} + {t_slot}",
        b_slot=width,
        t_slot=depth,
    )


def check_shear(bent: BentMember, calc: Calculation) -> None:
    member = bent.member
    if member.frp.kind != "nsm":
        return
    V_Ed = greatest_shear(bent)
    if bent.design is None or V_Ed is None:
        for rule in (CONCRETE_SHEAR, ADHESIVE_SHEAR):
            calc.skip(rule, NO_SHEAR_FORCE if bent.design else NOT_CARRIED)
        return
    area, clause = member.frp.area, CONCRETE_SHEAR.clause
    gradient = calc.step("gradient", _gradient(bent, bent.design, V_Ed), "MPa/mm", clause, note=_GRADIENT)
    tau_conc = grooves.tau_conc(area, notch_perimeter(member.case, calc), gradient)
    calc.step("tau_conc", tau_conc, "MPa", clause, "{A_f1} / {b_notchperim} · {gradient}", A_f1=area)
    limit = calc.step("tau_lim_c", grooves.tau_lim_c(calc.f_hk), "MPa", clause, "min(0.8 · {f_ctk} / 1.5, 2)")
    calc.check(CONCRETE_SHEAR, tau_conc, limit, "MPa")
    clause = ADHESIVE_SHEAR.clause
    tau_ad = grooves.tau_ad(area, _bar_perimeter(member, calc), gradient)
    calc.step("tau_ad", tau_ad, "MPa", clause, "{A_f1} / {b_barperim} · {gradient}", A_f1=area)
    limit = calc.step(
        "tau_ad_lim", grooves.tau_ad_lim(_f_at(member, calc)), "MPa", clause, "0.8 · {f_at} / 4"
    )
    calc.publish("tau_conc", "tau_lim_c", "tau_ad", "tau_ad_lim")
    calc.check(ADHESIVE_SHEAR, tau_ad, limit, "MPa")


def anchorage_capacity(member: Member, l_b: float, width_per_bar: float, calc: Calculation) -> float:
    """The least of the concrete, the adhesive, the cover and the bar, kN."""
    if isinstance(member.case, AfgcCase):
        calc.read(readings.GROOVES_BY_AFGC)
        tr55_values(member.frp, calc)
    E_fd, area = calc.values["E_fd"], member.frp.area
    concrete = _concrete_capacity(member, l_b, calc)
    adhesive = calc.step(
        "T_nsm_ad", grooves.T_nsm_ad(_f_at(member, calc), _bar_perimeter(member, calc), l_b) / 1000, "kN",
        at("2.3.7.4.2.2"), "0.3 · {f_at} · {b_barperim} · {l_nsm} / 1000", l_nsm=l_b,
    )  # fmt: skip
    clause = at("2.3.7.4.2.3")
    cover = calc.step(
        "T_nsm_lim", grooves.T_nsm_lim(width_per_bar, E_fd, area, calc.f_hk) / 1000, "kN", clause,
        "38 · √({b_1} · {E_fd} / 1000 · {A_f1} · {f_ctk}) / 1000", A_f1=area, reading=readings.COVER_ROOT,
    )  # fmt: skip
    bar = calc.step(
        "T_ul",
        grooves.T_ul(area, calc.values["f_fd"]) / 1000,
        "kN",
        clause,
        "{A_f1} · {f_fd} / 1000",
        A_f1=area,
    )
    calc.publish("T_nsm_max", "l_nsm_max", "T_nsm", "T_nsm_ad", "T_nsm_lim", "T_ul")
    least = min(concrete, adhesive, cover, bar)
    return calc.step("T_Rd", least, "kN", at("2.3.7.4.2"), "min({T_nsm}, {T_nsm_ad}, {T_nsm_lim}, {T_ul})")


def _concrete_capacity(member: Member, l_b: float, calc: Calculation) -> float:
    clause, area = at("2.3.7.4.2.1"), member.frp.area
    inputs = (notch_perimeter(member.case, calc), calc.values["E_fd"], area, calc.f_hk)
    greatest = calc.step(
        "T_nsm_max", grooves.T_nsm_max(*inputs) / 1000, "kN", clause,
        "10 · {b_notchperim} · √({E_fd} / 1000 · {A_f1} · {f_ctk}) / 1000", A_f1=area,
    )  # fmt: skip
    length = calc.step(
        "l_nsm_max", grooves.l_nsm_max(*inputs), "mm", clause,
        "0.135 · {b_notchperim} · √({E_fd} / 1000 · {A_f1} / {f_ctk})", A_f1=area,
    )  # fmt: skip
    calc.step("r", min(l_b / length, 1.0), "", clause, "min({l_nsm} / {l_nsm_max}, 1)", l_nsm=l_b)
    return calc.step(
        "T_nsm", grooves.T_nsm(greatest, l_b, length), "kN", clause, "{T_nsm_max} · {r} · (2 − {r})"
    )


def _bar_perimeter(member: Member, calc: Calculation) -> float:
    frp = member.frp
    perimeter = grooves.b_barperim(frp.b_f, frp.t_f, is_round=bool(frp.diameter))
    if frp.diameter:
        return calc.step("b_barperim", perimeter, "mm", ADHESIVE_SHEAR.clause, "π · {phi}", phi=frp.diameter)
    return calc.step(
        "b_barperim", perimeter, "mm", ADHESIVE_SHEAR.clause, "2 · ({b_f} + {t})", b_f=frp.b_f, t=frp.t_f
    )


def _f_at(member: Member, calc: Calculation) -> float:
    stated, adhesive = member.case.reinforcement.f_at, member.frp.adhesive
    strength = (adhesive.tensile_strength if adhesive else None) or WEAKEST_ADHESIVE
    if stated is None:
        return calc.step(
            "f_at", calc.default("reinforcement.f_at", None, grooves.f_at(strength), "MPa"), "MPa",
            ADHESIVE_SHEAR.clause, "min(22.5, {f_t} / 1.2)", f_t=strength, reading=readings.ADHESIVE_STRENGTH,
        )  # fmt: skip
    if adhesive and adhesive.tensile_strength and 1.2 * stated > strength:
        calc.warn(_STRONGER.format(f_at=stated, name=adhesive.name))
    return calc.step("f_at", stated, "MPa", ADHESIVE_SHEAR.clause)


def _gradient(bent: BentMember, design: State, V_Ed: float) -> float:
    """Each zone's steepest rise of σ_f, taken with its greatest shear force."""
    M_Ed, N = bent.actions.M_Ed, bent.actions.N_Ed
    at_yield = first_yield(bent)
    gradient = V_Ed * elastic_slope(bent, at_yield.M if at_yield else M_Ed)
    if at_yield:
        mean = (design.stress(FRP) - at_yield.stress(FRP)) / (M_Ed - at_yield.M)
        steepest = max(mean, slope(design.section, M_Ed, N))
        gradient = max(gradient, (shear_beyond(bent, at_yield.M) or 0.0) * steepest)
    return gradient / 1000
