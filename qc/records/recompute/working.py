"""Runs today's rules and engine on a document's inputs."""

import hashlib
import json
from contextlib import suppress
from typing import Any

import design
from design import catalogue
from design.problems import InputError
from design.section import SolverError
from design.verdict import Verdict
from qc import rules
from qc.records.payload import Json, Series, SheetRecord

# What data of the wrong shape can raise. It is then a difference, never a crash.
FAULTS = (ValueError, LookupError, TypeError, ArithmeticError, AttributeError, RecursionError)


def judge_sheet(record: SheetRecord, rulebook: Json, context: rules.SheetContext | None = None) -> Json:
    content = rules.SheetContent.from_json(record.sheet.content)
    context = context or rules.SheetContext.from_json(record.sheet.context)
    return rules.judge_sheet(content, context, rules.Rulebook.from_json(rulebook)).to_json()


def judge_series(series: Series, rulebook: Json) -> Json:
    purpose: Any = series.purpose
    return rules.judge_series(
        {name: rules.PullOffTest.from_json(test) for name, test in series.tests},
        rules.Rulebook.from_json(rulebook),
        elements=[rules.ElementFacts.from_json(element) for element in series.elements],
        plan=rules.ControlPlan.from_json(series.plan),
        purpose=purpose,
        exclusions=series.exclusions,
    ).to_json()


class Calculator:
    """Remembers verdicts, not reports: a record may hold thousands."""

    def __init__(self) -> None:
        self._verdicts: dict[bytes, Verdict] = {}

    def report(self, case: Json, measurements: Json) -> Json | None:
        """None when the solver finds no answer. Raises `InputError`."""
        measured = design.Measurements.from_json(measurements)
        try:
            report = design.check(design.parse_case(case), measured)
        except (SolverError, ArithmeticError):
            return None
        self._verdicts[_key(case, measurements)] = report.verdict
        return report.to_json()

    def verdict(self, case: Json, measurements: Json) -> Verdict:
        key = _key(case, measurements)
        if key not in self._verdicts:
            self._verdicts[key] = Verdict.INCOMPLETE
            with suppress(InputError):
                self.report(case, measurements)
        return self._verdicts[key]


def _key(case: Json, measurements: Json) -> bytes:
    inputs = [catalogue.built_in().edition, case, measurements]
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).digest()
