"""The member with the strengths of A.3.2.2(1), and as one section with its concrete jacket (A.4.2.2)."""

import math
from dataclasses import dataclass, replace

from design.bending import shape_of
from design.calculation import Calculation
from design.case import Steel
from design.methods.en1998_3.case import SeismicCase
from design.methods.en1998_3.readings import at
from design.methods.en1998_3.tables import ConcreteJacket, Hoops
from design.section import Shape
from design.text import Text

CHORD = 0.15
"""Layers within this share of the height from the outermost one form a chord; the others are web bars."""
_SLICES = 24

_NO_MEAN = Text(
    "The annex takes mean strengths from tests in place. "
    "Where none is given, the characteristic one stands in.",
    "L'annexe utilise les résistances moyennes mesurées en place. À défaut, "
    "la valeur caractéristique en tient lieu.",
)
_NOMINAL = Text("The jacket's concrete, over the whole section", "Béton du chemisage, sur toute la section")


@dataclass(frozen=True, slots=True)
class Bars:
    name: str
    A_s: float
    d: float
    f_y: float
    E_s: float
    eps_su: float
    existing: bool


@dataclass(frozen=True, slots=True)
class Member:
    case: SeismicCase
    b: float
    h: float
    f_c: float
    steel: tuple[Bars, ...]
    hoops: Hoops | None
    f_yw: float
    cover: float
    d_bL: float
    inner: "Member | None" = None
    """What a concrete jacket encloses."""

    @property
    def original(self) -> "Member":
        return self.inner or self

    @property
    def is_round(self) -> bool:
        return bool(self.case.section.D)

    @property
    def shape(self) -> Shape:
        if self.is_round:
            return _circle(self.h)
        return Shape.of(self.b, self.h) if self.inner else shape_of(self.case)

    @property
    def tension(self) -> list[Bars]:
        edge = max(bars.d for bars in self.steel) - CHORD * self.h
        return [bars for bars in self.steel if bars.d >= edge and bars.d > self.h / 2]

    @property
    def compression(self) -> list[Bars]:
        edge = min(bars.d for bars in self.steel) + CHORD * self.h
        return [bars for bars in self.steel if bars.d <= edge and bars.d < self.h / 2]

    @property
    def outermost(self) -> Bars:
        return max(self.steel, key=lambda bars: (bars.d, -bars.f_y))

    @property
    def d(self) -> float:
        return _centroid(self.tension)

    @property
    def lever(self) -> float:
        """d − d′."""
        return self.d - _centroid(self.compression)

    @property
    def z(self) -> float:
        return 0.8 * self.h if self.case.seismic.kind == "wall" and self.case.is_rectangle else self.lever

    @property
    def d_bw(self) -> float:
        return self.hoops.diameter if self.hoops else 0.0

    @property
    def core(self) -> tuple[float, float]:
        """b_o and h_o, to the axis of the hoops."""
        return self.b - 2 * self.cover - self.d_bw, self.h - 2 * self.cover - self.d_bw

    @property
    def A_sx(self) -> float:
        """Of the legs that one set of hoops has parallel to the load."""
        legs = 2 if self.is_round or not self.hoops else self.hoops.legs
        return legs * math.pi * self.d_bw**2 / 4

    @property
    def rho_sx(self) -> float:
        return self.A_sx / (self.b * self.hoops.s) if self.hoops else 0.0

    def with_doubled_compression(self) -> "Member":
        """Both bars of a lap work in compression (A.3.2.2(4))."""
        lapped = [bars for bars in self.compression if bars.existing]
        return replace(
            self,
            steel=tuple(replace(bars, A_s=2 * bars.A_s) if bars in lapped else bars for bars in self.steel),
        )

    def with_existing_steel_at(self, share: float) -> "Member":
        steel = (replace(bars, f_y=share * bars.f_y) if bars.existing else bars for bars in self.steel)
        return replace(self, steel=tuple(steel))


def member_of(case: SeismicCase, calc: Calculation) -> Member:
    seismic, clause = case.seismic, at("A.3.2.2(1)")
    if case.concrete.f_cm is None or any(layer.f_ym is None for layer in case.steel):
        calc.warn(_NO_MEAN)
    f_cm = calc.default("concrete.f_cm", case.concrete.f_cm, case.concrete.f_ck, "MPa")
    f_c = calc.step("f_c", f_cm / seismic.CF, "MPa", clause, "{f_cm} / {CF}", f_cm=f_cm, CF=seismic.CF)
    steel = []
    for index, layer in enumerate(case.steel):
        f_ym = calc.default(f"steel.{index}.f_ym", layer.f_ym, layer.f_yk, "MPa")
        steel.append(_bars(f"steel.{index}", layer, f_ym / seismic.CF, calc, existing=True))
    f_yw = case.hoops.f_yw / seismic.CF if case.hoops else 0.0
    member = Member(
        case, case.section.b, case.section.h, f_c, tuple(steel), case.hoops, f_yw, seismic.cover, seismic.d_bL
    )
    return _jacketed(member, case.concrete_jacket, calc) if case.concrete_jacket else member


def _jacketed(inner: Member, jacket: ConcreteJacket, calc: Calculation) -> Member:
    t = jacket.thickness
    old = (replace(bars, d=bars.d + t) for bars in inner.steel)
    new = (
        _bars(f"concrete_jacket.steel.{index}", layer, layer.f_yk, calc, existing=False)
        for index, layer in enumerate(jacket.steel)
    )
    f_c = calc.step("f_c", jacket.f_ck, "MPa", at("A.4.2.2(1)"), note=_NOMINAL)
    return Member(
        inner.case, inner.b + 2 * t, inner.h + 2 * t, f_c, (*old, *new),
        jacket.hoops, jacket.hoops.f_yw, jacket.cover, jacket.d_bL, inner,
    )  # fmt: skip


def _bars(name: str, layer: Steel, f_y: float, calc: Calculation, existing: bool) -> Bars:
    E_s = calc.default(f"{name}.E_s", layer.E_s, 200_000.0, "MPa")
    return Bars(name, layer.A_s, layer.d, f_y, E_s, layer.eps_su or math.inf, existing)


def _centroid(layers: list[Bars]) -> float:
    return sum(bars.A_s * bars.d for bars in layers) / sum(bars.A_s for bars in layers)


def _circle(D: float) -> Shape:
    """Slices that each have the area of their part of the circle."""

    def above(depth: float) -> float:
        angle = 2 * math.acos(1 - 2 * depth / D)
        return D**2 / 8 * (angle - math.sin(angle))

    slices = ((D * index / _SLICES, D * (index + 1) / _SLICES) for index in range(_SLICES))
    return Shape(
        tuple((top, bottom, (above(bottom) - above(top)) / (bottom - top)) for top, bottom in slices)
    )
