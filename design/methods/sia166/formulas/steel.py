"""Bonding on steel (§4.4). Eq. 43 and 44 have the form of eq. 11 and 13, in `anchorage`."""

from design.methods.sia166.formulas.materials import GAMMA_H

EPS_ANCHORAGE_ZONE = 0.1
"""Tensile strain of steel or timber, ‰, below which an end may be anchored. §4.4.3.2, §4.5.4.1."""


def G_Fad(t_a: float, D_ak: float, eta_u: float, eta_l: float) -> float:
    """Fracture energy of an adhesive `t_a` thick, of strain energy `D_ak` MPa, N/mm. §4.4.2.3, eq. 45."""
    return float(243 * eta_u * eta_l * t_a**0.4 * D_ak**1.7 / GAMMA_H)


def tau_a_max_d(f_ak: float, eta_u: float, eta_l: float) -> float:
    """Peak shear stress in the adhesive, MPa. §4.4.2.4, eq. 46."""
    return 0.9 * eta_u * eta_l * f_ak / GAMMA_H


def sigma_a_max(f_ask: float, eta_u: float, eta_l: float) -> float:
    """Greatest principal tension in the adhesive, MPa. §4.4.3.4, eq. 47."""
    return eta_u * eta_l * f_ask / GAMMA_H


def F_fat_max(F_b0_Rd: float) -> float:
    """Greatest force to anchor, static and fatigue loads together, kN. §4.4.5.5."""
    return 0.5 * F_b0_Rd


def N_damaged_min(N_d: float) -> float:
    """Force that a damaged bar must still carry alone, kN. §4.4.4.2."""
    return 0.5 * N_d


def centroid_shift(A: float, A_eq: float, z: float) -> float:
    """How far a reinforcement of `A_eq` mm² of steel, `z` from the centroid, draws it, mm."""
    return A_eq * z / (A + A_eq)


def I_strengthened(I_y: float, A: float, A_eq: float, z: float) -> float:
    """Second moment of area of the section with that reinforcement, mm⁴."""
    return I_y + A * centroid_shift(A, A_eq, z) * z
