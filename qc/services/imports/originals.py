"""The file as it came, and the account of how it was read."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any, NamedTuple, Self

from django.core.files.uploadedfile import UploadedFile

from qc.imports.dialogue import Dialogue
from qc.imports.tables.limits import check_size
from qc.models import Import, ImportKind, Project, User
from qc.services import audit
from qc.services.files import store_file

_LONGEST_NAME = 255
# A file must not come back under a name that makes a colleague's machine run it.
_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx")


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes
    dialogue: Dialogue
    """Holds the user's answers; after a reading, even a refused one, also what was settled and skipped."""

    @classmethod
    def of(cls, file: UploadedFile, answers: Mapping[str, str]) -> Self:
        check_size(file.size or 0)
        name = re.sub(r"[\x00-\x1f\ud800-\udfff]", " ", file.name or "")[-_LONGEST_NAME:].strip()
        return cls(name, file.read(), Dialogue(answers))

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


class Imported(NamedTuple):
    record: Import
    is_new: bool
    """False when the project already had the file's values, and `record` is that earlier import."""


def earlier_import(project_id: int, kind: ImportKind, fingerprint: str) -> Import | None:
    return Import.objects.filter(project_id=project_id, kind=kind, fingerprint=fingerprint).first()


def keep_import(
    project: Project, user: User, kind: ImportKind, upload: Upload, *, made: dict[str, Any], **fields: Any
) -> Import:
    """The caller holds the project's lock. `made` tells what the file brought."""
    suffix = PurePosixPath(upload.name).suffix.lower()
    suffix = suffix if suffix in _SUFFIXES else ".txt"
    original = store_file(upload.data, folder="imports", suffix=suffix, media_type="application/octet-stream")
    choices = [
        {"question": question.text.to_json(), "answer": question.label_of(answer).to_json()}
        for question, answer in upload.dialogue.settled.values()
    ]
    record = Import.objects.create(
        project=project,
        kind=kind,
        name=upload.name,
        original=original,
        account=upload.dialogue.to_json() | {"choices": choices, "made": made},
        author=user,
        author_name=user.name,
        **fields,
    )
    details = {"id": record.pk, "sha256": original.sha256, "read_as": record.account["read_as"]}
    audit.log(project, user, f"import.{kind.value}", record.name, **details)
    return record
