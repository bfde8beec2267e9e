"""The member's own resistance to cyclic shear (A.12 to A.17)."""

import math
from dataclasses import dataclass

from design.calculation import Calculation
from design.methods.en1998_3 import readings
from design.methods.en1998_3.formulas import shear as formulas
from design.methods.en1998_3.member import Member
from design.methods.en1998_3.readings import at, eq

SHORT_COLUMN = 2.0


@dataclass(frozen=True, slots=True)
class Web:
    """Forces are in kN, before γ_el."""

    member: Member
    f_cd: float
    A_c: float
    rho_tot: float
    V_N: float
    V_c: float
    V_w: float

    @property
    def gamma_el(self) -> float:
        return 1.15 if self.member.case.seismic.role == "primary" else 1.0

    def resistance(self, mu_pl: float, calc: Calculation, V_wf: float = 0.0) -> float:
        """A.12 with its γ_el; `V_wf` is the share of a wrap round the hinge."""
        V_R = formulas.V_R(self.V_N, self.V_c, self.V_w + V_wf, mu_pl) / self.gamma_el
        shares = "{V_c} + {V_w}" + (" + {V_wf}" if V_wf else "")
        formula = "({V_N} + (1 − 0.05 · min(5, {mu_pl})) · (" + shares + ")) / {gamma_el}"
        calc.step("V_R", V_R, "kN", eq("A.12"), formula, mu_pl=mu_pl, gamma_el=self.gamma_el)
        return self._jacketed("V_R", V_R, calc)

    def crushing(self, mu_pl: float, calc: Calculation) -> float | None:
        """With its γ_el; None for a member that is neither a wall nor a short column."""
        member, seismic = self.member, self.member.case.seismic
        slenderness = seismic.L_V / member.h
        if seismic.kind == "wall":
            rule, clause, reading = formulas.V_R_max_wall, eq("A.15"), None
            formula = (
                "0.85 · (1 − 0.06 · min(5, {mu_pl})) · (1 + 1.8 · min(0.15, {nu_c}))"
                " · (1 + 0.25 · max(1.75, 100 · {rho_tot})) · (1 − 0.2 · min(2, {L_V} / {h})) · √({f_cd})"
            )
        elif seismic.kind == "column" and slenderness <= SHORT_COLUMN:
            rule, clause, reading = formulas.V_R_max_column, eq("A.16"), readings.SHORT_COLUMN
            formula = (
                "4 / 7 · (1 − 0.02 · min(5, {mu_pl})) · (1 + 1.35 · {nu_c})"
                " · (1 + 0.45 · 100 · {rho_tot}) · √(min(40, {f_cd})) · sin(2 · atan({h} / (2 · {L_V})))"
            )
        else:
            return None
        N = max(seismic.N, 0.0)
        nu = calc.step(
            "nu_c", 1000 * N / (self.A_c * self.f_cd), "", clause, "1000 · {N} / ({A_c} · {f_cd})", N=N
        )
        area, product = member.b * member.z, "{b_w} · {z}"
        if member.is_round:
            area, product = min(area, self.A_c), f"min({product}, {{A_c}})"
        V_R_max = rule(mu_pl, nu, self.rho_tot, slenderness, self.f_cd, area) / 1000 / self.gamma_el
        calc.step(
            "V_R_max",
            V_R_max,
            "kN",
            clause,
            f"{formula} · {product} / (1000 · {{gamma_el}})",
            reading=reading,
            mu_pl=mu_pl,
            L_V=seismic.L_V,
            h=member.h,
            b_w=member.b,
            z=member.z,
            gamma_el=self.gamma_el,
        )
        return self._jacketed("V_R_max", V_R_max, calc)

    def given(self, symbol: str, force: float, calc: Calculation) -> float:
        """A resistance by EN 1992-1-1. That of a jacketed section also takes A.17."""
        return self._jacketed(symbol, calc.step(symbol, force, "kN"), calc)

    def _jacketed(self, symbol: str, force: float, calc: Calculation) -> float:
        if self.member.inner is None:
            return force
        return calc.step(symbol, 0.9 * force, "kN", eq("A.17"), f"0.9 · {{{symbol}}}")


def web_of(member: Member, x: float, calc: Calculation) -> Web:
    seismic, clause = member.case.seismic, eq("A.12")
    gamma_c, gamma_s = (seismic.gamma_c, seismic.gamma_s) if seismic.role == "primary" else (1.0, 1.0)
    f_cd, A_c, h = _strength(member, gamma_c, calc), _area(member, calc), member.h
    A_s, gross = sum(bars.A_s for bars in member.steel), member.shape.area
    rho_tot = calc.step(
        "rho_tot", A_s / gross, "", clause, "{A_s_tot} / {A_gross}", A_s_tot=A_s, A_gross=gross
    )
    V_N = calc.step(
        "V_N", formulas.V_N(h, max(x, 0.0), seismic.L_V, 1000 * seismic.N, A_c, f_cd) / 1000, "kN", clause,
        "max({h} − {x}, 0) / (2 · {L_V}) · min({N}, 0.55 · {A_c} · {f_cd} / 1000)",
        h=h, L_V=seismic.L_V, N=max(seismic.N, 0.0),
    )  # fmt: skip
    V_c = calc.step(
        "V_c", formulas.V_c(rho_tot, seismic.L_V / h, f_cd, A_c) / 1000, "kN", clause,
        "0.16 · max(0.5, 100 · {rho_tot}) · (1 − 0.16 · min(5, {L_V} / {h})) · √({f_cd}) · {A_c} / 1000",
        L_V=seismic.L_V, h=h,
    )  # fmt: skip
    if member.inner:
        V_w = _hoops("V_w_old", member.inner, gamma_s, calc) + _hoops("V_w_new", member, gamma_s, calc)
        calc.step("V_w", V_w, "kN", at("A.4.2.2(4)"), "{V_w_old} + {V_w_new}")
    else:
        V_w = _hoops("V_w", member, gamma_s, calc)
    calc.publish("V_N", "V_c", "V_w")
    return Web(member, f_cd, A_c, rho_tot, V_N, V_c, V_w)


def _strength(member: Member, gamma_c: float, calc: Calculation) -> float:
    if old := member.inner:
        share = old.shape.area / member.shape.area
        return calc.step(
            "f_cd",
            min(member.f_c, share * old.f_c + (1 - share) * member.f_c) / gamma_c,
            "MPa",
            at("A.4.2.2(4)"),
            "min({f_c}, {share} · {f_c_old} + (1 − {share}) · {f_c}) / {gamma_c}",
            share=share,
            f_c_old=old.f_c,
            gamma_c=gamma_c,
            reading=readings.JACKET_SHEAR,
        )
    return calc.step(
        "f_cd", member.f_c / gamma_c, "MPa", at("A.3.3.1(6)"), "{f_c} / {gamma_c}", gamma_c=gamma_c
    )


def _area(member: Member, calc: Calculation) -> float:
    if member.is_round:
        return calc.step(
            "A_c", math.pi * (member.h - 2 * member.cover - 2 * member.d_bw) ** 2 / 4, "mm²", eq("A.12"),
            "π · ({D} − 2 · {c} − 2 · {d_bw})² / 4", D=member.h, c=member.cover, d_bw=member.d_bw,
        )  # fmt: skip
    return calc.step("A_c", member.b * member.d, "mm²", eq("A.12"), "{b_w} · {d}", b_w=member.b, d=member.d)


def _hoops(symbol: str, member: Member, gamma_s: float, calc: Calculation) -> float:
    f_ywd = member.f_yw / gamma_s
    if member.is_round and member.hoops:
        A_sw, s = member.A_sx / 2, member.hoops.s
        return calc.step(
            symbol, formulas.V_w_circular(A_sw, s, f_ywd, member.h, member.cover) / 1000, "kN", eq("A.14"),
            "π / 2 · {A_sw} / {s} · {f_yw} / {gamma_s} · ({D} − 2 · {c}) / 1000",
            A_sw=A_sw, s=s, f_yw=member.f_yw, gamma_s=gamma_s, D=member.h, c=member.cover,
        )  # fmt: skip
    return calc.step(
        symbol, formulas.V_w(member.rho_sx, member.b, member.z, f_ywd) / 1000, "kN", eq("A.13"),
        "{rho_w} · {b_w} · {z} · {f_yw} / {gamma_s} / 1000",
        rho_w=member.rho_sx, b_w=member.b, z=member.z, f_yw=member.f_yw, gamma_s=gamma_s,
    )  # fmt: skip
