"""Shear carried by bonded FRP (A.4.4.2)."""

from math import pi, sin, sqrt, tan

K = 1 - 2 / pi
EPS_F_ED = 0.004


def V_Rd_f(d: float, f_fdd_e: float, t_f: float, coverage: float, theta: float, beta: float) -> float:
    """Share of a closed wrap or a U, N; coverage is w_f/s_f (A.22)."""
    return 0.9 * d * f_fdd_e * 2 * t_f * coverage**2 * (1 / tan(theta) + 1 / tan(beta)) * sin(beta)


def V_Rd_f_sides(d: float, f_fdd_e: float, t_f: float, coverage: float, theta: float, beta: float) -> float:
    """Share of FRP on the two sides only, N (A.23)."""
    return 0.9 * d * f_fdd_e * 2 * t_f * sin(beta) / sin(theta) * coverage


def w_f_sheet(d: float, h_w: float, theta: float, beta: float) -> float:
    """Width taken for a continuous sheet, mm (A.4.4.2(4))."""
    return min(0.9 * d, h_w) * sin(theta + beta) / sin(theta)


def f_fdd_e_W(f_fdd: float, f_fu_W: float, L_e: float, z: float, beta: float) -> float:
    """Effective strength of a closed or anchored wrap, MPa (A.24)."""
    reach = L_e * sin(beta) / z
    return max(f_fdd * (1 - K * reach / 2) + (f_fu_W - f_fdd) * (1 - reach) / 2, 0.0)


def f_fdd(E_f: float, f_ctm: float, k_b: float, t_f: float, gamma_fd: float) -> float:
    """Design debonding strength, MPa (A.25)."""
    return sqrt(0.6 * E_f * f_ctm * k_b / t_f) / gamma_fd


def k_b(w_f: float, s_f: float) -> float:
    """Covering coefficient (under A.25)."""
    return sqrt(1.5 * (2 - w_f / s_f) / (1 + w_f / 100))


def f_fu_W(f_fdd: float, eta_R: float, f_fu: float) -> float:
    """Strength of the wrap around a corner, MPa (A.26)."""
    return f_fdd + max(eta_R * f_fu - f_fdd, 0.0)


def eta_R(R: float, b_w: float) -> float:
    """Share of the strength left at a corner of radius R (A.27)."""
    return 0.2 + 1.6 * min(R / b_w, 0.5)


def tau_max(f_ctm: float, k_b: float) -> float:
    """Greatest bond stress, MPa (under A.28)."""
    return 1.8 * f_ctm * k_b


def L_e(E_f: float, t_f: float, tau_max: float) -> float:
    """Effective bond length, mm (A.28, the inner root over 4·τ_max)."""
    return sqrt(E_f * t_f / sqrt(4 * tau_max))


def f_fdd_e_U(f_fdd: float, L_e: float, z: float, beta: float) -> float:
    """Effective strength of a U, MPa (A.29)."""
    return f_fdd * max(1 - K * L_e * sin(beta) / z, 0.0)


def f_fdd_e_S(f_fdd: float, z_rid_eq: float, L_eq: float, z: float) -> float:
    """Effective strength on the sides only, MPa (A.30).

    The square would turn a web too shallow for the bond length into a resistance: that gives 0.
    """
    if z_rid_eq <= K * L_eq:
        return 0.0
    return f_fdd * z_rid_eq / z * (1 - sqrt(K * L_eq / z_rid_eq)) ** 2


def L_eq(k_b: float, f_fdd: float, E_f: float, beta: float) -> float:
    """Length over which the slip u_1 = k_b/3 builds up, mm (A.31)."""
    return k_b / 3 / (f_fdd / E_f) * sin(beta)


def z_rid_eq(z: float, L_e: float, L_eq: float, beta: float) -> float:
    """Equivalent reduced lever arm, mm (A.31)."""
    return z - L_e * sin(beta) + L_eq


def V_f_circular(D: float, t_f: float, E_f: float) -> float:
    """Share of the wrap of a circular member, N (A.32)."""
    return 0.5 * (pi * D**2 / 4) * (4 * t_f / D) * E_f * EPS_F_ED


def V_w_f(t_f: float, b_w: float, d: float, f_u_fd: float) -> float:
    """Share of a wrap around a plastic hinge, added to V_w, N (A.33)."""
    return 0.5 * (2 * t_f / b_w) * b_w * d * f_u_fd
