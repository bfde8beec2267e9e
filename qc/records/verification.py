"""Three separate answers about a file: is it intact, is its signer trusted, do its results follow?"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from cryptography import x509

from design.problems import InputError, Problem
from design.text import Text
from qc.records.payload import Json, Payload, from_canonical
from qc.records.recompute import Recomputation, recompute

if TYPE_CHECKING:
    from qc.records.sealing.inspect import Inspection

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


@dataclass(frozen=True)
class Verification:
    seal: "Inspection"
    payload: Payload | None = None
    recomputation: Recomputation | None = None
    read: bool = True

    @property
    def recomputed(self) -> bool:
        return self.recomputation is not None and not self.recomputation.differences

    @property
    def problem(self) -> Text | None:
        if self.seal.breach:
            return self.seal.breach.explanation
        if self.recomputation:
            return self.recomputation.explanation
        return _NO_DATA if self.read else _NOT_READ

    def to_json(self) -> Json:
        seal, stamp = self.seal, self.seal.timestamp
        differences = self.recomputation.differences if self.recomputation else ()
        return {
            "intact": seal.intact,
            "trusted": seal.trusted,
            "recomputed": self.recomputed,
            "breach": seal.breach,
            "problem": self.problem.to_json() if self.problem else None,
            "signer": {"name": seal.signer, "sha256": seal.fingerprint} if seal.intact else None,
            "sealed_at": seal.sealed_at.isoformat() if seal.sealed_at else None,
            "timestamp": {**asdict(stamp), "time": stamp.time.isoformat()} if stamp else None,
            "document": _summary(self.payload) if self.payload else None,
            "differences": [asdict(difference) for difference in differences],
        }


def verify(
    pdf: bytes,
    trust: Sequence[x509.Certificate] = (),
    *,
    only_trusted: bool = False,
    most_data_mb: int | None = None,
) -> Verification:
    """Raises `InputError` for what is no PDF at all. A damaged PDF is an answer: not intact.

    With `only_trusted`, a stranger's data is left unread: it can be made as costly to recompute as one likes.
    """
    from qc.records.sealing.inspect import inspect

    if b"%PDF-" not in pdf[:1024] and b"%%EOF" not in pdf[-1024:]:
        raise InputError([Problem("", _NOT_A_PDF)])
    seal = inspect(pdf, trust)
    if only_trusted and not seal.trusted:
        return Verification(seal, read=False)
    if most_data_mb and len(seal.data or b"") > most_data_mb * 10**6:
        raise InputError([Problem("", _TOO_MUCH.format(size=most_data_mb), "too_large")])
    try:
        payload = from_canonical(seal.data or b"")
    except (ValueError, RecursionError):
        return Verification(seal)
    return Verification(seal, payload, recompute(payload))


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
