"""What PDF/A-3b asks beyond the pages: an output intent, XMP metadata and an associated file."""

# pyHanko's PDF objects have no annotations.
# mypy: allow-untyped-calls

from datetime import datetime
from functools import cache
from io import BytesIO

from PIL import ImageCms
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import ArrayObject, DictionaryObject, NameObject, NumberObject, pdf_string
from pyhanko.pdf_utils.metadata import model
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import PdfFileWriter, copy_into_new_writer

from qc.records.sealing.bridge import DATA_FILE

_PDFA_ID = "http://www.aiim.org/pdfa/ns/id/"
_SRGB = "sRGB IEC61966-2.1"


def archival_copy(pages: bytes, data: bytes, *, title: str, created: datetime) -> PdfFileWriter:
    writer = copy_into_new_writer(PdfFileReader(BytesIO(pages)), {"info": DictionaryObject()})
    for page in writer.root["/Pages"]["/Kids"]:
        # reportlab gives each page an empty slide transition, which a validator will not vouch for.
        page.get_object().pop("/Trans", None)
    _describe(writer, title, created)
    _add_output_intent(writer)
    _attach(writer, data, created)
    return writer


def _describe(writer: PdfFileWriter, title: str, created: datetime) -> None:
    claim = {"part": "3", "conformance": "B"}
    fields = {model.ExpandedName(_PDFA_ID, key): model.XmpValue(value) for key, value in claim.items()}
    meta = writer.document_meta
    meta.title, meta.creator, meta.created = title, "Pastille", created
    meta.xmp_extra = [model.XmpStructure(fields)]


def _add_output_intent(writer: PdfFileWriter) -> None:
    profile = generic.StreamObject({NameObject("/N"): NumberObject(3)}, stream_data=_srgb_profile())
    profile.compress()
    intent = _dictionary(
        Type=NameObject("/OutputIntent"),
        S=NameObject("/GTS_PDFA1"),
        OutputConditionIdentifier=pdf_string(_SRGB),
        Info=pdf_string(_SRGB),
        DestOutputProfile=writer.add_object(profile),
    )
    writer.root["/OutputIntents"] = ArrayObject([intent])


def _attach(writer: PdfFileWriter, data: bytes, created: datetime) -> None:
    # pyHanko's own `embed_file` would turn the file into PDF 2.0.
    stream = generic.StreamObject(
        _dictionary(
            Type=NameObject("/EmbeddedFile"),
            Subtype=NameObject("/application/json"),
            Params=_dictionary(Size=NumberObject(len(data)), ModDate=generic.pdf_date(created)),
        ),
        stream_data=data,
    )
    stream.compress()
    content = writer.add_object(stream)
    specification = writer.add_object(
        _dictionary(
            Type=NameObject("/Filespec"),
            F=pdf_string(DATA_FILE),
            UF=pdf_string(DATA_FILE),
            Desc=pdf_string("Pastille data, canonical JSON (RFC 8785)"),
            AFRelationship=NameObject("/Source"),
            EF=_dictionary(F=content, UF=content),
        )
    )
    files = _dictionary(Names=ArrayObject([pdf_string(DATA_FILE), specification]))
    writer.root["/Names"] = _dictionary(EmbeddedFiles=files)
    writer.root["/AF"] = ArrayObject([specification])


def _dictionary(**entries: object) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


@cache
def _srgb_profile() -> bytes:
    return ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
