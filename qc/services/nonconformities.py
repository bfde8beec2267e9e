"""Comments on a non-conformity, and its closure by the engineer."""

from django.db.models import Q
from django.utils import timezone

from design.text import Text
from qc.models import Element, NonConformity, NonConformityStep, Project, Resolution, Step, User
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.closure import resolutions
from qc.services.errors import conflict, in_both_languages, refuse, required_reason
from qc.services.hold_points import refresh_hold_points

ALREADY_CLOSED = Text("This non-conformity is already closed.", "Cette non-conformité est déjà levée.")
UNSUITED = Text(
    "This cannot close a non-conformity of this kind.", "Ceci ne peut pas lever une telle non-conformité."
)
OTHER_RESULT = Text(
    "The failing result is not the one that you saw. It is now: {summary}",
    "Le résultat non conforme n'est pas celui que vous avez vu. C'est maintenant : {summary}",
)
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


def close(project: Project, user: User, row: NonConformity, resolution: Resolution, reason: str) -> None:
    """For a caller that holds the project's lock and has checked the evidence."""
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
    elements = Element.objects.with_state().filter(project=project)
    if row.whole_zone:
        zones = {row.zone_id, *(row.sheet.tests.values_list("zone_id", flat=True) if row.sheet else ())}
        elements = elements.filter(Q(zone__in=zones) | Q(pk__in=row.elements.values("pk")))
    else:
        elements = elements.filter(nonconformities=row)
    refresh_hold_points(project, list(elements))


def _step(user: User, row: NonConformity, step: Step, words: Text) -> NonConformityStep:
    return NonConformityStep.objects.create(
        project_id=row.project_id,
        nonconformity=row,
        step=step,
        words=words.to_json(),
        author=user,
        author_name=user.name,
    )
