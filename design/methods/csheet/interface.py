"""Shear stress between the sheet and the concrete (§2.4.1.6.2, §2.4.2.4)."""

from design import catalogue
from design.bending import FRP, Service
from design.calculation import Calculation, Rule
from design.case import Frp
from design.methods.csheet.formulas import bond
from design.methods.csheet.member import BentMember
from design.methods.csheet.readings import at, eq
from design.section import State
from design.span import combined_loads
from design.text import Text

ULTIMATE = Rule("interface", Text("Interface stress", "Contrainte d'entraînement"), at("2.4.2.4"), True)
IN_SERVICE = Rule(
    "interface_service",
    Text("Interface stress in service", "Contrainte d'entraînement en service"),
    at("2.4.2.4"),
    True,
)
_LIMITS = at("2.4.1.6.2")
WEAKER_RESIN = "resicem-hp"

_NO_SHEAR = Text(
    "Give the greatest shear force as flexure.V_Ed, or a span.",
    "Indiquez l'effort tranchant maximal dans flexure.V_Ed, ou une travée.",
)
_NO_SERVICE = Text(
    "The ultimate actions exceed the limit in service: give flexure.M_Ek and flexure.V_Ek.",
    "Les sollicitations ultimes dépassent la limite de service : indiquez flexure.M_Ek et flexure.V_Ek.",
)
_BOUND = Text(
    "An ultimate action stands in for a missing one in service, which is on the safe side.",
    "Une sollicitation ultime remplace celle de service qui manque, du côté de la sécurité.",
)
_PAIRED = Text(
    "The greatest shear force is taken with the forces under the greatest moment.",
    "L'effort tranchant maximal est associé aux efforts sous le moment maximal.",
)


def check_interface(bent: BentMember, rare: Service | State | None, calc: Calculation) -> None:
    acting, case = bent.actions, bent.member.case
    # A shear force of zero is that of the peak section, and says nothing of the member.
    if not acting.V_Ed:
        calc.skip(ULTIMATE, _NO_SHEAR)
        return
    tau = _write_stress("tau_m", bent, bent.design, acting.V_Ed, calc)
    v_ad_u = _resin(case.frp, "v_ad_u", calc)
    limit = calc.step(
        "tau_u_lim",
        bond.tau_u_lim(v_ad_u, calc.f_hk),
        "MPa",
        _LIMITS,
        "min({v_ad_u}, {f_tk} / 1.5)",
        v_ad_u=v_ad_u,
    )
    calc.check(ULTIMATE, tau, limit, "MPa", note=_PAIRED if case.span else None)

    V_Ek = (
        combined_loads(case.span, 1, 1).max_shear
        if case.span
        else case.flexure.V_Ek
        if case.flexure
        else None
    )
    tau = _write_stress("tau_m_ELS", bent, rare or bent.design, acting.V_Ed if V_Ek is None else V_Ek, calc)
    v_ad = _resin(case.frp, "v_ad", calc)
    limit = calc.step(
        "tau_lim", bond.tau_lim(v_ad, calc.f_hk), "MPa", _LIMITS, "min({v_ad}, {f_tk} / 2)", v_ad=v_ad
    )
    known = rare is not None and V_Ek is not None
    if known or tau <= limit:
        calc.check(IN_SERVICE, tau, limit, "MPa", note=None if known else _BOUND)
    else:
        calc.skip(IN_SERVICE, _NO_SERVICE)
        calc.drop_pending_steps()


def _resin(frp: Frp, key: str, calc: Calculation) -> float:
    calc.default("reinforcement.adhesive", frp.adhesive.id if frp.adhesive else None, WEAKER_RESIN)
    weaker = catalogue.built_in().adhesives[WEAKER_RESIN].properties[key]
    return frp.adhesive.properties.get(key, weaker) if frp.adhesive else weaker


def _write_stress(
    symbol: str, bent: BentMember, state: Service | State, V: float, calc: Calculation
) -> float:
    frp, layers = bent.member.case.frp, bent.ultimate.section.layers
    pulls = {layer.name: max(state.stress(layer.name), 0.0) * layer.area for layer in layers}
    F_f, total = pulls[FRP], sum(pulls.values())
    if F_f == 0:
        tau = calc.step(symbol, 0.0, "MPa", eq(26), "{F_f}", F_f=0.0)
    else:
        depth = sum(pulls[layer.name] * layer.depth for layer in layers) / total
        z = calc.step("Z", _lever_arm(bent, state, depth, total), "mm", eq(26))
        tau = calc.step(
            symbol, bond.tau_m(F_f, total - F_f, 1000 * V, frp.count * frp.b_f, z), "MPa", eq(26),
            "{F_f} / ({F_s} + {F_f}) · 1000 · {V} / ({m_f} · {b_f} · {Z})",
            F_f=F_f / 1000, F_s=(total - F_f) / 1000, V=V, m_f=frp.count, b_f=frp.b_f,
        )  # fmt: skip
    calc.publish(symbol)
    return tau


def _lever_arm(bent: BentMember, state: Service | State, depth: float, tension: float) -> float:
    """From the moment about the resultant in tension, which is at `depth`."""
    phases = (state.initial, state.added) if isinstance(state, Service) else (state,)
    M, N = 1e6 * sum(phase.M for phase in phases), 1000 * sum(phase.N for phase in phases)
    compression = tension + N
    # With next to no compression zone, the resultant has no meaningful place: take half the depth.
    if compression < 0.01 * tension:
        return depth / 2
    arm = (M + N * (depth - bent.ultimate.section.shape.centroid)) / compression
    return min(max(arm, 0.1 * depth), depth)
