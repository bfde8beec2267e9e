"""The part of `pastille verify` that takes a dossier's ZIP."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from cryptography import x509

from design.text import Text
from qc.records.dossier_zip.archive import is_zip, shown
from qc.records.dossier_zip.comparison import verify_dossier
from qc.records.dossier_zip.findings import Documents, DossierVerification, Files

_ACCEPTED = Text("  The dossier verifies.", "  Le dossier est vérifié.")
_REFUSED = Text("  The dossier does NOT verify.", "  Le dossier NE PASSE PAS la vérification.")
_NO_LIST = Text(
    "  No file was compared: the summary gives no list that can be believed.",
    "  Aucun fichier n'a été comparé : la synthèse ne fournit pas de liste digne de foi.",
)
_FILES = Text(
    "  Files: {listed}, all as the sealed summary lists them.",
    "  Fichiers : {listed}, tous conformes à la synthèse scellée.",
)
_MISSING = Text("  - missing: {path}", "  - manquant : {path}")
_EXTRA = Text("  - extra: {path}", "  - en trop : {path}")
_SWAPPED = Text("  - swapped: {path}", "  - substitué : {path}")
_DOCUMENTS = Text(
    "  Documents intact and recomputed: {verified} of {listed}.",
    "  Documents intègres et recalculés : {verified} sur {listed}.",
)
_FAILURE = Text("  - {path}: {problem}", "  - {path} : {problem}")
_SUMMARY = Text("  Its summary alone, {name}:", "  Sa synthèse seule, {name} :")
WARNING = Text("WARNING: {words}", "ATTENTION : {words}")
_INDENTED = Text.same("  {words}")


def checked_zip(
    path: Path, trust: list[x509.Certificate], organisation: str = ""
) -> DossierVerification | None:
    """None for what is not a ZIP, whatever its name. Raises `InputError`."""
    try:
        # A look at a pipe would take its first bytes from the reader of PDFs.
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return verify_dossier(file, trust, organisation=organisation) if is_zip(file) else None
    except OSError:
        return None  # The reader of PDFs names the cause.


def report(found: DossierVerification, of_summary: Iterable[Text], *, asked: bool) -> Iterator[Text]:
    yield _ACCEPTED if found.accepted(asked) else _REFUSED
    notes = found.notes()
    warnings = (WARNING.format(words=_printable(note.text)) for note in notes if note.prominent)
    yield from (_INDENTED.format(words=warning) for warning in warnings)
    if found.files is None:
        yield _NO_LIST
    else:
        yield from _files(found.files)
        yield from _documents(found.documents)
    yield from (_INDENTED.format(words=_printable(note.text)) for note in notes if not note.prominent)
    yield _SUMMARY.format(name=found.summary_file)
    for line in of_summary:
        yield _INDENTED.format(words=Text(line.en.replace("\n", "\n  "), line.fr.replace("\n", "\n  ")))


def _files(files: Files) -> Iterator[Text]:
    yield _INDENTED.format(words=files.problem) if files.problem else _FILES.format(listed=files.listed)
    for words, paths in ((_MISSING, files.missing), (_EXTRA, files.extra), (_SWAPPED, files.swapped)):
        yield from (words.format(path=shown(path)) for path in paths)


def _documents(documents: Documents) -> Iterator[Text]:
    yield _DOCUMENTS.format(verified=documents.checked - len(documents.failed), listed=documents.listed)
    for failure in documents.failed:
        yield _FAILURE.format(path=shown(failure.entry.file), problem=_printable(failure.problem))


def _printable(words: Text) -> Text:
    """A sentence may quote the file."""
    return Text(*("".join(s if s.isprintable() else " " for s in each) for each in (words.en, words.fr)))
