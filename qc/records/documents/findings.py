"""Rules with their values, limits and clauses."""

import re
from collections.abc import Sequence
from datetime import date, datetime

from design.text import Text
from design.verdict import Verdict
from qc.plots import palette
from qc.records.documents.common import CHECK, CLAUSE, VERDICT
from qc.records.layout.composer import Column, Composer, Content, Words
from qc.rules.results import Finding, Notice

_ISO_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_ACTION = Text("Corrective action: {action}", "Action corrective : {action}")
_BRIEF = Text("{label}: {value} ({limit})", "{label} : {value} ({limit})")
_COLUMNS = [
    Column(CHECK, 39),
    Column(Text("Measured", "Mesuré"), 14, "right"),
    Column(Text("Required", "Exigé"), 13, "right"),
    Column(CLAUSE, 18),
    Column(VERDICT, 16),
]


def findings_table(pen: Composer, findings: Sequence[Finding]) -> None:
    pen.table(_COLUMNS, [_row(pen, finding) for finding in findings])


def in_brief(pen: Composer, finding: Finding) -> Text:
    limit = finding.clause if finding.limit is None else finding.limit_text
    return _BRIEF.format(label=finding.label, value=_value(pen, finding), limit=limit)


def notices(pen: Composer, warnings: Sequence[Notice]) -> None:
    lines = [
        Text.same(pen.say(each.message) + (f" ({each.clause})" if each.clause else "")) for each in warnings
    ]
    warning_box(pen, lines)


def warning_box(pen: Composer, lines: Sequence[Words]) -> None:
    if lines:
        pen.callout(palette.INCOMPLETE, pen.strong(Text("To be noted", "À noter")), *lines)


def _row(pen: Composer, finding: Finding) -> list[Content]:
    unmet = finding.verdict in (Verdict.FAIL, Verdict.INCOMPLETE)
    action = _ACTION.format(action=finding.action) if unmet and finding.action else None
    return [
        [finding.label, pen.small(finding.note), pen.small(action)],
        _value(pen, finding),
        answer(pen, pen.say(finding.limit_text)),
        pen.small(finding.clause),
        pen.verdict(finding.verdict),
    ]


def answer(pen: Composer, typed: str) -> str:
    """A date or a time is written as the rest of the document writes them."""
    try:
        if _ISO_DAY.fullmatch(typed):
            return pen.day(date.fromisoformat(typed))
        if _ISO_DAY.match(typed) and (moment := datetime.fromisoformat(typed)).tzinfo:
            return pen.time(moment)
    except (ValueError, OverflowError):
        pass
    return typed


def _value(pen: Composer, finding: Finding) -> str:
    return answer(pen, finding.value) if isinstance(finding.value, str) else pen.say(finding.value_text)
