"""What a sheet tells the rest of the site: times, as-built values and batches."""

from datetime import UTC, datetime

from qc.rules.base import to_decimal, to_float
from qc.rules.content import SheetContent, normalise_batch
from qc.rules.context import SheetContext
from qc.rules.lines import to_time
from qc.rules.results import BatchUse, Hardness, SheetFacts
from qc.rules.rulebook import AS_BUILT_FIELDS, Rulebook
from qc.rules.series import judge_series
from qc.rules.usage import BINDERS, Usage

# Several sheets may each measure one strip of an element: the least favourable stands for all.
LEAST_FAVOURABLE = {
    "l_b": min,
    "b_f": min,
    "groove_width": min,
    "groove_depth": min,
    "mortar_thickness": min,
    "corner_radius": min,
    "spacing": max,
}


def sheet_facts(content: SheetContent, context: SheetContext, rulebook: Rulebook) -> SheetFacts:
    kind = rulebook.kind(context.kind)
    usage = Usage(kind, content, context)
    measured = context.server_time(context.measured_at)

    def time_of(line: str) -> datetime | None:
        time = to_time(content.lines.get(line))
        return context.server_time(time) if time else None

    started = bonded = loaded = None
    if kind.stage == "application":
        mixes = [context.server_time(t) for b in content.batches for t in (b.mixed_at, b.used_at) if t]
        times = [time_of("bonded_at") or measured, *mixes]
        times += filter(None, [time_of("bonding_started_at")])
        started = min(times) if time_of("bonding_started_at") else min(*times, measured)
        bonded = max(times)
    if kind.stage == "loading":
        # A date in the future must not hide a load that came too early.
        loaded = min(time_of("loaded_at") or measured, context.received_at.astimezone(UTC))

    adhesion = None
    if content.tests and content.purpose == "frcm":
        tests = {str(index): test for index, test in enumerate(content.tests)}
        adhesion = judge_series(tests, rulebook, elements=context.elements, purpose="frcm").f_hm
    return SheetFacts(
        measured_at=measured,
        bonding_started_at=started,
        bonded_at=bonded,
        loaded_at=loaded,
        as_built=dimensions(content, rulebook)
        | _products(usage, context, bonding=kind.stage == "application"),
        adhesion=adhesion,
        hardness=_hardness(content, loaded or measured),
        batches=tuple(
            BatchUse(product=use.id, number=use.batch.number, key=key)
            for use in usage.uses
            if use.batch and (key := normalise_batch(use.batch.number))
        ),
    )


def dimensions(content: SheetContent, rulebook: Rulebook) -> dict[str, int | float | str]:
    found: dict[str, int | float | str] = {}
    for name in AS_BUILT_FIELDS:
        number = to_decimal(getattr(content.as_built, name) or content.lines.get(name))
        if number is not None:
            found[name] = int(number) if rulebook.quantities[name].whole else float(number)
    return found


def _products(usage: Usage, context: SheetContext, *, bonding: bool) -> dict[str, int | float | str]:
    """Where several are named, the one that no design asked for is the one to check."""
    found: dict[str, int | float | str] = {}
    for key, roles in (("product", ("reinforcement",)), ("adhesive", BINDERS)):
        uses = [use for use in usage.uses if use.role in roles and (bonding or not use.batch)]
        strays = [use for use in uses if all(use.designed_in(e) != use.id for e in context.elements)]
        if strays or len({use.id for use in uses}) == 1:
            found[key] = (strays or uses)[-1].id
    return found


def _hardness(content: SheetContent, time: datetime) -> Hardness | None:
    shore_d, full = to_float(to_decimal(content.lines.get("shore_d"))), content.lines.get("full_strength")
    if shore_d is None and not isinstance(full, bool):
        return None
    return Hardness(time=time, shore_d=shore_d, full_strength=full if isinstance(full, bool) else None)
