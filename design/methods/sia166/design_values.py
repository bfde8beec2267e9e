"""Design values of the reinforcement and of the bond (§4.2), written into the working."""

from dataclasses import dataclass

from design.calculation import Calculation, Rule
from design.case import Frp
from design.methods.sia166 import readings
from design.methods.sia166.formulas import materials
from design.methods.sia166.tables import AgedReinforcement
from design.text import Text

F_HK_MAX = 2.9

RUPTURE = Rule("rupture", Text("Rupture of the reinforcement", "Rupture du renfort"), "SIA 166 §4.2.3")


@dataclass(frozen=True, slots=True)
class DesignValues:
    frp: Frp
    eta_e: float
    eta_l: float
    gamma_f: float
    E_fd: float
    f_fud: float


def design_values(
    table: AgedReinforcement, frp: Frp, calc: Calculation, *, prestressed: bool = False
) -> DesignValues:
    eta_e = table.eta_e or materials.ETA_E[frp.material][table.exposure]
    calc.step("eta_e", eta_e, "", "§2.4.1.4" if table.eta_e else "table 1")
    by_loading = materials.ETA_L[frp.material]
    # Where table 3 has no value, the field of use has already failed the case.
    eta_l = by_loading.get(table.loading, by_loading["permanent"])
    if prestressed:
        eta_l = min(eta_l, by_loading["permanent"])
    calc.step("eta_l", eta_l, "", "table 3", reading=readings.PRESTRESS_IS_PERMANENT if prestressed else None)
    gamma_f = materials.GAMMA_F["plate" if frp.material == "steel" else frp.kind]
    calc.step("gamma_f", gamma_f, "", "table 5")
    E_fd = calc.step("E_fd", materials.E_fd(frp.E_fk), "MPa", "eq. 8", "{E_fk}", E_fk=frp.E_fk)
    f_fud = calc.step(
        "f_fud", materials.f_fud(frp.f_fuk, eta_e, eta_l, gamma_f), "MPa", "eq. 6",
        "{eta_e} · {eta_l} · {f_fuk} / {gamma_f}", f_fuk=frp.f_fuk, reading=readings.SYMBOLS,
    )  # fmt: skip
    calc.publish("eta_e", "eta_l", "f_fud")
    return DesignValues(frp, eta_e, eta_l, gamma_f, E_fd, f_fud)


def bond_ageing(joint: str, table: AgedReinforcement, calc: Calculation) -> float:
    calc.publish(eta_u=materials.ETA_U[joint][table.exposure])
    return calc.step("eta_u", calc.values["eta_u"], "", "table 2")


def bond_strength(calc: Calculation) -> float:
    f_hk = calc.f_hk
    if f_hk > F_HK_MAX:
        f_hk = calc.step(
            "f_hk", F_HK_MAX, "MPa", "§4.3.2.5", "min({f_hk}, 2.9)", f_hk=f_hk, reading=readings.BOND_CAP
        )
    calc.publish(f_hd=materials.f_hd(f_hk))
    return calc.step("f_hd", calc.values["f_hd"], "MPa", "eq. 14", "{f_hk} / 1.5", f_hk=f_hk)


def rupture_strain(values: DesignValues, calc: Calculation) -> float:
    eps_fuk = values.frp.eps_fuk
    return calc.step(
        "eps_fud", materials.eps_fud(eps_fuk, values.eta_e, values.eta_l, values.gamma_f), "‰", "eq. 7",
        "{eta_e} · {eta_l} · {eps_fuk} / {gamma_f}", eps_fuk=eps_fuk,
    )  # fmt: skip


def check_rupture(sigma_f: float, values: DesignValues, calc: Calculation, rule: Rule = RUPTURE) -> None:
    """Against the strength or the strain, whichever comes first."""
    limit = min(values.f_fud, values.E_fd * rupture_strain(values, calc) / 1000)
    calc.step("sigma_f_Rd", limit, "MPa", "eq. 6, 7", "min({f_fud}, {E_fd} · {eps_fud} / 1000)")
    calc.check(rule, sigma_f, limit, "MPa")
