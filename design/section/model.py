"""A cross-section and its states. Depths run from the compressed face."""

import math
from dataclasses import dataclass, replace

from design.section.laws import ConcreteLaw, Law


@dataclass(frozen=True, slots=True)
class Shape:
    bands: tuple[tuple[float, float, float], ...]
    """Top, bottom and width of each rectangle, from the compressed face down."""

    @classmethod
    def of(
        cls,
        b: float,
        h: float,
        b_flange: float | None = None,
        h_flange: float | None = None,
        hogging: bool = False,
    ) -> "Shape":
        if not (b_flange and h_flange):
            return cls(((0, h, b),))
        if hogging:
            return cls(((0, h - h_flange, b), (h - h_flange, h, b_flange)))
        return cls(((0, h_flange, b_flange), (h_flange, h, b)))

    @property
    def h(self) -> float:
        return self.bands[-1][1]

    @property
    def area(self) -> float:
        return sum((bottom - top) * width for top, bottom, width in self.bands)

    @property
    def centroid(self) -> float:
        return sum((bottom**2 - top**2) / 2 * width for top, bottom, width in self.bands) / self.area

    @property
    def inertia(self) -> float:
        about_top = sum((bottom**3 - top**3) / 3 * width for top, bottom, width in self.bands)
        return about_top - self.area * self.centroid**2


@dataclass(frozen=True, slots=True)
class Layer:
    name: str
    area: float
    depth: float
    law: Law
    limit: float = math.inf
    """On the layer's own strain in tension, ‰."""
    prestrain: float = 0.0
    """The layer's own strain less the concrete's beside it: above 0 for a tendon, −ε_0 for a strip."""


@dataclass(frozen=True, slots=True)
class CrossSection:
    shape: Shape
    concrete: ConcreteLaw
    layers: tuple[Layer, ...]

    def plus(self, *layers: Layer) -> "CrossSection":
        return replace(self, layers=(*self.layers, *layers))

    def layer(self, name: str) -> Layer:
        return {layer.name: layer for layer in self.layers}[name]

    def resultants(self, eps_c: float, curvature: float) -> tuple[float, float]:
        """The compression in N, and its moment about the compressed face in N·mm, positive in sagging."""
        force = moment = 0.0
        concrete = self.concrete
        for top, bottom, width in self.shape.bands:
            upper, lower = eps_c - curvature * top, eps_c - curvature * bottom
            if abs(upper - lower) < 1e-4:
                # The closed form divides by the curvature; two Gauss points are exact enough here.
                for share in (0.21132486540518713, 0.7886751345948129):
                    depth = top + share * (bottom - top)
                    part = concrete.stress(eps_c - curvature * depth, eps_c) * width * (bottom - top) / 2
                    force += part
                    moment -= part * depth
                continue
            upper_area, upper_moment = concrete.integrals(upper, eps_c)
            lower_area, lower_moment = concrete.integrals(lower, eps_c)
            area = upper_area - lower_area
            force += width * area / curvature
            moment -= width * (eps_c * area - upper_moment + lower_moment) / (curvature * curvature)
        for layer in self.layers:
            tension = layer.area * layer.law(curvature * layer.depth - eps_c + layer.prestrain)
            force -= tension
            moment += tension * layer.depth
        return force, moment


@dataclass(frozen=True, slots=True)
class State:
    section: CrossSection
    eps_c: float
    """At the compressed face, ‰, compression positive."""
    curvature: float
    """‰ per mm."""
    N: float
    """kN, compression positive."""
    M: float
    """kN·m, about the centroid of the concrete."""
    governs: str = ""
    """At the ultimate state: `concrete`, or the name of the layer that reached its limit."""

    @property
    def x(self) -> float:
        return self.eps_c / self.curvature if self.curvature else math.inf

    @property
    def sigma_c(self) -> float:
        return self.section.concrete.stress(self.eps_c, self.eps_c)

    def strain_at(self, depth: float) -> float:
        """Of the concrete, tension positive."""
        return self.curvature * depth - self.eps_c

    def strain(self, name: str) -> float:
        layer = self.section.layer(name)
        return self.strain_at(layer.depth) + layer.prestrain

    def stress(self, name: str) -> float:
        return self.section.layer(name).law(self.strain(name))

    def force(self, name: str) -> float:
        return self.stress(name) * self.section.layer(name).area / 1000
