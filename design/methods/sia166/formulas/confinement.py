"""Confinement of columns (§4.3.7). Confining stresses are compressions, so they are negative."""

ETA_UM_CIRCLE = 0.5


def eta_um(r_c: float) -> float:
    """Efficiency at a corner of radius `r_c`, from 25 mm; beyond 50 mm a circle's. §4.3.7.3, eq. 40."""
    ratio = min(r_c / 50, 1.0)
    return ETA_UM_CIRCLE * ratio * (2 - ratio)


def sigma_1d_circle(D: float, t_f: float, f_fud: float) -> float:
    """Mean confining stress in a circular column, MPa. §4.3.7.3, eq. 38."""
    return -2 * t_f / D * ETA_UM_CIRCLE * f_fud


def sigma_1d_rectangle(A: float, B: float, r_c: float, t_f: float, eta_um: float, f_fud: float) -> float:
    """Mean confining stress in a column of long side `A` and short side `B`, MPa. §4.3.7.3, eq. 39."""
    confined_share = 1 - ((B - 2 * r_c) ** 2 + (A - 2 * r_c) ** 2) / (3 * A * B)
    diameter = 2 * A * B / (A + B)
    return -((B / A) ** 2) * confined_share * 2 * t_f / diameter * eta_um * f_fud


def f_ccd(f_cd: float, sigma_1d: float) -> float:
    """Compressive strength of the confined concrete, MPa. §4.3.7.4, eq. 41."""
    return (1 - 4 * sigma_1d / f_cd) * f_cd


def eps_ud_min(f_fud: float, E_fd: float) -> float:
    """Rupture strain that steel hoops must exceed for their confinement to count, ‰. §4.3.7.6."""
    return 1000 * 0.5 * f_fud / E_fd


def N_Rd(A_c: float, f_c: float, A_s: float, f_sd: float) -> float:
    """Resistance of a short column to a centred force, kN; `A_c` is the gross area."""
    return ((A_c - A_s) * f_c + A_s * f_sd) / 1000
