"""Service temperatures against the adhesive's limits. Both approvals number these clauses alike."""

from collections.abc import Callable

from design.calculation import Calculation, Rule
from design.case import Frp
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


def check_temperatures(given: Temperature, frp: Frp, calc: Calculation, at: Callable[[str], str]) -> None:
    adhesive, clause = frp.adhesive, at("1.1.2")
    lasting = adhesive.service_temperature if adhesive else None
    peak = adhesive.properties.get("peak_temperature", lasting) if adhesive else None
    for rule, temperature, limit in ((LASTING, given.lasting, lasting), (PEAK, given.peak, peak)):
        rule = rule._replace(clause=clause)
        if temperature is None:
            calc.skip(rule, _NO_TEMPERATURE)
        elif limit is None:
            calc.conclude(rule, Verdict.INCOMPLETE, _NO_LIMIT)
        else:
            calc.check(rule, calc.step("T", temperature, "°C"), calc.step("T_max", limit, "°C", clause), "°C")
    if any(value is not None and value < LOWEST_TEMPERATURE for value in (given.lowest, given.lasting)):
        calc.outside(at("1.3"), _COLD)
