"""Bending at the ultimate state (§2.4.2), with the 0.63 and 0.50 rule."""

from design.bending import Actions, actions, shape_of
from design.calculation import Calculation, Rule
from design.methods.approvals import ultimate as working
from design.methods.approvals.unstrengthened import SHARES, check_permanent_loads
from design.methods.csheet import readings
from design.methods.csheet.case import BaelCase
from design.methods.csheet.formulas import bending
from design.methods.csheet.member import GAMMA_S, BentMember, Member
from design.methods.csheet.readings import at, eq
from design.methods.csheet.scope import SCOPE
from design.methods.csheet.truss import NO_BOND
from design.section import Overloaded, ultimate, under_moment
from design.text import Text
from design.verdict import Verdict

FLEXURE = Rule("flexure", working.BENDING, at("2.4.2.1.1"))
RATIO = Rule("strengthening_ratio", Text("Degree of strengthening", "Degré de renforcement"), eq("6, 7"))
AREA = Rule("frp_area", Text("Area of sheet", "Section de tissu"), eq("8 (BAEL)"))

_NO_ACTIONS = Text(
    "The case has neither moments nor a span, so bending and the interface stress are not checked.",
    "Le cas n'a ni moments ni travée : la flexion et la contrainte d'entraînement ne sont pas vérifiées.",
)
_NOT_SIMPLE = Text(
    "Eq. 8 holds for a rectangular compression zone in simple bending; the check of the section "
    "stands alone.",
    "L'éq. 8 vaut pour une zone comprimée rectangulaire en flexion simple ; seule la vérification de "
    "la section s'applique.",
)


def check_flexure(member: Member, calc: Calculation) -> BentMember | None:
    case = member.case
    acting = actions(case)
    if acting is None:
        calc.skip(FLEXURE._replace(bond=True), _NO_ACTIONS)
        calc.drop_pending_steps()
        return None
    try:
        bent = _bend(member, acting, calc)
    except Overloaded:
        calc.conclude(FLEXURE, Verdict.FAIL, working.OVERLOADED)
        return None
    calc.check(FLEXURE, acting.M_Ed, bent.ultimate.M, "kN·m", note=NO_BOND)
    _check_ratio(bent, calc)
    check_permanent_loads(case, acting.M_0, calc.values["M_Rd0"], calc, SCOPE)
    if isinstance(case, BaelCase) and not member.cables:
        _check_bael_area(bent, calc)
    return bent


def _bend(member: Member, acting: Actions, calc: Calculation) -> BentMember:
    clause = eq("8–12")
    calc.step("M_0", acting.M_0, "kN·m")
    initial = member.initial_state(acting.M_0, acting.N_0)
    eps_0 = calc.step("eps_0", initial.strain_at(member.case.d_f), "‰", clause, note=working.WHEN_BONDED)
    plain, sheet = member.plain(initial), member.sheet(eps_0)
    before, after = ultimate(plain, acting.N_Ed), ultimate(plain.plus(sheet), acting.N_Ed)
    working.require_balance(after.section, acting.M_Ed, acting.N_Ed)
    calc.step("M_Rd0", before.M, "kN·m", clause, note=working.PLAIN)
    working.write_state(after, member.case.frp, calc, clause)
    calc.step("M_Ed", acting.M_Ed, "kN·m")
    working.write_required_area(plain, sheet, acting.M_Ed, before, calc, clause)
    calc.publish("eps_0", "M_Rd0", "M_Ed")
    design = under_moment(after.section, acting.M_Ed, acting.N_Ed) if acting.M_Ed < after.M else after
    return BentMember(member, acting, initial, after, design)


def _check_ratio(bent: BentMember, calc: Calculation) -> None:
    acting, M_Rd0 = bent.actions, calc.values["M_Rd0"]
    share = SHARES[
        calc.default("flexure.role", acting.role if bent.member.case.flexure else None, acting.role)
    ]
    if M_Rd0 > 0:
        calc.publish(n_M=calc.step("n_M", acting.M_Ed / M_Rd0, "", RATIO.clause, "{M_Ed} / {M_Rd0}"))
    most = calc.step(
        "M_Ed_max", M_Rd0 / share, "kN·m", RATIO.clause, f"{{M_Rd0}} / {share}", reading=readings.HARD_RATIO
    )
    calc.check(RATIO, acting.M_Ed, most, "kN·m")


def _check_bael_area(bent: BentMember, calc: Calculation) -> None:
    """Eq. 8 takes every bar at yield, so compressed bars count only if they do yield."""
    member, M_u, d_f = bent.member, 1e6 * bent.actions.M_Ed, bent.member.case.d_f
    forces = [(bar.A_s * bar.f_yk / GAMMA_S, bar.d) for bar in member.tension_steel]
    forces += [
        (-bar.A_s * bar.f_yk / GAMMA_S, bar.d)
        for bar in member.steel
        if bent.ultimate.stress(bar.name) <= -bar.f_yk / GAMMA_S
    ]
    F_steel, M_steel = sum(force for force, _ in forces), sum(force * (d_f - d) for force, d in forces)
    _, depth, b_0 = shape_of(member.case).bands[0]
    mu_u = bending.mu_u(M_u, M_steel, b_0, d_f, member.law.f_c)
    if bent.actions.N_Ed or mu_u > 0.5 or 2 * (d_f - bending.z_u(d_f, mu_u)) > depth:
        calc.skip(AREA, _NOT_SIMPLE)
        return
    calc.step("M_steel", M_steel / 1e6, "kN·m", AREA.clause, "Σ ±A_s · f_ed · (h − d)")
    calc.step("F_steel", F_steel / 1000, "kN", AREA.clause, "Σ ±A_s · f_ed")
    calc.step(
        "mu_u", mu_u, "", eq("10 (BAEL)"), "10^6 · ({M_Ed} + {M_steel}) / ({b_0} · {f_cd} · {h}²)",
        b_0=b_0, h=d_f, reading=readings.BAEL_AREA,
    )  # fmt: skip
    z = calc.step(
        "z", bending.z_u(d_f, mu_u), "mm", eq("9 (BAEL)"), "0.5 · {h} · (1 + √(1 − 2 · {mu_u}))", h=d_f
    )
    needed = calc.step(
        "A_f_bael", max(bending.A_f_bael(M_u, F_steel, M_steel, z, member.f_fd), 0.0), "mm²", AREA.clause,
        "max(0, (10^6 · ({M_Ed} + {M_steel}) − 1000 · {F_steel} · {z}) / ({z} · {f_fd}))", f_fd=member.f_fd,
    )  # fmt: skip
    calc.publish("A_f_bael")
    calc.check(AREA, needed, member.case.frp.A_f, "mm²")
