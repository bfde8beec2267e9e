"""Separate answers about a file: is it intact, is its signer trusted, do its results and pages follow?"""

import unicodedata
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING

from cryptography import x509

from design.problems import InputError, Problem
from design.text import Text
from qc.records.payload import Json, Payload, from_canonical
from qc.records.printed.finding import PagesFinding
from qc.records.recompute import Recomputation, recompute
from qc.records.sealing.breach import Breach

if TYPE_CHECKING:
    from qc.records.sealing.inspect import Inspection
    from qc.records.sealing.timestamps import Timestamp

_NOT_A_PDF = Text("This is not a PDF file.", "Ce fichier n'est pas un PDF.")
_NO_DATA = Text(
    "The file holds no Pastille data, or data in a format that only a later version reads.",
    "Le fichier ne contient pas de données Pastille, ou dans un format que seule une version ultérieure lit.",
)
_TOO_MUCH = Text(
    "This file holds over {size} MB of data. Check it with `pastille verify`.",
    "Ce fichier contient plus de {size} Mo de données. Vérifiez-le avec « pastille verify ».",
)
_NOT_READ = Text(
    "This service did not seal the file, so it was not recomputed. Log in, or use `pastille verify`.",
    "Ce service n'a pas scellé le fichier, qui n'a donc pas été recalculé. Connectez-vous, ou utilisez "
    "« pastille verify ».",
)
_OTHER_ORGANISATION = Text(
    "The signer's certificate is that of “{found}”, not of “{expected}”.",
    "Le certificat du signataire est celui de « {found} », et non de « {expected} ».",
)
_NO_ORGANISATION = Text(
    "The signer's certificate names no organisation, where “{expected}” was expected.",
    "Le certificat du signataire ne nomme aucune organisation, alors que « {expected} » était attendue.",
)
_NOT_RECOMPUTED: Json = {
    "errata": [],
    "today": {"verdict": None, "elements": []},
    "coverage": None,
    "unpublished_rulebooks": [],
    "remarks": [],
}


@dataclass(frozen=True)
class Verification:
    seal: "Inspection"
    payload: Payload | None = None
    recomputation: Recomputation | None = None
    read: bool = True
    pages: PagesFinding | None = None
    wrong_organisation: Text | None = None

    @property
    def recomputed(self) -> bool:
        """The results follow from the data, those that are printed included."""
        follows = self.recomputation is not None and not self.recomputation.differences
        return follows and self.pages is not None and self.pages.agree

    def accepted(self, trust_asked: bool) -> bool:
        """The one rule for exit status 0."""
        signer_fits = (self.seal.trusted or not trust_asked) and not self.wrong_organisation
        return self.seal.intact and self.recomputed and signer_fits

    @property
    def problem(self) -> Text | None:
        if self.seal.breach:
            return self.seal.breach.explanation
        unread = _NO_DATA if self.read else _NOT_READ
        found = [
            self.pages.problem if self.pages else None,
            self.recomputation.explanation if self.recomputation else unread,
            self.wrong_organisation,
        ]
        problems = [each for each in found if each]
        if not problems:
            return None
        return Text(" ".join(each.en for each in problems), " ".join(each.fr for each in problems))

    def to_json(self) -> Json:
        seal, pages = self.seal, self.pages
        differences = self.recomputation.differences if self.recomputation else ()
        return {
            "intact": seal.intact,
            "trusted": seal.trusted,
            "recomputed": self.recomputed,
            "breach": seal.breach,
            "problem": self.problem.to_json() if self.problem else None,
            "signer": _signer(seal) if seal.intact else None,
            "sealed_at": seal.sealed_at.isoformat() if seal.sealed_at else None,
            "timestamp": _timestamp(seal.timestamp) if seal.timestamp else None,
            "added_to": seal.added_to,
            "archive_timestamps": [_timestamp(stamp) for stamp in seal.archive_timestamps],
            "pages": {"agree": pages.agree, "compared": pages.compared, "page": pages.page}
            if pages
            else None,
            "document": _summary(self.payload) if self.payload else None,
            "differences": [asdict(difference) for difference in differences],
            **(self.recomputation.to_json() if self.recomputation else _NOT_RECOMPUTED),
        }


def verify(
    pdf: bytes,
    trust: Sequence[x509.Certificate] = (),
    *,
    only_trusted: bool = False,
    most_data_mb: int | None = None,
    organisation: str = "",
) -> Verification:
    """Raises `InputError` for what is no PDF at all. A damaged PDF is an answer: not intact.

    With `only_trusted`, a stranger's data is left unread: it can be made as costly to recompute as one likes.
    With `organisation`, a signer of any other is not trusted.
    """
    from qc.records.printed.comparison import compare_pages
    from qc.records.sealing.attachment import repeats_a_key
    from qc.records.sealing.inspect import Inspection, inspect

    if b"%PDF-" not in pdf[:1024] and b"%%EOF" not in pdf[-1024:]:
        raise InputError([Problem("", _NOT_A_PDF)])
    seal = inspect(pdf, trust)
    if wrong := _wrong_organisation(seal, organisation):
        seal = replace(seal, trusted=False)
    found = Verification(seal, wrong_organisation=wrong)
    if only_trusted and not seal.trusted:
        return replace(found, read=False)
    if most_data_mb and len(seal.data or b"") > most_data_mb * 10**6:
        raise InputError([Problem("", _TOO_MUCH.format(size=most_data_mb), "too_large")])
    try:
        if repeats_a_key(seal.data or b""):
            return Verification(Inspection(Breach.AMBIGUOUS))
        payload = from_canonical(seal.data or b"")
    except (ValueError, RecursionError):
        return found
    pages = compare_pages(pdf[: seal.sealed_length], payload)
    return replace(found, payload=payload, recomputation=recompute(payload), pages=pages)


def _wrong_organisation(seal: "Inspection", expected: str) -> Text | None:
    if not (expected and seal.intact) or (
        seal.organisation and _folded(seal.organisation) == _folded(expected)
    ):
        return None
    words = _OTHER_ORGANISATION if seal.organisation else _NO_ORGANISATION
    return words.format(found=seal.organisation, expected=expected)


def _folded(name: str) -> list[str]:
    return unicodedata.normalize("NFC", name).casefold().split()


def _signer(seal: "Inspection") -> Json:
    return {
        "name": seal.signer,
        "organisation": seal.organisation or None,
        "issuer": seal.issuer,
        "self_made": seal.self_made,
        "sha256": seal.fingerprint,
    }


def _timestamp(stamp: "Timestamp") -> Json:
    return {**asdict(stamp), "time": stamp.time.isoformat()}


def _summary(payload: Payload) -> Json:
    header = payload.header
    return {
        "type": payload.type,
        "number": header.number,
        "project": header.project.name,
        "issued_at": header.issued_at.isoformat(),
        "verdict": payload.verdict,
        "replaces": header.replaces.number if header.replaces else None,
        "software": header.software,
        "chain": header.chain.model_dump(),
    }
