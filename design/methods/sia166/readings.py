"""How misprints and gaps in SIA 166:2024 are read. A report lists those that it relied on."""

from design.report import Reading
from design.text import Text

SYMBOLS = Reading(
    "SIA 166 eq. 6, 7",
    Text(
        "f_tud, f_rud and ε_tud are read as f_fud and ε_fud.",
        "f_tud, f_rud et ε_tud sont lus f_fud et ε_fud.",
    ),
)
BOND_CAP = Reading(
    "SIA 166 §4.3.2.5",
    Text(
        "The bond formulas hold up to C50/60, so f_hk is taken as 2.9 MPa at most.",
        "Les formules d'adhérence valent jusqu'au C50/60 : f_hk est limitée à 2,9 MPa.",
    ),
)
SIA_262 = Reading(
    "SIA 262",
    Text(
        "f_cd = η_fc·f_ck/1.5, f_sd = f_sk/1.15, parabola-rectangle law. The 2013 edition has "
        "η_fc = (30/f_ck)^⅓ ≤ 1 and ε_cu = 3.0 ‰; the 2025 edition has 40 and 3.5 ‰.",
        "f_cd = η_fc·f_ck/1,5, f_sd = f_sk/1,15, loi parabole-rectangle. L'édition 2013 donne "
        "η_fc = (30/f_ck)^⅓ ≤ 1 et ε_cu = 3,0 ‰ ; l'édition 2025, 40 et 3,5 ‰.",
    ),
    recalled=True,
)
TENSILE_STRENGTH = Reading(
    "SIA 166 §4.3.1.2",
    Text(
        "f_ctd is 0.7·f_ctm/1.5, from the concrete's class. Pull-off tests never replace it (§4.3.1.5).",
        "f_ctd vaut 0,7·f_ctm/1,5, d'après la classe du béton. Le pastillage ne la remplace pas (§4.3.1.5).",
    ),
    recalled=True,
)
ROUND_BAR = Reading(
    "SIA 166 eq. 22",
    Text("For a round bar, t_f·w_f is read as its area.", "Pour un jonc, t_f·w_f est lu comme sa section."),
)
SHEAR_SHARE = Reading(
    "SIA 166 eq. 31, 32",
    Text(
        "The steel takes the tension from shear until it yields; the reinforcement takes the rest.",
        "L'acier reprend la traction due à l'effort tranchant jusqu'à l'écoulement, le renfort le solde.",
    ),
)
PRESTRAIN = Reading(
    "SIA 166 eq. 33",
    Text(
        "ε_p∞ = F_p∞/(A_f·E_f): the modulus is missing in print.",
        "ε_p∞ = F_p∞/(A_f·E_f) : le module manque dans le texte.",
    ),
)
PRESTRESS_IS_PERMANENT = Reading(
    "SIA 166 table 3",
    Text(
        "Prestress is a permanent load on the strip, so it takes that η_l.",
        "La précontrainte charge la lamelle en permanence : le η_l correspondant s'applique.",
    ),
)
STRUTS = Reading(
    "SIA 166 §4.3.5.3",
    Text(
        "The struts are checked to SIA 262 with k_c = 0.55, at 45°.",
        "Les bielles sont vérifiées selon la SIA 262 avec k_c = 0,55, à 45°.",
    ),
    recalled=True,
)
BAND_SPACING = Reading(
    "SIA 166 eq. 35",
    Text(
        "No greatest spacing is printed. Bands are at most z_f apart, so that one crosses every 45° crack.",
        "Aucun espacement maximal n'est donné. Il est limité à z_f, pour "
        "qu'une bande coupe toute fissure à 45°.",
    ),
)
SIDE_RATIO = Reading(
    "SIA 166 eq. 39",
    Text("Valid for A ≤ 2·B; A ≥ 2·B is printed.", "Valable pour A ≤ 2·B ; le texte indique A ≥ 2·B."),
    recalled=True,
)
CONFINING_SIGN = Reading(
    "SIA 166 eq. 41",
    Text(
        "σ_1d is negative, so confinement raises f_cd.",
        "σ_1d est négative : le confinement augmente donc f_cd.",
    ),
)
CONFINEMENT_CAP = Reading(
    "SIA 166 §4.3.7.4",
    Text("SIA 262 limits f_ccd to 4·f_cd.", "La SIA 262 limite f_ccd à 4·f_cd."),
    recalled=True,
)
FATIGUE_PLATEAU = Reading(
    "SIA 166 eq. 42",
    Text(
        "From l_bd = 1.5·l_b0d on, the resistance is F_b0,Rd.",
        "À partir de l_bd = 1,5·l_b0d, la résistance vaut F_b0,Rd.",
    ),
)
