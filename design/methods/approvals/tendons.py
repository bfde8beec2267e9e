"""Bonded tendons as layers of the section."""

from collections.abc import Iterable
from dataclasses import dataclass

from design.bending import Bar, elastic_section, shape_of
from design.calculation import Calculation
from design.case import BendingCase
from design.methods.approvals.tables import BondedTendon
from design.section import Law, Layer, State, elastic, under_moment
from design.text import Text

GAMMA_P = 1.15

_GROSS = Text("Gross section", "Section brute")


@dataclass(frozen=True, slots=True)
class Cable:
    name: str
    A_p: float
    d: float
    f_p01k: float
    f_pk: float
    sigma_p: float
    E_p: float

    def layer(self, law: Law, initial: State) -> Layer:
        """It holds σ_p while the concrete beside it is in the `initial` state."""
        prestrain = 1000 * self.sigma_p / self.E_p - initial.strain_at(self.d)
        return Layer(self.name, self.A_p, self.d, law, prestrain=prestrain)


def cables(tendons: Iterable[BondedTendon], calc: Calculation) -> tuple[Cable, ...]:
    return tuple(
        Cable(
            f"tendons.{index}", tendon.A_p, tendon.d, tendon.f_p01k, tendon.f_pk, tendon.sigma_p,
            calc.default(f"tendons.{index}.E_p", tendon.E_p, 195_000.0, "MPa"),
        )
        for index, tendon in enumerate(tendons)
    )  # fmt: skip


def loaded(
    case: BendingCase,
    steel: tuple[Bar, ...],
    tendons: tuple[Cable, ...],
    concrete: tuple[float, float],
    M: float,
    N: float,
) -> State:
    """The elastic state with each tendon at σ_p. `concrete` is its modulus and its tensile strength."""
    E_c, f_ct = concrete
    pulling = [Layer(cable.name, cable.A_p, cable.d, _constant(cable.sigma_p)) for cable in tendons]
    state = under_moment(elastic_section(case, steel, E_c, cracked=False).plus(*pulling), M, N)
    if E_c * state.strain_at(case.section.h) / 1000 <= f_ct:
        return state
    return under_moment(elastic_section(case, steel, E_c).plus(*pulling), M, N)


def elastic_layers(tendons: tuple[Cable, ...], initial: State) -> list[Layer]:
    return [cable.layer(elastic(cable.E_p), initial) for cable in tendons]


def write_cracking_moment(
    case: BendingCase, tendons: tuple[Cable, ...], f_ct: float, calc: Calculation, clause: str
) -> float:
    shape = shape_of(case)
    pull = 1000 * min((case.flexure and case.flexure.N_Ed) or 0.0, 0.0) if tendons else 0.0
    P = sum(cable.A_p * cable.sigma_p for cable in tendons)
    Pe = sum(cable.A_p * cable.sigma_p * (cable.d - shape.centroid) for cable in tendons)
    W = shape.inertia / (shape.h - shape.centroid)
    axial = "({P} + {N})" if pull else "{P}"
    formula = "(({f_ct} + " + axial + " / {A_c}) · {W} + {P} · {e}) / 10^6" if P else "{f_ct} · {W} / 10^6"
    calc.step(
        "M_cr", ((f_ct + (P + pull) / shape.area) * W + Pe) / 1e6, "kN·m", clause, formula,
        f_ct=f_ct, P=P, N=pull, A_c=shape.area, W=W, e=Pe / P if P else 0.0, note=_GROSS,
    )  # fmt: skip
    calc.publish("M_cr")
    return calc.values["M_cr"]


def _constant(stress: float) -> Law:
    return lambda _: stress
