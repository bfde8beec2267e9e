"""Shear: §2.4.3. Angles are in degrees from the member's axis."""

from math import radians, sin, tan

L_COLLAGE = 100.0
"""§2.4.3.3: the length at each free end of a band that only serves to anchor it, mm."""


def delta_V(V_Edf: float, V_Rd_s: float) -> float:
    """Eq. 28 to 30: the shear left to the sheet, in the unit of the arguments."""
    return max(0.0, V_Edf - V_Rd_s)


def sigma_fw(eps_fw: float, E_fu: float) -> float:
    """Eq. 31: design stress of a shear band, MPa."""
    return eps_fw / 1000 * E_fu


def a_w_min(delta_V: float, z_f: float, sigma_fw: float) -> float:
    """Eq. 31: area of sheet needed on both faces together, mm² for each mm of beam."""
    return delta_V / (z_f * sigma_fw)


def V_Rd_f(a_w: float, z_f: float, sigma_fw: float) -> float:
    """Eq. 31 solved for the force, N."""
    return a_w * z_f * sigma_fw


def s_w_max(h: float) -> float:
    """Eq. 32: widest spacing of bands, mm."""
    return 0.8 * h


def tau_u(V_u: float, b_0: float, d: float) -> float:
    """Eq. 33: conventional shear stress, MPa."""
    return V_u / (b_0 * d)


def V_u_concrete(k: float, f_tj: float, b_0: float, d: float) -> float:
    """Eq. 35, N."""
    return 0.3 * k * f_tj * b_0 * d


def V_u_steel(A_t: float, s_t: float, d: float, sigma_sd: float, alpha: float, beta: float) -> float:
    """Eq. 36, N: stirrups at alpha, struts at beta."""
    return A_t / s_t * 0.9 * d * sigma_sd * truss_factor(alpha, beta)


def V_u_fibres(A_f: float, s_f: float, z: float, f_fd: float, alpha: float, beta: float) -> float:
    """Eq. 37, N: fibres at alpha, struts at beta."""
    return A_f / s_f * z * f_fd * truss_factor(alpha, beta)


def truss_factor(alpha: float, beta: float) -> float:
    """Eq. 36 and 37: (cot β + cot α)·sin α."""
    return (1 / tan(radians(beta)) + 1 / tan(radians(alpha))) * sin(radians(alpha))


def z_anchored(h: float, h_band: float) -> float:
    """§2.4.3.3: lever arm of a band that is closed or anchored in the compression zone, mm."""
    return min(0.9 * h, h_band)


def z_open(h_downstand: float, free_ends: int) -> float:
    """§2.4.3.3: lever arm of a U (one free end) or of bands on the sides only (two), mm."""
    return max(0.0, h_downstand - free_ends * L_COLLAGE)
