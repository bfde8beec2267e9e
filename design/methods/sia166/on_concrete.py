"""The order of the checks on concrete."""

from design import bending
from design.calculation import Calculation
from design.methods.sia166 import scope, service, situations
from design.methods.sia166.anchorage import check_anchorage
from design.methods.sia166.bond import Joint
from design.methods.sia166.case import SiaCase
from design.methods.sia166.confinement import check_confinement
from design.methods.sia166.design_values import DesignValues, bond_ageing, bond_strength, design_values
from design.methods.sia166.detailing import check_detailing
from design.methods.sia166.flexure import FLEXURE, check_flexure, on_bond
from design.methods.sia166.member import Member, member_of
from design.methods.sia166.prestress import check_prestress
from design.methods.sia166.shear import UNSTRENGTHENED, check_shear
from design.methods.sia166.shear_tension import check_shear_tension
from design.text import Text


def run(case: SiaCase, calc: Calculation) -> None:
    frp, table = case.frp, case.reinforcement
    if not scope.is_covered(frp, calc):
        return
    scope.check_scope(case, frp, calc)
    values = design_values(table, frp, calc, prestressed=bool(case.prestress))
    if case.is_wrap:
        _around_the_member(case, values, calc)
    else:
        _along_the_member(case, values, calc)
    service.list_fatigue_gaps(case, calc)
    situations.check_seismic(case, calc)
    sustained = bool(case.prestress) or table.loading != "variable"
    situations.check_temperature(case.temperature, frp, calc, sustained=sustained)
    check_detailing(case, frp, calc)


def _around_the_member(case: SiaCase, values: DesignValues, calc: Calculation) -> None:
    if case.shear:
        check_shear(case, case.shear, values, member_of(case, calc), calc)
    if case.confinement:
        check_confinement(case, case.confinement, values, calc)
    situations.check_loss_of_wrap(case, calc)


def _along_the_member(case: SiaCase, values: DesignValues, calc: Calculation) -> None:
    joint = Joint(bond_ageing(values.frp.kind, case.reinforcement, calc), bond_strength(calc))
    actions = bending.actions(case)
    needs_section = actions or case.accidental or (case.anchorage and case.anchorage.F_Ed is None)
    member = member_of(case, calc) if needs_section else None
    check_anchorage(case, values, joint, member, calc)
    if actions and member:
        _bending(case, values, joint, member, actions, calc)
        reason = Text(
            "Reinforcement along the member adds nothing to it: check it to SIA 262 under the new loads.",
            "Un renfort longitudinal n'y ajoute rien : vérifiez-la "
            "selon la SIA 262 sous les nouvelles charges.",
        )
        calc.skip(UNSTRENGTHENED, reason)
    else:
        reason = Text(
            "The case has no [flexure] or [span] table.", "Le cas n'a pas de table [flexure] ou [span]."
        )
        calc.skip(on_bond(FLEXURE, values), reason)
    situations.check_loss_in_bending(case, member, actions, calc)


def _bending(
    case: SiaCase,
    values: DesignValues,
    joint: Joint,
    member: Member,
    actions: bending.Actions,
    calc: Calculation,
) -> None:
    state = check_flexure(case, values, joint, member, actions, calc)
    check_prestress(case, values, member, actions, calc)
    if state is None:
        return
    check_shear_tension(case, values, member, actions, state, calc)
    stresses = service.stresses_under(case, values, member, actions, state, calc)
    service.check_service(case, values, member, actions, stresses, calc)
    service.check_fatigue(case, values, member, stresses, calc)
