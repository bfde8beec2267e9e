"""Shear: §2.4.3. Angles are in degrees from the member's axis."""

from math import radians, sin, tan

Z_EUROCODE, Z_BAEL = 0.95, 0.9
"""The lever arm of a full wrap, over the height."""
GREATEST_F_TJ = 3.3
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


def z_f(share: float, h: float, h_band: float, free_ends: int) -> float:
    """Eq. 31 and §2.4.3.3: lever arm, mm. A closed or anchored band has no free end, a U one, a side two."""
    return min(share * h, max(0.0, h_band - free_ends * L_COLLAGE))


def V_Rd_max(b_w: float, d: float, f_ck: float) -> float:
    """EN 1992-1-1 §6.2.3: struts at 45°, N."""
    return b_w * 0.9 * d * 0.6 * (1 - f_ck / 250) * f_ck / 1.5 / 2


def tau_u_max(f_cj: float, harmful_cracking: bool) -> float:
    """BAEL A.5.1,21: limit on eq. 33, MPa."""
    return min(0.15 * f_cj / 1.5, 4.0) if harmful_cracking else min(0.2 * f_cj / 1.5, 5.0)
