"""Bending at the ultimate state, and the member without its composite (§2.3.5), for both methods."""

from design.bending import Actions, actions
from design.calculation import Calculation, Rule
from design.methods.approvals.ultimate import (
    BENDING,
    OVERLOADED,
    PLAIN,
    WHEN_BONDED,
    require_balance,
    write_state,
)
from design.methods.approvals.unstrengthened import check_permanent_loads, check_without_composite
from design.methods.carbodur.case import AfgcCase
from design.methods.carbodur.member import BentMember, Member
from design.methods.carbodur.readings import at
from design.methods.carbodur.scope import SCOPE
from design.section import Overloaded, ultimate, under_moment
from design.text import Text
from design.verdict import Verdict

NOT_CARRIED = Text(
    "The section does not carry the design moment.", "La section ne reprend pas le moment de calcul."
)
NO_SHEAR_FORCE = Text(
    "Give the greatest shear force as flexure.V_Ed, or a span.",
    "Indiquez l'effort tranchant maximal dans flexure.V_Ed, ou une travée.",
)
_NO_ACTIONS = Text(
    "The case has neither moments nor a span, so bending and the bond along the member are not checked.",
    "Le cas n'a ni moments ni travée : la flexion et l'adhérence le long de l'élément ne sont pas vérifiées.",
)


def check_flexure(member: Member, calc: Calculation) -> BentMember | None:
    clause = at("2.3.6.1.2" if isinstance(member.case, AfgcCase) else "2.3.7.3.2")
    acting = actions(member.case)
    if acting is None:
        calc.skip(Rule("flexure", BENDING, clause, bond=True), _NO_ACTIONS)
        calc.drop_pending_steps()
        return None
    rule = Rule("flexure", BENDING, clause)
    try:
        bent = _bend(member, acting, calc, clause)
    except Overloaded:
        calc.conclude(rule, Verdict.FAIL, OVERLOADED)
        return None
    calc.check(rule, acting.M_Ed, bent.ultimate.M, "kN·m")
    check_permanent_loads(member.case, acting.M_0, bent.M_Rd0, calc, SCOPE)
    role = calc.default("flexure.role", acting.role if member.case.flexure else None, acting.role)
    check_without_composite("M", acting.M_Ed, acting.M_Ek, bent.M_Rd0, role, calc, at("2.3.5"))
    return bent


def _bend(member: Member, acting: Actions, calc: Calculation, clause: str) -> BentMember:
    calc.step("M_0", acting.M_0, "kN·m")
    initial = member.initial_state(acting.M_0, acting.N_0)
    eps_0 = calc.step("eps_0", initial.strain_at(member.case.d_f), "‰", clause, note=WHEN_BONDED)
    M_Rd0 = calc.step("M_Rd0", ultimate(member.plain(initial), acting.N_Ed).M, "kN·m", clause, note=PLAIN)
    section = member.strengthened(initial, eps_0)
    state = ultimate(section, acting.N_Ed)
    require_balance(section, acting.M_Ed, acting.N_Ed)
    write_state(state, member.frp, calc, clause)
    calc.step("M_Ed", acting.M_Ed, "kN·m")
    calc.publish("eps_0", "M_Rd0", "M_Ed")
    design = under_moment(section, acting.M_Ed, acting.N_Ed) if acting.M_Ed <= state.M else None
    return BentMember(member, acting, initial, M_Rd0, state, design)
