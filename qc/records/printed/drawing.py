"""What a page draws, as digests that do not depend on how the file numbers or compresses its objects."""

import hashlib
import re
from io import BytesIO
from typing import Any

from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

from qc.records.sealing.objects import inflated, is_plain_flate
from qc.records.sealing.structure import pages_of

MOST_STREAM_BYTES = 16 * 2**20
_DRAW_OBJECT = re.compile(rb"^(/\S+) Do$", re.MULTILINE)
_FORM = {"/Type", "/Subtype", "/FormType", "/BBox", "/Matrix", "/Resources", "/Filter", "/Length"}
_IMAGE = {"/Type", "/Subtype", "/Width", "/Height", "/BitsPerComponent", "/ColorSpace", "/Filter", "/Length"}


class Drawing:
    """The pages of a PDF. A malformed one can make any method raise anything."""

    def __init__(self, pdf: bytes) -> None:
        self._reader = PdfFileReader(BytesIO(pdf))
        self.pages = pages_of(self._reader)
        self._known: dict[int, str] = {}

    def digest(self, page: Any) -> str:
        resources = page["/Resources"]
        # A picture is named for its pixels, which depend on the JPEG decoder: put the picture for its name.
        content = _DRAW_OBJECT.sub(
            lambda found: f"/{self._digest(resources['/XObject'][found[1].decode()])} Do".encode(),
            content_of(page["/Contents"]),
        )
        named = {key: self._digest(resources[key]) for key in sorted(resources.keys() - {"/XObject"})}
        objects = sorted(map(self._digest, resources["/XObject"].values()))
        return _hash(content, named, objects, frame_of(page))

    def bookmarks(self) -> list[str]:
        root, titles, seen = self._reader.root, [], set()
        waiting = [root["/Outlines"]] if "/Outlines" in root else []
        while waiting:
            entry = waiting.pop()
            if id(entry) not in seen:
                seen.add(id(entry))
                titles += [str(entry["/Title"])] if "/Title" in entry else []
                waiting += [entry[key] for key in ("/Next", "/First") if key in entry]
        return titles

    def _digest(self, value: Any) -> str:
        value = value.get_object()
        if isinstance(value, list):
            return _hash([self._digest(item) for item in value])
        if not isinstance(value, dict):
            return f"{type(value).__name__} {value!r}"
        if id(value) not in self._known:
            keys, content = set(value), b""
            if isinstance(value, StreamObject):
                keys -= {"/Length", "/Filter"} if is_plain_flate(value) else {"/Length"}
                content = content_of(value) if is_plain_flate(value) else value.encoded_data
            self._known[id(value)] = _hash(content, {key: self._digest(value[key]) for key in sorted(keys)})
        return self._known[id(value)]


def frame_of(page: Any) -> list[float]:
    return [round(float(each), 2) for each in (*page["/MediaBox"], page.get("/Rotate", 0))]


def content_of(stream: Any) -> bytes:
    content = inflated(stream, MOST_STREAM_BYTES) if is_plain_flate(stream) else None
    if content is None:
        raise ValueError("Not a stream as Pastille writes one")
    return content


def is_plain(resources: Any, *, in_form: bool = False) -> bool:
    """Embedded fonts, JPEGs and simple forms, which readers draw alike: one reader can speak for all."""
    fonts = [each.get_object() for each in resources["/Font"].values()]
    objects = [each.get_object() for each in resources["/XObject"].values()] if not in_form else []
    return (
        resources.keys() <= {"/Font", "/ProcSet"} | (set() if in_form else {"/XObject"})
        and all(font["/Subtype"] == "/TrueType" and "/FontFile2" in font["/FontDescriptor"] for font in fonts)
        and all(
            each.keys() <= _FORM and is_plain(each["/Resources"], in_form=True)
            if each["/Subtype"] == "/Form"
            else each.keys() <= _IMAGE and each["/Filter"] in ("/DCTDecode", ["/DCTDecode"])
            for each in objects
        )
    )


def _hash(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()
