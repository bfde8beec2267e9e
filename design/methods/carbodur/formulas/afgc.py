"""Interfaces (§2.3.3, §2.3.4) and bending by the AFGC recommendations (§2.3.6.1)."""

from math import sqrt

ALPHA_AD = 0.8
TAU_AD_E = 1.5
TAU_FD = 15.6
GAMMA_AD_SERVICE = 2.0
GAMMA_AD_ULTIMATE = 1.4
GAMMA_TD_SERVICE = 1.5
GAMMA_TD_ULTIMATE = 1.0
L_ANC_D = 200.0


def V_ad_d(f_ctk: float) -> float:
    """Limit on the shear between composite and concrete in service, MPa (§2.3.3)."""
    return min(ALPHA_AD * TAU_AD_E / GAMMA_AD_SERVICE, f_ctk / GAMMA_TD_SERVICE)


def V_ad_ud(f_ctk: float) -> float:
    """Limit on the shear between composite and concrete at the ultimate state, MPa (§2.3.3)."""
    return min(ALPHA_AD * TAU_AD_E / GAMMA_AD_ULTIMATE, f_ctk / GAMMA_TD_ULTIMATE)


def T_f_dd() -> float:
    """Limit on the shear between two strips in service, MPa (§2.3.4)."""
    return ALPHA_AD * TAU_FD / GAMMA_AD_SERVICE


def T_f_ud() -> float:
    """Limit on the shear between two strips at the ultimate state, MPa (§2.3.4)."""
    return ALPHA_AD * TAU_FD / GAMMA_AD_ULTIMATE


def y_u(M_u: float, b: float, d: float, f_bu: float) -> float | None:
    """Depth in compression of a rectangle under M_u, mm; None if none carries it (§2.3.6.1.2)."""
    discriminant = 1 - 2 * M_u / (b * d**2 * f_bu)
    return 1.25 * d * (1 - sqrt(discriminant)) if discriminant >= 0 else None


def F_f(b: float, y_u: float, f_bu: float, F_s: float) -> float:
    """Force left to the composite by the steel's F_s, N (§2.3.6.1.2)."""
    return max(0.8 * b * y_u * f_bu - F_s, 0.0)


def tau_u(V_u: float, b_f: float, d: float, F_f: float, F_s: float) -> float:
    """Shear between composite and concrete in bending, MPa (§2.3.6.1.4)."""
    return V_u / (b_f * 0.9 * d) * F_f / (F_f + F_s)


def tau_max(F_f: float, b_f: float, l_anc: float) -> float:
    """Mean shear over the transfer length at the end of a strip, MPa (§2.3.6.1.5)."""
    return F_f / (b_f * l_anc)


def f_tj(f_cj: float) -> float:
    """Tensile strength of the concrete, MPa (BAEL A.2.1,12)."""
    return 0.6 + 0.06 * f_cj


def xi(f_e: float, eta: float, f_tj: float) -> float:
    """Limit on the steel stress where cracking is harmful, MPa (§2.3.6.2.2)."""
    return min(2 / 3 * f_e, max(0.5 * f_e, 110 * sqrt(eta * f_tj)))
