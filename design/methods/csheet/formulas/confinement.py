"""Wrapped columns: §2.4.4, with Spoelstra and Monti's stress-strain model (fib Bulletin 14)."""

from math import sqrt

EPS_C0 = 2.0
"""Strain at the peak of unconfined concrete, ‰."""


def rho_f(t_f: float, least_width: float) -> float:
    """Eq. 42 and 44: ratio of sheet, from the whole thickness and the diameter or short side."""
    return 2 * t_f / least_width


def k_e(b: float, d: float, r: float, A_g: float, A_s: float) -> float:
    """Eq. 43: the share of a rectangular section that is confined, never below zero."""
    return max(0.0, 1 - ((b - 2 * r) ** 2 + (d - 2 * r) ** 2) / (3 * A_g * (1 - A_s / A_g)))


def sigma_l(rho_f: float, k_e: float, E_fd: float, eps_l: float) -> float:
    """Eq. 38: effective confining pressure, MPa."""
    return rho_f * k_e * E_fd * eps_l / 1000


def shape_factor(side_ratio: float, sigma_l: float, f_c0: float) -> float:
    """Eq. 39, second factor; side_ratio is the short side over the long one."""
    return (1.4 * side_ratio - 0.6 * side_ratio**2 - 0.8) * sqrt(sigma_l / f_c0) + 1


def f_cc(f_c0: float, sigma_l: float, side_ratio: float) -> float:
    """Eq. 39: peak strength under a constant confining pressure, MPa."""
    pressure = sigma_l / f_c0
    mander = 2.254 * sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254
    return f_c0 * mander * shape_factor(side_ratio, sigma_l, f_c0)


def E_c(f_c0: float) -> float:
    """The model's tangent modulus at the origin, MPa."""
    return 5700 * sqrt(f_c0)


def beta(f_c0: float) -> float:
    """The model's constant that ties the loss of stiffness to the lateral strain."""
    return 5700 / sqrt(f_c0) - 500


def eps_cc(f_c0: float, f_cc: float) -> float:
    """Strain at the confined peak, ‰."""
    return EPS_C0 * (1 + 5 * (f_cc / f_c0 - 1))


def E_sec(f_c0: float, eps_l: float) -> float:
    """Secant modulus of the concrete once it has swollen by eps_l, MPa."""
    return E_c(f_c0) / (1 + 2 * beta(f_c0) * eps_l / 1000)


def eps_c(f_c0: float, f_cc: float, eps_l: float) -> float:
    """§2.4.4.2: axial strain at which the wrap reaches eps_l, ‰.

    The iteration ends where the secant `E_sec` meets the curve that peaks at f_cc, which has a closed form.
    """
    peak = eps_cc(f_c0, f_cc)
    secant_ratio = f_cc / (peak / 1000) / E_c(f_c0)
    swelling = 2 * beta(f_c0) * eps_l / 1000
    return peak * float((swelling * secant_ratio / (1 - secant_ratio)) ** (1 - secant_ratio))


def N_Rdf(A_g: float, A_s: float, alpha: float, f_cc: float, f_sd: float, gamma_cc: float = 1.5) -> float:
    """Eq. 41: axial resistance, N. f_sd is the steel's design stress."""
    return (A_g - A_s) * alpha * f_cc / gamma_cc + A_s * f_sd
