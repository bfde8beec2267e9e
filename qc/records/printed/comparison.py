"""Compare all the pages with the data where this release can draw them, and else the verdict and number."""

from design.text import Text
from qc.records.catalogue import lacks_its_own_products
from qc.records.payload import Payload, SheetRecord
from qc.records.printed.drawing import Drawing, frame_of, is_plain
from qc.records.printed.finding import Extent, PagesFinding
from qc.records.printed.landmarks import first_page_amiss
from qc.records.printed.photos import printed_pictures
from qc.records.printed.viewer import ViewerError, first_unlike_page
from qc.records.render import draw
from qc.releases import find, running

_AMISS = {
    Extent.ALL: Text(
        "Page {page} is not the one that the file's data gives. Do not rely on what is printed: the data is "
        "that of {number}, with the verdict “{verdict}”.",
        "La page {page} n'est pas celle que donnent les données du fichier. Ne vous fiez pas à ce qui est "
        "imprimé : les données sont celles de {number}, avec le verdict « {verdict} ».",
    ),
    Extent.VERDICT_AND_NUMBER: Text(
        "Page {page} does not show the verdict and the number that the file's data gives: {number}, "
        "“{verdict}”. Do not rely on what is printed.",
        "La page {page} ne montre pas le verdict et le numéro que donnent les données du fichier : {number}, "
        "« {verdict} ». Ne vous fiez pas à ce qui est imprimé.",
    ),
}
_NOT_COMPARABLE = Text(
    "The pages cannot have been drawn by Pastille from the file's data. Do not rely on what is printed.",
    "Les pages ne peuvent pas avoir été dessinées par Pastille à partir des données du fichier. Ne vous fiez "
    "pas à ce qui est imprimé.",
)
_NOT_VIEWED = Text(
    "The pages could not be displayed, within the time and memory allowed, to compare them with the data.",
    "Les pages n'ont pas pu être affichées, dans le temps et la mémoire impartis, pour être comparées aux "
    "données.",
)


def compare_pages(pdf: bytes, payload: Payload) -> PagesFinding:
    """`pdf` is a sealed revision whose structure has been inspected."""
    release = find(payload.header.software)
    extent = Extent.ALL if release and release.layout == running().layout else Extent.VERDICT_AND_NUMBER
    try:
        found = Drawing(pdf)
        if not (found.pages and all(is_plain(page["/Resources"]) for page in found.pages)):
            return PagesFinding(extent, _NOT_COMPARABLE)
        place = _first_unlike(pdf, found, payload) if extent == Extent.ALL else None
        if place is not None and lacks_its_own_products(payload):
            # Its pages give their names as its issuer's catalogue had them.
            extent = Extent.VERDICT_AND_NUMBER
        if extent == Extent.VERDICT_AND_NUMBER:
            place = first_page_amiss(pdf, len(found.pages), payload)
    except ViewerError:
        return PagesFinding(extent, _NOT_VIEWED)
    except Exception:  # Forged pages, or forged data, can make the parser or the layout raise anything.
        return PagesFinding(extent, _NOT_COMPARABLE)
    if place is None:
        return PagesFinding(extent)
    problem = _AMISS[extent].format(
        page=place + 1, number=payload.header.number, verdict=payload.verdict.label
    )
    return PagesFinding(extent, problem, place + 1)


def _first_unlike(pdf: bytes, found: Drawing, payload: Payload) -> int | None:
    photos = payload.sheet.content.get("photos", ()) if isinstance(payload, SheetRecord) else ()
    printed = printed_pictures(found, [photo["sha256"] for photo in photos])
    logo = printed.logo if payload.header.company.logo_sha256 else None
    again = draw(payload, printed.photos.get, logo)
    wanted = Drawing(again)
    pairs = list(enumerate(zip(found.pages, wanted.pages, strict=False)))
    for place, (one, other) in pairs:
        if frame_of(one) != frame_of(other):
            return place
    # Another version of reportlab may write the same page in other words.
    doubtful = [place for place, (one, other) in pairs if found.digest(one) != wanted.digest(other)]
    if doubtful and (unlike := first_unlike_page(pdf, again, doubtful)) is not None:
        return unlike
    if len(found.pages) != len(wanted.pages):
        return len(pairs)
    if found.bookmarks() != wanted.bookmarks():
        raise ValueError("Other bookmarks")
    return None
