"""The field of use. A case outside it fails, or warns where the standard only advises."""

import math

from design.calculation import Calculation, Rule
from design.case import Frp, Reinforcement, Span
from design.catalogue import Adhesive
from design.methods.sia166.case import SiaCase
from design.span import combined_loads, loads_when_bonded, ultimate_loads
from design.text import Text

ON_CONCRETE = Text(
    "Strips, fabrics and bars in grooves, of carbon, glass, aramid or steel, bonded with epoxy on concrete "
    "of C12/15 or more. On the surface f_hk is at least 1.5 MPa and the bond formulas hold from C20/25 to "
    "C50/60. Only carbon may be prestressed; glass and aramid may not take fatigue.",
    "Lamelles, tissus et barres en rainure, en carbone, verre, aramide ou acier, collés à "
    "l'époxy sur un béton C12/15 ou plus. En surface, f_hk vaut au moins 1,5 MPa et les "
    "formules d'adhérence valent du C20/25 au C50/60. Seul le carbone peut être précontraint ; "
    "le verre et l'aramide sont exclus en fatigue.",
)

SUBSTRATE = Rule(
    "substrate",
    Text("Bond strength for surface bonding", "Adhérence minimale en surface"),
    "SIA 166 §4.3.2.9",
    bond=True,
)


def is_covered(frp: Frp, calc: Calculation) -> bool:
    """Whether the standard has factors for this reinforcement at all."""
    if frp.kind == "mesh" or (frp.material == "steel" and frp.kind != "strip"):
        reason = Text(
            "The standard covers neither meshes in mortar nor steel in any form but plates.",
            "La norme ne couvre ni les treillis dans un mortier, ni l'acier "
            "sous une autre forme que des lamelles.",
        )
        calc.outside("SIA 166 §3.3–§3.6", reason)
        return False
    return True


def check_materials(table: Reinforcement, frp: Frp, calc: Calculation, *, special_use: bool = False) -> None:
    """`special_use` is an earthquake or prestress."""
    weak_fibre = frp.material in ("glass", "aramid")
    if weak_fibre and table.loading == "fatigue":
        reason = Text(
            "Glass and aramid may not take fatigue loads.", "Le verre et l'aramide sont exclus en fatigue."
        )
        calc.outside("SIA 166 table 3", reason)
    if weak_fibre and table.loading == "permanent":
        calc.warn(
            Text(
                "Glass and aramid should not carry high permanent loads (§2.5.2.3).",
                "Le verre et l'aramide ne devraient pas reprendre de fortes charges permanentes (§2.5.2.3).",
            )
        )
    if frp.material == "steel":
        calc.warn(
            Text(
                "For a steel plate, f_fuk is the yield strength. Plates need protection from corrosion, "
                "and fixings against falling in a fire (§2.4.1.6, §5.4.4).",
                "Pour une lamelle en acier, f_fuk est la limite d'écoulement. Elle doit être protégée de la "
                "corrosion et assurée contre la chute en cas d'incendie (§2.4.1.6, §5.4.4).",
            )
        )
    _check_adhesive(frp.adhesive, calc)
    if frp.product and frp.product.approval and (special_use or table.loading != "variable"):
        warning = Text(
            "This use is outside the approval of {name} ({approval}), which "
            "covers variable static actions only.",
            "Cet emploi sort de l'avis technique de {name} ({approval}), "
            "limité aux actions variables statiques.",
        )
        calc.warn(warning.format(name=frp.product.name, approval=frp.product.approval))


def _check_adhesive(adhesive: Adhesive | None, calc: Calculation) -> None:
    if adhesive is None:
        return
    if adhesive.kind != "resin":
        reason = Text("The adhesive must be an epoxy resin.", "La colle doit être une résine époxyde.")
        calc.outside("SIA 166 §3.3.1", reason)
    elif adhesive.modulus and not 2000 <= adhesive.modulus <= 15_000:
        warning = Text(
            "The adhesive's modulus, {E:g} MPa, is not between 2000 and 15000 MPa (§3.3.2.4).",
            "Le module de la colle, {E:g} MPa, n'est pas compris entre 2000 et 15000 MPa (§3.3.2.4).",
        )
        calc.warn(warning.format(E=adhesive.modulus))


def _check_symmetry(span: Span | None, calc: Calculation) -> None:
    if span is None:
        return
    loads = ultimate_loads(span)
    if loads.cantilever or not math.isclose(loads.shear(0), loads.shear(loads.length), rel_tol=0.01):
        calc.warn(
            Text(
                "The strain limits of eq. 33 and 34 are given for symmetric loads, and these are not.",
                "Les allongements limites des éq. 33 et 34 valent pour des charges "
                "symétriques ; celles-ci ne le sont pas.",
            )
        )


def _check_duration(case: SiaCase, calc: Calculation) -> None:
    if case.span is None or case.reinforcement.loading != "variable" or case.prestress:
        return
    if combined_loads(case.span, 1, 0).peak[1] > loads_when_bonded(case.span).peak[1]:
        calc.warn(
            Text(
                "Permanent load is added after bonding, yet η_l is that of a variable load: check the "
                "permanent loads too, with reinforcement.loading = permanent (table 3).",
                "Une charge permanente s'ajoute après le collage, mais η_l est celui d'une charge variable : "
                "vérifiez aussi les charges permanentes, avec reinforcement.loading = permanent (tableau 3).",
            )
        )


def check_scope(case: SiaCase, frp: Frp, calc: Calculation) -> None:
    check_materials(case.reinforcement, frp, calc, special_use=bool(case.seismic or case.prestress))
    _check_concrete(case.concrete.f_ck, frp, calc)
    if case.prestress and (frp.material, frp.kind) != ("carbon", "strip"):
        reason = Text(
            "Only carbon strips may be prestressed.",
            "Seules les lamelles en carbone peuvent être précontraintes.",
        )
        calc.outside("SIA 166 §2.5.2.3", reason)
    _check_symmetry(case.span, calc)
    _check_duration(case, calc)
    _check_shear(case, frp, calc)
    _check_column(case, frp, calc)


def _check_concrete(f_ck: float, frp: Frp, calc: Calculation) -> None:
    lowest = 12 if frp.kind == "nsm" else 20
    if f_ck < 12:
        calc.outside(
            "SIA 166 §4.3.2.9", Text("The concrete is below C12/15.", "Le béton est inférieur au C12/15.")
        )
    elif not lowest <= f_ck <= 50:
        warning = Text(
            "The bond formulas are given for f_ck from {lowest} to 50 MPa, and this concrete has {f_ck:g}.",
            "Les formules d'adhérence sont données pour f_ck de {lowest} à 50 MPa ; ce béton a {f_ck:g}.",
        )
        calc.warn(warning.format(lowest=lowest, f_ck=f_ck))
    if frp.kind != "nsm":
        advice = Text(
            "Below 1.5 MPa only grooves are allowed.", "Sous 1,5 MPa, seules les rainures sont admises."
        )
        calc.check(SUBSTRATE, 1.5, calc.f_hk, "MPa", note=advice if calc.f_hk < 1.5 else None)


def _check_shear(case: SiaCase, frp: Frp, calc: Calculation) -> None:
    table = case.shear
    if table is None:
        return
    # A U rises from the free face of the web, which is the compressed one in a hogging T.
    open_in_tension = table.scheme == "u" and case.hogging and case.section.b_flange
    if table.scheme == "sides" or frp.kind == "nsm" or open_in_tension:
        reason = Text(
            "Bonded stirrups must enclose the tension steel.",
            "Les étriers collés doivent entourer l'armature tendue.",
        )
        calc.outside("SIA 166 §5.2.3", reason)
    if table.alpha != 90:
        reason = Text(
            "Eq. 35 is for fibres square to the axis.",
            "L'éq. 35 vaut pour des fibres perpendiculaires à l'axe.",
        )
        calc.outside("SIA 166 §4.3.5.3", reason)
    if table.cracked:
        reason = Text(
            "A beam with shear cracks needs stirrups over its whole height that "
            "can be prestressed; eq. 35 does not hold.",
            "Une poutre fissurée en cisaillement demande des étriers sur toute la hauteur, pouvant être "
            "précontraints ; l'éq. 35 ne s'applique pas.",
        )
        calc.outside("SIA 166 §4.3.5.9", reason)


def _check_column(case: SiaCase, frp: Frp, calc: Calculation) -> None:
    if case.confinement is None:
        return
    section, clause = case.section, "SIA 166 §4.3.7.3"
    B, A = sorted((section.b, section.h))
    if frp.kind != "fabric":
        calc.outside(clause, Text("Confinement needs a fabric.", "Le confinement demande un tissu."))
    if section.D and section.D < 150:
        calc.outside(clause, Text("The diameter is under 150 mm.", "Le diamètre est inférieur à 150 mm."))
    if not section.D and B < 200:
        calc.outside(clause, Text("The short side is under 200 mm.", "Le petit côté est inférieur à 200 mm."))
    if A > 2 * B:
        calc.outside(
            clause,
            Text(
                "The long side is more than twice the short one.", "Le grand côté dépasse le double du petit."
            ),
        )
