"""Cyclic shear of the member, bare or jacketed (A.3.3, A.4.3.2, A.4.4.2), and its joint (A.3.4)."""

import math

from design.calculation import Calculation, Rule
from design.methods.en1998_3 import readings
from design.methods.en1998_3.bands import MISSED, bonded_share
from design.methods.en1998_3.formulas import frp_shear
from design.methods.en1998_3.formulas.shear import V_j
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.tables import CyclicShear, Joint, Rotation, SteelJacket
from design.methods.en1998_3.web import Web, web_of
from design.methods.en1998_3.wrap import Wrap, mean_thickness, thickness
from design.methods.en1998_3.yielding import Yielding
from design.text import Text
from design.verdict import Verdict

_TITLE = Text("Cyclic shear", "Effort tranchant cyclique")
BARE = Rule("shear", _TITLE, at("A.3.3.1"))
WITH_STEEL = Rule("shear", _TITLE, at("A.4.3.2"))
WITH_HOOPS = Rule("shear", _TITLE, at("A.4.4.2(8)"))
WITH_BANDS = Rule("shear", _TITLE, at("A.4.4.2"), bond=True)
IN_HINGE = Rule(
    "shear_hinge",
    Text("Shear in the wrapped hinge", "Effort tranchant dans la rotule chemisée"),
    at("A.4.4.2(10)"),
)
BEYOND = Rule(
    "shear_unjacketed",
    Text("Shear beyond the jacket", "Effort tranchant au-delà du chemisage"),
    at("A.3.3.1"),
)
CRUSHING = Rule("shear_crushing", Text("Crushing of the web", "Écrasement de l'âme"), at("A.3.3.1"))
STATIC = Rule(
    "shear_ec2", Text("Shear by EN 1992-1-1", "Effort tranchant selon l'EN 1992-1-1"), at("A.3.3.1(4)")
)
JOINT = Rule("joint", Text("Beam-column joint", "Nœud poteau-poutre"), at("A.3.4"))
FULL_DEGRADATION = 5.0

_NO_TABLE = Text("The case has no shear table.", "Le cas n'a pas de table shear.")
_NO_STATIC = Text(
    "The resistance by EN 1992-1-1 governs if it is lower: give it as shear.V_Rd.",
    "La résistance selon l'EN 1992-1-1 prévaut si elle est plus faible : indiquez-la dans shear.V_Rd.",
)
_NO_STRUTS = Text(
    "Give the resistance of the struts by EN 1992-1-1 as shear.V_Rd_max.",
    "Indiquez la résistance des bielles selon l'EN 1992-1-1 dans shear.V_Rd_max.",
)
_NO_JOINT = Text(
    "Work out the demand and the resistance to EN 1998-1, and give them in [joint].",
    "Calculez la demande et la résistance selon l'EN 1998-1, et indiquez-les dans [joint].",
)
_GIVEN = Text(
    "Both values come from EN 1998-1, as given.",
    "Les deux valeurs viennent de l'EN 1998-1, telles que saisies.",
)
_WORST = Text("The worst, for want of rotation.theta_NC", "La plus défavorable, faute de rotation.theta_NC")
_OPEN_HINGE = Text(
    "The member yields, and the annex has a rule for the composite in a hinge only under a continuous "
    "closed jacket. Here its share is not reduced for cycling.",
    "L'élément plastifie, or l'annexe ne traite du composite dans une rotule que sous un chemisage fermé "
    "continu. Sa part n'est pas réduite ici pour les cycles.",
)
_ONE_WAY = Text(
    "Inclined fibres work for one sign of the shear only: lay them both ways.",
    "Des fibres inclinées ne travaillent que pour un signe de l'effort "
    "tranchant : posez-les dans les deux sens.",
)


def check_shear(member: Member, wrap: Wrap | None, at_yield: Yielding, calc: Calculation) -> None:
    table, jacket = member.case.shear, member.case.steel_jacket
    rule = (WITH_HOOPS if member.is_round else WITH_BANDS) if wrap else WITH_STEEL if jacket else BARE
    if table is None:
        calc.skip(rule, _NO_TABLE)
        return
    if table.V_Rd is None:
        # With bands it is a term of the sum (A.4.4.2(2)), and that sum depends on the bond.
        calc.skip(STATIC._replace(bond=rule.bond), _NO_STATIC)
    mu_pl, web = _ductility(member, table, at_yield, calc), web_of(member, at_yield.x, calc)
    if wrap:
        _check_wrapped(rule, web, table, wrap, mu_pl, calc)
        _check_beyond(web, table, wrap.length, mu_pl, calc)
    elif jacket:
        own = _own_share(web, table, mu_pl, calc)
        _check_sum(rule, web, table, own, "V_j", _steel_share(member, jacket, calc), calc)
        length = calc.default("steel_jacket.length", jacket.length, member.case.seismic.L_V, "mm")
        _check_beyond(web, table, length, mu_pl, calc)
    else:
        V_R = _own_share(web, table, mu_pl, calc)
        calc.publish("V_R")
        calc.check(rule, table.V_Ed, V_R, "kN")
    _check_crushing(web, table, mu_pl, bool(wrap or jacket), calc)


def check_joint(table: Joint | None, calc: Calculation) -> None:
    if table is None:
        calc.skip(JOINT, _NO_JOINT)
    else:
        calc.drop_pending_steps()
        calc.check(
            JOINT,
            calc.step("V_jhd", table.V_jhd, "kN"),
            calc.step("V_Rd", table.V_Rd, "kN"),
            "kN",
            note=_GIVEN,
        )


def _ductility(member: Member, table: CyclicShear, at_yield: Yielding, calc: Calculation) -> float:
    demands = member.case.rotation or Rotation()
    theta = max(demands.theta_NC or 0, demands.theta_SD or 0, demands.theta_DL or 0)
    if not theta or (demands.theta_NC is None and table.mu_pl is None):
        mu_pl = calc.step("mu_pl", calc.default("shear.mu_pl", table.mu_pl, FULL_DEGRADATION, "", _WORST))
    else:
        least = table.mu_pl or 0.0
        mu_pl = calc.step(
            "mu_pl", max(theta / at_yield.theta_DL - 1, least), "", at("A.3.3.1(1)"),
            "max({theta} / {theta_y} − 1, {mu_given})", theta=theta, mu_given=least,
        )  # fmt: skip
    calc.publish("mu_pl")
    return mu_pl


def _own_share(web: Web, table: CyclicShear, mu_pl: float, calc: Calculation) -> float:
    V_R = web.resistance(mu_pl, calc)
    if table.V_Rd is None:
        return V_R
    V_Rd = web.given("V_Rd", table.V_Rd, calc)
    return calc.step("V_R", min(V_R, V_Rd), "kN", STATIC.clause, "min({V_R}, {V_Rd})")


def _check_sum(
    rule: Rule, web: Web, table: CyclicShear, own: float, symbol: str, added: float, calc: Calculation
) -> None:
    formula = f"{{V_R}} + {{{symbol}}} / {{gamma_el}}"
    V_R = calc.step("V_R", own + added / web.gamma_el, "kN", at("A.4.1(1)"), formula, gamma_el=web.gamma_el)
    calc.publish(symbol, "V_R", V_R0=own)
    calc.check(rule, table.V_Ed, V_R, "kN")


def _check_wrapped(
    rule: Rule, web: Web, table: CyclicShear, wrap: Wrap, mu_pl: float, calc: Calculation
) -> None:
    """Where a jacket covers the hinge, the hinge and the elastic length beyond it are checked apart."""
    member = web.member
    in_hinge = mu_pl > 0 and wrap.is_jacket and wrap.length >= member.h and not member.case.section.b_flange
    if mu_pl > 0 and not in_hinge:
        calc.warn(_OPEN_HINGE)
    if wrap.beta < 90:
        calc.warn(_ONE_WAY)
    calc.read(readings.EXISTING_SHARE)
    own = _own_share(web, table, 0.0 if in_hinge else mu_pl, calc)
    V_f = (
        _round_share("V_f", member, wrap, calc)
        if member.is_round
        else bonded_share(member, table, wrap, calc)
    )
    _check_sum(rule, web, table, own, "V_f", V_f, calc)
    if in_hinge:
        V_wf = (
            _round_share("V_wf", member, wrap, calc) if member.is_round else _hinge_share(member, wrap, calc)
        )
        V_R = web.resistance(mu_pl, calc, V_wf)
        calc.publish("V_wf", V_R_hinge=V_R)
        calc.check(IN_HINGE, table.V_Ed, V_R, "kN")


def _check_beyond(web: Web, table: CyclicShear, length: float, mu_pl: float, calc: Calculation) -> None:
    """The shear force is the same all along the shear span."""
    member = web.member
    if length < member.case.seismic.L_V:
        calc.check(
            BEYOND, table.V_Ed, _own_share(web, table, mu_pl if length < member.h else 0.0, calc), "kN"
        )


def _check_crushing(
    web: Web, table: CyclicShear, mu_pl: float, strengthened: bool, calc: Calculation
) -> None:
    rule = CRUSHING._replace(clause=at("A.4.4.2(3)")) if web.member.case.reinforcement else CRUSHING
    limit = web.crushing(mu_pl, calc)
    if table.V_Rd_max:
        formula = "{V_Rd_max}" if limit is None else "min({V_R_max}, {V_Rd_max})"
        V_Rd_max = web.given("V_Rd_max", table.V_Rd_max, calc)
        limit = calc.step("V_R_max", min(limit or math.inf, V_Rd_max), "kN", rule.clause, formula)
    # Nothing else bounds what a jacket adds, unless the bare member already carries the force.
    unbounded = strengthened and table.V_Rd_max is None and table.V_Ed > (table.V_Rd or 0.0)
    if unbounded and table.V_Ed <= (limit or math.inf):
        calc.conclude(rule, Verdict.INCOMPLETE, _NO_STRUTS)
    elif limit is not None:
        calc.publish("V_R_max")
        calc.check(rule, table.V_Ed, limit, "kN")
    elif table.V_Rd is None:
        calc.skip(rule, _NO_STRUTS)


def _steel_share(member: Member, jacket: SteelJacket, calc: Calculation) -> float:
    coverage = jacket.b / jacket.s if jacket.b and jacket.s else 1.0
    if jacket.b and jacket.s and jacket.s - jacket.b >= 0.9 * member.d:
        calc.warn(MISSED)
        return calc.step("V_j", 0.0, "kN", eq("A.21"))
    force = V_j(jacket.t_j, coverage, jacket.f_yk / jacket.gamma_M, member.h, math.radians(jacket.alpha))
    return calc.step(
        "V_j", force / 1000, "kN", eq("A.21"),
        "0.5 · {h} · 2 · {t_j} · {b_over_s} · {f_yk} / {gamma_M} / cos({alpha_j}°) / 1000",
        h=member.h, t_j=jacket.t_j, b_over_s=coverage, f_yk=jacket.f_yk, gamma_M=jacket.gamma_M,
        alpha_j=jacket.alpha, reading=readings.STEEL_JACKET,
    )  # fmt: skip


def _round_share(symbol: str, member: Member, wrap: Wrap, calc: Calculation) -> float:
    E_f = wrap.frp.E_fk
    return calc.step(
        symbol, frp_shear.V_f_circular(member.h, mean_thickness(wrap, calc), E_f) / 1000, "kN", eq("A.32"),
        "0.5 · π · {D}² / 4 · 4 · {t_f_mean} / {D} · {E_f} · 0.004 / 1000", D=member.h, E_f=E_f,
    )  # fmt: skip


def _hinge_share(member: Member, wrap: Wrap, calc: Calculation) -> float:
    f_uf, gamma_fd = wrap.frp.f_fuk, member.case.seismic.gamma_fd
    return calc.step(
        "V_wf",
        frp_shear.V_w_f(thickness(wrap, calc), member.b, member.d, f_uf / gamma_fd) / 1000,
        "kN",
        eq("A.33"),
        "0.5 · 2 · {t_f} · {d} · {f_uf} / {gamma_fd} / 1000",
        d=member.d,
        f_uf=f_uf,
        gamma_fd=gamma_fd,
    )
