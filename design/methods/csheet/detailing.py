"""Layout of the bands (§2.4.6), their corners (§2.5.1.3) and their laps (§2.4.3.4, §2.4.4.1)."""

from design.calculation import Calculation, Rule
from design.case import BendingCase
from design.methods.approvals.layout import NO_SPAN, SLAB_RATIO, greatest_spacing, slab_depth
from design.methods.csheet import readings
from design.methods.csheet.case import SheetCase
from design.methods.csheet.formulas import bending
from design.methods.csheet.readings import at
from design.methods.csheet.tables import SheetDetailing
from design.text import Text

_LAYOUT = at("2.4.6")
LAYERS = Rule("layers", Text("Number of layers", "Nombre de couches"), _LAYOUT)
FIT = Rule("layout", Text("Width taken by the reinforcement", "Largeur occupée par les renforts"), "")
FARTHEST = Rule("spacing_max", Text("Greatest spacing", "Entraxe maximal"), _LAYOUT)
EDGE = Rule("edge_distance", Text("Distance to the edge", "Distance au bord"), _LAYOUT)
RADIUS = Rule("corner_radius", Text("Radius of the corners", "Rayon des angles"), at("2.5.1.3"))
LAP = Rule("lap", Text("Lap that closes the wrap", "Recouvrement de fermeture"), at("2.4.3.4"))
MOST_LAYERS, LEAST_RADIUS, LEAST_LAP = 5, 25.0, 150.0

_MISSING = Text("The case gives no detailing.{key}.", "Le cas n'indique pas detailing.{key}.")


def corner_radius(case: SheetCase, calc: Calculation) -> float:
    if case.section.D:
        return case.section.D / 2
    return calc.default("reinforcement.corner_radius", case.reinforcement.corner_radius, LEAST_RADIUS, "mm")


def check_detailing(case: SheetCase, calc: Calculation) -> None:
    table, scheme = case.detailing or SheetDetailing(), case.shear.scheme if case.shear else None
    calc.check(LAYERS, case.frp.layers, calc.step("n_f_max", MOST_LAYERS, "", _LAYOUT), "")
    if case.deviation or scheme in ("wrapped", "u") or (case.confinement and not case.section.D):
        calc.check(
            RADIUS, calc.step("r_min", LEAST_RADIUS, "mm", RADIUS.clause), corner_radius(case, calc), "mm"
        )
    if case.confinement or scheme == "wrapped":
        rule = LAP._replace(clause=at("2.4.4.1")) if case.confinement else LAP
        if table.lap is None:
            calc.skip(rule, _MISSING.format(key="lap"))
        else:
            calc.check(rule, calc.step("l_min", LEAST_LAP, "mm", rule.clause), table.lap, "mm")
    if case.is_bent:
        check_fit(case, calc, _LAYOUT, table.cover)
        _check_spacing(case, table, calc)
        _check_edge(case, table, calc)


def check_fit(case: BendingCase, calc: Calculation, clause: str, cover: float | None = None) -> None:
    """On a strip of slab, bands laid further apart than its width allows give it less than their area."""
    frp, width = case.frp, case.tension_width
    s_f = max(case.reinforcement.spacing or 0, frp.b_f)
    if width >= SLAB_RATIO * case.section.h:
        needed, formula = frp.count * s_f, "{m_f} · {s_f}"
    else:
        needed = (frp.count - 1) * s_f + frp.b_f + 2 * (cover or 0)
        formula = "({m_f} − 1) · {s_f} + {b_f}" + (" + 2 · {c_w}" if cover else "")
    calc.step("b_needed", needed, "mm", clause, formula, m_f=frp.count, s_f=s_f, b_f=frp.b_f, c_w=cover or 0)
    calc.check(FIT._replace(clause=clause), needed, width, "mm")


def _check_spacing(case: SheetCase, table: SheetDetailing, calc: Calculation) -> None:
    h, span, spacing = slab_depth(case), case.span, greatest_spacing(case, calc)
    if spacing <= case.frp.b_f:
        return
    length, cantilever = span.length if span else table.span, bool(span and span.kind == "cantilever")
    formula = f"min(5 · {{h}}, {0.4 if cantilever else 0.2} · {{L}})" if length else "5 · {h}"
    limit = calc.step(
        "s_f_max", bending.s_f_max(h, length, cantilever), "mm", _LAYOUT, formula, h=h, L=length or 0.0
    )
    calc.check(FARTHEST, spacing, limit, "mm", note=None if length else NO_SPAN)


def _check_edge(case: SheetCase, table: SheetDetailing, calc: Calculation) -> None:
    if table.edge_distance is None or table.cover is None:
        calc.skip(EDGE, _MISSING.format(key="edge_distance" if table.edge_distance is None else "cover"))
        return
    b_f = case.frp.b_f
    least = calc.step(
        "a_r_min",
        b_f / 2 + table.cover,
        "mm",
        _LAYOUT,
        "{b_f} / 2 + {c_w}",
        b_f=b_f,
        c_w=table.cover,
        reading=readings.EDGE,
    )
    calc.check(EDGE, least, table.edge_distance, "mm")
