"""Answers whoever holds a document: by its QR code, or from the file itself."""

import hashlib
import re
from dataclasses import dataclass
from typing import IO

from cryptography import x509
from django.core.files.uploadedfile import UploadedFile

from design.problems import InputError, Problem
from design.text import Text
from qc.models import Record, RecordState, SealCertificate
from qc.records.dossier_zip.archive import is_zip
from qc.records.dossier_zip.comparison import verify_dossier
from qc.records.dossier_zip.findings import DossierVerification
from qc.records.dossier_zip.limits import OVER_LIMIT, Limits
from qc.records.payload import Json
from qc.records.recompute import Note
from qc.records.sealing.identity import read_certificates
from qc.records.verification import Verification, verify
from qc.services.errors import refuse, within
from qc.services.record_lists import listed, state_of

LARGEST_PDF_MB = 60
# Once read, data takes several times its size in memory.
LARGEST_DATA_MB = 16
# One request holds a thread of the web server, and needs no login.
ZIP_LIMITS = Limits(
    archive_mb=LARGEST_PDF_MB,
    entries=4000,
    file_mb=LARGEST_PDF_MB,
    unpacked_mb=200,
    documents=100,
    seconds=45,
    data_mb=LARGEST_DATA_MB,
)
TOO_LARGE = Text(
    "This file is over {size} MB. Check it with `pastille verify`.",
    "Ce fichier dépasse {size} Mo. Vérifiez-le avec « pastille verify ».",
)
_USE_THE_COMMAND = Text("{cause} Check it with `pastille verify`.", "{cause} Utilisez « pastille verify ».")
_TOKEN = re.compile(r"/r/([0-9a-f]{24})\b")


@dataclass(frozen=True)
class Checked:
    verification: Verification
    """Of the file, or of a dossier's summary."""
    state: RecordState | None
    """None unless this service keeps the very bytes that were sealed."""
    counterfeit_of: str | None = None
    """The number of the document whose link the file bears, when it is not that document."""
    dossier: DossierVerification | None = None

    def notes(self) -> list[Note]:
        if self.dossier:
            return self.dossier.notes()
        recomputation, pages = self.verification.recomputation, self.verification.pages
        notes = recomputation.notes() if recomputation else []
        return [*notes, Note(pages.explanation)] if pages and pages.agree else notes

    def to_json(self) -> Json:
        found = self.dossier or self.verification
        return found.to_json() | {"state": self.state, "counterfeit": self.counterfeit_of is not None}


def check_file(upload: UploadedFile, *, logged_in: bool) -> Checked:
    """The signers trusted are those that have sealed here, past ones included. The file is not kept."""
    if (upload.size or 0) > LARGEST_PDF_MB * 10**6:
        refuse("file", TOO_LARGE.format(size=LARGEST_PDF_MB), "too_large")
    pems = SealCertificate.objects.values_list("pem", flat=True)
    trust = [certificate for pem in pems for certificate in read_certificates(pem.encode())]
    try:
        if is_zip(upload):
            dossier = _check_zip(upload, trust, logged_in=logged_in)
            return _recognised(dossier.summary_pdf, dossier.summary, dossier)
        pdf = upload.read()
        return _recognised(pdf, verify(pdf, trust, only_trusted=not logged_in, most_data_mb=LARGEST_DATA_MB))
    except InputError as error:
        raise within("file", error.problems) from error


def record_of_token(token: str) -> Record | None:
    return listed(Record.objects.filter(token=token)).first()


def _check_zip(file: IO[bytes], trust: list[x509.Certificate], *, logged_in: bool) -> DossierVerification:
    try:
        return verify_dossier(file, trust, limits=ZIP_LIMITS, only_trusted=not logged_in)
    except InputError as error:
        problem = error.problems[0]
        if problem.code != OVER_LIMIT:
            raise
        raise InputError(
            [Problem("", _USE_THE_COMMAND.format(cause=problem.message), "too_large")]
        ) from error


def _recognised(pdf: bytes, found: Verification, dossier: DossierVerification | None = None) -> Checked:
    from qc.records.links import claimed_links

    # Only an intact seal vouches that what follows the sealed bytes changes nothing.
    sealed = memoryview(pdf)[: found.seal.sealed_length] if found.seal.intact else pdf
    if record := listed(Record.objects.filter(seal__file__sha256=hashlib.sha256(sealed).hexdigest())).first():
        return Checked(found, state_of(record), dossier=dossier)
    tokens = [token for link in claimed_links(pdf) for token in _TOKEN.findall(link)]
    imitated = Record.objects.filter(token__in=tokens).only("type", "number").first()
    return Checked(found, None, imitated.reference if imitated else None, dossier)
