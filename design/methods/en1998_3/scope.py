"""The field of use of annex A, and what a re-run cannot settle."""

from design.calculation import Calculation, Rule
from design.methods.en1998_3 import readings
from design.methods.en1998_3.case import SeismicCase
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at
from design.methods.en1998_3.tables import Rotation
from design.methods.en1998_3.wrap import Wrap
from design.text import Text
from design.verdict import Verdict

FIELD_OF_USE = Text(
    "One end of an existing reinforced concrete beam, column or wall under an earthquake, bent one way: as "
    "it stands, or with a jacket of concrete, steel, or bonded carbon, glass or aramid. The demands come "
    "from your analysis. Annex A is informative, "
    "and the French approvals of the products exclude seismic use.",
    "Une extrémité de poutre, de poteau ou de mur existant en béton armé sous séisme, fléchie dans un sens : "
    "en l'état, ou chemisée de béton, d'acier, ou de carbone, de verre ou d'aramide collé. Les demandes "
    "viennent de votre analyse. L'annexe A est informative, "
    "et les avis techniques des produits excluent l'emploi parasismique.",
)
SMOOTH_LAP_DIAMETERS = 15
_DEMANDS = {"chord_rotation", "chord_rotation_sd", "chord_rotation_dl", "shear", "confinement"}

_KIND = Text(
    "The annex covers carbon, glass and aramid fibres bonded on the surface with resin.",
    "L'annexe ne couvre que les fibres de carbone, de verre et d'aramide collées en surface à la résine.",
)
_STIFF = Text("A closed wrap must be a fabric.", "Un chemisage fermé doit être en tissu.")
_ROUND = Text(
    "On a round member the annex covers closed hoops only.",
    "Sur un élément circulaire, l'annexe ne couvre que les frettes fermées.",
)
_LOADING = Text(
    "The annex does not cover permanent loads or fatigue on the composite.",
    "L'annexe ne couvre ni les charges permanentes ni la fatigue du composite.",
)
_APPROVAL = Text(
    "Seismic use is outside the approval of {name} ({approval}).",
    "L'emploi parasismique sort de l'avis technique de {name} ({approval}).",
)
_SMOOTH_LAP = Text(
    "A lap of smooth bars needs standard hooks and a length of at least 15 diameters.",
    "Un recouvrement de barres lisses demande des crochets normaux et une longueur d'au moins 15 diamètres.",
)
_ONE_WAY = Text(
    "The section is not symmetric and an earthquake reverses: check the other direction as a second case.",
    "La section n'est pas symétrique et le séisme est alterné : vérifiez l'autre sens dans un second cas.",
)
_NO_DEMAND = Text(
    "The case gives no rotation, moment, shear force or ductility to check.",
    "Le cas ne donne ni rotation, ni moment, ni effort tranchant, ni ductilité à vérifier.",
)
_LENGTH_UNUSED = Text(
    "A measured anchorage length is not used here: the length that a wrap covers is reinforcement.length.",
    "Une longueur d'ancrage mesurée ne sert pas ici : "
    "la longueur couverte par le chemisage est reinforcement.length.",
)


def check_member(member: Member, calc: Calculation) -> None:
    case, lap = member.case, member.case.lap
    calc.read(readings.EDITION)
    if lap and case.seismic.bars == "smooth":
        long_enough = lap.l_o >= SMOOTH_LAP_DIAMETERS * (lap.d_bL or case.seismic.d_bL)
        if not (lap.hooks and long_enough):
            calc.outside(at("A.3.2.2(5)"), _SMOOTH_LAP)
    above, below = (sum(bars.A_s for bars in chord) for chord in (member.compression, member.tension))
    if case.section.b_flange or abs(above - below) > 0.02 * below:
        calc.warn(_ONE_WAY)


def check_wrap(case: SeismicCase, wrap: Wrap, calc: Calculation) -> bool:
    """False when the formulas have no meaning for this reinforcement."""
    frp, clause = wrap.frp, at("A.4.4.1")
    if frp.product and frp.product.approval:
        calc.warn(_APPROVAL.format(name=frp.product.name, approval=frp.product.approval))
    if case.reinforcement and case.reinforcement.loading != "variable":
        calc.outside(clause, _LOADING)
    if calc.measured.l_b is not None:
        calc.warn(_LENGTH_UNUSED)
    in_mortar = frp.adhesive is not None and frp.adhesive.kind != "resin"
    if frp.kind not in ("fabric", "strip") or frp.material == "steel" or in_mortar:
        calc.outside(clause, _KIND)
    elif case.section.D and not wrap.is_hoop:
        calc.outside(at("A.4.4.2(8)"), _ROUND)
    elif wrap.scheme == "wrapped" and frp.kind != "fabric":
        calc.outside(clause, _STIFF)
    else:
        return True
    return False


def require_a_demand(case: SeismicCase, calc: Calculation) -> None:
    """Details alone must not make a member pass."""
    table = case.rotation or Rotation()
    rotates = table.theta_NC or table.theta_SD or table.theta_DL or table.M_Ed is not None
    if not (rotates or case.shear or case.confinement or _DEMANDS & set(case.checked_elsewhere)):
        rule = Rule("demands", Text("Seismic demands", "Demandes sismiques"), at("A.3"))
        calc.conclude(rule, Verdict.INCOMPLETE, _NO_DEMAND)
