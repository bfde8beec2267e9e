"""Design values of the composite (§2.3.2.4 and annex 1)."""

GAMMA_E = 1.1
GAMMA_M = 1.05
GAMMA_EPS = 1.25
GAMMA_ME = GAMMA_E * GAMMA_M
GAMMA_MEPS = GAMMA_EPS * GAMMA_M  # Printed with GAMMA_E, which does not give annex 1.
GAMMA_MF = GAMMA_E * GAMMA_EPS * GAMMA_M**2

AGEING = 0.65
GAMMA_FD_ULTIMATE = 1.25
GAMMA_FD_SERVICE = 1.4

STRAIN_CAP = 0.0085
BENDING_STRAIN_CAP = 0.008
AFGC_SERVICE_CAP = 450.0


def E_fd(E_fk: float) -> float:
    """TR55 design modulus, MPa (§2.3.2.4.2)."""
    return E_fk / GAMMA_ME


def eps_fd(eps_fk: float) -> float:
    """TR55 design strain at rupture, before the caps (§2.3.2.4.2)."""
    return eps_fk / GAMMA_MEPS


def f_fd(f_fk: float) -> float:
    """TR55 design strength of a strip on the surface, MPa (§2.3.2.4.2)."""
    return f_fk / GAMMA_MF


def f_fd_groove(f_fk: float, E_fk: float, eps_fk: float) -> float:
    """TR55 design strength in a groove, MPa (annex 1)."""
    return min(f_fd(f_fk), E_fd(E_fk) * eps_fd(eps_fk))


def eps_mt_lim(eps_fd: float, f_fd: float, E_fd: float) -> float:
    """TR55 limit on the strain at a crack (§2.3.7.3.6 and annex 1)."""
    return min(eps_fd, f_fd / E_fd, STRAIN_CAP)


def eps_fe(eps_fd: float) -> float:
    """TR55 limit on the strain in bending (§2.3.7.3.1)."""
    return min(eps_fd, BENDING_STRAIN_CAP)


def sigma_f_lim_tr55(f_fd: float, sigma_s_lim: float) -> float:
    """TR55 limit on the stress in service, MPa (§2.3.7.3.4)."""
    return min(0.9 * sigma_s_lim, 0.65 * f_fd)


def f_fud(f_fu: float) -> float:
    """AFGC design strength from the mean strength, MPa (§2.3.2.4.1)."""
    return AGEING * f_fu / GAMMA_FD_ULTIMATE


def eps_fud(f_fud: float, E_f: float) -> float:
    """AFGC limit on the strain in bending (annex 1)."""
    return min(f_fud / E_f, STRAIN_CAP)


def f_fd_service(f_fu: float) -> float:
    """AFGC strength in service, before the caps, MPa (§2.3.2.4.1)."""
    return AGEING * f_fu / GAMMA_FD_SERVICE


def sigma_f_lim_afgc(f_fu: float, sigma_s_lim: float) -> float:
    """AFGC limit on the stress in service, MPa: the lower of §2.3.6.1.3 and annex 1."""
    return min(f_fd_service(f_fu), AFGC_SERVICE_CAP, 0.9 * sigma_s_lim)
