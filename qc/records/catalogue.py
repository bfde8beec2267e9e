"""The catalogue that a document was computed and drawn with."""

from collections.abc import Iterator
from contextlib import AbstractContextManager

from design import catalogue
from design.catalogue import SHELVES, Catalogue
from design.catalogue.schema import DataFile, Item
from design.parsing import method_for
from design.validation import validate
from qc import releases
from qc.records.payload import Document, Evidence, Json, SheetRecord
from qc.releases import Release


def entries_used(evidence: Evidence) -> dict[str, list[Json]]:
    """For a document to embed: what its cases, measurements and sheet name, and what goes with those."""
    known, names = catalogue.installed(release_of(evidence).catalogue), set(_names(evidence))
    names |= {each for name in names & known.products.keys() for each in known.products[name].adhesives}
    return {
        shelf: [
            item.model_dump(mode="json", exclude_defaults=True)
            for name, item in sorted(getattr(known, shelf).items())
            if name in names
        ]
        for shelf in SHELVES
    }


def embedded_entries(evidence: Evidence) -> dict[str, tuple[Item, ...]]:
    """By shelf. Raises `InputError` for what is no catalogue entry."""
    data = validate(DataFile, {**(evidence.catalogue or {}), "maker": ""})
    return {shelf: getattr(data, shelf) for shelf in SHELVES}


def catalogue_of(payload: Document, release: Release | None = None) -> Catalogue:
    """As the document's release knew it, or else as `release` did. Raises `InputError`."""
    own = release_of(payload)
    edition = (release or own).catalogue
    if not isinstance(payload, Evidence) or payload.catalogue is None:
        return catalogue.installed(edition)
    published = catalogue.published(own.catalogue)
    # A published entry is read from its edition, so that one corrected or withdrawn since shows as such.
    local = {
        shelf: [item for item in items if item.id not in getattr(published, shelf)]
        for shelf, items in embedded_entries(payload).items()
    }
    return catalogue.published(edition).plus(local)


def lacks_its_own_products(payload: Document) -> bool:
    """Whether it is from before catalogues were embedded, and names what Pastille does not publish."""
    if not isinstance(payload, Evidence) or payload.catalogue is not None or release_of(payload).rank:
        return False
    published = catalogue.published(release_of(payload).catalogue)
    return any(all(name not in getattr(published, shelf) for shelf in SHELVES) for name in _names(payload))


def as_issued(payload: Document) -> AbstractContextManager[None]:
    """Raises `InputError`."""
    return catalogue.using(catalogue_of(payload))


def release_of(payload: Document) -> Release:
    """The running one for a version that was never released, which has no erratum to excuse it."""
    return releases.find(payload.header.software) or releases.running()


def _names(evidence: Evidence) -> Iterator[str]:
    for calculation in evidence.calculations:
        yield from method_for(calculation.case).reads
        yield from calculation.products
    if isinstance(evidence, SheetRecord):
        context = evidence.sheet.context
        for holder in (context, *context["elements"]):
            yield from (product["id"] for product in holder["products"])
