"""Sika CarboDur, Avis Technique 3.3/20-1021_V3: bending by TR55 or by the AFGC recommendations."""

from design.calculation import Calculation
from design.methods import Method
from design.methods.carbodur import (
    afgc,
    anchorage,
    anchors,
    detailing,
    grooves,
    prestressed,
    scope,
    service,
    tr55,
)
from design.methods.carbodur.case import AfgcCase, CarbodurCase, Tr55Case
from design.methods.carbodur.composite import afgc_composite, tr55_composite
from design.methods.carbodur.flexure import check_flexure
from design.methods.carbodur.member import Member, afgc_member, tr55_member
from design.text import Text


def run_tr55(case: Tr55Case, calc: Calculation) -> None:
    if not scope.check_scope(case, calc, highest_f_ck=90):
        return
    member = tr55_member(case, calc, tr55_composite(case, calc))
    if bent := check_flexure(member, calc):
        tr55.check_bending(bent, calc)
        grooves.check_shear(bent, calc)
        if case.tendons:
            prestressed.check_eurocode(bent, calc)
        else:
            service.check_eurocode(bent, calc)
    tr55.warn_of_better_concrete(case, calc)
    _check_ends(case, member, calc)


def run_afgc(case: AfgcCase, calc: Calculation) -> None:
    if not scope.check_scope(case, calc, highest_f_ck=60):
        return
    member = afgc_member(case, calc, afgc_composite(case, calc))
    if bent := check_flexure(member, calc):
        afgc.check_bending(case, bent, calc)
        grooves.check_shear(bent, calc)
        if case.tendons:
            prestressed.check_bpel(case, bent, calc)
        else:
            service.check_bael(case, bent, calc)
    _check_ends(case, member, calc)


def _check_ends(case: CarbodurCase, member: Member, calc: Calculation) -> None:
    anchorage.check_anchorage(member, calc)
    detailing.check_detailing(case, calc)


METHODS = (
    Method(
        "carbodur-tr55",
        Text("Sika CarboDur, TR55 and Eurocode 2", "Sika CarboDur, TR55 et Eurocode 2"),
        Tr55Case,
        run_tr55,
        scope.FIELD_OF_USE.format(highest="C90/105"),
        candidates=anchors.candidates,
        reads=(anchors.ANCHOR, scope.ANCHOR_RESIN),
    ),
    Method(
        "carbodur-afgc",
        Text("Sika CarboDur, AFGC with BAEL or BPEL", "Sika CarboDur, AFGC avec BAEL ou BPEL"),
        AfgcCase,
        run_afgc,
        scope.FIELD_OF_USE.format(highest="C60/75"),
        candidates=anchors.candidates,
        reads=(anchors.ANCHOR, scope.ANCHOR_RESIN),
    ),
)
