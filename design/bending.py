"""From a case to the sections and actions that every bending method needs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from design.calculation import Calculation
from design.case import BendingCase, ConcreteCase, Flexure
from design.section import (
    ConcreteLaw,
    CrossSection,
    ElasticConcrete,
    Layer,
    Shape,
    State,
    elastic,
    elastic_plastic,
    tension_only,
    under_moment,
)
from design.span import combined_loads, loads_when_bonded, ultimate_loads
from design.text import Text

FRP = "frp"

_NO_INITIAL_STRAIN = Text(
    "In one strip or bar, from the strengthened section with no initial strain",
    "Dans une lamelle ou une barre, d'après la section renforcée sans déformation initiale",
)
_ANCHORAGE_POINT = Text(
    "Anchorage point, from the left support or the fixed end",
    "Point d'ancrage, depuis l'appui gauche ou l'encastrement",
)


@dataclass(frozen=True, slots=True)
class Actions:
    M_0: float
    M_Ed: float
    M_Ek: float | None
    M_Eqp: float | None
    V_Ed: float | None
    N_Ed: float
    N_0: float
    role: str


@dataclass(frozen=True, slots=True)
class Bar:
    name: str
    A_s: float
    d: float
    f_yk: float
    E_s: float
    eps_su: float


@dataclass(frozen=True, slots=True)
class Service:
    """The plain section under the moment when bonded, plus the strengthened one under the rest."""

    initial: State
    added: State

    @property
    def sigma_c(self) -> float:
        return self.initial.sigma_c + self.added.sigma_c

    def stress(self, name: str) -> float:
        was_there = any(layer.name == name for layer in self.initial.section.layers)
        return self.added.stress(name) + (self.initial.stress(name) if was_there else 0.0)


def actions(case: BendingCase) -> Actions | None:
    table = case.flexure or Flexure()
    axial = (table.N_Ed or 0.0, table.N_0 or 0.0, table.role)
    if span := case.span:
        ultimate = ultimate_loads(span)
        x, M_Ed = ultimate.peak
        M_Ek, M_Eqp = (combined_loads(span, 1, share).peak[1] for share in (1, span.psi_2))
        return Actions(loads_when_bonded(span).moment(x), M_Ed, M_Ek, M_Eqp, ultimate.max_shear, *axial)
    if table.M_0 is None or table.M_Ed is None:
        return None
    return Actions(table.M_0, table.M_Ed, table.M_Ek, table.M_Eqp, table.V_Ed, *axial)


def shape_of(case: ConcreteCase) -> Shape:
    section = case.section
    hogging = case.hogging if isinstance(case, BendingCase) else section.bending == "hogging"
    return Shape.of(section.b, section.h, section.b_flange, section.h_flange, hogging)


def bars(
    case: ConcreteCase, calc: Calculation, E_s: float = 200_000, eps_su: float = math.inf
) -> tuple[Bar, ...]:
    """The steel layers, with the method's defaults where the case is silent."""
    unlimited = Text("Unlimited", "Illimité") if math.isinf(eps_su) else None
    return tuple(
        Bar(
            f"steel.{index}",
            steel.A_s,
            steel.d,
            steel.f_yk,
            calc.default(f"steel.{index}.E_s", steel.E_s, E_s, "MPa"),
            calc.default(f"steel.{index}.eps_su", steel.eps_su, eps_su, "‰", unlimited),
        )
        for index, steel in enumerate(case.steel)
    )


def deepest(steel: Iterable[Bar]) -> Bar:
    return max(steel, key=lambda bar: bar.d)


def plain_section(
    case: ConcreteCase, steel: Iterable[Bar], concrete: ConcreteLaw, gamma_s: float, kappa: float = 1.0
) -> CrossSection:
    layers = tuple(
        Layer(bar.name, bar.A_s, bar.d, elastic_plastic(bar.E_s, bar.f_yk / gamma_s, kappa), bar.eps_su)
        for bar in steel
    )
    return CrossSection(shape_of(case), concrete, layers)


def elastic_section(
    case: ConcreteCase, steel: Iterable[Bar], E_c: float, cracked: bool = True
) -> CrossSection:
    layers = tuple(Layer(bar.name, bar.A_s, bar.d, elastic(bar.E_s)) for bar in steel)
    return CrossSection(shape_of(case), ElasticConcrete(E_c, cracked), layers)


def frp_layer(
    case: BendingCase, E_f: float, limit: float = math.inf, eps_0: float = 0.0, kappa: float = 1.0
) -> Layer:
    return Layer(FRP, case.frp.A_f, case.d_f, tension_only(E_f, kappa), limit, -eps_0)


def superpose(before: CrossSection, after: CrossSection, M_0: float, M: float, N_0: float = 0.0) -> Service:
    """Both sections are elastic, and `after` has no initial strain. Below `M_0` the strip is slack."""
    return Service(under_moment(before, min(M, M_0), N_0), under_moment(after, max(M - M_0, 0.0)))


def cracking_moment(case: ConcreteCase, f_ct: float, N: float = 0.0) -> float:
    """Of the gross concrete section."""
    shape = shape_of(case)
    return (f_ct + 1000 * N / shape.area) * shape.inertia / (shape.h - shape.centroid) / 1e6


def force_to_anchor(
    case: BendingCase,
    calc: Calculation,
    section: CrossSection,
    M_point: float | None = None,
    shift: float = 0.0,
) -> float:
    """The force in one strip or bar at the anchorage point, from a section with no initial strain.

    On a span that point is where the moment falls to `M_point`; the force is read `shift` nearer the peak.
    """
    table = case.anchorage
    assert table is not None
    if table.F_Ed is not None:
        calc.step("F_Ed", table.F_Ed, "kN")
    else:
        M = _moment_on_span(case, calc, M_point, shift) if table.M_Ed is None else table.M_Ed
        calc.step("M_Ed_anchorage", M, "kN·m")
        # The compression of mid-span may be absent at the anchorage; a tension is kept.
        N = min(case.flexure.N_Ed or 0.0, 0.0) if case.flexure else 0.0
        stress = calc.step("sigma_f_anchorage", under_moment(section, M, N).stress(FRP), "MPa")
        area = case.frp.area
        formula = "{sigma_f_anchorage} · {A_f1} / 1000"
        calc.step("F_Ed", stress * area / 1000, "kN", "", formula, A_f1=area, note=_NO_INITIAL_STRAIN)
    calc.publish("F_Ed")
    return calc.values["F_Ed"]


def _moment_on_span(case: BendingCase, calc: Calculation, M_point: float | None, shift: float) -> float:
    assert case.span is not None
    assert M_point is not None
    loads = ultimate_loads(case.span)
    x_peak = loads.peak[0]
    points = loads.reaches(M_point)
    tightest = min(points, key=loads.room_beyond)
    calc.step("x_anchorage", tightest, "mm", note=_ANCHORAGE_POINT)
    calc.publish("x_anchorage", l_b_available=loads.room_beyond(tightest))
    return max(loads.moment(x + min(max(x_peak - x, -shift), shift)) for x in points)
