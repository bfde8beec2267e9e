"""Confinement (A.4.4.3) and the clamping of laps (A.4.4.4) by FRP."""

CLAMPING_STRAIN = 0.001


def f_l_required(I_chi: float, f_c: float, eps_cu: float, eps_ju: float) -> float:
    """Pressure that multiplies the curvature ductility by I_χ, MPa (A.34)."""
    return float(0.4 * I_chi**2 * f_c * eps_cu**2 / eps_ju**1.5)


def f_l(E_f: float, eps_ju: float, t_f: float, D: float) -> float:
    """Pressure of a continuous wrap on a circle, MPa (A.4.4.3(3))."""
    return 2 * E_f * eps_ju * t_f / D


def k_s(R_c: float, D: float) -> float:
    """Shape factor of a rectangle whose larger side is D (A.4.4.3(4))."""
    return 2 * R_c / D


def k_g(s_f: float, D: float) -> float:
    """Factor for strips at a spacing s_f (A.4.4.3(5))."""
    return max(1 - s_f / (2 * D), 0.0) ** 2


def f_f_e(f_u_f: float, eps_u_f: float, E_f: float, rho_f: float, f_c: float) -> float:
    """Effective stress of the wrap, MPa, never below zero (A.35)."""
    strength = min(f_u_f, eps_u_f * E_f)
    return strength * max(1 - 0.7 * strength * rho_f / f_c, 0.0)


def alpha(b: float, h: float, R: float) -> float:
    """Effectiveness of the wrap on a rectangle, never below zero (A.36)."""
    return max(1 - ((b - 2 * R) ** 2 + (h - 2 * R) ** 2) / (3 * b * h), 0.0)


def t_f_lap(D: float, sigma_l: float, sigma_sw: float, E_f: float) -> float:
    """Thickness that clamps a lap, mm (A.37)."""
    return D * max(sigma_l - sigma_sw, 0.0) / (2 * E_f * CLAMPING_STRAIN)


def sigma_sw(rho_w: float, E_s: float) -> float:
    """Clamping stress of the stirrups, MPa (under A.37)."""
    return CLAMPING_STRAIN * rho_w * E_s


def sigma_l(A_s: float, f_yL: float, p: float, n: int, d_bL: float, c: float, L_s: float) -> float:
    """Clamping stress that a lap of length L_s needs, MPa; A_s is one bar (A.38)."""
    return A_s * f_yL / ((p / (2 * n) + 2 * (d_bL + c)) * L_s)


def alpha_l_f(alpha: float, n_tot: int) -> float:
    """Effectiveness of the wrap on a lap: it holds the four corner bars (A.4.4.4(3))."""
    return alpha * min(4 / n_tot, 1.0)
