"""Statistics of a pull-off series, in decimal arithmetic so that a typed mean of 1.5 is 1.5."""

import math
from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from itertools import pairwise

from qc.rules.rulebook import SeriesRules

_PI = Decimal("3.141592653589793238462643383")


def strength_from_load(load: Decimal, diameter: Decimal) -> Decimal:
    """4F/(πD²) in MPa, from kN and mm (NF EN 1542)."""
    return 4000 * load / (_PI * diameter**2)


def mean(values: Sequence[Decimal]) -> Decimal:
    return sum(values, Decimal(0)) / len(values)


def sample_deviation(values: Sequence[Decimal]) -> Decimal:
    centre = mean(values)
    return (sum(((value - centre) ** 2 for value in values), Decimal(0)) / (len(values) - 1)).sqrt()


def k_n(n: int, rules: SeriesRules) -> Decimal | None:
    """SIA 166 table 7: linear in n within the table, linear in 1/n beyond it, None before it."""
    table = [(count, Decimal(k)) for count, k in rules.k_n]
    for (n_low, k_low), (n_high, k_high) in pairwise(table):
        if n_low <= n <= n_high:
            return k_low + (k_high - k_low) * (n - n_low) / (n_high - n_low)
    n_last, k_last = table[-1]
    k_infinity = Decimal(rules.k_infinity)
    return k_infinity + (k_last - k_infinity) * n_last / n if n > n_last else None


def grubbs_outliers(values: Sequence[Decimal], rules: SeriesRules) -> set[Decimal]:
    if len(values) < rules.grubbs_from:
        return set()
    centre = mean(values)
    reach = Decimal(grubbs_critical(len(values), rules.grubbs_level)) * sample_deviation(values)
    return {value for value in values if reach and abs(value - centre) > reach}


@cache
def grubbs_critical(n: int, level: float) -> float:
    """Two-sided. With t = √(n − 2)·tan θ, Grubbs' formula reduces to (n − 1)/√n · sin θ."""
    low, high = 0.0, math.pi / 2
    for _ in range(40):
        middle = (low + high) / 2
        if _student_within(middle, n - 2) < 1 - level / n:
            low = middle
        else:
            high = middle
    return (n - 1) / math.sqrt(n) * math.sin(low)


def _student_within(theta: float, freedom: int) -> float:
    """P(|T| < √ν·tan θ), by the finite series that holds for a whole number ν of degrees of freedom."""
    odd = freedom % 2
    term, total = (math.cos(theta) if odd else 1.0), 0.0
    for power in range(odd, freedom - 1, 2):
        total += term
        term *= math.cos(theta) ** 2 * (power + 1) / (power + 2)
    return (theta + math.sin(theta) * total) * 2 / math.pi if odd else math.sin(theta) * total
