"""Keeps each attached log judged against its element's cure. Callers hold the project's lock."""

import json
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from design.text import Text
from design.verdict import worst
from qc.imports.logger import Log
from qc.imports.logger.cure import CureJudgement, judge_cure
from qc.models import Cause, Element, Import, LogJudgement, Project
from qc.releases.stamps import stamp
from qc.rules import ControlPlan, ElementFacts, ReadingResult, cure_status, get_rulebook
from qc.rules.worsening import worsened
from qc.services import audit
from qc.services.evidence import CLOCK_ALLOWANCE, Milestone, readings_of
from qc.services.failures import Failure, describe_findings, report_failures
from qc.services.judging import curing_facts

_WINDOW = ("bonded_at", "curing_until")
_FILE_MISSING = Text(
    "{element} — the readings of {name} are missing from storage, so its cure cannot be judged again. "
    "Restore the file, or import it again.",
    "{element} — les relevés de {name} manquent dans le stockage : sa polymérisation ne peut pas être "
    "réévaluée. Restaurez le fichier, ou importez-le à nouveau.",
)


def stored_log(record: Import) -> Log:
    assert record.readings is not None
    return Log.from_json(json.loads(record.readings.read()))


class LogJudge:
    """Reads each log once, and judges it once for all the elements that cure alike."""

    def __init__(self, project: Project) -> None:
        self.project, self.rulebook = project, get_rulebook(project.rulebook)
        self.made_by = stamp(project.rulebook)
        self.logs: dict[int, Log] = {}
        self._judged: dict[tuple[int, str], CureJudgement] = {}

    def inputs(
        self, element: Element, bonded: Sequence[datetime], readings: Sequence[ReadingResult]
    ) -> dict[str, Any]:
        """A log answers for the time from the first application to the end of the last one's cure."""
        facts, plan, end = curing_facts(element), self.project.plan, None
        if bonded:
            # As of the last reading and not of now, or a cold spell with no end would move it each time.
            latest = max([bonded[-1], *(reading.time for reading in readings)])
            status = cure_status(
                self.rulebook, facts, plan, bonded_at=bonded[-1], now=latest, readings=readings
            )
            end = status.loadable_at
        return {
            "rulebook": [self.rulebook.id, self.rulebook.version],
            "element": facts.to_json() | {"id": "", "name": ""},
            "plan": plan.to_json(),
            "bonded_at": bonded[0].astimezone(UTC).isoformat() if bonded else None,
            "curing_until": end.isoformat() if end else None,
        }

    def stands(self, row: LogJudgement, inputs: dict[str, Any]) -> bool:
        return bool(row.inputs == inputs and row.made_by == self.made_by)

    def judge(self, record: Import, inputs: dict[str, Any]) -> CureJudgement:
        key = (record.pk, audit.digest(inputs))
        if key not in self._judged:
            if record.pk not in self.logs:
                self.logs[record.pk] = stored_log(record)
            bonded_at, curing_until = (
                inputs[name] and datetime.fromisoformat(inputs[name]) for name in _WINDOW
            )
            self._judged[key] = judge_cure(
                self.logs[record.pk],
                self.rulebook,
                ElementFacts.from_json(inputs["element"]),
                ControlPlan.from_json(inputs["plan"]),
                bonded_at=bonded_at,
                received_at=record.imported_at,
                curing_until=curing_until,
            )
        return self._judged[key]


def logged_readings(element_ids: Collection[int]) -> dict[int, list[ReadingResult]]:
    """What each element's logs add to the readings of its cure."""
    current = LogJudgement.objects.filter(element_id__in=element_ids, is_current=True)
    found: dict[int, list[ReadingResult]] = defaultdict(list)
    for element_id, checkpoints in current.values_list("element_id", "judgement__checkpoints"):
        found[element_id].extend(map(ReadingResult.from_json, checkpoints))
    return found


def cure_evidence(
    element_ids: Collection[int], milestones: Mapping[int, Sequence[Milestone]]
) -> dict[int, tuple[list[datetime], list[ReadingResult]]]:
    """For each element, when it was bonded, and the readings taken by hand since."""
    bonded = {
        pk: sorted(m.facts.bonded_at for m in milestones[pk] if m.facts.bonded_at) for pk in element_ids
    }
    first = min((times[0] for times in bonded.values() if times), default=None)
    by_hand = readings_of(bonded, since=first - CLOCK_ALLOWANCE) if first else {}
    return {pk: (times, by_hand.get(pk, [])) for pk, times in bonded.items()}


def rejudge_logs(
    project: Project, elements: Collection[Element], milestones: Mapping[int, Sequence[Milestone]]
) -> None:
    """Judge again each log whose element has a new bonding time, end of cure, design, plan or release."""
    rows: dict[int, list[LogJudgement]] = defaultdict(list)
    current = LogJudgement.objects.filter(element__in=elements, is_current=True)
    for row in current.select_related("log__readings").defer("log__account"):
        rows[row.element_id].append(row)
    judge, evidence = LogJudge(project), cure_evidence(rows, milestones)
    changes: list[tuple[LogJudgement | None, LogJudgement]] = []
    for element in (element for element in elements if element.pk in rows):
        try:
            inputs, results = _settled(judge, element, rows[element.pk], *evidence[element.pk])
        except FileNotFoundError:
            report_failures(project, [_not_judged(element, rows[element.pk], judge)])
            continue
        changes += [
            (row, new_judgement(row.log, element, inputs, result))
            for row, result in zip(rows[element.pk], results, strict=True)
            if not judge.stands(row, inputs)
        ]
    record_judgements(project, changes)


def new_judgement(
    record: Import, element: Element, inputs: dict[str, Any], result: CureJudgement
) -> LogJudgement:
    return LogJudgement(
        project_id=element.project_id,
        log=record,
        element=element,
        inputs=inputs,
        made_by=stamp(*inputs["rulebook"]),
        judgement=result.to_json(),
        verdict=result.verdict.value,
    )


def record_judgements(project: Project, changes: Sequence[tuple[LogJudgement | None, LogJudgement]]) -> None:
    """Each new judgement, with the one that it replaces. Elements that fail alike share a non-conformity."""
    if not changes:
        return
    LogJudgement.objects.filter(pk__in=[old.pk for old, _ in changes if old]).update(is_current=False)
    rows = LogJudgement.objects.bulk_create(new for _, new in changes)
    verdicts = {str(row.pk): row.verdict for row in rows}
    audit.log(project, None, "log.judged", audit.names([row.element for row in rows]), judgements=verdicts)
    alike: dict[object, list[LogJudgement]] = defaultdict(list)
    for old, new in changes:
        if _has_new_breach(old, new):
            alike[new.log_id, new.element.zone_id, _breaches(new)].append(new)
    report_failures(project, [_failure(group) for group in alike.values()])


def _settled(
    judge: LogJudge,
    element: Element,
    rows: Sequence[LogJudgement],
    bonded: Sequence[datetime],
    by_hand: Sequence[ReadingResult],
) -> tuple[dict[str, Any], list[CureJudgement]]:
    """Cold in one log lengthens the cure, which may bring the cold of the next into it."""
    stored = [CureJudgement.from_json(row.judgement) for row in rows]
    results = stored
    for _ in range(len(rows) + 2):
        inputs = judge.inputs(element, bonded, [*by_hand, *(c for r in results for c in r.checkpoints)])
        earlier, results = (
            results,
            [
                result if judge.stands(row, inputs) else judge.judge(row.log, inputs)
                for row, result in zip(rows, stored, strict=True)
            ],
        )
        if results == earlier:
            break
    return inputs, results


def _has_new_breach(old: LogJudgement | None, new: LogJudgement) -> bool:
    """Of the same hours judged by another release, a breach that has lessened is no news."""
    if old and _breaches(old) and all(old.inputs[key] == new.inputs[key] for key in _WINDOW):
        return bool(worsened(*(CureJudgement.from_json(row.judgement).breaches for row in (old, new))))
    return bool(_breaches(new) - _breaches(old))


def _breaches(row: LogJudgement | None) -> frozenset[tuple[str, object]]:
    """Until the bonding is dated, a bad reading may be from before it."""
    if row is None or row.inputs["bonded_at"] is None:
        return frozenset()
    return frozenset((found.id, found.value) for found in CureJudgement.from_json(row.judgement).breaches)


def _failure(rows: list[LogJudgement]) -> Failure:
    place = f"{audit.names([row.element for row in rows])} ({rows[0].log.name})"
    breaches = CureJudgement.from_json(rows[0].judgement).breaches
    return Failure(
        cause=Cause.CURE,
        key=f"log:{rows[0].log_id}:{rows[0].pk}",
        summary=describe_findings(place, breaches, worst(finding.verdict for finding in breaches)),
        zone_id=rows[0].element.zone_id,
        element_ids=[row.element_id for row in rows],
    )


def _not_judged(element: Element, rows: Sequence[LogJudgement], judge: LogJudge) -> Failure:
    """It holds that element alone: the site's other work, and its sheets, must go on."""
    names = ", ".join(row.log.name for row in rows if row.log_id not in judge.logs)
    return Failure(
        cause=Cause.INCOMPLETE,
        key=f"log:{rows[0].log_id}:{rows[0].pk}:unread",
        summary=_FILE_MISSING.format(element=element.name, name=names),
        zone_id=element.zone_id,
        element_ids=[element.pk],
    )
