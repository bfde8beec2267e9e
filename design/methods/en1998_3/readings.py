"""Where the annex is misprinted or silent, and how it is read."""

from design.report import Reading
from design.text import Text


def at(clause: str) -> str:
    return f"EN 1998-3 §{clause}"


def eq(number: str) -> str:
    return f"EN 1998-3 ({number})"


def _reading(clause: str, en: str, fr: str, recalled: bool = False) -> Reading:
    return Reading(clause, Text(en, fr), recalled)


EDITION = _reading(
    at("A.1"),
    "The 2005 text is applied. Its later corrigenda were not to hand.",
    "Le texte de 2005 est appliqué. Ses corrigenda ultérieurs n'étaient pas disponibles.",
)
HOOP_RATIO = _reading(eq("A.1"), "ρ_sx is A_sx/(b_w·s_h).", "ρ_sx vaut A_sx/(b_w·s_h).", recalled=True)
YIELD = _reading(
    at("A.3.2.4"),
    "The section yields when its tension bars do, or earlier if the concrete reaches 2 ‰.",
    "La section plastifie avec ses aciers tendus, ou plus tôt si le béton atteint 2 ‰.",
)
SPALLING = _reading(
    at("A.3.2.2(8)"),
    "φ_u is that of the confined core if the core keeps 80 % of the moment, "
    "else that at which the cover crushes.",
    "φ_u est celle du noyau confiné s'il conserve 80 % du moment, sinon celle de l'écrasement de l'enrobage.",
)
SHORT_COLUMN = _reading(
    eq("A.16"), "The root covers min(40, f_c) only.", "La racine ne couvre que min(40 ; f_c).", recalled=True
)
JACKET_SHEAR = _reading(
    at("A.4.2.2(4)"),
    "In shear the concrete has the mean strength of the old and the new "
    "by area, and never more than the new.",
    "À l'effort tranchant, le béton a la résistance moyenne de l'ancien et du neuf au "
    "prorata des aires, sans dépasser celle du neuf.",
)
STEEL_JACKET = _reading(
    eq("A.21"),
    "As printed it is a force per length: it is multiplied by h. "
    "α is measured from the cross-section, 0 for hoops.",
    "Telle qu'imprimée c'est une force par longueur : elle est multipliée par h. "
    "α se mesure depuis la section droite, 0 pour des frettes.",
    recalled=True,
)
EXISTING_SHARE = _reading(
    at("A.4.4.2(2)"),
    "The member's own share is that of A.12, or the resistance by EN 1992-1-1 if it is given and lower.",
    "La part de l'élément existant est celle de A.12, "
    "ou la résistance selon l'EN 1992-1-1 si elle est donnée et plus faible.",
)
COVERAGE = _reading(
    eq("A.22"), "The square on w_f/s_f is kept.", "Le carré sur w_f/s_f est conservé.", recalled=True
)
TENSILE_STRENGTH = _reading(
    eq("A.25"),
    "f_ctm is the mean bond strength over the confidence factor, capped at what the designer assumed.",
    "f_ctm est l'adhérence moyenne divisée par le coefficient de confiance, "
    "sans dépasser l'hypothèse du projet.",
)
BOND_LENGTH = _reading(
    eq("A.28"), "The inner root covers 4·τ_max.", "La racine intérieure couvre 4·τ_max.", recalled=True
)
BONDED_DEPTH = _reading(
    at("A.4.4.2(4)"),
    "Open bands count only over the part of 0.9 d on which they are bonded.",
    "Des bandes ouvertes ne comptent que sur la part de 0,9 d où elles sont collées.",
)
STRESS_CAP = _reading(
    at("A.4.4.2(4)"),
    "The effective stress never exceeds f_fu/γ_fd, nor f_fdd in open bands. "
    "Side bands shorter than L_e carry nothing.",
    "La contrainte efficace ne dépasse ni f_fu/γ_fd, ni f_fdd pour des bandes ouvertes. "
    "Des bandes latérales plus courtes que L_e ne reprennent rien.",
)
PRESSURE = _reading(
    eq("A.34"),
    "The first factor is I_χ², not f_c².",
    "Le premier facteur est I_χ², et non f_c².",
    recalled=True,
)
SMEARED = _reading(
    at("A.4.4.3(5)"),
    "Spaced bands count for their thickness spread over the spacing.",
    "Des bandes espacées comptent pour leur épaisseur répartie sur l'entraxe.",
)
HINGE_LENGTH = _reading(
    at("A.4.4.3(1)"),
    "A wrap covers the plastic hinge if it is at least as long as the section is deep, as in A.4.4.2(10).",
    "Un chemisage couvre la rotule plastique si sa longueur atteint la "
    "hauteur de la section, comme en A.4.4.2(10).",
)
WRAP_TERM = _reading(
    at("A.4.4.3(6)"),
    "The added term is α·ρ_f·f_f,e/f_c.",
    "Le terme ajouté vaut α·ρ_f·f_f,e/f_c.",
    recalled=True,
)
WRAPPED_YIELD_LAP = _reading(
    at("A.4.4.1(2)"),
    "Under a wrap, l_oy,min is 0.2·d_bL·f_yL/√f_c.",
    "Sous un chemisage, l_oy,min vaut 0,2·d_bL·f_yL/√f_c.",
    recalled=True,
)
WRAPPED_LAP = _reading(
    at("A.4.4.4(3)"),
    "α_l,f is α·4/n_tot. The hoops alone are taken if they hold the lap better than the wrap.",
    "α_l,f vaut α·4/n_tot. Les cadres seuls sont retenus s'ils cousent "
    "mieux le recouvrement que le chemisage.",
    recalled=True,
)
