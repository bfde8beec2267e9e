"""A sheet as a client sends it, and the checks that need no database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Self
from uuid import UUID

from design.problems import InputError
from design.text import Text
from qc.rules import Kind, Rulebook, SheetContent, get_rulebook, parse_content
from qc.services.audit import digest
from qc.services.errors import refuse, required_reason, within

OUT_OF_CALENDAR = Text("This date is impossible.", "Cette date est impossible.")
NAME_ELEMENTS = Text("Name the elements concerned.", "Indiquez les éléments concernés.")
NO_AS_BUILT = Text(
    "Give what was built on a substrate or application sheet: here it would not reach the design.",
    "Indiquez l'exécuté sur une fiche de support ou de mise en œuvre : ici, le calcul l'ignorerait.",
)
# A whole zone must not be taken as bonded or loaded by omission.
STAGES_OF_ELEMENTS = ("application", "loading")


@dataclass(frozen=True, kw_only=True)
class Submission:
    id: UUID
    zone: int
    kind: str
    content: Mapping[str, Any]
    elements: Sequence[int] = ()
    """None named means all those of the zone."""
    rulebook_version: str = ""
    """That of the form which was filled in. Default: the latest."""
    measured_at: datetime | None = None
    """Default: when it is sent; for a correction, that of the sheet that it corrects."""
    device_time: datetime | None = None
    """The device's clock as it sends; `measured_at` and the content's times are read by that clock."""
    author: int | None = None
    """Who filled it in, on a shared tablet. Nobody else can send it."""
    replaces: UUID | None = None
    reason: str = ""

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        times = {
            name: data[name] and datetime.fromisoformat(data[name]) for name in ("measured_at", "device_time")
        }
        ids = {name: data[name] and UUID(data[name]) for name in ("id", "replaces")}
        return cls(**{**data, **times, **ids})

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {
            "id": str(self.id),
            "elements": sorted(set(self.elements)),
            "measured_at": self.measured_at and self.measured_at.astimezone(UTC).isoformat(),
            "device_time": self.device_time and self.device_time.astimezone(UTC).isoformat(),
            "replaces": self.replaces and str(self.replaces),
        }


@dataclass(frozen=True)
class ParsedSubmission:
    sent: Submission
    rulebook: Rulebook
    kind: Kind
    content: SheetContent
    document: dict[str, Any]
    content_hash: str

    @property
    def hash(self) -> str:
        """The same for every retry of one sheet, whatever the clock said and whoever sent it."""
        fields = self.sent.to_json()
        same = ("zone", "elements", "kind", "measured_at", "replaces", "reason")
        return digest({name: fields[name] for name in same} | {"content": self.content_hash})


def parse_submission(sent: Submission, rulebook_id: str) -> ParsedSubmission:
    rulebook = get_rulebook(rulebook_id, sent.rulebook_version or None)
    kind = rulebook.kind(sent.kind)
    for name, time in (("measured_at", sent.measured_at), ("device_time", sent.device_time)):
        if time and not 1900 <= time.year <= 2999:
            refuse(name, OUT_OF_CALENDAR)
    if kind.stage in STAGES_OF_ELEMENTS and not sent.elements:
        refuse("elements", NAME_ELEMENTS, "required")
    if sent.replaces:
        required_reason(sent.reason)
    try:
        content = parse_content(sent.content, rulebook, kind)
    except InputError as error:
        raise within("content", error.problems) from error
    if kind.stage in ("climate", "pulloff") and any(value is not None for _name, value in content.as_built):
        refuse("content.as_built", NO_AS_BUILT)
    document = content.to_json()
    return ParsedSubmission(sent, rulebook, kind, content, document, digest(document))
