"""The photos and the logo are not in the data, so they are taken back from the pages to draw these again."""

import re
from collections.abc import Sequence
from io import BytesIO
from typing import NamedTuple

from reportlab.lib.utils import ImageReader

from qc.records.printed.drawing import Drawing, content_of

_PLACED_OR_CAPTION = re.compile(
    rb"^\S+ 0 0 \S+ (?P<x>\S+) (?P<y>\S+) cm\n(?P<name>/\S+) Do$|\(SHA-256 (?P<hash>[0-9a-f]{32})\\\d+\) Tj",
    re.MULTILINE,
)


class Printed(NamedTuple):
    logo: ImageReader | None
    photos: dict[str, ImageReader]
    """By the SHA-256 of the original."""


class _Jpeg(ImageReader):
    def __init__(self, content: bytes) -> None:
        super().__init__(BytesIO(content))
        self._content, self._dataA = content, None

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
                logo = logo or _Jpeg(stream.encoded_data)
            else:
                placed.append(_Jpeg(stream.encoded_data))
                row[float(found["x"]) > 0] = placed[-1]
    if len(placed) == len(hashes):
        return Printed(logo, dict(zip(hashes, placed, strict=True)))
    return Printed(logo, {each: captioned[each[:32]] for each in hashes if each[:32] in captioned})
