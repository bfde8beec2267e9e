"""Rules with their values, limits and clauses."""

from collections.abc import Sequence
from datetime import datetime

from design.text import Text
from design.verdict import Verdict
from qc.plots import palette
from qc.records.documents.common import CHECK, CLAUSE, VERDICT
from qc.records.layout.composer import Column, Composer, Content, Words
from qc.rules.results import Finding, Notice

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
    lines = [pen.say(each.message) + (f" ({each.clause})" if each.clause else "") for each in warnings]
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
        pen.say(finding.limit_text),
        pen.small(finding.clause),
        pen.verdict(finding.verdict),
    ]


def _value(pen: Composer, finding: Finding) -> str:
    if isinstance(finding.value, str) and finding.value[10:11] == "T":
        try:
            return pen.time(datetime.fromisoformat(finding.value))
        except ValueError:
            return finding.value
    return pen.say(finding.value_text)
