"""What the member must carry without its composite."""

from design.calculation import Calculation, Rule
from design.case import BendingCase
from design.span import combined_loads
from design.text import Text
from design.verdict import Verdict

SHARES = {"primary": 0.63, "secondary": 0.50}
UNSTRENGTHENED = Rule("unstrengthened", Text("Member without its composite", "Élément sans son renfort"), "")

_PERMANENT = Text(
    "The permanent moment, {M:.4g} kN·m, exceeds the {M_Rd0:.4g} kN·m of the plain member: the gain "
    "may serve variable actions only.",
    "Le moment permanent, {M:.4g} kN·m, dépasse les {M_Rd0:.4g} kN·m de l'élément nu : le gain ne "
    "vaut que pour les actions variables.",
)
_FACTORED_PERMANENT = Text(
    "Once factored, the permanent moment exceeds the plain member's resistance. The approval allows "
    "a gain for variable actions only.",
    "Une fois pondéré, le moment permanent dépasse la résistance de l'élément nu. L'Avis n'admet un "
    "gain que pour les actions variables.",
)
_LASTING = Text(
    "The quasi-permanent moment exceeds the plain member's resistance. Show that its permanent part does "
    "not: the approval allows a gain for variable actions only.",
    "Le moment quasi permanent dépasse la résistance de l'élément nu. Justifiez que sa part permanente "
    "reste en deçà : l'Avis n'admet un gain que pour les actions variables.",
)
_WAIVED = Text(
    "The plain member carries enough of the design action to waive the check under rare loads.",
    "L'élément nu reprend une part suffisante de la sollicitation de calcul pour dispenser de la "
    "justification sous charges rares.",
)
_NOT_WAIVED = Text(
    "The plain member carries less than {share:g} {action}_Ed, so it must carry the rare combination "
    "{action}_Ek.",
    "L'élément nu reprend moins de {share:g} {action}_Ed : il doit donc reprendre la combinaison "
    "rare {action}_Ek.",
)


def check_permanent_loads(
    case: BendingCase, M_0: float, M_Rd0: float, calc: Calculation, clause: str
) -> None:
    span = case.span
    M_G = max(M_0, combined_loads(span, 1, 0).peak[1] if span else 0.0)
    if M_Rd0 < M_G:
        calc.outside(clause, _PERMANENT.format(M=M_G, M_Rd0=M_Rd0))
    elif (span.gamma_G if span else 1.35) * M_G > M_Rd0:
        calc.warn(_FACTORED_PERMANENT)
    elif case.flexure and (case.flexure.M_Eqp or 0) > M_Rd0:
        calc.warn(_LASTING)


def check_without_composite(
    action: str, design: float, rare: float | None, R_1: float, role: str, calc: Calculation, clause: str
) -> None:
    """`action` is M, V or N. R_1 is the plain member's resistance to it."""
    rule, share = UNSTRENGTHENED._replace(clause=clause), SHARES[role]
    unit = "kN·m" if action == "M" else "kN"
    calc.step("R_1", R_1, unit, clause, f"{{{action}_Rd0}}")
    least = calc.step("R_1_min", share * design, unit, clause, f"{share} · {{S_2}}", S_2=design)
    not_waived = _NOT_WAIVED.format(share=share, action=action)
    if least <= R_1:
        calc.check(rule, least, R_1, unit, note=_WAIVED)
    elif rare is None:
        calc.conclude(rule, Verdict.INCOMPLETE, not_waived)
    else:
        calc.check(rule, calc.step(f"{action}_Ek", rare, unit), R_1, unit, note=not_waived)
