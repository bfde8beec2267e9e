"""EN 1998-3:2005, annex A: seismic assessment and retrofit of reinforced concrete members."""

from design.calculation import Calculation, Rule
from design.methods import Method
from design.methods.en1998_3 import confinement, laps, remedies, rotation, scope, shear
from design.methods.en1998_3.case import SeismicCase
from design.methods.en1998_3.member import Member, member_of
from design.methods.en1998_3.readings import at
from design.methods.en1998_3.wrap import wrap_of
from design.methods.en1998_3.yielding import NO_MOMENT, yielding_of
from design.section import Overloaded
from design.text import Text

JACKET = Rule(
    "jacket_thickness",
    Text("Room for the bars in the jacket", "Place des armatures dans le chemisage"),
    at("A.4.2.1(2)"),
)


def run(case: SeismicCase, calc: Calculation) -> None:
    wrap = wrap_of(case, calc)
    if wrap and not scope.check_wrap(case, wrap, calc):
        return
    member = member_of(case, calc)
    scope.check_member(member, calc)
    try:
        at_yield = yielding_of(member, wrap, calc)
    except Overloaded:
        calc.outside(at("A.3.2.4"), NO_MOMENT)
        return
    rotation.check_rotation(member, wrap, at_yield, calc)
    shear.check_shear(member, wrap, at_yield, calc)
    calc.drop_pending_steps()
    if wrap and case.confinement:
        confinement.check_confinement(member, case.confinement, wrap, calc)
    laps.check_lap(member, wrap, calc)
    scope.require_a_demand(case, calc)
    _check_concrete_jacket(member, calc)
    if case.seismic.kind != "wall" or case.joint:
        shear.check_joint(case.joint, calc)


def _check_concrete_jacket(member: Member, calc: Calculation) -> None:
    if jacket := member.case.concrete_jacket:
        least = calc.step(
            "t_min", member.cover + member.d_bw + member.d_bL, "mm", JACKET.clause, "{c} + {d_bw} + {d_bL}",
            c=member.cover, d_bw=member.d_bw, d_bL=member.d_bL,
        )  # fmt: skip
        calc.check(JACKET, least, jacket.thickness, "mm")


METHODS = (
    Method(
        "en1998-3",
        Text("EN 1998-3, annex A: seismic retrofit", "EN 1998-3, annexe A : renforcement parasismique"),
        SeismicCase,
        run,
        scope.FIELD_OF_USE,
        candidates=remedies.candidates,
    ),
)
