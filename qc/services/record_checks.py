"""Answers whoever holds a document: by its QR code, or from the file itself."""

import hashlib
from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile

from design.problems import InputError
from design.text import Text
from qc.models import Record, RecordState, SealCertificate
from qc.records.sealing.identity import read_certificates
from qc.records.verification import Verification, verify
from qc.services.errors import refuse, within
from qc.services.record_lists import listed, state_of

LARGEST_PDF_MB = 60
# Once read, data takes several times its size in memory.
LARGEST_DATA_MB = 16
TOO_LARGE = Text(
    "This file is over {size} MB. Check it with `pastille verify`.",
    "Ce fichier dépasse {size} Mo. Vérifiez-le avec « pastille verify ».",
)


class Checked(NamedTuple):
    verification: Verification
    state: RecordState | None
    """None unless this service keeps these very bytes."""


def check_file(upload: UploadedFile, *, logged_in: bool) -> Checked:
    """The signers trusted are those that have sealed here, past ones included. The file is not kept."""
    if (upload.size or 0) > LARGEST_PDF_MB * 10**6:
        refuse("file", TOO_LARGE.format(size=LARGEST_PDF_MB), "too_large")
    pdf = upload.read()
    pems = SealCertificate.objects.values_list("pem", flat=True)
    trust = [certificate for pem in pems for certificate in read_certificates(pem.encode())]
    try:
        found = verify(pdf, trust, only_trusted=not logged_in, most_data_mb=LARGEST_DATA_MB)
    except InputError as error:
        raise within("file", error.problems) from error
    record = listed(Record.objects.filter(seal__file__sha256=hashlib.sha256(pdf).hexdigest())).first()
    return Checked(found, state_of(record) if record else None)


def record_of_token(token: str) -> Record | None:
    return listed(Record.objects.filter(token=token)).first()
