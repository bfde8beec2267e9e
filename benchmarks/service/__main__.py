import os
import sys
import time
from collections import Counter, defaultdict
from contextlib import ExitStack
from http.client import HTTPConnection
from statistics import median

from benchmarks.service.clients import post_together
from benchmarks.service.installation import HOST, installation
from benchmarks.service.sheets import Json, climate_sheet
from benchmarks.service.upgrade import upgrade

ROUNDS = 5
DESIGNS = 500


def submit() -> None:
    paths = ("/api/v1/sheets/", "/api/bare/", "/api/anonymous/")
    rates: dict[str, list[float]] = defaultdict(list)
    statuses: Counter[int] = Counter()
    with installation() as site:
        applicators = site.inside("make_sites", 10, 10, 5)["applicators"]
        with site.serving() as server:
            # The first round warms the server, and is left out.
            for _ in range(1 + ROUNDS):
                for path in paths:
                    seconds, answered = post_together(server.port, path, applicators, climate_sheet, each=10)
                    rates[path].append(answered.total() / seconds)
                    statuses += answered
            memory = server.peak_megabytes()
    ours, bare, anonymous = (median(rates[path][1:]) for path in paths)
    print(f"submitting, {len(applicators)} clients at once: {ours:.0f} sheets/s; replies {dict(statuses)}")
    print(f"  bare view: {bare:.0f}/s, ratio {ours / bare:.2f} (target 0.25)")
    print(f"  bare view that does not check the token: {anonymous:.0f}/s, ratio {ours / anonymous:.2f}")
    print(f"  largest web process: {memory:.0f} MB")


def rerun() -> None:
    from benchmarks.reference_sections import sample, their_moment

    with installation() as site:
        site.inside("make_sites", 1, DESIGNS, 1)
        site.inside("make_distinct_designs")
        ours = site.inside("submit_series", [2.1, 2.4, 2.2, 2.3, 2.25])
        sealing = site.inside("seal_last_sheet")
    theirs = 0.0
    for drawn in map(sample, range(DESIGNS)):
        section = drawn.theirs()
        # structuralcodes finds a section's axial limits once and keeps them: that is not charged to it.
        their_moment(section, drawn.N)
        start = time.perf_counter()
        their_moment(section, drawn.N)
        theirs += time.perf_counter() - start
    print(f"a series re-runs {ours['runs']} designs, {ours['failing']} failing: {ours['seconds']:.1f} s")
    print(
        f"  {DESIGNS} structuralcodes solves: {theirs:.1f} s, ratio {ours['seconds'] / theirs:.2f} (target 1)"
    )
    print(f"  worker: {ours['megabytes']:.0f} MB")
    assert not sealing["pending"]
    print(f"  sealing their record: {sealing['seconds']:.0f} s, {sealing['megabytes']:.0f} MB")


def pages() -> None:
    with ExitStack() as stack:
        served = []
        for sheets in (10_000, 100_000):
            site = stack.enter_context(installation())
            history = site.inside("make_history", site.inside("make_sites", 20, 25, 1)["applicators"], sheets)
            served.append((stack.enter_context(site.serving()), history))
        for page in history["pages"]:
            # In turns, so that both meet the same machine.
            turns = [
                [_page_seconds(server.port, history, page) for server, history in served] for _ in range(40)
            ]
            few, many = map(median, zip(*turns, strict=True))
            print(
                f"{page}: {1e3 * few:.0f} ms, then {1e3 * many:.0f} ms, ratio {many / few:.2f} (target 1.3)"
            )
        print(f"  with {served[0][1]['sheets']} and {served[1][1]['sheets']} sheets")
        print(f"  largest web process: {max(server.peak_megabytes() for server, _ in served):.0f} MB")


def _page_seconds(port: int, history: Json, page: str) -> float:
    start, connection = time.perf_counter(), HTTPConnection(HOST, port)
    connection.request("GET", history["pages"][page], headers={"Cookie": f"sessionid={history['session']}"})
    reply = connection.getresponse()
    assert reply.status == 200, (page, reply.status)
    assert page != "recall" or b"Lot 1" in reply.read()
    reply.read()
    connection.close()
    return time.perf_counter() - start


if __name__ == "__main__":
    print("PostgreSQL, gunicorn" if os.environ.get("DATABASE_URL") else "SQLite, pastille serve")
    parts = {"submit": submit, "rerun": rerun, "pages": pages, "upgrade": upgrade}
    for name in sys.argv[1:] or parts:
        parts[name]()
