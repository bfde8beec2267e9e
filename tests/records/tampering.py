"""Ways to falsify a sealed file."""

from datetime import UTC, datetime
from io import BytesIO

import pikepdf
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from qc.records.sealing.archival import archival_copy
from qc.records.sealing.seal import certify


def pdf_value(value):
    """A PDF object from plain Python: a string that starts with a slash is a name, and bytes are a stream."""
    match value:
        case generic.PdfObject():
            return value
        case dict():
            return generic.DictionaryObject(
                {generic.NameObject(key): pdf_value(each) for key, each in value.items()}
            )
        case list():
            return generic.ArrayObject(map(pdf_value, value))
        case str():
            return generic.NameObject(value) if value.startswith("/") else generic.pdf_string(value)
        case bytes():
            return generic.StreamObject(stream_data=value)
    return generic.NumberObject(value)


def put(holder, key, value):
    holder[generic.NameObject(key)] = pdf_value(value)


def first_page(writer):
    return writer.root["/Pages"]["/Kids"][0].get_object()


def sealed_after(change, pages, data, signer):
    """What the holder of a key can seal with other tools than Pastille's."""
    writer = archival_copy(pages, data, title="Record", created=datetime.now(UTC))
    change(writer)
    return certify(writer, signer)


def appended(pdf, change):
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    change(writer)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def edited_pages(pdf, change):
    output = BytesIO()
    with pikepdf.open(BytesIO(pdf)) as document:
        change(document)
        document.save(output)
    return output.getvalue()


def change_byte(pdf, position):
    return pdf[:position] + bytes([pdf[position] ^ 1]) + pdf[position + 1 :]


def append_revision(pdf, data):
    """Replace the embedded data in a later revision, leaving every signed byte as it was."""

    def replace_data(writer):
        specification = writer.root["/AF"][0]
        stream = generic.StreamObject(stream_data=data)
        stream.compress()
        specification["/EF"]["/F"] = specification["/EF"]["/UF"] = writer.add_object(stream)
        writer.update_container(specification)

    return appended(pdf, replace_data)


def strip(pdf, *, attachment=False, archival=False):
    output = BytesIO()
    keys = ["/AcroForm", "/Perms", "/Extensions"]
    keys += ["/Names", "/AF"] * attachment + ["/OutputIntents", "/Metadata"] * archival
    with pikepdf.open(BytesIO(pdf)) as document:
        for key in keys:
            if key in document.Root:
                del document.Root[key]
        del document.pages[0].obj["/Annots"]
        document.save(output, fix_metadata_version=False)
    return output.getvalue()
