"""The program that `viewer` runs. It imports nothing of Pastille's, so that it starts quickly."""

import json
import pickle
import sys
from contextlib import suppress
from typing import Any

import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageOps

MOST_MEMORY = 2**30
SPECIMEN_ORIGIN = 20
# At two pixels a point, the decimal point of the smallest type is still a dark pixel.
_PAGE_SCALE, _PHRASE_SCALE = 2, 4
# Out of 255. Between two pages, a faint watermark is beyond it; between phrases, a change of colour is not.
_PAGE_TOLERANCE, _PHRASE_TOLERANCE, _LEAST_CONTRAST = 4, 80, 80
_LARGE_TYPE = 12


def first_unlike_page(pdf: bytes, expected: bytes, places: list[int]) -> int | None:
    documents = pdfium.PdfDocument(pdf), pdfium.PdfDocument(expected)
    for place in places:
        pages = [document[place] for document in documents]
        found, wanted = (_squeezed(page.get_textpage().get_text_range()) for page in pages)
        if found != wanted:
            return place
        if _distance(*(page.render(_PAGE_SCALE).to_pil() for page in pages)) > _PAGE_TOLERANCE:
            return place
        for page in pages:
            page.close()
    return None


def first_page_without(
    pdf: bytes, phrases: list[dict[str, Any]], specimens: bytes, contrary: list[str]
) -> int | None:
    models = list(pdfium.PdfDocument(specimens))
    for place, page in enumerate(pdfium.PdfDocument(pdf)):
        texts = list(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_TEXT], textpage=page.get_textpage()))
        for phrase, model in zip(phrases, models, strict=True):
            if (phrase["every_page"] or not place) and not _shows(page, texts, phrase, model):
                return place
        large = {_squeezed(each.extract()).casefold() for each in texts if _size(each) >= _LARGE_TYPE}
        if not place and large & {_squeezed(words).casefold() for words in contrary}:
            return place
        page.close()
    return None


def _shows(page: Any, texts: list[Any], phrase: dict[str, Any], model: Any) -> bool:
    left, bottom, right, top = phrase["box"]
    found = [
        each
        for each in texts
        if abs(_size(each) - phrase["size"]) < 0.05
        and left <= each.get_matrix().e <= right
        and bottom <= each.get_matrix().f <= top
    ]
    line, words = _squeezed("".join(each.extract() for each in found)), _squeezed(phrase["text"])
    if line != words and not (phrase["followed_by"] and line.startswith(words + phrase["followed_by"])):
        return False
    # Text can be invisible, covered, or set in a font whose letters are not what it says they are.
    origin, width = found[0].get_matrix(), model.get_width() - 2 * SPECIMEN_ORIGIN
    seen = _around(page, origin.e, origin.f, width, phrase["size"])
    wanted = _around(model, SPECIMEN_ORIGIN, SPECIMEN_ORIGIN, width, phrase["size"])
    darkest, lightest = seen.getextrema()
    return (
        bool(lightest - darkest >= _LEAST_CONTRAST)
        and _distance(ImageOps.autocontrast(seen), ImageOps.autocontrast(wanted)) <= _PHRASE_TOLERANCE
    )


def _around(page: Any, x: float, y: float, width: float, size: float) -> Any:
    """A line of type in grey, with its origin always on the same pixel."""
    scale, raw = _PHRASE_SCALE, pdfium.raw
    across, down, ascent = round(width * scale), round(size * scale), round(0.78 * size * scale)
    bitmap = pdfium.PdfBitmap.new_native(across, down, raw.FPDFBitmap_BGR)
    bitmap.fill_rect((255, 255, 255, 255), 0, 0, across, down)
    # A little into the pixel, since PDFium moves each letter to a whole one.
    matrix = raw.FS_MATRIX(
        scale, 0, 0, scale, 0.1 - x * scale, 0.1 + ascent - (page.get_height() - y) * scale
    )
    raw.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix, raw.FS_RECTF(0, 0, across, down), 0)
    return bitmap.to_pil().convert("L")


def _size(text: Any) -> float:
    return abs(float(text.get_font_size() * text.get_matrix().d))


def _distance(one: Image.Image, other: Image.Image) -> float:
    if one.size != other.size:
        return 255
    extremes: Any = ImageChops.difference(one, other).convert("RGB").getextrema()
    return float(max(most for _, most in extremes))


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _main() -> None:
    # Windows has no such limit, and macOS refuses it.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    name, *arguments = pickle.load(sys.stdin.buffer)
    questions: Any = {"first_unlike_page": first_unlike_page, "first_page_without": first_page_without}
    print(json.dumps({"page": questions[name](*arguments)}))


if __name__ == "__main__":
    _main()
