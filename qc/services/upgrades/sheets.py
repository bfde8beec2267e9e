"""Judges a site's live sheets again, and opens non-conformities for what is newly wrong."""

from collections.abc import Callable, Iterator

from design.text import Text
from design.verdict import Verdict
from qc.models import Cause, Project, Rejudgement, Sheet, SheetStatus, Upgrade
from qc.rules import Judgement
from qc.rules.worsening import newly_short, worsened
from qc.services.consequences import failed_alone, failed_checks
from qc.services.failures import Failure, left_incomplete, report_failures
from qc.services.rejudging import rejudged, store_rejudgement
from qc.services.reruns import cause_of

BATCH = 100

_NOT_JUDGED = Text(
    "{reference} — it could not be judged again after an upgrade: {cause}",
    "{reference} — la fiche n'a pas pu être réévaluée après une mise à niveau : {cause}",
)


def prepare_sheets(seen: Project, upgrade: Upgrade) -> Callable[[Project], str | None]:
    # By number, which a correction keeps: one that arrives meanwhile is judged by this release anyway.
    live = Sheet.objects.filter(project=seen, number__gt=upgrade.cursor or 0).exclude(
        status=SheetStatus.REPLACED
    )
    sheets = list(live.order_by("number").prefetch_related("rejudgement")[:BATCH])
    results = [(sheet, result) for sheet in sheets if (result := _result(sheet))]

    def store(project: Project) -> str | None:
        for sheet, result in results:
            sheet.refresh_from_db(fields=["status"])
            if sheet.status == SheetStatus.REPLACED:
                continue
            if isinstance(result, Text):
                report_failures(project, [_not_judged(sheet, result)], again=True)
                continue
            before = sheet.judged
            store_rejudgement(project, sheet, result)
            report_failures(project, list(_new_failures(sheet, before)), again=True)
        return str(sheets[-1].number) if sheets else None

    return store


def _result(sheet: Sheet) -> Rejudgement | Text | None:
    try:
        return rejudged(sheet)
    except Exception as error:
        return cause_of(error)


def _not_judged(sheet: Sheet, cause: Text) -> Failure:
    return Failure(
        cause=Cause.INCOMPLETE,
        key=sheet.key("upgrade"),
        summary=_NOT_JUDGED.format(reference=sheet.reference, cause=cause),
        zone_id=sheet.zone_id,
        whole_zone=sheet.stage == "pulloff",
        element_ids=list(sheet.links.values_list("element_id", flat=True)),
        sheet_id=sheet.pk,
    )


def _new_failures(sheet: Sheet, before: Judgement) -> Iterator[Failure]:
    """One that is open takes in all that now fails. A new one holds only what no decision has covered."""
    now, rows = sheet.judged, sheet.nonconformities.all()
    still_open = {row.key for row in rows if row.is_open}
    # What was mended since is no matter for having been a little worse.
    news = worsened if any(row.is_open or row.is_conceded for row in rows) else newly_short
    whole = {failure.key: failure for failure in _failures(sheet, now)}
    for failure in _failures(sheet, now.model_copy(update={"findings": news(before.findings, now.findings)})):
        yield whole[failure.key] if failure.key in still_open else failure
    if before.series and now.series and news(before.series.checks, now.series.checks):
        yield from failed_alone(sheet, now)


def _failures(sheet: Sheet, judged: Judgement) -> Iterator[Failure]:
    yield from failed_checks(sheet, judged, list(sheet.elements.all()))
    # A sheet that waits gets this one when it is approved.
    if sheet.status == SheetStatus.APPROVED and any(f.verdict == Verdict.INCOMPLETE for f in judged.findings):
        yield from left_incomplete(sheet, judged)
