"""The member under each code's laws, before and after it is strengthened."""

import math
from dataclasses import dataclass

from design import materials
from design.bending import Actions, Bar, bars, elastic_section, frp_layer, plain_section
from design.calculation import Calculation
from design.methods.approvals import tendons
from design.methods.approvals.tendons import GAMMA_P, Cable
from design.methods.csheet import readings
from design.methods.csheet.case import BaelCase, SheetCase
from design.methods.csheet.formulas import bending
from design.methods.csheet.readings import at
from design.methods.csheet.sheet import write_strain_limit
from design.section import CrossSection, Layer, ParabolaRectangle, State, elastic_plastic, under_moment

GAMMA_S = 1.15
BAEL_MODULUS = 200_000 / 15
BAEL_STEEL_STRAIN = 10.0
USUAL_F_YK = 500.0


@dataclass(frozen=True, slots=True)
class Member:
    case: SheetCase
    law: ParabolaRectangle
    E_c: float
    f_ct: float
    steel: tuple[Bar, ...]
    cables: tuple[Cable, ...]
    eps_lim: float

    @property
    def f_fd(self) -> float:
        return self.eps_lim * self.case.frp.E_fk / 1000

    @property
    def tension_steel(self) -> list[Bar]:
        return [bar for bar in self.steel if bar.d > self.case.section.h / 2]

    def grade(self, calc: Calculation) -> float:
        """Of the weakest bars in tension."""
        steel = self.tension_steel or (() if self.cables else self.steel)
        if not steel:
            calc.read(readings.NO_BARS)
        return min((bar.f_yk for bar in steel), default=USUAL_F_YK)

    def initial_state(self, M_0: float, N_0: float) -> State:
        if self.cables:
            return tendons.loaded(self.case, self.steel, self.cables, (self.E_c, self.f_ct), M_0, N_0)
        return under_moment(elastic_section(self.case, self.steel, self.E_c), M_0, N_0)

    def plain(self, initial: State) -> CrossSection:
        stretched = (
            cable.layer(elastic_plastic(cable.E_p, cable.f_p01k / GAMMA_P), initial) for cable in self.cables
        )
        return plain_section(self.case, self.steel, self.law, GAMMA_S).plus(*stretched)

    def sheet(self, eps_0: float) -> Layer:
        return frp_layer(self.case, self.case.frp.E_fk, self.eps_lim, eps_0)

    def unloaded(self) -> CrossSection:
        """Strengthened with no initial strain, unless prestress had shortened the bonded face."""
        initial = self.initial_state(0.0, 0.0)
        return self.plain(initial).plus(self.sheet(min(initial.strain_at(self.case.d_f), 0.0)))


@dataclass(frozen=True, slots=True)
class BentMember:
    member: Member
    actions: Actions
    initial: State
    ultimate: State
    design: State
    """Under M_Ed, or the ultimate state if the section does not carry it."""


def member_of(case: SheetCase, calc: Calculation) -> Member:
    f_ck, bael = case.concrete.f_ck, isinstance(case, BaelCase)
    if bael:
        f_cd = calc.step(
            "f_cd", bending.f_cd_bael(f_ck), "MPa", at("2.4.2.2.1"), "0.85 · {f_c28} / 1.5", f_c28=f_ck
        )
    else:
        f_cd = calc.step("f_cd", f_ck / 1.5, "MPa", readings.eq(10), "{f_ck} / 1.5", f_ck=f_ck)
    if bael and case.tendons:
        calc.read(readings.BAEL_TENSION)
    if bael and not case.tendons:
        E_c = BAEL_MODULUS
    else:
        E_c = calc.default("concrete.E_cm", case.concrete.E_cm, materials.E_cm(f_ck), "MPa")
    return Member(
        case,
        ParabolaRectangle.eurocode(f_ck, f_cd),
        E_c,
        bending.f_tj(f_ck) if bael else materials.f_ctm(f_ck),
        bars(case, calc, eps_su=BAEL_STEEL_STRAIN if bael else math.inf),
        tendons.cables(case.tendons, calc),
        write_strain_limit(case, calc),
    )
