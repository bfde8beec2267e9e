"""Stress-strain laws. Strains are in ‰ and stresses in MPa.

Concrete counts compression as positive, and gives the two integrals of its law in closed form.
Bars, tendons and fibres count tension as positive.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

Law = Callable[[float], float]


class ConcreteLaw(Protocol):
    @property
    def eps_cu(self) -> float: ...

    @property
    def eps_c2(self) -> float:
        """The limit under uniform compression."""

    def stress(self, eps: float, eps_top: float) -> float: ...

    def integrals(self, eps: float, eps_top: float) -> tuple[float, float]:
        """∫σ dε and ∫σ·ε dε from 0 to `eps`, when the most compressed fibre is at `eps_top`."""


@dataclass(frozen=True, slots=True)
class ParabolaRectangle:
    """With an exponent of 1 this is the bilinear law."""

    f_c: float
    eps_cu: float = 3.5
    eps_c2: float = 2.0
    exponent: float = 2.0

    @classmethod
    def eurocode(cls, f_ck: float, f_c: float) -> "ParabolaRectangle":
        """The shape that EN 1992-1-1 table 3.1 gives to the class `f_ck`, with its plateau at `f_c`."""
        if f_ck <= 50:
            return cls(f_c)
        softening = ((90 - min(f_ck, 90)) / 100) ** 4
        eps_cu = 2.6 + 35 * softening
        return cls(f_c, eps_cu, min(2 + 0.085 * math.pow(f_ck - 50, 0.53), eps_cu), 1.4 + 23.4 * softening)

    def stress(self, eps: float, eps_top: float) -> float:
        return self.f_c * (1 - math.pow(min(max(1 - eps / self.eps_c2, 0), 1), self.exponent))

    def integrals(self, eps: float, eps_top: float) -> tuple[float, float]:
        if eps <= 0:
            return 0.0, 0.0
        peak, n = self.eps_c2, self.exponent
        rest = 1 - eps / peak if eps < peak else 0.0
        power = math.pow(rest, n + 1)
        first = (1 - power) / (n + 1)
        second = first - (1 - power * rest) / (n + 2)
        return self.f_c * (eps - peak * first), self.f_c * (eps * eps / 2 - peak * peak * second)


@dataclass(frozen=True, slots=True)
class StressBlock:
    """A uniform stress over `depth` times the compressed height, whatever the strain."""

    f_c: float
    eps_cu: float = 3.5
    depth: float = 0.8
    eps_c2: float = 2.0

    def stress(self, eps: float, eps_top: float) -> float:
        return self.f_c if eps > max((1 - self.depth) * eps_top, 0) else 0.0

    def integrals(self, eps: float, eps_top: float) -> tuple[float, float]:
        start = (1 - self.depth) * eps_top
        if eps <= start or eps <= 0:
            return 0.0, 0.0
        return self.f_c * (eps - start), self.f_c * (eps * eps - start * start) / 2


@dataclass(frozen=True, slots=True)
class ElasticConcrete:
    E_c: float
    cracked: bool = True
    eps_cu: float = math.inf
    eps_c2: float = math.inf

    def stress(self, eps: float, eps_top: float) -> float:
        return 0.0 if self.cracked and eps < 0 else self.E_c * eps / 1000

    def integrals(self, eps: float, eps_top: float) -> tuple[float, float]:
        area = self.stress(eps, eps_top) * eps
        return area / 2, area * eps / 3


def elastic(E: float) -> Law:
    return lambda eps: E * eps / 1000


def elastic_plastic(E: float, f_y: float, kappa: float = 1.0) -> Law:
    """With `kappa`, plane sections hold for mean strains, and the stress at a crack is E·ε/κ in tension."""

    def stress(eps: float) -> float:
        sigma = E * eps / 1000
        return min(sigma / kappa, f_y) if sigma > 0 else max(sigma, -f_y)

    return stress


def tension_only(E: float, kappa: float = 1.0) -> Law:
    return lambda eps: E * eps / 1000 / kappa if eps > 0 else 0.0
