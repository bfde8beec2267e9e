"""Seeded random sections, built once for our solver and once for fib's structuralcodes."""

import math
import random
from dataclasses import dataclass

from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials import constitutive_laws as laws
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.sections import BeamSection

from design.section import CrossSection, Layer, ParabolaRectangle, Shape, elastic, elastic_plastic


@dataclass(frozen=True)
class Bar:
    area: float
    depth: float
    E: float
    f_y: float | None
    limit: float
    prestrain: float = 0.0


@dataclass(frozen=True)
class Sample:
    shape: Shape
    f_cd: float
    eps_cu: float
    bars: tuple[Bar, ...]
    N: float

    def ours(self) -> CrossSection:
        layers = (
            Layer(
                str(index),
                bar.area,
                bar.depth,
                elastic_plastic(bar.E, bar.f_y) if bar.f_y else elastic(bar.E),
                bar.limit,
                bar.prestrain,
            )
            for index, bar in enumerate(self.bars)
        )
        return CrossSection(self.shape, ParabolaRectangle(self.f_cd, self.eps_cu), tuple(layers))

    def theirs(self) -> BeamSection:
        """With its origin at the centroid, about which both solvers then give the moment."""
        centroid = self.shape.centroid
        right = [
            (width / 2, centroid - depth)
            for top, bottom, width in self.shape.bands
            for depth in (top, bottom)
        ]
        outline = Polygon(right + [(-x, y) for x, y in reversed(right)])
        concrete = GenericMaterial(2400, laws.ParabolaRectangle(self.f_cd, eps_u=-self.eps_cu / 1000))
        geometry = SurfaceGeometry(outline, concrete, concrete=True)
        for bar in self.bars:
            limit = bar.limit / 1000
            law = (
                laws.ElasticPlastic(bar.E, bar.f_y, eps_su=limit)
                if bar.f_y
                else laws.Elastic(bar.E, eps_u=limit)
            )
            material = GenericMaterial(7850, law, initial_strain=bar.prestrain / 1000 or None)
            geometry = add_reinforcement(
                geometry, (0, centroid - bar.depth), (4 * bar.area / math.pi) ** 0.5, material
            )
        return BeamSection(geometry, integrator="marin")


def their_moment(section: BeamSection, N: float) -> float:
    return -section.section_calculator.calculate_bending_strength(n=-1000 * N).m_y / 1e6


def sample(seed: int) -> Sample:
    """A rectangle or a T, sagging or hogging, with a pre-strained strip, and sometimes a tendon and N."""
    draw = random.Random(seed)
    b, h = draw.uniform(200, 1000), draw.uniform(160, 1000)
    flange = (b * draw.uniform(1.5, 4), h * draw.uniform(0.1, 0.3)) if draw.random() < 0.5 else (None, None)
    shape = Shape.of(b, h, *flange, hogging=draw.random() < 0.3)
    f_cd, f_yd, eps_su = draw.uniform(10, 33), draw.uniform(200, 480), draw.choice((10, 22.5, 67.5))
    bars = [Bar(b * h * draw.uniform(0.002, 0.02), h * draw.uniform(0.82, 0.94), 200_000, f_yd, eps_su)]
    for depth in draw.sample((0.1, 0.5, 0.75), draw.randrange(3)):
        bars.append(Bar(b * h * draw.uniform(0.001, 0.005), h * depth, 200_000, f_yd, eps_su))
    if draw.random() < 0.2:
        bars.append(Bar(b * h * draw.uniform(0.001, 0.003), h * 0.8, 195_000, 1400, 20, draw.uniform(4, 6)))
    strip = (b * draw.uniform(0.1, 1.2), h, draw.uniform(70_000, 240_000), None, draw.uniform(5, 10))
    bars.append(Bar(*strip, prestrain=draw.uniform(-2, 3)))
    N = draw.uniform(-0.01, 0.2) * b * h * f_cd / 1000 if draw.random() < 0.4 else 0.0
    return Sample(shape, f_cd, draw.choice((3.0, 3.5)), tuple(bars), N)
