"""Tells a site's engineers of a grave failure or an upgrade, in the app and by e-mail."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from smtplib import SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import send_mail
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from design.text import LANGUAGES, Text
from qc.models import Job, Membership, NonConformity, Notification, Project, Role, Upgrade, User
from qc.services import jobs

logger = logging.getLogger(__name__)

LISTED = 10
_is_muted = ContextVar("muted", default=False)
_MORE = Text("… and {count} more", "… et {count} de plus")


@contextmanager
def muted() -> Iterator[None]:
    """For an upgrade, whose one notice covers all the failures that it finds."""
    token = _is_muted.set(True)
    try:
        yield
    finally:
        _is_muted.reset(token)


def notify_engineers(project: Project, failures: Sequence[NonConformity]) -> None:
    """One message for all that failed together: a weak zone can fail hundreds of designs at once."""
    if failures and not _is_muted.get():
        lines = [Text.from_json(failure.summary) for failure in failures[:LISTED]]
        notify(project, lines, len(failures) - LISTED, nonconformity=failures[0])


def notify(
    project: Project,
    lines: Sequence[Text],
    left_out: int,
    *,
    nonconformity: NonConformity | None,
    upgrade: Upgrade | None = None,
) -> None:
    lines = [*lines, _MORE.format(count=left_out)] if left_out > 0 else lines
    words = {language: "\n".join(line.in_language(language) for line in lines) for language in LANGUAGES}
    engineers = Membership.objects.filter(project=project, role=Role.ENGINEER, user__is_active=True)
    for membership in engineers.select_related("user"):
        notification = Notification.objects.create(
            project=project, user=membership.user, nonconformity=nonconformity, upgrade=upgrade, words=words
        )
        if membership.user.email:
            jobs.enqueue(project, "email", notification.pk)


def mark_read(*, user: User, ids: Sequence[int] | None = None) -> int:
    unread = Notification.objects.filter(user=user, read_at=None)
    return (unread if ids is None else unread.filter(pk__in=ids)).update(read_at=timezone.now())


def send_email(job: Job) -> None:
    notification = Notification.objects.select_related("user", "project", "nonconformity").get(pk=job.subject)
    user = notification.user
    if not Project.objects.visible_to(user).filter(pk=notification.project_id).exists():
        return
    with translation.override(user.language):
        subject = f"[Pastille] {notification.title} · {notification.project.name}"
        words = (
            _("See what changed: %(link)s")
            if notification.upgrade_id
            else _("Open the non-conformity: %(link)s")
        )
        action = words % {"link": settings.PUBLIC_URL + notification.get_absolute_url()}
    body = f"{notification.project.name}\n\n{notification.words[user.language]}\n\n{action}\n"
    try:
        # A line break in a site's name must not start a new header.
        send_mail(" ".join(subject.split()), body, None, [user.email])
    except SMTPRecipientsRefused as refusal:
        if any(code < 500 for code, _words in refusal.recipients.values()):
            raise
        # Refused for good, so the job would be pending for ever. The notice is in the app too.
        logger.error("The mail server refuses the address of %s: %s", user.username, refusal)
