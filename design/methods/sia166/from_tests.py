"""Bonding on timber (§4.5) and on masonry (§4.6), with resistances that the engineer takes from tests."""

from design.calculation import Calculation, Rule
from design.methods.sia166 import anchorage, detailing, scope, situations, steel_beam
from design.methods.sia166.declared import check_declared
from design.methods.sia166.design_values import check_rupture, design_values
from design.methods.sia166.flexure import FLEXURE
from design.methods.sia166.formulas.steel import EPS_ANCHORAGE_ZONE
from design.methods.sia166.proven_case import MasonryCase, ProvenCase, TimberCase
from design.methods.sia166.shear import SHEAR
from design.text import Text

ON_TIMBER = Text(
    "Timber in moisture classes 1 and 2. The resistances of the anchorage and of the member come from tests.",
    "Bois des classes d'humidité 1 et 2. Les résistances de l'ancrage et de l'élément viennent d'essais.",
)
ON_MASONRY = Text(
    "Sheltered indoor masonry. The resistances of the anchorage and of the member come from tests.",
    "Maçonnerie intérieure à l'abri. Les résistances de l'ancrage et de l'élément viennent d'essais.",
)

LENGTH = Rule("anchorage_length", Text("Length as tested", "Longueur conforme aux essais"), "")
AXIAL = Rule("axial", Text("Axial resistance", "Résistance à l'effort normal"), "")
BEARING = Rule("bearing", Text("Compression at the anchorage", "Compression à l'ancrage"), "SIA 166 §4.6.2.2")
_EFFECTS = {
    "flexure": (FLEXURE, situations.LOSS_BENDING, "kN·m"),
    "shear": (SHEAR, situations.LOSS_SHEAR, "kN"),
    "axial": (AXIAL, situations.LOSS_AXIAL._replace(title=Text(
        "Axial force without the reinforcement", "Effort normal après défaillance du renfort"
    )), "kN"),
}  # fmt: skip
_NOT_GIVEN = Text("{key} is not given.", "{key} n'est pas indiqué.")


def on_timber(case: TimberCase, calc: Calculation) -> None:
    if case.timber.moisture_class > 2:
        reason = Text("Moisture class 3 is excluded.", "La classe d'humidité 3 est exclue.")
        calc.outside("SIA 166 §4.5.1.2", reason)
    _check(case, "SIA 166 §4.5.2.2", "SIA 166 §4.5.1.6", calc)
    zone = steel_beam.ZONE._replace(clause="SIA 166 §4.5.4.1")
    if case.anchorage.eps_zone is None:
        calc.skip(zone, _NOT_GIVEN.format(key="anchorage.eps_zone"))
    else:
        calc.check(zone, case.anchorage.eps_zone, EPS_ANCHORAGE_ZONE, "‰", strict=True)
    calc.warn(
        Text(
            "The resistances must allow for creep, changes of moisture, and "
            "wood lost to grooves and holes (§4.5.1).",
            "Les résistances doivent tenir compte du fluage, des variations "
            "d'humidité, des rainures et des perçages (§4.5.1).",
        )
    )


def on_masonry(case: MasonryCase, calc: Calculation) -> None:
    if case.reinforcement.exposure != "sheltered":
        reason = Text(
            "The masonry must be indoors and sheltered.", "La maçonnerie doit être intérieure, à l'abri."
        )
        calc.outside("SIA 166 §4.6.1.1", reason)
    _check(case, "SIA 166 §4.6.2.5", "SIA 166 §4.6.1.3", calc)
    table = case.anchorage
    if table.sigma_d is None or table.f_bd is None:
        calc.skip(BEARING, _NOT_GIVEN.format(key="anchorage.sigma_d"))
    else:
        check_declared(BEARING, table.sigma_d, table.f_bd, "MPa", case.frp, calc, whole=True)


def _check(case: ProvenCase, anchorage_clause: str, member_clause: str, calc: Calculation) -> None:
    frp, table, end = case.frp, case.reinforcement, case.anchorage
    if not scope.is_covered(frp, calc):
        return
    scope.check_materials(table, frp, calc)
    if table.loading == "fatigue":
        reason = Text(
            "Fatigue is covered on concrete and steel only.",
            "La fatigue n'est traitée que sur béton et acier.",
        )
        calc.outside("SIA 166 §4.1.1.4", reason)
    values = design_values(table, frp, calc)
    sigma_f = calc.step(
        "sigma_f",
        1000 * end.F_Ed / frp.area,
        "MPa",
        "",
        "1000 · {F_Ed} / {A_f1}",
        F_Ed=end.F_Ed,
        A_f1=frp.area,
    )
    check_rupture(sigma_f, values, calc)
    calc.publish(F_Ed=end.F_Ed, F_b_Rd=end.F_Rd)
    note = Text("From tests: {source}", "Selon essais : {source}").format(source=end.source)
    rule = anchorage.ON_SURFACE._replace(clause=anchorage_clause)
    check_declared(rule, end.F_Ed, end.F_Rd, "kN", frp, calc, note=note)
    calc.check(LENGTH._replace(clause=anchorage_clause), end.l_test, end.l_b, "mm")
    _check_member(case, member_clause, calc)
    situations.check_temperature(case.temperature, frp, calc, sustained=table.loading != "variable")
    detailing.check_layers(frp, calc)
    if table.corner_radius is not None:
        calc.check(detailing.CORNER, detailing.R_C_MIN, table.corner_radius, "mm")


def _check_member(case: ProvenCase, clause: str, calc: Calculation) -> None:
    if not case.resistances:
        calc.skip(FLEXURE._replace(clause=clause, bond=True), _NOT_GIVEN.format(key="[[resistances]]"))
    for index, row in enumerate(case.resistances):
        rule, loss, unit = _EFFECTS[row.effect]
        check_declared(
            rule._replace(clause=clause, bond=True), row.E_d, row.R_d, unit, case.frp, calc, whole=True
        )
        if row.E_acc is None or row.R_d0 is None:
            calc.skip(loss, _NOT_GIVEN.format(key=f"resistances.{index}.E_acc"))
        else:
            calc.check(loss, row.E_acc, row.R_d0, unit)
