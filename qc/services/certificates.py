"""A site's instruments, their calibrations, and its applicators' training."""

from datetime import date
from typing import TypeVar

from design.problems import InputError
from design.text import Text
from qc.models import Calibration, Instrument, Membership, Project, StoredFile, Training, User
from qc.rules import get_rulebook
from qc.services import audit
from qc.services.access import Action, writing
from qc.services.errors import NOT_IN_PROJECT, check_fields, refuse
from qc.services.files import store_file

AnyCertificate = TypeVar("AnyCertificate", Calibration, Training)

MAX_FILE_BYTES = 10_000_000
FORMATS = {
    b"%PDF-": (".pdf", "application/pdf"),
    b"\xff\xd8\xff": (".jpg", "image/jpeg"),
    b"\x89PNG\r\n": (".png", "image/png"),
}
ENDS_FIRST = Text("The validity ends before it starts.", "La validité se termine avant de commencer.")
UNUSABLE_FILE = Text(
    "Attach a PDF, JPEG or PNG file of at most 10 MB.",
    "Joignez un fichier PDF, JPEG ou PNG de 10 Mo au plus.",
)


def create_instrument(*, user: User, project: Project, name: str, kind: str, serial: str = "") -> Instrument:
    with writing(user, project.pk, Action.MANAGE) as project:
        instrument = Instrument(project=project, name=name.strip(), kind=kind, serial=serial.strip())
        check_fields(instrument)
        instrument.save()
        audit.log(
            project, user, "instrument.added", str(instrument), instrument=instrument.pk, kind=str(kind)
        )
    return instrument


def retire_instrument(*, user: User, instrument: Instrument, retired: bool = True) -> Instrument:
    """Its name and serial number stay as they are, since its certificates are for that one instrument."""
    with writing(user, instrument.project_id, Action.MANAGE) as project:
        instrument.retired = retired
        instrument.save(update_fields=["retired"])
        action = "instrument.retired" if retired else "instrument.reinstated"
        audit.log(project, user, action, str(instrument), instrument=instrument.pk)
    return instrument


def add_calibration(
    *,
    user: User,
    instrument: Instrument,
    valid_from: date,
    valid_until: date,
    reference: str = "",
    file: bytes | None = None,
) -> Calibration:
    with writing(user, instrument.project_id, Action.MANAGE) as project:
        row = Calibration(
            instrument=instrument, reference=reference, valid_from=valid_from, valid_until=valid_until
        )
        return _add(project, user, row, file)


def add_training(
    *,
    user: User,
    project: Project,
    holder: User,
    valid_from: date,
    valid_until: date,
    reference: str = "",
    rulebook: str = "",
    file: bytes | None = None,
) -> Training:
    """With no `rulebook`, it covers any system."""
    with writing(user, project.pk, Action.MANAGE) as project:
        if not Membership.objects.filter(project=project, user=holder).exists():
            refuse("user", NOT_IN_PROJECT)
        try:
            rulebook = rulebook and get_rulebook(rulebook).id
        except InputError as error:
            refuse("rulebook", error.problems[0].message)
        row = Training(
            user=holder,
            rulebook=rulebook,
            reference=reference,
            valid_from=valid_from,
            valid_until=valid_until,
        )
        return _add(project, user, row, file)


def withdraw_certificate(*, user: User, certificate: AnyCertificate) -> AnyCertificate:
    with writing(user, certificate.project_id, Action.MANAGE) as project:
        certificate.withdrawn = True
        certificate.save(update_fields=["withdrawn"])
        _log(project, user, certificate, "withdrawn")
    return certificate


def _add(project: Project, user: User, row: AnyCertificate, file: bytes | None) -> AnyCertificate:
    row.project, row.reference = project, row.reference.strip()
    check_fields(row)
    if row.valid_until < row.valid_from:
        refuse("valid_until", ENDS_FIRST)
    row.file = _stored(file) if file else None
    row.save()
    _log(project, user, row, "added")
    return row


def _stored(content: bytes) -> StoredFile:
    known = next((found for start, found in FORMATS.items() if content.startswith(start)), None)
    if known is None or len(content) > MAX_FILE_BYTES:
        refuse("file", UNUSABLE_FILE)
    return store_file(content, folder="certificates", suffix=known[0], media_type=known[1])


def _log(project: Project, user: User, row: Calibration | Training, change: str) -> None:
    noun, holder = (
        ("training", row.user.name) if isinstance(row, Training) else ("calibration", str(row.instrument))
    )
    validity = {"valid_from": row.valid_from.isoformat(), "valid_until": row.valid_until.isoformat()}
    audit.log(
        project, user, f"{noun}.{change}", holder, certificate=row.pk, reference=row.reference, **validity
    )
