"""Checks that what is stored is what was written. It only reads, so it can run beside the service."""

import hashlib
from collections.abc import Iterator
from itertools import islice
from typing import Any

from django.db.models import Max

from qc.models import AuditEvent, Design, DesignRun, Project, Rejudgement, Review, Seal, Sheet, StoredFile
from qc.services.audit import digest, event_hash

BATCH = 500


def breaks() -> Iterator[str]:
    for project in Project.objects.order_by("pk"):
        yield from (f"{project.name} (site {project.pk}): {fault}" for fault in project_breaks(project))
    yield from file_breaks()


def project_breaks(project: Project) -> Iterator[str]:
    # Read in this order, each figure can only have grown past the one before.
    sheets = Sheet.objects.filter(project=project).count()
    last = AuditEvent.objects.filter(project=project).aggregate(last=Max("sequence", default=0))["last"]
    project.refresh_from_db()
    if last > project.audit_length:
        yield f"event {last} lies beyond the end of the chain"
    events = AuditEvent.objects.filter(project=project, sequence__lte=project.audit_length)
    rows = events.order_by("sequence").iterator(BATCH)
    sequence, head = 0, ""
    while batch := list(islice(rows, BATCH)):
        for event in batch:
            yield from _link_breaks(event, sequence + 1, head)
            sequence, head = event.sequence, event.hash
        yield from _row_breaks(batch)
    if (sequence, head) != (project.audit_length, project.audit_head):
        yield f"the chain should end with event {project.audit_length}, which is missing or changed"
    if sheets > events.filter(action__in=("sheet.submitted", "sheet.corrected")).count():
        yield "a sheet has no event in the chain"
    yield from _anchor_breaks(project)


def file_breaks() -> Iterator[str]:
    for stored in StoredFile.objects.order_by("pk").iterator(BATCH):
        hashed = hashlib.sha256()
        try:
            with stored.open() as stream:
                for chunk in stream.chunks():
                    hashed.update(chunk)
        except OSError as error:
            yield f"file {stored.path} cannot be read: {error.strerror or error}"
            continue
        if hashed.hexdigest() != stored.sha256:
            yield f"file {stored.path} does not match its hash"


def _link_breaks(event: AuditEvent, sequence: int, previous_hash: str) -> Iterator[str]:
    if event.sequence != sequence:
        yield f"event {sequence} is missing"
    elif event.hash != event_hash(event):
        yield f"event {sequence} ({event.action} {event.subject}) does not match its hash"
    elif event.previous_hash != previous_hash:
        yield f"event {sequence} ({event.action} {event.subject}) does not follow the one before"


def _row_breaks(events: list[AuditEvent]) -> Iterator[str]:
    """The chain vouches for the rows that its events name."""

    def of(key: str, *actions: str) -> dict[Any, AuditEvent]:
        return {event.data.get(key): event for event in events if event.action in actions}

    def differing(named: dict[Any, AuditEvent], stored: dict[Any, dict[str, Any]]) -> Iterator[str]:
        for key, event in named.items():
            if key not in stored or any(event.data.get(name) != value for name, value in stored[key].items()):
                yield f"{event.subject} is missing, or not what event {event.sequence} ({event.action}) says"

    named = of("sheet", "sheet.submitted", "sheet.corrected")
    sheets = Sheet.objects.filter(pk__in=named).values_list("pk", "content", "verdict")
    yield from differing(
        named,
        {
            str(pk): {
                "content_hash": digest(content),
                "verdict": verdict,
            }
            for pk, content, verdict in sheets
        },
    )
    named = of("sheet", "sheet.approved", "sheet.returned")
    reviews = Review.objects.filter(sheet__in=named).values("sheet", "decision", "comment", "basis")
    yield from differing(named, {str(review.pop("sheet")): review for review in map(dict, reviews)})
    named = of("rejudgement", "sheet.rejudged")
    rejudgements = Rejudgement.objects.filter(pk__in=named).values_list("pk", "verdict")
    yield from differing(named, {pk: {"verdict": verdict} for pk, verdict in rejudgements})
    named = of("design", "design.saved")
    designs = Design.objects.filter(pk__in=named).values_list("pk", "case")
    yield from differing(named, {pk: {"case_hash": digest(case)} for pk, case in designs})
    named = of("record", "record.sealed")
    seals = Seal.objects.filter(record__in=named).values_list("record_id", "file__sha256", "verdict")
    yield from differing(named, {pk: {"sha256": sha256, "verdict": verdict} for pk, sha256, verdict in seals})
    for event in (event for event in events if event.action == "design.rerun"):
        runs = DesignRun.objects.filter(pk__in=event.data.get("runs", ())).values_list("pk", "verdict")
        yield from differing({0: event}, {0: {"runs": {str(pk): verdict for pk, verdict in runs}}})


def _anchor_breaks(project: Project) -> Iterator[str]:
    """A chain rewritten from end to end is consistent, but not with the head that a record has sealed."""
    seal = Seal.objects.filter(project=project).select_related("file", "record").order_by("record_id").last()
    if seal is None:
        return
    from qc.records.payload import from_canonical
    from qc.records.sealing.inspect import inspect

    try:
        sealed = from_canonical(inspect(seal.file.read()).data or b"").header.chain
    except (OSError, ValueError):
        yield f"{seal.record.reference} cannot be read from file {seal.file.path}"
        return
    if not AuditEvent.objects.filter(project=project, sequence=sealed.sequence, hash=sealed.hash).exists():
        yield f"event {sealed.sequence} is not the one that {seal.record.reference} sealed"
