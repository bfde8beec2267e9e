"""The photos and the logo are not in the data, so they are taken back from the pages to draw these again."""

import math
import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any, NamedTuple

from reportlab.lib.utils import ImageReader

from qc.records.printed.drawing import Drawing, content_of

_PLACED_OR_CAPTION = re.compile(
    rb"^(?P<width>\S+) 0 0 (?P<height>\S+) (?P<x>\S+) (?P<y>\S+) cm\n(?P<name>/\S+) Do$"
    rb"|\(SHA-256 (?P<hash>[0-9a-f]{32})\\\d+\) Tj",
    re.MULTILINE,
)


class Printed(NamedTuple):
    logo: ImageReader | None
    photos: dict[str, ImageReader]
    """By the SHA-256 of the original."""


class _Jpeg(ImageReader):
    def __init__(self, content: bytes, placed: re.Match[bytes]) -> None:
        super().__init__(BytesIO(content))
        self._content, self._dataA = content, None
        self._printed = float(placed["width"]), float(placed["height"])

    def getSize(self) -> Any:
        """reportlab stores two blank photos of one area once, though one is upright and the other not."""
        across, down = super().getSize()
        is_as_printed = math.isclose(across * self._printed[1], down * self._printed[0], rel_tol=1e-4)
        return (across, down) if is_as_printed else self._printed

    def getRGBData(self) -> bytes:
        """reportlab wants the pixels only to name the picture, and a stranger's is better left undecoded."""
        return self._content


def printed_pictures(drawing: Drawing, hashes: Sequence[str]) -> Printed:
    """`hashes` are those of the record's photos, in order. A wrong guess can only make the pages differ."""
    logo, placed, captioned = None, [], {}
    row: dict[bool, ImageReader] = {}
    for page in drawing.pages:
        objects = page["/Resources"]["/XObject"]
        for found in _PLACED_OR_CAPTION.finditer(content_of(page["/Contents"])):
            if found["hash"]:
                # A row draws its pictures, then its captions from left to right.
                if left := row.pop(False, None):
                    captioned[found["hash"].decode()] = left
                row = {False: row[True]} if row else {}
            elif (stream := objects[found["name"].decode()])["/Subtype"] != "/Image":
                continue
            elif float(found["y"]) < 0:  # The letterhead hangs from the top of the page.
                logo = logo or _Jpeg(stream.encoded_data, found)
            else:
                placed.append(_Jpeg(stream.encoded_data, found))
                row[float(found["x"]) > 0] = placed[-1]
    if len(placed) == len(hashes):
        return Printed(logo, dict(zip(hashes, placed, strict=True)))
    return Printed(logo, {each: captioned[each[:32]] for each in hashes if each[:32] in captioned})
