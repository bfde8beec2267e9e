"""Sheets are posted while a later release, which changes every result, judges 5,000 elements again."""

import os
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from benchmarks.service.clients import post_together
from benchmarks.service.installation import Installation, installation
from benchmarks.service.sheets import climate_sheet
from tests.upgrades.later_release import later_release

SITES, ELEMENTS = 10, 500
PAUSE_SECONDS = 0.5
IDLE_BURSTS = 40


def upgrade() -> None:
    with installation() as earlier, tempfile.TemporaryDirectory() as folder:
        applicators = earlier.inside("make_sites", SITES, ELEMENTS, 1)["applicators"]
        earlier.inside("make_distinct_designs")
        # The working folder holds this release, and must not come first.
        path = os.pathsep.join([str(later_release(Path(folder))), str(Path.cwd())])
        later = Installation(earlier.environment | {"PYTHONPATH": path, "PYTHONSAFEPATH": "1"})
        statuses: Counter[int] = Counter()

        def burst(port: int) -> float:
            time.sleep(PAUSE_SECONDS)
            seconds, answered = post_together(port, "/api/v1/sheets/", applicators, climate_sheet, each=1)
            statuses.update(answered)
            return seconds

        with later.serving() as server, ThreadPoolExecutor(1) as pool:
            worker = pool.submit(later.inside, "finish_upgrades")
            busy = _until(worker.done, lambda: burst(server.port))
            idle = [burst(server.port) for _ in range(IDLE_BURSTS)]
            web = server.peak_megabytes()
        done, stored = worker.result(), later.inside("count_sheets")["sheets"]
    print(f"an upgrade runs {done['runs']} designs again, {done['changed']} changed: {done['seconds']:.0f} s")
    print(f"  replies {dict(statuses)}, {stored} sheets stored")
    for name, bursts in (("during it", busy), ("afterwards", idle)):
        print(f"  {SITES} sheets at once, {name}: median {median(bursts):.2f} s, slowest {max(bursts):.2f} s")
    print(f"  ratio of the medians {median(busy) / median(idle):.1f}")
    print(f"  worker: {done['megabytes']:.0f} MB; largest web process: {web:.0f} MB")


def _until(is_done: Callable[[], bool], measure: Callable[[], float]) -> list[float]:
    seconds = [measure()]
    while not is_done():
        seconds.append(measure())
    return seconds
