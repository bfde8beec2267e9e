"""QR labels to stick beside the elements: scanning one opens its element on the tablet."""

import io
from collections.abc import Sequence

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from qc.models import Element, Project
from qc.plots import palette
from qc.plots.lettering import BOLD, REGULAR, colour, font
from qc.records.layout.pictures import draw_qr
from qc.records.layout.text import Span, Style, break_lines
from qc.services.access import fetch
from qc.web.pages import user_of

# The common A4 sheet of 14 adhesive labels.
COLUMNS, ROWS = 2, 7
WIDTH, HEIGHT = 99.1 * mm, 38.1 * mm
GUTTER = 2.5 * mm
PADDING = 4.5 * mm
QR_SIDE = HEIGHT - 2 * PADDING
NAME_SIZES = (20, 16, 13, 10, 8, 6, 5)


@require_safe
def labels(request: HttpRequest, pk: int) -> HttpResponse:
    project = fetch(user_of(request), Project, pk)
    elements = Element.objects.filter(project=project).select_related("zone").order_by("zone__name", "name")
    headers = {"Content-Disposition": f'inline; filename="pastille-qr-{project.pk}.pdf"'}
    return HttpResponse(print_labels(project, list(elements)), "application/pdf", headers=headers)


def element_address(element: Element) -> str:
    return f"{settings.PUBLIC_URL}{reverse('tablet')}#/element/{element.pk}"


def print_labels(project: Project, elements: Sequence[Element]) -> bytes:
    font(REGULAR), font(BOLD)
    output = io.BytesIO()
    canvas = Canvas(output, A4, initialFontName=REGULAR)  # type: ignore[arg-type]
    canvas.setTitle(project.name)
    left = (A4[0] - COLUMNS * WIDTH - GUTTER) / 2
    top = (A4[1] + ROWS * HEIGHT) / 2
    for index, element in enumerate(elements):
        if index and index % (COLUMNS * ROWS) == 0:
            canvas.showPage()
        row, column = divmod(index % (COLUMNS * ROWS), COLUMNS)
        _label(canvas, project, element, left + column * (WIDTH + GUTTER), top - row * HEIGHT)
    if not elements:
        canvas.drawString(left + PADDING, top, _("This site has no element to label yet."))
    canvas.save()
    return output.getvalue()


def _label(canvas: Canvas, project: Project, element: Element, left: float, top: float) -> None:
    canvas.setStrokeColor(colour(palette.RULE))
    canvas.roundRect(left, top - HEIGHT, WIDTH, HEIGHT, 2 * mm)
    draw_qr(canvas, element_address(element), left + PADDING, top - PADDING, QR_SIDE)
    baseline = top - PADDING + 2
    for line in _wording(project, element, WIDTH - QR_SIDE - 3 * PADDING):
        baseline -= line.style.leading
        canvas.setFont(line.style.font, line.style.size)
        canvas.setFillColor(colour(line.style.colour))
        canvas.drawString(left + QR_SIDE + 2 * PADDING, baseline, line.text)


def _wording(project: Project, element: Element, room: float) -> list[Span]:
    """The whole name of the element, as large as fits, over the start of those of its zone and site."""
    place = [
        *break_lines(Span(element.zone.name, Style(10)), room)[:2],
        *break_lines(Span(project.name, Style(8, palette.MUTED)), room)[:1],
    ]
    for size in NAME_SIZES:
        lines = [*break_lines(Span(element.name, Style(size, font=BOLD)), room), *place]
        if sum(line.style.leading for line in lines) <= QR_SIDE:
            break
    return lines
