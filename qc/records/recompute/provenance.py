"""Whether the release, rulebooks and catalogue entries that a document names are the published ones."""

import unicodedata

from design import catalogue
from qc import releases
from qc.records.catalogue import embedded_entries, release_of
from qc.records.payload import Document, Evidence, Json
from qc.records.recompute.ledger import Difference, Ledger, unequal
from qc.releases import Release
from qc.rules import Rulebook
from qc.rules.library import published

_MOST_SHOWN = 5


def check_release(ledger: Ledger, payload: Document) -> bool:
    is_released = releases.find(payload.header.software) is not None
    if not is_released:
        known = ", ".join(each.version for each in releases.releases())
        ledger.require("header.software", payload.header.software, f"one of {known}")
    return is_released


def earlier_release(payload: Document, version: str | None) -> Release:
    """Of one result, which may be older than its document. Raises `ValueError`."""
    own = release_of(payload)
    found = own if version is None else releases.find(version)
    if found is None or found.rank > own.rank:
        raise ValueError(f"{version} is no release that came before {own.version}")
    return found


def check_rulebooks(ledger: Ledger, evidence: Evidence) -> None:
    for embedded in _rulebooks(evidence):
        if (genuine := _namesake(embedded)) and (book := Rulebook.from_json(embedded)) != genuine:
            differences = list(unequal("rulebook", book.to_json(), genuine.to_json(), keys=None))
            ledger.differences += differences[:_MOST_SHOWN]
        ledger.require("series.rulebook", embedded["id"], evidence.rulebook["id"])


def unpublished_rulebooks(evidence: Evidence) -> tuple[str, ...]:
    own = (book for book in _rulebooks(evidence) if _namesake(book) is None)
    return tuple(dict.fromkeys(f"{book.get('id')}-{book.get('version')}" for book in own))


def check_catalogue(ledger: Ledger, evidence: Evidence) -> None:
    edition = catalogue.published(release_of(evidence).catalogue)
    for shelf, items in embedded_entries(evidence).items():
        for item in items:
            if genuine := getattr(edition, shelf).get(item.id):
                place = f"catalogue.{item.id}"
                ledger.differences += unequal(place, item.model_dump(), genuine.model_dump(), keys=None)
            elif item.id in edition.withdrawn:
                ledger.differences.append(Difference(f"catalogue.{item.id}", "present", "withdrawn"))


def _rulebooks(evidence: Evidence) -> list[Json]:
    return [evidence.rulebook, *(series.rulebook for series in evidence.series if series.rulebook)]


def _namesake(embedded: Json) -> Rulebook | None:
    """The published rulebook whose name a reader would take this one's for."""
    name, version = (
        "".join(sign for sign in unicodedata.normalize("NFKC", str(embedded.get(key))) if sign.isprintable())
        for key in ("id", "version")
    )
    return published(name.strip().casefold(), version.strip().lstrip("0") or "0")
