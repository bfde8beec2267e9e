"""The design strains and stresses of the sheet (§2.4.1.4.1, eq. 40, §2.4.5.2)."""

from design.calculation import Calculation
from design.case import Frp
from design.methods.csheet import readings
from design.methods.csheet.case import SheetCase
from design.methods.csheet.readings import at

CLAUSE = at("2.4.1.4.1")
EPS_FU = 15.5
TABULATED = {"eps_f_ELU": 7.17, "eps_fw_ELU": 4.0, "sigma_f_ELS": 1200.0}
METAL_STRAIN, METAL_STRESS = 4.0, 800.0


def tabulated(frp: Frp, key: str) -> float:
    """A fabric that breaks sooner than C-Sheet 240 keeps its margin; a better one gains nothing."""
    rupture = min(frp.eps_fuk, 1000 * frp.f_fuk / frp.E_fk)
    most = TABULATED[key] * min(rupture / EPS_FU, 1.0)
    return min(frp.product.properties.get(key, most), most) if frp.product else most


def write_strain_limit(case: SheetCase, calc: Calculation) -> float:
    """At the ultimate state, for the use that the case makes of the sheet."""
    key = "eps_fw_ELU" if case.shear or case.confinement else "eps_f_ELU"
    limit = calc.step(
        "eps_fd_lim", tabulated(case.frp, key), "‰", readings.eq(40) if case.confinement else CLAUSE
    )
    if case.anchors and case.anchors.kind == "metal":
        E_f = case.frp.E_fk
        limit = calc.step(
            "eps_fd_lim", min(limit, METAL_STRAIN, 1000 * METAL_STRESS / E_f), "‰", at("2.4.5.2"),
            "min({eps_fd_lim}, 4, 1000 · 800 / {E_f})", E_f=E_f,
            reading=None if case.shear else readings.METAL_LIMIT,
        )  # fmt: skip
    calc.publish("eps_fd_lim")
    return limit
