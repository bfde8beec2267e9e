"""Bonded tendons as layers of the section (§2.3.2.3)."""

from dataclasses import dataclass

from design.bending import Bar, elastic_section
from design.calculation import Calculation
from design.methods.carbodur import readings
from design.methods.carbodur.case import CarbodurCase
from design.methods.carbodur.formulas import prestress
from design.methods.carbodur.formulas.prestress import GAMMA_P
from design.section import Law, Layer, State, elastic, find_root, under_moment

# EN 1992-1-1 §3.3.6(7) ends the hardening branch at 20 ‰, nine tenths of the strain at the greatest force.
HARDENING_LIMIT = 20.0


@dataclass(frozen=True, slots=True)
class Cable:
    name: str
    A_p: float
    d: float
    f_p01k: float
    f_pk: float
    sigma_p: float
    E_p: float

    @property
    def yield_strain(self) -> float:
        return 1000 * self.f_p01k / GAMMA_P / self.E_p

    def layer(self, law: Law, initial: State) -> Layer:
        """It holds σ_p while the concrete beside it is in the `initial` state."""
        prestrain = 1000 * self.sigma_p / self.E_p - initial.strain_at(self.d)
        return Layer(self.name, self.A_p, self.d, law, prestrain=prestrain)


def cables(case: CarbodurCase, calc: Calculation) -> tuple[Cable, ...]:
    return tuple(
        Cable(
            f"tendons.{index}", tendon.A_p, tendon.d, tendon.f_p01k, tendon.f_pk, tendon.sigma_p,
            calc.default(f"tendons.{index}.E_p", tendon.E_p, 195_000.0, "MPa"),
        )
        for index, tendon in enumerate(case.tendons)
    )  # fmt: skip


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


def loaded(
    case: CarbodurCase,
    steel: tuple[Bar, ...],
    tendons: tuple[Cable, ...],
    concrete: tuple[float, float],
    M: float,
    N: float,
) -> State:
    """The elastic state with each tendon at σ_p. `concrete` is its modulus and its tensile strength."""
    E_c, f_ct = concrete
    pulling = [Layer(cable.name, cable.A_p, cable.d, _constant(cable.sigma_p)) for cable in tendons]
    section = elastic_section(case, steel, E_c, cracked=False).plus(*pulling)
    state = under_moment(section, M, N)
    if E_c * state.strain_at(case.section.h) / 1000 <= f_ct:
        return state
    return under_moment(elastic_section(case, steel, E_c).plus(*pulling), M, N)


def elastic_layers(tendons: tuple[Cable, ...], initial: State) -> list[Layer]:
    return [cable.layer(elastic(cable.E_p), initial) for cable in tendons]


def _constant(stress: float) -> Law:
    return lambda _: stress
