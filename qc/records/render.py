"""From a payload to pages, and from there to a sealed file."""

from collections.abc import Callable

from reportlab.lib.utils import ImageReader

from design.text import Text
from qc.records.catalogue import as_issued
from qc.records.documents import dossier, note, sheet
from qc.records.documents.common import joined
from qc.records.documents.supplies import Pictures, picture
from qc.records.layout.composer import Composer
from qc.records.layout.pages import LOGO_SIZE, Stationery, print_pages
from qc.records.payload import CalculationNote, Payload, SheetRecord, from_canonical, to_canonical
from qc.records.sealing.identity import Identity

TITLES: dict[str, Text] = {"sheet": sheet.TITLE, "note": note.TITLE, "dossier": dossier.TITLE}


def sealed_document(
    payload: Payload,
    pictures: Pictures,
    identity: Identity,
    timestamp_url: str = "",
    alive: Callable[[], None] = lambda: None,
) -> bytes:
    """Raises `SealError`. The pages come from the very bytes embedded, so the two cannot disagree.

    `alive` is called between the steps.
    """
    from qc.records.sealing.seal import seal

    data = to_canonical(payload)
    alive()
    pages = render(from_canonical(data), pictures)
    alive()
    title = f"{TITLES[payload.type].in_language(payload.header.language)} {payload.header.number}"
    return seal(pages, data, identity, title=title, timestamp_url=timestamp_url)


def render(payload: Payload, pictures: Pictures) -> bytes:
    return draw(payload, pictures, picture(pictures, payload.header.company.logo_sha256, LOGO_SIZE))


def draw(payload: Payload, photos: Pictures, logo: ImageReader | None) -> bytes:
    """A change in what this draws from the same data needs a new layout number in `qc.releases`."""
    header = payload.header
    pen = Composer(header.language, header.time_zone)
    with as_issued(payload):
        if isinstance(payload, SheetRecord):
            sheet.SheetPages(pen, payload, photos).write()
        elif isinstance(payload, CalculationNote):
            note.write_note(pen, payload)
        else:
            dossier.write_dossier(pen, payload)
    stationery = Stationery(
        company=header.company.name or header.project.contractor or "Pastille",
        address=header.company.address,
        logo=logo,
        title=pen.say(TITLES[payload.type]),
        number=header.number,
        footer=joined([header.number, pen.say(payload.verdict.label), header.project.name]),
        language=header.language,
    )
    return print_pages(pen.story, stationery)
