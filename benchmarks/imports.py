"""Time to read a logger export at 10,000 and 100,000 rows, and the cost of refusing an oversized file.

Each file is read in a fresh process, so that the peak memory is its own.
"""

import io
import math
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from openpyxl import Workbook

from design.problems import InputError
from qc.commands.files import read_file
from qc.imports.dialogue import Dialogue
from qc.imports.logger import read_log

HEADINGS = ("Date", "Air (°C)", "HR (%)", "Support (°C)")
MEGABYTE = 1024 * 1024


def readings(count: int) -> Iterator[tuple[datetime, float, float, float]]:
    start = datetime.fromisoformat("2025-04-01")
    for minute in range(count):
        wave = math.sin(minute / 229)
        yield start + timedelta(minutes=minute), round(18 + 4 * wave, 2), round(60 - 9 * wave, 2), 16.5


def as_csv(count: int, padding: str = "") -> bytes:
    lines = (f"{t:%d/%m/%Y %H:%M};{air};{rh};{surface}{padding}" for t, air, rh, surface in readings(count))
    return "\r\n".join([";".join(HEADINGS), *lines]).replace(".", ",").encode("cp1252")


def as_xlsx(count: int) -> bytes:
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet()
    sheet.append(HEADINGS)
    for row in readings(count):
        sheet.append(row)
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def swollen_xlsx() -> bytes:
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/sheet1.xml", "w") as part,
    ):
        for _ in range(500):
            part.write(b" " * MEGABYTE)
    return stream.getvalue()


FILES: dict[str, Callable[[], bytes]] = {
    "CSV, 10,000 rows": lambda: as_csv(10_000),
    "CSV, 100,000 rows": lambda: as_csv(100_000),
    "xlsx, 10,000 rows": lambda: as_xlsx(10_000),
    "xlsx, 100,000 rows": lambda: as_xlsx(100_000),
    "CSV, 200,000 rows, 19 MB": lambda: as_csv(200_000, ";12" * 21),
    "CSV, 300,000 rows": lambda: as_csv(300_000),
    "CSV, 60 MB": lambda: b"1;2\n" * 15 * MEGABYTE,
    "CSV, one line of 19 MB": lambda: b"12;" * (19 * MEGABYTE // 3),
    "xlsx, 500 MB unzipped": swollen_xlsx,
}


def read_once(path: str) -> None:
    started = time.process_time()
    try:
        read_log(read_file(path), Dialogue(), ZoneInfo("Europe/Paris"))
        outcome = "read"
    except InputError:
        outcome = "refused"
    print(outcome, time.process_time() - started, peak_megabytes())


def peak_megabytes() -> float:
    # On Linux, getrusage also counts what the parent held when it forked.
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / MEGABYTE


def main() -> None:
    seconds = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log"
        for name, make in FILES.items():
            path.write_bytes(make())
            command = [sys.executable, "-m", "benchmarks.imports", str(path)]
            outcome, cpu, peak = subprocess.run(
                command, check=True, capture_output=True, text=True
            ).stdout.split()
            seconds[name] = float(cpu)
            print(f"{name:<26} {outcome:<8} {float(cpu):6.2f} s CPU {float(peak):5.0f} MB")
    for form in ("CSV", "xlsx"):
        ratio = seconds[f"{form}, 100,000 rows"] / seconds[f"{form}, 10,000 rows"]
        print(f"{form}: ten times the rows take {ratio:.1f} times as long")


if __name__ == "__main__":
    read_once(sys.argv[1]) if sys.argv[1:] else main()
