"""Bending at the ultimate state (§4.3.4)."""

import math

from design import bending, materials
from design.bending import FRP, Actions
from design.calculation import Calculation, Rule
from design.methods.sia166 import readings
from design.methods.sia166.bond import Joint
from design.methods.sia166.case import SiaCase
from design.methods.sia166.design_values import DesignValues, rupture_strain
from design.methods.sia166.formulas import flexure as formulas
from design.methods.sia166.formulas.materials import f_sd
from design.methods.sia166.member import UNBALANCED, Member, is_unbalanced, plain_resistance, service_section
from design.section import Layer, Overloaded, State, ultimate, under_moment
from design.text import Text

FLEXURE = Rule("flexure", Text("Bending resistance", "Résistance à la flexion"), "SIA 166 §4.3.4, eq. 26")
DUCTILITY = Rule("ductility", Text("Ductility, x/d", "Ductilité, x/d"), "SIA 166 §4.3.4.7, eq. 27")

_OVERLOADED = Text(
    "The section cannot balance the axial force, the prestress or the moment when bonded.",
    "La section ne peut pas équilibrer l'effort normal, la précontrainte ou le moment lors du collage.",
)
_PLAIN = Text("Before strengthening, with f_cd = {f:.1f} MPa", "Avant renforcement, avec f_cd = {f:.1f} MPa")
_BY_CONCRETE = Text("The concrete crushes first.", "Le béton s'écrase en premier.")
_BY_STEEL = Text(
    "The steel reaches its strain limit first.", "L'acier atteint en premier son allongement limite."
)
_BY_REINFORCEMENT = Text(
    "The reinforcement reaches ε_fd,lim first.", "Le renfort atteint ε_fd,lim en premier."
)


def on_bond(rule: Rule, values: DesignValues) -> Rule:
    """Eq. 33 takes the bond strength; eq. 34, for grooves, does not."""
    return rule._replace(bond=values.frp.kind != "nsm")


def reinforcement_layer(
    case: SiaCase, values: DesignValues, limit: float = math.inf, prestrain: float = 0.0
) -> Layer:
    """It takes tension only, and a steel plate yields."""
    f_y = values.f_fud if values.frp.material == "steel" else math.inf
    return Layer(
        FRP,
        values.frp.A_f,
        case.d_f,
        lambda eps: min(max(values.E_fd * eps / 1000, 0.0), f_y),
        limit,
        prestrain,
    )


def state_when_bonded(
    case: SiaCase, member: Member, calc: Calculation, *, M: float, N: float, P: float
) -> State:
    """Cracked, since the load history is unknown, unless the prestress `P` of all strips keeps it whole."""
    shape = member.plain.shape
    M -= P * (case.d_f - shape.centroid) / 1000
    if P:
        whole = under_moment(service_section(case, calc, member, cracked=False), M, N + P)
        if min(face_stresses(whole)) >= -materials.f_ctm(case.concrete.f_ck):
            return whole
    return under_moment(service_section(case, calc, member), M, N + P)


def face_stresses(state: State) -> tuple[float, float]:
    """In the concrete at both faces, compression positive."""
    section = state.section
    return state.sigma_c, section.concrete.stress(-state.strain_at(section.shape.h), state.eps_c)


def check_flexure(
    case: SiaCase, values: DesignValues, joint: Joint, member: Member, actions: Actions, calc: Calculation
) -> State | None:
    """Gives the ultimate state, if there is one."""
    rule = on_bond(FLEXURE, values)
    M_Rd0 = calc.step(
        "M_Rd0", plain_resistance(member, actions.N_Ed), "kN·m", "§2.3.2.8", note=_PLAIN.format(f=member.f_cd)
    )
    calc.publish("M_Rd0")
    eps_p = _prestrain(case, values, calc)
    limit = _strain_limit(values, joint, eps_p, calc)
    P = case.prestress.P_inf * values.frp.count if case.prestress else 0.0
    try:
        bonded = state_when_bonded(case, member, calc, M=actions.M_0, N=actions.N_0, P=P)
        eps_0 = bonded.strain_at(case.d_f)
        state = ultimate(
            member.plain.plus(reinforcement_layer(case, values, limit, eps_p - eps_0)), actions.N_Ed
        )
    except Overloaded:
        calc.conclude(rule, False, _OVERLOADED)
        return None
    if actions.M_Ed < state.M and is_unbalanced(state.section, actions.M_Ed, actions.N_Ed):
        calc.conclude(rule, False, UNBALANCED)
        return None
    note = Text(
        "Under M_0 = {M:.1f} kN·m, at the depth of the reinforcement",
        "Sous M_0 = {M:.1f} kN·m, au niveau du renfort",
    )
    calc.step("eps_0", eps_0, "‰", "§4.3.4.2", note=note.format(M=actions.M_0))
    _write_state(state, member, calc)
    calc.check(
        rule,
        actions.M_Ed,
        state.M,
        "kN·m",
        note={FRP: _BY_REINFORCEMENT, "concrete": _BY_CONCRETE}.get(state.governs, _BY_STEEL),
    )
    _check_ductility(state, values, member, calc)
    _comment(state, M_Rd0, member, actions, calc)
    return state


def _prestrain(case: SiaCase, values: DesignValues, calc: Calculation) -> float:
    if case.prestress is None:
        return 0.0
    P, A_f = case.prestress.P_inf, values.frp.area
    return calc.step(
        "eps_p_inf", formulas.eps_p_inf(P, A_f, values.E_fd), "‰", "eq. 33",
        "10⁶ · {P_inf} / ({A_f} · {E_fd})", P_inf=P, A_f=A_f, reading=readings.PRESTRAIN,
    )  # fmt: skip


def _strain_limit(values: DesignValues, joint: Joint, eps_p: float, calc: Calculation) -> float:
    frp = values.frp
    rupture = rupture_strain(values, calc)
    if frp.kind == "nsm":
        limit = calc.step("eps_fd_lim", formulas.eps_fd_lim_groove(rupture), "‰", "eq. 34", "0.8 · {eps_fud}")
    else:
        c = formulas.C_FABRIC if frp.kind == "fabric" else formulas.C_STRIP
        limit = formulas.eps_fd_lim(
            c=c, eta=joint.eta_u * values.eta_l, f_hd=joint.f_hd, E_fd=values.E_fd, t_f=frp.thickness,
            eps_p_inf=eps_p, eps_fud=rupture,
        )  # fmt: skip
        debonding = "1000 · {c} · {eta_u} · {eta_l} · √({f_hd} / ({E_fd} · {t_f}))"
        formula = f"min({debonding}{' + {eps_p_inf}' if eps_p else ''}, {{eps_fud}})"
        calc.step("eps_fd_lim", limit, "‰", "eq. 33", formula, c=c, t_f=frp.thickness)
    # A declared strength may be lower than the modulus times the declared strain.
    at_strength = 1000 * values.f_fud / values.E_fd
    if frp.material != "steel" and at_strength < limit:
        limit = calc.step(
            "eps_fd_lim", at_strength, "‰", "eq. 6", "min({eps_fd_lim}, 1000 · {f_fud} / {E_fd})"
        )
    calc.publish("eps_fud", "eps_fd_lim")
    return limit


def _write_state(state: State, member: Member, calc: Calculation) -> None:
    calc.state = state
    calc.step(
        "x",
        state.x,
        "mm",
        "§4.3.4.3",
        note=Text("From equilibrium, with plane sections", "Par l'équilibre, sections planes"),
    )
    calc.step("eps_c", state.eps_c, "‰")
    calc.step("eps_s", state.strain(bending.deepest(member.bars).name), "‰")
    calc.step("F_sd", sum(state.force(bar.name) for bar in member.tension_bars), "kN", "eq. 28")
    calc.step("eps_fd", state.strain(FRP), "‰")
    calc.step("F_fd", state.force(FRP), "kN", "eq. 29")
    calc.step("M_Rd", state.M, "kN·m", "§4.3.4.3")
    calc.publish("eps_0", "x", "eps_c", "eps_s", "eps_fd", "M_Rd")


def _check_ductility(state: State, values: DesignValues, member: Member, calc: Calculation) -> None:
    ratio = calc.step("x/d", state.x / member.d, "", "eq. 27", "{x} / {d}", d=member.d)
    strength = f_sd(max(bar.f_yk for bar in member.tension_bars))
    limit = calc.step(
        "(x/d)_max", formulas.x_d_max(strength), "", "eq. 27", "0.5 · 435 / {f_sd}", f_sd=strength
    )
    calc.check(on_bond(DUCTILITY, values), ratio, limit, "")


def _comment(state: State, M_Rd0: float, member: Member, actions: Actions, calc: Calculation) -> None:
    if M_Rd0 > state.M:
        calc.warn(
            Text(
                "The reinforcement reaches its limit before the plain section does: it adds no resistance.",
                "Le renfort atteint sa limite avant la section non renforcée "
                ": il n'apporte aucune résistance.",
            )
        )
    if plain_resistance(member, actions.N_0) < actions.M_0:
        calc.outside(
            "SIA 166 §2.3.2.5",
            Text(
                "The moment when bonded exceeds the resistance of the plain "
                "section: relieve the member first.",
                "Le moment lors du collage dépasse la résistance de la section "
                "non renforcée : déchargez d'abord.",
            ),
        )
