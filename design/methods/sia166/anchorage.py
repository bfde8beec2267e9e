"""The end of the reinforcement: its force, and the concrete and steel around it (§4.3.1 to §4.3.3)."""

from design import bending, materials, span
from design.calculation import Calculation, Rule
from design.methods.sia166 import bond, readings
from design.methods.sia166.case import SiaCase
from design.methods.sia166.declared import check_declared
from design.methods.sia166.design_values import DesignValues
from design.methods.sia166.flexure import reinforcement_layer
from design.methods.sia166.formulas import materials as formulas
from design.methods.sia166.grooves import groove_size
from design.methods.sia166.member import Member
from design.methods.sia166.shear_tension import check_steel_alone, strut_angle
from design.methods.sia166.tables import SiaAnchorage
from design.section import Overloaded
from design.text import Text

_TITLE = Text("End anchorage", "Ancrage d'extrémité")
ON_SURFACE = Rule("anchorage", _TITLE, "SIA 166 §4.3.2, eq. 10", bond=True)
IN_GROOVE = Rule("anchorage", _TITLE, "SIA 166 §4.3.3, eq. 10", bond=True)
BY_DEVICE = Rule("anchorage", _TITLE, "SIA 166 §4.1.6")
FATIGUE = Rule(
    "fatigue", Text("Anchorage under fatigue", "Ancrage en fatigue"), "SIA 166 §4.3.8.5", bond=True
)
UNCRACKED = Rule(
    "uncracked_zone",
    Text("Anchorage in uncracked concrete", "Ancrage en zone non fissurée"),
    "SIA 166 §4.3.1.2, eq. 9",
)
STEEL = Rule(
    "anchorage_steel",
    Text("Steel alone in the anchorage zone", "Acier seul dans la zone d'ancrage"),
    "SIA 166 §4.3.4.9",
)

_NO_TABLE = Text("The case has no [anchorage] table.", "Le cas n'a pas de table [anchorage].")
_NO_MOMENT = Text(
    "The moment at the anchorage point is not given: the designer answers for this condition.",
    "Le moment au point d'ancrage n'est pas indiqué : le projeteur répond de cette condition.",
)
_OVERLOADED = Text(
    "The section cannot carry the moment at the anchorage point.",
    "La section ne peut pas reprendre le moment au point d'ancrage.",
)


def check_anchorage(
    case: SiaCase, values: DesignValues, joint: bond.Joint, member: Member | None, calc: Calculation
) -> None:
    rule = BY_DEVICE if case.end_anchor else IN_GROOVE if values.frp.kind == "nsm" else ON_SURFACE
    fatigue = case.reinforcement.loading == "fatigue"
    table = case.anchorage
    if table is None:
        calc.skip(rule, _NO_TABLE)
        if fatigue:
            calc.skip(FATIGUE._replace(bond=rule.bond), _NO_TABLE)
        return
    try:
        F_Ed = _force(case, table, values, member, calc)
    except Overloaded:
        calc.conclude(rule, False, _OVERLOADED)
        return
    if case.end_anchor:
        _check_device(case, case.end_anchor.F_Rd, F_Ed, values, calc)
    else:
        end = _bonded_end(case, values, joint, calc)
        calc.check(rule, F_Ed, bond.static_resistance(end, table.l_b, calc), "kN")
        if fatigue:
            F_fat = calc.default("anchorage.F_Efat", table.F_Efat, F_Ed, "kN")
            calc.check(FATIGUE, F_fat, bond.fatigue_resistance(end, table.l_b, calc), "kN")
    _check_zone(case, table, member, calc)


def _force(
    case: SiaCase, table: SiaAnchorage, values: DesignValues, member: Member | None, calc: Calculation
) -> float:
    if table.F_Ed is not None:
        calc.publish(F_Ed=calc.step("F_Ed", table.F_Ed, "kN"))
        return table.F_Ed
    assert member is not None
    section = member.plain.plus(reinforcement_layer(case, values))
    return bending.force_to_anchor(case, calc, section, _cracking_moment(case, calc))


def _bonded_end(case: SiaCase, values: DesignValues, joint: bond.Joint, calc: Calculation) -> bond.BondedEnd:
    if values.frp.kind == "nsm":
        return bond.in_groove(values, joint, *groove_size(case, values.frp, calc), calc)
    return bond.on_concrete(values, joint, calc)


def _check_device(case: SiaCase, F_Rd: float, F_Ed: float, values: DesignValues, calc: Calculation) -> None:
    if case.prestress:
        P = case.prestress.P_inf
        F_Ed = calc.step("F_Ed", F_Ed + P, "kN", "§4.1.5.1", "{F_Ed} + {P_inf}", P_inf=P)
        calc.publish("F_Ed")
    note = Text(
        "The maker's declared resistance. That of the bond is not added to it (§4.1.6.3).",
        "Résistance déclarée par le fabricant. Celle du collage ne s'y ajoute pas (§4.1.6.3).",
    )
    check_declared(BY_DEVICE, F_Ed, F_Rd, "kN", values.frp, calc, note=note)
    if case.reinforcement.loading == "fatigue":
        reason = Text(
            "Eq. 42 does not cover a mechanical anchor.", "L'éq. 42 ne couvre pas un ancrage mécanique."
        )
        calc.skip(FATIGUE._replace(bond=False), reason)


def _axial_tension(case: SiaCase) -> float:
    """A compression may be absent at the anchorage; a tension is kept."""
    return min(case.flexure.N_Ed or 0.0, 0.0) if case.flexure else 0.0


def _tensile_strength(case: SiaCase, calc: Calculation) -> float:
    if case.concrete.f_ctd is None:
        calc.read(readings.TENSILE_STRENGTH)
    default = formulas.f_ctd(materials.f_ctm(case.concrete.f_ck))
    return calc.default("concrete.f_ctd", case.concrete.f_ctd, default, "MPa")


def _cracking_moment(case: SiaCase, calc: Calculation) -> float | None:
    if case.span is None:
        return None
    return max(bending.cracking_moment(case, _tensile_strength(case, calc), _axial_tension(case)), 0.0)


def _check_zone(case: SiaCase, table: SiaAnchorage, member: Member | None, calc: Calculation) -> None:
    M, V = table.M_Ed, table.V_Ed
    if case.span:
        loads = span.ultimate_loads(case.span)
        V = loads.max_shear if V is None else V
        M = min(_cracking_moment(case, calc) or 0.0, loads.peak[1]) if M is None else M
        calc.publish(l_b_available=min(map(loads.room_beyond, loads.reaches(M))))
    if not case.end_anchor:
        _check_uncracked(case, M, calc)
    if M is None or member is None:
        calc.skip(STEEL, _NO_MOMENT)
    elif V is None:
        calc.skip(STEEL, Text("anchorage.V_Ed is not given.", "anchorage.V_Ed n'est pas indiqué."))
    else:
        check_steel_alone(
            STEEL, member, calc, M=M, V=V, N=_axial_tension(case), alpha=strut_angle(case, calc)
        )


def _check_uncracked(case: SiaCase, M: float | None, calc: Calculation) -> None:
    if M is None:
        calc.skip(UNCRACKED, _NO_MOMENT)
        return
    shape, N = bending.shape_of(case), _axial_tension(case)
    W = shape.inertia / (shape.h - shape.centroid)
    f_ctd = _tensile_strength(case, calc)
    sigma = calc.step(
        "sigma_cd", 1e6 * M / W - 1000 * N / shape.area, "MPa", "eq. 9",
        "10⁶ · {M_d} / {W} − 1000 · {N_d} / {A_c}", M_d=M, W=W, N_d=N, A_c=shape.area,
    )  # fmt: skip
    if case.span and case.anchorage and case.anchorage.M_Ed is None and M > 0:
        note = Text(
            "The anchorage point is placed where σ_cd reaches f_ctd = {f:.2f} MPa.",
            "Le point d'ancrage est placé là où σ_cd atteint f_ctd = {f:.2f} MPa.",
        )
        calc.conclude(UNCRACKED, True, note.format(f=f_ctd))
    else:
        calc.check(UNCRACKED, sigma, f_ctd, "MPa")
