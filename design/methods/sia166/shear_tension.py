"""The tension that shear adds along the member (§4.3.4.9)."""

from design import span
from design.bending import FRP, Actions
from design.calculation import Calculation, Rule
from design.methods.sia166 import readings
from design.methods.sia166.case import SiaCase
from design.methods.sia166.design_values import DesignValues
from design.methods.sia166.flexure import on_bond
from design.methods.sia166.formulas import flexure as formulas
from design.methods.sia166.formulas import shear
from design.methods.sia166.formulas.materials import f_sd
from design.methods.sia166.member import Member, check_plain
from design.section import Overloaded, State, under_moment
from design.text import Text
from design.verdict import Verdict

SHEAR_TENSION = Rule(
    "shear_tension",
    Text("Added tension from shear", "Traction due à l'effort tranchant"),
    "SIA 166 §4.3.4.9, eq. 30–32",
)
_STATIONS = 100


def strut_angle(case: SiaCase, calc: Calculation) -> float | None:
    """None for a member without shear reinforcement, where shear adds no tension."""
    table = case.flexure
    if table and table.stirrups is False:
        return None
    return calc.default("flexure.alpha", table.alpha if table else None, 45.0, "°")


def check_shear_tension(
    case: SiaCase,
    values: DesignValues,
    member: Member,
    actions: Actions,
    limit_state: State,
    calc: Calculation,
) -> None:
    rule = on_bond(SHEAR_TENSION, values)
    if actions.V_Ed is None:
        reason = Text(
            "flexure.V_Ed is not given: the section is taken to carry no shear.",
            "flexure.V_Ed n'est pas indiqué : la section est supposée sans effort tranchant.",
        )
        calc.skip(SHEAR_TENSION, reason)
        return
    alpha = strut_angle(case, calc)
    if alpha is None:
        note = Text(
            "The member has no shear reinforcement.", "L'élément n'a pas d'armature d'effort tranchant."
        )
        calc.conclude(rule, Verdict.NOT_APPLICABLE, note)
        return
    M, V = _worst_section(case, member, alpha, calc) or (actions.M_Ed, actions.V_Ed)
    calc.step("M_d", M, "kN·m")
    F_td = _tension(V, alpha, calc)
    try:
        state = under_moment(limit_state.section, M, actions.N_Ed)
    except Overloaded:
        calc.conclude(
            rule, False, Text("The section cannot carry M_d.", "La section ne peut pas reprendre M_d.")
        )
        return
    F_fd = _share(state, F_td, member, calc)
    layer = limit_state.section.layer(FRP)
    at_limit = formulas.F_f_Rd(layer.area, values.E_fd, layer.limit)
    F_f_Rd = calc.step(
        "F_f_Rd", min(at_limit, layer.area * values.f_fud / 1000), "kN", "eq. 32",
        "{A_f} · min({E_fd} · {eps_fd_lim} / 1000, {f_fud}) / 1000", A_f=layer.area,
    )  # fmt: skip
    calc.publish("F_td")
    calc.check(rule, F_fd, F_f_Rd, "kN")


def check_steel_alone(
    rule: Rule, member: Member, calc: Calculation, *, M: float, V: float, N: float, alpha: float | None
) -> None:
    """The internal steel carries the tension from moment and shear, written as a moment."""
    demand = M
    if alpha is not None:
        F_td = _tension(V, alpha, calc)
        z = calc.step("z_s", shear.z(member.d), "mm", "§4.3.5.5", "0.9 · {d}", d=member.d)
        demand = calc.step(
            "M_sd", M + F_td / 2 * z / 1000, "kN·m", "eq. 31", "{M_d} + {F_td} / 2 · {z_s} / 1000", M_d=M
        )
    check_plain(rule, member, calc, M=demand, N=N)


def _tension(V: float, alpha: float, calc: Calculation) -> float:
    return calc.step(
        "F_td", formulas.F_td(V, alpha), "kN", "eq. 30", "{V_d} · cot({alpha}°)", V_d=V, alpha=alpha
    )


def _worst_section(
    case: SiaCase, member: Member, alpha: float, calc: Calculation
) -> tuple[float, float] | None:
    """Moment and shear where they give the most tension along a span."""
    if case.span is None:
        return None
    loads, z = span.ultimate_loads(case.span), shear.z(member.d) / 1000
    stations = [loads.length * step / _STATIONS for step in range(_STATIONS + 1)]
    stations += [loads.peak[0], *(at for at, _ in loads.points)]
    x = max(stations, key=lambda x: loads.moment(x) + formulas.F_td(loads.shear(x), alpha) / 2 * z)
    calc.step("x_d", x, "mm", note=Text("Section of greatest tension", "Section de traction maximale"))
    return loads.moment(x), loads.shear(x)


def _share(state: State, F_td: float, member: Member, calc: Calculation) -> float:
    """The force in the reinforcement once the steel has taken what it can."""
    bars = member.tension_bars
    under_M = Text("Under M_d alone", "Sous M_d seul")
    F_s = calc.step("F_sd(M)", sum(state.force(bar.name) for bar in bars), "kN", "eq. 28", note=under_M)
    F_f = calc.step("F_fd(M)", state.force(FRP), "kN", "eq. 29", note=under_M)
    F_s_Rd = calc.step("A_s·f_sd", sum(bar.A_s * f_sd(bar.f_yk) for bar in bars) / 1000, "kN")
    F_sd = calc.step(
        "F_sd(M,V)", formulas.F_sd(F_s, F_td, F_s_Rd), "kN", "eq. 31",
        "min({F_sd(M)} + {F_td} / 2, {A_s·f_sd})", reading=readings.SHEAR_SHARE,
    )  # fmt: skip
    if F_s + F_td / 2 > F_s_Rd and F_td > 0:
        calc.warn(
            Text(
                "The steel yields, so the concrete must pass the tension from shear to the reinforcement. "
                "Show that it can, or enclose the reinforcement in bonded stirrups (§4.3.4.9).",
                "L'acier s'écoule : le béton doit transmettre au renfort la traction due à l'effort "
                "tranchant. Démontrez-le, ou entourez le renfort d'étriers collés (§4.3.4.9).",
            )
        )
    return calc.step(
        "F_fd(M,V)", formulas.F_fd(F_f, F_td, F_sd - F_s), "kN", "eq. 32",
        "{F_fd(M)} + {F_td} / 2 − ({F_sd(M,V)} − {F_sd(M)})",
    )  # fmt: skip
