"""A whole project as one JSON document, written row by row."""

import json
from collections.abc import Iterable, Iterator
from datetime import date
from typing import IO, Any
from uuid import UUID

from django.db.models import F, Model
from django.utils import timezone

from config import __version__
from qc import models
from qc.models import Import, ImportKind, Project, StoredFile
from qc.services.access import locked

FORMAT = 1
# Named one by one, so that a table of secrets or of pending work never leaves by default.
SECTIONS: dict[str, type[Model]] = {
    "zones": models.Zone,
    "elements": models.Element,
    "hold_point_changes": models.HoldPointChange,
    "floor_plans": models.FloorPlan,
    "pins": models.Pin,
    "designs": models.Design,
    "design_rechecks": models.Recheck,
    "design_runs": models.DesignRun,
    "instruments": models.Instrument,
    "calibrations": models.Calibration,
    "trainings": models.Training,
    "sheets": models.Sheet,
    "sheet_rejudgements": models.Rejudgement,
    "sheet_conflicts": models.SheetConflict,
    "tests": models.ZoneTest,
    "assessments": models.Assessment,
    "batches": models.BatchUse,
    "photos": models.Photo,
    "photo_files": models.PhotoFile,
    "reviews": models.Review,
    "nonconformities": models.NonConformity,
    "nonconformity_steps": models.NonConformityStep,
    "records": models.Record,
    "seals": models.Seal,
    "dossiers": models.Dossier,
    "imports": models.Import,
    "log_judgements": models.LogJudgement,
    "upgrades": models.Upgrade,
    "upgrade_changes": models.UpgradeLine,
    "audit": models.AuditEvent,
}
_CHUNK = 200


def write_project(project: Project, stream: IO[bytes]) -> None:
    """Of one instant. Every write adds an audit event; the site waits only if one came meanwhile."""
    current = Project.objects.filter(pk=project.pk)
    before = current.get()
    _write(before, stream)
    if current.get().audit_length != before.audit_length:
        stream.seek(0)
        stream.truncate()
        with locked(project.pk) as still:
            _write(still, stream)


def _write(project: Project, stream: IO[bytes]) -> None:
    head = {
        "format": FORMAT,
        "pastille": __version__,
        "exported_at": timezone.now(),
        "project": Project.objects.filter(pk=project.pk).values().get(),
    }
    stream.write(_encoded(head).removesuffix(b"}"))
    for name, rows in _sections(project):
        stream.write(b",\n" + _encoded(name) + b":[")
        for position, row in enumerate(rows):
            stream.write((b",\n" if position else b"\n") + _encoded(row))
        stream.write(b"]")
    stream.write(b"}\n")


def _sections(project: Project) -> Iterator[tuple[str, Iterable[Any]]]:
    members = models.Membership.objects.filter(project=project).select_related("user")
    yield (
        "members",
        (
            {"id": m.user_id, "username": m.user.username, "name": m.user.name, "role": m.role}
            for m in members
        ),
    )
    file_ids: set[int] = set()
    for name, model in SECTIONS.items():
        rows = model._default_manager.filter(project=project)
        yield name, rows.order_by("pk").values().iterator(_CHUNK)
        for field in model._meta.concrete_fields:
            if field.related_model is StoredFile:
                file_ids.update(rows.values_list(field.attname, flat=True))
    sheet_links = models.SheetElement.objects.filter(sheet__project=project)
    yield "sheet_elements", sheet_links.order_by("pk").values("sheet_id", "element_id").iterator(_CHUNK)
    links = models.NonConformity.elements.through.objects.filter(nonconformity__project=project)
    yield "nonconformity_elements", links.order_by("pk").values("nonconformity_id", "element_id")
    plans = models.FloorPlan.zones.through.objects.filter(floorplan__project=project)
    yield "floor_plan_zones", plans.order_by("pk").values("zone_id", floor_plan_id=F("floorplan_id"))
    yield "files", _files(sorted(filter(None, file_ids)))
    logs = Import.objects.filter(project=project, kind=ImportKind.LOG).defer("account").order_by("pk")
    yield "logs", ({"import_id": log.pk, **json.loads(log.readings.read())} for log in logs if log.readings)


def _files(ids: list[int]) -> Iterator[Any]:
    for start in range(0, len(ids), _CHUNK):
        chunk = StoredFile.objects.filter(pk__in=ids[start : start + _CHUNK])
        yield from chunk.order_by("pk").values("id", "sha256", "size", "media_type")


def _encoded(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=_plain).encode()


def _plain(value: date | UUID) -> str:
    """Django's own encoder drops the microseconds, which the audit chain's hashes cover."""
    return str(value) if isinstance(value, UUID) else value.isoformat()
