"""The end section and the chord rotation at yield (A.3.2.4)."""

from dataclasses import dataclass

from design.calculation import Calculation
from design.methods.en1998_3 import laps, readings
from design.methods.en1998_3.formulas import rotation
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.wrap import Wrap
from design.section import (
    CrossSection,
    Layer,
    Overloaded,
    ParabolaRectangle,
    State,
    at_strain,
    elastic_plastic,
)
from design.text import Text

CONCRETE_YIELD = 2.0
_CLAUSE = at("A.3.2.4")

NO_MOMENT = Text(
    "The axial force leaves the section no resistance in bending.",
    "L'effort normal ne laisse à la section aucune résistance en flexion.",
)
_UNCRACKED = Text(
    "Yielding is taken to precede shear cracking, which is on the safe side",
    "La plastification est supposée précéder la fissuration d'effort tranchant, du côté de la sécurité",
)
_UPPER = Text(
    "With the old steel times the confidence factor, for the demand on brittle mechanisms",
    "Avec l'ancien acier multiplié par le coefficient de confiance, "
    "pour la demande sur les mécanismes fragiles",
)


@dataclass(frozen=True, slots=True)
class Yielding:
    M_y: float
    x: float
    phi_y: float
    """‰/m."""
    theta_y: float
    """mrad, before the factor of a concrete jacket."""
    theta_DL: float


def yielding_of(member: Member, wrap: Wrap | None, calc: Calculation) -> Yielding:
    """Raises `Overloaded` when the axial force leaves no moment."""
    state, share, moment_share = _yield_state(member), 1.0, 1.0
    if lap := member.case.ribbed_lap:
        share, continuous = laps.yield_share(member, lap, wrap, calc), state.M
        state = _yield_state(member.with_doubled_compression().with_existing_steel_at(share))
        moment_share = min(state.M / continuous, 1.0) if share < 1 else 1.0
    calc.step("M_y", state.M, "kN·m", _CLAUSE, reading=readings.YIELD)
    calc.step("x", state.x, "mm", _CLAUSE)
    phi_y = calc.step("phi_y", 1000 * state.curvature, "‰/m", _CLAUSE)
    flexure = _flexure_term(member, state, calc)
    total = flexure + _shear_term(member, moment_share, calc) + _slip_term(member, phi_y, share, calc)
    calc.step("theta_y", total, "mrad", _equation(member), "{theta_flexure} + {theta_shear} + {theta_slip}")
    capacity = _with_jacket(member, total, calc)
    L_V = member.case.seismic.L_V
    calc.step(
        "EI_eff", rotation.EI_eff(state.M, L_V, capacity), "kN·m²", at("A.3.2.4(5)"),
        "{M_y} · {L_V} / (3 · {theta_y})", L_V=L_V,
    )  # fmt: skip
    calc.publish("M_y", "x", "phi_y", "theta_y", "EI_eff")
    return Yielding(state.M, state.x, phi_y, total, capacity)


def _yield_state(member: Member) -> State:
    layers = (
        Layer(bars.name, bars.A_s, bars.d, elastic_plastic(bars.E_s, bars.f_y)) for bars in member.steel
    )
    section = CrossSection(member.shape, ParabolaRectangle(member.f_c, CONCRETE_YIELD), tuple(layers))
    first = member.outermost
    state = at_strain(section, first.name, 1000 * first.f_y / first.E_s, member.case.seismic.N)
    if state.M <= 0 or state.curvature <= 0:
        raise Overloaded(NO_MOMENT)
    return state


def _equation(member: Member) -> str:
    seismic = member.case.seismic
    return eq(("A.11" if seismic.kind == "wall" else "A.10") + seismic.yield_form)


def _flexure_term(member: Member, state: State, calc: Calculation) -> float:
    L_V, V_Rc = member.case.seismic.L_V, member.case.seismic.V_Rc
    cracked = V_Rc is not None and L_V * V_Rc < 1000 * state.M
    alpha_V = calc.step("alpha_V", float(cracked), "", _CLAUSE, note=None if V_Rc else _UNCRACKED)
    return calc.step(
        "theta_flexure", rotation.theta_y_flexure(state.curvature, L_V, alpha_V * member.z), "mrad",
        _equation(member), "{phi_y} · ({L_V} + {alpha_V} · {z}) / 3000", L_V=L_V, z=member.z,
    )  # fmt: skip


def _shear_term(member: Member, moment_share: float, calc: Calculation) -> float:
    seismic = member.case.seismic
    wall, form_a = seismic.kind == "wall", seismic.yield_form == "a"
    term = (rotation.theta_y_shear_a if form_a else rotation.theta_y_shear_b)(
        member.h, seismic.L_V, wall=wall
    )
    if wall:
        formula = f"2 · (1 − {0.135 if form_a else 0.125} · {{L_V}} / {{h}})"
    else:
        formula = f"{1.35 if form_a else 1.3} · (1 + 1.5 · {{h}} / {{L_V}})"
    return calc.step(
        "theta_shear", 1000 * term * moment_share, "mrad", _equation(member),
        formula + (" · {k_M}" if moment_share < 1 else ""), h=member.h, L_V=seismic.L_V, k_M=moment_share,
    )  # fmt: skip


def _slip_term(member: Member, phi_y: float, share: float, calc: Calculation) -> float:
    bars = member.outermost
    if member.case.seismic.yield_form == "a":
        term = rotation.theta_y_slip_a(
            share * bars.f_y / bars.E_s, member.lever, member.d_bL, bars.f_y, member.f_c
        )
        formula = "1000 · {f_y} / {E_s} / {lever} · {d_bL} · {f_y} / (6 · √({f_c}))"
        formula += " · {k_lap_y}" if share < 1 else ""
    else:
        term = rotation.theta_y_slip_b(phi_y / 1e6, member.d_bL, bars.f_y, member.f_c)
        formula = "0.13 · {phi_y} / 1000 · {d_bL} · {f_y} / √({f_c})"
    return calc.step(
        "theta_slip", 1000 * term, "mrad", _equation(member), formula,
        f_y=bars.f_y, E_s=bars.E_s, lever=member.lever, d_bL=member.d_bL,
    )  # fmt: skip


def _with_jacket(member: Member, theta_y: float, calc: Calculation) -> float:
    jacket = member.case.concrete_jacket
    if jacket is None:
        return theta_y
    upper = _yield_state(member.with_existing_steel_at(member.case.seismic.CF**2))
    calc.publish(M_y_upper=calc.step("M_y_upper", upper.M, "kN·m", at("A.4.2.2(5)"), note=_UPPER))
    factor, clause = (1.05, eq("A.19a")) if jacket.roughened else (1.2, eq("A.19b"))
    return calc.step("theta_y", factor * theta_y, "mrad", clause, f"{factor} · {{theta_y}}")
