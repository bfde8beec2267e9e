"""`pastille climate`: the dew point and the verdict of one reading."""

import argparse
import re
from datetime import UTC, datetime

from design.problems import InputError, Problem
from design.text import Text
from design.verdict import Verdict
from qc.commands.console import command_parser, exit_status, print_json, refuse
from qc.rules import (
    ControlPlan,
    ElementFacts,
    Finding,
    Notice,
    Reading,
    ReadingResult,
    Rulebook,
    get_rulebook,
    parse_content,
    plain_element,
)
from qc.rules.climate import judge_readings
from qc.rules.limits import Scope, split

_REQUIRED = {
    "air": "air temperature, °C",
    "rh": "relative humidity, %%",
    "surface": "substrate temperature, °C",
}
_OPTIONAL = {
    "moisture": "substrate moisture, %% by mass",
    "dew_point": "the instrument's own dew point, °C; the higher is used",
    "reinforcement": "temperature of the reinforcement, °C",
    "resin": "temperature of the adhesive, °C",
}
_OPTIONS = {"rulebook": "rules"}


def main(argv: list[str]) -> int:
    options = _parser().parse_args(_joined_negatives(argv))
    typed = {
        name: value for name in (*_REQUIRED, *_OPTIONAL) if (value := getattr(options, name)) is not None
    }
    try:
        rulebook = get_rulebook(options.rules)
        scope = Scope(rulebook, [_element(options.adhesive)], ControlPlan())
        reading, unusual = _parse(typed, rulebook)
        if blank := [name for name in typed if getattr(reading, name) is None]:
            raise InputError(Problem(name, Text("needs a number", "attend un nombre")) for name in blank)
    except InputError as error:
        return refuse("pastille climate", map(_by_option, error.problems), options.lang)

    judged, (result,) = judge_readings(scope, [(datetime.now(UTC), reading)], needed=())
    checks, warnings = split([*judged, scope.uncovered(), *unusual])
    checks = tuple(check.model_copy(update={"paths": ()}) for check in checks)
    unchecked = [name for name in rulebook.climate.needs if name not in typed and scope.rules(name)]
    if options.json:
        report = result.model_dump(
            mode="json", include={"verdict", "dew_point", "margin", "air", "rh", "surface"}
        )
        report |= {"rules": rulebook.id, "rules_version": rulebook.version, "not_checked": unchecked}
        report |= {
            "checks": [c.to_json() for c in checks],
            "warnings": [w.message.to_json() for w in warnings],
        }
        print_json(report, options.lang)
    else:
        for line in _report(rulebook, result, checks, warnings, unchecked):
            print(line.in_language(options.lang))
    return exit_status(result.verdict)


def _element(adhesive: str | None) -> ElementFacts:
    """A resin bonds no mesh, so a rulebook for mortars, which has no dew-point limit, cannot pass it."""
    element = plain_element(adhesive=adhesive)
    is_resin = any(product.role == "adhesive" for product in element.products)
    return plain_element("strip", adhesive) if is_resin else element


def _parse(typed: dict[str, str], rulebook: Rulebook) -> tuple[Reading, list[Notice]]:
    """A command line has nobody to ask, so an unusual value is judged as it stands, with a warning."""
    try:
        return parse_content({"readings": [typed]}, rulebook).readings[0], []
    except InputError as error:
        unusual = [problem for problem in error.problems if problem.code == "confirm"]
    content = parse_content({"readings": [typed], "confirmed": [p.path for p in unusual]}, rulebook)
    return content.readings[0], [Notice(id=p.path, topic="climate", message=p.message) for p in unusual]


def _parser() -> argparse.ArgumentParser:
    parser = command_parser("climate", "Dew point and margin of one reading, judged against a rulebook.")
    for name, meaning in (_REQUIRED | _OPTIONAL).items():
        parser.add_argument(
            f"--{name.replace('_', '-')}", required=name in _REQUIRED, metavar="N", help=meaning
        )
    parser.add_argument("--rules", default="sia166", help="sia166 (default), csheet, carbodur or armo")
    parser.add_argument(
        "--adhesive", metavar="ID", help="from the catalogue, such as sikadur-30; adds its limits"
    )
    return parser


def _joined_negatives(argv: list[str]) -> list[str]:
    """argparse takes `-2,5` for an option; `--air=-2,5` it reads as a value."""
    joined: list[str] = []
    for word in argv:
        if joined and joined[-1].startswith("--") and re.match(r"-[\d.,]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _by_option(problem: Problem) -> Problem:
    name = problem.path.removeprefix("readings.0.")
    if not name.isidentifier():
        return problem
    return Problem(f"--{_OPTIONS.get(name, name).replace('_', '-')}", problem.message)


def _report(
    rulebook: Rulebook,
    result: ReadingResult,
    checks: tuple[Finding, ...],
    warnings: tuple[Notice, ...],
    unchecked: list[str],
) -> list[Text]:
    heading = Text(
        "{verdict} under {book}\nDew point {dew:.2f} °C, margin {margin:.2f} K\n",
        "{verdict} selon {book}\nPoint de rosée {dew:.2f} °C, écart {margin:.2f} K\n",
    )
    lines = [
        heading.format(
            verdict=result.verdict.label, book=rulebook.reference, dew=result.dew_point, margin=result.margin
        )
    ]
    for check in checks:
        lines.append(Text(_row(check, "en"), _row(check, "fr")))
        if check.verdict != Verdict.PASS and check.action:
            lines.append(Text.same(" " * 16 + "{action}").format(action=check.action))
    lines += [Text("\nWarning: {text}", "\nAvertissement : {text}").format(text=w.message) for w in warnings]
    missing = Text("\nNot checked: {label} (--{name})", "\nNon vérifié : {label} (--{name})")
    return lines + [missing.format(label=rulebook.quantities[name].label, name=name) for name in unchecked]


def _row(check: Finding, language: str) -> str:
    cells = (check.verdict.label, check.label, check.value_text, check.limit_text)
    verdict, label, value, limit = (cell.in_language(language) for cell in cells)
    return f"  {verdict:<13} {label:<36} {value:>10}  {limit:<10} {check.clause}"
