"""Holds each file of a ZIP against the sealed summary, and verifies each document, one at a time."""

import hashlib
import re
import time
from collections.abc import Sequence
from typing import IO

from cryptography import x509

from design.problems import InputError
from design.text import Text
from qc.records.dossier_zip.archive import Archive, Member, refuse
from qc.records.dossier_zip.companions import CERTIFICATE, MANIFEST, certificate_of, manifest_agrees
from qc.records.dossier_zip.entries import failure_of
from qc.records.dossier_zip.findings import Documents, DossierVerification, Failure, Files
from qc.records.dossier_zip.limits import OVER_LIMIT, Limits
from qc.records.payload import DossierSummary, Entry
from qc.records.verification import verify

_SUMMARY = re.compile(r"(.*/)?DOS-([0-9]{4,9})\.pdf", re.DOTALL)

_NO_SUMMARY = Text(
    "This ZIP is not a dossier: it holds no sealed summary, which has a name such as DOS-0001.pdf. "
    "If the dossier's ZIP is inside it, take that out; if the summary was renamed, give it back its name.",
    "Ce ZIP n'est pas un dossier : il ne contient pas de synthèse scellée, nommée par exemple DOS-0001.pdf. "
    "S'il contient le ZIP du dossier, extrayez celui-ci ; si la synthèse a été renommée, rendez-lui son nom.",
)
_NOT_A_SUMMARY = Text(
    "This ZIP is not a dossier: {name} is not a dossier's summary.",
    "Ce ZIP n'est pas un dossier : {name} n'est pas la synthèse d'un dossier.",
)
_TOO_MANY_DIFFER = Text(
    "Over {count} documents differ from the sealed list, or were added to.",
    "Plus de {count} documents diffèrent de la liste scellée, ou ont été complétés.",
)


def verify_dossier(
    file: IO[bytes],
    trust: Sequence[x509.Certificate] = (),
    *,
    limits: Limits | None = None,
    only_trusted: bool = False,
    organisation: str = "",
) -> DossierVerification:
    """Raises `InputError` for a ZIP that is no dossier, cannot be read or is over a limit.

    Trust is judged on the summary alone: its hashes vouch for documents sealed with earlier certificates.
    """
    limits = limits or Limits()
    archive = Archive(file, limits)
    member = _find_summary(archive.members)
    pdf, name = archive.read(member), member.path.rpartition("/")[2]
    try:
        summary = verify(
            pdf, trust, only_trusted=only_trusted, most_data_mb=limits.data_mb, organisation=organisation
        )
    except InputError as error:
        if error.problems[0].code == "too_large":
            raise
        refuse(_NOT_A_SUMMARY.format(name=name))
    if summary.payload is None or not summary.seal.intact:
        return DossierVerification(summary, name, pdf)
    if not isinstance(summary.payload, DossierSummary):
        refuse(_NOT_A_SUMMARY.format(name=name))
    comparison = _Comparison(archive, summary.payload, member.path.removesuffix(name), limits)
    comparison.run(member, pdf, summary.seal.sealed_length)
    return DossierVerification(summary, name, pdf, comparison.files, comparison.documents)


def _find_summary(members: list[Member]) -> Member:
    """Of several, the latest of those beside a `SHA256SUMS`. The others will be extra files."""
    paths = {member.path for member in members}
    ranks = {
        member: (f"{found[1] or ''}{MANIFEST}" in paths, -member.path.count("/"), int(found[2]))
        for member in members
        if member.plain and (found := _SUMMARY.fullmatch(member.path))
    }
    if not ranks:
        refuse(_NO_SUMMARY)
    return max(ranks, key=ranks.__getitem__)


class _Comparison:
    def __init__(self, archive: Archive, summary: DossierSummary, folder: str, limits: Limits) -> None:
        self.files, self.documents = Files(), Documents()
        self._archive, self._summary, self._folder, self._limits = archive, summary, folder, limits
        # Of two files with one name, the first is compared and the second stays unclaimed.
        self._by_path = {member.path: member for member in reversed(archive.members) if member.plain}
        self._unclaimed = set(archive.members)
        self._hashes: dict[str, set[str]] = {}
        self._certificates: dict[str, str] = {}
        self._every_signer_known = True
        self._differing = self._data_bytes = 0
        self._started = time.monotonic()

    def run(self, member: Member, pdf: bytes, sealed_length: int) -> None:
        summary = self._summary
        own = f"{summary.header.number}.pdf"
        if member.path == self._folder + own:
            self._unclaimed.remove(member)
        else:
            self._exact(own, _sha256(pdf))
        self._hashes[own] = {_sha256(pdf), _sha256(pdf[:sealed_length])}
        self._note_signer(pdf)
        self.documents.listed = len(summary.entries)
        for entry in sorted(summary.entries, key=_urgency):
            self._document(entry)
        for path, sha256 in dict.fromkeys((log.file, log.sha256) for log in summary.logs):
            self._exact(path, sha256)
        for path, sha256 in self._certificates.items():
            self._exact(path, sha256)
        self._manifest()
        self.files.listed = len(self._hashes) + 1
        self.files.extra = self._extra()
        self.files.missing.sort()
        self.files.swapped.sort()
        self.documents.failed.sort(key=lambda failure: failure.entry.file)

    def _content(self, path: str) -> bytes | None:
        if member := self._by_path.get(self._folder + path):
            self._unclaimed.discard(member)
            return self._archive.read(member)
        self.files.missing.append(path)
        return None

    def _exact(self, path: str, sha256: str) -> None:
        self._hashes[path] = {sha256}
        content = self._content(path)
        if content is not None and _sha256(content) != sha256:
            self.files.swapped.append(path)

    def _manifest(self) -> None:
        content, known = self._content(MANIFEST), self._every_signer_known
        if content is not None and not manifest_agrees(content, self._hashes, every_signer_known=known):
            self.files.swapped.append(MANIFEST)

    def _extra(self) -> list[str]:
        paths = []
        for member in self._unclaimed:
            inside = member.path.startswith(self._folder)
            path = member.path.removeprefix(self._folder) if inside else f"../{member.path}"
            # It may be the certificate of a document that is already reported.
            if self._every_signer_known or not CERTIFICATE.fullmatch(path):
                paths.append(path)
        return sorted(paths)

    def _document(self, entry: Entry) -> None:
        self._hashes[entry.file] = {entry.sha256}
        pdf = self._content(entry.file)
        if pdf is None:
            self._every_signer_known = False
        elif (sha256 := _sha256(pdf)) == entry.sha256 or self._only_added_to(pdf, entry):
            self._hashes[entry.file].add(sha256)
            self._note_signer(pdf)
            self._verify(pdf, entry)
        else:
            self._every_signer_known = False
            self.files.swapped.append(entry.file)

    def _only_added_to(self, pdf: bytes, entry: Entry) -> bool:
        """Whether it is the listed document, followed by validation data or an archive timestamp."""
        from qc.records.sealing.inspect import inspect

        self._differing += 1
        if self._limits.documents is not None and self._differing > self._limits.documents:
            refuse(_TOO_MANY_DIFFER.format(count=self._limits.documents), OVER_LIMIT)
        seal = inspect(pdf)
        return seal.intact and _sha256(pdf[: seal.sealed_length]) == entry.sha256

    def _note_signer(self, pdf: bytes) -> None:
        if certificate := certificate_of(pdf):
            self._certificates.update([certificate])

    def _is_spent(self) -> bool:
        limits = self._limits
        spending = (
            (self.documents.checked, limits.documents),
            (time.monotonic() - self._started, limits.seconds),
            (self._data_bytes / 10**6, limits.data_mb),
        )
        return any(most is not None and spent >= most for spent, most in spending)

    def _verify(self, pdf: bytes, entry: Entry) -> None:
        data_mb = self._limits.data_mb
        if self._is_spent():
            self.documents.skipped += 1
            return
        try:
            found = verify(pdf, most_data_mb=data_mb)
        except InputError as error:
            if error.problems[0].code == "too_large":
                self._data_bytes += (data_mb or 0) * 10**6
                self.documents.skipped += 1
                return
            failure: Failure | None = Failure(entry, error.problems[0].message)
        else:
            self._data_bytes += len(found.seal.data or b"")
            failure = failure_of(found, entry, self._summary)
            if found.recomputation and not failure:
                self.documents.hindsight.found.append((entry, found.recomputation))
        self.documents.checked += 1
        if failure:
            self.documents.failed.append(failure)


def _urgency(entry: Entry) -> tuple[bool, bool, float]:
    """Where only some are recomputed, the designs in force matter most, then the latest records."""
    return entry.replaced_by is not None, entry.type != "note", -entry.issued_at.timestamp()


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
