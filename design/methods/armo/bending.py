"""Bending, service and anchorage, with the section model of the printout in example 1."""

from dataclasses import dataclass

from design.bending import (
    FRP,
    Actions,
    Bar,
    actions,
    bars,
    deepest,
    force_to_anchor,
    frp_layer,
    plain_section,
)
from design.calculation import Calculation, Rule
from design.case import Anchorage
from design.methods.approvals import ends
from design.methods.approvals import service_rules as rules
from design.methods.approvals import ultimate as working
from design.methods.approvals.unstrengthened import UNSTRENGTHENED
from design.methods.armo import formulas, readings
from design.methods.armo.case import ArmoCase
from design.methods.armo.formulas import KAPPA_F, KAPPA_S
from design.methods.armo.mesh import write_design_values
from design.methods.armo.readings import EXAMPLE_1, at
from design.methods.csheet.detailing import check_fit
from design.methods.csheet.truss import NO_BOND
from design.section import CrossSection, Layer, Overloaded, ParabolaRectangle, State, ultimate, under_moment
from design.text import Text
from design.verdict import Verdict

FLEXURE = Rule("flexure", working.BENDING, EXAMPLE_1)
ANCHORAGE = Rule("anchorage", Text("End anchorage", "Ancrage d'extrémité"), EXAMPLE_1)
LENGTH = Rule("anchorage_length", Text("Least anchorage length", "Longueur d'ancrage minimale"), at("4.2"))
DESIGN, ACCIDENTAL, UNFACTORED = (1.5, 1.15), (1.3, 1.0), (1.0, 1.0)
"""γ_c and γ_s. The accidental pair gives the printout's M_Re0."""

_NO_ACTIONS = Text("The case has neither moments nor a span.", "Le cas n'a ni moments ni travée.")
_NO_ACCIDENT = Text("The case gives no flexure.M_Ea.", "Le cas n'indique pas flexure.M_Ea.")
_MEAN = Text(
    "Mean stress, as the maker's printout gives it",
    "Contrainte moyenne, telle que la donne le listing du fabricant",
)
_STATES = {
    "0": Text("When bonded", "Lors de la pose"),
    "min": Text("At the ultimate state, with the required area", "À l'état ultime, avec la section requise"),
    "ser": Text("In service", "En service"),
}


@dataclass(frozen=True, slots=True)
class Member:
    case: ArmoCase
    steel: tuple[Bar, ...]
    E_fd: float
    eps_lim: float

    def plain(self, factors: tuple[float, float]) -> CrossSection:
        f_ck, (gamma_c, gamma_s) = self.case.concrete.f_ck, factors
        return plain_section(
            self.case, self.steel, ParabolaRectangle.eurocode(f_ck, f_ck / gamma_c), gamma_s, KAPPA_S
        )

    def mesh(self, eps_0: float) -> Layer:
        return frp_layer(self.case, self.E_fd, KAPPA_F * self.eps_lim, eps_0, KAPPA_F)


def check_bending(case: ArmoCase, calc: Calculation) -> None:
    member = Member(case, bars(case, calc), *write_design_values(case.frp, formulas.EPS_BENDING, calc))
    force = formulas.F_f_Rd(case.frp.area, member.E_fd, member.eps_lim) / 1000
    calc.step("F_f_Rd", force, "kN", at("3"), "{A_f1} · {E_fd} · {eps_fd_lim} / 10^6", A_f1=case.frp.area)
    calc.publish("F_f_Rd")
    if acting := actions(case):
        try:
            eps_0 = _check_ultimate(member, acting, calc)
        except Overloaded:
            calc.conclude(FLEXURE, Verdict.FAIL, working.OVERLOADED)
            return
        _check_accident(member, acting, calc)
        _check_service(member, acting, eps_0, calc)
    else:
        # What the mesh is for cannot be left unchecked, though no formula takes the bond.
        calc.skip(FLEXURE._replace(bond=True), _NO_ACTIONS)
        calc.drop_pending_steps()
    _check_anchorage(member, calc)
    check_fit(case, calc, "")


def _write_strains(member: Member, state: State, name: str, calc: Calculation) -> None:
    strains = {"eps_c": state.eps_c, "eps_s": state.strain(deepest(member.steel).name)}
    if name != "0":
        strains["eps_f"] = state.strain(FRP)
    if state.curvature:
        calc.step(f"x_{name}", state.x, "mm", EXAMPLE_1, note=_STATES[name])
        calc.publish(f"x_{name}")
    for symbol, strain in strains.items():
        calc.step(f"{symbol}_{name}", strain, "‰", EXAMPLE_1)
        calc.publish(f"{symbol}_{name}")


def _check_ultimate(member: Member, acting: Actions, calc: Calculation) -> float:
    """Gives the strain of the mesh's fibre when bonded."""
    case = member.case
    calc.step("M_0", acting.M_0, "kN·m", reading=readings.MEAN_STRAINS)
    initial = under_moment(member.plain(UNFACTORED), acting.M_0, acting.N_0)
    _write_strains(member, initial, "0", calc)
    eps_0 = calc.step("eps_0", initial.strain_at(case.d_f), "‰", EXAMPLE_1, note=working.WHEN_BONDED)
    plain, mesh = member.plain(DESIGN), member.mesh(eps_0)
    before, after = ultimate(plain, acting.N_Ed), ultimate(plain.plus(mesh), acting.N_Ed)
    working.require_balance(after.section, acting.M_Ed, acting.N_Ed)
    calc.step("M_Rd0", before.M, "kN·m", EXAMPLE_1, note=working.PLAIN)
    calc.step("M_Ed", acting.M_Ed, "kN·m")
    if before.M > 0:
        calc.publish(eta_M=calc.step("eta_M", acting.M_Ed / before.M, "", EXAMPLE_1, "{M_Ed} / {M_Rd0}"))
    if required := working.write_required_area(plain, mesh, acting.M_Ed, before, calc, EXAMPLE_1):
        _write_strains(member, required, "min", calc)
    working.write_state(after, case.frp, calc, EXAMPLE_1)
    calc.publish("eps_0", "M_Rd0", "M_Ed")
    calc.check(FLEXURE, acting.M_Ed, after.M, "kN·m", note=NO_BOND)
    return eps_0


def _check_accident(member: Member, acting: Actions, calc: Calculation) -> None:
    rule, table = UNSTRENGTHENED._replace(clause=EXAMPLE_1), member.case.flexure
    M_Re0 = ultimate(member.plain(ACCIDENTAL), acting.N_0).M
    calc.publish(M_Re0=M_Re0)
    if table is None or table.M_Ea is None:
        calc.skip(rule, _NO_ACCIDENT)
    else:
        calc.check(rule, table.M_Ea, calc.step("M_Re0", M_Re0, "kN·m", EXAMPLE_1, note=working.PLAIN), "kN·m")


def _check_service(member: Member, acting: Actions, eps_0: float, calc: Calculation) -> None:
    concrete, steel, mesh = (
        rule._replace(clause=EXAMPLE_1) for rule in (rules.CONCRETE, rules.STEEL, rules.COMPOSITE)
    )
    if acting.M_Ek is None:
        rules.skip_rare_stresses(calc, EXAMPLE_1)
        return
    try:
        state = under_moment(member.plain(UNFACTORED).plus(member.mesh(eps_0)), acting.M_Ek, acting.N_0)
    except Overloaded:
        calc.conclude(steel, Verdict.FAIL, working.OVERLOADED)
        return
    _write_strains(member, state, "ser", calc)
    calc.step("sigma_c", state.sigma_c, "MPa", EXAMPLE_1)
    rules.check_concrete(concrete, state.sigma_c, 0.6, member.case.concrete.f_ck, calc, EXAMPLE_1)
    bar = max(member.steel, key=lambda bar: state.stress(bar.name) / bar.f_yk)
    eps_s = state.strain(bar.name)
    calc.step(
        "sigma_s_mean",
        bar.E_s * eps_s / 1000,
        "MPa",
        EXAMPLE_1,
        "{E_s} · {eps_s} / 1000",
        E_s=bar.E_s,
        eps_s=eps_s,
        note=_MEAN,
    )
    sigma_s = calc.step(
        "sigma_s", min(formulas.sigma_crack(bar.E_s, eps_s, KAPPA_S), bar.f_yk), "MPa", EXAMPLE_1,
        "min({sigma_s_mean} / 0.7, {f_yk})", f_yk=bar.f_yk, reading=readings.STEEL_AT_THE_CRACK,
    )  # fmt: skip
    calc.check(
        steel,
        sigma_s,
        calc.step("sigma_s_lim", 0.8 * bar.f_yk, "MPa", EXAMPLE_1, "0.8 · {f_yk}", f_yk=bar.f_yk),
        "MPa",
    )
    E_fk = member.case.frp.E_fk
    sigma_f = calc.step(
        "sigma_f",
        max(E_fk * state.strain(FRP) / 1000, 0.0),
        "MPa",
        EXAMPLE_1,
        "max({E_fk} · {eps_f_ser} / 1000, 0)",
        E_fk=E_fk,
    )
    limit = calc.step(
        "sigma_f_lim", formulas.SIGMA_F_SERVICE, "MPa", at("12"), reading=readings.MESH_IN_SERVICE
    )
    calc.check(mesh._replace(clause=at("12")), sigma_f, limit, "MPa")
    calc.publish("sigma_c", "sigma_s_mean", "sigma_s", "sigma_f")


def _check_anchorage(member: Member, calc: Calculation) -> None:
    """On a span, the anchorage starts where the plain section is enough, as in the printout."""
    case, table, b_f = member.case, member.case.anchorage, member.case.frp.b_f
    if table is None:
        calc.skip(ANCHORAGE._replace(bond=True), working.NO_ANCHORAGE)
        if calc.measured.l_b is not None:
            _check_length(calc.measured.l_b, calc)
        return
    try:
        M_point = _moment_at_the_point(member, table, calc)
        F_Ed = force_to_anchor(case, calc, member.plain(DESIGN).plus(member.mesh(0.0)), M_point)
    except Overloaded:
        calc.conclude(ANCHORAGE, Verdict.FAIL, working.OVERLOADED)
        return
    calc.step("tau_bd", formulas.TAU_BD, "MPa", EXAMPLE_1, "93.6 / 393.3", reading=readings.BOND_STRESS)
    calc.step(
        "l_bd",
        formulas.l_bd(1000 * F_Ed, b_f),
        "mm",
        EXAMPLE_1,
        "1000 · {F_Ed} / ({tau_bd} · {b_f})",
        b_f=b_f,
    )
    anchored = calc.step(
        "F_b_Rd", formulas.F_b_Rd(table.l_b, b_f, 1000 * calc.values["F_f_Rd"]) / 1000, "kN", EXAMPLE_1,
        "min({tau_bd} · {b_f} · {l_b} / 1000, {F_f_Rd})", b_f=b_f, l_b=table.l_b,
    )  # fmt: skip
    calc.publish("l_bd", "F_b_Rd")
    calc.check(ANCHORAGE, F_Ed, anchored, "kN", note=NO_BOND)
    _check_length(table.l_b, calc)


def _moment_at_the_point(member: Member, table: Anchorage, calc: Calculation) -> float | None:
    if table.F_Ed is not None:
        calc.skip(ends.POINT._replace(clause=EXAMPLE_1), ends.NO_MOMENT)
        return None
    M_Rd0 = ends.plain_moment(member.case, lambda: member.plain(DESIGN), calc, EXAMPLE_1)
    if table.M_Ed is not None:
        ends.check_point(table.M_Ed, M_Rd0, calc, EXAMPLE_1)
    return M_Rd0


def _check_length(l_b: float, calc: Calculation) -> None:
    calc.check(LENGTH, calc.step("l_b_min", formulas.L_B_MIN, "mm", LENGTH.clause), l_b, "mm")
