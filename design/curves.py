"""Plain data for plots. Each function gives JSON, or None when the case has nothing to draw."""

import math
from typing import Any

from design.bending import shape_of
from design.case import BendingCase, Case, ConcreteCase
from design.engine import assumed_bond, bond_used, check
from design.measurements import Measurements
from design.passing import check_at
from design.problems import InputError
from design.report import Report, finite
from design.revision import as_built
from design.section import SolverError

_POINTS = 24


def utilisation_curve(case: Case, measurements: Measurements | None = None) -> dict[str, Any] | None:
    """The utilisation of each check that depends on the bond, against f_hk."""
    measured = measurements or Measurements()
    assumed, used = assumed_bond(case).f_hk, bond_used(case, measured)
    marks = [f_hk for f_hk in (assumed, used.f_hk) if f_hk and f_hk > 0]
    top = max(4.0, math.ceil(1.15 * max(marks, default=0)))
    strengths = sorted(
        {*(round(0.5 + (top - 0.5) * index / _POINTS, 3) for index in range(_POINTS + 1)), *marks}
    )
    series: dict[str, dict[str, Any]] = {}
    for index, f_hk in enumerate(strengths):
        report = check_at(case, measured, f_hk)
        for result in report.checks if report else ():
            if result.depends_on_bond and result.utilisation is not None:
                blank = {
                    "id": result.id,
                    "title": result.title.to_json(),
                    "utilisation": [None] * len(strengths),
                }
                series.setdefault(result.id, blank)["utilisation"][index] = result.utilisation
    if not series:
        return None
    columns = zip(*(line["utilisation"] for line in series.values()), strict=True)
    return {
        "f_hk": strengths,
        "checks": list(series.values()),
        "governing": [
            max((value for value in column if value is not None), default=None) for column in columns
        ],
        "assumed": assumed,
        "measured": used.f_hk if used.measured else None,
    }


def anchorage_curve(case: Case, measurements: Measurements | None = None) -> dict[str, Any] | None:
    """The force that one strip can anchor against its length, as designed and as measured."""
    anchorage = getattr(case, "anchorage", None)
    if anchorage is None:
        return None
    measured = measurements or Measurements()
    l_b = anchorage.l_b if measured.l_b is None else measured.l_b
    result = check(case, measured).find("anchorage")
    if result is None or result.capacity is None:
        return None
    top = 100 * math.ceil(max(600, 1.3 * l_b) / 100)
    lengths = sorted({*(round(top * (index + 1) / _POINTS) for index in range(_POINTS)), max(l_b, 10)})
    return {
        "l_b": lengths,
        "designed": [_anchored(case, Measurements(), length) for length in lengths],
        "measured": [_anchored(case, measured, length) for length in lengths] if measured.to_json() else None,
        "length": l_b,
        "demand": result.demand,
        "unit": result.unit,
    }


def section_drawing(
    case: Case, measurements: Measurements | None = None, report: Report | None = None
) -> dict[str, Any] | None:
    """The section, with depths from the compressed face, and its ultimate strains if it has any."""
    measured = measurements or Measurements()
    state = (report or check(case, measured)).state
    try:
        built = as_built(case, measured)
    except InputError:
        return None
    if not isinstance(built, ConcreteCase):
        return None
    strains = state and {
        "top": -state.eps_c,
        "bottom": state.strain_at(built.section.h),
        "x": finite(state.x),
        "governs": state.governs,
        "layers": [
            {"name": layer.name, "depth": layer.depth, "strain": state.strain(layer.name)}
            for layer in state.section.layers
        ],
    }
    return {
        **built.section.model_dump(include={"b", "h", "b_flange", "h_flange", "D"}),
        "hogging": isinstance(built, BendingCase) and built.hogging,
        "bands": [list(band) for band in shape_of(built).bands],
        "steel": [{"area": layer.A_s, "depth": layer.d} for layer in built.steel],
        "tendons": [{"area": layer.A_p, "depth": layer.d} for layer in getattr(built, "tendons", ())],
        "reinforcement": _reinforcement(built),
        "strains": strains,
    }


def _reinforcement(case: ConcreteCase) -> dict[str, Any] | None:
    if case.reinforcement is None:
        return None
    frp = case.frp
    return {
        **{key: getattr(frp, key) for key in ("kind", "count", "layers", "b_f", "t_f")},
        **case.reinforcement.model_dump(include={"spacing", "groove_width", "groove_depth", "corner_radius"}),
        "layout": "face" if case.is_bent else getattr(getattr(case, "shear", None), "scheme", "wrapped"),
        "depth": case.d_f if isinstance(case, BendingCase) and case.is_bent else None,
    }


def _anchored(case: Case, measured: Measurements, l_b: float) -> float | None:
    try:
        result = check(case, measured.model_copy(update={"l_b": l_b})).find("anchorage")
    except SolverError:
        return None
    return finite(result.capacity) if result else None
