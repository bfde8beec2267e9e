"""A record against a bare signed PDF of the same text, and the memory that a dossier of 500 records takes.

The site is filled through the real services in a temporary data folder. The dossier is built, then verified,
each in a fresh process, so that the peak memory is its own.
"""

import io
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import django

RECORDS = 500
ROUNDS = 25


def bare_pdf(pages: list[list[str]], signer: Any) -> bytes:
    """The same lines in the same embedded font, with no table, plot, QR code, data or PDF/A."""
    from xml.sax.saxutils import escape

    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import PdfSignatureMetadata, sign_pdf
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate

    from qc.plots.lettering import REGULAR

    style, output = ParagraphStyle("bare", fontName=REGULAR, fontSize=7, leading=8), io.BytesIO()
    story = [
        each for page in pages for each in (*(Paragraph(escape(line), style) for line in page), PageBreak())
    ]
    SimpleDocTemplate(output).build(story[:-1])
    signed: Any = sign_pdf(IncrementalPdfFileWriter(output), PdfSignatureMetadata(field_name="Seal"), signer)
    return bytes(signed.getvalue())


def cpu_times(works: dict[str, Callable[[], object]]) -> dict[str, float]:
    """Medians in ms. The contenders take turns, so that a busy machine weighs on all alike."""
    spent: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(ROUNDS):
        for name, work in works.items():
            start = time.process_time()
            work()
            spent[name].append(1000 * (time.process_time() - start))
    return {name: median(times) for name, times in spent.items()}


def compare_record(record: Any) -> float:
    from django.conf import settings
    from pyhanko.sign import SimpleSigner

    from qc.records.render import sealed_document
    from qc.records.sealing.seal import LoadedKeySigner
    from qc.services.record_payloads import payload_of
    from qc.services.records import current_identity
    from tests.records.samples import pages_of

    identity, payload = current_identity(), payload_of(record)
    pdf = sealed_document(payload, lambda _: None, identity)
    pages = [[line for line in page.splitlines() if line.strip()] for page in pages_of(pdf)]
    usual, loaded = SimpleSigner.load_pkcs12(Path(settings.DATA_DIR) / "seal.p12"), LoadedKeySigner(identity)
    times = cpu_times(
        {
            "record, from its rows": lambda: sealed_document(payload_of(record), lambda _: None, identity),
            "bare, pyHanko's own signer": lambda: bare_pdf(pages, usual),
            "bare, key already loaded": lambda: bare_pdf(pages, loaded),
        }
    )
    ours, *bare = times.values()
    print(f"A pull-off record of {len(pages)} pages, {len(pdf) / 1000:.0f} kB; CPU time, median of {ROUNDS}")
    for name, spent in times.items():
        print(f"  {name:28} {spent:6.1f} ms   the record takes {ours / spent:.2f} times that")
    return ours / min(bare)


def fill_site() -> Any:
    """Gives the first record. Every later one has a photo, of noise so that it does not shrink."""
    import hashlib

    from PIL import Image

    from qc.services import elements, jobs, photos, projects, zones
    from tests import cast, site

    engineer = cast.make_user("engineer", may_create_projects=True)
    project = projects.create_project(user=engineer, name="Car park", rulebook="sia166")
    applicator = cast.make_member(project, engineer, "applicator", "applicator")
    zone = zones.create_zone(user=engineer, project=project, name="Level -1")
    elements.create_element(user=engineer, zone=zone, name="Beam 1", case=site.strip_case())
    first = site.approve(engineer, site.submit(applicator, zone, "pulloff", site.series(site.SOUND))).record
    noise = io.BytesIO()
    Image.frombytes("RGB", (800, 600), random.Random(1).randbytes(800 * 600 * 3)).save(noise, "JPEG")
    photo = {"id": "1", "sha256": hashlib.sha256(noise.getvalue()).hexdigest(), "size": noise.tell()}
    for count in range(1, RECORDS):
        sheet = site.submit(applicator, zone, "climate", site.readings(site.DRY) | {"photos": [photo]})
        if count == 1:
            photos.receive_piece(user=applicator, photo=sheet.photos.get(), offset=0, piece=noise.getvalue())
        site.approve(engineer, sheet)
        jobs.run_due_jobs()
    return first


def build_dossier() -> int:
    from qc.models import Dossier, Project, User
    from qc.services import dossiers, jobs

    start = time.perf_counter()
    dossiers.request_dossier(user=User.objects.get(username="engineer"), project=Project.objects.get())
    jobs.run_due_jobs()
    dossier = Dossier.objects.get()
    assert dossier.archive is not None
    peak = peak_memory_mb()
    print(f"A dossier of {RECORDS} records: ZIP of {dossier.archive.size / 1e6:.0f} MB")
    print(f"  built in {time.perf_counter() - start:.0f} s, peak memory of the whole process {peak:.0f} MB")
    return 0 if peak <= 300 else 1


def peak_memory_mb() -> float:
    """On Linux `ru_maxrss` starts from the parent's, so the process's own high-water mark is read."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def main() -> int:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    if sys.argv[1:] == ["--build-dossier"]:
        django.setup()
        return build_dossier()
    with tempfile.TemporaryDirectory() as folder:
        # Never the operator's own database, broker or seal.
        for name in [
            name for name in os.environ if name.startswith(("PASTILLE_", "DATABASE_URL", "REDIS_URL"))
        ]:
            del os.environ[name]
        os.environ["PASTILLE_DATA"] = folder
        django.setup()
        from django.conf import settings
        from django.core.management import call_command

        settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
        call_command("migrate", verbosity=0)
        ratio = compare_record(fill_site())
        sys.stdout.flush()
        built = subprocess.run([sys.executable, "-m", "benchmarks.records", "--build-dossier"], check=False)
        (archive,) = Path(folder).rglob("*.zip")
        verified = subprocess.run([sys.executable, "-m", "benchmarks.dossier_check", archive], check=False)
    return int(ratio > 2 or built.returncode != 0 or verified.returncode != 0)


if __name__ == "__main__":
    sys.exit(main())
