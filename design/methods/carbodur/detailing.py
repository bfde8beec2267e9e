"""Layout of the strips and grooves (§2.4.2, §2.4.6.3)."""

from design.calculation import Calculation, Rule
from design.methods.approvals.layout import NO_SPAN, SLAB_RATIO, greatest_spacing, slab_depth
from design.methods.carbodur.case import CarbodurCase, Layout
from design.methods.carbodur.grooves import CLEARANCE, groove_size
from design.methods.carbodur.readings import at
from design.text import Text

_STRIPS, _GROOVES = at("2.4.2.3"), at("2.4.2.4")
FIT = Rule("layout", Text("Width taken by the reinforcement", "Largeur occupée par les renforts"), "")
CLOSEST = Rule("spacing_min", Text("Least spacing", "Entraxe minimal"), "")
AGGREGATE = Rule(
    "spacing_aggregate", Text("Spacing against the aggregate", "Entraxe vis-à-vis du granulat"), _GROOVES
)
FARTHEST = Rule("spacing_max", Text("Greatest spacing", "Entraxe maximal"), "")
EDGE = Rule("edge_distance", Text("Distance to the edge", "Distance au bord"), "")
NARROWEST = Rule(
    "groove_width_min", Text("Least width of the groove", "Largeur minimale de la rainure"), _GROOVES
)
WIDEST = Rule(
    "groove_width_max", Text("Greatest width of the groove", "Largeur maximale de la rainure"), _GROOVES
)
SHALLOWEST = Rule(
    "groove_depth_min", Text("Least depth of the groove", "Profondeur minimale de la rainure"), _GROOVES
)
DEEPEST = Rule(
    "groove_depth_max", Text("Greatest depth of the groove", "Profondeur maximale de la rainure"), _GROOVES
)
ONE_BAR = Rule("bars_per_groove", Text("One bar in each groove", "Une seule barre par rainure"), _GROOVES)
GAP = 5.0

_NO_AGGREGATE = Text("The case gives no detailing.d_g.", "Le cas n'indique pas detailing.d_g.")
_NO_COVER = Text("The case gives no detailing.cover.", "Le cas n'indique pas detailing.cover.")
_NO_EDGE = Text("The case gives no detailing.edge_distance.", "Le cas n'indique pas detailing.edge_distance.")
_TO_THE_AXIS = Text(
    "The cover is not known; the groove does not even clear the axis of the bars.",
    "L'enrobage n'est pas connu ; la rainure ne reste même pas à distance de l'axe des aciers.",
)


def check_detailing(case: CarbodurCase, calc: Calculation) -> None:
    table, frp = case.detailing or Layout(), case.frp
    if frp.kind == "nsm":
        _check_groove(case, table, calc)
        _check_aggregate(case, table, calc)
        size = max(frp.b_f, frp.t_f)
        clause, closest, edge = _GROOVES, 3 * size, 3 * size
    else:
        clause, closest, edge = _STRIPS, frp.b_f + GAP, frp.b_f / 2 + (table.cover or 0)
    spacing = case.reinforcement.spacing
    if spacing and frp.count > 1:
        calc.check(CLOSEST._replace(clause=clause), closest, spacing, "mm")
    grain = (table.d_g or 0) if frp.kind == "nsm" else 0
    _check_fit(case, spacing or max(closest, grain), edge, calc, clause)
    _check_farthest(case, table, calc, clause)
    _check_edge(case, table, edge, calc)


def _check_aggregate(case: CarbodurCase, table: Layout, calc: Calculation) -> None:
    count = case.frp.count
    if count > 1 and table.d_g is None:
        calc.skip(AGGREGATE, _NO_AGGREGATE)
    elif count > 1 and table.d_g:
        calc.check(AGGREGATE, table.d_g, case.reinforcement.spacing or case.tension_width / count, "mm")


def _check_fit(case: CarbodurCase, spacing: float, edge: float, calc: Calculation, clause: str) -> None:
    """With no spacing given, whether the closest layout allowed would fit."""
    count, width = case.frp.count, case.tension_width
    if width >= SLAB_RATIO * case.section.h:
        needed = calc.step("b_needed", count * spacing, "mm", clause, "{n} · {s_f}", n=count, s_f=spacing)
    else:
        needed = calc.step(
            "b_needed", (count - 1) * spacing + 2 * edge, "mm", clause, "({n} − 1) · {s_f} + 2 · {a_r}",
            n=count, s_f=spacing, a_r=edge,
        )  # fmt: skip
    calc.check(FIT._replace(clause=clause), needed, width, "mm")


def _check_farthest(case: CarbodurCase, table: Layout, calc: Calculation, clause: str) -> None:
    h, span, spacing = slab_depth(case), case.span, greatest_spacing(case, calc)
    limits = {"4 · {h}": 4 * h} if case.frp.kind == "nsm" else {"3.5 · {h}": 3.5 * h, "500": 500.0}
    length = span.length if span else table.span
    if length:
        share = 0.4 if span and span.kind == "cantilever" else 0.2
        limits[f"{share} · {{L}}"] = share * length
    formula = f"min({', '.join(limits)})" if len(limits) > 1 else next(iter(limits))
    limit = calc.step("s_f_max", min(limits.values()), "mm", clause, formula, h=h, L=length or 0.0)
    calc.check(FARTHEST._replace(clause=clause), spacing, limit, "mm", note=None if length else NO_SPAN)


def _check_edge(case: CarbodurCase, table: Layout, least: float, calc: Calculation) -> None:
    in_groove = case.frp.kind == "nsm"
    rule = EDGE._replace(clause=_GROOVES if in_groove else at("2.4.6.3"))
    if table.edge_distance is None:
        calc.skip(rule, _NO_EDGE)
    elif in_groove or table.cover or table.edge_distance < least:
        calc.check(rule, least, table.edge_distance, "mm")
    else:
        calc.skip(rule, _NO_COVER)


def _check_groove(case: CarbodurCase, table: Layout, calc: Calculation) -> None:
    frp = case.frp
    thickness, height = sorted((frp.t_f, frp.b_f))
    width, depth = groove_size(case, calc)

    def limit(symbol: str, size: float, margin: float) -> float:
        sign = "+" if margin > 0 else "−"
        return calc.step(
            "limit",
            size + margin,
            "mm",
            _GROOVES,
            f"{{{symbol}}} {sign} {abs(margin):g}",
            note=None,
            reading=None,
            **{symbol: size},
        )

    calc.check(NARROWEST, limit("t", thickness, CLEARANCE), width, "mm")
    calc.check(WIDEST, width, limit("t", thickness, 2 * CLEARANCE), "mm")
    calc.check(SHALLOWEST, limit("b_f", height, CLEARANCE), depth, "mm")
    depths = [layer.d for layer in case.steel] + [tendon.d for tendon in case.tendons]
    to_axis = case.section.h - max(depths, default=0)
    if table.cover:
        calc.check(DEEPEST, depth, limit("c_w", min(table.cover, to_axis), -GAP), "mm")
    elif depth > to_axis - GAP:
        calc.check(DEEPEST, depth, limit("c_w", to_axis, -GAP), "mm", note=_TO_THE_AXIS)
    else:
        calc.skip(DEEPEST, _NO_COVER)
    calc.check(ONE_BAR, frp.layers, 1, "")
