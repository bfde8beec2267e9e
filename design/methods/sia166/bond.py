"""The resistance of a bonded end, with its working (§4.3.2, §4.3.3)."""

from typing import NamedTuple

from design.calculation import Calculation
from design.methods.sia166 import readings
from design.methods.sia166.design_values import DesignValues
from design.methods.sia166.formulas import anchorage as formulas


class Joint(NamedTuple):
    """What ageing and the concrete leave of the bond."""

    eta_u: float
    f_hd: float


class BondedEnd(NamedTuple):
    F_b0_Rd: float
    l_b0d: float


def on_concrete(values: DesignValues, joint: Joint, calc: Calculation) -> BondedEnd:
    factors = (joint.f_hd, joint.eta_u, values.eta_l)
    G = calc.step("G_Fcd", formulas.G_Fcd(*factors), "N/mm", "eq. 14", "{eta_u} · {eta_l} · {f_hd} / 8")
    tau = formulas.tau_c_max_d(*factors)
    calc.step("tau_c_max_d", tau, "MPa", "eq. 15", "4/3 · {eta_u} · {eta_l} · {f_hd}")
    return on_surface(values, ("G_Fcd", G), ("tau_c_max_d", tau), ("eq. 11", "eq. 13"), calc)


def on_surface(
    values: DesignValues,
    energy: tuple[str, float],
    stress: tuple[str, float],
    clauses: tuple[str, str],
    calc: Calculation,
) -> BondedEnd:
    """From the symbol and value of the joint's fracture energy and peak stress, on concrete or on steel."""
    frp, (G_name, G), (tau_name, tau) = values.frp, energy, stress
    t_f = frp.thickness
    l_b0d = calc.step(
        "l_b0d", formulas.l_b0d(G, values.E_fd, t_f, tau), "mm", clauses[1],
        f"2.5 · √({{{G_name}}} · {{E_fd}} · {{t_f}} / {{{tau_name}}}²)", t_f=t_f,
    )  # fmt: skip
    force = calc.step(
        "F_b0_Rd", formulas.F_b0_Rd(frp.b_f, G, values.E_fd, t_f), "kN", clauses[0],
        f"{{b_f}} · √(2 · {{{G_name}}} · {{E_fd}} · {{t_f}}) / 1000", b_f=frp.b_f, t_f=t_f,
    )  # fmt: skip
    rupture = values.f_fud * frp.area / 1000
    if rupture < force:
        force = calc.step(
            "F_b0_Rd", rupture, "kN", "eq. 6", "min({F_b0_Rd}, {f_fud} · {A_f} / 1000)", A_f=frp.area
        )
    calc.publish(G_name, tau_name, "l_b0d", "F_b0_Rd")
    return BondedEnd(force, l_b0d)


def in_groove(values: DesignValues, joint: Joint, w_s: float, t_s: float, calc: Calculation) -> BondedEnd:
    A_f = values.frp.area
    G = calc.step(
        "G_Fsd", formulas.G_Fsd(joint.f_hd, w_s, t_s, joint.eta_u, values.eta_l), "N/mm", "eq. 23",
        "2 · {eta_u} · {eta_l} · √({w_s} / {t_s}) · {f_hd}", w_s=w_s, t_s=t_s,
    )  # fmt: skip
    tau = calc.step("tau_s_max_d", formulas.tau_s_max_d(G), "MPa", "eq. 24", "{G_Fsd}")
    L_p = calc.step(
        "L_p", formulas.L_p(w_s, t_s), "mm", "eq. 21", "2 · ({w_s} + 1) + {t_s} + 2", w_s=w_s, t_s=t_s
    )
    l_b0d = calc.step(
        "l_b0d", formulas.l_b0d_groove(G, values.E_fd, A_f, tau, L_p), "mm", "eq. 22",
        "2.5 · √({G_Fsd} · {E_fd} · {A_f} / ({tau_s_max_d}² · {L_p}))", A_f=A_f,
        reading=readings.ROUND_BAR if values.frp.diameter else None,
    )  # fmt: skip
    force = calc.step(
        "F_b0_Rd", formulas.F_b0_Rd_groove(G, L_p, values.E_fd, A_f, values.f_fud), "kN", "eq. 20",
        "min(√(2 · {G_Fsd} · {L_p} · {E_fd} · {A_f}), {f_fud} · {A_f}) / 1000", A_f=A_f,
    )  # fmt: skip
    calc.publish("G_Fsd", "tau_s_max_d", "L_p", "l_b0d", "F_b0_Rd")
    return BondedEnd(force, l_b0d)


def static_resistance(end: BondedEnd, l_bd: float, calc: Calculation) -> float:
    force = formulas.F_b_Rd(end.F_b0_Rd, l_bd, end.l_b0d)
    if l_bd < end.l_b0d:
        formula = "{F_b0_Rd} · {l_bd} / {l_b0d} · (2 − {l_bd} / {l_b0d})"
        calc.step("F_b_Rd", force, "kN", "eq. 12", formula, l_bd=l_bd)
    else:
        calc.step("F_b_Rd", force, "kN", "eq. 11", "{F_b0_Rd}  [{l_bd} ≥ {l_b0d}]", l_bd=l_bd)
    calc.publish("F_b_Rd")
    return force


def fatigue_resistance(end: BondedEnd, l_bd: float, calc: Calculation) -> float:
    force = formulas.F_b_Rd_fat(end.F_b0_Rd, l_bd, end.l_b0d)
    if l_bd < 1.5 * end.l_b0d:
        formula, reading = "{F_b0_Rd} · {l_bd} / (1.5 · {l_b0d}) · (2 − {l_bd} / (1.5 · {l_b0d}))", None
    else:
        formula, reading = "{F_b0_Rd}  [{l_bd} ≥ 1.5 · {l_b0d}]", readings.FATIGUE_PLATEAU
    calc.step("F_b_Rd_fat", force, "kN", "eq. 42", formula, l_bd=l_bd, reading=reading)
    calc.publish("F_b_Rd_fat")
    return force
