"""Chord rotation (A.3.2)."""

from math import sqrt


def theta_um(
    nu: float,
    omega: float,
    omega_c: float,
    f_c: float,
    slenderness: float,
    confinement: float,
    rho_d: float,
) -> float:
    """Ultimate chord rotation (A.1). Slenderness is L_V/h; confinement, the power of 25."""
    steel = max(0.01, omega_c) / max(0.01, omega)
    return float(
        0.016 * 0.3**nu * (steel * f_c) ** 0.225 * slenderness**0.35 * 25**confinement * 1.25 ** (100 * rho_d)
    )


def alpha(s_h: float, b_o: float, h_o: float, sum_b_i_squared: float) -> float:
    """Effectiveness of the hoops (A.2). No factor goes below zero: two would make a positive."""
    return _between_hoops(s_h, b_o, h_o) * max(1 - sum_b_i_squared / (6 * h_o * b_o), 0.0)


def theta_um_pl(
    nu: float,
    omega: float,
    omega_c: float,
    f_c: float,
    slenderness: float,
    confinement: float,
    rho_d: float,
) -> float:
    """Plastic part of the ultimate chord rotation (A.3)."""
    steel = max(0.01, omega_c) / max(0.01, omega)
    return float(
        0.0145
        * 0.25**nu
        * steel**0.3
        * f_c**0.2
        * slenderness**0.35
        * 25**confinement
        * 1.275 ** (100 * rho_d)
    )


def alpha_l(s_h: float, b_o: float, h_o: float, n_restr: int, n_tot: int) -> float:
    """Effectiveness of the hoops on a lap (A.3.2.2(4))."""
    return _between_hoops(s_h, b_o, h_o) * n_restr / n_tot


def l_ou_min(d_bL: float, f_yL: float, f_c: float, confinement: float) -> float:
    """Lap that gives the whole plastic rotation, mm; confinement is α·ρ·f/f_c (A.3.2.2(4))."""
    return d_bL * f_yL / ((1.05 + 14.5 * confinement) * sqrt(f_c))


def smooth_lap_total(l_o: float, d_bL: float, L_V: float) -> float:
    """Factor on A.1 for smooth bars lapped with hooks (A.3.2.2(5))."""
    return 0.0025 * (180 + min(50, l_o / d_bL)) * (1 - l_o / L_V)


def smooth_lap_plastic(l_o: float, d_bL: float, L_V: float) -> float:
    """Factor on A.3 for smooth bars lapped with hooks (A.3.2.2(5))."""
    return 0.0035 * (60 + min(50, l_o / d_bL)) * (1 - l_o / L_V)


def theta_um_hinge(theta_y: float, phi_u: float, phi_y: float, L_pl: float, L_V: float) -> float:
    """Ultimate chord rotation from the curvatures, in 1/mm, of a plastic hinge (A.4)."""
    return theta_y + (phi_u - phi_y) * L_pl * (1 - 0.5 * L_pl / L_V)


def L_pl_ec2(L_V: float, h: float, d_bL: float, f_y: float, f_c: float) -> float:
    """Length of the hinge with the confinement of EN 1992-1-1, mm (A.5)."""
    return 0.1 * L_V + 0.17 * h + 0.24 * d_bL * f_y / sqrt(f_c)


def f_cc(f_c: float, sigma_2: float) -> float:
    """Strength of confined concrete, MPa; σ_2 is α·ρ_sx·f_yw (A.6)."""
    return float(f_c * (1 + 3.7 * (sigma_2 / f_c) ** 0.86))


def eps_cc(eps_c2: float, f_cc: float, f_c: float) -> float:
    """Strain at the strength of confined concrete (A.7)."""
    return eps_c2 * (1 + 5 * (f_cc / f_c - 1))


def eps_cu(sigma_2: float, f_cc: float) -> float:
    """Ultimate strain of confined concrete (A.8)."""
    return 0.004 + 0.5 * sigma_2 / f_cc


def L_pl(L_V: float, h: float, d_bL: float, f_y: float, f_c: float) -> float:
    """Length of the hinge with the confinement of A.6 to A.8, mm (A.9)."""
    return L_V / 30 + 0.2 * h + 0.11 * d_bL * f_y / sqrt(f_c)


def theta_y_flexure(phi_y: float, L_V: float, shift: float) -> float:
    """First term of A.10 and A.11; the shift is α_V·z."""
    return phi_y * (L_V + shift) / 3


def theta_y_shear_a(h: float, L_V: float, *, wall: bool) -> float:
    """Second term of A.10a, or of A.11a for a wall."""
    return 0.002 * (1 - 0.135 * L_V / h) if wall else 0.00135 * (1 + 1.5 * h / L_V)


def theta_y_shear_b(h: float, L_V: float, *, wall: bool) -> float:
    """Second term of A.10b, or of A.11b for a wall."""
    return 0.002 * (1 - 0.125 * L_V / h) if wall else 0.0013 * (1 + 1.5 * h / L_V)


def theta_y_slip_a(eps_y: float, lever: float, d_bL: float, f_y: float, f_c: float) -> float:
    """Third term of A.10a and A.11a; the lever is d − d′."""
    return eps_y / lever * d_bL * f_y / (6 * sqrt(f_c))


def theta_y_slip_b(phi_y: float, d_bL: float, f_y: float, f_c: float) -> float:
    """Third term of A.10b and A.11b."""
    return 0.13 * phi_y * d_bL * f_y / sqrt(f_c)


def l_oy_min(d_bL: float, f_yL: float, f_c: float, *, wrapped: bool) -> float:
    """Lap that lets the bars yield, mm (A.3.2.4(3), or A.4.4.1(2) under FRP)."""
    return (0.2 if wrapped else 0.3) * d_bL * f_yL / sqrt(f_c)


def EI_eff(M_y: float, L_V: float, theta_y: float) -> float:
    """Stiffness for the analysis, N·mm² (A.3.2.4(5))."""
    return M_y * L_V / (3 * theta_y)


def _between_hoops(s_h: float, b_o: float, h_o: float) -> float:
    return max(1 - s_h / (2 * b_o), 0.0) * max(1 - s_h / (2 * h_o), 0.0)
