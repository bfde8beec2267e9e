"""The design values of the mesh (§6.1.2)."""

from design.calculation import Calculation
from design.case import Frp
from design.methods.armo import formulas
from design.methods.armo.readings import EXAMPLE_1, at


def write_design_values(frp: Frp, strain: float, calc: Calculation) -> tuple[float, float]:
    """Its modulus, and its strain limit: `strain`, unless it would break first."""
    E_fd = calc.step("E_fd", formulas.E_fd(frp.E_fk), "MPa", at("6.1.2"), "{E_fk} / 1.5", E_fk=frp.E_fk)
    eps_fuk = min(frp.eps_fuk, 1000 * frp.f_fuk / frp.E_fk)
    rupture = calc.step(
        "eps_fud", formulas.eps_fud(eps_fuk), "‰", EXAMPLE_1, "0.8 · {eps_fuk} / 1.3", eps_fuk=eps_fuk
    )
    limit = calc.step("eps_fd_lim", min(strain, rupture), "‰", at("6.1.2"), f"min({strain:g}, {{eps_fud}})")
    calc.publish("E_fd", "eps_fd_lim")
    return E_fd, limit
