"""Bond to the concrete and anchoring devices: §2.4.1.6, §2.4.2.3, §2.4.2.4, §2.4.3.5 and §2.4.5."""

from math import radians, sin, sqrt

GAMMA_C = 1.5


def f_csd(f_csm: float) -> float:
    """Eq. 3: design surface tensile strength from the mean pull-off strength, MPa."""
    return f_csm / GAMMA_C


def f_cd_cube(f_ck_cube: float) -> float:
    """Eq. 3: design cube strength, MPa."""
    return f_ck_cube / GAMMA_C


def F_bd_max(b_f: float, E_f: float, n_f: int, t_f: float, f_csd: float, f_cd_cube: float) -> float:
    """Eq. 2 with m_f = 1: the most that one stack of layers can anchor, N."""
    return 0.225 * b_f * sqrt(E_f * n_f * t_f * sqrt(f_csd * f_cd_cube))


def l_b_max(E_f: float, n_f: int, t_f: float, f_csd: float, f_cd_cube: float) -> float:
    """Eq. 4: the length beyond which the anchored force stops growing, mm."""
    return 1.46 * sqrt(E_f * n_f * t_f / sqrt(f_csd * f_cd_cube))


def F_bd(F_bd_max: float, l_b: float, l_b_max: float) -> float:
    """Eq. 5: the force anchored over l_b, in the unit of F_bd_max."""
    ratio = min(l_b / l_b_max, 1.0)
    return F_bd_max * ratio * (2 - ratio)


def tau_lim(v_ad: float, f_tk: float) -> float:
    """§2.4.1.6.2: interface stress allowed in service, MPa."""
    return min(v_ad, f_tk / 2)


def tau_u_lim(v_ad_u: float, f_tk: float) -> float:
    """§2.4.1.6.2: interface stress allowed at the ultimate state, MPa."""
    return min(v_ad_u, f_tk / 1.5)


def tau_m(F_f: float, F_s: float, V_Ed: float, b_f: float, z: float) -> float:
    """Eq. 26: interface stress, MPa. b_f is the bonded width of all the bands."""
    return F_f / (F_s + F_f) * V_Ed / (b_f * z)


def F_deviation(F_fd: float, theta: float) -> float:
    """§2.4.3.5: the force that pulls a sheet off a re-entrant bend of theta degrees, in the unit of F_fd."""
    return 2 * F_fd * sin(radians(theta) / 2)


def M_e(F_d: float, e_1: float) -> float:
    """§2.4.5.2: moment of the sheet's force about the bolts of a steel angle, N·mm."""
    return F_d * e_1


def sigma_angle(M_e: float, W_s: float, F_d: float, A_s: float) -> float:
    """§2.4.5.2: stress in the steel angle, MPa."""
    return M_e / W_s + F_d / A_s


def F_d_anchor(F_k: float, gamma_F: float) -> float:
    """§2.4.5.3: design resistance of one carbon anchor, in the unit of F_k."""
    return F_k / gamma_F
