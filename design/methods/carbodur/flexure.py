"""Bending at the ultimate state, and the member without its composite (§2.3.5), for both methods."""

from design.bending import FRP, Actions, actions
from design.calculation import Calculation, Rule
from design.methods.carbodur.case import AfgcCase
from design.methods.carbodur.member import BentMember, Member
from design.methods.carbodur.readings import at
from design.methods.carbodur.scope import SCOPE
from design.section import Overloaded, State, ultimate, under_moment
from design.span import combined_loads
from design.text import Text
from design.verdict import Verdict

_BENDING = Text("Bending", "Flexion")
UNSTRENGTHENED = Rule(
    "unstrengthened", Text("Member without its composite", "Élément sans son renfort"), at("2.3.5")
)
WAIVER = {"primary": 0.63, "secondary": 0.50}

NOT_CARRIED = Text(
    "The section does not carry the design moment.", "La section ne reprend pas le moment de calcul."
)
NO_SHEAR_FORCE = Text(
    "Give the greatest shear force as flexure.V_Ed, or a span.",
    "Indiquez l'effort tranchant maximal dans flexure.V_Ed, ou une travée.",
)
NO_SERVICE_MOMENT = Text("The case gives no flexure.M_Ek.", "Le cas n'indique pas flexure.M_Ek.")
_NO_ACTIONS = Text(
    "The case has neither moments nor a span, so bending and the bond along the member are not checked.",
    "Le cas n'a ni moments ni travée : la flexion et l'adhérence le long de l'élément ne sont pas vérifiées.",
)
_AXIAL = Text(
    "The section cannot carry the axial force.", "La section ne peut pas reprendre l'effort normal."
)
_PERMANENT = Text(
    "The permanent moment, {M:.4g} kN·m, exceeds the {M_Rd0:.4g} kN·m of the plain "
    "member: the gain may serve variable actions only.",
    "Le moment permanent, {M:.4g} kN·m, dépasse les {M_Rd0:.4g} kN·m de l'élément nu : "
    "le gain ne vaut que pour les actions variables.",
)
_FACTORED_PERMANENT = Text(
    "Once factored, the permanent moment exceeds the plain member's resistance. "
    "The approval allows a gain for variable actions only.",
    "Une fois pondéré, le moment permanent dépasse la résistance de l'élément nu. "
    "L'Avis n'admet un gain que pour les actions variables.",
)
_WAIVED = Text(
    "The plain member carries enough of the design moment to waive the check under rare loads.",
    "L'élément nu reprend une part suffisante du moment de calcul pour dispenser "
    "de la justification sous charges rares.",
)
_NOT_WAIVED = Text(
    "The plain member carries less than {share:g} M_Ed, so it must carry the rare combination M_Ek.",
    "L'élément nu reprend moins de {share:g} M_Ed : il doit donc reprendre la combinaison rare M_Ek.",
)
_WHEN_BONDED = Text(
    "Strain of the bonded face when bonded", "Déformation de la face renforcée lors du collage"
)
_PLAIN = Text("Plain section", "Section non renforcée")
_LIMITS = {
    "concrete": Text("The concrete crushes first", "Le béton s'écrase en premier"),
    FRP: Text("The composite reaches its limit first", "Le composite atteint sa limite en premier"),
}
_STEEL_LIMIT = Text("The steel reaches its limit first", "L'acier atteint sa limite en premier")


def check_flexure(member: Member, calc: Calculation) -> BentMember | None:
    clause = at("2.3.6.1.2" if isinstance(member.case, AfgcCase) else "2.3.7.3.2")
    acting = actions(member.case)
    if acting is None:
        calc.skip(Rule("flexure", _BENDING, clause, bond=True), _NO_ACTIONS)
        calc.drop_pending_steps()
        return None
    rule = Rule("flexure", _BENDING, clause)
    try:
        bent = _bend(member, acting, calc, clause)
    except Overloaded:
        calc.conclude(rule, Verdict.FAIL, _AXIAL)
        return None
    calc.check(rule, acting.M_Ed, bent.ultimate.M, "kN·m")
    _check_permanent_loads(bent, calc)
    _check_unstrengthened(bent, calc)
    return bent


def _bend(member: Member, acting: Actions, calc: Calculation, clause: str) -> BentMember:
    calc.step("M_0", acting.M_0, "kN·m")
    initial = member.initial_state(acting.M_0, acting.N_0)
    eps_0 = calc.step("eps_0", initial.strain_at(member.case.d_f), "‰", clause, note=_WHEN_BONDED)
    M_Rd0 = calc.step("M_Rd0", ultimate(member.plain(initial), acting.N_Ed).M, "kN·m", clause, note=_PLAIN)
    section = member.strengthened(initial, eps_0)
    calc.state = state = ultimate(section, acting.N_Ed)
    _write_state(state, member, calc, clause)
    calc.step("M_Ed", acting.M_Ed, "kN·m")
    calc.publish("eps_0", "M_Rd0", "M_Rd", "x", "M_Ed")
    design = under_moment(section, acting.M_Ed, acting.N_Ed) if acting.M_Ed <= state.M else None
    return BentMember(member, acting, initial, M_Rd0, state, design)


def _write_state(state: State, member: Member, calc: Calculation, clause: str) -> None:
    calc.step("A_f", member.frp.A_f, "mm²", "", "{n} · {A_f1}", n=member.frp.count, A_f1=member.frp.area)
    calc.step("x", state.x, "mm", clause)
    calc.step("eps_c", state.eps_c, "‰", clause)
    calc.step("eps_f", state.strain(FRP), "‰", clause)
    calc.step("F_f", state.force(FRP), "kN", clause)
    pulling = (state.force(layer.name) for layer in state.section.layers if layer.name != FRP)
    calc.step("F_s", sum(force for force in pulling if force > 0), "kN", clause)
    calc.step("M_Rd", state.M, "kN·m", clause, note=_LIMITS.get(state.governs, _STEEL_LIMIT))


def _check_permanent_loads(bent: BentMember, calc: Calculation) -> None:
    span = bent.member.case.span
    M_G = max(bent.actions.M_0, combined_loads(span, 1, 0).peak[1] if span else 0.0)
    if bent.M_Rd0 < M_G:
        calc.outside(SCOPE, _PERMANENT.format(M=M_G, M_Rd0=bent.M_Rd0))
    elif (span.gamma_G if span else 1.35) * M_G > bent.M_Rd0:
        calc.warn(_FACTORED_PERMANENT)


def _check_unstrengthened(bent: BentMember, calc: Calculation) -> None:
    acting = bent.actions
    share = WAIVER[
        calc.default("flexure.role", acting.role if bent.member.case.flexure else None, acting.role)
    ]
    least = calc.step("R_1_min", share * acting.M_Ed, "kN·m", UNSTRENGTHENED.clause, f"{share} · {{M_Ed}}")
    calc.step("R_1", bent.M_Rd0, "kN·m", UNSTRENGTHENED.clause, "{M_Rd0}")
    if least <= bent.M_Rd0:
        calc.check(UNSTRENGTHENED, least, bent.M_Rd0, "kN·m", note=_WAIVED)
    elif acting.M_Ek is None:
        calc.conclude(UNSTRENGTHENED, Verdict.INCOMPLETE, _NOT_WAIVED.format(share=share))
    else:
        calc.check(UNSTRENGTHENED, acting.M_Ek, bent.M_Rd0, "kN·m", note=_NOT_WAIVED.format(share=share))
