"""One section solver for every method."""

from design.section.laws import (
    ConcreteLaw,
    ElasticConcrete,
    Law,
    ParabolaRectangle,
    StressBlock,
    elastic,
    elastic_plastic,
    tension_only,
)
from design.section.model import CrossSection, Layer, Shape, State
from design.section.roots import Overloaded, SolverError, find_root
from design.section.solver import at_strain, least_moment, ultimate, under_moment

__all__ = [
    "ConcreteLaw",
    "CrossSection",
    "ElasticConcrete",
    "Law",
    "Layer",
    "Overloaded",
    "ParabolaRectangle",
    "Shape",
    "SolverError",
    "State",
    "StressBlock",
    "at_strain",
    "elastic",
    "elastic_plastic",
    "find_root",
    "least_moment",
    "tension_only",
    "ultimate",
    "under_moment",
]
