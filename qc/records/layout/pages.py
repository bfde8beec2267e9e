"""A4 pages with a letterhead and a footer."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from qc.plots import palette
from qc.plots.figure import paint
from qc.plots.lettering import BOLD, REGULAR, font
from qc.plots.shapes import Label, Line, Shape
from qc.records.layout.pictures import fitted
from qc.records.layout.text import SMALL, STRONG, Span, Style, break_lines

WIDTH = 500.0
LOGO_SIZE = (110.0, 30.0)
_MARGIN = (A4[0] - WIDTH) / 2
_TOP, _BOTTOM = 78.0, 52.0
_PAGE_COUNT = "pages"
# As it saves, reportlab reads each font through one cursor that all threads share.
ONE_AT_A_TIME = threading.Lock()

# ASCII-85 makes streams a quarter longer, and is encoded in pure Python.
rl_config.useA85 = 0


@dataclass(frozen=True)
class Stationery:
    company: str
    address: str
    logo: ImageReader | None
    title: str
    number: str
    footer: str
    language: str


def print_pages(story: Sequence[Flowable], stationery: Stationery) -> bytes:
    font(REGULAR), font(BOLD)
    output = BytesIO()
    # Without `initialFontName` every page would name Helvetica, which is not embedded.
    document = BaseDocTemplate(output, pagesize=A4, initialFontName=REGULAR, lang=stationery.language)
    frame = Frame(_MARGIN, _BOTTOM, WIDTH, A4[1] - _TOP - _BOTTOM, 0, 0, 0, 0)
    document.addPageTemplates(PageTemplate(frames=[frame], onPage=lambda page, _: _dress(page, stationery)))
    document.build(list(story), canvasmaker=_CountingCanvas)
    return output.getvalue()


class _CountingCanvas(Canvas):
    def save(self) -> None:
        self.beginForm(_PAGE_COUNT, 0, -10, 60, 20)
        paint(self, Label((0, 0), str(self.getPageNumber() - 1), size=SMALL.size))
        self.endForm()
        with ONE_AT_A_TIME:
            super().save()


def _dress(canvas: Canvas, stationery: Stationery) -> None:
    canvas.saveState()
    canvas.translate(_MARGIN, A4[1])
    left = 0.0
    if stationery.logo:
        width, height = fitted(stationery.logo, *LOGO_SIZE)
        canvas.drawImage(stationery.logo, 0, -43 - height / 2, width, height)
        left = width + 10
    foot = A4[1] - 30
    page = Label((WIDTH - 12, foot), f"Page {canvas.getPageNumber()} / ", anchor="end", size=SMALL.size)
    for shape in (*_letterhead(stationery, left), *_footer(stationery, foot), page):
        paint(canvas, shape)
    canvas.translate(WIDTH - 12, -foot)
    canvas.doForm(_PAGE_COUNT)
    canvas.restoreState()


def _letterhead(stationery: Stationery, left: float) -> list[Shape]:
    room = 330 - left
    return [
        Label(
            (left, 41),
            _clipped(stationery.company, STRONG, room * 0.8),
            palette.INK,
            "start",
            11,
            True,
            False,
        ),
        Label((left, 53), _clipped(stationery.address, SMALL, room), size=SMALL.size, symbols=False),
        Label((WIDTH, 41), stationery.number, palette.ACCENT, "end", 11, bold=True, symbols=False),
        Label(
            (WIDTH, 53), _clipped(stationery.title, SMALL, 160), anchor="end", size=SMALL.size, symbols=False
        ),
        Line([(0, 64), (WIDTH, 64)], palette.ACCENT, 1.2),
    ]


def _footer(stationery: Stationery, baseline: float) -> list[Shape]:
    return [
        Line([(0, baseline - 11), (WIDTH, baseline - 11)], palette.RULE, 0.5),
        Label((0, baseline), _clipped(stationery.footer, SMALL, WIDTH - 70), size=SMALL.size, symbols=False),
    ]


def _clipped(text: str, style: Style, room: float) -> str:
    """For margins only: page one gives the same words in full."""
    first, *rest = break_lines(Span(" ".join(text.splitlines()), style), room)
    return first.text + ("…" if rest else "")
