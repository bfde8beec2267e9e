"""The ends of the reinforcement (§2.3.4, §2.3.6.1.5, §2.3.7.3.7, §2.3.7.5.2, §2.4.2.2)."""

from design.bending import actions, force_to_anchor
from design.calculation import Calculation, Rule
from design.methods.approvals import ends
from design.methods.approvals.tendons import write_cracking_moment
from design.methods.approvals.ultimate import NO_ANCHORAGE
from design.methods.carbodur import anchors, grooves, readings
from design.methods.carbodur.afgc import ultimate_shear_limit
from design.methods.carbodur.case import AfgcCase, CarbodurAnchorage, CarbodurCase
from design.methods.carbodur.formulas import afgc, tr55
from design.methods.carbodur.member import Member
from design.methods.carbodur.readings import at
from design.section import Overloaded
from design.text import Text
from design.verdict import Verdict

_TITLE = Text("End anchorage", "Ancrage d'extrémité")
BY_BOND = Rule("anchorage", _TITLE, at("2.3.7.3.7"), bond=True)
BY_DELAMINATION = Rule("anchorage", _TITLE, at("2.3.6.1.5.2"), bond=True)
IN_GROOVE = Rule("anchorage", _TITLE, at("2.3.7.4.2"), bond=True)
BY_ANCHORS = Rule("anchorage", _TITLE, at("2.3.7.3.8"))
IN_SERVICE = Rule(
    "anchorage_service",
    Text("Delamination at the end in service", "Délaminage d'extrémité en service"),
    at("2.3.6.1.5.1"),
    True,
)
LENGTH = Rule(
    "anchorage_length", Text("Least anchorage length", "Longueur d'ancrage minimale"), at("2.4.2.2")
)
POINT = ends.POINT._replace(clause=at("2.3.7.3.7"))
UNCRACKED = ends.UNCRACKED._replace(clause=at("2.3.7.5.2"))
STACK = Rule(
    "interlayer", Text("Shear between stacked strips", "Cisaillement entre lamelles superposées"), at("2.3.4")
)
STACK_IN_SERVICE = Rule(
    "interlayer_service",
    Text("Shear between stacked strips in service", "Cisaillement entre lamelles superposées en service"),
    at("2.3.4"),
)
LEAST_LENGTH = 500.0

_OVERLOADED = Text(
    "The section cannot carry the moment at the anchorage point.",
    "La section ne peut pas reprendre le moment au point d'ancrage.",
)
_ONE_STRIP = Text(
    "Width of concrete for one strip or bar", "Largeur de béton revenant à une lamelle ou une barre"
)
_SHARE = Text("In the ratio of the member's moments", "Dans le rapport des moments de l'élément")
_BOUND = Text(
    "The ultimate force, for want of anchorage.F_Ek or flexure.M_Ek",
    "L'effort ultime, faute de anchorage.F_Ek ou de flexure.M_Ek",
)
_NO_SERVICE_FORCE = Text("Give anchorage.F_Ek or flexure.M_Ek.", "Indiquez anchorage.F_Ek ou flexure.M_Ek.")


def check_anchorage(member: Member, calc: Calculation) -> None:
    case, table = member.case, member.case.anchorage
    anchored = case.anchors is not None and anchors.check_conditions(case, case.anchors.count, calc)
    rule = _rule(member, anchored)
    if table is None:
        calc.skip(rule, NO_ANCHORAGE)
        if calc.measured.l_b is not None:
            _check_length(calc.measured.l_b, calc)
        return
    try:
        F_Ed = _force(member, table, calc)
    except Overloaded:
        calc.conclude(rule, Verdict.FAIL, _OVERLOADED)
        return
    calc.check(rule, F_Ed, _capacity(member, rule, table.l_b, calc), "kN")
    if rule is BY_DELAMINATION:
        _check_service(member, table, F_Ed, calc)
    if member.frp.kind == "strip" and member.frp.layers > 1:
        _check_stack(member, table, F_Ed, calc)
    _check_length(table.l_b, calc)


def _check_length(l_b: float, calc: Calculation) -> None:
    calc.step("l_b_min", LEAST_LENGTH, "mm", LENGTH.clause, reading=readings.LEAST_LENGTH)
    calc.check(LENGTH, LEAST_LENGTH, l_b, "mm")


def _rule(member: Member, anchored: bool) -> Rule:
    if member.frp.kind == "nsm":
        return IN_GROOVE
    if anchored:
        return BY_ANCHORS
    return BY_DELAMINATION if isinstance(member.case, AfgcCase) else BY_BOND


def _force(member: Member, table: CarbodurAnchorage, calc: Calculation) -> float:
    """It is taken where the plain member suffices and, if prestressed, has no crack."""
    case = member.case
    if table.F_Ed is not None:
        for rule in (POINT, UNCRACKED) if member.cables else (POINT,):
            calc.skip(rule, ends.NO_MOMENT)
        calc.publish(F_Ed=table.F_Ed)
        return calc.step("F_Ed", table.F_Ed, "kN")
    M_point = ends.plain_moment(
        case, lambda: member.plain(member.initial_state(0.0, 0.0)), calc, POINT.clause
    )
    if table.M_Ed is not None:
        ends.check_point(table.M_Ed, M_point, calc, POINT.clause)
    if member.cables:
        M_cr = write_cracking_moment(case, member.cables, member.concrete.f_ct, calc, UNCRACKED.clause)
        if table.M_Ed is not None:
            calc.check(UNCRACKED, table.M_Ed, M_cr, "kN·m")
        M_point = calc.step("M_point", min(M_point, M_cr), "kN·m", UNCRACKED.clause, "min({M_Rd0}, {M_cr})")
    return force_to_anchor(case, calc, member.unloaded(), M_point)


def _capacity(member: Member, rule: Rule, l_b: float, calc: Calculation) -> float:
    case = member.case
    if rule is IN_GROOVE:
        return grooves.anchorage_capacity(member, l_b, _width_for_one(case, calc), calc)
    if rule is BY_ANCHORS and case.anchors:
        return anchors.capacity(member.frp, case.anchors.count, l_b, calc)
    if rule is BY_BOND:
        return _bond_capacity(member, l_b, calc)
    force = ultimate_shear_limit(calc) * member.frp.b_f * _transfer_length(l_b, calc) / 1000
    calc.step(
        "F_anc_Rd", force, "kN", rule.clause, "{V_ad_ud} · {b_f} · {l_anc} / 1000",
        b_f=member.frp.b_f, reading=readings.END_FORCE,
    )  # fmt: skip
    calc.publish("F_anc_Rd")
    return force


def _width_for_one(case: CarbodurCase, calc: Calculation) -> float:
    frp, width = case.frp, case.tension_width
    share = min(width / frp.count, case.reinforcement.spacing or width)
    # Strips that overlap fail the layout check; k_b has no meaning for them.
    return calc.step("b_1", max(share, frp.b_f) if frp.kind == "strip" else share, "mm", note=_ONE_STRIP)


def _bond_capacity(member: Member, l_b: float, calc: Calculation) -> float:
    frp, clause, E_fd = member.frp, BY_BOND.clause, member.composite.modulus
    t_f = calc.step("t_f", frp.thickness, "mm", "", "{layers} · {t}", layers=frp.layers, t=frp.t_f)
    k_b = calc.step(
        "k_b", tr55.k_b(frp.b_f, _width_for_one(member.case, calc)), "", clause,
        "1.06 · √((2 − {b_f} / {b_1}) / (1 + {b_f} / 400))", b_f=frp.b_f, reading=readings.BOND_FORCE,
    )  # fmt: skip
    greatest = calc.step(
        "T_k_max", tr55.T_k_max(k_b, frp.b_f, E_fd, t_f, calc.f_hk) / 1000, "kN", clause,
        "0.5 · {k_b} · {b_f} · √({E_fd} · {t_f} · {f_ctk}) / 1000", b_f=frp.b_f,
    )  # fmt: skip
    length = calc.step(
        "l_t_max", tr55.l_t_max(E_fd, t_f, calc.f_hk), "mm", clause, "0.7 · √({E_fd} · {t_f} / {f_ctk})"
    )
    calc.step("r", min(l_b / length, 1.0), "", clause, "min({l_t} / {l_t_max}, 1)", l_t=l_b)
    T_k = calc.step("T_k", tr55.T_k(greatest, l_b, length), "kN", clause, "{T_k_max} · {r} · (2 − {r})")
    calc.publish("k_b", "T_k_max", "l_t_max", "T_k")
    return T_k


def _transfer_length(l_b: float, calc: Calculation) -> float:
    return calc.step("l_anc", min(l_b, afgc.L_ANC_D), "mm", at("2.3.6.1.5"), "min({l_b}, 200)", l_b=l_b)


def _service_force(
    member: Member, table: CarbodurAnchorage, F_Ed: float, calc: Calculation
) -> tuple[float, bool]:
    """And whether it is known, rather than bounded by the ultimate force."""
    if table.F_Ek is not None:
        return calc.step("F_Ek", table.F_Ek, "kN"), True
    acting = actions(member.case)
    if acting is None or acting.M_Ek is None or not acting.M_Ed:
        return calc.step("F_Ek", F_Ed, "kN", "", "{F_Ed}", note=_BOUND), False
    share = acting.M_Ek / acting.M_Ed
    return calc.step(
        "F_Ek",
        F_Ed * share,
        "kN",
        "",
        "{F_Ed} · {M_Ek} / {M_Ed}",
        M_Ek=acting.M_Ek,
        M_Ed=acting.M_Ed,
        note=_SHARE,
    ), True


def _check_service(member: Member, table: CarbodurAnchorage, F_Ed: float, calc: Calculation) -> None:
    b_f, clause = member.frp.b_f, IN_SERVICE.clause
    F_Ek, known = _service_force(member, table, F_Ed, calc)
    tau = afgc.tau_max(1000 * F_Ek, b_f, min(table.l_b, afgc.L_ANC_D))
    calc.step("tau_max_ELS", tau, "MPa", clause, "1000 · {F_Ek} / ({b_f} · {l_anc})", b_f=b_f)
    limit = calc.step(
        "V_ad_d", afgc.V_ad_d(calc.f_hk), "MPa", at("2.3.3"), "min(0.8 · 1.5 / 2, {f_ctk} / 1.5)"
    )
    calc.publish("V_ad_d")
    if known or tau <= limit:
        calc.check(IN_SERVICE, tau, limit, "MPa")
    else:
        calc.skip(IN_SERVICE, _NO_SERVICE_FORCE)
        calc.drop_pending_steps()


def _check_stack(member: Member, table: CarbodurAnchorage, F_Ed: float, calc: Calculation) -> None:
    """The joint next to the concrete passes the force of all the layers outside it."""
    frp, length = member.frp, _transfer_length(table.l_b, calc)

    def check(rule: Rule, symbol: str, force: float, limit: float, gamma_ad: float) -> None:
        tau = calc.step(
            "tau_ff",
            afgc.tau_max(1000 * force * (1 - 1 / frp.layers), frp.b_f, length),
            "MPa",
            rule.clause,
            f"1000 · {{{symbol}}} · (1 − 1 / {{layers}}) / ({{b_f}} · {{l_anc}})",
            layers=frp.layers,
            b_f=frp.b_f,
        )
        calc.check(
            rule, tau, calc.step("T_f", limit, "MPa", rule.clause, f"0.8 · 15.6 / {gamma_ad:g}"), "MPa"
        )

    check(STACK, "F_Ed", F_Ed, afgc.T_f_ud(), afgc.GAMMA_AD_ULTIMATE)
    F_Ek, _ = _service_force(member, table, F_Ed, calc)
    check(STACK_IN_SERVICE, "F_Ek", F_Ek, afgc.T_f_dd(), afgc.GAMMA_AD_SERVICE)
