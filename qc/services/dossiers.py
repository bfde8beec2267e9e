"""Builds a site's dossier. Each step can be taken again, so a worker that dies loses nothing."""

import hashlib
import logging
import tempfile
import time
from typing import IO
from zipfile import ZIP_STORED, ZipFile, ZipInfo

from qc.models import Dossier, Element, Import, Job, Project, Record, RecordType, Seal, User
from qc.records.dossier_zip.companions import MANIFEST, certificate_path
from qc.records.sealing.identity import SealError
from qc.services import audit, jobs, record_snapshots
from qc.services.access import Action, locked, writing
from qc.services.dossier_contents import contents
from qc.services.files import store_file
from qc.services.records import checked_bytes, current_note, ensure_sealed, issue, lease_keeper
from qc.services.upgrades.steps import take_step

logger = logging.getLogger(__name__)

REPORT_EVERY_SECONDS = 0.5


def request_dossier(*, user: User, project: Project) -> Dossier:
    """Gives the one being built, or the last one if nothing has happened on the site since."""
    with writing(user, project.pk, Action.READ) as project:
        last = Dossier.objects.filter(project=project).first()
        if last and (last.archive_id is None or is_up_to_date(last, project)):
            return last
        dossier = Dossier.objects.create(project=project, requested_by=user)
        audit.log(project, user, "dossier.requested", project.name, dossier=dossier.pk)
        jobs.enqueue(project, "dossier", dossier.pk)
    return dossier


def is_up_to_date(dossier: Dossier, project: Project) -> bool:
    # The only events that a dossier does not cover are its own summary's sealing and its own completion.
    is_latest = dossier.archive_id is not None and project.audit_length == dossier.audit_length + 2
    return is_latest and project.upgrade_id is None


def build_dossier(job: Job) -> None:
    dossier = Dossier.objects.select_related("requested_by").get(pk=int(job.subject))
    if dossier.archive_id is not None:
        return
    progress = _Progress(job, dossier)
    if dossier.summary is None:
        # Of a site that is held, it could only say that everything waits.
        while take_step(dossier.project_id):
            progress.alive()
        _complete_documents(dossier, progress)
    summary = _summary(dossier)
    with tempfile.TemporaryFile() as archive:
        _write_archive(archive, summary, progress)
        file = store_file(
            archive, folder=f"dossiers/{dossier.project_id}", suffix=".zip", media_type="application/zip"
        )
    with locked(dossier.project_id) as project:
        if Dossier.objects.filter(pk=dossier.pk, archive=None).update(archive=file, done=progress.total):
            audit.log(
                project, None, "dossier.built", summary.reference, dossier=dossier.pk, sha256=file.sha256
            )


class _Progress:
    """One step for each element's note, each record to seal and each file to pack."""

    def __init__(self, job: Job, dossier: Dossier) -> None:
        self._job, self._row = job, Dossier.objects.filter(pk=dossier.pk, archive=None)
        self.done, self.total, self._reported = 0, 0, 0.0
        self.alive = lease_keeper(job)

    def expect(self, remaining: int) -> None:
        self.total = self.done + remaining
        self._report()

    def step(self) -> None:
        self.done += 1
        if time.monotonic() - self._reported > REPORT_EVERY_SECONDS:
            self._report()

    def _report(self) -> None:
        self._row.update(done=self.done, total=self.total)
        jobs.keep_alive(self._job)
        self._reported = time.monotonic()


def _complete_documents(dossier: Dossier, progress: _Progress) -> None:
    """Every design in force gets its note, and every record its seal."""
    records = Record.objects.filter(project_id=dossier.project_id).exclude(type=RecordType.DOSSIER)
    designed = Element.objects.filter(project_id=dossier.project_id, run__isnull=False, rerun_pending=False)
    element_ids = list(designed.order_by("zone__name", "name").values_list("pk", flat=True))
    unsealed = list(records.filter(seal=None).order_by("pk").values_list("pk", flat=True))
    progress.expect(len(unsealed) + 2 * len(element_ids) + records.count() + 1)
    for pk in unsealed:
        _seal_if_possible(records.get(pk=pk), progress)
        progress.step()
    for pk in element_ids:
        with locked(dossier.project_id) as project:
            element = designed.filter(pk=pk).first()
            note = element and current_note(project, dossier.requested_by, element)
        if note:
            _seal_if_possible(note, progress)
        progress.step()


def _seal_if_possible(record: Record, progress: _Progress) -> None:
    """One document that cannot be drawn is listed as missing; a seal that is out of order stops them all."""
    try:
        ensure_sealed(record, progress.alive)
    except SealError:
        raise
    except Exception:
        logger.exception("%s could not be sealed, and is left out of the dossier.", record.reference)


def _summary(dossier: Dossier) -> Record:
    with locked(dossier.project_id) as project:
        dossier.refresh_from_db()
        if dossier.summary is None:
            snapshot = contents(project) | {"issued_by": record_snapshots.person(dossier.requested_by)}
            last = Record.objects.filter(project=project, type=RecordType.DOSSIER).defer("snapshot").first()
            summary = Record(type=RecordType.DOSSIER, replaces=last, snapshot=snapshot)
            dossier.summary = issue(project, dossier.requested_by, summary)
            dossier.audit_length = project.audit_length
            dossier.save(update_fields=["summary", "audit_length"])
        return dossier.summary


def _write_archive(output: IO[bytes], summary: Record, progress: _Progress) -> None:
    """One file at a time, so that memory does not grow with the site. Two builds give the same bytes."""
    entries, logs = summary.snapshot["entries"], summary.snapshot["logs"]
    progress.expect(len(entries) + len(logs) + 1)
    own = ensure_sealed(summary, progress.alive)
    seals = Seal.objects.filter(project_id=summary.project_id).select_related("file", "certificate")
    by_hash = {seal.file.sha256: seal for seal in seals}
    packed = {f"{summary.reference}.pdf": own} | {
        entry["file"]: by_hash[entry["sha256"]] for entry in entries
    }
    imports = Import.objects.filter(project_id=summary.project_id).select_related("original").defer("account")
    originals = {each.original.sha256: each.original for each in imports}
    files = {name: seal.file for name, seal in packed.items()}
    files |= {log["file"]: originals[log["sha256"]] for log in logs}
    hashes = {name: file.sha256 for name, file in files.items()}
    moment = summary.issued_at.astimezone(summary.project.clock).timetuple()[:6]
    with ZipFile(output, "w", ZIP_STORED) as archive:
        for name, file in files.items():
            archive.writestr(ZipInfo(name, moment), checked_bytes(file, name))
            progress.step()
        for certificate in dict.fromkeys(seal.certificate for seal in packed.values()):
            name = certificate_path(certificate.fingerprint)
            archive.writestr(ZipInfo(name, moment), certificate.pem)
            hashes[name] = hashlib.sha256(certificate.pem.encode()).hexdigest()
        archive.writestr(
            ZipInfo(MANIFEST, moment), "".join(f"{sha}  {name}\n" for name, sha in hashes.items())
        )
