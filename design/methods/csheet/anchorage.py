"""The ends of a band in bending (§2.4.1.6.1, §2.4.2.3) and its re-entrant bends (§2.4.3.5)."""

from design.bending import FRP, force_to_anchor
from design.calculation import Calculation, Rule
from design.methods.approvals import ends
from design.methods.approvals.tendons import write_cracking_moment
from design.methods.approvals.ultimate import NO_ANCHORAGE, OVERLOADED
from design.methods.csheet import anchors, readings
from design.methods.csheet.case import SheetCase
from design.methods.csheet.formulas import bond
from design.methods.csheet.member import Member
from design.methods.csheet.readings import at, eq
from design.methods.csheet.tables import Deviation, SheetAnchorage
from design.section import Overloaded, under_moment
from design.span import Loads, ultimate_loads
from design.text import Text
from design.verdict import Verdict

ANCHORAGE = Rule("anchorage", Text("End anchorage", "Ancrage d'extrémité"), eq(24), True)
UNCRACKED = ends.UNCRACKED._replace(clause=at("2.4.2.1.2"))
POINT = ends.POINT._replace(clause=at("2.4.2.3"))
DEVIATION = Rule("deviation", Text("Deviation force", "Poussée au vide"), at("2.4.3.5"))

_OVER_A_SUPPORT = Text(
    "Over a support, the anchorage starts at the point of zero moment (§2.4.2.3): measure l_b from there.",
    "Sur appui, l'ancrage commence au point de moment nul (§2.4.2.3) : comptez l_b depuis ce point.",
)
_FULL_FORCE = Text("One band at its design strain", "Une bande à son allongement de calcul")


def check_anchorage(member: Member, calc: Calculation) -> None:
    case, table = member.case, member.case.anchorage
    if table is None:
        calc.skip(ANCHORAGE, NO_ANCHORAGE)
        return
    try:
        F_Ed = _force(member, table, calc)
        if case.anchors:
            anchors.check_anchors(case, case.anchors, F_Ed, table.l_b, calc)
        else:
            calc.check(ANCHORAGE, F_Ed, _bond_force(case, table.l_b, calc), "kN")
        _check_point(member, table, calc)
    except Overloaded:
        calc.conclude(POINT if "F_Ed" in calc.values else ANCHORAGE, Verdict.FAIL, OVERLOADED)
    if case.hogging and case.span is None:
        calc.warn(_OVER_A_SUPPORT)


def check_deviation(case: SheetCase, table: Deviation, member: Member | None, calc: Calculation) -> None:
    frp = case.frp
    if table.M_Ed is None or member is None:
        F_fd = calc.step(
            "F_fd", frp.area * frp.E_fk * calc.values["eps_fd_lim"] / 1e6, "kN", DEVIATION.clause,
            "{A_f1} · {E_f} · {eps_fd_lim} / 10^6", A_f1=frp.area, E_f=frp.E_fk, note=_FULL_FORCE,
        )  # fmt: skip
    else:
        N = min(case.flexure.N_Ed or 0.0, 0.0) if case.flexure else 0.0
        try:
            stress = under_moment(member.unloaded(), table.M_Ed, N).stress(FRP)
        except Overloaded:
            calc.conclude(DEVIATION, Verdict.FAIL, OVERLOADED)
            return
        F_fd = calc.step(
            "F_fd",
            stress * frp.area / 1000,
            "kN",
            DEVIATION.clause,
            "{sigma_f} · {A_f1} / 1000",
            sigma_f=stress,
            A_f1=frp.area,
        )
    force = calc.step(
        "F_deviation", bond.F_deviation(F_fd, table.theta), "kN", DEVIATION.clause,
        "2 · {F_fd} · sin({theta}° / 2)", theta=table.theta, reading=readings.DEVIATION,
    )  # fmt: skip
    calc.publish("F_deviation")
    calc.check(DEVIATION, force, table.R_d, "kN")


def _force(member: Member, table: SheetAnchorage, calc: Calculation) -> float:
    case = member.case
    if table.F_Ed is not None:
        calc.publish(F_Ed=calc.step("F_Ed", table.F_Ed, "kN"))
        return table.F_Ed
    if table.M_Ed is not None:
        return force_to_anchor(case, calc, member.unloaded())
    assert case.span is not None
    if table.at is None:
        M_cr = write_cracking_moment(case, member.cables, member.f_ct, calc, UNCRACKED.clause)
        M_point = min(M_cr, _plain_moment(member, calc))
        if not member.cables:
            calc.read(readings.LAST_CRACK)
    else:
        M_point = _moment_where_placed(ultimate_loads(case.span), table.at)
    a_l = calc.default("anchorage.a_l", table.a_l, max(case.effective_depth, 0.8 * case.section.h), "mm")
    return force_to_anchor(case, calc, member.unloaded(), M_point, calc.step("a_l", a_l, "mm", eq(25)))


def _moment_where_placed(loads: Loads, distance: float) -> float:
    """The greatest between a support, or a cantilever's tip, and its anchorage point."""
    if loads.cantilever:
        return loads.moment(loads.length - distance)
    x_peak = loads.peak[0]
    return max(loads.moment(min(distance, x_peak)), loads.moment(max(loads.length - distance, x_peak)))


def _plain_moment(member: Member, calc: Calculation) -> float:
    return ends.plain_moment(
        member.case, lambda: member.plain(member.initial_state(0.0, 0.0)), calc, POINT.clause
    )


def _check_point(member: Member, table: SheetAnchorage, calc: Calculation) -> None:
    """Where the case places it, the plain member must suffice and, if prestressed, have no crack."""
    case, M_Ed = member.case, table.M_Ed
    if table.F_Ed is not None:
        for rule in (POINT, UNCRACKED) if member.cables else (POINT,):
            calc.skip(rule, ends.NO_MOMENT)
        return
    if case.span and table.at is not None:
        M_Ed = _moment_where_placed(ultimate_loads(case.span), table.at)
    if M_Ed is None:
        return
    calc.publish("M_Ed_anchorage")
    calc.read(readings.PLAIN_BEYOND)
    ends.check_point(calc.values["M_Ed_anchorage"], _plain_moment(member, calc), calc, POINT.clause)
    if member.cables:
        M_cr = write_cracking_moment(case, member.cables, member.f_ct, calc, UNCRACKED.clause)
        calc.check(UNCRACKED, M_Ed, M_cr, "kN·m")


def _bond_force(case: SheetCase, l_b: float, calc: Calculation) -> float:
    frp, cube = case.frp, case.concrete.cube
    calc.default("concrete.f_ck_cube", case.concrete.f_ck_cube, cube, "MPa")
    f_csd = calc.step(
        "f_csd",
        bond.f_csd(calc.f_hm),
        "MPa",
        eq(3),
        "{f_csm} / 1.5",
        f_csm=calc.f_hm,
        reading=readings.MEAN_STRENGTH,
    )
    f_cd = calc.step("f_cd_cube", bond.f_cd_cube(cube), "MPa", eq(3), "{f_ck_cube} / 1.5", f_ck_cube=cube)
    stack = (frp.E_fk, frp.layers, frp.t_f, f_csd, f_cd)
    greatest = calc.step(
        "F_bd_max", bond.F_bd_max(frp.b_f, *stack) / 1000, "kN", eq(2),
        "0.225 · {b_f} · √({E_f} · {n_f} · {t_f} · √({f_csd} · {f_cd_cube})) / 1000",
        b_f=frp.b_f, E_f=frp.E_fk, n_f=frp.layers, t_f=frp.t_f,
    )  # fmt: skip
    length = calc.step(
        "l_b_max",
        bond.l_b_max(*stack),
        "mm",
        eq(4),
        "1.46 · √({E_f} · {n_f} · {t_f} / √({f_csd} · {f_cd_cube}))",
        E_f=frp.E_fk,
        n_f=frp.layers,
        t_f=frp.t_f,
    )
    calc.step(
        "r",
        min(l_b / length, 1),
        "",
        eq(5),
        "min({l_b} / {l_b_max}, 1)",
        l_b=l_b,
        reading=readings.SHORT_ANCHORAGE,
    )
    F_bd = calc.step("F_bd", bond.F_bd(greatest, l_b, length), "kN", eq(5), "{F_bd_max} · {r} · (2 − {r})")
    calc.publish("F_bd_max", "l_b_max", "F_bd")
    return F_bd
