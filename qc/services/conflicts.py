"""The engineer's decision on a version of a sheet that clashed with the stored one."""

import uuid
from dataclasses import replace

from django.utils import timezone

from design.text import Text
from qc.models import NonConformity, Resolution, Sheet, SheetConflict, User, Zone
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.errors import NOT_IN_PROJECT, conflict, refuse, required_reason
from qc.services.nonconformities import close
from qc.services.sheets import store_sheet
from qc.services.submission import Submission, parse_submission

ALREADY_ADOPTED = Text("This version is already a sheet.", "Cette version est déjà devenue une fiche.")


def adopt_conflict(*, user: User, kept: SheetConflict, as_correction: bool, reason: str) -> Sheet:
    """Make the kept version a sheet of its own, or the next revision. It stays its author's, to approve."""
    with writing(user, kept.project_id, Action.MANAGE) as project:
        reason = required_reason(reason)
        if Sheet.objects.filter(pk=kept.adopted_id).exists():
            conflict("adopted", ALREADY_ADOPTED)
        sent = Submission.from_json(kept.submission)
        zone = Zone.objects.filter(project=project, pk=sent.zone).first()
        if zone is None:
            refuse("zone", NOT_IN_PROJECT)
        latest: uuid.UUID = kept.sheet.revisions().values_list("pk", flat=True)[0]
        sent_at = sent.device_time or kept.received_at
        sent = replace(
            sent,
            id=kept.adopted_id,
            replaces=latest if as_correction else None,
            reason=reason if as_correction else "",
            measured_at=sent.measured_at or (None if sent.replaces and as_correction else sent_at),
            # The device's clock is compared with the server's: both have run on since.
            device_time=sent.device_time and sent.device_time + (timezone.now() - kept.received_at),
        )
        sheet = store_sheet(project, kept.author, zone, parse_submission(sent, project.rulebook))
        audit.log(project, user, "conflict.adopted", sheet.reference, conflict=kept.pk, reason=reason)
        for row in NonConformity.objects.filter(project=project, key=kept.key, closed_at=None):
            close(project, user, row, Resolution.CORRECTION, reason)
    return sheet
