"""Strips and bars in grooves (§2.3.7.4). The approval's GPa are converted here: pass MPa."""

from math import pi, sqrt

from design.methods.carbodur.formulas.tr55 import GAMMA_C, T_k

GAMMA_A = 4.0
F_AT = 22.5
MPA_PER_GPA = 1000.0


def f_at(tensile_strength: float) -> float:
    """Characteristic tensile strength of the adhesive, MPa (§2.3.7.4.1.2)."""
    return min(F_AT, tensile_strength / 1.2)


def b_notchperim(width: float, depth: float) -> float:
    """Effective perimeter of the groove, mm (§2.3.7.4.1.1)."""
    return width + depth


def b_barperim(b_f: float, t_f: float, *, is_round: bool) -> float:
    """Perimeter of the bar, mm; b_f is the diameter of a round one (§2.3.7.4.1.2)."""
    return pi * b_f if is_round else 2 * (b_f + t_f)


def tau_conc(A_f: float, b_notchperim: float, gradient: float) -> float:
    """Shear between adhesive and concrete, MPa, from Δσ_f/Δy in MPa/mm (§2.3.7.4.1.1)."""
    return A_f / b_notchperim * gradient


def tau_lim_c(f_ctk: float) -> float:
    """Limit on the shear between adhesive and concrete, MPa (§2.3.7.4.1.1)."""
    return min(0.8 * f_ctk / GAMMA_C, 2.0)


def tau_ad(A_f: float, b_barperim: float, gradient: float) -> float:
    """Shear between bar and adhesive, MPa, from Δσ_f/Δy in MPa/mm (§2.3.7.4.1.2)."""
    return A_f / b_barperim * gradient


def tau_ad_lim(f_at: float) -> float:
    """Limit on the shear between bar and adhesive, MPa (§2.3.7.4.1.2)."""
    return 0.8 * f_at / GAMMA_A


def T_nsm_max(b_notchperim: float, E_fd: float, A_f: float, f_ctk: float) -> float:
    """Greatest force that the concrete can anchor, N (§2.3.7.4.2.1)."""
    return 10 * b_notchperim * sqrt(E_fd / MPA_PER_GPA * A_f * f_ctk)


def l_nsm_max(b_notchperim: float, E_fd: float, A_f: float, f_ctk: float) -> float:
    """Length beyond which the concrete anchors no more, mm (§2.3.7.4.2.1)."""
    return 0.135 * b_notchperim * sqrt(E_fd / MPA_PER_GPA * A_f / f_ctk)


def T_nsm(T_nsm_max: float, l_nsm: float, l_nsm_max: float) -> float:
    """Force that the concrete anchors over l_nsm, N (§2.3.7.4.2.1)."""
    return T_k(T_nsm_max, l_nsm, l_nsm_max)


def T_nsm_ad(f_at: float, b_barperim: float, l_nsm: float) -> float:
    """Force that the adhesive anchors over l_nsm, N (§2.3.7.4.2.2)."""
    return 0.3 * f_at * b_barperim * l_nsm


def T_nsm_lim(width_per_bar: float, E_fd: float, A_f: float, f_ctk: float) -> float:
    """Force that tears off the cover, N (§2.3.7.4.2.3, with the root of annex 4)."""
    return 38 * sqrt(width_per_bar * E_fd / MPA_PER_GPA * A_f * f_ctk)


def T_ul(A_f: float, f_fd: float) -> float:
    """Design strength of one bar, N (§2.3.7.4.2.3)."""
    return A_f * f_fd
