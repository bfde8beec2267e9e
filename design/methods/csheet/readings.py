"""Where the approval is misprinted or silent, and how it is read."""

from design.report import Reading
from design.text import Text


def at(clause: str) -> str:
    return f"C-Sheet §{clause}"


def eq(number: int | str) -> str:
    return f"C-Sheet eq. {number}"


def _reading(clause: str, en: str, fr: str, recalled: bool = False) -> Reading:
    return Reading(clause, Text(en, fr), recalled)


MEAN_STRENGTH = _reading(
    eq(3),
    "The first term is f_csd, from the mean pull-off strength.",
    "Le premier terme est f_csd, tiré de la moyenne des essais de pastillage.",
)
SHORT_ANCHORAGE = _reading(
    eq(5),
    "The reduction applies below l_b,max: the condition is printed backwards.",
    "La réduction s'applique en deçà de l_b,max : la condition est imprimée à l'envers.",
)
HARD_RATIO = _reading(
    eq("6, 7"),
    "In bending, 0.63 and 0.50 are limits, and not only the waiver of §2.4.1.5.",
    "En flexion, 0,63 et 0,50 sont des limites, et pas seulement la dispense du §2.4.1.5.",
)
SERVICE_CONCRETE = _reading(
    at("2.4.2.1.1"),
    "The limits on the concrete in service are shares of f_ck, not of f_yk.",
    "Les limites du béton en service sont des fractions de f_ck, et non de f_yk.",
)
THICKNESS = _reading(
    at("2.4.1.4.1"),
    "400 g/m² gives the 222 mm²/m of the product table, not the examples' 234.",
    "Le 400 g/m² donne les 222 mm²/m du tableau des produits, et non les 234 des exemples.",
)
TEMPERATURE = _reading(
    at("1.1.2"),
    "The lasting limit is 37 °C, not the 38 °C of §2.2.2.3.4.",
    "La limite en service continu est de 37 °C, et non les 38 °C du §2.2.2.3.4.",
)
BAEL_AREA = _reading(
    eq("8, 10 (BAEL)"),
    "f_jd is f_fd, and the denominator of μ_u takes f_cd.",
    "f_jd se lit f_fd, et le dénominateur de μ_u prend f_cd.",
)
BAEL_INERTIA = _reading(
    eq("15 (BAEL)"),
    "The sheet's area is multiplied by n′, not n.",
    "La section du tissu est multipliée par n′, et non par n.",
)
BAEL_CRACKING = _reading(
    "BAEL A.4.5,33",
    "Harmful cracking limits the steel to ξ, as in eq. 21, and very harmful cracking to 0.8 ξ.",
    "En fissuration préjudiciable l'acier est limité à ξ, comme à l'éq. 21, et à 0,8 ξ en "
    "fissuration très préjudiciable.",
    True,
)
BAEL_TENSION = _reading(
    "BAEL A.2.1,12",
    "f_tj is 0.6 + 0.06 f_cj; in shear it is at most 3.3 MPa.",
    "f_tj vaut 0,6 + 0,06 f_cj ; à l'effort tranchant, 3,3 MPa au plus.",
    True,
)
BPEL_SHEET = _reading(
    at("2.4.2.2.3"),
    "The limit on the sheet in service is missing: that of eq. 19 applies.",
    "La limite du tissu en service manque : celle de l'éq. 19 s'applique.",
)
NO_BARS = _reading(
    at("2.4.2"),
    "With no reinforcing bars in tension, limits that need their grade take 500 MPa.",
    "Sans acier passif tendu, les limites qui dépendent de sa nuance prennent 500 MPa.",
)
LAST_CRACK = _reading(
    at("2.4.2.3"),
    "Unless the case places it, point E is at the last bending crack, as for prestressed concrete.",
    "Si le cas ne le situe pas, le point E est à la dernière fissure de flexion, comme en béton "
    "précontraint.",
)
PLAIN_BEYOND = _reading(
    at("2.4.2.3"),
    "To cover the tension force, the plain member must carry the shifted moment at point E.",
    "Pour couvrir l'effort de traction, l'élément nu doit reprendre le moment décalé au point E.",
)
NO_CONCRETE_SHARE = _reading(
    "BAEL A.5.1,23",
    "Where cracking is very harmful, k is 0: the concrete takes no shear.",
    "En fissuration très préjudiciable, k vaut 0 : le béton ne reprend pas d'effort tranchant.",
    True,
)
TRUSS_ANGLE = _reading(
    eq("36, 37"),
    "The sine is that of the reinforcement's angle α, with struts at 45°.",
    "Le sinus est celui de l'angle α du renfort, avec des bielles à 45°.",
)
OPEN_BANDS = _reading(
    eq(31),
    "Bands with a free end take the shorter lever arm of §2.4.3.3, by Eurocode 2 as well.",
    "Les bandes à extrémité libre prennent le bras de levier réduit du §2.4.3.3, y compris selon "
    "l'Eurocode 2.",
)
EC2_STRUTS = _reading(
    "EN 1992-1-1 §6.2.3",
    "The struts, at 45°, carry 0.6 (1 − f_ck/250) f_cd.",
    "Les bielles, à 45°, reprennent 0,6 (1 − f_ck/250) f_cd.",
    True,
)
BAEL_STRUTS = _reading(
    "BAEL A.5.1,21",
    "τ_u is at most 0.2 f_cj/1.5 and 5 MPa, or 0.15 f_cj/1.5 and 4 MPa where cracking is harmful.",
    "τ_u est limitée à 0,2 f_cj/1,5 et 5 MPa, ou à 0,15 f_cj/1,5 et 4 MPa en fissuration préjudiciable.",
    True,
)
DEVIATION = _reading(
    at("2.4.3.5"),
    "The force must not exceed the anchor's resistance: the inequality is printed backwards.",
    "La résistance de l'ancrage doit être au moins égale à l'effort : l'inégalité est imprimée à l'envers.",
)
SHAPE_FACTOR = _reading(
    eq(39),
    "The second factor is (1.4 r − 0.6 r² − 0.8)·√(σ_l/f_c0) + 1, with r the short side over the "
    "long: 1 for a square.",
    "Le second facteur est (1,4 r − 0,6 r² − 0,8)·√(σ_l/f_c0) + 1, r étant le petit côté sur le "
    "grand : 1 pour un carré.",
    True,
)
ITERATION = _reading(
    at("2.4.4.2"),
    "The iteration is Spoelstra and Monti's (fib Bulletin 14), with 2 ‰ as the peak strain of plain "
    "concrete. The stress is the one at the wrap's limit, and never below f_c0.",
    "L'itération est celle de Spoelstra et Monti (bulletin fib 14), 2 ‰ étant la déformation au pic "
    "du béton non confiné. La contrainte est celle atteinte à la limite du frettage, sans descendre "
    "sous f_c0.",
)
METAL_LIMIT = _reading(
    at("2.4.5.2"),
    "With metal anchors, 4 ‰ and 800 MPa limit the sheet in bending as well as in shear.",
    "Avec des ancrages métalliques, 4 ‰ et 800 MPa limitent le tissu en flexion comme à l'effort tranchant.",
)
FAN_WIDTH = _reading(
    at("2.4.5.3"),
    "Anchors take the whole force. Their fans must cover the band, and each needs 100 mm of it for "
    "its full resistance.",
    "Les mèches reprennent tout l'effort. Leurs fouets doivent couvrir la bande, et chacune en "
    "demande 100 mm pour sa pleine résistance.",
)
EDGE = _reading(
    at("2.4.6"),
    "The distance to the edge is taken from the side of the band, not its axis.",
    "La distance au bord est comptée depuis la rive de la bande, et non depuis son axe.",
)
