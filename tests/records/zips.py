"""Dossiers as ZIPs: the one that release 1.0.0 made, and ways to pack one again."""

import hashlib
import warnings
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import PdfTimeStamper

from qc.records.render import sealed_document
from qc.records.verification import verify

(RELEASED,) = (Path(__file__).parents[1] / "release/1.0.0/data/files/dossiers/1").iterdir()
CERTIFICATE, LOG = "certificates/652108ac125947de.pem", "logs/0e72613a8b74bc3f.csv"


def released_files():
    with ZipFile(RELEASED) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files, *more, method=ZIP_DEFLATED):
    """`more` are pairs of a name or `ZipInfo` and content, which may repeat a name."""
    output = BytesIO()
    with warnings.catch_warnings(), ZipFile(output, "w", method) as archive:
        warnings.simplefilter("ignore")
        for name, content in (*files.items(), *more):
            archive.writestr(name, content)
    return output.getvalue()


def without(files, *names):
    return {name: content for name, content in files.items() if name not in names}


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def with_sums(files):
    files = without(files, "SHA256SUMS")
    return files | {
        "SHA256SUMS": "".join(f"{sha256(each)}  {name}\n" for name, each in files.items()).encode()
    }


def listed_again(files, signer, changes=None):
    """With a new summary that lists the files as they now are. `changes` are to its entries, by number."""
    summary = verify(released_files()["DOS-0001.pdf"]).payload
    entries = [
        entry.model_copy(
            update={"sha256": sha256(files[entry.file]), **(changes or {}).get(entry.number, {})}
        )
        for entry in summary.entries
    ]
    pdf = sealed_document(summary.model_copy(update={"entries": entries}), lambda _: None, signer)
    certificate = {f"certificates/{signer.fingerprint[:16]}.pem": signer.certificate_pem.encode()}
    return with_sums(files | certificate | {"DOS-0001.pdf": pdf})


def archived(pdf, clock):
    """With an archive timestamp, as pyHanko adds one."""
    return (
        PdfTimeStamper(clock.stamper)
        .timestamp_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), "sha256")
        .getvalue()
    )
