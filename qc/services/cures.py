"""Each bonded element's cure, and what its sheets show to be wrong only when read together."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import pairwise

from django.utils import timezone

from design.text import Text
from qc.models import Cause, Element, Project, Sheet
from qc.rules import CureStatus, ReadingResult, cure_status, get_rulebook
from qc.rules.context import CLOCK_TOLERANCE
from qc.services.cure_logs import cure_evidence, logged_readings
from qc.services.evidence import CLOCK_ALLOWANCE, Milestone, milestones_of
from qc.services.failures import Failure
from qc.services.judging import curing_facts

Milestones = Mapping[int, Sequence[Milestone]]

REWORK = "rework"
MISSED = Text(
    "{element} — no climate reading from {start} to {end}",
    "{element} — aucun relevé climatique du {start} au {end}",
)
BEFORE_REWORK = Text(
    "{reference} — {element} was bonded before the surface was reworked: the new tests do not speak for it",
    "{reference} — {element} : collage antérieur à la reprise du support, hors de portée des nouveaux essais",
)
LOADED_UNCURED = Text(
    "{reference} — loaded on {time}, before the end of the cure: {elements}",
    "{reference} — mise en charge le {time}, avant la fin de la polymérisation : {elements}",
)


def cures_of(
    project: Project, elements: Collection[Element], milestones: Milestones, now: datetime
) -> dict[int, CureStatus]:
    """For the elements that are bonded."""
    bonded = {e.pk: e for e in elements if any(m.facts.bonded_at for m in milestones[e.pk])}
    if not bonded:
        return {}
    logged = logged_readings(bonded)
    return {
        pk: _cure(project, bonded[pk], milestones[pk], times, [*by_hand, *logged[pk]], now)
        for pk, (times, by_hand) in cure_evidence(bonded, milestones).items()
    }


def cure_failures(
    project: Project, elements: Collection[Element], milestones: Milestones, cures: Mapping[int, CureStatus]
) -> list[Failure]:
    """Sheets arrive in any order, so these are sought again at each change."""
    failures, loaded_early = [], defaultdict(list)
    for element in (element for element in elements if element.pk in cures):
        cure, sheets = cures[element.pk], milestones[element.pk]
        failures += [*_missed(project, element, cure), *_bonded_before_rework(element, sheets)]
        for sheet in sheets:
            loaded_at = sheet.facts.loaded_at
            if loaded_at and cure.bonded_at <= loaded_at < cure.loadable_at - CLOCK_TOLERANCE:
                loaded_early[sheet.sheet_id, sheet.reference, loaded_at].append(element)
    return failures + [
        Failure(
            cause=Cause.LOADED_EARLY,
            key=Sheet(id=sheet_id).key(Cause.LOADED_EARLY.value),
            summary=LOADED_UNCURED.format(
                reference=reference,
                time=site_time(project, loaded_at),
                elements=", ".join(element.name for element in early),
            ),
            zone_id=early[0].zone_id,
            element_ids=[element.pk for element in early],
            sheet_id=sheet_id,
        )
        for (sheet_id, reference, loaded_at), early in loaded_early.items()
    ]


def missed_reading_keys(project: Project, elements: Collection[Element]) -> set[str]:
    """The gaps as they stand now: a reading that arrives late can fill one."""
    cures = cures_of(project, elements, milestones_of(elements), timezone.now())
    return {gap.key for e in elements if e.pk in cures for gap in _missed(project, e, cures[e.pk])}


def site_time(project: Project, moment: datetime) -> str:
    return f"{moment.astimezone(project.clock):%d/%m/%Y %H:%M}"


def _cure(
    project: Project,
    element: Element,
    milestones: Sequence[Milestone],
    bonded: Sequence[datetime],
    readings: Sequence[ReadingResult],
    now: datetime,
) -> CureStatus:
    """It runs from the last application, which does not excuse the readings missed after an earlier one."""
    rulebook, facts, plan = get_rulebook(project.rulebook), curing_facts(element), project.plan
    statuses = [
        cure_status(
            rulebook,
            facts,
            plan,
            bonded_at=start,
            now=now,
            readings=[reading for reading in readings if reading.time >= start - CLOCK_ALLOWANCE],
            hardness=[m.facts.hardness for m in milestones if m.facts.hardness],
        )
        for start in bonded
    ]
    # The next application took a reading of its own: only what was due before it is missing.
    earlier = [gap for one, then in pairwise(statuses) for gap in one.missed if gap.due < then.bonded_at]
    return statuses[-1].model_copy(update={"missed": (*earlier, *statuses[-1].missed)})


def _missed(project: Project, element: Element, cure: CureStatus) -> Iterator[Failure]:
    for gap in cure.missed:
        # While a gap lasts it shows as overdue: a tablet with no signal may still hold the reading.
        if gap.until is not None:
            start, end = (site_time(project, time) for time in (gap.after, gap.until))
            yield Failure(
                cause=Cause.MISSED_READING,
                # By its end, which stays put while a tablet sends its readings one by one.
                key=f"reading:{element.pk}:{gap.until.timestamp():.0f}",
                summary=MISSED.format(element=element.name, start=start, end=end),
                zone_id=element.zone_id,
                element_ids=[element.pk],
            )


def _bonded_before_rework(element: Element, milestones: Sequence[Milestone]) -> Iterator[Failure]:
    reworked_at = element.zone.reworked_at
    if reworked_at is None:
        return
    if before := [m for m in milestones if m.facts.bonded_at and m.facts.bonded_at < reworked_at]:
        last = before[-1]
        yield Failure(
            cause=Cause.BONDED_UNCLEARED,
            key=Sheet(id=last.sheet_id).key(f"{element.pk}:{reworked_at.timestamp():.0f}:{REWORK}"),
            summary=BEFORE_REWORK.format(reference=last.reference, element=element.name),
            zone_id=element.zone_id,
            element_ids=[element.pk],
            sheet_id=last.sheet_id,
        )
