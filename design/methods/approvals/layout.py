"""How strips or bands lie across the face that takes them."""

from design.calculation import Calculation
from design.case import BendingCase
from design.text import Text

SLAB_RATIO = 3
"""A section at least this many times wider than high is a strip of slab, with no free edge."""

NO_SPAN = Text(
    "The span is not known, so the limit of a fifth of it is not applied.",
    "La portée n'est pas connue : la limite du cinquième de la portée n'est pas appliquée.",
)
_EVEN = Text("Evenly spread", "Répartition uniforme")
_TOO_FEW = Text(
    "Too few to cover the slab at the stated spacing, so taken as evenly spread",
    "Trop peu nombreux pour couvrir la dalle à l'entraxe indiqué : répartition uniforme retenue",
)


def greatest_spacing(case: BendingCase, calc: Calculation) -> float:
    """A stated spacing that leaves room on a slab for one more strip is not the greatest."""
    count, stated, section = case.frp.count, case.reinforcement.spacing, case.section
    even = case.tension_width / count
    if stated and section.b >= SLAB_RATIO * section.h and (count + 1) * stated <= section.b:
        return calc.step("s_f", even, "mm", "", "{b} / {n}", b=case.tension_width, n=count, note=_TOO_FEW)
    return calc.default("reinforcement.spacing", stated, even, "mm", _EVEN)


def slab_depth(case: BendingCase) -> float:
    """Over a support, the reinforcement of a T lies on its flange."""
    return (case.hogging and case.section.h_flange) or case.section.h
