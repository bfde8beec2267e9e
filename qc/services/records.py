"""Issues numbered documents and seals them. A number is taken under the lock; the PDF follows as a job."""

import hashlib
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db.models import Max

from design.text import Text
from qc.models import (
    Element,
    Job,
    PhotoFile,
    Project,
    Record,
    RecordType,
    Review,
    Seal,
    SealCertificate,
    StoredFile,
    User,
)
from qc.records.sealing.identity import Identity, SealError, load_identity, self_made_identity
from qc.rules import get_rulebook
from qc.services import audit, jobs, record_snapshots
from qc.services.access import Action, locked, writing
from qc.services.errors import conflict
from qc.services.files import store_file

Json = dict[str, Any]

NO_DESIGN = Text(
    "This element has no design yet, so there is nothing to put in a calculation note.",
    "Cet élément n'a pas encore de dimensionnement : il n'y a pas de note de calcul à émettre.",
)
RERUN_PENDING = Text(
    "The design is being checked again with the latest measurements. Ask again in a moment.",
    "Le dimensionnement est en cours de recalcul avec les dernières mesures. Réessayez dans un instant.",
)
_TWO_SEALS = Text(
    "PASTILLE_SEAL_P12 and PASTILLE_SEAL_MODULE are both set. Keep one.",
    "PASTILLE_SEAL_P12 et PASTILLE_SEAL_MODULE sont tous deux renseignés. N'en gardez qu'un.",
)
PENDING = Text("{name} is not sealed yet.", "Le document {name} n'est pas encore scellé.")
DAMAGED = Text(
    "The stored file of {name} is missing or no longer matches its hash. It must be restored from a backup.",
    "Le fichier conservé de {name} manque ou ne correspond plus à son empreinte. "
    "Il doit être restauré depuis une sauvegarde.",
)


def issue_sheet_record(review: Review, project: Project) -> Record:
    """The caller holds the project's lock."""
    sheet = review.sheet
    snapshot = record_snapshots.of_sheet(project, sheet) | {
        "author": record_snapshots.person(sheet.author, sheet.author_name),
        "approver": record_snapshots.person(review.reviewer, review.reviewer_name),
    }
    earlier = Record.objects.filter(review__sheet__in=sheet.revisions()).first()
    record = Record(type=RecordType.SHEET, review=review, replaces=earlier, snapshot=snapshot)
    return issue(project, review.reviewer, record, reason=sheet.reason)


def issue_note(*, user: User, element: Element) -> Record:
    """The calculation note of the design in force. While nothing in it has changed, it is the same note."""
    with writing(user, element.project_id, Action.MANAGE) as project:
        element = Element.objects.get(pk=element.pk)
        if element.design_id is None:
            conflict("no_design", NO_DESIGN)
        if element.rerun_pending or element.run_id is None:
            conflict("rerun_pending", RERUN_PENDING)
        return current_note(project, user, element)


def current_note(project: Project, user: User, element: Element) -> Record:
    """The caller holds the project's lock, and the element's design has been run."""
    assert element.design is not None
    snapshot = record_snapshots.of_element(project, element)
    last = Record.objects.filter(type=RecordType.NOTE, design__element=element).first()
    if last and all(last.snapshot[key] == value for key, value in snapshot.items()):
        return last
    snapshot["issued_by"] = record_snapshots.person(user)
    snapshot["rulebook"] = [project.rulebook, get_rulebook(project.rulebook).version]
    record = Record(
        type=RecordType.NOTE, design=element.design, run_id=element.run_id, replaces=last, snapshot=snapshot
    )
    revised = last is not None and last.design_id != element.design_id
    return issue(project, user, record, reason=element.design.reason if revised else "")


def issue(project: Project, user: User, record: Record, reason: str = "") -> Record:
    """Give a new document the next number of its type. The caller holds the project's lock."""
    taken = Record.objects.filter(project=project, type=record.type).aggregate(last=Max("number", default=0))
    record.project, record.number = project, taken["last"] + 1
    replaced = record.replaces.reference if record.replaces else None
    audit.log(project, user, "record.issued", record.reference, type=str(record.type), replaces=replaced)
    record.snapshot["header"] = record_snapshots.header(project, record, reason)
    record.save(force_insert=True)
    jobs.enqueue(project, "seal", record.pk)
    return record


def seal_record(job: Job) -> None:
    ensure_sealed(Record.objects.get(pk=int(job.subject)), lease_keeper(job))


def lease_keeper(job: Job) -> Callable[[], None]:
    """To call as often as one likes: it writes only once a tenth of the lease has gone."""
    renewed = time.monotonic()

    def alive() -> None:
        nonlocal renewed
        if time.monotonic() - renewed >= settings.JOB_LEASE_SECONDS / 10:
            jobs.keep_alive(job)
            renewed = time.monotonic()

    return alive


def ensure_sealed(record: Record, alive: Callable[[], None]) -> Seal:
    """Of two workers that seal one record, the second one's file is dropped before it is stored."""
    # Drawing is slow to import, and an approval needs none of it.
    from qc.records.render import sealed_document
    from qc.services.record_payloads import payload_of

    sealed = Seal.objects.filter(record=record).select_related("file")
    if seal := sealed.first():
        return seal
    identity, payload = current_identity(), payload_of(record, alive)
    pdf = sealed_document(payload, partial(_picture, record, alive), identity, settings.TIMESTAMP_URL, alive)
    with locked(record.project_id) as project:
        if seal := sealed.first():
            return seal
        file = store_file(pdf, folder=f"records/{project.pk}", suffix=".pdf", media_type="application/pdf")
        seal = Seal.objects.create(
            project=project,
            record=record,
            file=file,
            certificate=_remember(identity),
            verdict=payload.verdict.value,
        )
        details = {"sha256": file.sha256, "certificate": identity.fingerprint, "verdict": seal.verdict}
        audit.log(project, None, "record.sealed", record.reference, record=record.pk, **details)
    return seal


def checked_bytes(file: StoredFile, name: str) -> bytes:
    """Raises `SealError` rather than hand out a file that has changed in storage."""
    try:
        content = file.read()
    except FileNotFoundError as error:
        raise SealError(DAMAGED.format(name=name)) from error
    if hashlib.sha256(content).hexdigest() != file.sha256:
        raise SealError(DAMAGED.format(name=name))
    return content


def intact_file(record: Record) -> StoredFile:
    """For a download. Raises `ConflictError` while it is pending, and for a file damaged in storage."""
    if not hasattr(record, "seal"):
        conflict("pending", PENDING.format(name=record.reference))
    try:
        checked_bytes(record.seal.file, record.reference)
    except SealError as error:
        conflict("damaged", error.cause)
    return record.seal.file


def file_name(record: Record) -> str:
    """Without its suffix. Every site has a PV-0001, and a controller keeps those of many."""
    return f"{(record.project.reference or record.project.name)[:40]} {record.reference}"


def current_identity() -> Identity:
    """Raises `SealError`. An operator's certificate that fails is never replaced by a self-made one."""
    if settings.SEAL_P12 and settings.SEAL_MODULE:
        raise SealError(_TWO_SEALS)
    if settings.SEAL_MODULE:
        # Few installations have a token, and every process would pay for the import.
        from qc.records.sealing.token import Token, token_identity

        refused = Path(settings.DATA_DIR) / "refused-pins"
        token = Token(settings.SEAL_MODULE, settings.SEAL_TOKEN, settings.SEAL_PASSWORD, refused)
        return token_identity(token, settings.SEAL_LABEL)
    if settings.SEAL_P12:
        return load_identity(Path(settings.SEAL_P12), settings.SEAL_PASSWORD)
    return self_made_identity(Path(settings.DATA_DIR) / "seal.p12")


def _remember(identity: Identity) -> SealCertificate:
    details = {"name": identity.name, "pem": identity.certificate_pem, "self_made": identity.self_made}
    return SealCertificate.objects.get_or_create(fingerprint=identity.fingerprint, defaults=details)[0]


def _picture(record: Record, alive: Callable[[], None], sha256: str) -> bytes | None:
    alive()
    if (
        photo := PhotoFile.objects.filter(project_id=record.project_id, sha256=sha256)
        .select_related("file")
        .first()
    ):
        return photo.file.read()
    # A sheet can declare any hash, and must not be able to print another site's file.
    is_logo = sha256 == record.snapshot["header"]["company"]["logo_sha256"]
    logo = StoredFile.objects.filter(sha256=sha256).first() if is_logo else None
    return logo.read() if logo else None
