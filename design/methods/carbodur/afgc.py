"""The checks in bending that are the AFGC method's own (§2.3.6.1)."""

from dataclasses import replace

from design.bending import FRP, plain_section, shape_of
from design.calculation import Calculation, Rule
from design.methods.carbodur.case import AfgcCase
from design.methods.carbodur.flexure import NO_SHEAR_FORCE
from design.methods.carbodur.formulas import afgc
from design.methods.carbodur.member import GAMMA_S, BentMember
from design.methods.carbodur.readings import at
from design.methods.carbodur.yielding import greatest_shear
from design.section import ultimate
from design.text import Text
from design.verdict import Verdict

ACCIDENTAL = Rule(
    "accidental",
    Text("Plain member under accidental loads", "Élément nu en situation accidentelle"),
    at("2.3.6.1.1"),
)
AREA = Rule("required_area", Text("Area of composite", "Section de composite"), at("2.3.6.1.2"))
INTERFACE = Rule(
    "interface_shear",
    Text("Shear at the interface in bending", "Cisaillement de glissement en flexion"),
    at("2.3.6.1.4"),
    True,
)
GAMMA_B_ACCIDENTAL = 1.15

_NO_MOMENT = Text(
    "The case gives neither flexure.M_Ea nor flexure.M_Ek.",
    "Le cas n'indique ni flexure.M_Ea ni flexure.M_Ek.",
)
_RARE = Text("The rare combination, which is on the safe side", "La combinaison rare, du côté de la sécurité")
_ACCIDENTAL_LAWS = Text(
    "Steel at f_e, concrete at 0.85 f_c28 / 1.15", "Acier à f_e, béton à 0,85 f_c28 / 1,15"
)
_NOT_A_RECTANGLE = Text(
    "This sizing is for a rectangular compression zone in simple bending; the bending check covers the case.",
    "Ce dimensionnement vaut pour une zone comprimée rectangulaire en flexion simple ; "
    "la vérification en flexion couvre le cas.",
)


def check_bending(case: AfgcCase, bent: BentMember, calc: Calculation) -> None:
    _check_accidental(case, bent, calc)
    _check_area(bent, calc)
    if bent.member.frp.kind == "strip":
        check_interface(bent, calc, INTERFACE.clause)


def check_interface(bent: BentMember, calc: Calculation, clause: str) -> None:
    """The forces are those of the ultimate state, where the composite's share is greatest."""
    rule, frp, state = INTERFACE._replace(clause=clause), bent.member.frp, bent.ultimate
    V_u = greatest_shear(bent)
    if V_u is None:
        calc.skip(rule, NO_SHEAR_FORCE)
        return
    pulling = [(state.force(layer.name), layer.depth) for layer in state.section.layers if layer.name != FRP]
    F_s = sum(force for force, _ in pulling if force > 0)
    d = sum(force * depth for force, depth in pulling if force > 0) / F_s if F_s else bent.member.case.d_f
    F_f = state.force(FRP)
    tau_u = calc.step(
        "tau_u",
        afgc.tau_u(1000 * V_u, frp.count * frp.b_f, d, F_f, F_s) if F_f else 0.0,
        "MPa",
        INTERFACE.clause,
        "1000 · {V_u} / ({n} · {b_f} · 0.9 · {d}) · {F_f} / ({F_f} + {F_s})",
        V_u=V_u,
        n=frp.count,
        b_f=frp.b_f,
        d=d,
    )
    calc.publish("tau_u")
    calc.check(rule, tau_u, ultimate_shear_limit(calc), "MPa")


def ultimate_shear_limit(calc: Calculation) -> float:
    limit = calc.step("V_ad_ud", afgc.V_ad_ud(calc.f_hk), "MPa", at("2.3.3"), "min(0.8 · 1.5 / 1.4, {f_ctk})")
    calc.publish("V_ad_ud")
    return limit


def _check_accidental(case: AfgcCase, bent: BentMember, calc: Calculation) -> None:
    member, given = bent.member, case.flexure.M_Ea if case.flexure else None
    M_Ea = given if given is not None else bent.actions.M_Ek
    if M_Ea is None:
        calc.skip(ACCIDENTAL, _NO_MOMENT)
        return
    calc.default("flexure.M_Ea", given, M_Ea, "kN·m", _RARE)
    concrete = replace(member.concrete.law, f_c=0.85 * case.concrete.f_ck / GAMMA_B_ACCIDENTAL)
    cables = member.plain(bent.initial).layers[len(member.steel) :]
    section = plain_section(case, member.steel, concrete, 1.0).plus(*cables)
    M_Rd = ultimate(section, bent.actions.N_0).M
    calc.step("M_Rd0_accidental", M_Rd, "kN·m", ACCIDENTAL.clause, note=_ACCIDENTAL_LAWS)
    calc.publish("M_Rd0_accidental")
    calc.check(ACCIDENTAL, M_Ea, M_Rd, "kN·m")


def _check_area(bent: BentMember, calc: Calculation) -> None:
    member, clause = bent.member, AREA.clause
    steel, f_bu = member.tension_steel, member.concrete.law.f_c
    if member.cables or bent.actions.N_Ed:
        calc.conclude(AREA, Verdict.NOT_APPLICABLE, _NOT_A_RECTANGLE)
        return
    _, depth_of_band, b = shape_of(member.case).bands[0]
    F_s = sum(bar.A_s * bar.f_yk / GAMMA_S for bar in steel)
    d = sum(bar.A_s * bar.f_yk / GAMMA_S * bar.d for bar in steel) / F_s
    y_u = afgc.y_u(1e6 * bent.actions.M_Ed, b, d, f_bu)
    if y_u is None or 0.8 * y_u > depth_of_band:
        calc.conclude(AREA, Verdict.NOT_APPLICABLE, _NOT_A_RECTANGLE)
        return
    formula = "1.25 · {d} · (1 − √(1 − 2 · 10^6 · {M_Ed} / ({b} · {d}² · {f_bu})))"
    calc.step("y_u", y_u, "mm", clause, formula, b=b, d=d)
    force = calc.step(
        "F_f_req", afgc.F_f(b, y_u, f_bu, F_s) / 1000, "kN", clause,
        "max(0.8 · {b} · {y_u} · {f_bu} / 1000 − {F_su}, 0)", b=b, F_su=F_s / 1000,
    )  # fmt: skip
    needed = calc.step(
        "A_f_req", 1000 * force / calc.values["f_fud"], "mm²", clause, "1000 · {F_f_req} / {f_fud}"
    )
    calc.publish("A_f_req")
    calc.check(AREA, needed, member.frp.A_f, "mm²")
