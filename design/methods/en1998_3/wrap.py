"""The bonded FRP, as the clauses of A.4.4 see it."""

import math
from dataclasses import dataclass

from design.calculation import Calculation
from design.case import Frp
from design.methods.en1998_3 import readings
from design.methods.en1998_3.case import SeismicCase
from design.methods.en1998_3.formulas import frp_confinement as formulas
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.text import Text

LAP_OVERLENGTH = 1.25
_WHOLE_SPAN = Text("The whole shear span", "Toute la portée d'effort tranchant")


@dataclass(frozen=True, slots=True)
class Wrap:
    frp: Frp
    scheme: str
    beta: float
    """Degrees from the axis."""
    spacing: float | None
    """Along the axis; None for a continuous sheet."""
    radius: float
    length: float

    @property
    def is_hoop(self) -> bool:
        return self.scheme == "wrapped" and self.beta == 90

    @property
    def is_jacket(self) -> bool:
        return self.is_hoop and self.spacing is None

    def holds_lap(self, case: SeismicCase) -> bool:
        covers = case.lap is not None and self.length >= LAP_OVERLENGTH * case.lap.l_o
        return covers and self.is_jacket and not case.section.b_flange


def wrap_of(case: SeismicCase, calc: Calculation) -> Wrap | None:
    table = case.reinforcement
    if table is None:
        return None
    beta = calc.default("shear.alpha", case.shear.alpha, 90.0, "°") if case.shear else 90.0
    has_gaps = table.spacing and table.spacing * math.sin(math.radians(beta)) > case.frp.b_f
    length = calc.default("reinforcement.length", table.length, case.seismic.L_V, "mm", _WHOLE_SPAN)
    return Wrap(
        case.frp, case.scheme, beta, table.spacing if has_gaps else None, table.corner_radius or 0.0, length
    )


def thickness(wrap: Wrap, calc: Calculation) -> float:
    frp = wrap.frp
    return calc.step("t_f", frp.thickness, "mm", "", "{layers} · {t}", layers=frp.layers, t=frp.t_f)


def mean_thickness(wrap: Wrap, calc: Calculation) -> float:
    t_f = thickness(wrap, calc)
    if wrap.spacing is None:
        return calc.step("t_f_mean", t_f, "mm", "", "{t_f}")
    return calc.step(
        "t_f_mean", t_f * wrap.frp.b_f / wrap.spacing, "mm", "", "{t_f} · {w_f} / {s_f}",
        w_f=wrap.frp.b_f, s_f=wrap.spacing, reading=readings.SMEARED,
    )  # fmt: skip


def efficiency(wrap: Wrap, member: Member, calc: Calculation) -> float:
    """What the corners and the gaps leave of the pressure on a circle."""
    D, k_s, k_g = max(member.b, member.h), 1.0, 1.0
    if not member.is_round:
        k_s = calc.step(
            "k_s", formulas.k_s(wrap.radius, D), "", at("A.4.4.3(4)"), "2 · {R_c} / {D}", R_c=wrap.radius, D=D
        )
    if wrap.spacing:
        k_g = calc.step(
            "k_g", formulas.k_g(wrap.spacing, D), "", at("A.4.4.3(5)"), "max(1 − {s_f} / (2 · {D}), 0)²",
            s_f=wrap.spacing, D=D,
        )  # fmt: skip
    return calc.step("k", k_s * k_g, "", at("A.4.4.3"), "{k_s} · {k_g}", k_s=k_s, k_g=k_g)


def effective_pressure(wrap: Wrap, member: Member, calc: Calculation) -> tuple[float, float]:
    """α, and ρ_f·f_f,e/f_c, of a continuous jacket on a rectangle (A.4.4.3(6))."""
    frp, clause = wrap.frp, at("A.4.4.3(6)")
    rho_f = calc.step(
        "rho_f", 2 * thickness(wrap, calc) / member.b, "", clause, "2 · {t_f} / {b_w}", b_w=member.b
    )
    eps_u = 0.02 if frp.material == "glass" else 0.015
    calc.step(
        "f_u", min(frp.f_fuk, eps_u * frp.E_fk), "MPa", eq("A.35"), "min({f_uf}, {eps_uf} · {E_f})",
        f_uf=frp.f_fuk, eps_uf=eps_u, E_f=frp.E_fk,
    )  # fmt: skip
    f_fe = calc.step(
        "f_fe", formulas.f_f_e(frp.f_fuk, eps_u, frp.E_fk, rho_f, member.f_c), "MPa", eq("A.35"),
        "{f_u} · max(1 − 0.7 · {f_u} · {rho_f} / {f_c}, 0)",
    )  # fmt: skip
    alpha = calc.step(
        "alpha_f",
        formulas.alpha(member.b, member.h, wrap.radius),
        "",
        eq("A.36"),
        "max(1 − (({b} − 2 · {R})² + ({h} − 2 · {R})²) / (3 · {b} · {h}), 0)",
        b=member.b,
        h=member.h,
        R=wrap.radius,
    )
    calc.publish("f_fe", "alpha_f")
    return alpha, rho_f * f_fe / member.f_c
