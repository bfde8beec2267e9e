"""Where the approval is misprinted or silent, and how it is read."""

from design.report import Reading
from design.text import Text


def at(clause: str) -> str:
    return f"CarboDur §{clause}"


ANNEX_1 = "CarboDur §2.9.1"

STRAIN_FACTOR = Reading(
    at("2.3.2.4.2"),
    Text(
        "The factor on strain is γ_ε·γ_m = 1.3125, here and in §2.3.7.3.6: "
        "only this gives the values of annex 1.",
        "Le coefficient sur la déformation vaut γ_ε·γ_m = 1,3125, "
        "ici comme au §2.3.7.3.6 : lui seul redonne l'annexe 1.",
    ),
)
STRAIN_CAPS = Reading(
    at("2.3.7.3.6"),
    Text(
        "The strain in bending is capped at 8 ‰, and the strain at a crack at the 8.5 ‰ of annex 1.",
        "La déformation en flexion est plafonnée à 8 ‰, "
        "et celle au droit d'une fissure aux 8,5 ‰ de l'annexe 1.",
    ),
)
GROOVE_STRENGTH = Reading(
    ANNEX_1,
    Text(
        "In a groove the design strength is E_fd·ε_fd, as annex 1 tabulates it.",
        "En rainure, la résistance de calcul vaut E_fd·ε_fd, comme dans les tableaux de l'annexe 1.",
    ),
)
SERVICE_LIMIT = Reading(
    at("2.3.6.1.3"),
    Text(
        "The clause caps the composite in service at 450 MPa and annex 1 at "
        "0.9 × 0.8 f_yk: the lower governs.",
        "L'article plafonne le composite en service à 450 MPa et l'annexe 1 à 0,9 "
        "× 0,8 f_yk : le plus faible est retenu.",
    ),
)
NO_BARS = Reading(
    at("2.3.7.5.1"),
    Text(
        "With no reinforcing bars in tension, "
        "the limit on the composite in service is that of bars of 500 MPa.",
        "Sans acier passif tendu, la limite du composite en service est celle d'aciers de 500 MPa.",
    ),
)
ADHESIVE_STRENGTH = Reading(
    at("2.3.7.4.1.2"),
    Text(
        "f_at is the adhesive's strength divided by 1.2, and at most 22.5 MPa.",
        "f_at vaut 22,5 MPa, ou la résistance de la colle divisée par 1,2 si elle est plus faible.",
    ),
)
COVER_ROOT = Reading(
    at("2.3.7.4.2.3"),
    Text(
        "Every factor stands under the root, following annex 4. E_fd is in GPa.",
        "La racine couvre tout le produit, comme à l'annexe 4, avec E_fd en GPa.",
    ),
)
GROOVE_THICKNESS = Reading(
    at("2.3.7.4"),
    Text(
        "§2.3.7.3.5 and §2.3.7.3.6 apply in grooves too, "
        "with the bar's area over the groove's perimeter as t_f.",
        "Les §2.3.7.3.5 et §2.3.7.3.6 s'appliquent aussi en rainure, "
        "t_f étant la section de la barre divisée par le périmètre de la rainure.",
    ),
)
GROOVES_BY_AFGC = Reading(
    at("2.3.7.4"),
    Text(
        "The AFGC part has no rule for grooves: those of §2.3.7.4 apply, with TR55's design values.",
        "La partie AFGC ne traite pas des rainures : le §2.3.7.4 s'applique, "
        "avec les valeurs de calcul du TR55.",
    ),
)
BOND_FORCE = Reading(
    at("2.3.7.3.7"),
    Text(
        "The printed k_b is kept, and b is each strip's share of the concrete's width. "
        "No partial factor on the concrete enters T_k.",
        "k_b est pris tel qu'imprimé, b étant la largeur de béton revenant à une lamelle. "
        "T_k ne comporte aucun coefficient partiel sur le béton.",
    ),
)
BETTER_CONCRETE = Reading(
    at("2.3.7.3.5"),
    Text(
        "The check applies where the steel yields. τ_sc grows with f_ctk while its limit "
        "stops at 2 MPa, so better concrete can fail it.",
        "La vérification s'applique là où l'acier plastifie. τ_sc croît avec f_ctk alors que sa limite "
        "plafonne à 2 MPa : un meilleur béton peut la mettre en défaut.",
    ),
)
ELASTIC_ZONE = Reading(
    at("2.3.3"),
    Text(
        "The interface's limit holds under TR55 too, where the steel is elastic and §2.3.7.3.5 is silent.",
        "La limite de l'interface vaut aussi selon le TR55, là où l'acier reste élastique et où le "
        "§2.3.7.3.5 ne s'applique pas.",
    ),
)
LEAST_LENGTH = Reading(
    at("2.4.2.2"),
    Text(
        "The 500 mm minimum is a check of its own, in grooves and with anchors too.",
        "Le minimum de 500 mm est une vérification à part entière, y compris en rainure et avec des mèches.",
    ),
)
END_FORCE = Reading(
    at("2.3.6.1.5.2"),
    Text(
        "The force is the one that the strip really draws at the anchorage point, "
        "not only the part that the section needs there.",
        "L'effort est celui que la lamelle reprend réellement au point d'ancrage, "
        "et non la seule part dont la section y a besoin.",
    ),
)
ANCHOR_WIDTH = Reading(
    at("2.2.2.4.5"),
    Text(
        "An anchor's resistance is for a fan 50 mm wide and 200 mm long: "
        "it falls in proportion on a smaller area.",
        "La résistance d'une mèche vaut pour un fouet de 50 mm sur 200 mm : "
        "elle est réduite en proportion sur une surface moindre.",
    ),
)
ANCHORS_BY_AFGC = Reading(
    at("2.3.7.3.8"),
    Text(
        "The AFGC part has no rule for anchors: they take the whole ultimate force, in place of §2.3.6.1.5.",
        "La partie AFGC ne traite pas des mèches : "
        "elles reprennent tout l'effort ultime, à la place du §2.3.6.1.5.",
    ),
)
STRAND_LAW = Reading(
    at("2.3.2.3"),
    Text(
        "The exponent of the strand law is 5, which leaves 0.1 % at f_p0.1k.",
        "L'exposant de la loi des torons vaut 5, ce qui donne 0,1 % à f_p0,1k.",
    ),
)
VERY_HARMFUL = Reading(
    "BAEL A.4.5,34",
    Text(
        "Where cracking is very harmful the steel is limited to 0.8 ξ.",
        "En fissuration très préjudiciable, l'acier est limité à 0,8 ξ.",
    ),
    recalled=True,
)
