"""The concrete member before it is strengthened, with the laws of SIA 262."""

from dataclasses import dataclass

from design import bending, materials
from design.calculation import Calculation, Rule
from design.methods.sia166 import readings
from design.methods.sia166.case import SiaCase
from design.methods.sia166.formulas import materials as formulas
from design.section import (
    CrossSection,
    ElasticConcrete,
    Overloaded,
    ParabolaRectangle,
    least_moment,
    ultimate,
)
from design.text import Text

E_S = 205_000.0
_EDITIONS = {"2013": (30, 3.0), "2025": (40, 3.5)}

UNBALANCED = Text(
    "The section cannot carry this axial force with this moment. Give the steel of both faces.",
    "La section ne peut pas reprendre cet effort normal avec ce moment. Indiquez l'acier des deux faces.",
)


@dataclass(frozen=True, slots=True)
class Member:
    bars: tuple[bending.Bar, ...]
    tension_bars: tuple[bending.Bar, ...]
    f_cd: float
    plain: CrossSection

    @property
    def A_s(self) -> float:
        return sum(bar.A_s for bar in self.tension_bars)

    @property
    def d(self) -> float:
        return sum(bar.A_s * bar.d for bar in self.tension_bars) / self.A_s


def concrete_strength(case: SiaCase, calc: Calculation) -> float:
    f_ck = case.concrete.f_ck
    f_ck_ref, _ = _EDITIONS[case.concrete.edition]
    eta_fc = calc.step(
        "eta_fc", formulas.eta_fc(f_ck, f_ck_ref), "", "SIA 262",
        f"min(1, ({f_ck_ref} / {{f_ck}})^(1/3))", f_ck=f_ck, reading=readings.SIA_262,
    )  # fmt: skip
    return calc.step(
        "f_cd", formulas.f_cd(f_ck, eta_fc), "MPa", "SIA 262", "{eta_fc} · {f_ck} / 1.5", f_ck=f_ck
    )


def member_of(case: SiaCase, calc: Calculation) -> Member:
    bars = bending.bars(case, calc, E_s=E_S)
    tension_bars = tuple(bar for bar in bars if bar.d > case.section.h / 2) or (bending.deepest(bars),)
    f_cd = concrete_strength(case, calc)
    law = ParabolaRectangle(f_cd, eps_cu=_EDITIONS[case.concrete.edition][1])
    return Member(bars, tension_bars, f_cd, bending.plain_section(case, bars, law, formulas.GAMMA_S))


def concrete_modulus(case: SiaCase, calc: Calculation) -> float:
    return calc.default("concrete.E_cm", case.concrete.E_cm, materials.E_cm(case.concrete.f_ck), "MPa")


def service_section(
    case: SiaCase, calc: Calculation, member: Member, *, cracked: bool = True
) -> CrossSection:
    """With mean moduli (§2.3.3.2), and steel that yields at its characteristic strength."""
    concrete = ElasticConcrete(concrete_modulus(case, calc), cracked)
    return bending.plain_section(case, member.bars, concrete, 1.0)


def plain_resistance(member: Member, N: float = 0.0) -> float:
    """kN·m; nothing when the axial force alone breaks the section."""
    try:
        return max(ultimate(member.plain, N).M, 0.0)
    except Overloaded:
        return 0.0


def is_unbalanced(section: CrossSection, M: float, N: float) -> bool:
    """Under an axial force, a moment below the resistance can also be too small to balance it."""
    try:
        return bool(N) and (least_moment(section, N) > M or ultimate(section, N).M < 0)
    except Overloaded:
        return True


def check_plain(rule: Rule, member: Member, calc: Calculation, *, M: float, N: float) -> None:
    M_Rd0 = calc.step("M_Rd0", plain_resistance(member, N), "kN·m", "§2.3.2.8")
    if is_unbalanced(member.plain, M, N):
        calc.conclude(rule, False, UNBALANCED)
    else:
        calc.check(rule, M, M_Rd0, "kN·m")
