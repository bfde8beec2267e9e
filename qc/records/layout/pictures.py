"""Photos, a logo, a QR code and a drawn signature."""

from collections.abc import Sequence
from io import BytesIO
from itertools import groupby

from PIL import Image, ImageOps
from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from qc.plots import palette
from qc.plots.lettering import colour
from qc.plots.shapes import Line, Point

PRINT_DPI = 240
_QR_MASK = 2


def print_copy(content: bytes, width: float, height: float) -> ImageReader:
    """Upright, on white, in sRGB and no larger than it will be printed. Raises `OSError` if unreadable."""
    pixels = (round(width / 72 * PRINT_DPI), round(height / 72 * PRINT_DPI))
    with Image.open(BytesIO(content)) as source:
        source.draft("RGB", pixels)
        image = ImageOps.exif_transpose(source)
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    image = image.convert("RGB")
    image.thumbnail(pixels, Image.Resampling.BICUBIC)
    output = BytesIO()
    image.save(output, "JPEG", quality=85)
    output.seek(0)
    return ImageReader(output)


def fitted(image: ImageReader, width: float, height: float) -> tuple[float, float]:
    across, down = image.getSize()
    scale = min(width / across, height / down)
    return across * scale, down * scale


def draw_qr(canvas: Canvas, text: str, left: float, top: float, side: float) -> None:
    code = QRCode(None, QRErrorCorrectLevel.M)
    code.addData(text)
    code.version = code.calculate_version()  # type: ignore[no-untyped-call]
    # Any mask is valid; trying all eight for the best would take longer than drawing a page.
    code.makeImpl(False, _QR_MASK)
    module = side / code.moduleCount
    boxes = []
    for y, row in enumerate(code.modules):
        for dark, run in groupby(enumerate(row), key=lambda pair: bool(pair[1])):
            if dark:
                columns = [x for x, _ in run]
                boxes.append(f"{columns[0]} {y} {len(columns)} 1 re")
    canvas.saveState()
    canvas.transform(module, 0, 0, -module, left, top)
    canvas.setFillColor(colour(palette.INK))
    canvas.addLiteral(" ".join(boxes) + " f")
    canvas.restoreState()


def signature_lines(strokes: Sequence[Sequence[Point]], width: float, height: float) -> list[Line]:
    points = [point for stroke in strokes for point in stroke]
    if not points:
        return []
    left, top = min(x for x, _ in points), min(y for _, y in points)
    across, down = max(x for x, _ in points) - left, max(y for _, y in points) - top
    scale = min(width / (across or 1e-9), height / (down or 1e-9))
    return [
        Line([(4 + (x - left) * scale, 2 + (y - top) * scale) for x, y in stroke], palette.INK, 0.9)
        for stroke in strokes
        if stroke
    ]
