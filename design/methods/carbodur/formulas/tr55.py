"""Bending and bond of strips by TR55 (§2.3.7.3)."""

from math import sqrt

GAMMA_C = 1.5


def A_f(M_add: float, eps_fe: float, E_fd: float, z: float) -> float:
    """First estimate of the area of composite, mm² (§2.3.7.3.1)."""
    return M_add / (eps_fe * E_fd * z)


def eps_s_min(f_yd: float, E_s: float) -> float:
    """Steel strain asked of a section with at most 15 % in reserve (§2.3.7.3.2)."""
    return 0.002 + f_yd / E_s


def tau_lim_y(f_ctk: float) -> float:
    """Limit on the longitudinal shear where the steel yields, MPa (§2.3.7.3.5)."""
    return min(4.5 * f_ctk / GAMMA_C, 2.0)


def tau_m(t_f: float, sigma_fmax: float, sigma_fy: float, delta_x: float) -> float:
    """Mean bond stress between the yield point and the peak moment, MPa (§2.3.7.3.5)."""
    return t_f * (sigma_fmax - sigma_fy) / delta_x


def tau_sc(M_y: float, M_Ed: float, f_ctk: float) -> float:
    """Bond stress added at a flexural crack, MPa (§2.3.7.3.5)."""
    return 7.8 * (1.1 - M_y / M_Ed) * f_ctk


def eps_mt(eps_fmax: float, tau_sc: float, E_fd: float, t_f: float) -> float:
    """Strain of the composite at a crack (§2.3.7.3.6)."""
    return eps_fmax + 0.114 * tau_sc / sqrt(E_fd * t_f)


def k_b(b_f: float, b: float) -> float:
    """Width factor, with b the width of concrete for one strip (§2.3.7.3.7)."""
    return 1.06 * sqrt((2 - b_f / b) / (1 + b_f / 400))


def T_k_max(k_b: float, b_f: float, E_fd: float, t_f: float, f_ctk: float) -> float:
    """Greatest force that the bond can anchor, N (§2.3.7.3.7)."""
    return 0.5 * k_b * b_f * sqrt(E_fd * t_f * f_ctk)


def l_t_max(E_fd: float, t_f: float, f_ctk: float) -> float:
    """Length beyond which the anchorage gains nothing, mm (§2.3.7.3.7)."""
    return 0.7 * sqrt(E_fd * t_f / f_ctk)


def T_k(T_k_max: float, l_t: float, l_t_max: float) -> float:
    """Force anchored over l_t, N (§2.3.7.3.7)."""
    ratio = min(l_t / l_t_max, 1.0)
    return T_k_max * ratio * (2 - ratio)
