"""Where the design basis is misprinted or silent, and how it is read."""

from design.report import Reading
from design.text import Text

EXAMPLE_1, EXAMPLE_2 = "ARMO ex. 1", "ARMO ex. 2"


def at(clause: str) -> str:
    return f"ARMO §{clause}"


THICKNESS = Reading(
    at("3"),
    Text(
        "L500 is 0.105 mm thick, as in table 2; the examples use an older 0.117.",
        "Le L500 a 0,105 mm d'épaisseur, comme au tableau 2 ; les exemples utilisent l'ancienne "
        "valeur de 0,117.",
    ),
)
MEAN_STRAINS = Reading(
    EXAMPLE_1,
    Text(
        "Plane sections hold for mean strains. The stress at a crack is E·ε/κ, with κ = 0.7 for the "
        "steel and 0.9 for the mesh.",
        "Les sections restent planes pour les déformations moyennes. La contrainte à la fissure vaut "
        "E·ε/κ, avec κ = 0,7 pour l'acier et 0,9 pour le treillis.",
    ),
)
STEEL_AT_THE_CRACK = Reading(
    EXAMPLE_1,
    Text(
        "The printout compares the mean stress E·ε with its limit. Equilibrium needs E·ε/κ at the "
        "crack, and that is what is judged.",
        "Le listing compare la contrainte moyenne E·ε à sa limite. L'équilibre exige E·ε/κ à la "
        "fissure : c'est cette valeur qui est jugée.",
    ),
)
MESH_IN_SERVICE = Reading(
    at("12"),
    Text(
        "The mesh is limited to the 450 MPa of table 15, with its unreduced modulus as in the printout.",
        "Le treillis est limité aux 450 MPa du tableau 15, avec son module non réduit comme dans le listing.",
    ),
)
BOND_STRESS = Reading(
    EXAMPLE_1,
    Text(
        "Anchorage is linear, at the printout's bond stress of 0.238 MPa, whatever the mesh or its layers.",
        "L'ancrage est linéaire, avec la contrainte d'adhérence de 0,238 MPa du listing, quels que "
        "soient le treillis et le nombre de couches.",
    ),
)
AXIAL_STRESS = Reading(
    at("6.1.2"),
    Text(
        "The axial design stress is 640 MPa, not the 650 of table 2.",
        "La contrainte de calcul axiale est de 640 MPa, et non les 650 du tableau 2.",
    ),
)
COLUMN_MODEL = Reading(
    EXAMPLE_2,
    Text(
        "The source prints neither a formula nor a result. The maker's model for C-Sheet columns is "
        "used, with the mesh's modulus, 4 ‰ and an axial strain of at most 10 ‰; links are not counted.",
        "La source n'imprime ni formule ni résultat. Le modèle du fabricant pour les poteaux en "
        "C-Sheet est utilisé, avec le module du treillis, 4 ‰ et une déformation axiale d'au plus 10 "
        "‰ ; les cadres ne sont pas comptés.",
    ),
)
SHEAR_MODEL = Reading(
    at("6.1.2"),
    Text(
        "The source gives only the strain of 2 ‰. The maker's truss for C-Sheet is used, with a "
        "lever arm of at most 0.9 d, less the anchorage length at each free end.",
        "La source ne donne que l'allongement de 2 ‰. Le treillis de calcul du fabricant pour le "
        "C-Sheet est utilisé, avec un bras de levier d'au plus 0,9 d, diminué de la longueur "
        "d'ancrage à chaque extrémité libre.",
    ),
)
FIRE_COVER = Reading(
    at("11.3"),
    Text(
        "The mesh needs the 20 mm of cover that was tested, not the 10 mm quoted in §9.",
        "Le treillis demande les 20 mm d'enrobage essayés, et non les 10 mm cités au §9.",
    ),
)
