"""What every layout prints in the same way, so that any later release can find it: verdict and number."""

from io import BytesIO

from reportlab.pdfgen.canvas import Canvas

from design.verdict import Verdict
from qc.plots.lettering import BOLD, REGULAR, font, printable, width
from qc.records.layout.pages import ONE_AT_A_TIME
from qc.records.payload import Payload
from qc.records.printed.viewer import Phrase, first_page_without

# As `viewer_process` expects it, which cannot be imported without loading PDFium.
_SPECIMEN_ORIGIN = 20


def first_page_amiss(pdf: bytes, pages: int, payload: Payload) -> int | None:
    language, number = payload.header.language, printable(payload.header.number)
    verdict = payload.verdict.label.in_language(language)
    phrases = {
        Phrase(verdict, 17, (0, 52, 596, 764), every_page=False): BOLD,
        Phrase(number, 11, (400, 790, 596, 842), every_page=True): BOLD,
        Phrase(f"{number} · {verdict}", 7.6, (0, 0, 480, 41), every_page=True, followed_by="·"): REGULAR,
    }
    contrary = [other.label.in_language(language) for other in Verdict if other != payload.verdict]
    return first_page_without(pdf, pages, list(phrases), _specimens(phrases), contrary)


def _specimens(phrases: dict[Phrase, str]) -> bytes:
    output = BytesIO()
    canvas = Canvas(output)
    for phrase, name in phrases.items():
        across = width(phrase.text, name, False) * phrase.size
        canvas.setPageSize((across + 2 * _SPECIMEN_ORIGIN, 3 * _SPECIMEN_ORIGIN))
        canvas.setFont(font(name).fontName, phrase.size)
        canvas.drawString(_SPECIMEN_ORIGIN, _SPECIMEN_ORIGIN, phrase.text)
        canvas.showPage()
    with ONE_AT_A_TIME:
        canvas.save()
    return output.getvalue()
