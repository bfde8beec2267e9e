"""Resistances from tests or from a maker. They hold only for what was tested."""

from design.calculation import Calculation, Rule
from design.case import Frp
from design.revision import as_built_changes
from design.text import Text
from design.verdict import Verdict

NOT_AS_DECLARED = Text(
    "The reinforcement as built is not the one for which this resistance was established.",
    "Le renfort exécuté n'est pas celui pour lequel cette résistance a été établie.",
)
_WEAKER_THAN_TESTED = Text(
    "The tests stand only if the measured bond strength is at least the one that [substrate] assumes.",
    "Les essais ne valent que si l'adhérence mesurée atteint celle que suppose [substrate].",
)


def check_declared(
    rule: Rule,
    demand: float,
    capacity: float,
    unit: str,
    frp: Frp,
    calc: Calculation,
    *,
    note: Text | None = None,
    whole: bool = False,
) -> None:
    """What fails on the declared value fails; what would pass stays open once the site differs.

    `whole` is for a value of the whole member, which any change to what is built may upset.
    """
    as_designed = _is_as_designed(frp, calc) and not (whole and _has_other_layout(calc))
    if demand <= capacity and not as_designed:
        calc.conclude(rule, Verdict.INCOMPLETE, NOT_AS_DECLARED)
    elif demand <= capacity and rule.bond and _is_weaker(calc):
        calc.conclude(rule, Verdict.INCOMPLETE, _WEAKER_THAN_TESTED)
    else:
        calc.check(rule, demand, capacity, unit, note=note if as_designed else NOT_AS_DECLARED)


def has_designed_adhesive(frp: Frp, calc: Calculation) -> bool:
    """A design that names no adhesive leaves the choice open."""
    return calc.designed.frp.adhesive in (None, frp.adhesive)


def _is_as_designed(frp: Frp, calc: Calculation) -> bool:
    designed = calc.designed.frp
    same_system = frp.product == designed.product and has_designed_adhesive(frp, calc)
    return same_system and frp.b_f >= designed.b_f and frp.layers >= designed.layers and not _is_sharper(calc)


def _is_sharper(calc: Calculation) -> bool:
    table, radius = calc.designed.reinforcement, calc.measured.corner_radius
    return table is not None and radius is not None and radius < (table.corner_radius or 0)


def _has_other_layout(calc: Calculation) -> bool:
    changes = as_built_changes(calc.designed, calc.measured)
    keys = ("count", "layers", "b_f", "spacing", "groove_width", "groove_depth")
    return any(f"reinforcement.{key}" in changes for key in keys)


def _is_weaker(calc: Calculation) -> bool:
    assumed = calc.assumed.f_hk
    return calc.bond.measured and (assumed is None or calc.f_hk < assumed - 1e-9)
