"""Where the reinforcement may stop: beyond that point the plain member stands alone."""

from collections.abc import Callable

from design.calculation import Calculation, Rule
from design.case import BendingCase
from design.section import CrossSection, ultimate
from design.text import Text

POINT = Rule("anchorage_point", Text("Moment at the anchorage point", "Moment au point d'ancrage"), "")
UNCRACKED = Rule(
    "anchorage_uncracked",
    Text("Anchorage behind the last crack", "Ancrage en arrière de la dernière fissure"),
    "",
)
# A moment typed from another program's rounded resistance must not fail on its last digit.
POINT_TOLERANCE = 1.01

NO_MOMENT = Text(
    "Give anchorage.M_Ed or a span, to show that the reinforcement runs as far as it is needed.",
    "Indiquez anchorage.M_Ed ou une travée, pour montrer que le renfort règne partout où il est nécessaire.",
)


def plain_moment(
    case: BendingCase, plain: Callable[[], CrossSection], calc: Calculation, clause: str
) -> float:
    """The plain member's resistance at the anchorage, where the peak section's compression may be absent."""
    N_Ed, at_peak = (case.flexure and case.flexure.N_Ed) or 0.0, calc.values.get("M_Rd0")
    if at_peak is not None and N_Ed <= 0:
        return at_peak
    M_Rd0 = ultimate(plain(), min(N_Ed, 0.0)).M
    calc.values.setdefault("M_Rd0", M_Rd0)
    return calc.step("M_Rd0", min(M_Rd0, calc.values["M_Rd0"]), "kN·m", clause)


def check_point(M_Ed: float, M_Rd0: float, calc: Calculation, clause: str) -> None:
    limit = calc.step("M_point_max", POINT_TOLERANCE * M_Rd0, "kN·m", clause, "1.01 · {M_Rd0}", M_Rd0=M_Rd0)
    calc.check(POINT._replace(clause=clause), M_Ed, limit, "kN·m")
