"""Blocks that are not text: photos, a QR code, a signature."""

from collections.abc import Sequence

from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from qc.plots.figure import paint
from qc.plots.shapes import Point
from qc.records.layout.pictures import draw_qr, fitted, signature_lines
from qc.records.layout.table import Table

PHOTO_SIZE = (244.0, 183.0)
QR_SIDE = 62.0


class Bookmark(Flowable):
    def __init__(self, title: str, key: str, level: int) -> None:
        super().__init__()
        self.title, self.key, self.level = title, key, level

    def draw(self) -> None:
        self.canv.bookmarkHorizontal(self.key, 0, 0)
        self.canv.addOutlineEntry(self.title, self.key, self.level)


class PhotoRow(Flowable):
    def __init__(self, images: Sequence[ImageReader | None], captions: Table) -> None:
        super().__init__()
        self.images, self.captions = images, captions
        tallest = max((fitted(image, *PHOTO_SIZE)[1] for image in images if image), default=0)
        self.width, self.height = captions.width, captions.height + tallest + 3

    def getSpaceAfter(self) -> float:
        return 9

    def draw(self) -> None:
        for column, image in enumerate(self.images):
            if image:
                left, bottom = column * self.captions.widths[0], self.captions.height + 3
                self.canv.drawImage(image, left, bottom, *fitted(image, *PHOTO_SIZE))
        self.captions.drawOn(self.canv, 0, 0)


class BesideQr(Flowable):
    def __init__(self, words: Table, link: str, width: float) -> None:
        super().__init__()
        self.words, self.link = words, link
        self.width, self.height = width, max(words.height, QR_SIDE + 4)

    def getSpaceAfter(self) -> float:
        return 8

    def draw(self) -> None:
        self.words.drawOn(self.canv, 0, self.height - self.words.height)
        draw_qr(self.canv, self.link, self.width - QR_SIDE, self.height - 2, QR_SIDE)


class Signed(Flowable):
    """A table of one row, with a drawn signature in its second column."""

    def __init__(self, words: Table, strokes: Sequence[Sequence[Point]]) -> None:
        super().__init__()
        self.words, self.strokes = words, strokes
        self.width, self.height = words.width, words.height

    def getSpaceAfter(self) -> float:
        return 7

    def draw(self) -> None:
        self.words.drawOn(self.canv, 0, 0)
        self.canv.translate(self.words.widths[0] - 10, self.height - 8)
        for line in signature_lines(self.strokes, self.words.widths[1] - 16, min(self.height - 20, 44)):
            paint(self.canv, line)
