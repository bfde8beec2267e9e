"""What was found of a dossier's ZIP."""

from dataclasses import asdict, dataclass, field

from design.text import Text
from qc.records.dossier_zip.hindsight import Hindsight
from qc.records.payload import Entry, Json
from qc.records.recompute import Difference, Note
from qc.records.verification import Verification

_FILES_DIFFER = Text(
    "The files are not those of the sealed list. Missing: {missing}, extra: {extra}, swapped: {swapped}.",
    "Les fichiers ne sont pas ceux de la liste scellée. Manquants : {missing}, en trop : {extra}, "
    "substitués : {swapped}.",
)
_DOCUMENTS_FAIL = Text(
    "Documents that do not verify: {failed} of {checked}.",
    "Documents dont la vérification échoue : {failed} sur {checked}.",
)
_IN_PART = Text(
    "Only {checked} of the {listed} documents were recomputed here. `pastille verify` recomputes them all.",
    "Seuls {checked} des {listed} documents ont été recalculés ici. « pastille verify » les recalcule tous.",
)
_NOT_ALL_THERE = Text(
    "Documents recomputed: {checked} of {listed}. The others are missing or swapped.",
    "Documents recalculés : {checked} sur {listed}. Les autres sont manquants ou substitués.",
)


@dataclass
class Files:
    """Paths are from the summary's folder. Those of extra files are anyone's words."""

    listed: int = 0
    missing: list[str] = field(default_factory=list)
    extra: list[str] = field(default_factory=list)
    swapped: list[str] = field(default_factory=list)

    @property
    def agree(self) -> bool:
        return not (self.missing or self.extra or self.swapped)

    @property
    def problem(self) -> Text | None:
        counts = {"missing": len(self.missing), "extra": len(self.extra), "swapped": len(self.swapped)}
        return None if self.agree else _FILES_DIFFER.format(**counts)


@dataclass(frozen=True)
class Failure:
    """A file that the summary does list, and that does not verify or is not what the list says of it."""

    entry: Entry
    problem: Text
    differences: tuple[Difference, ...] = ()

    def to_json(self) -> Json:
        return {
            "file": self.entry.file,
            "number": self.entry.number,
            "problem": self.problem.to_json(),
            "differences": [asdict(difference) for difference in self.differences],
        }


@dataclass
class Documents:
    listed: int = 0
    checked: int = 0
    skipped: int = 0
    """There and as listed, but beyond the limits."""
    failed: list[Failure] = field(default_factory=list)
    hindsight: Hindsight = field(default_factory=Hindsight)

    @property
    def problem(self) -> Text | None:
        if self.failed:
            return _DOCUMENTS_FAIL.format(failed=len(self.failed), checked=self.checked)
        if self.checked == self.listed:
            return None
        return (_IN_PART if self.skipped else _NOT_ALL_THERE).format(checked=self.checked, listed=self.listed)

    def to_json(self) -> Json:
        return {
            "listed": self.listed,
            "checked": self.checked,
            "failed": [failure.to_json() for failure in self.failed],
        }


@dataclass(frozen=True)
class DossierVerification:
    summary: Verification
    summary_file: str
    summary_pdf: bytes = field(repr=False)
    files: Files | None = None
    """None when the summary gives no list that can be believed."""
    documents: Documents = field(default_factory=Documents)

    @property
    def intact(self) -> bool:
        return self.summary.seal.intact and self.files is not None and self.files.agree

    @property
    def recomputed(self) -> bool | None:
        """None when nothing failed, but some documents were not checked."""
        if not self.summary.recomputed or self.documents.failed:
            return False
        return True if self.documents.checked == self.documents.listed else None

    def accepted(self, trust_asked: bool) -> bool:
        return self.summary.accepted(trust_asked) and self.intact and self.recomputed is True

    @property
    def problem(self) -> Text | None:
        if self.files is None:
            return self.summary.problem
        return self.files.problem or self.summary.problem or self.documents.problem

    def notes(self) -> list[Note]:
        own = self.summary.recomputation
        return self.documents.hindsight.notes(own) if own else []

    def to_json(self) -> Json:
        """A script that reads only a PDF's three answers must not take a spoilt ZIP for a good one."""
        summary, own = self.summary.to_json(), self.summary.recomputation
        return {
            **summary,
            **(self.documents.hindsight.to_json(own) if own else {}),
            "intact": self.intact,
            "recomputed": self.recomputed,
            "breach": summary["breach"] or (None if self.intact else "contents"),
            "problem": self.problem.to_json() if self.problem else None,
            "summary": {"file": self.summary_file, **{key: summary[key] for key in ("intact", "recomputed")}},
            "files": asdict(self.files) if self.files else None,
            "documents": self.documents.to_json() if self.files else None,
        }
