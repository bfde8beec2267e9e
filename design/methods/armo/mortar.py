"""The mortar's thickness (§13), where it leaves the mesh, and the cover that it gives in a fire (§11.3)."""

from design.calculation import Calculation, Rule
from design.methods.armo import formulas, readings
from design.methods.armo.case import ArmoCase
from design.methods.armo.readings import at
from design.text import Text
from design.verdict import Verdict

THINNEST = Rule(
    "mortar_thickness_min", Text("Least thickness of mortar", "Épaisseur minimale de mortier"), at("13")
)
THICKEST = Rule(
    "mortar_thickness_max", Text("Greatest thickness of mortar", "Épaisseur maximale de mortier"), at("13")
)
FIRE = Rule("fire", Text("Cover for fire", "Enrobage pour la tenue au feu"), at("11.3"))

_NO_THICKNESS = Text(
    "The case names no mortar, or gives no thickness.",
    "Le cas n'indique pas le mortier, ou pas son épaisseur.",
)
_NO_FIRE = Text("The case has no [fire] table.", "Le cas n'a pas de table [fire].")
_TUNNEL = Text(
    "The mesh does not survive a tunnel fire: check the member without it.",
    "Le treillis ne résiste pas à un feu de tunnel : justifiez l'élément sans lui.",
)
_MOVED = Text(
    "With {thickness:g} mm of mortar the mesh is taken at d_f = {d_f:.4g} mm.",
    "Avec {thickness:g} mm de mortier, le treillis est pris à d_f = {d_f:.4g} mm.",
)
_COVERS = Text(
    "120 min from 20 mm on the mesh and 30 on the steel; 60 min from 20 and 20",
    "120 min dès 20 mm sur le treillis et 30 sur l'acier ; 60 min dès 20 et 20",
)


def with_mesh_inside(case: ArmoCase, calc: Calculation) -> ArmoCase:
    """Thinner mortar than designed brings the mesh nearer the concrete; thicker mortar gains nothing."""
    thickness, designed, h = case.reinforcement.mortar_thickness, _designed_thickness(calc), case.section.h
    offset = case.d_f - h
    if thickness is None or offset <= 0:
        return case
    built = min(offset * min(thickness / designed, 1), thickness) if designed else min(offset, thickness / 2)
    if built == offset:
        return case
    calc.warn(_MOVED.format(thickness=thickness, d_f=h + built))
    return case.model_copy(update={"reinforcement": case.reinforcement.model_copy(update={"d_f": h + built})})


def check_thickness(case: ArmoCase, calc: Calculation) -> None:
    thickness, mortar = case.reinforcement.mortar_thickness, case.frp.adhesive
    limits = mortar.properties if mortar else {}
    if thickness is None or not {"min_thickness", "max_thickness"} <= limits.keys():
        calc.skip(THINNEST, _NO_THICKNESS)
        return
    calc.check(
        THINNEST, calc.step("t_c_min", limits["min_thickness"], "mm", THINNEST.clause), thickness, "mm"
    )
    calc.check(
        THICKEST, thickness, calc.step("t_c_max", limits["max_thickness"], "mm", THICKEST.clause), "mm"
    )


def check_fire(case: ArmoCase, calc: Calculation) -> None:
    """All the mortar that is missing on site is taken off the covers."""
    table, thickness = case.fire, case.reinforcement.mortar_thickness
    if table is None:
        calc.skip(FIRE, _NO_FIRE)
        return
    if table.curve == "tunnel":
        calc.conclude(FIRE, Verdict.FAIL, _TUNNEL)
        return
    needed = max(_designed_thickness(calc) or 0, table.mesh_cover + max(case.d_f - case.section.h, 0))
    missing = calc.step("t_c_missing", 0.0 if thickness is None else max(needed - thickness, 0.0), "mm")
    mesh = calc.step(
        "c_f",
        max(table.mesh_cover - missing, 0.0),
        "mm",
        "",
        "max({c} − {t_c_missing}, 0)",
        c=table.mesh_cover,
    )
    steel = calc.step(
        "c_s",
        max(table.steel_cover - missing, 0.0),
        "mm",
        "",
        "max({c} − {t_c_missing}, 0)",
        c=table.steel_cover,
    )
    rating = calc.step(
        "fire_minutes",
        formulas.fire_minutes(mesh, steel),
        "min",
        FIRE.clause,
        note=_COVERS,
        reading=readings.FIRE_COVER,
    )
    calc.publish("fire_minutes")
    calc.check(FIRE, table.minutes, rating, "min")


def _designed_thickness(calc: Calculation) -> float | None:
    table = calc.designed.reinforcement
    return table.mortar_thickness if table else None
