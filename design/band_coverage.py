"""Wraps are computed from a spacing, not a count, so a missing band would otherwise go unnoticed."""

from design.calculation import Calculation, Rule
from design.case import Case
from design.text import Text
from design.verdict import Verdict

COVERAGE = Rule("band_coverage", Text("Bands as built", "Bandes telles qu'exécutées"), "")

_UNMEASURED = Text(
    "The bands are fewer or narrower than designed, and may leave gaps: measure their spacing.",
    "Les bandes sont moins nombreuses ou plus étroites que prévu, et peuvent "
    "laisser des vides : mesurez leur entraxe.",
)
_SHORTER = Text(
    "The bands cover {built:g} mm of the member, against {designed:g} mm as designed.",
    "Les bandes couvrent {built:g} mm de l'élément, contre {designed:g} mm au projet.",
)


def check_band_coverage(case: Case, calc: Calculation) -> None:
    if case.reinforcement is None or case.is_bent:
        return
    pitch, count = _pitch(calc.designed), calc.designed.frp.count
    built, designed = case.frp.count * _pitch(case), count * pitch
    if calc.measured.spacing is None:
        if built < designed:
            calc.conclude(COVERAGE, Verdict.INCOMPLETE, _UNMEASURED)
    # A count of 1 is the default, and says nothing of the length to cover.
    elif count > 1 and built < designed - pitch / 2:
        calc.conclude(COVERAGE, Verdict.INCOMPLETE, _SHORTER.format(built=built, designed=designed))


def _pitch(case: Case) -> float:
    return (case.reinforcement and case.reinforcement.spacing) or case.frp.b_f
