"""Bending of concrete members (§4.3.4), prestress (§4.1.5) and the service ratio (§4.7.3)."""

from math import radians, sqrt, tan

C_STRIP = 2.3
C_FABRIC = 1.6


def eps_p_inf(F_p_inf: float, A_f: float, E_f: float) -> float:
    """Strain from the prestress left after all losses, ‰. §4.3.4.10, under eq. 33."""
    return F_p_inf * 1e6 / (A_f * E_f)


def eps_fd_lim(
    *, c: float, eta: float, f_hd: float, E_fd: float, t_f: float, eps_p_inf: float, eps_fud: float
) -> float:
    """Greatest strain on the surface, ‰; `eta` is η_u·η_l. §4.3.4.10, eq. 33."""
    return min(1000 * c * eta * sqrt(f_hd / (E_fd * t_f)) + eps_p_inf, eps_fud)


def eps_fd_lim_groove(eps_fud: float) -> float:
    """Greatest strain in a groove, ‰. §4.3.4.10, eq. 34."""
    return 0.8 * eps_fud


def x_d_max(f_sd: float) -> float:
    """Greatest ratio of the compressed depth to the effective depth. §4.3.4.7, eq. 27."""
    return 0.5 * 435 / f_sd


def F_f_Rd(A_f: float, E_fd: float, eps_fd_lim: float) -> float:
    """Greatest force in the reinforcement, kN. §4.3.4.9, eq. 29 and 32."""
    return A_f * E_fd * eps_fd_lim / 1e6


def F_td(V_d: float, alpha: float) -> float:
    """Longitudinal tension from shear with struts at `alpha` degrees, kN. §4.3.4.9, eq. 30."""
    return V_d / tan(radians(alpha))


def F_sd(F_s_M: float, F_td: float, F_s_Rd: float) -> float:
    """Force in the steel under moment and shear, kN: it takes ½F_td until it yields. §4.3.4.9, eq. 31."""
    return min(F_s_M + F_td / 2, F_s_Rd)


def F_fd(F_f_M: float, F_td: float, steel_share: float) -> float:
    """Force in the reinforcement, kN: it takes what the steel leaves of ½F_td. §4.3.4.9, eq. 32."""
    return F_f_M + F_td / 2 - steel_share


def P_d(P: float, count: int) -> float:
    """Design force on the anchorage zone of `count` strips, each tensioned to `P`, kN. §4.1.5.2."""
    return max(1.5 * P, 1.2 * count * P)


def sigma_c_max(f_ck: float) -> float:
    """Greatest compression in the concrete at tensioning, MPa. §4.1.5.7, eq. 4."""
    return 0.6 * f_ck


def d_weighted(A_s: float, d_s: float, A_f: float, d_f: float, modular_ratio: float) -> float:
    """Depth to the centroid of steel and reinforcement, weighted by E_f/E_s, mm. §4.7.3.3."""
    return (A_s * d_s + A_f * modular_ratio * d_f) / (A_s + A_f * modular_ratio)


def rho(A_s: float, A_f: float, modular_ratio: float, b_eff: float, d: float) -> float:
    """Reinforcement ratio for deflections; `modular_ratio` is E_f/E_s. §4.7.3.3, eq. 49."""
    return (A_s + A_f * modular_ratio) / (b_eff * d)
