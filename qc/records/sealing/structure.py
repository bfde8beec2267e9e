"""A record is built of a few known parts. Any other could make one reader show what another does not."""

from collections.abc import Iterable, Mapping
from typing import Any

from pyhanko.pdf_utils.generic import IndirectObject, StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

from qc.records.sealing.breach import require
from qc.records.sealing.objects import parts

# What any release has written, and what a timestamp adds. A key is never taken off these lists.
_TRAILER = {"/Root", "/Info", "/ID", "/Size", "/Prev"}
_XREF_STREAM = {"/Type", "/W", "/Index", "/Length", "/Filter", "/DecodeParms"}
_CATALOG = {
    "/Type", "/Version", "/Lang", "/Pages", "/Outlines", "/PageMode", "/OutputIntents", "/Metadata",
    "/Names", "/AF", "/AcroForm", "/Perms", "/Extensions", "/DSS",
}  # fmt: skip
_PAGE = {"/Type", "/Parent", "/MediaBox", "/Rotate", "/Resources", "/Contents", "/Annots"}
_FORM = {"/Fields", "/SigFlags", "/DA", "/DR"}
_FIELD = {"/Type", "/Subtype", "/FT", "/T", "/TU", "/V", "/F", "/Ff", "/P", "/Rect", "/AP", "/DA", "/MK"}
# Actions, scripts, layers, and stand-ins for a picture or a page.
_NOWHERE = {"/A", "/AA", "/JS", "/OC", "/Alternates", "/OPI", "/Ref", "/PieceInfo"}


def check_document(reader: PdfFileReader) -> None:
    """Raises `BreachError`, as do the other checks here."""
    root: Any = reader.root
    require(reader.trailer_view.keys() <= _TRAILER | _XREF_STREAM)
    require(root.keys() <= _CATALOG and root["/Names"].keys() == {"/EmbeddedFiles"})
    tree, form = root["/Pages"], root["/AcroForm"]
    require(tree.keys() == {"/Type", "/Count", "/Kids"} and tree["/Count"] == len(tree["/Kids"]))
    fields = [field.get_object() for field in form["/Fields"]]
    require(form.keys() <= _FORM and len(fields) == len(reader.embedded_signatures))
    for field in fields:
        require(field.keys() <= _FIELD and field["/FT"] == "/Sig" and field["/Subtype"] == "/Widget")
        left, bottom, right, top = field["/Rect"]
        require((left, bottom) == (right, top))
    for page in pages_of(reader):
        require(page.keys() <= _PAGE and page["/Type"] == "/Page" and page["/Parent"] is tree)
        for annotation in page["/Annots"] if "/Annots" in page else ():  # noqa: SIM401, `get` follows no reference
            require(any(annotation.get_object() is field for field in fields))


def check_passive(objects: Iterable[Any]) -> None:
    for each in objects:
        # A stream with /F takes its content from another file.
        require(not (isinstance(each, StreamObject) and "/F" in each))
        require(not any(part.keys() & _NOWHERE for part in parts(each) if isinstance(part, dict)))


def check_all_used(trailer: Any, objects: Mapping[int, Any]) -> None:
    """No object is left over, and no reference is left open for a later revision to fill."""
    reached, waiting = set(), [trailer]
    while waiting:
        for part in parts(waiting.pop()):
            if isinstance(part, IndirectObject) and part.idnum not in reached:
                require(part.idnum in objects)
                reached.add(part.idnum)
                waiting.append(objects[part.idnum])
    require(reached == objects.keys())


def pages_of(reader: PdfFileReader) -> list[Any]:
    return [page.get_object() for page in reader.root["/Pages"]["/Kids"]]
