"""A PDF's objects, read one by one, so that none can hide behind another."""

# pyHanko's PDF objects have no annotations.
# mypy: allow-untyped-calls

import re
import zlib
from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils.generic import DictionaryObject, IndirectObject, TrailerReference
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.xref import XRefSectionMetaInfo

from qc.records.sealing.breach import require

_START = re.compile(rb"%PDF-\d\.\d\s+(?:%[^\r\n]*)?")
_END = re.compile(rb"\s*startxref\s+(\d+)\s+%%EOF(?:\r\n|\r|\n)?")
_BLANK = re.compile(rb"\s*")


def read_revision(reader: PdfFileReader, pdf: bytes, revision: int, start: int) -> tuple[dict[int, Any], int]:
    """Its objects by number, and where it ends.

    They must fill it: a reader that repairs a file also finds what the cross-reference table leaves out.
    """
    xrefs = reader.xrefs
    table, places = xrefs.get_xref_container_info(revision), xrefs.get_xref_data(revision).standard_xrefs
    objects, spans = {}, {table.declared_startxref: _end_of_table(reader, pdf, table)}
    for reference in xrefs.explicit_refs_in_revision(revision):
        require(reference.generation == 0 and reference.idnum < table.size)
        objects[reference.idnum] = reader.get_object(reference, revision)
        if place := places.get(reference.idnum):
            spans[place[1]] = pdf.rindex(b"endobj", place[1], reader.stream.tell()) + len(b"endobj")
    reached = header.end() if not start and (header := _START.match(pdf)) else start
    for first, last in sorted(spans.items()):
        require(first >= reached and _BLANK.fullmatch(pdf, reached, first))
        reached = last
    end = _END.match(pdf, reached)
    require(end and int(end[1]) == table.declared_startxref)
    assert end
    return objects, end.end()


def _end_of_table(reader: PdfFileReader, pdf: bytes, table: XRefSectionMetaInfo) -> int:
    if table.stream_ref:
        return pdf.index(b"endobj", table.end_location) + len(b"endobj")
    reader.stream.seek(table.end_location)
    require("/Root" in DictionaryObject.read_from_stream(reader.stream, TrailerReference(reader)))
    return int(reader.stream.tell())


def parts(value: Any) -> Iterator[Any]:
    """Every dictionary and reference written inside an object. References are not followed."""
    if isinstance(value, dict | IndirectObject):
        yield value
    if isinstance(value, dict | list):
        for item in dict.values(value) if isinstance(value, dict) else list.__iter__(value):
            yield from parts(item)


def is_plain_flate(stream: Any) -> bool:
    return stream.get("/Filter") in ("/FlateDecode", ["/FlateDecode"]) and "/DecodeParms" not in stream


def inflated(stream: Any, most_bytes: int) -> bytes | None:
    """None beyond the bound: anyone can seal a file with a key of their own."""
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(stream.encoded_data, most_bytes)
    require(not unpacker.unused_data)
    return content if unpacker.eof else None
