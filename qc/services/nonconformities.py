"""Comments on a non-conformity, and its closure by the engineer."""

from collections.abc import Collection

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from design.text import Text
from qc.models import Cause, Element, NonConformity, NonConformityStep, Project, Resolution, Sheet, Step, User
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.closure import resolutions
from qc.services.errors import NOT_IN_PROJECT, conflict, in_both_languages, refuse, required_reason
from qc.services.failures import Failure, report_failures
from qc.services.measurements import update_elements

ALREADY_CLOSED = Text("This non-conformity is already closed.", "Cette non-conformité est déjà levée.")
UNSUITED = Text(
    "This cannot close a non-conformity of this kind.", "Ceci ne peut pas lever une telle non-conformité."
)
OTHER_RESULT = Text(
    "The failing result is not the one that you saw. It is now: {summary}",
    "Le résultat non conforme n'est pas celui que vous avez vu. C'est maintenant : {summary}",
)
COMPARE_FIRST = Text("Compare the two versions first.", "Comparez d'abord les deux versions.")
# A concession accepts one result, so it is never given to many at once.
MENDING = tuple(way for way in Resolution if way != Resolution.CONCESSION)
CLOSED = Text("{resolution}: {reason}", "{resolution} : {reason}")


def comment_on(*, user: User, nonconformity: NonConformity, comment: str) -> NonConformityStep:
    with writing(user, nonconformity.project_id, Action.RECORD) as project:
        comment = required_reason(comment, "comment")
        details = {"nonconformity": nonconformity.pk, "comment": comment}
        audit.log(project, user, "nonconformity.commented", nonconformity.reference, **details)
        return _step(user, nonconformity, Step.COMMENTED, Text.same(comment))


def close_nonconformity(
    *, user: User, nonconformity: NonConformity, resolution: str, reason: str, subject: str = ""
) -> NonConformity:
    """A concession accepts one result: `subject` is that of the non-conformity as the engineer saw it."""
    with writing(user, nonconformity.project_id, Action.MANAGE) as project:
        row = NonConformity.objects.get(pk=nonconformity.pk)
        if not row.is_open:
            conflict("closed", ALREADY_CLOSED)
        suited = {choice.value: obstacle for choice, obstacle in resolutions(project, row).items()}
        if resolution not in suited:
            refuse("resolution", UNSUITED)
        reason = required_reason(reason)
        if obstacle := suited[resolution]:
            conflict("no_evidence", obstacle)
        if resolution == Resolution.CONCESSION and subject != row.subject:
            conflict("stale", OTHER_RESULT.format(summary=Text.from_json(row.summary)))
        close(project, user, row, Resolution(resolution), reason)
    return row


def close_mended(
    *, user: User, project: Project, nonconformities: Collection[NonConformity], resolution: str, reason: str
) -> tuple[list[NonConformity], dict[NonConformity, Text]]:
    """Closes those whose evidence is on file. Returns them, and the others with what stands in their way."""
    with writing(user, project.pk, Action.MANAGE) as project:
        if resolution not in MENDING:
            refuse("resolution", UNSUITED)
        if any(row.project_id != project.pk for row in nonconformities):
            refuse("nonconformities", NOT_IN_PROJECT)
        way, reason = Resolution(resolution), required_reason(reason)
        closed, left = [], {}
        for row in NonConformity.objects.filter(pk__in=[row.pk for row in nonconformities]).order_by(
            "number"
        ):
            if not row.is_open:
                left[row] = ALREADY_CLOSED
            elif row.cause == Cause.CONFLICT:
                left[row] = COMPARE_FIRST
            elif obstacle := resolutions(project, row).get(way, UNSUITED):
                left[row] = obstacle
            else:
                _mark_closed(project, user, row, way, reason)
                closed.append(row)
        _refresh(project, closed)
    return closed, left


def close(project: Project, user: User, row: NonConformity, resolution: Resolution, reason: str) -> None:
    """For a caller that holds the project's lock and has checked the evidence."""
    _mark_closed(project, user, row, resolution, reason)
    _refresh(project, [row])


def reopen_unfounded(project: Project, withdrawn: Sheet) -> None:
    """A sheet was returned or corrected: what was closed on its word alone opens again.

    A series or a design needs none of this, since it speaks through its latest result.
    """
    named = NonConformity.elements.through.objects.filter(element__in=withdrawn.links.values("element_id"))
    opened_since = NonConformity.objects.filter(project=project, key=OuterRef("key"), pk__gt=OuterRef("pk"))
    rows = (
        NonConformity.objects.filter(
            Q(pk__in=named.values("nonconformity_id")) | Q(whole_zone=True, zone_id=withdrawn.zone_id),
            ~Exists(opened_since),
            project=project,
            resolution__in=(Resolution.RETEST, Resolution.REPAIR),
            closed_at__gte=withdrawn.revisions().earliest("revision").received_at,
        )
        .exclude(cause__in=(Cause.DESIGN, Cause.SUBSTRATE, Cause.ADHESION))
        .exclude(cause=Cause.BONDED_UNCLEARED, resolution=Resolution.RETEST)
    )
    failures = [
        Failure(
            cause=Cause(row.cause),
            key=row.key,
            summary=Text.from_json(row.summary),
            zone_id=row.zone_id,
            whole_zone=row.whole_zone,
            element_ids=list(row.elements.values_list("pk", flat=True)),
            sheet_id=row.sheet_id,
        )
        for row in rows.order_by("number")
        if resolutions(project, row)[Resolution(row.resolution)]
    ]
    if failures:
        _refresh(project, report_failures(project, failures, again=True))


def _mark_closed(
    project: Project, user: User, row: NonConformity, resolution: Resolution, reason: str
) -> None:
    row.closed_at, row.resolution, row.reason, row.closed_by_name = (
        timezone.now(),
        resolution,
        reason,
        user.name,
    )
    row.save(update_fields=["closed_at", "resolution", "reason", "closed_by_name"])
    _step(
        user, row, Step.CLOSED, CLOSED.format(resolution=in_both_languages(resolution.label), reason=reason)
    )
    details = {"nonconformity": row.pk, "resolution": resolution.value, "reason": reason}
    audit.log(project, user, "nonconformity.closed", row.reference, **details)


def _refresh(project: Project, rows: Collection[NonConformity]) -> None:
    zones = set()
    for row in (row for row in rows if row.whole_zone):
        zones |= {row.zone_id, *(row.sheet.tests.values_list("zone_id", flat=True) if row.sheet else ())}
    named = NonConformity.elements.through.objects.filter(nonconformity__in=rows).values("element_id")
    elements = Element.objects.with_state().filter(Q(zone__in=zones) | Q(pk__in=named), project=project)
    update_elements(project, list(elements))


def _step(user: User, row: NonConformity, step: Step, words: Text) -> NonConformityStep:
    return NonConformityStep.objects.create(
        project_id=row.project_id,
        nonconformity=row,
        step=step,
        words=words.to_json(),
        author=user,
        author_name=user.name,
    )
