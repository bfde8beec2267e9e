"""The geometry that §4.3.3 asks of grooves. Eq. 20 to 24 hold only if it is kept."""

from design.calculation import Calculation, Rule
from design.case import Frp
from design.methods.sia166.case import SiaCase
from design.methods.sia166.formulas import anchorage as formulas
from design.text import Text

BAR_SIZE = Rule("bar_size", Text("Size of the bar", "Dimension de la barre"), "SIA 166 §4.3.3.3, §4.3.3.4")
NARROWEST = Rule(
    "groove_width_min", Text("Least groove width", "Largeur minimale de rainure"), "SIA 166 eq. 16, 17"
)
WIDEST = Rule(
    "groove_width_max", Text("Greatest groove width", "Largeur maximale de rainure"), "SIA 166 eq. 16, 17"
)
DEPTH = Rule("groove_depth", Text("Least groove depth", "Profondeur minimale de rainure"), "SIA 166 §4.3.3.7")
COVER = Rule(
    "groove_cover", Text("Groove clear of the steel", "Rainure hors des armatures"), "SIA 166 §4.3.3.7"
)
EDGE = Rule("groove_edge", Text("Distance to the edge", "Distance au bord"), "SIA 166 eq. 18")
SPACING = Rule("groove_spacing", Text("Spacing of the grooves", "Entraxe des rainures"), "SIA 166 eq. 19")


def groove_size(case: SiaCase, frp: Frp, calc: Calculation) -> tuple[float, float]:
    """Depth w_s and width t_s; by default the shallowest groove, of middle width."""
    table = case.reinforcement
    w_s = calc.default(
        "reinforcement.groove_depth", table.groove_depth, formulas.w_s_min(_sides(frp)[0]), "mm"
    )
    t_s = calc.default("reinforcement.groove_width", table.groove_width, sum(_widths(frp)) / 2, "mm")
    return w_s, t_s


def check_grooves(case: SiaCase, frp: Frp, calc: Calculation) -> None:
    w_s, t_s = groove_size(case, frp, calc)
    w_f, t_f = _sides(frp)
    _check_bar(frp, calc)
    narrowest, widest = _widths(frp)
    clause = "eq. 17" if _is_bar(frp) else "eq. 16"
    calc.step("t_s_min", narrowest, "mm", clause, f"{{t_f}} + {narrowest - t_f:g}", t_f=t_f)
    calc.check(NARROWEST, narrowest, t_s, "mm")
    calc.step("t_s_max", widest, "mm", clause, f"{{t_f}} + {widest - t_f:g}", t_f=t_f)
    calc.check(WIDEST, t_s, widest, "mm")
    calc.check(
        DEPTH, calc.step("w_s_min", formulas.w_s_min(w_f), "mm", "§4.3.3.7", "{w_f} + 2", w_f=w_f), w_s, "mm"
    )
    _check_cover(case, w_s, calc)
    _check_layout(case, w_s, t_s, calc)


def _sides(frp: Frp) -> tuple[float, float]:
    """Into the groove, and across it."""
    return max(frp.b_f, frp.t_f), min(frp.b_f, frp.t_f) * frp.layers


def _widths(frp: Frp) -> tuple[float, float]:
    across = _sides(frp)[1]
    return formulas.t_s_bar(across) if _is_bar(frp) else formulas.t_s_strip(across)


def _is_bar(frp: Frp) -> bool:
    """Round or square."""
    return frp.b_f == frp.t_f


def _check_bar(frp: Frp, calc: Calculation) -> None:
    w_f, t_f = _sides(frp)
    if frp.layers > 1:
        calc.check(BAR_SIZE, t_f, 3, "mm", note=Text("Total thickness.", "Épaisseur totale."))
    elif frp.diameter:
        calc.check(BAR_SIZE, frp.diameter, 10, "mm")
    elif _is_bar(frp):
        calc.check(BAR_SIZE, w_f, 6, "mm")
    elif t_f > 3:
        note = Text(
            "Thicker than the 3 mm of table 6, it takes the limit of a square bar.",
            "Plus épaisse que les 3 mm du tableau 6, elle prend la limite d'une barre carrée.",
        )
        calc.check(BAR_SIZE, t_f, 6, "mm", note=note)


def _check_cover(case: SiaCase, w_s: float, calc: Calculation) -> None:
    if case.reinforcement.cover:
        calc.check(COVER, w_s, case.reinforcement.cover, "mm")
    elif case.steel:
        note = Text(
            "Measured to the centre of the bars. Give reinforcement.cover to "
            "allow for their size and the stirrups.",
            "Mesuré à l'axe des barres. Indiquez reinforcement.cover pour "
            "tenir compte du diamètre et des étriers.",
        )
        calc.check(
            COVER, w_s, case.section.h - max(bar.d for bar in case.steel), "mm", strict=True, note=note
        )
    else:
        calc.skip(COVER, Text("reinforcement.cover is not given.", "reinforcement.cover n'est pas indiqué."))


def _check_layout(case: SiaCase, w_s: float, t_s: float, calc: Calculation) -> None:
    table, width = case.reinforcement, case.tension_width
    spread = 0.0
    if table.count > 1:
        spacing = calc.default("reinforcement.spacing", table.spacing, width / table.count, "mm")
        least = calc.step("a_f_min", formulas.a_f_min(w_s), "mm", "eq. 19", "max(1.5 · {w_s}, 32)", w_s=w_s)
        calc.check(SPACING, least, spacing, "mm")
        spread = (table.count - 1) * spacing
    centred = (width - spread - t_s) / 2
    edge = calc.default("reinforcement.edge_distance", table.edge_distance, centred, "mm")
    least = calc.step("a_fr_min", formulas.a_fr_min(w_s), "mm", "eq. 18", "max(2 · {w_s}, 32)", w_s=w_s)
    # The far edge takes what the near one leaves.
    calc.check(EDGE, least, min(edge, 2 * centred - edge), "mm")
