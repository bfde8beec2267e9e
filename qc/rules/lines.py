"""Judges a sheet's checklist lines and as-built dimensions."""

from collections.abc import Iterator, Mapping
from datetime import datetime

from design.text import Text
from design.verdict import Verdict
from qc.rules.base import to_decimal
from qc.rules.content import SheetContent
from qc.rules.context import ControlPlan, ElementFacts
from qc.rules.limits import FILL_IN, Scope
from qc.rules.results import Finding, Notice, Topic
from qc.rules.rulebook import AS_BUILT_FIELDS, Kind, Line

_ANSWER = Text("Check it and answer the line.", "Contrôler et renseigner la ligne.")
MEASURED_DIMENSION = "groove_depth"
Answers = Mapping[str, bool | str | None]


def is_required(line: Line, plan: ControlPlan) -> bool:
    """A limit in the control plan asks for the measurement too."""
    if line.optional_check:
        return line.optional_check in plan.optional_checks
    return line.required or line.id in plan.limits


def as_measured(element: ElementFacts, content: SheetContent) -> ElementFacts:
    """A groove cut deeper than designed needs more concrete beside it."""
    typed = (content.lines.get(MEASURED_DIMENSION), getattr(content.as_built, MEASURED_DIMENSION))
    designed = element.dimensions.get(MEASURED_DIMENSION)
    if designed is None:
        return element
    largest = max([designed, *(float(size) for size in map(to_decimal, typed) if size is not None)])
    return element.model_copy(update={"dimensions": element.dimensions | {MEASURED_DIMENSION: largest}})


def to_time(answer: object) -> datetime | None:
    """None unless it is an ISO 8601 time with its offset."""
    try:
        time = datetime.fromisoformat(answer.strip()) if isinstance(answer, str) else None
    except ValueError:
        return None
    return time if time and time.tzinfo and 1900 <= time.year <= 2999 else None


def judge_lines(scope: Scope, kind: Kind, content: SheetContent) -> Iterator[Finding | Notice | None]:
    for line in kind.lines:
        yield from _judge_line(scope, "line", line, content.lines)
    built = {name: getattr(content.as_built, name) for name in AS_BUILT_FIELDS}
    asked = [line for line in kind.as_built if scope.concerned(line) is not None]
    # A dimension that the sheet did not ask for still goes into the design, so it is judged too.
    unasked = [
        Line(id=name, clause=kind.clause)
        for name, typed in built.items()
        if typed is not None and all(line.id != name for line in asked)
    ]
    for line in (*asked, *unasked):
        yield from _judge_line(scope, "as_built", line, built)
    yield from scope.remarks(
        "line", (line.id for line in kind.lines if content.lines.get(line.id) is not None)
    )


def _judge_line(
    scope: Scope, topic: Topic, line: Line, answers: Answers
) -> Iterator[Finding | Notice | None]:
    elements = scope.concerned(line)
    if elements is None or (line.only_if and answers.get(line.only_if) is not True):
        return
    quantity = scope.rulebook.quantities[line.id]
    answer, required = answers.get(line.id), is_required(line, scope.plan)
    path = f"{'lines' if topic == 'line' else topic}.{line.id}"
    value: bool | float | str | None
    if quantity.type == "number":
        number = to_decimal(answer)
        groups = scope.rules(line.id, among=line)
        results = [scope.judge(topic, group, number, required=required, paths=[path]) for group in groups]
        yield from results
        if any(isinstance(result, Finding) for result in results):
            return
        value = None if number is None else float(number)
    elif quantity.type == "yes_no":
        value = answer if isinstance(answer, bool) else None
    else:
        value = answer if isinstance(answer, str) and (quantity.type == "text" or to_time(answer)) else None
    if value is None and not required:
        return

    must_be_yes = quantity.type == "yes_no" and quantity.action is not None
    verdict, action = Verdict.PASS, None
    if value is None:
        verdict, action = Verdict.INCOMPLETE, FILL_IN if quantity.type == "number" else _ANSWER
    elif must_be_yes and not value:
        verdict, action = Verdict.FAIL, quantity.action
    yield Finding(
        id=f"{topic}.{line.id}",
        topic=topic,
        label=quantity.label,
        clause=scope.rulebook.cite(line.clause),
        verdict=verdict,
        value=value,
        op="is" if must_be_yes else None,
        limit=True if must_be_yes else None,
        unit=quantity.unit,
        action=action,
        elements=elements,
        paths=() if verdict == Verdict.PASS else (path,),
    )
