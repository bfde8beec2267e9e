"""Opens non-conformities. Callers hold the project's lock, and refresh the hold points afterwards."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Max

from design.text import Text
from design.verdict import Verdict
from qc.models import Cause, NonConformity, NonConformityStep, Project, Resolution, Sheet, Step
from qc.rules import Finding, Judgement
from qc.services import audit
from qc.services.notifications import notify_engineers

URGENT = (Cause.DESIGN, Cause.SUBSTRATE, Cause.LOADED_EARLY, Cause.BONDED_UNCLEARED, Cause.ADHESION)

_MEASURED = Text("{label}: {value} (required {limit})", "{label} : {value} (exigé {limit})")
_STATED = Text("{label}: {value}", "{label} : {value}")


@dataclass(frozen=True, kw_only=True)
class Failure:
    cause: Cause
    key: str
    """Names what failed. It has one open non-conformity at a time."""
    subject: str = ""
    """Names the failing result. Once closed, the same key and subject do not open again."""
    summary: Text
    zone_id: int
    whole_zone: bool = False
    element_ids: Collection[int] = ()
    sheet_id: UUID | None = None


def shortfalls(judgement: Judgement) -> list[Finding]:
    """What a sheet fails or lacks, but for its series, which is judged with the zone's other tests."""
    has_tests = bool(judgement.series and judgement.series.tests)
    return [
        finding
        for finding in judgement.findings
        if finding.verdict in (Verdict.FAIL, Verdict.INCOMPLETE)
        and not (has_tests and finding.topic == "series")
    ]


def left_incomplete(sheet: Sheet, judged: Judgement) -> Iterator[Failure]:
    """Approval must not turn what is missing into a clearance."""
    missing = [finding for finding in shortfalls(judged) if finding.verdict == Verdict.INCOMPLETE]
    nothing_judged = all(finding.verdict == Verdict.NOT_APPLICABLE for finding in judged.findings)
    if missing or nothing_judged:
        yield Failure(
            cause=Cause.INCOMPLETE,
            key=sheet.key("incomplete"),
            summary=describe_findings(sheet.reference, missing, Verdict.INCOMPLETE),
            zone_id=sheet.zone_id,
            whole_zone=sheet.stage == "pulloff",
            element_ids=list(sheet.links.values_list("element_id", flat=True)),
            sheet_id=sheet.pk,
        )


def describe_findings(place: str, findings: Iterable[Finding], verdict: Verdict = Verdict.FAIL) -> Text:
    parts = [
        (_STATED if finding.limit is None or finding.op == "is" else _MEASURED).format(
            label=finding.label, value=finding.value_text, limit=finding.limit_text
        )
        for finding in findings
        if finding.verdict == verdict
    ]
    return summarise(place, parts)


def summarise(place: str, parts: Sequence[Text]) -> Text:
    if not parts:
        return Text.same(place)
    return Text(
        f"{place} — {'; '.join(part.en for part in parts)}",
        f"{place} — {' ; '.join(part.fr for part in parts)}",
    )


def report_failures(
    project: Project, failures: Sequence[Failure], *, again: bool = False
) -> list[NonConformity]:
    """Returns those that are new, or that fail with new results.

    `again` overrules a closure, and brings one that is open up to date.
    """
    if not failures:
        return []
    known = list(NonConformity.objects.filter(project=project, key__in=[failure.key for failure in failures]))
    still_open = {row.key: row for row in known if row.is_open}
    settled = {(row.key, row.subject) for row in known if _settles_its_subject(row)}
    number = NonConformity.objects.filter(project=project).aggregate(last=Max("number", default=0))["last"]
    reported = []
    for failure in failures:
        if row := still_open.get(failure.key):
            if row.subject != failure.subject or (again and not _says_all(row, failure)):
                reported.append(_update(project, row, failure))
        elif again or (failure.key, failure.subject) not in settled:
            number += 1
            still_open[failure.key] = _open(project, failure, number)
            reported.append(still_open[failure.key])
    notify_engineers(project, [row for row in reported if row.cause in URGENT])
    return reported


def _says_all(row: NonConformity, failure: Failure) -> bool:
    named = set(row.elements.values_list("pk", flat=True))
    return bool(row.summary == failure.summary.to_json() and named >= set(failure.element_ids))


def _settles_its_subject(row: NonConformity) -> bool:
    """A series or a design can come back to a failing result that was mended; an event happens once."""
    if (row.cause, row.resolution) == (Cause.MISSED_READING, Resolution.CORRECTION):
        # The gap is back if the reading that filled it is withdrawn.
        return False
    return not row.is_open and (not row.subject or row.is_conceded)


def _open(project: Project, failure: Failure, number: int) -> NonConformity:
    row = NonConformity.objects.create(
        project=project,
        number=number,
        cause=failure.cause,
        key=failure.key,
        subject=failure.subject,
        summary=failure.summary.to_json(),
        zone_id=failure.zone_id,
        whole_zone=failure.whole_zone,
        sheet_id=failure.sheet_id,
    )
    link = NonConformity.elements.through
    link.objects.bulk_create(link(nonconformity=row, element_id=pk) for pk in failure.element_ids)
    _note(project, row, Step.OPENED)
    return row


def _update(project: Project, row: NonConformity, failure: Failure) -> NonConformity:
    row.subject, row.summary = failure.subject, failure.summary.to_json()
    row.save(update_fields=["subject", "summary"])
    row.elements.add(*failure.element_ids)
    _note(project, row, Step.CHANGED)
    return row


def _note(project: Project, row: NonConformity, step: Step) -> None:
    NonConformityStep.objects.create(project=project, nonconformity=row, step=step, words=row.summary)
    details = {"nonconformity": row.pk, "cause": str(row.cause), "summary": row.summary}
    audit.log(project, None, f"nonconformity.{step.value}", row.reference, **details)
