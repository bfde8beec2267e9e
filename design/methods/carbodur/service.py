"""Stresses in service of reinforced concrete, by superposition (§2.3.6.1.3, §2.3.7.3.4)."""

from collections.abc import Callable

from design.bending import FRP, Bar, Service, elastic_section, frp_layer, superpose
from design.calculation import Calculation
from design.methods.approvals import service_rules as rules
from design.methods.approvals.tables import Cracking
from design.methods.carbodur import readings
from design.methods.carbodur.case import AfgcCase
from design.methods.carbodur.formulas import afgc, composite
from design.methods.carbodur.member import BentMember, Member
from design.methods.carbodur.readings import at
from design.text import Text

USUAL_F_YK = 500.0

_PHASES = Text(
    "Before strengthening, plus what is added after it", "Avant renforcement, plus ce qui s'ajoute ensuite"
)


def check_eurocode(bent: BentMember, calc: Calculation) -> None:
    member, clause = bent.member, at("2.3.7.3.4")
    calc.skip(rules.CRACKS._replace(clause=clause), rules.CRACKS_ELSEWHERE)
    if bent.actions.M_Eqp is None:
        calc.skip(rules.LASTING._replace(clause=clause), rules.NO_LASTING_MOMENT)
    else:
        sigma_c = _concrete_stress("sigma_c_qp", _superposed(bent, bent.actions.M_Eqp), calc, clause)
        rules.check_concrete(rules.LASTING, sigma_c, 0.45, member.case.concrete.f_ck, calc, clause)
    if state := _check_rare_concrete(bent, calc, clause):
        bar = _most_stressed(member, state, lambda bar: bar.f_yk)
        sigma_s = _steel_stress(bar, state, calc, clause)
        limit = calc.step("sigma_s_lim", 0.8 * bar.f_yk, "MPa", clause, "0.8 · {f_yk}", f_yk=bar.f_yk)
        calc.check(rules.STEEL._replace(clause=clause), sigma_s, limit, "MPa")
        check_composite(state.stress(FRP), tr55_limit(member, calc, clause), calc, clause)


def check_bael(case: AfgcCase, bent: BentMember, calc: Calculation) -> None:
    member, clause = bent.member, at("2.3.6.1.3")
    if state := _check_rare_concrete(bent, calc, clause):
        cracking = case.cracking or Cracking()
        severity = calc.default("cracking.severity", cracking.severity if case.cracking else None, "minor")
        bar = _most_stressed(
            member, state, lambda bar: bar.f_yk if severity == "minor" else xi(member, bar, cracking)
        )
        sigma_s = _steel_stress(bar, state, calc, clause)
        if severity == "minor":
            limit = calc.step("sigma_s_lim", bar.f_yk, "MPa", clause, "{f_e}", f_e=bar.f_yk)
        else:
            limit = write_xi(member, bar, cracking, calc)
        if severity == "very_harmful":
            limit = calc.step(
                "sigma_s_lim", 0.8 * limit, "MPa", clause, "0.8 · {xi}", reading=readings.VERY_HARMFUL
            )
        calc.check(rules.STEEL._replace(clause=clause), sigma_s, limit, "MPa")
        check_composite(state.stress(FRP), afgc_limit(member, calc, clause), calc, clause)


def xi(member: Member, bar: Bar, cracking: Cracking) -> float:
    return afgc.xi(bar.f_yk, cracking.eta, member.concrete.f_ct)


def write_xi(member: Member, bar: Bar, cracking: Cracking, calc: Calculation) -> float:
    return calc.step(
        "xi", xi(member, bar, cracking), "MPa", "BAEL A.4.5,33",
        "min(2 / 3 · {f_e}, max(0.5 · {f_e}, 110 · √({eta} · {f_tj})))",
        f_e=bar.f_yk, eta=cracking.eta, f_tj=member.concrete.f_ct,
    )  # fmt: skip


def check_composite(sigma_f: float, limit: float, calc: Calculation, clause: str) -> None:
    calc.step("sigma_f", sigma_f, "MPa", clause)
    calc.publish("sigma_f", "sigma_f_lim")
    calc.check(rules.COMPOSITE._replace(clause=clause), sigma_f, limit, "MPa")


def tr55_limit(member: Member, calc: Calculation, clause: str) -> float:
    f_yk = _weakest_steel(member, calc)
    limit = composite.sigma_f_lim_tr55(member.composite.strength, 0.8 * f_yk)
    return calc.step("sigma_f_lim", limit, "MPa", clause, "min(0.9 · 0.8 · {f_yk}, 0.65 · {f_fd})", f_yk=f_yk)


def afgc_limit(member: Member, calc: Calculation, clause: str) -> float:
    f_yk, f_fu = _weakest_steel(member, calc), member.composite.strength
    return calc.step(
        "sigma_f_lim",
        composite.sigma_f_lim_afgc(f_fu, 0.8 * f_yk),
        "MPa",
        clause,
        "min(0.65 · {f_fu} / 1.4, 450, 0.9 · 0.8 · {f_yk})",
        f_fu=f_fu,
        f_yk=f_yk,
        reading=readings.SERVICE_LIMIT,
    )


def _weakest_steel(member: Member, calc: Calculation) -> float:
    if not member.tension_steel:
        calc.read(readings.NO_BARS)
    return min((bar.f_yk for bar in member.tension_steel), default=USUAL_F_YK)


def _superposed(bent: BentMember, M: float) -> Service:
    member = bent.member
    composite_layer = frp_layer(member.case, member.composite.modulus)
    after = elastic_section(member.case, member.steel, member.concrete.E_added).plus(composite_layer)
    return superpose(bent.initial.section, after, bent.actions.M_0, M, bent.actions.N_0)


def _check_rare_concrete(bent: BentMember, calc: Calculation, clause: str) -> Service | None:
    if bent.actions.M_Ek is None:
        rules.skip_rare_stresses(calc, clause)
        return None
    state = _superposed(bent, bent.actions.M_Ek)
    rules.check_concrete(
        rules.CONCRETE,
        _concrete_stress("sigma_c", state, calc, clause),
        0.6,
        bent.member.case.concrete.f_ck,
        calc,
        clause,
    )
    return state


def _concrete_stress(symbol: str, state: Service, calc: Calculation, clause: str) -> float:
    phases = {"sigma_c1": state.initial.sigma_c, "sigma_c2": state.added.sigma_c}
    calc.step(
        symbol, state.sigma_c, "MPa", clause, "{sigma_c1} + {sigma_c2}", note=_PHASES, reading=None, **phases
    )
    calc.publish(symbol)
    return state.sigma_c


def _most_stressed(member: Member, state: Service, limit: Callable[[Bar], float]) -> Bar:
    return max(member.steel, key=lambda bar: state.stress(bar.name) / limit(bar))


def _steel_stress(bar: Bar, state: Service, calc: Calculation, clause: str) -> float:
    calc.step(
        "sigma_s", state.stress(bar.name), "MPa", clause, "{sigma_s1} + {sigma_s2}", note=_PHASES,
        sigma_s1=state.initial.stress(bar.name), sigma_s2=state.added.stress(bar.name),
    )  # fmt: skip
    calc.publish("sigma_s")
    return state.stress(bar.name)
