"""Prestressed concrete (§2.3.2.3, §2.3.6.2, §2.3.7.5)."""

GAMMA_FD_PRESTRESSED = 2.0


def eps_p(sigma_p: float, E_p: float, f_p01k: float) -> float:
    """Strain of a strand or drawn wire (§2.3.2.3, with the exponent 5)."""
    return sigma_p / E_p + 100 * max(sigma_p / f_p01k - 0.9, 0.0) ** 5


def sigma_conc(P: float, A_c: float, M_net: float, y: float, I_c: float) -> float:
    """Stress before strengthening, compression positive, MPa (§2.3.7.5.1).

    y is measured from the centroid towards the strengthened face, and M_net is M_existing − P·e.
    """
    return P / A_c - M_net * y / I_c


def sigma_add(M_add: float, y_trans: float, I_trans: float) -> float:
    """Stress added after strengthening, compression positive, MPa (§2.3.7.5.1)."""
    return -M_add * y_trans / I_trans


def delta_sigma_p_lim(f_prg: float, eta_p: float, *, pretensioned: bool) -> float:
    """Limit on a tendon's rise in stress under rare loads in class III, MPa (§2.3.6.2.2)."""
    return min(0.1 * f_prg, 150 * eta_p) if pretensioned else 0.1 * f_prg


def A_f_min(B_t: float, N_Bt: float, sigma_lim: float, A_near: float, f_tj: float, sigma_Bt: float) -> float:
    """Least area of composite on a pretensioned member, mm²; A_near is A_s + A_p (§2.3.6.2.2)."""
    return max(B_t / 1000 + (N_Bt / sigma_lim - A_near) * f_tj / sigma_Bt, 0.0)


def eps_f_prestressed(eps_fu: float) -> float:
    """Strain that gives the composite's force at the ultimate state (§2.3.6.2.3)."""
    return eps_fu / GAMMA_FD_PRESTRESSED
