"""The stresses across a prestressed section in service, uncracked (§2.3.7.5.1) or cracked."""

from dataclasses import dataclass

from design.bending import elastic_section, frp_layer, shape_of
from design.calculation import Calculation
from design.methods.approvals.tendons import elastic_layers
from design.methods.carbodur.formulas import prestress
from design.methods.carbodur.member import BentMember, Member
from design.methods.carbodur.readings import at
from design.section import ElasticConcrete, State, under_moment
from design.text import Text

_TO_THE_FACE = Text("Up to the tension face", "Jusqu'à la face tendue")
_UNCRACKED = Text("Uncracked section, compression positive", "Section non fissurée, compression positive")
_GREATEST = Text(
    "The greater of the two faces, cracked or not", "La plus forte des deux faces, section fissurée ou non"
)


@dataclass(frozen=True, slots=True)
class Stresses:
    bent: BentMember
    M: float
    state: State
    """With the history of the strengthening; cracked if asked, or once the tensile strength is passed."""

    def uncracked(self, depth: float) -> float:
        return _uncracked(**_terms(self.bent, self.M, depth))

    def write(self, symbol: str, depth: float, calc: Calculation) -> float:
        terms = _terms(self.bent, self.M, depth)
        formula = (
            "1000 · {P} / {A_c} − 10^6 · (({M_0} − {M_p}) · {y} / {I_c} + {M_add} · {y_trans} / {I_trans})"
        )
        return calc.step(
            symbol,
            _uncracked(**terms),
            "MPa",
            at("2.3.7.5.1"),
            formula,
            note=_UNCRACKED,
            reading=None,
            **terms,
        )

    def compression(self, symbol: str, calc: Calculation, clause: str) -> float:
        top = self.write("sigma_top", 0.0, calc)
        bottom = self.write("sigma_bottom", self.bent.member.case.section.h, calc)
        calc.step(
            symbol,
            max(top, bottom, self.state.sigma_c),
            "MPa",
            clause,
            "max({sigma_top}, {sigma_bottom}, {sigma_section})",
            sigma_section=self.state.sigma_c,
            note=_GREATEST,
        )
        calc.publish(symbol)
        return calc.values[symbol]

    def tension_zone(self) -> tuple[float, float, float]:
        """Its height, its area and its force in N, when the strengthened face is in tension."""
        shape = shape_of(self.bent.member.case)
        top, bottom = self.uncracked(0.0), self.uncracked(shape.h)
        neutral = shape.h * top / (top - bottom) if top > 0 else 0.0
        bands = [
            (max(upper, neutral), lower, width) for upper, lower, width in shape.bands if lower > neutral
        ]
        area = sum((lower - upper) * width for upper, lower, width in bands)
        force = -sum(
            self.uncracked((upper + lower) / 2) * (lower - upper) * width for upper, lower, width in bands
        )
        return shape.h - neutral, area, force


def stresses_under(bent: BentMember, M: float, cracked: bool) -> Stresses:
    member, case = bent.member, bent.member.case
    concrete = member.concrete
    opened = cracked or bent.initial.section.concrete == ElasticConcrete(concrete.E_initial, cracked=True)
    opened = opened or -_uncracked(**_terms(bent, M, case.section.h)) > concrete.f_ct
    composite = frp_layer(case, member.composite.modulus, eps_0=bent.initial.strain_at(case.d_f))
    section = elastic_section(case, member.steel, concrete.E_added, opened)
    section = section.plus(*elastic_layers(member.cables, bent.initial), composite)
    return Stresses(bent, M, under_moment(section, M, bent.actions.N_0))


def cover_depth(member: Member, calc: Calculation) -> float:
    """Of the far edge of the cover zone around the tendons."""
    case, deepest = member.case, max(cable.d for cable in member.cables)
    given = case.prestress.cover_zone if case.prestress else None
    reach = calc.default("prestress.cover_zone", given, case.section.h - deepest, "mm", _TO_THE_FACE)
    return min(deepest + reach, case.section.h)


def _terms(bent: BentMember, M: float, depth: float) -> dict[str, float]:
    member, M_0 = bent.member, min(bent.actions.M_0, M)
    shape, d_f = shape_of(member.case), member.case.d_f
    composite = member.frp.A_f * member.composite.modulus / member.concrete.E_added
    centroid = (shape.area * shape.centroid + composite * d_f) / (shape.area + composite)
    shift = shape.area * (centroid - shape.centroid) ** 2 + composite * (d_f - centroid) ** 2
    forces = [(cable.A_p * cable.sigma_p / 1000, cable.d) for cable in member.cables]
    return {
        "P": sum(force for force, _ in forces) + bent.actions.N_0,
        "A_c": shape.area,
        "M_0": M_0,
        "M_p": sum(force * (d - shape.centroid) for force, d in forces) / 1000,
        "y": depth - shape.centroid,
        "I_c": shape.inertia,
        "M_add": M - M_0,
        "y_trans": depth - centroid,
        "I_trans": shape.inertia + shift,
    }


def _uncracked(
    P: float,
    A_c: float,
    M_0: float,
    M_p: float,
    y: float,
    I_c: float,
    M_add: float,
    y_trans: float,
    I_trans: float,
) -> float:
    before = prestress.sigma_conc(1000 * P, A_c, 1e6 * (M_0 - M_p), y, I_c)
    return before + prestress.sigma_add(1e6 * M_add, y_trans, I_trans)
