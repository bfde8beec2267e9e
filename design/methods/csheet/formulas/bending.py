"""Bending and its limits: §2.4.1.5, §2.4.2 and §2.4.6. Equation numbers restart in the BAEL part."""

from math import sqrt


def sigma_s_lim(f_yk: float) -> float:
    """§2.4.2.1.1: steel under the characteristic combination, MPa."""
    return 0.8 * f_yk


def sigma_f_lim(sigma_s_lim: float, sigma_f_ELS: float) -> float:
    """§2.4.2.1.1: sheet in service, MPa."""
    return min(0.9 * sigma_s_lim, sigma_f_ELS)


def sigma_p_lim(f_pk: float) -> float:
    """§2.4.2.1.2: tendons under the characteristic combination, MPa."""
    return 0.8 * f_pk


def f_cd_bael(f_c28: float, theta: float = 1.0, gamma_b: float = 1.5) -> float:
    """§2.4.2.2.1: design strength of the concrete, MPa."""
    return 0.85 * f_c28 / (theta * gamma_b)


def f_tj(f_cj: float) -> float:
    """BAEL A.2.1,12: tensile strength of the concrete, MPa."""
    return 0.6 + 0.06 * f_cj


def mu_u(M_u: float, M_steel: float, b_0: float, h: float, f_cd: float) -> float:
    """BAEL eq. 10: reduced moment about the sheet.

    M_steel, N·mm, is A_s·f_ed·(h − d) − A_s′·f_ed·(h − d′).
    """
    return (M_u + M_steel) / (b_0 * f_cd * h**2)


def z_u(h: float, mu_u: float) -> float:
    """BAEL eq. 9: lever arm from the concrete's force to the sheet, mm. Defined up to mu_u = 0.5."""
    return 0.5 * h * (1 + sqrt(1 - 2 * mu_u))


def A_f_bael(M_u: float, F_steel: float, M_steel: float, z: float, f_fd: float) -> float:
    """BAEL eq. 8: area of sheet needed, mm², with its steel terms gathered.

    F_steel, N, is (A_s − A_s′)·f_ed; M_steel is as in `mu_u`.
    """
    return (M_u - F_steel * z + M_steel) / (z * f_fd)


def sigma_f_lim_bael(sigma_f_d: float) -> float:
    """BAEL eq. 19: sheet in service, MPa."""
    return min(sigma_f_d, 450.0)


def sigma_s_lim_bpel(f_e: float, eta: float, f_tj: float) -> float:
    """BPEL eq. 21: passive steel in class 3 under the rare combination, MPa."""
    return min(2 / 3 * f_e, max(0.5 * f_e, 110 * sqrt(eta * f_tj)))


def delta_sigma_p_lim(f_prg: float, eta_p: float | None) -> float:
    """§2.4.2.2.3: overstress of tendons in class 3, rare combination, MPa. eta_p is for pretensioning."""
    return 0.1 * f_prg if eta_p is None else min(0.1 * f_prg, 150 * eta_p)


def A_s_min(B_t: float, N_Bt: float, sigma_Bt: float, f_tj: float, f_e: float) -> float:
    """BPEL eq. 22: least passive steel in the tension zone, mm²."""
    return B_t / 1000 + N_Bt / sigma_Bt * f_tj / f_e


def A_f_make_up(A_s_min: float, A_s: float, f_e: float, f_fd: float) -> float:
    """BPEL eq. 23: the sheet that makes up for missing passive steel, mm²."""
    return max(0.0, (A_s_min - A_s) * f_e / f_fd)


def s_f_max(h: float, span: float | None, cantilever: bool) -> float:
    """§2.4.6 (2) to (4): widest spacing of bands in bending, mm."""
    if span is None:
        return 5 * h
    return min(5 * h, (0.4 if cantilever else 0.2) * span)
