"""The field of use, and the adhesion on which the method rests (§13)."""

from design.calculation import Calculation, Rule
from design.methods.armo import readings
from design.methods.armo.case import ArmoCase
from design.methods.armo.readings import at
from design.text import Text

F_CK_RANGE = (12, 50)
LEAST_SUBSTRATE = 1.5
STRICTER_ADHESION = 1.5

FIELD_OF_USE = Text(
    "ARMO carbon mesh in ARMO-crete, on reinforced concrete under static loads: bending, shear and "
    "columns. The maker's design basis is no technical approval and sets no concrete class; outside "
    "C12/15 to C50/60 the result carries a warning. No fatigue, prestress, masonry or seismic "
    "design. The mesh does not count in a tunnel fire.",
    "Treillis carbone ARMO dans l'ARMO-crete, sur béton armé sous charges statiques : flexion, "
    "effort tranchant et poteaux. La base de dimensionnement du fabricant n'est pas un avis "
    "technique et ne fixe pas de classe de béton ; hors de la plage C12/15 à C50/60, le résultat "
    "porte un avertissement. Ni fatigue, ni précontrainte, ni maçonnerie, ni calcul sismique. Le "
    "treillis ne compte pas dans un feu de tunnel.",
)

ADHESION = Rule("adhesion", Text("Adhesion at 28 days", "Adhérence à 28 jours"), at("13"))

_KIND = Text(
    "The method covers carbon mesh in mortar only.",
    "La méthode ne couvre que les treillis de carbone dans un mortier.",
)
_FATIGUE = Text(
    "The design basis has no rule for fatigue.", "La base de dimensionnement ne traite pas de la fatigue."
)
_CLASS = Text(
    "f_ck = {f_ck:g} MPa is outside C12/15 to C50/60; the design basis shows no such concrete.",
    "f_ck = {f_ck:g} MPa sort de la plage C12/15 à C50/60 ; la base de dimensionnement ne présente "
    "aucun béton de ce type.",
)
_MORTAR = Text(
    "The anchorage of the mesh is established in ARMO-crete only, not in {name}.",
    "L'ancrage du treillis n'est établi que dans l'ARMO-crete, et non dans {name}.",
)
_OWN_VALUES = Text(
    "The ARMO rules are applied to a mesh or to values that table 2 does not list.",
    "Les règles ARMO sont appliquées à un treillis ou à des valeurs absents du tableau 2.",
)
_CROSSWISE = Text(
    "The fibres of C200 run across the roll: it counts only if laid with them along the force.",
    "Les fibres du C200 sont en travers du rouleau : il ne compte que posé fibres dans le sens de l'effort.",
)
_NO_ADHESION = Text(
    "No adhesion at 28 days has been measured. It is a condition of the method, though no formula takes it.",
    "Aucune adhérence à 28 jours n'a été mesurée. C'est une condition de la méthode, bien qu'aucune "
    "formule ne la prenne en compte.",
)
_WEAK_SUBSTRATE = Text(
    "The substrate's mean of {f_hm:.2f} MPa is below 1.5 MPa: the mortar may not reach the adhesion "
    "that the method needs.",
    "La moyenne du support, {f_hm:.2f} MPa, est inférieure à 1,5 MPa : le mortier risque de ne pas "
    "atteindre l'adhérence requise.",
)
_UNNAMED = Text(
    "The mortar is not named, so the stricter limit applies.",
    "Le mortier n'est pas indiqué : la limite la plus stricte s'applique.",
)


def check_scope(case: ArmoCase, calc: Calculation) -> bool:
    """False when the formulas have no meaning for this reinforcement."""
    frp, table = case.frp, case.reinforcement
    if frp.kind != "mesh" or frp.material != "carbon":
        calc.outside(at("3"), _KIND)
        return False
    if table.loading == "fatigue":
        calc.outside(at("6"), _FATIGUE)
    if frp.adhesive and (frp.adhesive.kind != "mortar" or "adhesion" not in frp.adhesive.properties):
        calc.outside(at("7"), _MORTAR.format(name=frp.adhesive.name))
    if not F_CK_RANGE[0] <= case.concrete.f_ck <= F_CK_RANGE[1]:
        calc.warn(_CLASS.format(f_ck=case.concrete.f_ck))
    if (
        not (frp.product and frp.product.maker == "S&P")
        or table.t_f
        or table.area
        or table.E_fk
        or table.f_fuk
        or table.eps_fuk
    ):
        calc.warn(_OWN_VALUES)
    elif frp.product.id == "armo-l500":
        calc.read(readings.THICKNESS)
    if table.product == "armo-c200":
        calc.warn(_CROSSWISE)
    if calc.f_hm < LEAST_SUBSTRATE:
        calc.warn(_WEAK_SUBSTRATE.format(f_hm=calc.f_hm))
    _check_adhesion(case, calc)
    return True


def _check_adhesion(case: ArmoCase, calc: Calculation) -> None:
    """The mean through mortar and mesh: above 1.0 MPa for ARMO-crete d, at least 1.5 for ARMO-crete w."""
    adhesion, mortar = calc.measured.adhesion, case.frp.adhesive
    if adhesion is None:
        calc.warn(_NO_ADHESION)
        calc.skip(ADHESION, _NO_ADHESION)
        return
    sheet = mortar.properties if mortar else {}
    least = calc.step(
        "f_adh_min",
        sheet.get("system_adhesion", sheet.get("adhesion", STRICTER_ADHESION)),
        "MPa",
        ADHESION.clause,
    )
    calc.check(
        ADHESION,
        least,
        calc.step("f_adh", adhesion, "MPa"),
        "MPa",
        strict="system_adhesion" in sheet,
        note=None if mortar else _UNNAMED,
    )
