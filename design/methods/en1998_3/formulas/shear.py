"""Cyclic shear (A.3.3) and steel jackets (A.4.3). MN and m give the same numbers as N and mm."""

from math import atan, cos, pi, sin, sqrt


def V_N(h: float, x: float, L_V: float, N: float, A_c: float, f_c: float) -> float:
    """Share of the axial force, N: the first term of A.12."""
    return max(h - x, 0.0) / (2 * L_V) * min(max(N, 0.0), 0.55 * A_c * f_c)


def V_c(rho_tot: float, slenderness: float, f_c: float, A_c: float) -> float:
    """Share of the concrete before cycling, N (A.12). Slenderness is L_V/h."""
    return 0.16 * max(0.5, 100 * rho_tot) * (1 - 0.16 * min(5, slenderness)) * sqrt(f_c) * A_c


def V_R(V_N: float, V_c: float, V_w: float, mu_pl: float) -> float:
    """Cyclic shear resistance, N (A.12)."""
    return V_N + (1 - 0.05 * min(5, mu_pl)) * (V_c + V_w)


def V_w(rho_w: float, b_w: float, z: float, f_yw: float) -> float:
    """Share of the stirrups of a rectangular web, N (A.13)."""
    return rho_w * b_w * z * f_yw


def V_w_circular(A_sw: float, s: float, f_yw: float, D: float, c: float) -> float:
    """Share of circular hoops, A_sw being the area of the hoop's bar, N (A.14)."""
    return pi / 2 * A_sw / s * f_yw * (D - 2 * c)


def V_R_max_wall(
    mu_pl: float, nu: float, rho_tot: float, slenderness: float, f_c: float, web: float
) -> float:
    """Crushing of a wall's web, N; nu is N/(A_c·f_c) and web is b_w·z (A.15)."""
    return (
        0.85
        * (1 - 0.06 * min(5, mu_pl))
        * (1 + 1.8 * min(0.15, nu))
        * (1 + 0.25 * max(1.75, 100 * rho_tot))
        * (1 - 0.2 * min(2, slenderness))
        * sqrt(f_c)
        * web
    )


def V_R_max_column(
    mu_pl: float, nu: float, rho_tot: float, slenderness: float, f_c: float, web: float
) -> float:
    """Crushing along the diagonal of a short column, N (A.16, the root over f_c alone)."""
    delta = atan(1 / (2 * slenderness))
    return (
        4
        / 7
        * (1 - 0.02 * min(5, mu_pl))
        * (1 + 1.35 * nu)
        * (1 + 0.45 * 100 * rho_tot)
        * sqrt(min(40, f_c))
        * web
        * sin(2 * delta)
    )


def V_j(t_j: float, coverage: float, f_yj_d: float, h: float, alpha: float) -> float:
    """Share of a steel jacket, N; coverage is b/s (A.21, multiplied by the depth h)."""
    return 0.5 * h * 2 * t_j * coverage * f_yj_d / cos(alpha)
