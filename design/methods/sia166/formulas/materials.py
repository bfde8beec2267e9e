"""Design values of the materials: tables 1, 2, 3 and 5, and §4.2."""

GAMMA_H = 1.5
"""Table 5: loss of bond, in concrete, on steel or in the adhesive."""

GAMMA_S = 1.15
"""SIA 262: the internal steel."""

GAMMA_F = {"plate": 1.05, "strip": 1.10, "nsm": 1.10, "fabric": 1.30}
"""Table 5: rupture of the reinforcement, by its kind."""

ETA_E = {
    "carbon": {"sheltered": 1.00, "exposed": 0.90, "severe": 0.90},
    "glass": {"sheltered": 0.75, "exposed": 0.65, "severe": 0.50},
    "aramid": {"sheltered": 0.85, "exposed": 0.75, "severe": 0.70},
    "steel": {"sheltered": 1.00, "exposed": 1.00, "severe": 1.00},
}
"""Table 1: ageing of the reinforcement, by material and exposure."""

ETA_U = {
    "strip": {"sheltered": 1.0, "exposed": 0.8, "severe": 0.7},
    "fabric": {"sheltered": 1.0, "exposed": 0.5, "severe": 0.4},
    "nsm": {"sheltered": 1.0, "exposed": 0.9, "severe": 0.8},
    "on_steel": {"sheltered": 1.0, "exposed": 0.8},
}
"""Table 2: ageing of the bond, by joint and exposure. What the table forbids is absent."""

ETA_L = {
    "carbon": {"variable": 1.0, "permanent": 0.8, "fatigue": 0.8},
    "glass": {"variable": 0.5, "permanent": 0.3},
    "aramid": {"variable": 0.7, "permanent": 0.5},
    "steel": {"variable": 1.0, "permanent": 1.0, "fatigue": 1.0},
}
"""Table 3: duration of the load, by material. What the table forbids is absent."""


def X_d(X_k: float, eta: float, gamma: float) -> float:
    """Design value of a property, in the unit of `X_k`. §4.2.1, eq. 5."""
    return eta * X_k / gamma


def f_fud(f_fuk: float, eta_e: float, eta_l: float, gamma_f: float) -> float:
    """Design tensile strength of the reinforcement, MPa. §4.2.3, eq. 6."""
    return X_d(f_fuk, eta_e * eta_l, gamma_f)


def eps_fud(eps_fuk: float, eta_e: float, eta_l: float, gamma_f: float) -> float:
    """Design rupture strain of the reinforcement, ‰. §4.2.3, eq. 7."""
    return X_d(eps_fuk, eta_e * eta_l, gamma_f)


def E_fd(E_fk: float, gamma_f: float = 1.0) -> float:
    """Design modulus of the reinforcement, MPa. §4.2.4, eq. 8."""
    return E_fk / gamma_f


def f_hd(f_hk: float) -> float:
    """Design bond strength of the concrete's skin, MPa. §4.3.2.5, eq. 14."""
    return f_hk / GAMMA_H


def T_ser_max(T_g: float, *, sustained: bool) -> float:
    """Highest service temperature, °C; `sustained` is prestress, permanent load or fatigue. §2.4.2.3."""
    return T_g - (20 if sustained else 10)


def eta_fc(f_ck: float, f_ck_ref: float) -> float:
    """Brittleness factor of SIA 262; `f_ck_ref` is 30 MPa in its 2013 edition and 40 in 2025."""
    return min(1.0, float((f_ck_ref / f_ck) ** (1 / 3)))


def f_cd(f_ck: float, eta_fc: float) -> float:
    """Design compressive strength of the concrete, MPa. SIA 262."""
    return eta_fc * f_ck / 1.5


def f_ctd(f_ctm: float) -> float:
    """Design tensile strength of the section's concrete, MPa, for §4.3.1.2."""
    return 0.7 * f_ctm / 1.5


def f_sd(f_sk: float) -> float:
    """Design yield strength of the internal steel, MPa. SIA 262."""
    return f_sk / GAMMA_S
