"""SikaWrap FX-50C anchors, which take the whole force at the end of a strip (§2.3.7.3.8)."""

import math
from collections.abc import Iterator, Mapping

from design import catalogue
from design.calculation import Calculation, Rule
from design.case import Frp
from design.methods import Candidate
from design.methods.carbodur import readings
from design.methods.carbodur.case import AfgcCase, CarbodurCase
from design.methods.carbodur.readings import at
from design.report import Report
from design.text import Text

ANCHOR = "sikawrap-fx-50c"
CONCRETE = Rule(
    "anchor_concrete", Text("Concrete class for anchors", "Classe du béton pour les mèches"), at("2.2.2.4.5")
)
COVERAGE = Rule(
    "anchor_count", Text("Anchors across the strip", "Mèches sur la largeur de la lamelle"), at("2.4.6.3")
)
MOST_ROWS = 3

_SURFACE_ONLY = Text(
    "FX-50C anchors are for strips bonded on the surface.",
    "Les mèches FX-50C ne valent que pour les lamelles collées en surface.",
)
_REMEDY = Text(
    "{count} SikaWrap FX-50C anchor(s) at each end of each strip",
    "{count} mèche(s) SikaWrap FX-50C à chaque extrémité de chaque lamelle",
)


def check_conditions(case: CarbodurCase, count: int, calc: Calculation) -> bool:
    """False when anchors cannot be used with this reinforcement at all."""
    frp, anchor = case.frp, _anchor()
    if frp.kind != "strip":
        calc.outside(at("2.2.2.4.1"), _SURFACE_ONLY)
        return False
    if isinstance(case, AfgcCase):
        calc.read(readings.ANCHORS_BY_AFGC)
    calc.check(CONCRETE, anchor["min_f_ck"], case.concrete.f_ck, "MPa")
    calc.step("b_f", frp.b_f, "mm")
    calc.step("b_fan", anchor["fan_width"], "mm", COVERAGE.clause)
    calc.check(COVERAGE, calc.step("n_min", _across(frp), "", COVERAGE.clause), count, "")
    return True


def capacity(frp: Frp, count: int, l_b: float, calc: Calculation) -> float:
    anchor, clause = _anchor(), at("2.3.7.3.8")
    width, length = anchor["fan_width"], anchor["fan_length"]
    rows, rest = divmod(count, _across(frp))
    effective = calc.step(
        "n_eff", min(rows * frp.b_f / width + rest, l_b * frp.b_f / (length * width)), "", clause,
        "min({rows} · {b_f} / {b_fan} + {rest}, {l_b} · {b_f} / ({l_fan} · {b_fan}))",
        rows=rows, rest=rest, b_f=frp.b_f, b_fan=width, l_b=l_b, l_fan=length, reading=readings.ANCHOR_WIDTH,
    )  # fmt: skip
    calc.step(
        "F_anchors_Rd", effective * anchor["F_Rd"], "kN", clause, "{n_eff} · {F_Rd}", F_Rd=anchor["F_Rd"]
    )
    calc.publish("F_anchors_Rd")
    return calc.values["F_anchors_Rd"]


def candidates(case: CarbodurCase, report: Report) -> Iterator[Candidate]:
    frp = case.frp
    if frp.kind != "strip" or case.anchorage is None:
        return
    placed = case.anchors.count if case.anchors else 0
    for count in range(max(placed + 1, _across(frp)), MOST_ROWS * _across(frp) + 1):
        yield Candidate("anchors", _REMEDY.format(count=count), {"anchors.count": count}, 1 + 0.1 * count)


def _anchor() -> Mapping[str, float]:
    return catalogue.built_in().anchors[ANCHOR].properties


def _across(frp: Frp) -> int:
    return math.ceil(frp.b_f / _anchor()["fan_width"])
