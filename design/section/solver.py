"""Plane sections in equilibrium. Forces are in kN, moments in kN·m, strains in ‰."""

import math
from dataclasses import replace

from design.section.model import CrossSection, Shape, State
from design.section.roots import Overloaded, SolverError, find_root
from design.text import Text

# Stands in for "unlimited", far beyond any strain that a real section reaches.
_ENDLESS_STRAIN = 5000.0
_NEWTON_STEPS = 10
_NEWTON_REACH = 30.0


def ultimate(section: CrossSection, N: float = 0.0) -> State:
    """The state in which the concrete or a layer first reaches its strain limit under the axial force `N`."""
    concrete, h = section.concrete, section.shape.h
    limits = [
        (layer.depth, layer.limit - layer.prestrain, layer.name)
        for layer in section.layers
        if layer.limit < math.inf
    ]
    if any(room <= 0 for _, room, _ in limits):
        raise Overloaded(Text("a prestrain exceeds its strain limit", "une prédéformation dépasse sa limite"))
    pivot = h * (1 - concrete.eps_c2 / concrete.eps_cu)

    def plane(turn: float) -> tuple[float, float, str]:
        """The strain plane that touches a limit, from uniform tension (−1) to uniform compression (1)."""
        top, slope = turn, (1 - abs(turn)) / h
        scale, governs = _ENDLESS_STRAIN, ""
        if top * scale > concrete.eps_cu:
            scale, governs = concrete.eps_cu / top, "concrete"
        if top > slope * h:
            scale = min(scale, concrete.eps_c2 / (top - slope * pivot))
        for depth, room, name in limits:
            stretch = slope * depth - top
            if stretch * scale > room:
                scale, governs = room / stretch, name
        return top * scale, slope * scale, governs

    def imbalance(turn: float) -> float:
        eps_c, curvature, _ = plane(turn)
        return section.resultants(eps_c, curvature)[0] - 1000 * N

    try:
        turn = find_root(imbalance, 0.0, 0.5)
    except Overloaded:
        turn = find_root(imbalance, -1.0, 1.0)
    eps_c, curvature, governs = plane(turn)
    if not governs:
        raise Overloaded(Text("the section has no ultimate state", "la section n'a pas d'état ultime"))
    return _state(section, eps_c, curvature, N, governs)


def least_moment(section: CrossSection, N: float) -> float:
    """The ultimate moment of the other sign. It is above zero when `N` needs some bending to be carried."""
    h = section.shape.h
    bands = tuple((h - bottom, h - top, width) for top, bottom, width in reversed(section.shape.bands))
    layers = tuple(replace(layer, depth=h - layer.depth) for layer in section.layers)
    return -ultimate(CrossSection(Shape(bands), section.concrete, layers), N).M


def under_moment(section: CrossSection, M: float, N: float = 0.0) -> State:
    """The state that carries `M` and `N`. Strain limits are ignored; `Overloaded` if no state does."""
    if plane := _by_newton(section, M, N):
        return _state(section, *plane, N)
    centroid, h = section.shape.centroid, section.shape.h

    def excess(curvature: float) -> float:
        force, moment = section.resultants(_balance(section, curvature, N), curvature)
        return moment + force * centroid - 1e6 * M

    at_rest = excess(0.0)
    if abs(at_rest) < 1e-3:
        return _state(section, _balance(section, 0.0, N), 0.0, N)
    near, far = 0.0, math.copysign(3 / h, -at_rest)
    while excess(far) * at_rest > 0 and abs(far) * h < _ENDLESS_STRAIN:
        near, far = far, 4 * far
    curvature = find_root(excess, near, far, 1e-9)
    return _state(section, _balance(section, curvature, N), curvature, N)


def at_strain(section: CrossSection, name: str, strain: float, N: float = 0.0) -> State:
    """The state in which one layer reaches `strain`, such as first yield, unless the concrete fails first."""
    layers = tuple(
        replace(layer, limit=strain if layer.name == name else math.inf) for layer in section.layers
    )
    return replace(ultimate(replace(section, layers=layers), N), section=section)


def _by_newton(section: CrossSection, M: float, N: float) -> tuple[float, float] | None:
    """A short cut for the usual case. It gives a plane in equilibrium, or leaves the work to the search."""
    centroid, h = section.shape.centroid, section.shape.h

    def errors(eps_c: float, spread: float) -> tuple[float, float]:
        force, moment = section.resultants(eps_c, spread / h)
        return force - 1000 * N, (moment + force * centroid - 1e6 * M) / h

    eps_c, spread, nudge = 0.3, 1.2, 1e-6
    for _ in range(_NEWTON_STEPS if M > 0 else 0):
        axial, bending = errors(eps_c, spread)
        if abs(axial) + abs(bending) < 1e-3 * M / h:
            return eps_c, spread / h
        (a, c), (b, d) = errors(eps_c + nudge, spread), errors(eps_c, spread + nudge)
        a, b, c, d = a - axial, b - axial, c - bending, d - bending
        if (determinant := (a * d - b * c) / nudge) == 0:
            break
        eps_c -= (d * axial - b * bending) / determinant
        spread -= (a * bending - c * axial) / determinant
        if not abs(eps_c) + abs(spread) < _NEWTON_REACH:
            break
    return None


def _balance(section: CrossSection, curvature: float, N: float) -> float:
    """The strain of the compressed face that gives the axial force `N` at this curvature."""

    def imbalance(eps_c: float) -> float:
        return section.resultants(eps_c, curvature)[0] - 1000 * N

    low, high = sorted((0.0, curvature * section.shape.h))
    for margin in (0.0, 1.0, 20.0):
        try:
            return find_root(imbalance, low - margin, high + margin)
        except Overloaded:
            continue
    return find_root(imbalance, low - _ENDLESS_STRAIN, high + _ENDLESS_STRAIN, 1e-14)


def _state(section: CrossSection, eps_c: float, curvature: float, N: float, governs: str = "") -> State:
    force, moment = section.resultants(eps_c, curvature)
    # One newton, plus 0.001 MPa over the concrete: a jump in a law can trap the search away from equilibrium.
    if not abs(force - 1000 * N) <= 1 + 1e-3 * section.shape.area:
        raise SolverError(
            Text("the section solver found no equilibrium", "le calcul n'a pas trouvé d'équilibre")
        )
    return State(section, eps_c, curvature, N, (moment + force * section.shape.centroid) / 1e6, governs)
