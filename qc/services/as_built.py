"""What was built, when several sheets state it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from django.utils import timezone

from qc.models import Cause, DesignRun, Element, NonConformity, Resolution, SheetStatus
from qc.rules.facts import LEAST_FAVOURABLE
from qc.services.evidence import Milestone, milestones_of


class Repair(NamedTuple):
    """A failed design that the engineer closed as repaired, and the values that it failed with."""

    opened_at: datetime
    closed_at: datetime
    failed_with: Mapping[str, Any]


def as_built_of(milestones: Mapping[int, Sequence[Milestone]]) -> dict[int, dict[str, Any]]:
    """By element."""
    restated = [pk for pk, sheets in milestones.items() if sum(bool(m.facts.as_built) for m in sheets) > 1]
    repairs = _repairs(restated)
    return defaultdict(dict, {pk: _as_built(sheets, repairs[pk]) for pk, sheets in milestones.items()})


def repair_is_on_file(row: NonConformity, element: Element) -> bool:
    """Whether an approved sheet has since measured again a dimension that the design failed with."""
    if element.run is None or element.run.subject != row.subject:
        return False
    approved = [m for m in milestones_of([element])[element.pk] if m.status == SheetStatus.APPROVED]
    earlier = _repairs([element.pk])[element.pk]
    proposed = Repair(row.opened_at, timezone.now(), element.run.measurements)
    return _as_built(approved, [*earlier, proposed]) != _as_built(approved, earlier)


def _repairs(element_ids: Collection[int]) -> dict[int, list[Repair]]:
    found: dict[int, list[Repair]] = defaultdict(list)
    if not element_ids:
        return found
    rows = NonConformity.objects.filter(
        cause=Cause.DESIGN, resolution=Resolution.REPAIR, elements__in=element_ids
    )
    by_run = {int(row.subject.rpartition(":")[2]): row for row in rows}
    for run in DesignRun.objects.filter(pk__in=by_run).only("element_id", "measurements"):
        row = by_run[run.pk]
        assert row.closed_at is not None
        found[run.element_id].append(Repair(row.opened_at, row.closed_at, run.measurements))
    return found


def _as_built(milestones: Sequence[Milestone], repairs: Iterable[Repair]) -> dict[str, Any]:
    """Counts and products are as last stated, since a later sheet may add a strip or a layer."""
    built: dict[str, Any] = {}
    for milestone in milestones:
        for name, value in milestone.facts.as_built.items():
            choose = LEAST_FAVOURABLE.get(name)
            if not any(_supersedes(repair, milestone, name, milestones) for repair in repairs):
                built[name] = choose(built[name], value) if choose and name in built else value
    return built


def _supersedes(repair: Repair, old: Milestone, name: str, milestones: Iterable[Milestone]) -> bool:
    """Only the value that failed gives way: another strip's, on another sheet, still stands."""
    if repair.failed_with.get(name) != old.facts.as_built[name] or old.measured_at > repair.closed_at:
        return False
    since = max(old.measured_at, repair.opened_at)
    return any(
        name in new.facts.as_built and new.measured_at > since and new.status != SheetStatus.RETURNED
        for new in milestones
    )
