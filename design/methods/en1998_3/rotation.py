"""Chord rotation at the three limit states (A.3.2), with the gain from a wrap (A.4.4.3(6))."""

import math

from design.calculation import Calculation, Rule
from design.methods.en1998_3 import laps, readings
from design.methods.en1998_3.formulas import rotation
from design.methods.en1998_3.hinge import hinge_rotation, hoop_pressure
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.tables import Rotation
from design.methods.en1998_3.wrap import Wrap, effective_pressure
from design.methods.en1998_3.yielding import Yielding
from design.text import Text
from design.verdict import Verdict

COLLAPSE = Rule(
    "chord_rotation",
    Text("Chord rotation, near collapse", "Rotation de corde, quasi-effondrement"),
    at("A.3.2.2"),
)
DAMAGE = Rule(
    "chord_rotation_sd",
    Text("Chord rotation, significant damage", "Rotation de corde, dommages significatifs"),
    at("A.3.2.3"),
)
LIMITATION = Rule(
    "chord_rotation_dl",
    Text("Chord rotation, damage limitation", "Rotation de corde, limitation des dommages"),
    at("A.3.2.4(2)"),
)
MOMENT = Rule(
    "yield_moment", Text("Moment, damage limitation", "Moment, limitation des dommages"), at("A.3.2.4(1)")
)
OVERSTRENGTH = 1.3

_NO_DEMAND = Text("The case gives no rotation.{key}.", "Le cas n'indique pas rotation.{key}.")
_ROUND = Text(
    "A.1 and A.3 are for sections with straight sides: use a hinge model, with rotation.phi_u.",
    "A.1 et A.3 valent pour des sections à faces planes : utilisez un modèle de rotule, avec rotation.phi_u.",
)
_NO_GAIN = Text(
    "The wrap adds nothing to the chord rotation: that needs a continuous closed jacket round "
    "a rectangle, bars with no lap, and A.1 or A.3.",
    "Le composite n'ajoute rien à la rotation de corde : il y faut un chemisage fermé continu autour d'un "
    "rectangle, des barres sans recouvrement, et A.1 ou A.3.",
)
_TOO_SHORT = Text(
    "The wrap adds nothing to the chord rotation: it must cover {least:.0f} mm, "
    "or the member yields beyond it (A.4.4.3(1), (7)).",
    "Le composite n'ajoute rien à la rotation de corde : il doit couvrir {least:.0f} mm, "
    "sinon l'élément plastifie au-delà (A.4.4.3(1), (7)).",
)
_FACTORS = Text(
    "For the detailing or smooth bars, a wall, and brittle steel",
    "Pour les dispositions constructives ou les barres lisses, un mur, et un acier fragile",
)


def check_rotation(member: Member, wrap: Wrap | None, at_yield: Yielding, calc: Calculation) -> None:
    table = member.case.rotation or Rotation()
    if table.theta_DL:
        calc.check(
            LIMITATION,
            table.theta_DL,
            calc.step("theta_DL", at_yield.theta_DL, "mrad", LIMITATION.clause, "{theta_y}"),
            "mrad",
        )
    if table.M_Ed is not None:
        calc.check(
            MOMENT, table.M_Ed, calc.step("M_DL", at_yield.M_y, "kN·m", MOMENT.clause, "{M_y}"), "kN·m"
        )
    elif not table.theta_DL:
        calc.skip(LIMITATION, _NO_DEMAND.format(key="theta_DL"))
    theta_um = _ultimate(member, wrap, table, at_yield, calc) if table.theta_NC or table.theta_SD else None
    for rule, key, demand, share in (
        (COLLAPSE, "theta_NC", table.theta_NC, 1),
        (DAMAGE, "theta_SD", table.theta_SD, 0.75),
    ):
        if demand is None:
            calc.skip(rule, _NO_DEMAND.format(key=key))
        elif theta_um is None:
            calc.conclude(rule, Verdict.INCOMPLETE, _ROUND)
        else:
            calc.publish("theta_um")
            formula = "{theta_um}" if rule is COLLAPSE else "0.75 · {theta_um}"
            calc.check(rule, demand, calc.step(key, share * theta_um, "mrad", rule.clause, formula), "mrad")


def _ultimate(
    member: Member, wrap: Wrap | None, table: Rotation, at_yield: Yielding, calc: Calculation
) -> float | None:
    case, lap = member.case, member.case.ribbed_lap
    if table.model in ("hinge", "hinge_ec2"):
        if wrap:
            calc.warn(_NO_GAIN)
        return hinge_rotation(member, table, at_yield, calc)
    if member.is_round:
        return None
    plastic = calc.default("rotation.model", table.model, "plastic" if lap else "total") == "plastic"
    terms = _terms(member.with_doubled_compression() if lap else member, wrap, at_yield.x, calc)
    factor = _factor(member, plastic, calc)
    gamma_el = 1.0 if case.seismic.role == "secondary" else 1.8 if plastic else 1.5
    steel = "max(0.01, {omega_c}) / max(0.01, {omega})"
    if not plastic:
        return calc.step(
            "theta_um", 1000 * factor * rotation.theta_um(*terms) / gamma_el, "mrad", eq("A.1"),
            "{k_u} / {gamma_el} · 16 · 0.3^{nu} · (" + steel + " · {f_c})^0.225 · {slenderness}^0.35"
            " · 25^{c} · 1.25^{rho_d}",
            gamma_el=gamma_el, rho_d=case.seismic.rho_d,
        )  # fmt: skip
    theta_pl = calc.step(
        "theta_um_pl", 1000 * factor * rotation.theta_um_pl(*terms) / gamma_el, "mrad", eq("A.3"),
        "{k_u} / {gamma_el} · 14.5 · 0.25^{nu} · (" + steel + ")^0.3 · {f_c}^0.2 · {slenderness}^0.35"
        " · 25^{c} · 1.275^{rho_d}",
        gamma_el=gamma_el, rho_d=case.seismic.rho_d,
    )  # fmt: skip
    calc.publish("theta_um_pl")
    share = laps.plastic_share(member, lap, wrap, calc) if lap else 1.0
    formula = "{theta_y} + {theta_um_pl}" + (" · {k_lap_u}" if lap else "")
    return calc.step(
        "theta_um", at_yield.theta_y + share * theta_pl, "mrad", eq("A.3"), formula, theta_y=at_yield.theta_y
    )


def _terms(
    member: Member, wrap: Wrap | None, x: float, calc: Calculation
) -> tuple[float, float, float, float, float, float, float]:
    """The arguments of A.1 and A.3. A tension gives no gain."""
    case, clause = member.case, eq("A.1")
    _, depth, width = member.shape.bands[0]
    b, N = (width if x <= depth else member.b), max(case.seismic.N, 0.0)
    nu = calc.step(
        "nu",
        1000 * N / (b * member.h * member.f_c),
        "",
        clause,
        "1000 · {N} / ({b} · {h} · {f_c})",
        N=N,
        b=b,
        h=member.h,
    )

    def ratio(symbol: str, compressed: bool) -> float:
        force = sum(
            bars.A_s * bars.f_y for bars in member.steel if (bars in member.compression) == compressed
        )
        formula = "1000 · {F_y} / ({b} · {d} · {f_c})"
        return calc.step(
            symbol,
            force / (b * member.d * member.f_c),
            "",
            clause,
            formula,
            F_y=force / 1000,
            b=b,
            d=member.d,
        )

    omega, omega_c = ratio("omega", False), ratio("omega_c", True)
    L_V, l_o = case.seismic.L_V, case.lap.l_o if case.lap and not case.ribbed_lap else 0.0
    formula = "({L_V} − {l_o}) / {h}" if l_o else "{L_V} / {h}"
    slenderness = calc.step(
        "slenderness", (L_V - l_o) / member.h, "", clause, formula, L_V=L_V, l_o=l_o, h=member.h
    )
    calc.publish("nu")
    return (
        nu,
        omega,
        omega_c,
        member.f_c,
        slenderness,
        _confinement(member, wrap, calc),
        case.seismic.rho_d / 100,
    )


def _confinement(member: Member, wrap: Wrap | None, calc: Calculation) -> float:
    """The power of 25."""
    case = member.case
    by_hoops = calc.step("c", hoop_pressure(member, calc) / member.f_c, "", eq("A.1"), "{sigma_2} / {f_c}")
    if wrap is None or (case.ribbed_lap and wrap.holds_lap(case)):
        return by_hoops
    least = max(case.seismic.L_V * (1 - 1 / OVERSTRENGTH), min(member.h, case.seismic.L_V))
    if case.lap or not (wrap.is_jacket and case.is_rectangle):
        calc.warn(_NO_GAIN)
    elif wrap.length < least:
        calc.read(readings.HINGE_LENGTH)
        calc.warn(_TOO_SHORT.format(least=math.ceil(least)))
    else:
        alpha, pressure = effective_pressure(wrap, member, calc)
        formula = "{c} + {alpha_f} · {rho_f} · {f_fe} / {f_c}"
        return calc.step(
            "c", by_hoops + alpha * pressure, "", at("A.4.4.3(6)"), formula, reading=readings.WRAP_TERM
        )
    return by_hoops


def _factor(member: Member, plastic: bool, calc: Calculation) -> float:
    seismic = member.case.seismic
    k_bars = _bar_factor(member, plastic, calc)
    k_wall = (0.6 if plastic else 1 / 1.6) if seismic.kind == "wall" else 1.0
    k_steel = (0.5 if plastic else 1 / 1.6) if seismic.brittle_steel else 1.0
    return calc.step(
        "k_u", k_bars * k_wall * k_steel, "", COLLAPSE.clause, "{k_bars} · {k_wall} · {k_steel}",
        k_bars=k_bars, k_wall=k_wall, k_steel=k_steel, note=_FACTORS,
    )  # fmt: skip


def _bar_factor(member: Member, plastic: bool, calc: Calculation) -> float:
    """The factors for smooth bars already hold the 0.825."""
    seismic, lap = member.case.seismic, member.case.lap
    if seismic.bars == "ribbed":
        return 1.0 if seismic.detailed else 0.825
    if lap is None:
        return 0.375 if plastic else 0.575
    d_bL = calc.default("lap.d_bL", lap.d_bL, seismic.d_bL, "mm")
    factor = (rotation.smooth_lap_plastic if plastic else rotation.smooth_lap_total)(
        lap.l_o, d_bL, seismic.L_V
    )
    return calc.step(
        "k_bars",
        factor,
        "",
        at("A.3.2.2(5)"),
        ("0.0035 · (60" if plastic else "0.0025 · (180")
        + " + min(50, {l_o} / {d_bL})) · (1 − {l_o} / {L_V})",
        l_o=lap.l_o,
        d_bL=d_bL,
        L_V=seismic.L_V,
    )
