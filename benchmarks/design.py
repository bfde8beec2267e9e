"""The section solver and `pastille design` against structuralcodes (marin), in CPU time, in one run."""

import io
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from statistics import mean, median

import design
from benchmarks.reference_sections import sample, their_moment
from design.section import ultimate
from qc.commands.design import main as design_command

SECTIONS = 200
CASES = sorted(map(str, (Path(__file__).parent.parent / "examples").rglob("*.toml")))


def cpu_time(work: Callable[[], object], repeats: int = 1) -> float:
    start = time.process_time()
    for _ in range(repeats):
        work()
    return (time.process_time() - start) / repeats


def compare_solvers() -> float:
    ours = theirs = worst = 0.0
    for seed in range(SECTIONS):
        drawn = sample(seed)
        section, reference = drawn.ours(), drawn.theirs()
        # structuralcodes finds a section's axial limits once and keeps them: that is not charged to it.
        expected = their_moment(reference, drawn.N)
        worst = max(worst, abs(ultimate(section, drawn.N).M / expected - 1))
        theirs += cpu_time(partial(their_moment, reference, drawn.N)) / SECTIONS
        ours += cpu_time(partial(ultimate, section, drawn.N), 20) / SECTIONS
    print(f"{SECTIONS} sections, largest difference in M_Rd: {100 * worst:.5f} %")
    print(
        f"one solve: {1e3 * ours:.3f} ms against {1e3 * theirs:.1f} ms, "
        f"{theirs / ours:.0f} times faster (target 50)"
    )
    return theirs


def command_time(paths: list[str]) -> float:
    before = getrusage(RUSAGE_CHILDREN)
    script = "import sys; from config.cli import main; sys.exit(main())"
    subprocess.run(
        [sys.executable, "-c", script, "design", "--json", *paths], stdout=subprocess.DEVNULL, check=False
    )
    after = getrusage(RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def case_times() -> dict[str, float]:
    """The median of five rounds over all the cases, so that a busy moment is not charged to one of them."""
    rounds = [
        [cpu_time(partial(design_command, ["--json", *[path] * 10])) / 10 for path in CASES] for _ in range(5)
    ]
    return dict(zip(CASES, map(median, zip(*rounds, strict=True)), strict=True))


def compare_cases(their_solve: float) -> None:
    once, many = command_time(CASES), command_time(CASES * 21)
    each = (many - once) / (20 * len(CASES))
    print(
        f"pastille design --json, mean of {len(CASES)} examples: {1e3 * each:.2f} ms a case, "
        f"{each / their_solve:.3f} of one of their solves (target 0.2)"
    )
    with redirect_stdout(io.StringIO()):
        design_command(["--json", *CASES])
        costs = case_times()
    slowest = max(costs, key=costs.__getitem__)
    print(f"slowest, {Path(slowest).name}: {1e3 * costs[slowest]:.2f} ms, {costs[slowest] / their_solve:.3f}")
    print(f"starting the command, once for any number of cases: {command_time(CASES[:1]):.2f} s")


def time_searches() -> None:
    cases = [design.load_case(path) for path in CASES]
    weak = design.Measurements(f_hm=2.0, f_hk=1.4)
    for name, search in (("passing range", design.passing_range), ("remedies", design.remedies)):
        costs = [cpu_time(partial(search, case, weak)) for case in cases]
        print(f"{name} on weak concrete: mean {1e3 * mean(costs):.0f} ms, slowest {1e3 * max(costs):.0f} ms")


if __name__ == "__main__":
    compare_cases(compare_solvers())
    time_searches()
