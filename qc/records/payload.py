"""The data embedded in a sealed document. The pages are drawn from it, and `pastille verify` recomputes it.

What the rules and the design engine wrote stays plain JSON here, so that a later version can still read it.
"""

from datetime import datetime
from typing import Annotated, Any, Literal

import pydantic_core
import rfc8785
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from design.verdict import Verdict

Json = dict[str, Any]


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Person(Part):
    name: str
    company: str = ""
    phone: str = ""


class Company(Part):
    name: str = ""
    address: str = ""
    logo_sha256: str | None = None


class Project(Part):
    id: str
    name: str
    reference: str = ""
    address: str = ""
    client: str = ""
    contractor: str = ""


class Zone(Part):
    name: str
    description: str = ""


class Element(Part):
    id: str
    name: str
    description: str = ""


class ChainHead(Part):
    """The last event of the project's audit trail when the document was issued."""

    sequence: int
    hash: str


class Predecessor(Part):
    number: str
    reason: str = ""


class Header(Part):
    number: str
    issued_at: datetime
    language: Literal["fr", "en"]
    time_zone: str
    software: str
    company: Company
    project: Project
    chain: ChainHead
    link: str = ""
    """What the QR code holds."""
    replaces: Predecessor | None = None


class Sheet(Part):
    id: str
    name: str
    author: Person
    content: Json
    context: Json
    judgement: Json
    correction_reason: str = ""
    release: str | None = None
    """Only when an earlier one than the document's judged it."""


class Approval(Part):
    by: Person
    at: datetime
    comment: str = ""


class Series(Part):
    """A zone's pooled tests of one purpose: the arguments of `judge_series`, and its result."""

    purpose: str
    zone: str = ""
    """Its name. A split can leave a sheet's elements and tests in several zones."""
    rulebook: Json | None = None
    """Only when another version than the document's judged it."""
    tests: list[tuple[str, Json]]
    """A list, since canonical JSON would sort the keys of an object."""
    sheets: dict[str, str] = {}
    """The name of the sheet that each test comes from."""
    exclusions: dict[str, str] = {}
    elements: list[Json]
    plan: Json
    result: Json


class Calculation(Part):
    case: Json
    measurements: Json
    report: Json | None
    """None when the calculation could not be done, which is never a pass. A record's has no working."""
    error: Json | None = None
    release: str | None = None
    """Only when an earlier one than the document's computed it, which is never one in force."""

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.report["verdict"]) if self.report else Verdict.INCOMPLETE

    @property
    def products(self) -> set[str]:
        """The reinforcements and adhesives that it names, as designed or as built."""
        tables = (self.case.get("reinforcement") or {}, self.measurements)
        return {table[key] for table in tables for key in ("product", "adhesive") if table.get(key)}


class Run(Part):
    """One revision of a design against the measurements of the time."""

    revision: int
    author: str = ""
    reason: str = ""
    at: datetime
    designed: int
    measured: int
    """Places in `calculations`: elements with the same design and measurements share them."""


class Design(Part):
    element: Element
    zone: str = ""
    rerun_pending: bool = False
    """The last run is then out of date, and none is in force."""
    runs: list[Run] = []
    """Oldest first: those that failed, then the one in force. Empty when the element has no design."""


class NonConformity(Part):
    name: str
    cause: str
    summary: str
    subject: str = ""
    opened_at: datetime
    weight: Verdict | None = Verdict.FAIL
    """What it makes of this document while it stands. None for one that is given for information: another
    sheet's, or that of a series or a design, which speak through their own results."""
    resolution: str | None = None
    resolution_label: str = ""
    reason: str = ""
    closed_by: str = ""
    closed_at: datetime | None = None


class LoggedCure(Part):
    zone: str
    elements: list[str]
    judgement: Json
    """Of the log against their cure, without its readings."""


class Log(Part):
    """A logger's file. Its readings are in the original, which its hash names."""

    name: str
    sha256: str
    file: str
    """Its place in a dossier's ZIP."""
    imported_by: str
    imported_at: datetime
    start: datetime
    end: datetime
    readings: int
    cures: list[LoggedCure]


class Document(Part):
    format: Literal["pastille"] = "pastille"
    version: Literal[1] = 1
    header: Header
    verdict: Verdict


class Evidence(Document):
    """What a record and a calculation note both rest on."""

    rulebook: Json
    catalogue: dict[str, list[Json]] | None = None
    """The entries that it uses, by shelf. A record of 1.0.0 has none."""
    zone: Zone
    series: list[Series] = []
    designs: list[Design] = []
    calculations: list[Calculation] = []
    nonconformities: list[NonConformity] = []

    def in_force(self, design: Design) -> Calculation | None:
        return (
            self.calculations[design.runs[-1].measured] if design.runs and not design.rerun_pending else None
        )

    def design_verdict(self, design: Design) -> Verdict:
        calculation = self.in_force(design)
        return calculation.verdict if calculation else Verdict.INCOMPLETE


class SheetRecord(Evidence):
    type: Literal["sheet"] = "sheet"
    sheet: Sheet
    approval: Approval
    logs: list[Log] = []
    """Only for a check after cure."""


class CalculationNote(Evidence):
    type: Literal["note"] = "note"
    issued_by: Person
    exhibits: Json
    """Of the calculation in force: its labelled inputs, its passing range and the points of its plots."""


class Entry(Part):
    """A document in a dossier."""

    number: str
    type: Literal["sheet", "note"]
    title: str
    subject: str
    issued_at: datetime
    verdict: Verdict
    replaced_by: str | None = None
    file: str
    sha256: str


class BatchLine(Part):
    product: str
    number: str
    elements: list[str]
    records: list[str]


class ElementLine(Part):
    zone: str
    name: str
    verdict: Verdict
    """Of its design as measured."""
    records: list[str]


class Outstanding(Part):
    """Something missing or still open."""

    subject: str
    what: str
    verdict: Verdict = Verdict.INCOMPLETE


class DossierSummary(Document):
    type: Literal["dossier"] = "dossier"
    issued_by: Person
    rulebook: str
    entries: list[Entry]
    elements: list[ElementLine]
    batches: list[BatchLine]
    logs: list[Log] = []
    outstanding: list[Outstanding]
    nonconformities: list[NonConformity]


Payload = SheetRecord | CalculationNote | DossierSummary
_PAYLOAD: TypeAdapter[Payload] = TypeAdapter(
    Annotated[Payload, Field(discriminator="type")], config=ConfigDict(defer_build=True)
)


def to_canonical(payload: Payload) -> bytes:
    data = payload.model_dump(mode="json", exclude={"calculations"})
    if isinstance(payload, Evidence):
        # They are plain JSON already, and a copy of thousands would double the memory.
        data["calculations"] = [dict(each) for each in payload.calculations]
    return rfc8785.dumps(data)


def from_canonical(data: bytes) -> Payload:
    """Raises `ValueError` for anything that is not a payload of a known version."""
    # Unlike `json`, this parser makes no copy of the text, and holds a repeated word once.
    return _PAYLOAD.validate_python(pydantic_core.from_json(data))
