"""A log, judged against the limits that hold while an element cures."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import Literal

from design.text import Text
from design.verdict import Verdict
from qc.imports.logger.clock import looks_unset, usual_step
from qc.imports.logger.log import Log, LogReading
from qc.imports.logger.summary import ESTIMATE, longest_silence
from qc.rules import (
    ControlPlan,
    ElementFacts,
    Finding,
    Notice,
    ReadingResult,
    Rulebook,
    cure_status,
    reading_interval,
)
from qc.rules.base import Model
from qc.rules.limits import Rule, Scope, overall, split

_QUANTITIES = ("margin", "air", "surface", "rh")
# Ends the name of a usual limit that stands in for the one of an adhesive that is not named.
_UNCONFIRMED = ".unconfirmed"
_HOUR = timedelta(hours=1)
# A logger set a few hours wrong is still ahead of the server by less than this.
_AHEAD = timedelta(hours=15)
# However slow its beat, a logger that is silent for longer has not watched the cure.
_LONGEST_SILENCE = timedelta(hours=12)

_BONDING = Text("The time of bonding is known", "L’heure du collage est connue")
_BONDING_ACTION = Text(
    "The whole log is judged until the application sheet says when the cure began.",
    "Tout l’enregistrement est jugé tant que la fiche d’application n’a pas daté le collage.",
)
_CLOCK = Text("The logger’s clock was set", "L’horloge de l’enregistreur était réglée")
_CLOCK_ACTION = Text(
    "Its dates cannot be those of this cure, so the whole log is judged. Set the clock before the next job.",
    "Ses dates ne peuvent pas être celles de ce durcissement : tout l’enregistrement est jugé. "
    "Régler l’horloge avant le prochain chantier.",
)
_UNWATCHED = Text("Cure time with no reading", "Durée de durcissement sans relevé")
_UNWATCHED_ACTION = Text(
    "Cover it with another log or with readings taken by hand.",
    "La couvrir par un autre enregistrement ou par des relevés manuels.",
)
_OUT_OF_RANGE = Text("Outside the limit for {hours:.1f} h.", "Hors limite pendant {hours:.1f} h.")
_ASK_ENGINEER = Text(
    "Do not load. The engineer decides, for instance on hardness, tapping or witness strips.",
    "Ne pas mettre en charge. L’ingénieur décide, par exemple d’après la dureté, le sondage ou des témoins.",
)


class Stretch(Model):
    start: datetime
    end: datetime


class CureJudgement(Model):
    format: Literal[1] = 1
    rulebook: str
    rulebook_version: str
    verdict: Verdict
    period: Stretch
    """The cure; the whole log when the two cannot be set side by side."""
    readings: int
    lowest_margin: float | None
    lowest_margin_at: datetime | None
    margin_is_estimate: bool
    hours_out_of_range: float
    gaps: tuple[Stretch, ...]
    findings: tuple[Finding, ...]
    warnings: tuple[Notice, ...]
    checkpoints: tuple[ReadingResult, ...]
    """For `cure_status`: every change of state, and a reading an hour if the surface is known."""

    @property
    def breaches(self) -> tuple[Finding, ...]:
        """Readings outside a limit, even an unconfirmed one: no approval would catch them."""
        return tuple(filter(_is_breach, self.findings))


def _is_breach(finding: Finding) -> bool:
    is_doubt = finding.verdict == Verdict.INCOMPLETE and finding.id.endswith(_UNCONFIRMED)
    return finding.verdict == Verdict.FAIL or is_doubt


def judge_cure(
    log: Log,
    rulebook: Rulebook,
    element: ElementFacts,
    plan: ControlPlan,
    *,
    bonded_at: datetime | None,
    received_at: datetime,
    curing_until: datetime | None = None,
) -> CureJudgement:
    """`curing_until` lengthens the cure when other readings show that it was slowed."""
    scope = Scope(rulebook, [element], plan)
    groups = [group for quantity in _QUANTITIES for group in scope.rules(quantity)]
    broken = _broken_rules(log.rows, [group[0] for group in groups if group[0].severity != "warning"])
    checkpoints = tuple(
        _checkpoints(log.rows, broken, min(1.0, (reading_interval(rulebook, plan) or 2) / 2) * _HOUR)
    )
    period = Stretch(start=log.rows[0].time, end=log.rows[-1].time)
    clock_is_set = not looks_unset(period.start) and period.end <= received_at + _AHEAD
    if bonded_at and clock_is_set:
        now = max(period.end, bonded_at)
        end = cure_status(
            rulebook, element, plan, bonded_at=bonded_at, now=now, readings=checkpoints
        ).loadable_at
        period = Stretch(start=bonded_at, end=max(end, curing_until or end))
    inside = [index for index, row in enumerate(log.rows) if period.start <= row.time <= period.end]
    rows = [log.rows[index] for index in inside]
    silence = min(longest_silence(usual_step([row.time for row in log.readings])), _LONGEST_SILENCE)
    hours = _hours_broken(rows, [broken[index] for index in inside], silence)
    gaps = tuple(_gaps([row.time for row in rows if row.is_complete], period, silence))
    lowest = min(((margin, row.time) for row in rows if (margin := row.margin) is not None), default=None)
    is_estimate = any(row.surface is None for row in rows if row.is_complete)
    # A clock that runs ahead must not vouch for hours that are still to come.
    last_true = min(period.end, received_at)
    clause = rulebook.cite(rulebook.cure.clause)
    findings, warnings = split(
        [
            *(_judge_rule(scope, group, rows, hours, is_estimate=is_estimate) for group in groups),
            _coverage(gaps, clause),
            None if bonded_at else _unknown("cure.bonded_at", _BONDING, _BONDING_ACTION, clause),
            None if clock_is_set else _unknown("cure.clock", _CLOCK, _CLOCK_ACTION, clause),
            Notice(id="cure.estimate", topic="cure", message=ESTIMATE) if is_estimate else None,
            scope.uncovered(),
        ]
    )
    return CureJudgement(
        rulebook=rulebook.id,
        rulebook_version=rulebook.version,
        verdict=overall(findings),
        period=period,
        readings=sum(row.is_complete for row in rows),
        lowest_margin=lowest[0] if lowest else None,
        lowest_margin_at=lowest[1] if lowest else None,
        margin_is_estimate=is_estimate,
        hours_out_of_range=hours.get("", 0.0),
        gaps=gaps,
        findings=findings,
        warnings=warnings,
        checkpoints=tuple(c for c in checkpoints if clock_is_set and period.start <= c.time <= last_true),
    )


def _exact(value: float) -> Decimal:
    return Decimal(repr(value))


def _broken_rules(rows: Sequence[LogReading], rules: list[Rule]) -> list[tuple[str, ...]]:
    """For each reading, the names of the rules that it breaks."""
    known: dict[tuple[object, ...], tuple[str, ...]] = {}
    for row in rows:
        if row[1:] not in known:
            values = ((rule, getattr(row, rule.quantity)) for rule in rules if rule.limit is not None)
            known[row[1:]] = tuple(
                r.name for r, value in values if value is not None and r.broken_by(_exact(value))
            )
    return [known[row[1:]] for row in rows]


def _checkpoints(
    rows: Sequence[LogReading], broken: list[tuple[str, ...]], spacing: timedelta
) -> Iterator[ReadingResult]:
    state: tuple[str, ...] = ()
    last: datetime | None = None
    for row, names in zip(rows, broken, strict=True):
        # A silent channel does not show that what it measured has come back within its limit.
        if any(getattr(row, name.partition(".")[0]) is None for name in state) and set(names) <= set(state):
            continue
        # A failure is repeated while it lasts, so that one good reading by hand does not end it.
        is_telling = bool(names) or (row.is_complete and row.surface is not None)
        is_due = is_telling and (last is None or row.time - last >= spacing)
        if is_due or names != state:
            state, last = names, row.time
            failed = tuple(f"climate.{name}" for name in names if not name.endswith(_UNCONFIRMED))
            is_sure = row.surface is not None and not names
            yield ReadingResult(
                time=row.time,
                verdict=Verdict.FAIL if failed else Verdict.PASS if is_sure else Verdict.INCOMPLETE,
                failed=failed,
                **{name: getattr(row, name) for name in ("dew_point", *_QUANTITIES)},
            )


def _hours_broken(
    rows: list[LogReading], broken: list[tuple[str, ...]], silence: timedelta
) -> dict[str, float]:
    """By rule; the empty name is any rule. A reading stands until the next, unless a gap follows."""
    hours: dict[str, float] = {}
    step = usual_step([row.time for row in rows])
    for index, names in enumerate(broken):
        lasts = rows[index + 1].time - rows[index].time if index + 1 < len(rows) else step
        for name in (*names, "") if names else ():
            hours[name] = hours.get(name, 0) + (step if lasts > silence else lasts) / _HOUR
    return hours


def _gaps(times: list[datetime], period: Stretch, silence: timedelta) -> Iterator[Stretch]:
    for before, after in pairwise([period.start, *times, period.end]):
        if after - before > silence:
            yield Stretch(start=before, end=after)


def _judge_rule(
    scope: Scope, group: list[Rule], rows: list[LogReading], hours: dict[str, float], *, is_estimate: bool
) -> Finding | Notice | None:
    rule = group[0]
    values = [value for row in rows if (value := getattr(row, rule.quantity)) is not None]
    if not values:
        return None
    extreme = min(values) if rule.is_minimum else max(values)
    result = scope.judge("cure", group, _exact(extreme), required=False)
    if not isinstance(result, Finding):
        return result
    if rule.quantity == "margin" and is_estimate:
        label = Text("{label} (estimate)", "{label} (estimation)").format(label=result.label)
        result = result.model_copy(update={"label": label})
    if not _is_breach(result):
        return result
    # The rulebook's advice is for someone about to bond; here the resin has already set.
    note = _OUT_OF_RANGE.format(hours=max(hours.get(rule.name, 0.0), 0.1))
    return result.model_copy(update={"action": _ASK_ENGINEER, "note": note})


def _coverage(gaps: tuple[Stretch, ...], clause: str) -> Finding:
    return Finding(
        id="cure.gaps",
        topic="cure",
        label=_UNWATCHED,
        clause=clause,
        verdict=Verdict.INCOMPLETE if gaps else Verdict.PASS,
        value=float(sum((gap.end - gap.start) / _HOUR for gap in gaps)),
        op="<=",
        limit=0.0,
        unit="h",
        action=_UNWATCHED_ACTION if gaps else None,
    )


def _unknown(name: str, label: Text, action: Text, clause: str) -> Finding:
    return Finding(
        id=name,
        topic="cure",
        label=label,
        clause=clause,
        verdict=Verdict.INCOMPLETE,
        value=False,
        op="is",
        limit=True,
        action=action,
    )
