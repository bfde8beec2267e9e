"""Properties of concrete from its strength, in MPa (EN 1992-1-1, table 3.1)."""

import math
from itertools import pairwise

_CLASSES = (
    (0, 0), (8, 10), (12, 15), (16, 20), (20, 25), (25, 30), (30, 37), (35, 45), (40, 50), (45, 55),
    (50, 60), (55, 67), (60, 75), (70, 85), (80, 95), (90, 105), (100, 115), (120, 135),
)  # fmt: skip


def cube_strength(f_ck: float) -> float:
    """Linear between strength classes."""
    (low, low_cube), (high, high_cube) = next(pair for pair in pairwise(_CLASSES) if f_ck <= pair[1][0])
    return low_cube + (high_cube - low_cube) * (f_ck - low) / (high - low)


def f_ctm(f_ck: float) -> float:
    return 0.3 * math.pow(f_ck, 2 / 3) if f_ck <= 50 else 2.12 * math.log(1 + (f_ck + 8) / 10)


def E_cm(f_ck: float) -> float:
    return 22_000 * math.pow((f_ck + 8) / 10, 0.3)
