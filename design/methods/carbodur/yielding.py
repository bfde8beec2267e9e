"""Where the steel yields, and the shear force along the member."""

from design.bending import FRP
from design.methods.carbodur.member import GAMMA_S, BentMember
from design.methods.carbodur.tendons import yield_strain
from design.section import CrossSection, Overloaded, State, at_strain, under_moment
from design.span import ultimate_loads

_STEP = 0.01


def first_yield(bent: BentMember) -> State | None:
    """The strengthened section as its first bar or tendon yields; None if that is not below M_Ed."""
    member, section = bent.member, bent.ultimate.section
    strains = {bar.name: 1000 * bar.f_yk / GAMMA_S / bar.E_s for bar in member.steel}
    strains |= {cable.name: yield_strain(cable) for cable in member.cables}
    assert bent.design is not None
    yielded = [name for name, strain in strains.items() if bent.design.strain(name) > strain * (1 + 1e-6)]
    states = (at_strain(section, name, strains[name], bent.actions.N_Ed) for name in yielded)
    return min(states, key=lambda state: state.M, default=None)


def slope(section: CrossSection, M: float, N: float) -> float:
    """MPa of σ_f for each kN·m, just below `M`; just above it if the axial force needs all of `M`."""
    try:
        near = under_moment(section, (1 - _STEP) * M, N)
    except Overloaded:
        near = under_moment(section, (1 + _STEP) * M, N)
    return abs(under_moment(section, M, N).stress(FRP) - near.stress(FRP)) / (_STEP * M)


def elastic_slope(bent: BentMember, M_elastic: float) -> float:
    """The steepest `slope` while the steel is elastic, which it is up to `M_elastic`."""
    # Away from the peak the initial strain is smaller, and a slack composite would hide the rise.
    section = bent.member.strengthened(bent.initial, min(bent.initial.strain_at(bent.member.case.d_f), 0.0))
    return slope(section, max(M_elastic, _STEP * bent.ultimate.M), bent.actions.N_Ed)


def greatest_shear(bent: BentMember) -> float | None:
    """A shear force of zero is that of the peak section, and says nothing of the member."""
    return bent.actions.V_Ed or None


def shear_beyond(bent: BentMember, M: float) -> float | None:
    """The greatest shear force where the moment exceeds `M`."""
    span = bent.member.case.span
    return ultimate_loads(span).shear_at_moment(M) if span else greatest_shear(bent)
