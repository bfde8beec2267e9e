"""The member under each method's laws, before and after it is strengthened."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from design import materials
from design.bending import Actions, Bar, bars, elastic_section, frp_layer, plain_section
from design.calculation import Calculation
from design.case import Frp
from design.methods.approvals.tendons import Cable, cables, loaded
from design.methods.carbodur import tendons
from design.methods.carbodur.case import AfgcCase, CarbodurCase, Tr55Case
from design.methods.carbodur.composite import Composite
from design.methods.carbodur.formulas.afgc import f_tj
from design.methods.carbodur.readings import at
from design.section import CrossSection, Law, ParabolaRectangle, State, under_moment

GAMMA_S = 1.15
BAEL_CONCRETE_MODULUS = 200_000 / 15


@dataclass(frozen=True, slots=True)
class Concrete:
    law: ParabolaRectangle
    f_ct: float
    E_initial: float
    """Under the loads present when bonded."""
    E_added: float


@dataclass(frozen=True, slots=True)
class Member:
    case: CarbodurCase
    frp: Frp
    composite: Composite
    concrete: Concrete
    steel: tuple[Bar, ...]
    cables: tuple[Cable, ...]
    tendon_laws: tuple[Law, ...]

    @property
    def tension_steel(self) -> tuple[Bar, ...]:
        """The bars of the tension half; with nothing else there, the deepest."""
        lower = tuple(bar for bar in self.steel if bar.d > self.case.section.h / 2)
        return lower if lower or self.cables else tuple(sorted(self.steel, key=lambda bar: bar.d)[-1:])

    def initial_state(self, M_0: float, N_0: float) -> State:
        concrete = self.concrete
        if self.cables:
            elasticity = (concrete.E_initial, concrete.f_ct)
            return loaded(self.case, self.steel, self.cables, elasticity, M_0, N_0)
        return under_moment(elastic_section(self.case, self.steel, concrete.E_initial), M_0, N_0)

    def plain(self, initial: State) -> CrossSection:
        layers = (cable.layer(law, initial) for cable, law in zip(self.cables, self.tendon_laws, strict=True))
        return plain_section(self.case, self.steel, self.concrete.law, GAMMA_S).plus(*layers)

    def strengthened(self, initial: State, eps_0: float) -> CrossSection:
        composite = self.composite
        return self.plain(initial).plus(
            frp_layer(self.case, composite.modulus, composite.strain_limit, eps_0)
        )

    def unloaded(self) -> CrossSection:
        """Strengthened with no initial strain, unless prestress had shortened the bonded face."""
        initial = self.initial_state(0.0, 0.0)
        return self.strengthened(initial, min(initial.strain_at(self.case.d_f), 0.0))


@dataclass(frozen=True, slots=True)
class BentMember:
    member: Member
    actions: Actions
    initial: State
    M_Rd0: float
    ultimate: State
    design: State | None
    """Under M_Ed; None when the section does not carry it."""


def tr55_member(case: Tr55Case, calc: Calculation, composite: Composite) -> Member:
    f_ck = case.concrete.f_ck
    f_cd = calc.step("f_cd", f_ck / 1.5, "MPa", at("2.3.2.1"), "{f_ck} / 1.5", f_ck=f_ck)
    E_cm = _E_cm(case, calc)
    creep = 0.0 if case.tendons else calc.default("concrete.creep", case.concrete.creep, 2.0)
    concrete = Concrete(
        ParabolaRectangle.eurocode(f_ck, f_cd), materials.f_ctm(f_ck), E_cm / (1 + creep), E_cm
    )
    return _member(case, calc, composite, concrete, math.inf, tendons.eurocode_law)


def afgc_member(case: AfgcCase, calc: Calculation, composite: Composite) -> Member:
    f_ck = case.concrete.f_ck
    f_bu = calc.step("f_bu", 0.85 * f_ck / 1.5, "MPa", at("2.3.2.1"), "0.85 · {f_c28} / 1.5", f_c28=f_ck)
    E_c = _E_cm(case, calc) if case.tendons else BAEL_CONCRETE_MODULUS
    concrete = Concrete(ParabolaRectangle.eurocode(f_ck, f_bu), f_tj(f_ck), E_c, E_c)
    return _member(case, calc, composite, concrete, 10.0, tendons.bpel_law)


def _E_cm(case: CarbodurCase, calc: Calculation) -> float:
    return calc.default("concrete.E_cm", case.concrete.E_cm, materials.E_cm(case.concrete.f_ck), "MPa")


def _member(
    case: CarbodurCase,
    calc: Calculation,
    composite: Composite,
    concrete: Concrete,
    eps_su: float,
    tendon_law: Callable[[Cable, str], Law],
) -> Member:
    present = cables(case.tendons, calc)
    laws = tuple(tendon_law(cable, tendons.law_name(case, calc)) for cable in present)
    return Member(case, case.frp, composite, concrete, bars(case, calc, eps_su=eps_su), present, laws)
