"""Where the steel yields, and the shear force along the member."""

from design.methods.carbodur.member import GAMMA_S, BentMember
from design.methods.carbodur.tendons import yield_strain
from design.section import State, at_strain
from design.span import ultimate_loads


def first_yield(bent: BentMember) -> State | None:
    """The strengthened section as its first bar or tendon yields; None if that is not below M_Ed."""
    member, section = bent.member, bent.ultimate.section
    strains = {bar.name: 1000 * bar.f_yk / GAMMA_S / bar.E_s for bar in member.steel}
    strains |= {cable.name: yield_strain(cable) for cable in member.cables}
    assert bent.design is not None
    yielded = [name for name, strain in strains.items() if bent.design.strain(name) > strain * (1 + 1e-6)]
    states = (at_strain(section, name, strains[name], bent.actions.N_Ed) for name in yielded)
    return min(states, key=lambda state: state.M, default=None)


def greatest_shear(bent: BentMember) -> float | None:
    """A shear force of zero is that of the peak section, and says nothing of the member."""
    return bent.actions.V_Ed or None


def shear_beyond(bent: BentMember, M: float) -> float | None:
    """The greatest shear force where the moment exceeds `M`."""
    span = bent.member.case.span
    return ultimate_loads(span).shear_at_moment(M) if span else greatest_shear(bent)
