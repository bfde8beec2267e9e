"""End anchorage on concrete: on the surface (§4.3.2), in grooves (§4.3.3), under fatigue (§4.3.8)."""

from math import sqrt


def G_Fcd(f_hd: float, eta_u: float, eta_l: float) -> float:
    """Fracture energy of a joint on the surface, N/mm. §4.3.2.5, eq. 14."""
    return eta_u * eta_l * f_hd / 8


def tau_c_max_d(f_hd: float, eta_u: float, eta_l: float) -> float:
    """Peak bond stress on the surface, MPa. §4.3.2.7, eq. 15."""
    return 4 / 3 * eta_u * eta_l * f_hd


def F_b0_Rd(b_f: float, G_Fd: float, E_fd: float, t_f: float) -> float:
    """Greatest force that a joint on the surface can anchor, kN. §4.3.2.3, eq. 11; on steel, eq. 43."""
    return b_f * sqrt(2 * G_Fd * E_fd * t_f) / 1000


def l_b0d(G_Fd: float, E_fd: float, t_f: float, tau_max_d: float) -> float:
    """Active bond length on the surface, mm. §4.3.2.4, eq. 13; on steel, eq. 44."""
    return 2.5 * sqrt(G_Fd * E_fd * t_f / tau_max_d**2)


def F_b_Rd(F_b0_Rd: float, l_bd: float, l_b0d: float) -> float:
    """Force anchored over the length `l_bd`, kN. §4.3.2.3, eq. 11 and 12."""
    ratio = min(l_bd / l_b0d, 1.0)
    return F_b0_Rd * ratio * (2 - ratio)


def F_b_Rd_fat(F_b0_Rd: float, l_bd: float, l_b0d: float) -> float:
    """Force anchored under fatigue, kN. §4.3.8.5, eq. 42."""
    return F_b_Rd(F_b0_Rd, l_bd, 1.5 * l_b0d)


def G_Fsd(f_hd: float, w_s: float, t_s: float, eta_u: float, eta_l: float) -> float:
    """Fracture energy in a groove `w_s` deep and `t_s` wide, N/mm. §4.3.3.14, eq. 23."""
    return 2.0 * eta_u * eta_l * sqrt(w_s / t_s) * f_hd


def tau_s_max_d(G_Fsd: float) -> float:
    """Peak bond stress in a groove, MPa: the number that `G_Fsd` has in N/mm. §4.3.3.15, eq. 24."""
    return G_Fsd


def L_p(w_s: float, t_s: float) -> float:
    """Perimeter of the failure surface around a groove, mm. §4.3.3.12, eq. 21."""
    return 2 * (w_s + 1) + t_s + 2


def F_b0_Rd_groove(G_Fsd: float, L_p: float, E_fd: float, A_f: float, f_fud: float) -> float:
    """Greatest force that a groove can anchor, kN. §4.3.3.12, eq. 20."""
    return min(sqrt(2 * G_Fsd * L_p * E_fd * A_f), f_fud * A_f) / 1000


def l_b0d_groove(G_Fsd: float, E_fd: float, A_f: float, tau_s_max_d: float, L_p: float) -> float:
    """Active bond length in a groove, mm; `A_f` stands for t_f·w_f. §4.3.3.13, eq. 22."""
    return 2.5 * sqrt(G_Fsd * E_fd * A_f / (tau_s_max_d**2 * L_p))


def t_s_strip(t_f: float) -> tuple[float, float]:
    """Least and greatest groove width for a strip, mm. §4.3.3.5, eq. 16."""
    return t_f + 1, t_f + 3


def t_s_bar(diameter: float) -> tuple[float, float]:
    """Least and greatest groove width for a bar, mm. §4.3.3.6, eq. 17."""
    return diameter + 2, diameter + 4


def w_s_min(w_f: float) -> float:
    """Least groove depth for a strip's width or a bar's diameter, mm. §4.3.3.7."""
    return w_f + 2


def a_fr_min(w_s: float) -> float:
    """Least distance from a groove to a free edge, mm. §4.3.3.8, eq. 18."""
    return max(2 * w_s, 32.0)


def a_f_min(w_s: float) -> float:
    """Least spacing of grooves, mm. §4.3.3.9, eq. 19."""
    return max(1.5 * w_s, 32.0)
