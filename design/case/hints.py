"""What a form says beside the keys that are easily misunderstood. Paths leave out row positions."""

from design.text import Text

HINTS = {
    "section": Text(
        "A rectangle needs b and h; a T adds its flange; a round column takes D alone.",
        "Un rectangle demande b et h ; un T y ajoute sa table ; un poteau circulaire ne prend que D.",
    ),
    "section.b": Text("For a slab, the strip of slab checked.", "Pour une dalle, la bande étudiée."),
    "concrete.f_ck": Text("30 for a C30/37.", "30 pour un C30/37."),
    "steel": Text(
        "One layer for each depth, compression steel included.",
        "Un lit par profondeur, aciers comprimés compris.",
    ),
    "steel.A_s": Text("All the bars of the layer.", "Toutes les barres du lit."),
    "reinforcement": Text(
        "Pick a product, or describe your own. A value that you type overrides the catalogue's.",
        "Choisissez un produit, ou décrivez le vôtre. Une valeur saisie remplace celle du catalogue.",
    ),
    "reinforcement.d_f": Text(
        "By default the tension face, or the middle of the groove.",
        "Par défaut la face tendue, ou le milieu de la rainure.",
    ),
    "reinforcement.E_fk": Text("In MPa: 165 GPa is 165 000.", "En MPa : 165 GPa s'écrit 165 000."),
    "reinforcement.eps_fuk": Text("In ‰: 1.7 % is 17.", "En ‰ : 1,7 % s'écrit 17."),
    "substrate": Text(
        "The zone's pull-off tests will replace these. Left empty, f_hm is the concrete's f_ctm "
        "and f_hk is 0.7 f_hm.",
        "Les essais de pastillage de la zone remplaceront ces valeurs. À défaut, f_hm vaut le f_ctm du béton "
        "et f_hk vaut 0,7 f_hm.",
    ),
    "flexure": Text(
        "Magnitudes at the critical section. With a span, leave the moments and the shear force empty.",
        "En valeur absolue, dans la section critique. Avec une travée, laissez vides les moments "
        "et l'effort tranchant.",
    ),
    "flexure.M_0": Text(
        "Carried by the member alone, before the adhesive sets.",
        "Repris par l'élément seul, avant la prise de la colle.",
    ),
    "span": Text(
        "Unfactored loads. They give the moments, the anchorage point and the force to anchor.",
        "Charges non pondérées. Elles donnent les moments, le point d'ancrage et l'effort à ancrer.",
    ),
    "span.g_0": Text("By default the permanent load.", "Par défaut la charge permanente."),
    "anchorage": Text(
        "Give the force or the moment; neither with a span.",
        "Indiquez l'effort ou le moment ; ni l'un ni l'autre avec une travée.",
    ),
    "anchorage.l_b": Text(
        "Only the part beyond the anchorage point.", "Seulement la partie au-delà du point d'ancrage."
    ),
    "shear": Text(
        "The bands' width, spacing and layers are those of the reinforcement.",
        "La largeur, l'entraxe et les couches des bandes sont ceux du renfort.",
    ),
    "confinement": Text(
        "The wrap is continuous unless the reinforcement has a spacing.",
        "Le ceinturage est continu, sauf si le renfort a un entraxe.",
    ),
    "products": Text(
        "Saved with this design. Once it has an identifier, pick it under Reinforcement.",
        "Enregistré avec ce calcul. Dès qu'il a un identifiant, choisissez-le sous Renfort.",
    ),
    "products.properties": Text("One name = value a line.", "Un nom = valeur par ligne."),
    "adhesives.properties": Text("One name = value a line.", "Un nom = valeur par ligne."),
    "checked_elsewhere": Text(
        "They stand only while the measured bond is at least the assumed one, and the work is as designed.",
        "Elles ne valent que si l'adhérence mesurée atteint l'hypothèse et si l'exécution suit le projet.",
    ),
}
