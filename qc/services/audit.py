"""Each project's hash chain of who did what and when."""

import hashlib
from collections.abc import Sequence
from datetime import UTC
from typing import Any

import rfc8785
from django.utils import timezone

from qc.models import AuditEvent, Project, User


def digest(data: Any) -> str:
    """SHA-256 of canonical JSON, which is the same whichever database gave the data back."""
    return hashlib.sha256(rfc8785.dumps(data)).hexdigest()


def event_hash(event: AuditEvent) -> str:
    return digest(
        {
            "project": event.project_id,
            "sequence": event.sequence,
            "at": event.at.astimezone(UTC).isoformat(timespec="microseconds"),
            "actor": event.actor,
            "actor_name": event.actor_name,
            "action": event.action,
            "subject": event.subject,
            "data": event.data,
            "previous_hash": event.previous_hash,
        }
    )


def log(project: Project, actor: User | None, action: str, subject: str, /, **data: Any) -> AuditEvent:
    """Add an event. `project` is the row that `access.locked` or `access.writing` gave."""
    event = AuditEvent(
        project=project,
        sequence=project.audit_length + 1,
        at=timezone.now(),
        actor=actor.username if actor else "",
        actor_name=actor.name if actor else "",
        action=action,
        subject=subject,
        data=data,
        previous_hash=project.audit_head,
    )
    event.hash = event_hash(event)
    event.save(force_insert=True)
    project.audit_length, project.audit_head = event.sequence, event.hash
    project.save(update_fields=["audit_length", "audit_head", "sheet_count"])
    return event


def names(rows: Sequence[object], most: int = 5) -> str:
    """A subject for an event that concerns several rows."""
    listed = ", ".join(str(row) for row in rows[:most])
    return listed if len(rows) <= most else f"{listed} (+{len(rows) - most})"
