"""`pastille verify` on a dossier's ZIP: its peak memory, and its time against the same PDFs unzipped.

usage: python -m benchmarks.dossier_check DOSSIER.zip

It is run in a small process of its own, since on Linux a child's peak memory starts from its parent's.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

MOST_MB = 300
MOST_RATIO = 1.3


class Run(NamedTuple):
    results: list[Any]
    cpu_seconds: float
    peak_mb: float


def run_verify(*files: Path) -> Run:
    command: list[str | Path] = [Path(sys.executable).with_name("pastille"), "verify", "--json", *files]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        results = [json.loads(line) for line in process.stdout]
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, "a genuine file did not verify"
    unit = 1 if sys.platform == "darwin" else 1024
    return Run(results, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)


def main(dossier: Path) -> int:
    whole = run_verify(dossier)
    with tempfile.TemporaryDirectory() as folder, ZipFile(dossier) as archive:
        archive.extractall(folder)
        loose = run_verify(*Path(folder).rglob("*.pdf"))
    checked, ratio = whole.results[0]["documents"]["checked"], whole.cpu_seconds / loose.cpu_seconds
    assert checked + 1 == len(loose.results)
    print(f"`pastille verify` on a summary and {checked} documents; CPU time and peak memory")
    for name, run in (("the ZIP", whole), ("its PDFs, unzipped", loose)):
        print(f"  {name:28} {run.cpu_seconds:6.1f} s {run.peak_mb:5.0f} MB")
    print(f"  the ZIP takes {ratio:.2f} times as long")
    return int(whole.peak_mb > MOST_MB or ratio > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
