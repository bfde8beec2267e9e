"""Whether the release, rulebooks and catalogue entries that a document names are the published ones."""

import unicodedata

from design import catalogue
from design.text import Text
from qc import releases
from qc.records.catalogue import catalogue_of, embedded_entries, release_of
from qc.records.payload import Document, Evidence, Json, SheetRecord
from qc.records.recompute.ledger import Difference, Ledger, unequal
from qc.releases import Release
from qc.rules import Rulebook, SheetContext
from qc.rules.context import ProductFacts
from qc.rules.library import published
from qc.rules.products import facts_in

_MOST_SHOWN = 5
_OWN_LIMITS = Text(
    "The limits given for “{name}” are not those that Pastille publishes, but the signer's: read them.",
    "Les limites données pour « {name} » ne sont pas celles que publie Pastille, mais celles du signataire : "
    "lisez-les.",
)
_NOT_EMBEDDED = Text(
    "The document names “{name}”, which is in no catalogue here. If it is one of its issuer's own products, "
    "ask for their catalogue folder, and give it in PASTILLE_CATALOGUE.",
    "Le document nomme « {name} », qui ne figure ici dans aucun catalogue. Si c'est un produit propre à son "
    "émetteur, demandez-lui son dossier de catalogue, et indiquez-le dans PASTILLE_CATALOGUE.",
)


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


def check_product_limits(ledger: Ledger, record: SheetRecord) -> None:
    """A sheet is judged on its own copy of them. Only a case can give a published name to other ones."""
    release = earlier_release(record, record.sheet.release)
    edition, context = catalogue.published(release.catalogue), SheetContext.from_json(record.sheet.context)
    designed = (facts for element in context.elements for facts in element.products)
    for facts in dict.fromkeys((*context.products, *designed)):
        published_limits = [_limits(each) for each in facts_in(edition, facts.id)]
        if not published_limits or _limits(facts) in published_limits:
            continue
        if excuses := [each for each in releases.errata_of(release.version) if facts.id in each.products]:
            ledger.touch(excuses)
        elif facts in context.products:
            found = unequal(f"sheet.products.{facts.id}", _limits(facts), published_limits[0], keys=None)
            ledger.differences += list(found)[:_MOST_SHOWN]
        else:
            ledger.remarks.append(_OWN_LIMITS.format(name=facts.id))


def name_missing_products(ledger: Ledger, evidence: Evidence) -> None:
    """A record of 1.0.0 embeds no catalogue, and may name what only its issuer has."""
    if evidence.catalogue is not None:
        return
    known = catalogue_of(evidence)
    for each in evidence.calculations:
        own = {item["id"] for shelf in ("products", "adhesives") for item in each.case.get(shelf, ())}
        missing = each.products - {*own, *known.products, *known.adhesives}
        ledger.remarks += [_NOT_EMBEDDED.format(name=name[:60]) for name in sorted(missing)]


def _limits(facts: ProductFacts) -> Json:
    return facts.model_dump(include={"limits", "pot_life", "cure_hours", "mix_ratio"})


def _rulebooks(evidence: Evidence) -> list[Json]:
    return [evidence.rulebook, *(series.rulebook for series in evidence.series if series.rulebook)]


def _namesake(embedded: Json) -> Rulebook | None:
    """The published rulebook whose name a reader would take this one's for."""
    name, version = (
        "".join(sign for sign in unicodedata.normalize("NFKC", str(embedded.get(key))) if sign.isprintable())
        for key in ("id", "version")
    )
    return published(name.strip().casefold(), version.strip().lstrip("0") or "0")
