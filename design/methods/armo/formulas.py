"""The formulas behind the S&P ARMO design basis and its printouts, in N, mm and MPa; strains in ‰."""

GAMMA_E = 1.5
KAPPA_S = 0.7
KAPPA_F = 0.9
"""Example 1: mean strain over strain at the crack, for the steel and the mesh."""
EPS_BENDING, EPS_AXIAL, EPS_SHEAR = 5.0, 4.0, 2.0
"""§6.1.2: the mesh's design strains."""
TAU_BD = 93.6 / 393.3
"""Example 1: 93.6 kN a metre is anchored over 393.3 mm."""
L_B_MIN = 300.0
SIGMA_F_SERVICE = 450.0
EPS_C_LIM = 10.0
"""Example 2: the axial strain of a wrapped column."""


def E_fd(E_fk: float) -> float:
    """§6.1.2: design modulus of the mesh, MPa."""
    return E_fk / GAMMA_E


def eps_fud(eps_fuk: float) -> float:
    """Example 1: design rupture strain, η_f·ε_fuk/γ_f, ‰."""
    return 0.8 * eps_fuk / 1.3


def F_f_Rd(A_f: float, E_fd: float, eps_lim: float) -> float:
    """Table 2: force in the mesh at its design strain, N."""
    return A_f * E_fd * eps_lim / 1000


def sigma_crack(E: float, eps_mean: float, kappa: float) -> float:
    """Example 1: stress at the crack from the mean strain, MPa."""
    return E * eps_mean / 1000 / kappa


def l_bd(F_Ed: float, b_f: float) -> float:
    """Example 1: length that anchors F_Ed, before the 300 mm minimum, mm."""
    return F_Ed / (TAU_BD * b_f)


def F_b_Rd(l_b: float, b_f: float, F_f_Rd: float) -> float:
    """Example 1: force anchored over l_b, never more than the mesh carries, N."""
    return min(TAU_BD * b_f * l_b, F_f_Rd)


def fire_minutes(mesh_cover: float, steel_cover: float) -> int:
    """§11.3: the rating that the two covers show for a building fire; 0 when they show none."""
    if mesh_cover < 20 or steel_cover < 20:
        return 0
    return 120 if steel_cover >= 30 else 60
