"""Runs each held element's design again and lets it go, the work that is furthest on first."""

from collections.abc import Callable, Sequence
from typing import Any

from qc.models import DesignRun, Element, Project, Upgrade, UpgradeLine
from qc.services.evidence import milestones_of
from qc.services.hold_points import refresh_hold_points
from qc.services.measurements import measured_now
from qc.services.reruns import Runner, put_in_force
from qc.services.upgrades.changes import describe_changes
from qc.services.upgrades.holding import open_lines

BATCH = 25


def prepare_elements(seen: Project, upgrade: Upgrade) -> Callable[[Project], str | None]:
    runner = Runner(upgrade.after)
    for element in _measured(_next_lines(upgrade)):
        if element.design:
            runner.run(element)

    def store(project: Project) -> str | None:
        if not (lines := _next_lines(upgrade)):
            open_lines(upgrade)
            return "" if _next_lines(upgrade) else None
        _release(project, upgrade, lines, runner)
        return str(lines[-1].pk)

    return store


def _next_lines(upgrade: Upgrade) -> list[UpgradeLine]:
    return list(upgrade.lines.filter(after__isnull=True).order_by("exposure", "id")[:BATCH])


def _measured(lines: Sequence[UpgradeLine]) -> list[Element]:
    rows = Element.objects.filter(pk__in=[line.element_id for line in lines]).select_related("design", "run")
    elements = list(
        rows.defer("design__report", "design__passing_range").prefetch_related("zone__assessment")
    )
    measured = measured_now(elements, milestones_of(elements))
    for element in elements:
        element.measurements = measured[element.pk]
    return elements


def _release(project: Project, upgrade: Upgrade, lines: Sequence[UpgradeLine], runner: Runner) -> None:
    elements, new_runs = _measured(lines), []
    for element in (element for element in elements if element.design):
        element.inputs_version += 1
        run, old = runner.run(element), element.run
        element.rerun_pending = False
        if old is None or not _is_identical(old, run):
            run.repeats_id = old.origin_id if old and _confirms(run, old) else None
            new_runs.append((element, run))
    Element.objects.save_each(elements, ["measurements", "inputs_version", "rerun_pending"])
    put_in_force(project, new_runs)
    refresh_hold_points(project, elements, releasing=True)
    describe_changes(upgrade, lines, elements)
    UpgradeLine.objects.bulk_update(lines, ["after", "changed", "worse", "reasons", "errata"])


def _is_identical(old: DesignRun, new: DesignRun) -> bool:
    """To the last word, so that a second copy would add nothing."""
    names = ("design_id", "recheck_id", "measurements", "engine_version", "report", "error")
    return all(getattr(old, name) == getattr(new, name) for name in names)


def _confirms(new: DesignRun, old: DesignRun) -> bool:
    """Every figure stands, and any check added since passes: notes and concessions then stand too."""
    if (old.design_id, old.measurements, old.verdict) != (new.design_id, new.measurements, new.verdict):
        return False
    if not (old.report and new.report):
        return not (old.report or new.report)
    then, now = ({_figures(check) for check in run["checks"]} for run in (old.report, new.report))
    gaps_then, gaps_now = ({gap["id"] for gap in run["not_checked"]} for run in (old.report, new.report))
    is_harmless = all(verdict in ("pass", "not_applicable") for verdict, *_ in now - then)
    return then <= now and is_harmless and gaps_now <= gaps_then


def _figures(check: dict[str, Any]) -> tuple[object, ...]:
    rounded = (check[key] and float(f"{check[key]:.9g}") for key in ("demand", "capacity"))
    return check["verdict"], check["id"], *rounded
