"""`pastille pulloff`: judge a file of pull-off tests."""

import argparse
from collections.abc import Iterator
from typing import Any, get_args

from design.problems import InputError
from design.text import Text
from qc.commands.console import EXIT_PASS, command_parser, exit_status, print_json, refuse
from qc.commands.files import add_file_options, dialogue_for, explain, read_file, remarks
from qc.imports.dialogue import Dialogue
from qc.imports.pulloff import PullOffFile, read_pull_offs
from qc.imports.pulloff.failures import describe_failure
from qc.rules import (
    Finding,
    PullOffResult,
    PullOffTest,
    Purpose,
    SeriesResult,
    get_rulebook,
    judge_series,
    parse_plan,
    plain_element,
)

_ANSWERS = {
    "legend": "what a bare B or C means: en1542 (layers) or csheet (concrete, glue)",
    "unit": "of results that state none: MPa, psi, kN, daN, N…",
    "load_unit": "of loads that state none: kN, daN, N…",
    "diameter": "in mm, for rows that give none (default: the file's, else 50)",
    "load_column": "by number from 1, or by heading",
    "strength_column": "likewise",
    "diameter_column": "likewise",
    "failure_column": "likewise",
    "file_zone": "read only the tests that the file puts in this zone",
    "lower_bounds": "yes, if results such as >3,0 are tests that the tester could not break",
    "odd_rows": "rows with a value but no number or failure type: tests or skip",
    "confirm": "yes, to keep implausible values",
}
_HEADINGS = Text("Test          Row     MPa  Failure", "Essai       Ligne     MPa  Rupture")
_STATUSES = {
    "glue_failure": Text("does not count: glue failure", "non compté : rupture de colle"),
    "void": Text("void", "annulé"),
    "no_value": Text("no result", "sans résultat"),
}
_OUTLIER = Text("outlier", "valeur aberrante")
_COUNT = Text("Tests that count: {n}", "Essais comptés : {n}")
_FIGURE = Text.same("{symbol} = {value:.3f} MPa")
_VERDICT = Text("Verdict: {verdict}", "Verdict : {verdict}")
_CHECK = Text(
    "{verdict:<13} {label}: {value} ({limit}), {clause}",
    "{verdict:<13} {label} : {value} ({limit}), {clause}",
)


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    try:
        rulebook = get_rulebook(options.rules)
        element = plain_element(options.kind, options.adhesive)
        given = {key: getattr(options, key) for key in ("min_tests", "estimator") if getattr(options, key)}
        reason = {"estimator_reason": "--estimator"} if options.estimator else {}
        plan = parse_plan(given | reason, rulebook)
    except InputError as error:
        return refuse("pastille pulloff", error.problems, options.lang)
    status = EXIT_PASS
    for name in options.files:
        dialogue = dialogue_for(options, _ANSWERS)
        try:
            file = read_pull_offs(read_file(name), dialogue, purpose=options.purpose, rulebook_id=rulebook.id)
            tests = {f"tests.{position}": test for position, test in enumerate(file.content.tests)}
            series = judge_series(tests, rulebook, elements=[element], plan=plan, purpose=options.purpose)
        except InputError as error:
            status = explain(name, error, options.lang)
            continue
        if options.json:
            print_json({"file": name, **_as_json(series, file, dialogue)}, options.lang)
        else:
            print(
                "\n".join(
                    [name, *(line.in_language(options.lang) for line in _report(series, file, dialogue))]
                )
            )
        status = max(status, exit_status(series.verdict))
    return status


def _parser() -> argparse.ArgumentParser:
    parser = command_parser("pulloff", "Judge a series of pull-off tests.")
    add_file_options(parser, _ANSWERS)
    parser.add_argument("--rules", required=True, help="sia166, csheet, carbodur or armo")
    parser.add_argument("--kind", required=True, choices=("strip", "fabric", "nsm", "mesh"))
    parser.add_argument("--purpose", choices=get_args(Purpose), default="substrate")
    parser.add_argument(
        "--adhesive", help="a catalogue id, such as armo-crete-d, whose own limits then apply"
    )
    parser.add_argument("--min-tests", type=int, metavar="N", help="the control plan's number of tests")
    parser.add_argument("--estimator", choices=("sia166", "simplified", "lowest"), help="of f_hk")
    return parser


def _as_json(series: SeriesResult, file: PullOffFile, dialogue: Dialogue) -> dict[str, Any]:
    result, told = series.to_json(), dialogue.to_json()
    for judged, test, row in zip(result["tests"], file.content.tests, file.rows, strict=True):
        judged |= {"row": row, "failure": {kind.value: float(share) for kind, share in test.failure.items()}}
        judged |= {name: (typed := getattr(test, name)) and float(typed) for name in ("load", "diameter")}
    warnings = told["warnings"] + [notice.message.to_json() for notice in series.warnings]
    return result | told | {"warnings": warnings}


def _report(series: SeriesResult, file: PullOffFile, dialogue: Dialogue) -> Iterator[Text]:
    yield _HEADINGS
    for result, test, row in zip(series.tests, file.content.tests, file.rows, strict=True):
        yield _test_line(result, test, row)
    yield Text.same("")
    yield _COUNT.format(n=series.n)
    for symbol, value in (("f_hm", series.f_hm), ("s", series.s)):
        if value is not None:
            yield _FIGURE.format(symbol=symbol, value=value)
    if series.f_hk is not None:
        figure = _FIGURE.format(symbol="f_hk", value=series.f_hk)
        yield Text.same("{figure}  [{how}]").format(figure=figure, how=series.estimator_label)
    yield Text.same("")
    for check in series.checks:
        yield from _check_lines(check)
    yield from remarks(dialogue, (notice.message for notice in series.warnings))
    yield _VERDICT.format(verdict=series.verdict.label)


def _test_line(result: PullOffResult, test: PullOffTest, row: int) -> Text:
    return Text.same("{label:<12}{row:>5}{strength:>8}  {failure:<18} {status}").format(
        label=result.label,
        row=row,
        strength="" if result.strength is None else Text.same("{value:.3f}").format(value=result.strength),
        failure=describe_failure(test.failure),
        status=_STATUSES.get(result.status, _OUTLIER if result.outlier else ""),
    )


def _check_lines(check: Finding) -> Iterator[Text]:
    yield _CHECK.format(
        verdict=check.verdict.label,
        label=check.label,
        value=check.value_text,
        limit=check.limit_text,
        clause=check.clause,
    )
    for words in filter(None, (check.note, check.action)):
        yield Text.same(" " * 14 + "{words}").format(words=words)
