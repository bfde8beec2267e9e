"""Changes to a jacket that the general search does not try."""

import math
from collections.abc import Iterator

from design.methods import Candidate
from design.methods.en1998_3.case import SeismicCase
from design.report import Report
from design.text import Text

_RADIUS = 25.0
_LONGER = Text(
    "Extend the jacket from {old:g} to {new:g} mm", "Prolonger le chemisage de {old:g} à {new:g} mm"
)
_CLOSED = Text(
    "Close the bands round the member, over corners of {radius:g} mm",
    "Fermer les bandes autour de l'élément, sur des angles de {radius:g} mm",
)
_THICKER = Text(
    "Steel {new:g} mm thick instead of {old:g}", "Un acier de {new:g} mm d'épaisseur au lieu de {old:g}"
)


def candidates(case: SeismicCase, report: Report) -> Iterator[Candidate]:
    for name, table in (("reinforcement", case.reinforcement), ("steel_jacket", case.steel_jacket)):
        if table and (old := table.length) and old < case.seismic.L_V:
            for tenth in range(1, 11):
                new = 50 * math.ceil((old + (case.seismic.L_V - old) * tenth / 10) / 50)
                yield Candidate(
                    "jacket_length", _LONGER.format(old=old, new=new), {f"{name}.length": new}, new / old
                )
    if case.reinforcement and case.scheme != "wrapped" and case.is_rectangle:
        radius = max(case.reinforcement.corner_radius or 0.0, _RADIUS)
        changes = {"shear.scheme": "wrapped", "shear.h_f": None, "reinforcement.corner_radius": radius}
        yield Candidate("scheme", _CLOSED.format(radius=radius), changes, 1.5)
    if case.steel_jacket:
        old = case.steel_jacket.t_j
        for new in range(math.floor(old) + 1, math.floor(3 * old) + 1):
            yield Candidate(
                "jacket_thickness", _THICKER.format(old=old, new=new), {"steel_jacket.t_j": new}, new / old
            )
