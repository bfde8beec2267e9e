"""`pastille design`: check design case files."""

import argparse
import json
from collections.abc import Iterator

import design
from design import InputError, Measurements, PassingRange, Problem, Remedies, SolverError
from design.outline import json_schema
from qc.commands import design_report
from qc.commands.console import EXIT_PASS, command_parser, exit_status, print_json, refuse


def main(argv: list[str]) -> int:
    parser = _parser()
    options = parser.parse_args(argv)
    if options.schema:
        print(json.dumps(json_schema(), indent=2))
        return EXIT_PASS
    if not options.cases:
        parser.error("give at least one case file")
    try:
        measured = Measurements.from_json(dict(options.measured))
    except InputError as error:
        return refuse("--measured", error.problems, options.lang)
    return max([_run(path, measured, options) for path in options.cases])


def _parser() -> argparse.ArgumentParser:
    parser = command_parser("design", "Check design case files, TOML or JSON.")
    parser.add_argument("cases", nargs="*", metavar="CASE")
    parser.add_argument(
        "--range", action="store_true", help="add the bond strengths for which the design holds"
    )
    parser.add_argument(
        "--remedies", action="store_true", help="add the smallest changes that mend a failing case"
    )
    parser.add_argument("--working", action="store_true", help="print each check's formulas and numbers")
    parser.add_argument(
        "--measured",
        action="append",
        default=[],
        type=_key_and_value,
        metavar="KEY=VALUE",
        help=f"a value from the site, repeatable: {', '.join(Measurements.model_fields)}",
    )
    parser.add_argument("--schema", action="store_true", help="print the JSON Schema of a case file and stop")
    return parser


def _key_and_value(argument: str) -> tuple[str, str]:
    key, equals, value = argument.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write KEY=VALUE, as in f_hk=1.6, not {argument}")
    return key.strip(), value.strip()


def _run(path: str, measured: Measurements, options: argparse.Namespace) -> int:
    try:
        case = design.load_case(path)
        report = design.check(case, measured)
        passing = design.passing_range(case, measured) if options.range else None
        remedies = design.remedies(case, measured) if options.remedies else None
    except InputError as error:
        return refuse(path, error.problems, options.lang)
    except SolverError as error:
        return refuse(path, [Problem("", error.message)], options.lang)
    if options.json:
        print_json({"file": path, **report.to_json(), **dict(_extras(passing, remedies))}, options.lang)
    else:
        lines = design_report.lines(path, case, report, passing, remedies, working=options.working)
        print("\n".join(line.in_language(options.lang) for line in lines), end="\n\n")
    return exit_status(report.verdict)


def _extras(passing: PassingRange | None, remedies: Remedies | None) -> Iterator[tuple[str, object]]:
    if passing:
        yield "range", passing.to_json()
    if remedies:
        found = remedies.to_json()
        yield "remedies", found["remedies"]
        yield "remedy_notes", found["notes"]
        yield "longer_anchorage_helps", found["longer_anchorage_helps"]
