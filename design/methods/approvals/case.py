"""What every maker's method asks of a case."""

from typing import Self

from pydantic import model_validator

from design.case import BendingCase
from design.fields import reject
from design.text import Text

_NOT_ZERO_UNLESS = {
    "flexure.M_Ek": "flexure.M_Ed",
    "flexure.M_Eqp": "flexure.M_0",
    "flexure.M_Ea": "flexure.M_Ed",
    "flexure.V_Ek": "flexure.V_Ed",
    "prestress.M_Ef": "flexure.M_0",
    "anchorage.F_Ek": "anchorage.F_Ed",
    "shear.V_Ek": "shear.V_Ed",
    "confinement.N_Ek": "confinement.N_Ed",
}
_ZERO = Text(
    "is zero on a loaded member: leave it out if it is not known",
    "est nul sur un élément chargé : ne l'indiquez pas s'il n'est pas connu",
)


class MakersCase(BendingCase):
    @model_validator(mode="after")
    def _zero_is_not_a_blank(self) -> Self:
        """Printouts show a missing action as zero, which would pass every check that takes it."""
        for path, load in _NOT_ZERO_UNLESS.items():
            if self._action(path) == 0 and self._action(load) != 0:
                reject(path, _ZERO)
        return self

    def _action(self, path: str) -> float | None:
        name, key = path.split(".")
        table = self.__dict__.get(name)
        return table.__dict__.get(key) if table else None
