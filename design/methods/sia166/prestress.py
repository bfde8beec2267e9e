"""Prestressed strips at tensioning (§4.1.5). Their part in bending is in `flexure`."""

import math

from design.bending import Actions
from design.calculation import Calculation, Rule
from design.methods.sia166.case import SiaCase
from design.methods.sia166.design_values import DesignValues
from design.methods.sia166.flexure import face_stresses, state_when_bonded
from design.methods.sia166.formulas import flexure as formulas
from design.methods.sia166.member import Member
from design.section import Overloaded
from design.text import Text

FORCE = Rule("prestress_force", Text("Force at tensioning", "Force de mise en tension"), "SIA 166 §4.1.5.6")
ANCHOR = Rule(
    "prestress_anchor",
    Text("Anchor of a prestressed strip", "Ancrage d'une lamelle précontrainte"),
    "SIA 166 §4.1.5.2",
)
ZONE = Rule(
    "prestress_zone",
    Text("Anchorage zone of the prestress", "Zone d'ancrage de la précontrainte"),
    "SIA 166 §4.1.5.2",
)
CONCRETE = Rule(
    "prestress_concrete",
    Text("Concrete at tensioning", "Béton à la mise en tension"),
    "SIA 166 §4.1.5.7, eq. 4",
)


def check_prestress(
    case: SiaCase, values: DesignValues, member: Member, actions: Actions, calc: Calculation
) -> None:
    table, anchor, frp = case.prestress, case.end_anchor, values.frp
    if table is None or anchor is None:
        return
    P_0 = table.P_0
    strength = calc.step(
        "F_fud", values.f_fud * frp.area / 1000, "kN", "eq. 6", "{f_fud} · {A_f} / 1000", A_f=frp.area
    )
    calc.check(FORCE, P_0, min(strength, table.P_max or math.inf), "kN")
    calc.check(
        ANCHOR,
        calc.step("P_d", formulas.P_d(P_0, 1), "kN", "§4.1.5.2", "1.5 · {P_0}", P_0=P_0),
        anchor.F_Rd,
        "kN",
    )
    calc.publish(P_d=formulas.P_d(P_0, frp.count))
    if anchor.F_Rd_zone is None:
        reason = Text(
            "It follows SIA 262 and SIA 179, for {P:.1f} kN: give end_anchor.F_Rd_zone.",
            "Elle relève des SIA 262 et SIA 179, pour {P:.1f} kN : indiquez end_anchor.F_Rd_zone.",
        )
        calc.skip(ZONE, reason.format(P=calc.values["P_d"]))
    else:
        formula = "max(1.5 · {P_0}, 1.2 · {n} · {P_0})"
        P_d = calc.step("P_d", calc.values["P_d"], "kN", "§4.1.5.2", formula, P_0=P_0, n=frp.count)
        calc.check(ZONE, P_d, anchor.F_Rd_zone, "kN")
    _check_concrete(case, member, actions, P_0 * frp.count, calc)


def _check_concrete(case: SiaCase, member: Member, actions: Actions, P: float, calc: Calculation) -> None:
    # Along a span the strips also reach sections where the loads do not oppose the prestress.
    moments = (actions.M_0, 0.0) if case.span else (actions.M_0,)
    try:
        states = [state_when_bonded(case, member, calc, M=M, N=actions.N_0, P=P) for M in moments]
        sigma_c = max(max(face_stresses(state)) for state in states)
    except Overloaded:
        sigma_c = math.inf
    note = Text("Under the prestress of all strips, {P:.1f} kN", "Sous la précontrainte totale, {P:.1f} kN")
    calc.step("sigma_c", sigma_c, "MPa", note=note.format(P=P))
    f_ck = case.concrete.f_ck
    limit = calc.step("sigma_c_max", formulas.sigma_c_max(f_ck), "MPa", "eq. 4", "0.6 · {f_ck}", f_ck=f_ck)
    calc.check(CONCRETE, sigma_c, limit, "MPa")
