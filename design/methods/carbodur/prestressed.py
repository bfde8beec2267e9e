"""Prestressed concrete in service, by Eurocode 2 (§2.3.7.5.1) and by the BPEL (§2.3.6.2.2)."""

from collections.abc import Callable

from design.bending import FRP, Bar
from design.calculation import Calculation, Rule
from design.methods.approvals import service_rules as rules
from design.methods.approvals.tables import BpelPrestress, Cracking
from design.methods.carbodur import service
from design.methods.carbodur.case import AfgcCase
from design.methods.carbodur.fibres import Stresses, cover_depth, stresses_under
from design.methods.carbodur.formulas import prestress
from design.methods.carbodur.member import BentMember, Member
from design.methods.carbodur.readings import at
from design.section import State
from design.text import Text
from design.verdict import Verdict

_EUROCODE, _BPEL = at("2.3.7.5.1"), at("2.3.6.2.2")
DECOMPRESSION = rules.DECOMPRESSION._replace(clause=at("2.3.6.2.1"))
WHEN_BONDED = rules.WHEN_BONDED._replace(clause=_BPEL)
COVER = rules.COVER._replace(clause=_BPEL)
FACE = rules.FACE._replace(clause=_BPEL)
COVER_FREQUENT = rules.COVER_FREQUENT._replace(clause=_BPEL)
STEEL_FREQUENT = rules.STEEL_FREQUENT._replace(clause=_BPEL)
RISE = rules.RISE._replace(clause=_BPEL)
RISE_FREQUENT = rules.RISE_FREQUENT._replace(clause=_BPEL)
LEAST_AREA = rules.LEAST_AREA._replace(clause=_BPEL)
NEAR_THE_FACE = 50.0

_RARE = Text("The rare combination, which is on the safe side", "La combinaison rare, du côté de la sécurité")


def check_eurocode(bent: BentMember, calc: Calculation) -> None:
    member = bent.member
    _check_lasting(bent, 0.45, calc, _EUROCODE, cracked=False)
    if rare := _check_rare(bent, calc, _EUROCODE, cracked=False):
        rule = rules.STEEL._replace(clause=_EUROCODE)
        _check_bars(rule, member, rare.state, lambda bar: 0.8 * bar.f_yk, "0.8 · {f_yk}", calc)
        service.check_composite(
            rare.state.stress(FRP), service.tr55_limit(member, calc, _EUROCODE), calc, _EUROCODE
        )


def check_bpel(case: AfgcCase, bent: BentMember, calc: Calculation) -> None:
    member, table = bent.member, case.prestress or BpelPrestress()
    if case.prestress is None:
        calc.default("prestress.bpel_class", None, table.bpel_class)
        calc.default("prestress.pretensioned", None, "true")
    cracked = table.bpel_class == "III"
    _check_lasting(bent, 0.5, calc, _BPEL, cracked)
    rare = _check_rare(bent, calc, _BPEL, cracked)
    if rare is None:
        return
    limit = service.afgc_limit(member, calc, _BPEL)
    service.check_composite(rare.state.stress(FRP), limit, calc, _BPEL)
    frequent = stresses_under(
        bent, calc.default("prestress.M_Ef", table.M_Ef, rare.M, "kN·m", _RARE), cracked
    )
    if cracked:
        _check_class_3(case, table, member, rare.state, frequent.state, calc)
    else:
        _check_class_2(bent, rare, frequent, calc)
    if table.pretensioned:
        _check_least_area(member, rare, limit, calc)


def _check_lasting(bent: BentMember, share: float, calc: Calculation, clause: str, cracked: bool) -> None:
    if bent.actions.M_Eqp is None:
        calc.skip(rules.LASTING._replace(clause=clause), rules.NO_LASTING_MOMENT)
        # The approval asks for this in every case, so the member cannot pass without it.
        calc.conclude(DECOMPRESSION, Verdict.INCOMPLETE, rules.NO_LASTING_MOMENT)
        return
    stresses = stresses_under(bent, bent.actions.M_Eqp, cracked)
    sigma_c = stresses.compression("sigma_c_qp", calc, clause)
    rules.check_concrete(rules.LASTING, sigma_c, share, bent.member.case.concrete.f_ck, calc, clause)
    _check_tension(DECOMPRESSION, stresses, cover_depth(bent.member, calc), 0, calc)


def _check_rare(bent: BentMember, calc: Calculation, clause: str, cracked: bool) -> Stresses | None:
    if bent.actions.M_Ek is None:
        # Service governs a prestressed member (§2.3.7.5), so it cannot pass unchecked.
        calc.conclude(rules.CONCRETE._replace(clause=clause), Verdict.INCOMPLETE, rules.NO_SERVICE_MOMENT)
        return None
    stresses = stresses_under(bent, bent.actions.M_Ek, cracked)
    rules.check_concrete(
        rules.CONCRETE,
        stresses.compression("sigma_c", calc, clause),
        0.6,
        bent.member.case.concrete.f_ck,
        calc,
        clause,
    )
    cable = max(bent.member.cables, key=lambda cable: stresses.state.stress(cable.name) / cable.f_pk)
    sigma_p = calc.step("sigma_p", stresses.state.stress(cable.name), "MPa", clause)
    limit = calc.step("sigma_p_lim", 0.8 * cable.f_pk, "MPa", clause, "0.8 · {f_pk}", f_pk=cable.f_pk)
    calc.publish("sigma_p")
    calc.check(rules.TENDON._replace(clause=clause), sigma_p, limit, "MPa")
    return stresses


def _check_tension(rule: Rule, stresses: Stresses, depth: float, share: float, calc: Calculation) -> None:
    """Against `share` times the tensile strength."""
    tension = calc.step(
        "sigma_t", -stresses.write("sigma_conc", depth, calc), "MPa", rule.clause, "−{sigma_conc}"
    )
    f_tj = stresses.bent.member.concrete.f_ct
    limit = (
        calc.step("sigma_t_lim", share * f_tj, "MPa", rule.clause, f"{share:g} · {{f_tj}}", f_tj=f_tj)
        if share
        else 0.0
    )
    calc.check(rule, tension, limit, "MPa")


def _check_bars(
    rule: Rule, member: Member, state: State, limit: Callable[[Bar], float], formula: str, calc: Calculation
) -> None:
    if member.steel:
        bar = max(member.steel, key=lambda bar: state.stress(bar.name) / limit(bar))
        sigma_s = calc.step("sigma_s", state.stress(bar.name), "MPa", rule.clause)
        calc.check(
            rule,
            sigma_s,
            calc.step("sigma_s_lim", limit(bar), "MPa", rule.clause, formula, f_yk=bar.f_yk),
            "MPa",
        )


def _check_class_2(bent: BentMember, rare: Stresses, frequent: Stresses, calc: Calculation) -> None:
    h, cover = bent.member.case.section.h, cover_depth(bent.member, calc)
    initial = stresses_under(bent, bent.actions.M_0, cracked=False)
    _check_tension(WHEN_BONDED, initial, min((0.0, h), key=initial.uncracked), 0, calc)
    _check_tension(COVER, rare, cover, 1, calc)
    _check_tension(FACE, rare, min((0.0, h), key=rare.uncracked), 1.5, calc)
    _check_tension(COVER_FREQUENT, frequent, cover, 0, calc)


def _check_class_3(
    case: AfgcCase, table: BpelPrestress, member: Member, rare: State, frequent: State, calc: Calculation
) -> None:
    if member.steel:
        cracking = case.cracking or Cracking()
        calc.default("cracking.eta", cracking.eta if case.cracking else None, cracking.eta)
        bar = max(member.steel, key=lambda bar: rare.stress(bar.name) / service.xi(member, bar, cracking))
        sigma_s = calc.step("sigma_s", rare.stress(bar.name), "MPa", _BPEL)
        calc.check(
            rules.STEEL._replace(clause=_BPEL),
            sigma_s,
            service.write_xi(member, bar, cracking, calc),
            "MPa",
        )
    _check_bars(STEEL_FREQUENT, member, frequent, lambda bar: 0.35 * bar.f_yk, "0.35 · {f_yk}", calc)
    f_prg = min(cable.f_pk for cable in member.cables)
    limit = calc.step(
        "delta_sigma_p_lim",
        prestress.delta_sigma_p_lim(f_prg, table.eta_p, pretensioned=table.pretensioned),
        "MPa",
        _BPEL,
        "min(0.1 · {f_prg}, 150 · {eta_p})" if table.pretensioned else "0.1 · {f_prg}",
        f_prg=f_prg,
        eta_p=table.eta_p,
    )
    for rule, state, most in ((RISE, rare, limit), (RISE_FREQUENT, frequent, 100.0)):
        rise = max(state.stress(cable.name) - cable.sigma_p for cable in member.cables)
        calc.check(rule, calc.step("delta_sigma_p", rise, "MPa", _BPEL), most, "MPa")


def _check_least_area(member: Member, rare: Stresses, sigma_lim: float, calc: Calculation) -> None:
    h = member.case.section.h
    sigma_Bt = -rare.uncracked(h)
    if sigma_Bt <= 0:
        return
    height, B_t, N_Bt = rare.tension_zone()
    reach = min(NEAR_THE_FACE, 2 / 3 * height)
    layers = [(bar.A_s, bar.d) for bar in member.steel] + [(cable.A_p, cable.d) for cable in member.cables]
    near, f_tj = sum(area for area, d in layers if h - d < reach), member.concrete.f_ct
    needed = calc.step(
        "A_f_min", prestress.A_f_min(B_t, N_Bt, sigma_lim, near, f_tj, sigma_Bt), "mm²", _BPEL,
        "max({B_t} / 1000 + ({N_Bt} / {sigma_f_lim} − {A_sp}) · {f_tj} / {sigma_Bt}, 0)",
        B_t=B_t, N_Bt=N_Bt, A_sp=near, f_tj=f_tj, sigma_Bt=sigma_Bt,
    )  # fmt: skip
    calc.publish("A_f_min")
    calc.check(LEAST_AREA, needed, member.frp.A_f, "mm²")
