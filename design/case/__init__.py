"""The tables of a case file."""

from design.case.actions import Anchorage, Confinement, Flexure, PointLoad, Shear, Span
from design.case.member import Concrete, Section, Steel, Substrate, Tendon
from design.case.model import BendingCase, Case, ConcreteCase
from design.case.reinforcement import Frp, Reinforcement

__all__ = [
    "Anchorage", "BendingCase", "Case", "Concrete", "ConcreteCase", "Confinement", "Flexure", "Frp",
    "PointLoad", "Reinforcement", "Section", "Shear", "Span", "Steel", "Substrate", "Tendon",
]  # fmt: skip
