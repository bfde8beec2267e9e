"""The laws of bonded tendons (§2.3.2.3)."""

from design.calculation import Calculation
from design.methods.approvals.tendons import GAMMA_P, Cable
from design.methods.carbodur import readings
from design.methods.carbodur.case import CarbodurCase
from design.methods.carbodur.formulas import prestress
from design.section import Law, find_root

# EN 1992-1-1 §3.3.6(7) ends the hardening branch at 20 ‰, nine tenths of the strain at the greatest force.
HARDENING_LIMIT = 20.0


def yield_strain(cable: Cable) -> float:
    return 1000 * cable.f_p01k / GAMMA_P / cable.E_p


def law_name(case: CarbodurCase, calc: Calculation) -> str:
    name = calc.default("prestress.law", case.prestress.law if case.prestress else None, "plateau")
    if name == "strand":
        calc.read(readings.STRAND_LAW)
    return name


def characteristic_law(cable: Cable, name: str) -> Law:
    E, f_y = cable.E_p / 1000, cable.f_p01k

    def strand(eps: float) -> float:
        def excess(sigma: float) -> float:
            return 1000 * prestress.eps_p(sigma, cable.E_p, f_y) - eps

        if E * eps <= 0.9 * f_y:
            return E * eps
        return cable.f_pk if excess(cable.f_pk) <= 0 else find_root(excess, 0.0, cable.f_pk)

    def hardening(eps: float) -> float:
        share = (min(eps, HARDENING_LIMIT) - f_y / E) / (HARDENING_LIMIT / 0.9 - f_y / E)
        return min(E * eps, f_y + max(share, 0.0) * (cable.f_pk - f_y))

    return {"strand": strand, "hardening": hardening}.get(name, lambda eps: min(E * eps, f_y))


def eurocode_law(cable: Cable, name: str) -> Law:
    """The elastic branch keeps its modulus."""
    law = characteristic_law(cable, name)
    return lambda eps: min(cable.E_p * eps / 1000, max(cable.f_p01k, law(eps)) / GAMMA_P)


def bpel_law(cable: Cable, name: str) -> Law:
    """Every stress is divided by γ_p (§2.3.6.2.3)."""
    law = characteristic_law(cable, name)
    return lambda eps: law(eps) / GAMMA_P
