"""S&P C-Sheet, Avis Technique 3.3/19-989_V3: by Eurocode 2, or by the BAEL and BPEL."""

from design.bending import Service
from design.calculation import Calculation
from design.methods import Method
from design.methods.approvals.unstrengthened import check_without_composite
from design.methods.csheet import anchorage, anchors, column, detailing, prestressed, scope, service
from design.methods.csheet.case import BaelCase, EurocodeCase, SheetCase
from design.methods.csheet.flexure import check_flexure
from design.methods.csheet.interface import WEAKER_RESIN, check_interface
from design.methods.csheet.member import BentMember, member_of
from design.methods.csheet.readings import at
from design.methods.csheet.shear import check_shear
from design.methods.csheet.sheet import write_strain_limit
from design.methods.csheet.tables import SheetColumn
from design.section import State
from design.text import Text


def run(case: SheetCase, calc: Calculation) -> None:
    if not scope.check_scope(case, calc, highest_f_ck=60 if isinstance(case, BaelCase) else 90):
        return
    member = None
    if case.shear:
        check_shear(case, case.shear, calc)
    elif case.confinement:
        _check_column(case, case.confinement, calc)
    else:
        member = member_of(case, calc)
        if bent := check_flexure(member, calc):
            check_interface(bent, _check_service(case, bent, calc), calc)
        anchorage.check_anchorage(member, calc)
    if case.deviation:
        anchorage.check_deviation(case, case.deviation, member, calc)
    detailing.check_detailing(case, calc)


def _check_service(case: SheetCase, bent: BentMember, calc: Calculation) -> Service | State | None:
    if isinstance(case, BaelCase):
        return (
            prestressed.check_bpel(case, bent, calc) if case.tendons else service.check_bael(case, bent, calc)
        )
    return prestressed.check_eurocode(bent, calc) if case.tendons else service.check_eurocode(bent, calc)


def _check_column(case: SheetCase, table: SheetColumn, calc: Calculation) -> None:
    alpha_cc = 0.85 if isinstance(case, BaelCase) else 1.0
    wrap = column.Wrap(
        case.frp.E_fk, write_strain_limit(case, calc), detailing.corner_radius(case, calc), alpha_cc
    )
    column.check_column(case, table, wrap, calc, column.CONFINEMENT.clause)
    check_without_composite("N", table.N_Ed, table.N_Ek, calc.values["N_Rd0"], "primary", calc, at("2.4.1.5"))


METHODS = (
    Method(
        "csheet-ec2",
        Text("S&P C-Sheet, Eurocode 2", "S&P C-Sheet, Eurocode 2"),
        EurocodeCase,
        run,
        scope.FIELD_OF_USE,
        candidates=anchors.candidates,
        reads=(anchors.ANCHOR, WEAKER_RESIN),
    ),
    Method(
        "csheet-bael",
        Text("S&P C-Sheet, BAEL or BPEL", "S&P C-Sheet, BAEL ou BPEL"),
        BaelCase,
        run,
        scope.FIELD_OF_USE,
        candidates=anchors.candidates,
        reads=(anchors.ANCHOR, WEAKER_RESIN),
    ),
)
