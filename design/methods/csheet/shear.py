"""Shear by Eurocode 2 (§2.4.3.2) and by the BAEL (§2.4.3.3)."""

from design.calculation import Calculation
from design.methods.approvals.unstrengthened import check_without_composite
from design.methods.csheet import anchors, readings, truss
from design.methods.csheet.case import BaelCase, SheetCase
from design.methods.csheet.formulas import bending, shear
from design.methods.csheet.readings import at, eq
from design.methods.csheet.scope import SCOPE
from design.methods.csheet.sheet import write_strain_limit
from design.methods.csheet.tables import BaelShear, EurocodeShear
from design.text import Text

STIFFEST_CONFIRMED = 0.15
"""ρ_f·E_f in GPa, above which the tests no longer confirm a closed or anchored band's share."""

OPEN_OVERESTIMATED = Text(
    "Published beam tests show that this formula can overestimate the share of bands with a free "
    "end, which debond before their design strain. Anchor or close them.",
    "Les essais publiés sur poutres montrent que cette formule peut surestimer la part des bandes à "
    "extrémité libre, qui se décollent avant leur allongement de calcul. Ancrez-les ou fermez-les.",
)
STIFF_OVERESTIMATED = Text(
    "Published beam tests show that this formula can overestimate the share of so stiff a wrap "
    "(ρ_f·E_f = {stiffness:.2f} GPa, above {limit:g}).",
    "Les essais publiés sur poutres montrent que cette formule peut surestimer la part d'un renfort "
    "aussi raide (ρ_f·E_f = {stiffness:.2f} GPa, au-delà de {limit:g}).",
)


def check_shear(case: SheetCase, table: EurocodeShear | BaelShear, calc: Calculation) -> None:
    truss.check_field(case, table, calc, SCOPE)
    frp, free_ends = case.frp, truss.FREE_ENDS[table.scheme] - bool(case.anchors)
    stress = shear.sigma_fw(write_strain_limit(case, calc), frp.E_fk)
    calc.step("sigma_fw", stress, "MPa", eq(31), "{eps_fd_lim} · {E_f} / 1000", E_f=frp.E_fk)
    h_f = truss.band_height(case, table, calc)
    z_f = _write_lever_arm(case, h_f, free_ends, calc)
    if isinstance(table, EurocodeShear):
        truss.check_eurocode(case, table, z_f, stress, calc, truss.SHEAR.clause)
    else:
        _check_bael(case, table, z_f, stress, calc)
    check_without_composite(
        "V", table.V_Ed, table.V_Ek, calc.values["V_Rd0"], table.role, calc, at("2.4.1.5")
    )
    truss.check_spacing(case, calc)
    if case.anchors:
        leg = calc.step(
            "F_Ed", stress * frp.area / 1000, "kN", at("2.4.5.1"), "{sigma_fw} · {A_f1} / 1000", A_f1=frp.area
        )
        calc.publish("F_Ed")
        anchors.check_anchors(case, case.anchors, leg, h_f, calc)
    stiffness = calc.values["a_w"] / case.section.b * frp.E_fk / 1000
    if free_ends:
        calc.warn(OPEN_OVERESTIMATED)
    elif stiffness > STIFFEST_CONFIRMED:
        calc.warn(STIFF_OVERESTIMATED.format(stiffness=stiffness, limit=STIFFEST_CONFIRMED))


def _write_lever_arm(case: SheetCase, h_f: float, free_ends: int, calc: Calculation) -> float:
    h, bael = case.section.h, isinstance(case, BaelCase)
    share = shear.Z_BAEL if bael else shear.Z_EUROCODE
    bonded = f"max(0, {{h_f}} − {free_ends} · 100)" if free_ends else "{h_f}"
    return calc.step(
        "z_f", shear.z_f(share, h, h_f, free_ends), "mm", at("2.4.3.3") if bael or free_ends else eq(31),
        f"min({share} · {{h}}, {bonded})", h=h, h_f=h_f,
        reading=readings.OPEN_BANDS if free_ends and not bael else None,
    )  # fmt: skip


def _check_bael(case: SheetCase, table: BaelShear, z_f: float, f_fd: float, calc: Calculation) -> None:
    b_0, d, f_cj = case.section.b, case.effective_depth, case.concrete.f_ck
    severity = case.cracking.severity if isinstance(case, BaelCase) and case.cracking else None
    severity = calc.default("cracking.severity", severity, "minor")
    a_w = truss.write_bands(case, table, calc)
    fibres = calc.step(
        "V_Rd_f", shear.V_u_fibres(a_w, 1, z_f, f_fd, table.alpha, truss.STRUT_ANGLE) / 1000, "kN", eq(37),
        "{a_w} · {z_f} · {sigma_fw} · (1 + cot {alpha}°) · sin {alpha}° / 1000",
        alpha=table.alpha, reading=readings.TRUSS_ANGLE,
    )  # fmt: skip
    steel = truss.write_stirrups(case, table, calc)
    f_tj = min(bending.f_tj(f_cj), shear.GREATEST_F_TJ)
    calc.step(
        "f_tj",
        f_tj,
        "MPa",
        "BAEL A.2.1,12",
        "min(0.6 + 0.06 · {f_cj}, 3.3)",
        f_cj=f_cj,
        reading=readings.BAEL_TENSION,
    )
    k = table.k
    if k and severity == "very_harmful":
        k = calc.step("k", 0.0, "", readings.NO_CONCRETE_SHARE.clause, reading=readings.NO_CONCRETE_SHARE)
    concrete = calc.step(
        "V_Rd_c", shear.V_u_concrete(k, f_tj, b_0, d) / 1000, "kN", eq(35),
        "0.3 · {k} · {f_tj} · {b_0} · {d} / 1000", k=k, b_0=b_0, d=d,
    )  # fmt: skip
    calc.step("V_Rd0", steel + concrete, "kN", eq(34), "{V_Rd_s} + {V_Rd_c}")
    V_Rd = calc.step("V_Rd", steel + concrete + fibres, "kN", eq(34), "{V_Rd0} + {V_Rd_f}")
    calc.check(truss.SHEAR._replace(clause=eq("34–37")), table.V_Ed, V_Rd, "kN", note=truss.NO_BOND)
    tau_u = calc.step(
        "tau_u",
        shear.tau_u(1000 * table.V_Ed, b_0, d),
        "MPa",
        eq(33),
        "1000 · {V_u} / ({b_0} · {d})",
        V_u=table.V_Ed,
        b_0=b_0,
        d=d,
    )
    harmful = severity != "minor"
    limit = calc.step(
        "tau_u_max", shear.tau_u_max(f_cj, harmful), "MPa", readings.BAEL_STRUTS.clause,
        "min(0.15 · {f_cj} / 1.5, 4)" if harmful else "min(0.2 · {f_cj} / 1.5, 5)",
        f_cj=f_cj, reading=readings.BAEL_STRUTS,
    )  # fmt: skip
    calc.check(truss.STRUTS._replace(clause=readings.BAEL_STRUTS.clause), tau_u, limit, "MPa")
    calc.publish("a_w", "z_f", "sigma_fw", "V_Rd_f", "V_Rd_c", "V_Rd0", "V_Rd", "tau_u")
