"""The cure of one element: readings due and missed, and when it may be loaded.

All arithmetic is in UTC, because Python subtracts two times of one zone by the wall clock.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from design.text import Text
from qc.rules.context import ControlPlan, ElementFacts
from qc.rules.limits import Scope
from qc.rules.results import CureStatus, Gap, Hardness, Notice, ReadingResult
from qc.rules.rulebook import Rulebook

_HOUR = timedelta(hours=1)
_DAY = timedelta(hours=24)

_REASONS = {
    # No countdown: these words are stored, and read days later.
    "time": Text(
        "The {hours:g} h of cure are not over.", "Les {hours:g} h de durcissement ne sont pas écoulées."
    ),
    "cold": Text(
        "Time spent below the lowest temperature allowed does not count, until a reading is within it again.",
        "Le temps passé sous la température minimale ne compte pas, jusqu’à un relevé de nouveau conforme.",
    ),
    "hardness": Text(
        "A Shore D reading that reaches the adhesive’s value is awaited.",
        "Une mesure de dureté Shore D atteignant la valeur de la colle est attendue.",
    ),
    "strength": Text(
        "The last sheet says that the adhesive is not at full strength.",
        "Selon la dernière fiche, la colle n’a pas atteint sa pleine résistance.",
    ),
}


def reading_interval(rulebook: Rulebook, plan: ControlPlan) -> float | None:
    """Hours."""
    given = (rulebook.climate.interval_hours, plan.reading_interval_hours)
    return min((float(hours) for hours in given if hours and float(hours) > 0), default=None)


def cure_hours(rulebook: Rulebook, element: ElementFacts) -> float:
    """With no cold spell, and no proof of an earlier cure."""
    rules = rulebook.cure
    stated = [float(product.cure_hours) for product in element.products if product.cure_hours]
    return max(*(stated or [float(rules.hours)]), float(rules.early_hours or rules.hours))


def cure_status(
    rulebook: Rulebook,
    element: ElementFacts,
    plan: ControlPlan,
    *,
    bonded_at: datetime,
    now: datetime,
    readings: Iterable[ReadingResult] = (),
    hardness: Iterable[Hardness] = (),
) -> CureStatus:
    start, now = bonded_at.astimezone(UTC), now.astimezone(UTC)
    real = (r for r in readings if r.time <= now and (r.air is not None or r.surface is not None))
    taken = sorted(((r.time.astimezone(UTC), r) for r in real), key=lambda pair: pair[0])
    evidence = sorted((h for h in hardness if start < h.time <= now), key=lambda h: h.time.timestamp())
    scope = Scope(rulebook, [element], plan)
    hard_since = _since((h.time, _is_hard(scope, h.shore_d)) for h in evidence if h.shore_d is not None)
    strong_since = _since((h.time, h.full_strength) for h in evidence if h.full_strength is not None)

    rules = rulebook.cure
    hours = cure_hours(rulebook, element)
    cold = list(_cold_spells(scope, taken, start, now))
    end = _after(start, hours, cold)
    shown = {"shore_d": hard_since, "full_strength": strong_since}.get(rules.early_by or "")
    if shown and rules.early_hours:
        early = max(_after(start, float(rules.early_hours), cold), shown)
        if early < end:
            hours, end = float(rules.early_hours), early

    needs_hardness = "shore_d" in plan.optional_checks or any(h.shore_d is not None for h in evidence)
    reasons = {
        "time": now < end,
        "cold": now < end and bool(cold),
        "hardness": needs_hardness and hard_since is None,
        "strength": strong_since is None and any(h.full_strength is False for h in evidence),
    }
    clause = rulebook.cite(rules.clause)
    waiting = tuple(
        Notice(
            id=f"cure.{name}",
            topic="cure",
            message=_REASONS[name].format(hours=hours),
            clause=clause,
        )
        for name, holds in reasons.items()
        if holds
    )
    times = [start, *sorted({time for time, _ in taken if start < time <= end})]
    due, missed = _schedule(rulebook, plan, times, end, now)
    return CureStatus(
        bonded_at=start,
        cure_hours=hours,
        loadable_at=end,
        next_reading_due=due,
        missed=missed,
        may_load=not waiting,
        waiting=waiting,
        clause=clause,
    )


def _is_hard(scope: Scope, shore_d: float) -> bool:
    groups = scope.rules("shore_d") if "shore_d" in scope.rulebook.quantities else []
    return bool(groups) and not any(group[0].broken_by(Decimal(str(shore_d))) for group in groups)


def _since(results: Iterable[tuple[datetime, bool]]) -> datetime | None:
    """The start of the last unbroken run of good results, if the latest is good."""
    since = None
    for time, good in results:
        since = (since or time.astimezone(UTC)) if good else None
    return since


def _cold_spells(
    scope: Scope, taken: Sequence[tuple[datetime, ReadingResult]], start: datetime, now: datetime
) -> Iterator[tuple[datetime, datetime]]:
    """A cold substrate stays cold until it is measured again: a logger's warm air does not end the spell."""
    minimums = {
        name: [rule for rule, *_ in scope.rules(name) if rule.is_minimum and rule.severity != "warning"]
        for name in ("air", "surface")
    }
    since, cold = None, {}
    for time, reading in taken:
        for name, value in (("air", reading.air), ("surface", reading.surface)):
            if value is not None:
                cold[name] = f"climate.{name}.min" in reading.failed or any(
                    rule.broken_by(Decimal(str(value))) for rule in minimums[name]
                )
        products = any(f"climate.{name}.min" in reading.failed for name in ("resin", "reinforcement"))
        if products or any(cold.values()):
            since = since or max(time, start)
        elif since:
            if time > since:
                yield since, time
            since = None
    if since:
        yield since, now


def _after(start: datetime, hours: float, cold: Sequence[tuple[datetime, datetime]]) -> datetime:
    end = start + hours * _HOUR
    for since, until in cold:
        if since < end:
            end += max(until - since, timedelta())
    return end


def _schedule(
    rulebook: Rulebook, plan: ControlPlan, times: list[datetime], end: datetime, now: datetime
) -> tuple[datetime | None, tuple[Gap, ...]]:
    """The next reading due and the gaps so far. `times` starts with the bonding."""
    hours = reading_interval(rulebook, plan)
    if hours is None:
        return None, ()
    rules = rulebook.climate
    grace = timedelta(minutes=rules.grace_minutes)
    per_day = None if plan.reading_interval_hours else rules.per_day
    gaps = []
    for index, time in enumerate(times):
        due = latest = time + hours * _HOUR
        if per_day:
            # Readings at 7:00 and 16:00 are twice a day, though the night is longer than 12 hours.
            latest = max(due, times[max(index + 1 - per_day, 0)] + _DAY)
        following = times[index + 1] if index + 1 < len(times) else end if now >= end else None
        if (following or now) > latest + grace:
            gaps.append(Gap(after=time, due=due, until=following))
    due = times[-1] + hours * _HOUR
    return (due if due < end and now < end else None), tuple(gaps)
