"""The rules of chapter 5 that have a figure."""

from design.calculation import Calculation, Rule
from design.case import Frp
from design.methods.sia166.case import SiaCase
from design.methods.sia166.grooves import check_grooves
from design.text import Text
from design.verdict import Verdict

R_C_MIN = 25.0
SHARP_CORNER = Text(
    "With corners under 25 mm the wrap is not counted",
    "Avec des angles de moins de 25 mm, le tissu n'est pas compté",
)

LAYERS = Rule("layers", Text("Number of layers", "Nombre de couches"), "SIA 166 §5.2.11, §5.2.12")
THICKNESS = Rule(
    "stack_thickness",
    Text("Thickness of stacked strips", "Épaisseur des lamelles superposées"),
    "SIA 166 §5.2.11",
)
FIT = Rule("fit", Text("Width of the reinforcement", "Encombrement du renfort"), "SIA 166 §5.2.2")
GAP = Rule("strip_gap", Text("Gap between strips", "Espace entre lamelles"), "SIA 166 §5.2.2")
CORNER = Rule("corner_radius", Text("Radius of the corners", "Rayon des angles"), "SIA 166 §6.3.1.12")


def corner_radius(case: SiaCase) -> float:
    """The least allowed when none is given; `check_detailing` then leaves the case incomplete."""
    radius = case.reinforcement.corner_radius
    return R_C_MIN if radius is None else radius


def check_detailing(case: SiaCase, frp: Frp, calc: Calculation) -> None:
    check_layers(frp, calc)
    if case.is_wrap:
        _check_corners(case, calc)
    elif frp.kind == "nsm":
        check_grooves(case, frp, calc)
    else:
        check_fit(frp, case.reinforcement.spacing, case.tension_width, calc)


def check_layers(frp: Frp, calc: Calculation) -> None:
    if frp.kind == "fabric":
        calc.check(LAYERS, frp.layers, 8, "")
    if frp.kind != "strip":
        return
    thinnest, thickest, widest = (4, 10, 200) if frp.material == "steel" else (1, 3, 150)
    if not thinnest <= frp.t_f <= thickest or frp.b_f > widest:
        advice = Text(
            "Table 6 recommends strips {thinnest} to {thickest} mm thick and at most {widest} mm wide.",
            "Le tableau 6 recommande des lamelles de {thinnest} à {thickest} mm "
            "d'épaisseur et d'au plus {widest} mm de large.",
        )
        calc.warn(advice.format(thinnest=thinnest, thickest=thickest, widest=widest))
    if frp.layers > 1:
        calc.warn(
            Text(
                "Stacked strips are for exceptional cases only (§5.2.11).",
                "La superposition de lamelles est réservée aux cas exceptionnels (§5.2.11).",
            )
        )
        calc.check(LAYERS, frp.layers, 2, "")
        calc.check(THICKNESS, frp.thickness, thickest, "mm")


def check_fit(frp: Frp, spacing: float | None, face: float, calc: Calculation) -> None:
    several_strips = frp.count > 1 and frp.kind == "strip"
    if several_strips and spacing:
        calc.check(GAP, frp.b_f, spacing, "mm", strict=True)
    pitch = max(spacing or 0, frp.b_f)
    width = calc.step(
        "b_total",
        (frp.count - 1) * pitch + frp.b_f,
        "mm",
        "",
        "({n} − 1) · {s} + {b_f}",
        n=frp.count,
        s=pitch,
        b_f=frp.b_f,
    )
    # Strips that would fill the face edge to edge leave no room for the adhesive to squeeze out.
    calc.check(FIT, width, face, "mm", strict=several_strips and not spacing)


def _check_corners(case: SiaCase, calc: Calculation) -> None:
    radius = case.reinforcement.corner_radius
    if case.section.D:
        return
    if radius is None:
        note = Text(
            "reinforcement.corner_radius is not given; the resistance assumes 25 mm.",
            "reinforcement.corner_radius n'est pas indiqué ; la résistance suppose 25 mm.",
        )
        calc.conclude(CORNER, Verdict.INCOMPLETE, note)
    else:
        calc.check(CORNER, R_C_MIN, radius, "mm")
