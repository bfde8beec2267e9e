"""The approval's field of use (§1.1.2, §1.3, §2.2.2.3)."""

from design import catalogue
from design.calculation import Calculation, Rule
from design.case import Frp
from design.catalogue import Adhesive
from design.methods.approvals.tables import Temperature
from design.methods.approvals.temperature import check_temperatures
from design.methods.carbodur.case import CarbodurCase
from design.methods.carbodur.readings import at
from design.text import Text

APPROVAL = "Avis Technique 3.3/20-1021_V3"
LEAST_F_CTK = 1.5
LOWEST_F_CK = 12
SCOPE = at("1.1.2")
ANCHOR_RESIN = "sikadur-52"

FIELD_OF_USE = Text(
    "CarboDur strips and bars, in bending, "
    "on reinforced or prestressed concrete of buildings in France, from "
    "C12/15 to {highest}, with f_ctk of at least 1.5 MPa. The gain is for variable actions only. No fatigue, "
    "seismic or reversing action, ground slab, streaming substrate or strong chemical attack. Service from "
    "−20 °C to the adhesive's limit. Unprotected, the composite does not count in a fire.",
    "Lamelles et barres CarboDur, en flexion, sur béton armé ou précontraint de bâtiments en France, de "
    "C12/15 à {highest}, avec f_ctk d'au moins 1,5 MPa. "
    "Le gain ne vaut que pour les actions variables. Sont exclus "
    "la fatigue, le séisme, les sollicitations alternées, les dallages, "
    "les supports ruisselants et les milieux "
    "fortement agressifs. Service de −20 °C à la limite de la colle. "
    "Non protégé, le composite ne compte pas au feu.",
)

SUBSTRATE = Rule(
    "substrate", Text("Surface strength of the concrete", "Cohésion superficielle du béton"), SCOPE, True
)
FIRE = Rule("fire", Text("Fire resistance", "Résistance au feu"), at("2.4.8.3"))

_KIND = Text(
    "The approval covers carbon strips and bars in grooves only.",
    "L'Avis ne couvre que les lamelles et les barres engravées en carbone.",
)
_LOADING = Text(
    "The approval excludes fatigue, and allows a gain for variable actions only.",
    "L'Avis exclut la fatigue et n'admet un gain que pour les actions variables.",
)
_CLASS = Text(
    "f_ck = {f_ck:g} MPa is outside the {low} to {high} MPa that this method covers.",
    "f_ck = {f_ck:g} MPa sort de la plage de {low} à {high} MPa couverte par cette méthode.",
)
_OTHER_MAKER = Text("{name} is not a product of this approval.", "{name} n'est pas un produit de cet Avis.")
_OWN_VALUES = Text(
    "The approval's rules are applied to a product or to values that it does not list.",
    "Les règles de l'Avis sont appliquées à un produit ou à des valeurs qui n'y figurent pas.",
)
_ADHESIVE = Text(
    "The approval does not allow {adhesive} for {product}.",
    "L'Avis ne prévoit pas {adhesive} pour {product}.",
)
_OTHER_USE = Text(
    "The approval does not allow {adhesive} for this kind of reinforcement.",
    "L'Avis ne prévoit pas {adhesive} pour ce type de renfort.",
)
_POURED = Text(
    "{name} is poured: it suits only a top face that slopes by {slope:g} % at most.",
    "{name} se coule : elle ne convient qu'en face supérieure, de pente au plus égale à {slope:g} %.",
)
_FIRE = Text(
    "Check the member without its composite to EN 1992-1-2, or protect the bond.",
    "Justifiez l'élément sans son composite selon l'EN 1992-1-2, ou protégez le collage.",
)


def check_scope(case: CarbodurCase, calc: Calculation, highest_f_ck: int) -> bool:
    """False when the formulas have no meaning for this reinforcement."""
    frp = case.frp
    if frp.kind not in ("strip", "nsm") or frp.material != "carbon":
        calc.outside(SCOPE, _KIND)
        return False
    if case.reinforcement.loading != "variable":
        calc.outside(SCOPE, _LOADING)
    if not LOWEST_F_CK <= case.concrete.f_ck <= highest_f_ck:
        calc.outside(SCOPE, _CLASS.format(f_ck=case.concrete.f_ck, low=LOWEST_F_CK, high=highest_f_ck))
    _check_products(case, frp, calc)
    calc.check(
        SUBSTRATE, LEAST_F_CTK, calc.step("f_ctk", calc.f_hk, "MPa", SCOPE, "{f_hk}", f_hk=calc.f_hk), "MPa"
    )
    resins = [frp.adhesive, *([catalogue.built_in().adhesives[ANCHOR_RESIN]] if case.anchors else [])]
    check_temperatures(case.temperature or Temperature(), resins, calc, at)
    calc.skip(FIRE, _FIRE)
    return True


def has_own_values(case: CarbodurCase) -> bool:
    table = case.reinforcement
    return bool(table.E_fk or table.f_fuk or table.eps_fuk)


def _check_products(case: CarbodurCase, frp: Frp, calc: Calculation) -> None:
    table, product, adhesive = case.reinforcement, frp.product, frp.adhesive
    approved = product is not None and product.approval == APPROVAL
    if product and not approved and product.id in catalogue.built_in().products:
        calc.outside(SCOPE, _OTHER_MAKER.format(name=product.name))
    elif (
        not (product and approved)
        or has_own_values(case)
        or table.t_f
        or table.area
        or frp.kind != product.kind
    ):
        calc.warn(_OWN_VALUES)
    if approved and product and adhesive and adhesive.id not in product.adhesives:
        calc.outside(at("2.1.2"), _ADHESIVE.format(adhesive=adhesive.name, product=product.name))
    elif adhesive and _is_for_another_use(adhesive, frp.kind):
        calc.outside(at("2.1.2"), _OTHER_USE.format(adhesive=adhesive.name))
    if adhesive and (slope := adhesive.properties.get("max_slope_percent")):
        poured = _POURED.format(name=adhesive.name, slope=slope)
        if case.section.bending == "sagging" or (case.span and not case.hogging):
            calc.outside(at("2.4.7.3"), poured)
        else:
            calc.warn(poured)


def _is_for_another_use(adhesive: Adhesive, kind: str) -> bool:
    """Nothing is known against a resin of the user's own."""
    known = catalogue.built_in()
    if adhesive.id not in known.adhesives:
        return adhesive.kind != "resin"
    same_kind = (one for one in known.products.values() if one.approval == APPROVAL and one.kind == kind)
    return not any(adhesive.id in one.adhesives for one in same_kind)
