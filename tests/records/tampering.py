"""Ways to falsify a sealed file."""

from io import BytesIO

import pikepdf
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter


def change_byte(pdf, position):
    return pdf[:position] + bytes([pdf[position] ^ 1]) + pdf[position + 1 :]


def append_revision(pdf, data):
    """Replace the embedded data in a later revision, leaving every signed byte as it was."""
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    specification = writer.root["/AF"][0]
    stream = generic.StreamObject(stream_data=data)
    stream.compress()
    specification["/EF"]["/F"] = specification["/EF"]["/UF"] = writer.add_object(stream)
    writer.update_container(specification)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def strip(pdf, *, attachment=False):
    output = BytesIO()
    with pikepdf.open(BytesIO(pdf)) as document:
        for key in ("/AcroForm", "/Perms", "/Extensions", *(("/Names", "/AF") if attachment else ())):
            if key in document.Root:
                del document.Root[key]
        del document.pages[0].obj["/Annots"]
        document.save(output, fix_metadata_version=False)
    return output.getvalue()
