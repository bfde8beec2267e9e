"""Prestressed concrete in service, by Eurocode 2 (§2.4.2.1.2) and by the BPEL (§2.4.2.2.3)."""

from dataclasses import dataclass

from design.bending import FRP, elastic_section, frp_layer, shape_of
from design.calculation import Calculation, Rule
from design.methods.approvals import service_rules as rules
from design.methods.approvals.tables import Cracking
from design.methods.approvals.tendons import elastic_layers
from design.methods.csheet import readings, service
from design.methods.csheet.case import BaelCase
from design.methods.csheet.formulas import bending
from design.methods.csheet.member import BentMember, Member
from design.methods.csheet.readings import at, eq
from design.methods.csheet.tables import SheetBpel
from design.section import ElasticConcrete, State, under_moment
from design.text import Text
from design.verdict import Verdict

_EUROCODE, _BPEL = at("2.4.2.1.2"), at("2.4.2.2.3")

_UNCRACKED = Text("Uncracked section, tension positive", "Section non fissurée, traction positive")
_GREATEST = Text(
    "The more compressed face, cracked or not", "Face la plus comprimée, section fissurée ou non"
)
_TO_THE_FACE = Text("Up to the tension face", "Jusqu'à la face tendue")
_RARE = Text("The rare combination, which is on the safe side", "La combinaison rare, du côté de la sécurité")
_CLASS = Text(
    "A strengthened member may go down one class only: from I to II, or from II to III.",
    "Un élément renforcé ne peut changer que d'une classe : de I à II, ou de II à III.",
)
_NO_CLASS = Text(
    "prestress.original_class is not given: class III may be used only for a member designed in class II.",
    "prestress.original_class n'est pas indiquée : la classe III ne vaut que pour un élément "
    "dimensionné en classe II.",
)


@dataclass(frozen=True, slots=True)
class Stresses:
    member: Member
    whole: State
    """Uncracked."""
    state: State
    """Cracked if asked, or once the tensile strength has been passed."""

    def tension(self, depth: float) -> float:
        return self.member.E_c * self.whole.strain_at(depth) / 1000

    @property
    def most_stretched_face(self) -> float:
        return max((0.0, self.member.case.section.h), key=self.tension)


def check_eurocode(bent: BentMember, calc: Calculation) -> State | None:
    """Gives the state under the characteristic moment, if the case has one."""
    member = bent.member
    calc.read(readings.SERVICE_CONCRETE)
    calc.skip(rules.CRACKS._replace(clause=_EUROCODE), rules.CRACKS_ELSEWHERE)
    _check_lasting(bent, 0.45, 0, False, calc, _EUROCODE)
    rare = _check_rare(bent, False, calc, _EUROCODE)
    if rare is None:
        return None
    stress = rare.state.stress
    if member.steel:
        bar = max(member.steel, key=lambda bar: abs(stress(bar.name)) / bar.f_yk)
        calc.publish(sigma_s=calc.step("sigma_s", abs(stress(bar.name)), "MPa", _EUROCODE))
        calc.check(
            rules.STEEL._replace(clause=_EUROCODE),
            calc.values["sigma_s"],
            service.write_steel_limit(bar, calc),
            "MPa",
        )
    cable = max(member.cables, key=lambda cable: stress(cable.name) / cable.f_pk)
    calc.publish(sigma_p=calc.step("sigma_p", stress(cable.name), "MPa", _EUROCODE))
    limit = calc.step(
        "sigma_p_lim", bending.sigma_p_lim(cable.f_pk), "MPa", _EUROCODE, "0.8 · {f_pk}", f_pk=cable.f_pk
    )
    calc.check(rules.TENDON._replace(clause=_EUROCODE), stress(cable.name), limit, "MPa")
    return rare.state


def check_bpel(case: BaelCase, bent: BentMember, calc: Calculation) -> State | None:
    table = case.prestress or SheetBpel()
    if case.prestress is None:
        calc.default("prestress.bpel_class", None, table.bpel_class)
    cracked = table.bpel_class == "III"
    if table.original_class == "III" or (table.original_class == "I" and cracked):
        calc.outside(_BPEL, _CLASS)
    elif table.original_class is None and cracked:
        calc.warn(_NO_CLASS)
    _check_lasting(bent, 0.5, 0.7 if cracked and table.waterproofed else 0, cracked, calc, _BPEL)
    rare = _check_rare(bent, cracked, calc, _BPEL)
    if rare is None:
        return None
    calc.read(readings.BPEL_SHEET)
    frequent = _under(
        bent, calc.default("prestress.M_Ef", table.M_Ef, bent.actions.M_Ek or 0.0, "kN·m", _RARE), cracked
    )
    if cracked:
        _check_class_3(case, table, rare, frequent.state, calc)
    else:
        _check_class_2(bent, rare, frequent, calc)
    _check_least_area(rare, calc)
    return rare.state


def _under(bent: BentMember, M: float, cracked: bool) -> Stresses:
    member, case, initial = bent.member, bent.member.case, bent.initial
    added = (
        *elastic_layers(member.cables, initial),
        frp_layer(case, case.frp.E_fk, eps_0=initial.strain_at(case.d_f)),
    )

    def solve(opened: bool) -> State:
        return under_moment(
            elastic_section(case, member.steel, member.E_c, opened).plus(*added), M, bent.actions.N_0
        )

    whole = solve(False)
    cracked = cracked or initial.section.concrete == ElasticConcrete(member.E_c, cracked=True)
    if cracked or member.E_c * whole.strain_at(case.section.h) / 1000 > member.f_ct:
        return Stresses(member, whole, solve(True))
    return Stresses(member, whole, whole)


def _cover_depth(member: Member, calc: Calculation) -> float:
    """Of the far edge of the cover zone round the tendons."""
    case, deepest = member.case, max(cable.d for cable in member.cables)
    given = case.prestress.cover_zone if case.prestress else None
    return min(
        deepest + calc.default("prestress.cover_zone", given, case.section.h - deepest, "mm", _TO_THE_FACE),
        case.section.h,
    )


def _check_compression(
    rule: Rule, symbol: str, stresses: Stresses, share: float, calc: Calculation, clause: str
) -> None:
    case = stresses.member.case
    sigma_c = max(-stresses.tension(0.0), -stresses.tension(case.section.h), stresses.state.sigma_c)
    calc.step(symbol, sigma_c, "MPa", clause, note=_GREATEST)
    calc.publish(symbol)
    rules.check_concrete(rule, sigma_c, share, case.concrete.f_ck, calc, clause)


def _check_tension(
    rule: Rule, stresses: Stresses, depth: float, share: float, calc: Calculation, clause: str = _BPEL
) -> None:
    """Against `share` times the tensile strength."""
    member = stresses.member
    calc.step("y", depth, "mm")
    tension = calc.step(
        "sigma_t", stresses.tension(depth), "MPa", clause, "{E_c} · {eps_y} / 1000",
        E_c=member.E_c, eps_y=stresses.whole.strain_at(depth), note=_UNCRACKED,
    )  # fmt: skip
    limit = calc.step(
        "sigma_t_lim",
        share * member.f_ct,
        "MPa",
        clause,
        f"{share:g} · {{f_tj}}" if share else "",
        f_tj=member.f_ct,
    )
    calc.check(rule._replace(clause=clause), tension, limit, "MPa")


def _check_lasting(
    bent: BentMember, compression: float, tension: float, cracked: bool, calc: Calculation, clause: str
) -> None:
    if bent.actions.M_Eqp is None:
        # Service governs a prestressed member, so it cannot pass unchecked.
        calc.conclude(
            rules.DECOMPRESSION._replace(clause=clause), Verdict.INCOMPLETE, rules.NO_LASTING_MOMENT
        )
        return
    stresses = _under(bent, bent.actions.M_Eqp, cracked)
    _check_compression(rules.LASTING, "sigma_c_qp", stresses, compression, calc, clause)
    _check_tension(rules.DECOMPRESSION, stresses, _cover_depth(bent.member, calc), tension, calc, clause)


def _check_rare(bent: BentMember, cracked: bool, calc: Calculation, clause: str) -> Stresses | None:
    if bent.actions.M_Ek is None:
        calc.conclude(rules.CONCRETE._replace(clause=clause), Verdict.INCOMPLETE, rules.NO_SERVICE_MOMENT)
        return None
    rare = _under(bent, bent.actions.M_Ek, cracked)
    _check_compression(rules.CONCRETE, "sigma_c", rare, 0.6, calc, clause)
    service.check_sheet(bent.member, rare.state.stress(FRP), calc, clause)
    return rare


def _check_class_2(bent: BentMember, rare: Stresses, frequent: Stresses, calc: Calculation) -> None:
    cover, initial = _cover_depth(bent.member, calc), _under(bent, bent.actions.M_0, False)
    _check_tension(rules.WHEN_BONDED, initial, initial.most_stretched_face, 0, calc)
    _check_tension(rules.COVER, rare, cover, 1, calc)
    _check_tension(rules.FACE, rare, rare.most_stretched_face, 1.5, calc)
    _check_tension(rules.COVER_FREQUENT, frequent, cover, 0, calc)


def _check_class_3(
    case: BaelCase, table: SheetBpel, stresses: Stresses, frequent: State, calc: Calculation
) -> None:
    member, rare, cracking = stresses.member, stresses.state, case.cracking or Cracking()
    if member.steel:
        calc.default("cracking.eta", case.cracking.eta if case.cracking else None, cracking.eta)
        bar = max(member.steel, key=lambda bar: rare.stress(bar.name) / service.xi(member, bar, cracking))
        calc.publish(sigma_s=calc.step("sigma_s", rare.stress(bar.name), "MPa", _BPEL))
        calc.check(
            rules.STEEL._replace(clause=eq(21)),
            rare.stress(bar.name),
            service.write_xi(member, bar, cracking, calc),
            "MPa",
        )
        bar = max(member.steel, key=lambda bar: frequent.stress(bar.name) / bar.f_yk)
        sigma_s = calc.step("sigma_s", frequent.stress(bar.name), "MPa", _BPEL)
        limit = calc.step("sigma_s_lim", 0.35 * bar.f_yk, "MPa", _BPEL, "0.35 · {f_e}", f_e=bar.f_yk)
        calc.check(rules.STEEL_FREQUENT._replace(clause=_BPEL), sigma_s, limit, "MPa")
    f_prg = min(cable.f_pk for cable in member.cables)
    limit = bending.delta_sigma_p_lim(f_prg, table.eta_p if table.pretensioned else None)
    formula = "min(0.1 · {f_prg}, 150 · {eta_p})" if table.pretensioned else "0.1 · {f_prg}"
    calc.step("delta_sigma_p_lim", limit, "MPa", _BPEL, formula, f_prg=f_prg, eta_p=table.eta_p)
    for rule, state, most in ((rules.RISE, rare, limit), (rules.RISE_FREQUENT, frequent, 100.0)):
        rise = max(state.stress(cable.name) - cable.sigma_p for cable in member.cables)
        calc.check(rule._replace(clause=_BPEL), calc.step("delta_sigma_p", rise, "MPa", _BPEL), most, "MPa")


def _check_least_area(rare: Stresses, calc: Calculation) -> None:
    member, shape = rare.member, shape_of(rare.member.case)
    top, sigma_Bt = rare.tension(0.0), rare.tension(shape.h)
    if sigma_Bt <= 0:
        return
    neutral = shape.h * top / (top - sigma_Bt) if top < 0 else 0.0
    zone = [(max(upper, neutral), lower, width) for upper, lower, width in shape.bands if lower > neutral]
    B_t = sum((lower - upper) * width for upper, lower, width in zone)
    N_Bt = sum(rare.tension((upper + lower) / 2) * (lower - upper) * width for upper, lower, width in zone)
    f_e, A_s = member.grade(calc), sum(bar.A_s for bar in member.steel if bar.d > neutral)
    A_s_min = calc.step(
        "A_s_min", bending.A_s_min(B_t, N_Bt, sigma_Bt, member.f_ct, f_e), "mm²", eq(22),
        "{B_t} / 1000 + {N_Bt} / {sigma_Bt} · {f_tj} / {f_e}",
        B_t=B_t, N_Bt=N_Bt, sigma_Bt=sigma_Bt, f_tj=member.f_ct, f_e=f_e,
    )  # fmt: skip
    needed = calc.step(
        "A_f_bpel", bending.A_f_make_up(A_s_min, A_s, f_e, member.f_fd), "mm²", eq(23),
        "max(0, ({A_s_min} − {A_s}) · {f_e} / {f_fd})", A_s=A_s, f_e=f_e, f_fd=member.f_fd,
    )  # fmt: skip
    calc.publish("A_s_min", "A_f_bpel")
    calc.check(rules.LEAST_AREA._replace(clause=eq("22, 23")), needed, member.case.frp.A_f, "mm²")
