"""A steel beam in bending, elastic throughout (§4.1.4.1, §4.4.3)."""

from design.calculation import Calculation, Rule
from design.methods.sia166 import situations
from design.methods.sia166.design_values import DesignValues, check_rupture
from design.methods.sia166.flexure import FLEXURE
from design.methods.sia166.formulas import steel as formulas
from design.methods.sia166.steel_case import Profile, SteelCase, SteelFlexure
from design.text import Text

BENDING = FLEXURE._replace(clause="SIA 166 §4.4.3.3")
ZONE = Rule(
    "anchorage_zone",
    Text("Strain in the anchorage zone", "Allongement en zone d'ancrage"),
    "SIA 166 §4.4.3.2",
)
STABILITY = Rule("stability", Text("Buckling of the member", "Stabilité de l'élément"), "SIA 263")


def check_beam(case: SteelCase, values: DesignValues, calc: Calculation) -> None:
    profile, M_end = case.profile, case.anchorage.M_Ed
    if profile and M_end is not None:
        strain = calc.step(
            "eps_zone", 1e9 * M_end * _z(profile, calc) / (profile.E * profile.I_y), "‰", "§4.4.3.2",
            "10⁹ · {M_d} · {z} / ({E} · {I_y})", M_d=M_end, z=_z(profile, calc), E=profile.E, I_y=profile.I_y,
        )  # fmt: skip
        calc.check(ZONE, strain, formulas.EPS_ANCHORAGE_ZONE, "‰", strict=True)
    else:
        calc.skip(ZONE, Text("anchorage.M_Ed is not given.", "anchorage.M_Ed n'est pas indiqué."))
    if profile and case.flexure:
        _check_stresses(profile, case.flexure, values, calc)
        _check_loss(profile, case.flexure, calc)
    else:
        calc.skip(BENDING, Text("The case has no [flexure] table.", "Le cas n'a pas de table [flexure]."))
    calc.skip(STABILITY, Text("It follows SIA 263.", "Elle relève de la SIA 263."))


def write_force_to_anchor(profile: Profile, values: DesignValues, M: float, calc: Calculation) -> None:
    """In one strip, with no initial strain."""
    stress = _stress_in_reinforcement(profile, values, M, calc)
    area = values.frp.area
    calc.step("F_Ed", stress * area / 1000, "kN", "", "{sigma_f} · {A_f1} / 1000", A_f1=area)


def _z(profile: Profile, calc: Calculation) -> float:
    return calc.default("profile.z", profile.z, profile.h / 2, "mm")


def _composite(profile: Profile, values: DesignValues, calc: Calculation) -> tuple[float, float]:
    """How far the centroid moves towards the reinforcement, and the new second moment of area."""
    z = _z(profile, calc)
    A_eq = calc.step(
        "A_eq", values.frp.A_f * values.E_fd / profile.E, "mm²", "", "{A_f} · {E_fd} / {E}",
        A_f=values.frp.A_f, E=profile.E,
    )  # fmt: skip
    shift = calc.step(
        "e", formulas.centroid_shift(profile.A, A_eq, z), "mm", "", "{A_eq} · {z} / ({A} + {A_eq})",
        A=profile.A, z=z,
    )  # fmt: skip
    inertia = calc.step(
        "I_1", formulas.I_strengthened(profile.I_y, profile.A, A_eq, z), "mm⁴", "", "{I_y} + {A} · {e} · {z}",
        I_y=profile.I_y, A=profile.A, z=z,
    )  # fmt: skip
    return shift, inertia


def _stress_in_reinforcement(profile: Profile, values: DesignValues, M: float, calc: Calculation) -> float:
    shift, inertia = _composite(profile, values, calc)
    z = _z(profile, calc)
    return calc.step(
        "sigma_f", values.E_fd / profile.E * 1e6 * M * (z - shift) / inertia, "MPa", "",
        "{E_fd} / {E} · 10⁶ · {M} · ({z} − {e}) / {I_1}", E=profile.E, M=M, z=z,
    )  # fmt: skip


def _check_stresses(profile: Profile, table: SteelFlexure, values: DesignValues, calc: Calculation) -> None:
    added = max(table.M_Ed - table.M_0, 0.0)
    check_rupture(_stress_in_reinforcement(profile, values, added, calc), values, calc)
    shift, inertia = _composite(profile, values, calc)
    z, stresses = _z(profile, calc), []
    for symbol, lever, sign in (("sigma_t", z, "−"), ("sigma_c", profile.h - z, "+")):
        lever_after = lever + shift if sign == "+" else lever - shift
        stress = 1e6 * (table.M_0 * lever / profile.I_y + added * lever_after / inertia)
        formula = f"10⁶ · ({{M_0}} · {{z}} / {{I_y}} + {{dM}} · ({{z}} {sign} {{e}}) / {{I_1}})"
        calc.step(
            symbol, stress, "MPa", "§4.4.3.3", formula, M_0=table.M_0, z=lever, I_y=profile.I_y, dM=added
        )
        stresses.append(stress)
    calc.publish("sigma_f", "sigma_t", "sigma_c")
    calc.check(BENDING, max(stresses), profile.f_yd, "MPa")


def _check_loss(profile: Profile, table: SteelFlexure, calc: Calculation) -> None:
    if table.M_acc is None:
        calc.skip(
            situations.LOSS_BENDING, Text("flexure.M_acc is not given.", "flexure.M_acc n'est pas indiqué.")
        )
        return
    z = _z(profile, calc)
    lever = max(z, profile.h - z)
    M_Rd0 = calc.step(
        "M_Rd0", profile.f_yd * profile.I_y / lever / 1e6, "kN·m", "§2.3.2.8", "{f_yd} · {I_y} / {z} / 10⁶",
        f_yd=profile.f_yd, I_y=profile.I_y, z=lever,
    )  # fmt: skip
    calc.publish("M_Rd0")
    calc.check(situations.LOSS_BENDING, table.M_acc, M_Rd0, "kN·m")
