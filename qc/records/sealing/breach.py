"""The ways in which a file can fail to be the one that was sealed."""

from enum import StrEnum

from design.text import Text


class Breach(StrEnum):
    DAMAGED = "damaged"
    UNSEALED = "unsealed"
    ALTERED = "altered"
    EXTENDED = "extended"
    AMBIGUOUS = "ambiguous"
    IRREGULAR = "irregular"

    @property
    def explanation(self) -> Text:
        return _EXPLANATIONS[self]


class BreachError(Exception):
    def __init__(self, breach: Breach) -> None:
        self.breach = breach
        super().__init__(breach)


def require(holds: object, breach: Breach = Breach.IRREGULAR) -> None:
    if not holds:
        raise BreachError(breach)


_EXPLANATIONS = {
    Breach.DAMAGED: Text(
        "The file or its seal is damaged and cannot be read.",
        "Le fichier ou son cachet est endommagé et ne peut pas être lu.",
    ),
    Breach.UNSEALED: Text(
        "The file bears no seal: it never had one, or it was removed, as printing to PDF does.",
        "Le fichier ne porte aucun cachet : il n'en a jamais eu, ou celui-ci a été retiré, "
        "par exemple par une impression en PDF.",
    ),
    Breach.ALTERED: Text(
        "The file was changed after it was sealed.", "Le fichier a été modifié après son scellement."
    ),
    Breach.EXTENDED: Text(
        "Something was added to the file after it was sealed, other than validation data or a valid archive "
        "timestamp.",
        "Un contenu a été ajouté au fichier après son scellement, autre que des données de validation ou un "
        "horodatage d'archivage valide.",
    ),
    Breach.AMBIGUOUS: Text(
        "Another program could read other data from this file: it holds a second attachment, or data that "
        "can be read in two ways. Pastille never seals such a file.",
        "Un autre logiciel pourrait lire d'autres données dans ce fichier : il contient une seconde pièce "
        "jointe, ou des données à double lecture. Pastille ne scelle jamais un tel fichier.",
    ),
    Breach.IRREGULAR: Text(
        "The file holds something that Pastille never seals and that could change what a reader shows, such "
        "as an annotation, a layer, a script or hidden content.",
        "Le fichier contient un élément que Pastille ne scelle jamais et qui pourrait changer ce qu'un "
        "lecteur affiche : annotation, calque, script ou contenu caché, par exemple.",
    ),
}
