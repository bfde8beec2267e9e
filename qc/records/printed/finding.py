"""The outcome of comparing the pages with the data."""

from dataclasses import dataclass
from enum import StrEnum

from design.text import Text


class Extent(StrEnum):
    ALL = "all"
    VERDICT_AND_NUMBER = "verdict_and_number"


@dataclass(frozen=True)
class PagesFinding:
    compared: Extent
    problem: Text | None = None
    page: int | None = None
    """The first that disagrees, counted from 1."""

    @property
    def agree(self) -> bool:
        return self.problem is None

    @property
    def explanation(self) -> Text:
        return self.problem or _AGREED[self.compared]


_AGREED = {
    Extent.ALL: Text(
        "Every page was drawn again from the data, and is the same.",
        "Chaque page a été redessinée à partir des données, à l'identique.",
    ),
    Extent.VERDICT_AND_NUMBER: Text(
        "The printed verdict and number agree with the data. The rest of the pages was not compared: this "
        "release does not draw them as the document's own did.",
        "Le verdict et le numéro imprimés concordent avec les données. Le reste des pages n'a pas été "
        "comparé : cette version ne les dessine pas comme celle du document.",
    ),
}
