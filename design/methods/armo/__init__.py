"""S&P ARMO, carbon mesh in sprayed mortar, by the maker's design basis."""

from design.calculation import Calculation
from design.methods import Method
from design.methods.armo import mortar, scope, wraps
from design.methods.armo.bending import check_bending
from design.methods.armo.case import ArmoCase
from design.text import Text


def run(case: ArmoCase, calc: Calculation) -> None:
    if not scope.check_scope(case, calc):
        return
    case = mortar.with_mesh_inside(case, calc)
    if case.shear:
        wraps.check_shear(case, case.shear, calc)
    elif case.confinement:
        wraps.check_column(case, case.confinement, calc)
    else:
        check_bending(case, calc)
    mortar.check_thickness(case, calc)
    mortar.check_fire(case, calc)


METHODS = (
    Method(
        "armo",
        Text("S&P ARMO, mesh in mortar", "S&P ARMO, treillis sous mortier"),
        ArmoCase,
        run,
        scope.FIELD_OF_USE,
    ),
)
