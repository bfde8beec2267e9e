"""The approval's field of use (§1.1.2, §1.3, §2.5.1.1)."""

from design import catalogue
from design.calculation import Calculation, Rule
from design.methods.approvals.tables import Temperature
from design.methods.approvals.temperature import check_temperatures
from design.methods.csheet import readings
from design.methods.csheet.case import SheetCase
from design.methods.csheet.readings import at
from design.text import Text

APPROVAL = "Avis Technique 3.3/19-989_V3"
SCOPE = at("1.1.2")
LEAST_F_TK = 1.5
LOWEST_F_CK = 12

FIELD_OF_USE = Text(
    "C-Sheet 240 fabrics in bending, in shear and round columns, on reinforced or prestressed "
    "concrete of buildings in mainland France, from C12/15 up, with f_tk above 1.5 MPa. The gain is "
    "for variable actions only. No fatigue, seismic or reversing action, ground slab, raft, slab in "
    "shear, streaming substrate or aggressive atmosphere. Service from −20 to 37 °C, with peaks of "
    "48 °C. Unprotected, the sheet does not count in a fire.",
    "Tissus C-Sheet 240 en flexion, à l'effort tranchant et en confinement de poteaux, sur béton "
    "armé ou précontraint de bâtiments en France métropolitaine, à partir du C12/15, avec f_tk "
    "supérieure à 1,5 MPa. Le gain ne vaut que pour les actions variables. Sont exclus la fatigue, "
    "le séisme, les sollicitations alternées, les dallages, les radiers, l'effort tranchant des "
    "dalles, les supports ruisselants et les ambiances agressives. Service de −20 à 37 °C, 48 °C en "
    "pointe. Non protégé, le tissu ne compte pas au feu.",
)

SUBSTRATE = Rule(
    "substrate",
    Text("Surface strength of the concrete", "Cohésion superficielle du béton"),
    at("2.5.1.1"),
    True,
)
FIRE = Rule("fire", Text("Fire resistance", "Résistance au feu"), at("2.5.3.2"))

_KIND = Text("The approval covers carbon fabrics only.", "L'Avis ne couvre que les tissus de carbone.")
_LOADING = Text(
    "The approval excludes fatigue, and allows a gain for variable actions only.",
    "L'Avis exclut la fatigue et n'admet un gain que pour les actions variables.",
)
_WEAK = Text(
    "The approval excludes concrete below f_ck = 12 MPa.",
    "L'Avis exclut les bétons de f_ck inférieure à 12 MPa.",
)
_STRONG = Text(
    "f_ck is above {highest} MPa, where this method's design code stops.",
    "f_ck dépasse {highest} MPa, limite du règlement de calcul de cette méthode.",
)
_OTHER_MAKER = Text("{name} is not a product of this approval.", "{name} n'est pas un produit de cet Avis.")
_OWN_VALUES = Text(
    "The approval's rules are applied to a product or to values that it does not list.",
    "Les règles de l'Avis sont appliquées à un produit ou à des valeurs qui n'y figurent pas.",
)
_ADHESIVE = Text(
    "The approval does not allow {name} for laminating a sheet.",
    "L'Avis ne prévoit pas {name} pour stratifier un tissu.",
)
_FIRE = Text(
    "Check the member without its sheet to EN 1992-1-2, or keep the bond below 60 °C with a tested "
    "protection.",
    "Justifiez l'élément sans son tissu selon l'EN 1992-1-2, ou maintenez le collage sous 60 °C par "
    "une protection sous PV.",
)


def check_scope(case: SheetCase, calc: Calculation, highest_f_ck: int) -> bool:
    """False when the formulas have no meaning for this reinforcement."""
    frp = case.frp
    if frp.kind != "fabric" or frp.material != "carbon":
        calc.outside(SCOPE, _KIND)
        return False
    if case.reinforcement.loading != "variable":
        calc.outside(SCOPE, _LOADING)
    if case.concrete.f_ck < LOWEST_F_CK:
        calc.outside(SCOPE, _WEAK)
    if case.concrete.f_ck > highest_f_ck:
        calc.outside(at("2.4.1.3"), _STRONG.format(highest=highest_f_ck))
    _check_products(case, calc)
    f_tk = calc.step("f_tk", calc.f_hk, "MPa", SUBSTRATE.clause, "{f_hk}", f_hk=calc.f_hk)
    calc.check(SUBSTRATE, LEAST_F_TK, f_tk, "MPa", strict=True)
    if case.temperature and case.temperature.lasting is not None:
        calc.read(readings.TEMPERATURE)
    check_temperatures(case.temperature or Temperature(), [frp.adhesive], calc, at)
    calc.skip(FIRE, _FIRE)
    return True


def _check_products(case: SheetCase, calc: Calculation) -> None:
    table, product, adhesive = case.reinforcement, case.frp.product, case.frp.adhesive
    approved = product is not None and product.approval == APPROVAL
    if product and not approved and product.id in catalogue.built_in().products:
        calc.outside(SCOPE, _OTHER_MAKER.format(name=product.name))
    elif not approved or table.E_fk or table.f_fuk or table.eps_fuk or table.t_f or table.area:
        calc.warn(_OWN_VALUES)
    if adhesive and not {"v_ad", "v_ad_u"} <= adhesive.properties.keys():
        calc.outside(at("2.1.2"), _ADHESIVE.format(name=adhesive.name))
    if table.product == "csheet-240-400" and not table.t_f:
        calc.read(readings.THICKNESS)
