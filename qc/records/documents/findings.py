"""Rules with their values, limits and clauses."""

import re
from collections.abc import Sequence
from datetime import date, datetime
from itertools import groupby

from design.text import Text
from design.verdict import Verdict
from qc.plots import palette
from qc.records.documents.common import CHECK, CLAUSE, VERDICT
from qc.records.documents.wording import product_name
from qc.records.layout.composer import Column, Composer, Content, Words
from qc.records.layout.text import GROUP_HEAD
from qc.rules.results import Finding, Notice

_ISO_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_ACTION = Text("Corrective action: {action}", "Action corrective : {action}")
_BRIEF = Text("{label}: {value} (required {limit})", "{label} : {value} (exigé {limit})")
_UNLIMITED = Text("{label}: {verdict} ({clause})", "{label} : {verdict} ({clause})")
_NOT_GIVEN = Text("not given", "non renseigné")
_TOPICS = {
    "climate": Text("Climate", "Conditions climatiques"),
    "series": Text("Pull-off tests", "Essais de pastillage"),
    "line": Text("Checklist", "Points de contrôle"),
    "as_built": Text("As built", "Tel que réalisé"),
    "batch": Text("Products", "Produits"),
    "cure": Text("Cure", "Polymérisation"),
}
_MEANS = Text("Instruments and people", "Moyens de contrôle")
_COLUMNS = [
    Column(CHECK, 35),
    Column(Text("Measured", "Mesuré"), 15.5, "right"),
    Column(Text("Required", "Exigé"), 15, "right"),
    Column(CLAUSE, 18.5),
    Column(VERDICT, 16),
]


def findings_table(pen: Composer, findings: Sequence[Finding]) -> None:
    """By topic. A lower and an upper limit that fare alike share a row."""
    topics: dict[Text, list[Finding]] = {}
    for finding in findings:
        topics.setdefault(_TOPICS.get(finding.topic, _MEANS), []).append(finding)
    rows: list[list[Content]] = []
    for title, group in topics.items():
        if len(topics) > 1:
            rows.append([pen.span(title, GROUP_HEAD), "", "", "", ""])
        rows += [_row(pen, list(alike)) for _, alike in groupby(group, key=_wording)]
    pen.table(_COLUMNS, rows)


def in_brief(pen: Composer, finding: Finding) -> Text:
    if finding.value is None or finding.limit is None:
        verdict = _NOT_GIVEN if finding.value is None else pen.say(finding.verdict.label).lower()
        return _UNLIMITED.format(label=finding.label, verdict=verdict, clause=finding.clause)
    return _BRIEF.format(label=finding.label, value=_value(pen, finding), limit=_limit(pen, finding))


def notices(pen: Composer, warnings: Sequence[Notice]) -> None:
    lines = [
        Text.same(pen.say(each.message) + (f" ({each.clause})" if each.clause else "")) for each in warnings
    ]
    warning_box(pen, lines)


def warning_box(pen: Composer, lines: Sequence[Words]) -> None:
    if lines:
        pen.callout(palette.INCOMPLETE, pen.strong(Text("To be noted", "À noter")), *lines)


def _wording(finding: Finding) -> tuple[object, ...]:
    if finding.op in (None, "is") or finding.verdict == Verdict.FAIL:
        return (finding.id,)
    return finding.label, finding.clause, finding.verdict, finding.note, finding.action, finding.elements


def _row(pen: Composer, alike: Sequence[Finding]) -> list[Content]:
    finding = alike[0]
    unmet = finding.verdict in (Verdict.FAIL, Verdict.INCOMPLETE)
    action = _ACTION.format(action=finding.action) if unmet and finding.action else None
    return [
        [finding.label, pen.small(finding.note), pen.small(action)],
        list(dict.fromkeys(_value(pen, each) for each in alike)),
        [_limit(pen, each) for each in alike],
        pen.small(finding.clause),
        pen.verdict(finding.verdict),
    ]


def _limit(pen: Composer, finding: Finding) -> str:
    words = pen.say(finding.limit_text)
    if not isinstance(finding.limit, str):
        return words
    # A rulebook lists by their ids the products that the sheet does not name.
    named = ", ".join(map(product_name, finding.limit.split(", ")))
    return words.replace(finding.limit, answer(pen, named))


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
