"""Read the data that a sealed file carries."""

import zlib

from pyhanko.pdf_utils.reader import PdfFileReader

from qc.records.sealing.bridge import DATA_FILE

# Anyone can seal a file with a key of their own, so its data is unpacked only up to a bound.
MAX_DATA_BYTES = 64 * 2**20


def embedded_data(reader: PdfFileReader) -> bytes | None:
    try:
        name, specification = reader.root["/Names"]["/EmbeddedFiles"]["/Names"]
        packed = specification.get_object()["/EF"]["/F"].encoded_data
        unpacker = zlib.decompressobj()
        data = unpacker.decompress(packed, MAX_DATA_BYTES)
    except (KeyError, ValueError, zlib.error):
        return None
    return data if name == DATA_FILE and unpacker.eof else None
