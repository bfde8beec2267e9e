"""Bonded stirrups (§4.3.5), with struts at 45°."""

from collections.abc import Iterable

ETA_QU = 0.3
"""§4.3.5.4, for corners of at least 25 mm radius."""


def z(d: float) -> float:
    """Lever arm when the compressed zone is enclosed, mm. §4.3.5.5."""
    return 0.9 * d


def V_Rd_s(A_sw: float, s_s: float, z_s: float, f_sd: float) -> float:
    """Share of the steel stirrups, kN; `A_sw` is all the legs of one. §4.3.5.3, eq. 35."""
    return A_sw / s_s * z_s * f_sd / 1000


def V_Rd_f(F_fwd: float, s_f: float, z_f: float) -> float:
    """Share of the bonded stirrups, kN; `F_fwd` is the force in one of two legs. §4.3.5.3, eq. 35."""
    return 2 * F_fwd / s_f * z_f


def F_fwd(b_f: float, t_f: float, f_fud: float) -> float:
    """Force in one leg of a closed wrap, kN. §4.3.5.4, eq. 36."""
    return b_f * t_f * ETA_QU * f_fud / 1000


def F_fwd_tested(design_forces: Iterable[float]) -> float:
    """Force in one leg of an open wrap, kN: the least of its tested failure modes. §4.3.5.6, eq. 37."""
    return min(design_forces)


def V_Rd_c(b_w: float, z: float, f_cd: float) -> float:
    """Shear force that crushes the struts, kN. SIA 262, with k_c = 0.55."""
    return b_w * z * 0.55 * f_cd / 2 / 1000
