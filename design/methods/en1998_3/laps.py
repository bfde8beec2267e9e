"""Laps at the end section: the lengths that they need, and their clamping by a jacket (A.4.3.3, A.4.4.4)."""

import math

from design.calculation import Calculation, Rule
from design.methods.en1998_3 import readings
from design.methods.en1998_3.formulas import frp_confinement, rotation
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.tables import Lap, SteelJacket
from design.methods.en1998_3.wrap import LAP_OVERLENGTH, Wrap, effective_pressure, efficiency, mean_thickness
from design.text import Text

_TITLE = Text("Lap splice", "Recouvrement")
CLAMPED = Rule("lap_splice", _TITLE, at("A.4.4.4"))
UNDER_STEEL = Rule("lap_splice", _TITLE, at("A.4.3.3"))
COVERED = Rule(
    "lap_covered",
    Text("Length of wrap over the lap", "Longueur de chemisage sur le recouvrement"),
    at("A.4.4.4"),
)
BOLTS = Rule(
    "lap_bolts", Text("Rows of bolts over the lap", "Rangées de boulons sur le recouvrement"), at("A.4.3.3")
)

_NOT_A_HOOP = Text(
    "Only closed hoops round a rectangle or a circle clamp a lap: the rotation is that of the bare lap.",
    "Seules des frettes fermées autour d'un rectangle ou d'un cercle cousent un "
    "recouvrement : la rotation est celle du recouvrement nu.",
)
_BY_ROTATION = Text(
    "The wrap's effect is in the chord rotation; here it must outreach the lap by a quarter.",
    "L'effet du chemisage entre dans la rotation de corde ; il doit ici dépasser le recouvrement d'un quart.",
)
_JACKET_LENGTH = Text(
    "The jacket must outreach the lap by half.", "Le chemisage doit dépasser le recouvrement de moitié."
)
_ROWS = Text(
    "At the base of a column, one row goes at the top of the lap and one at a third of its length.",
    "En pied de poteau, une rangée se place en haut du recouvrement et l'autre au tiers de sa longueur.",
)


def yield_share(member: Member, lap: Lap, wrap: Wrap | None, calc: Calculation) -> float:
    """Of f_y, that a lap of ribbed bars can reach (A.3.2.4(3))."""
    wrapped, f_c = bool(wrap and wrap.holds_lap(member.case)), member.original.f_c
    d_bL, f_yL = _lapped_bar(member, lap, calc)
    least = calc.step(
        "l_oy_min", rotation.l_oy_min(d_bL, f_yL, f_c, wrapped=wrapped), "mm", at("A.3.2.4(3)"),
        ("0.2" if wrapped else "0.3") + " · {d_bL} · {f_yL} / √({f_c})",
        d_bL=d_bL, f_c=f_c, reading=readings.WRAPPED_YIELD_LAP if wrapped else None,
    )  # fmt: skip
    calc.publish("l_oy_min")
    return calc.step(
        "k_lap_y", min(lap.l_o / least, 1.0), "", at("A.3.2.4(3)"), "min({l_o} / {l_oy_min}, 1)", l_o=lap.l_o
    )


def plastic_share(member: Member, lap: Lap, wrap: Wrap | None, calc: Calculation) -> float:
    """Of the plastic rotation, that a lap of ribbed bars leaves (A.3.2.2(4), A.4.4.4(3))."""
    old, clause = member.original, at("A.3.2.2(4)")
    held = _held_by_hoops(old, lap, calc)
    if wrap and wrap.holds_lap(member.case) and member.case.is_rectangle:
        alpha, pressure = effective_pressure(wrap, member, calc)
        held = calc.step(
            "c_lap", max(held, frp_confinement.alpha_l_f(alpha, lap.n_tot) * pressure), "", at("A.4.4.4(3)"),
            "max({c_lap}, {alpha_f} · min(4 / {n_tot}, 1) · {rho_f} · {f_fe} / {f_c})",
            n_tot=lap.n_tot, reading=readings.WRAPPED_LAP,
        )  # fmt: skip
    d_bL, f_yL = _lapped_bar(member, lap, calc)
    least = calc.step(
        "l_ou_min", rotation.l_ou_min(d_bL, f_yL, old.f_c, held), "mm", clause,
        "{d_bL} · {f_yL} / ((1.05 + 14.5 · {c_lap}) · √({f_c}))", d_bL=d_bL, f_c=old.f_c,
    )  # fmt: skip
    calc.publish("l_ou_min")
    return calc.step(
        "k_lap_u", min(lap.l_o / least, 1.0), "", clause, "min({l_o} / {l_ou_min}, 1)", l_o=lap.l_o
    )


def check_lap(member: Member, wrap: Wrap | None, calc: Calculation) -> None:
    case, lap = member.case, member.case.lap
    if lap and case.steel_jacket:
        _check_steel_jacket(case.steel_jacket, lap, case.seismic.L_V, calc)
    if lap is None or wrap is None:
        return
    if not wrap.is_hoop or case.section.b_flange:
        calc.skip(CLAMPED, _NOT_A_HOOP)
    elif lap.rule == "rotation" and wrap.is_jacket:
        least = calc.step(
            "length_min", LAP_OVERLENGTH * lap.l_o, "mm", at("A.4.4.4(3)"), "1.25 · {l_o}", l_o=lap.l_o
        )
        calc.check(CLAMPED, least, wrap.length, "mm", note=_BY_ROTATION)
    else:
        _check_clamping(member, lap, wrap, calc)
        calc.check(COVERED, calc.step("l_o", lap.l_o, "mm"), wrap.length, "mm")


def _lapped_bar(member: Member, lap: Lap, calc: Calculation) -> tuple[float, float]:
    """Its diameter, and its strength multiplied by the confidence factor."""
    case = member.case
    f_ym, CF = max(layer.f_ym or layer.f_yk for layer in case.steel), case.seismic.CF
    d_bL = calc.default("lap.d_bL", lap.d_bL, case.seismic.d_bL, "mm")
    return d_bL, calc.step("f_yL", f_ym * CF, "MPa", at("A.3.2.2(4)"), "{f_ym} · {CF}", f_ym=f_ym, CF=CF)


def _held_by_hoops(member: Member, lap: Lap, calc: Calculation) -> float:
    clause = at("A.3.2.2(4)")
    if member.hoops is None:
        return calc.step("c_lap", 0.0, "", clause)
    b_o, h_o = member.core
    alpha_l = calc.step(
        "alpha_l", rotation.alpha_l(member.hoops.s, b_o, h_o, lap.n_restr, lap.n_tot), "", clause,
        "max(1 − {s_h} / (2 · {b_o}), 0) · max(1 − {s_h} / (2 · {h_o}), 0) · {n_restr} / {n_tot}",
        s_h=member.hoops.s, b_o=b_o, h_o=h_o, n_restr=lap.n_restr, n_tot=lap.n_tot,
    )  # fmt: skip
    return calc.step(
        "c_lap", alpha_l * member.rho_sx * member.f_yw / member.f_c, "", clause,
        "{alpha_l} · {rho_sx} · {f_yw} / {f_c}", rho_sx=member.rho_sx, f_yw=member.f_yw, f_c=member.f_c,
    )  # fmt: skip


def _check_clamping(member: Member, lap: Lap, wrap: Wrap, calc: Calculation) -> None:
    """A.37 is solved for the stress, so that a sharp corner gives no clamping rather than no number."""
    d_bL, f_yL = _lapped_bar(member, lap, calc)
    inset = 2 * (member.cover + member.d_bw + d_bL)
    p = math.pi * (member.h - inset) if member.is_round else 2 * (member.b + member.h - 2 * inset)
    p, A_s, E_f = max(p, 0.0), math.pi * d_bL**2 / 4, wrap.frp.E_fk
    needed = calc.step(
        "sigma_l",
        frp_confinement.sigma_l(A_s, f_yL, p, lap.n_tot, d_bL, member.cover, lap.l_o),
        "MPa",
        eq("A.38"),
        "{A_s} · {f_yL} / (({p} / (2 · {n}) + 2 · ({d_bL} + {c})) · {L_s})",
        A_s=A_s,
        p=p,
        n=lap.n_tot,
        d_bL=d_bL,
        c=member.cover,
        L_s=lap.l_o,
    )
    if lap.pressure is None:
        E_s = member.outermost.E_s
        present = frp_confinement.sigma_sw(member.rho_sx, E_s)
        calc.step(
            "sigma_sw", present, "MPa", eq("A.37"), "0.001 · {rho_w} · {E_s}", rho_w=member.rho_sx, E_s=E_s
        )
    else:
        present = calc.step("sigma_sw", lap.pressure, "MPa", eq("A.37"))
    k, t_f = efficiency(wrap, member, calc), mean_thickness(wrap, calc)
    given = calc.step(
        "sigma_l_Rd",
        present + k * frp_confinement.f_l(E_f, frp_confinement.CLAMPING_STRAIN, t_f, member.b),
        "MPa",
        eq("A.37"),
        "{sigma_sw} + {k} · 2 · {E_f} · 0.001 · {t_f_mean} / {b_w}",
        E_f=E_f,
        b_w=member.b,
    )
    calc.publish("sigma_l", "sigma_sw", "sigma_l_Rd")
    if k:
        calc.step(
            "t_f_lap", frp_confinement.t_f_lap(member.b, needed, present, E_f) / k, "mm", eq("A.37"),
            "{b_w} · max({sigma_l} − {sigma_sw}, 0) / (2 · {E_f} · 0.001 · {k})", E_f=E_f, b_w=member.b,
        )  # fmt: skip
        calc.publish("t_f_lap")
    calc.check(CLAMPED, needed, given, "MPa")


def _check_steel_jacket(jacket: SteelJacket, lap: Lap, L_V: float, calc: Calculation) -> None:
    least = calc.step("length_min", 1.5 * lap.l_o, "mm", UNDER_STEEL.clause, "1.5 · {l_o}", l_o=lap.l_o)
    length = calc.default("steel_jacket.length", jacket.length, L_V, "mm")
    calc.check(UNDER_STEEL, least, length, "mm", note=_JACKET_LENGTH)
    calc.check(BOLTS, calc.step("rows_min", 2, "", BOLTS.clause), jacket.bolt_rows, "", note=_ROWS)
