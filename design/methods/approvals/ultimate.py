"""The working of a section at its ultimate state, and the reinforcement that it needs."""

from dataclasses import replace

from design.bending import FRP
from design.calculation import Calculation
from design.case import Frp
from design.section import CrossSection, Layer, Overloaded, State, find_root, least_moment, ultimate
from design.text import Text

BENDING = Text("Bending", "Flexion")
WHEN_BONDED = Text(
    "Strain of the bonded face when bonded", "Déformation de la face renforcée lors du collage"
)
PLAIN = Text("Plain section", "Section non renforcée")
OVERLOADED = Text(
    "The section cannot balance these actions.", "La section ne peut pas équilibrer ces sollicitations."
)
NO_ANCHORAGE = Text("The case has no [anchorage] table.", "Le cas n'a pas de table [anchorage].")

_LIMITS = {
    "concrete": Text("The concrete crushes first", "Le béton s'écrase en premier"),
    FRP: Text("The composite reaches its limit first", "Le composite atteint sa limite en premier"),
}
_STEEL_LIMIT = Text("The steel reaches its limit first", "L'acier atteint sa limite en premier")
_REQUIRED = Text("The area for which M_Rd equals M_Ed", "Section pour laquelle M_Rd est égal à M_Ed")
_NO_AREA = Text(
    "No practical area of this reinforcement carries the design moment.",
    "Aucune section réalisable de ce renfort ne reprend le moment de calcul.",
)
_GREATEST_RATIO = 0.02
"""Of fibres to concrete: where the search for the required area stops."""


def require_balance(section: CrossSection, M_Ed: float, N_Ed: float) -> None:
    """Under an axial force, a moment below the resistance can also be too small to balance it."""
    if N_Ed and least_moment(section, N_Ed) > M_Ed:
        raise Overloaded(OVERLOADED)


def write_state(state: State, frp: Frp, calc: Calculation, clause: str) -> None:
    calc.step("A_f", frp.A_f, "mm²", "", "{n} · {A_f1}", n=frp.count, A_f1=frp.area)
    calc.step("x", state.x, "mm", clause)
    calc.step("eps_c", state.eps_c, "‰", clause)
    calc.step("eps_f", state.strain(FRP), "‰", clause)
    calc.step("F_f", state.force(FRP), "kN", clause)
    calc.step("F_s", sum(state.force(layer.name) for layer in pulling_steel(state)), "kN", clause)
    calc.step("M_Rd", state.M, "kN·m", clause, note=_LIMITS.get(state.governs, _STEEL_LIMIT))
    calc.publish("A_f", "x", "M_Rd")
    calc.state = state


def pulling_steel(state: State) -> list[Layer]:
    return [layer for layer in state.section.layers if layer.name != FRP and state.force(layer.name) > 0]


def write_required_area(
    plain: CrossSection, composite: Layer, M_Ed: float, unstrengthened: State, calc: Calculation, clause: str
) -> State | None:
    """Publishes `A_f_min`, and gives the ultimate state with that area if any is needed."""

    def with_area(root: float) -> State:
        # Searching on the square root evens out the bracket, whose top is far above any real area.
        return ultimate(plain.plus(replace(composite, area=root**2)), unstrengthened.N)

    root = 0.0
    if M_Ed > unstrengthened.M:
        try:
            root = find_root(
                lambda root: with_area(root).M - M_Ed, 0.0, (_GREATEST_RATIO * plain.shape.area) ** 0.5, 1e-7
            )
        except Overloaded:
            calc.warn(_NO_AREA)
            return None
    calc.step("A_f_min", root**2, "mm²", clause, note=_REQUIRED)
    calc.publish("A_f_min")
    return with_area(root) if root else None
