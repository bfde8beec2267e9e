"""Stresses in service of reinforced concrete, by superposition (§2.4.2.1.1, §2.4.2.2.2)."""

from collections.abc import Callable

from design.bending import FRP, Bar, Service, elastic_section, frp_layer, superpose
from design.calculation import Calculation, Rule
from design.methods.approvals import service_rules as rules
from design.methods.approvals.tables import Cracking
from design.methods.csheet import readings, sheet
from design.methods.csheet.case import BaelCase
from design.methods.csheet.formulas import bending
from design.methods.csheet.member import BentMember, Member
from design.methods.csheet.readings import at, eq
from design.text import Text

EUROCODE, BAEL = at("2.4.2.1.1"), eq("11–20 (BAEL)")

_PHASES = Text(
    "Before strengthening, plus what is added after it", "Avant renforcement, plus ce qui s'ajoute ensuite"
)


def check_eurocode(bent: BentMember, calc: Calculation) -> Service | None:
    """Gives the state under the characteristic moment, if the case has one."""
    calc.skip(rules.CRACKS._replace(clause=EUROCODE), rules.CRACKS_ELSEWHERE)
    if bent.actions.M_Eqp is None:
        calc.skip(rules.LASTING._replace(clause=EUROCODE), rules.NO_LASTING_MOMENT)
    else:
        calc.read(readings.SERVICE_CONCRETE)
        _check_concrete(
            rules.LASTING, "sigma_c_qp", bent, _superposed(bent, bent.actions.M_Eqp), 0.45, calc, EUROCODE
        )
    if state := _check_rare_concrete(bent, calc, EUROCODE):
        calc.read(readings.SERVICE_CONCRETE)
        bar = _write_steel_stress(bent.member, state, lambda bar: bar.f_yk, calc, EUROCODE)
        calc.check(
            rules.STEEL._replace(clause=EUROCODE), calc.values["sigma_s"], write_steel_limit(bar, calc), "MPa"
        )
        check_sheet(bent.member, state.stress(FRP), calc, EUROCODE)
    return state


def check_bael(case: BaelCase, bent: BentMember, calc: Calculation) -> Service | None:
    member, cracking = bent.member, case.cracking or Cracking()
    if state := _check_rare_concrete(bent, calc, BAEL):
        calc.read(readings.BAEL_INERTIA)
        severity = calc.default(
            "cracking.severity", case.cracking.severity if case.cracking else None, "minor"
        )

        def weight(bar: Bar) -> float:
            return bar.f_yk if severity == "minor" else xi(member, bar, cracking)

        bar = _write_steel_stress(member, state, weight, calc, BAEL)
        if severity == "minor":
            limit = calc.step("sigma_s_lim", bar.f_yk, "MPa", eq("20 (BAEL)"), "{f_e}", f_e=bar.f_yk)
        else:
            calc.read(readings.BAEL_CRACKING)
            limit = write_xi(member, bar, cracking, calc)
        if severity == "very_harmful":
            limit = calc.step("sigma_s_lim", 0.8 * limit, "MPa", "BAEL A.4.5,34", "0.8 · {xi}")
        calc.check(rules.STEEL._replace(clause=BAEL), calc.values["sigma_s"], limit, "MPa")
        check_sheet(member, state.stress(FRP), calc, BAEL)
    return state


def write_steel_limit(bar: Bar, calc: Calculation) -> float:
    return calc.step(
        "sigma_s_lim", bending.sigma_s_lim(bar.f_yk), "MPa", EUROCODE, "0.8 · {f_yk}", f_yk=bar.f_yk
    )


def xi(member: Member, bar: Bar, cracking: Cracking) -> float:
    return bending.sigma_s_lim_bpel(bar.f_yk, cracking.eta, member.f_ct)


def write_xi(member: Member, bar: Bar, cracking: Cracking, calc: Calculation) -> float:
    return calc.step(
        "xi", xi(member, bar, cracking), "MPa", eq(21),
        "min(2 / 3 · {f_e}, max(0.5 · {f_e}, 110 · √({eta} · {f_tj})))",
        f_e=bar.f_yk, eta=cracking.eta, f_tj=member.f_ct, reading=readings.BAEL_TENSION,
    )  # fmt: skip


def check_sheet(member: Member, sigma_f: float, calc: Calculation, clause: str) -> None:
    calc.step("sigma_f", sigma_f, "MPa", clause)
    most = calc.step("sigma_f_ELS", sheet.tabulated(member.case.frp, "sigma_f_ELS"), "MPa", sheet.CLAUSE)
    if isinstance(member.case, BaelCase):
        limit = calc.step(
            "sigma_f_lim", bending.sigma_f_lim_bael(most), "MPa", eq("19 (BAEL)"), "min({sigma_f_ELS}, 450)"
        )
    else:
        f_yk = member.grade(calc)
        limit = bending.sigma_f_lim(bending.sigma_s_lim(f_yk), most)
        calc.step("sigma_f_lim", limit, "MPa", EUROCODE, "min(0.9 · 0.8 · {f_yk}, {sigma_f_ELS})", f_yk=f_yk)
    calc.publish("sigma_f", "sigma_f_lim")
    calc.check(rules.COMPOSITE._replace(clause=clause), sigma_f, limit, "MPa")


def _superposed(bent: BentMember, M: float) -> Service:
    member, case = bent.member, bent.member.case
    after = elastic_section(case, member.steel, member.E_c).plus(frp_layer(case, case.frp.E_fk))
    return superpose(bent.initial.section, after, bent.actions.M_0, M, bent.actions.N_0)


def _check_rare_concrete(bent: BentMember, calc: Calculation, clause: str) -> Service | None:
    if bent.actions.M_Ek is None:
        rules.skip_rare_stresses(calc, clause)
        return None
    state = _superposed(bent, bent.actions.M_Ek)
    _check_concrete(rules.CONCRETE, "sigma_c", bent, state, 0.6, calc, clause)
    return state


def _check_concrete(
    rule: Rule, symbol: str, bent: BentMember, state: Service, share: float, calc: Calculation, clause: str
) -> None:
    before, added = state.initial.sigma_c, state.added.sigma_c
    calc.step(
        symbol,
        state.sigma_c,
        "MPa",
        clause,
        "{sigma_c1} + {sigma_c2}",
        sigma_c1=before,
        sigma_c2=added,
        note=_PHASES,
    )
    calc.publish(symbol)
    rules.check_concrete(rule, state.sigma_c, share, bent.member.case.concrete.f_ck, calc, clause)


def _write_steel_stress(
    member: Member, state: Service, limit: Callable[[Bar], float], calc: Calculation, clause: str
) -> Bar:
    """Of the bar nearest its limit, in tension or in compression."""
    bar = max(member.steel, key=lambda bar: abs(state.stress(bar.name)) / limit(bar))
    calc.step(
        "sigma_s", abs(state.stress(bar.name)), "MPa", clause, "|{sigma_s1} + {sigma_s2}|", note=_PHASES,
        sigma_s1=state.initial.stress(bar.name), sigma_s2=state.added.stress(bar.name),
    )  # fmt: skip
    calc.publish("sigma_s")
    return bar
