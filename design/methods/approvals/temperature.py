"""Service temperatures against the adhesive's limits. Both approvals number these clauses alike."""

from collections.abc import Callable, Iterable

from design.calculation import Calculation, Rule
from design.catalogue import Adhesive
from design.methods.approvals.tables import Temperature
from design.text import Text
from design.verdict import Verdict

LOWEST_TEMPERATURE = -20.0
LASTING = Rule(
    "service_temperature", Text("Lasting service temperature", "Température de service continu"), ""
)
PEAK = Rule("peak_temperature", Text("Peak temperature", "Température de pointe"), "")

_COLD = Text("The service temperature is below −20 °C.", "La température de service est inférieure à −20 °C.")
_NO_TEMPERATURE = Text("No temperature is given.", "Aucune température n'est indiquée.")
_NO_LIMIT = Text("The adhesive's limit is not known.", "La limite de la colle n'est pas connue.")


def check_temperatures(
    given: Temperature, resins: Iterable[Adhesive | None], calc: Calculation, at: Callable[[str], str]
) -> None:
    """Against the lowest limit among the resins; None stands for one that is not named."""
    clause = at("1.1.2")
    lasting, peak = zip(*map(_limits, resins), strict=True)
    for rule, temperature, limits in ((LASTING, given.lasting, lasting), (PEAK, given.peak, peak)):
        rule = rule._replace(clause=clause)
        if temperature is None:
            calc.skip(rule, _NO_TEMPERATURE)
        elif None in limits:
            calc.conclude(rule, Verdict.INCOMPLETE, _NO_LIMIT)
        else:
            demand = calc.step("T", temperature, "°C")
            calc.check(rule, demand, calc.step("T_max", min(limits), "°C", clause), "°C")
    if any(value is not None and value < LOWEST_TEMPERATURE for value in (given.lowest, given.lasting)):
        calc.outside(at("1.3"), _COLD)


def _limits(resin: Adhesive | None) -> tuple[float | None, float | None]:
    if resin is None:
        return None, None
    return resin.service_temperature, resin.properties.get("peak_temperature", resin.service_temperature)
