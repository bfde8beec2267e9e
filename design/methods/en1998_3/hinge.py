"""The hoops' confinement (A.2), and the ultimate rotation of a plastic hinge (A.4 to A.9)."""

from design.calculation import Calculation
from design.methods.en1998_3 import readings
from design.methods.en1998_3.formulas import rotation
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq
from design.methods.en1998_3.tables import Rotation
from design.methods.en1998_3.yielding import Yielding
from design.section import (
    CrossSection,
    Layer,
    Overloaded,
    ParabolaRectangle,
    Shape,
    State,
    elastic_plastic,
    ultimate,
)

GREATEST_STEEL_STRAIN = 60.0
RESIDUAL_MOMENT = 0.8


def hoop_pressure(member: Member, calc: Calculation) -> float:
    """α·ρ_sx·f_yw, MPa. The bars that the hoops hold are evenly spaced along each side."""
    hoops = member.hoops
    if hoops is None:
        return calc.step("sigma_2", 0.0, "MPa", eq("A.1"))
    b_o, h_o = member.core
    inset = member.d_bw + member.d_bL
    squares = calc.step(
        "sum_b_i2",
        2 * ((b_o - inset) ** 2 / (hoops.held_b - 1) + (h_o - inset) ** 2 / (hoops.held_h - 1)),
        "mm²",
        eq("A.2"),
        "2 · ({b_bars}² / ({n_b} − 1) + {h_bars}² / ({n_h} − 1))",
        b_bars=b_o - inset,
        h_bars=h_o - inset,
        n_b=hoops.held_b,
        n_h=hoops.held_h,
    )
    alpha = calc.step(
        "alpha", rotation.alpha(hoops.s, b_o, h_o, squares), "", eq("A.2"),
        "max(1 − {s_h} / (2 · {b_o}), 0) · max(1 − {s_h} / (2 · {h_o}), "
        "0) · max(1 − {sum_b_i2} / (6 · {h_o} · {b_o}), 0)",
        s_h=hoops.s, b_o=b_o, h_o=h_o,
    )  # fmt: skip
    calc.step(
        "rho_sx", member.rho_sx, "", eq("A.1"), "{A_sx} / ({b_w} · {s_h})",
        A_sx=member.A_sx, b_w=member.b, s_h=hoops.s, reading=readings.HOOP_RATIO,
    )  # fmt: skip
    calc.publish("alpha")
    pressure = alpha * member.rho_sx * member.f_yw
    return calc.step("sigma_2", pressure, "MPa", eq("A.1"), "{alpha} · {rho_sx} · {f_yw}", f_yw=member.f_yw)


def hinge_rotation(member: Member, table: Rotation, at_yield: Yielding, calc: Calculation) -> float:
    """θ_um in mrad, with its γ_el."""
    seismic, by_ec2 = member.case.seismic, table.model == "hinge_ec2"
    L_V, f_y = seismic.L_V, member.outermost.f_y
    if table.phi_u:
        phi_u = calc.step("phi_u", table.phi_u, "‰/m")
    else:
        phi_u = calc.step(
            "phi_u", _ultimate_curvature(member, calc), "‰/m", at("A.3.2.2(8)"), reading=readings.SPALLING
        )
    length = (rotation.L_pl_ec2 if by_ec2 else rotation.L_pl)(L_V, member.h, member.d_bL, f_y, member.f_c)
    terms = "0.1 · {L_V} + 0.17 · {h} + 0.24" if by_ec2 else "{L_V} / 30 + 0.2 · {h} + 0.11"
    L_pl = calc.step(
        "L_pl",
        min(length, L_V),
        "mm",
        eq("A.5" if by_ec2 else "A.9"),
        "min(" + terms + " · {d_bL} · {f_y} / √({f_c}), {L_V})",
        L_V=L_V,
        h=member.h,
        d_bL=member.d_bL,
        f_y=f_y,
    )
    gamma_el = 1.0 if seismic.role == "secondary" else 2.0 if by_ec2 else 1.7
    theta_um = rotation.theta_um_hinge(at_yield.theta_y, phi_u / 1000, at_yield.phi_y / 1000, L_pl, L_V)
    calc.publish("phi_u", "L_pl")
    return calc.step(
        "theta_um", theta_um / gamma_el, "mrad", eq("A.4"),
        "({theta_y} + ({phi_u} − {phi_y}) / 1000 · {L_pl} · (1 − 0.5 · {L_pl} / {L_V})) / {gamma_el}",
        theta_y=at_yield.theta_y, L_V=L_V, gamma_el=gamma_el,
    )  # fmt: skip


def _ultimate_curvature(member: Member, calc: Calculation) -> float:
    sigma_2, f_c = hoop_pressure(member, calc), member.f_c
    f_cc = calc.step(
        "f_cc", rotation.f_cc(f_c, sigma_2), "MPa", eq("A.6"), "{f_c} · (1 + 3.7 · ({sigma_2} / {f_c})^0.86)"
    )
    eps_cc = calc.step(
        "eps_cc", rotation.eps_cc(2.0, f_cc, f_c), "‰", eq("A.7"), "2 · (1 + 5 · ({f_cc} / {f_c} − 1))"
    )
    eps_cu = calc.step(
        "eps_cu", 1000 * rotation.eps_cu(sigma_2, f_cc), "‰", eq("A.8"), "4 + 500 · {sigma_2} / {f_cc}"
    )
    calc.publish("f_cc", "eps_cc", "eps_cu")
    whole = _ultimate(member, member.shape, ParabolaRectangle(f_c))
    try:
        core = _ultimate(member, Shape.of(*member.core), ParabolaRectangle(f_cc, eps_cu, min(eps_cc, eps_cu)))
    except Overloaded:
        return 1000 * whole.curvature
    survives = whole.governs == "concrete" and core.M >= RESIDUAL_MOMENT * whole.M
    return 1000 * (core if survives else whole).curvature


def _ultimate(member: Member, shape: Shape, concrete: ParabolaRectangle) -> State:
    spalled = (member.h - shape.h) / 2
    layers = tuple(
        Layer(
            bars.name,
            bars.A_s,
            bars.d - spalled,
            elastic_plastic(bars.E_s, bars.f_y),
            min(bars.eps_su, GREATEST_STEEL_STRAIN),
        )
        for bars in member.steel
    )
    return ultimate(CrossSection(shape, concrete, layers), member.case.seismic.N)
