"""Steel angles and C-Anchors, which take the whole force at the end of a band (§2.4.5)."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from design import catalogue
from design.calculation import Calculation, Rule
from design.methods import Candidate
from design.methods.csheet import readings
from design.methods.csheet.case import SheetCase
from design.methods.csheet.formulas import bond
from design.methods.csheet.member import GAMMA_S
from design.methods.csheet.readings import at
from design.methods.csheet.sheet import METAL_STRESS
from design.methods.csheet.tables import Anchors
from design.report import Report
from design.text import Text

ANCHOR = "c-anchor"
_METAL, _CARBON = at("2.4.5.2"), at("2.4.5.3")
ANCHORS = Rule("anchorage", Text("End anchorage, by anchors", "Ancrage d'extrémité, par dispositif"), "")
COVERAGE = Rule("anchor_count", Text("Anchors across the band", "Mèches sur la largeur de la bande"), _CARBON)
CONCRETE = Rule(
    "anchor_concrete", Text("Concrete class for anchors", "Classe du béton pour les mèches"), _CARBON
)
LENGTH = Rule(
    "anchor_length", Text("Length of sheet under the anchor", "Longueur de tissu sous l'ancrage"), ""
)
ANGLE = Rule("anchor_angle", Text("Stress in the steel angle", "Contrainte dans la cornière"), _METAL)
WIDTH = Rule("anchor_width", Text("Angle across the band", "Cornière sur la largeur de la bande"), _METAL)
PRYING = Rule(
    "anchor_prying",
    Text("Bolts under the eccentric moment", "Tiges sous le moment d'excentricité"),
    at("2.4.3.4"),
)
ANGLE_LAP = 100.0
USUAL_GRADE = 235.0
RESIN = "resin-55-hp"
_PLATES = (6, 8, 10, 12, 15, 20, 25, 30)
_USUAL_LEVER = 40

_RESIN = Text(
    "C-Anchors and their sheet must be laminated with Resin 55 HP.",
    "Les mèches C-Anchor et leur tissu doivent être stratifiés à la Resin 55 HP.",
)
_PRYING = Text(
    "Check the fixings that take M_e to their own technical assessment.",
    "Vérifiez les fixations qui reprennent M_e selon leur propre évaluation technique.",
)
_PLAIN_ANGLE = Text("No stiffener", "Sans raidisseur")
_WITH_CARBON = Text(
    "{count} C-Anchor(s) at each open end of each band, with Resin 55 HP",
    "{count} mèche(s) C-Anchor à chaque extrémité libre de chaque bande, à la Resin 55 HP",
)
_WITH_METAL = Text(
    "An S235 angle {b_s:g} mm long and {t} mm thick at each open end, with bolts {e_1} mm from the "
    "sheet that resist {F_Rd} kN",
    "Une cornière S235 de {b_s:g} mm de long et {t} mm d'épaisseur à chaque extrémité libre, avec "
    "des tiges à {e_1} mm du tissu reprenant {F_Rd} kN",
)
_OVER = Text("{change}, over {length:g} mm of sheet", "{change}, sur {length:g} mm de tissu")
_AS_U = Text("U-shaped bands. {change}", "Bandes en U. {change}")
_WRAP = Text("Wrap the beam fully", "Ceinturer complètement la poutre")


def check_anchors(case: SheetCase, table: Anchors, F_d: float, length: float, calc: Calculation) -> None:
    """`F_d` is the force in one band or leg, kN, and `length` the sheet that the anchor can grip."""
    if table.kind == "metal":
        _check_angle(case, table, F_d, calc)
        least, clause = ANGLE_LAP, at("2.4.3.4")
    else:
        _check_carbon(case, table.count or 0, F_d, calc)
        least, clause = _carbon()["fan_length"], _CARBON
    calc.check(
        LENGTH._replace(clause=clause),
        calc.step("l_min", least, "mm", clause),
        calc.step("l", length, "mm"),
        "mm",
    )


def candidates(case: SheetCase, report: Report) -> Iterator[Candidate]:
    frp, shear = case.frp, case.shear
    if shear and shear.scheme != "wrapped":
        yield Candidate("wrap", _WRAP, {"shear.scheme": "wrapped", "shear.h_f": None, "anchors": None}, 2.8)
        force = frp.area * METAL_STRESS / 1000
    elif case.anchorage and "F_Ed" in report.values:
        force = report.values["F_Ed"]
    else:
        return
    for count in range(_across(frp.b_f), math.ceil(frp.b_f / _carbon()["min_fan_width"]) + 1):
        changes = {"anchors": {"kind": "c-anchor", "count": count}, "reinforcement.adhesive": RESIN}
        yield _fitted(
            case,
            Candidate("anchors", _WITH_CARBON.format(count=count), changes, 2 + count / 100),
            _carbon()["fan_length"],
        )
    for t in _PLATES:
        angle = {"kind": "metal", "b_s": frp.b_f, "t": t, "e_1": _USUAL_LEVER, "F_Rd": math.floor(force) + 1}
        yield _fitted(
            case,
            Candidate("metal_anchors", _WITH_METAL.format(**angle), {"anchors": angle}, 2.5 + t / 1000),
            ANGLE_LAP,
        )


def _fitted(case: SheetCase, bare: Candidate, length: float) -> Candidate:
    """With the length, or the return under the beam, that the anchor needs."""
    title, changes = bare.title, dict[str, Any](bare.changes)
    if case.anchorage and case.anchorage.l_b < length:
        title, changes["anchorage.l_b"] = _OVER.format(change=title, length=length), length
    if case.shear and case.shear.scheme == "sides":
        title, changes["shear.scheme"] = _AS_U.format(change=title), "u"
    return Candidate(bare.kind, title, changes, bare.effort)


def _carbon() -> Mapping[str, float]:
    return catalogue.built_in().anchors[ANCHOR].properties


def _across(b_f: float) -> int:
    return math.ceil(b_f / _carbon()["max_fan_width"])


def _check_carbon(case: SheetCase, count: int, F_d: float, calc: Calculation) -> None:
    frp, anchor = case.frp, _carbon()
    one = calc.step(
        "F_d",
        bond.F_d_anchor(anchor["F_k"], anchor["gamma_F"]),
        "kN",
        _CARBON,
        "{F_k} / {gamma_F}",
        F_k=anchor["F_k"],
        gamma_F=anchor["gamma_F"],
    )
    effective = calc.step(
        "n_eff", min(count, frp.b_f / anchor["min_fan_width"]), "", _CARBON, "min({n}, {b_f} / {b_min})",
        n=count, b_f=frp.b_f, b_min=anchor["min_fan_width"], reading=readings.FAN_WIDTH,
    )  # fmt: skip
    calc.publish(F_anchors_Rd=calc.step("F_anchors_Rd", effective * one, "kN", _CARBON, "{n_eff} · {F_d}"))
    calc.check(ANCHORS._replace(clause=_CARBON), F_d, effective * one, "kN")
    calc.step(
        "n_min",
        _across(frp.b_f),
        "",
        _CARBON,
        "⌈{b_f} / {b_max}⌉",
        b_f=frp.b_f,
        b_max=anchor["max_fan_width"],
    )
    calc.check(COVERAGE, _across(frp.b_f), count, "")
    calc.check(CONCRETE, calc.step("f_ck_min", anchor["min_f_ck"], "MPa", _CARBON), case.concrete.f_ck, "MPa")
    if frp.adhesive is None:
        calc.warn(_RESIN)
    elif frp.adhesive.id != RESIN:
        calc.outside(at("2.5.2.4"), _RESIN)


def _check_angle(case: SheetCase, table: Anchors, F_d: float, calc: Calculation) -> None:
    b_s, t, e_1, bolts, frp = table.b_s or 0, table.t or 0, table.e_1 or 0, table.F_Rd or 0, case.frp
    resistance = calc.step(
        "F_anchors_Rd", min(bolts, frp.area * METAL_STRESS / 1000), "kN", _METAL,
        "min({F_Rd}, 800 · {A_f1} / 1000)", F_Rd=bolts, A_f1=frp.area,
    )  # fmt: skip
    calc.check(ANCHORS._replace(clause=_METAL), F_d, resistance, "kN")
    M_e = calc.step(
        "M_e", bond.M_e(F_d, e_1) / 1000, "kN·m", _METAL, "{F_d} · {e_1} / 1000", F_d=F_d, e_1=e_1
    )
    W_s = calc.default("anchors.W_s", table.W_s, b_s * t**2 / 6, "mm³", _PLAIN_ANGLE)
    stress = calc.step(
        "sigma_angle", bond.sigma_angle(1e6 * M_e, W_s, 1000 * F_d, b_s * t), "MPa", _METAL,
        "10^6 · {M_e} / {W_s} + 1000 · {F_d} / ({b_s} · {t})", W_s=W_s, F_d=F_d, b_s=b_s, t=t,
    )  # fmt: skip
    f_yk = calc.default("anchors.f_yk", table.f_yk, USUAL_GRADE, "MPa")
    calc.check(
        ANGLE, stress, calc.step("f_yd", f_yk / GAMMA_S, "MPa", _METAL, "{f_yk} / 1.15", f_yk=f_yk), "MPa"
    )
    calc.check(WIDTH, calc.step("b_f", frp.b_f, "mm"), calc.step("b_s", b_s, "mm"), "mm")
    calc.publish("F_anchors_Rd", "M_e", "sigma_angle")
    calc.skip(PRYING, _PRYING)
