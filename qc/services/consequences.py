"""What a new sheet changes on the site. The caller holds the project's lock."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from django.db.models import Exists, F, OuterRef

from design.text import Text
from design.verdict import Verdict
from qc.models import (
    Cause,
    Element,
    HoldPoint,
    HoldPointChange,
    NonConformity,
    Project,
    Sheet,
    SheetStatus,
    Standing,
    Zone,
)
from qc.rules import Finding, Judgement, SheetContent, SheetFacts
from qc.rules.context import CLOCK_TOLERANCE
from qc.services.cures import site_time
from qc.services.evidence import MILESTONE_STAGES
from qc.services.failures import Failure, describe_findings, report_failures
from qc.services.hold_points import refresh_elements
from qc.services.measurements import update_elements
from qc.services.nonconformities import reopen_unfounded
from qc.services.series import pool_tests, reassess_zone

CAUSES = {
    "climate": Cause.CLIMATE,
    "batch": Cause.BATCH,
    "instrument": Cause.INSTRUMENT,
    "training": Cause.TRAINING,
    "cure": Cause.CURE,
}
BONDED_UNCLEARED = Text(
    "{reference} — bonded on {time} while not cleared to bond: {elements}",
    "{reference} — collage le {time} sans levée du point d'arrêt : {elements}",
)
LOADED_EARLY = Text(
    "{reference} — loaded on {time} while not cleared to load: {elements}",
    "{reference} — mise en charge le {time} sans levée du point d'arrêt : {elements}",
)


def draw_consequences(
    project: Project,
    sheet: Sheet,
    content: SheetContent,
    judgement: Judgement,
    facts: SheetFacts,
    elements: Sequence[Element],
) -> None:
    opened = report_failures(
        project,
        [*failed_checks(sheet, judgement, elements), *_broken_hold_points(project, sheet, facts, elements)],
    )
    # A routine reading matters only to elements that are curing, and most sheets are routine readings.
    touched = {e.pk for e in elements if opened or e.bonded_at or sheet.stage in MILESTONE_STAGES}
    if sheet.replaces:
        touched.update(sheet.replaces.links.values_list("element_id", flat=True))
    zone_ids = pool_tests(sheet, content, judgement.series) if content.tests or sheet.replaces else set()
    if opened and sheet.stage == "pulloff":
        zone_ids.add(sheet.zone_id)
    for zone in Zone.objects.filter(pk__in=zone_ids) if zone_ids else ():
        reassess_zone(project, zone)
    if content.tests and report_failures(project, list(failed_alone(sheet, judgement))):
        reassess_zone(project, sheet.zone)
    if touched:
        update_elements(
            project, list(Element.objects.with_state().filter(pk__in=touched).exclude(zone__in=zone_ids))
        )
    if sheet.stage == "application" and report_failures(project, list(_read_while_curing(sheet, elements))):
        refresh_elements(project, [element.pk for element in elements])
    if sheet.replaces:
        reopen_unfounded(project, sheet.replaces)


def failed_checks(sheet: Sheet, judgement: Judgement, elements: Sequence[Element]) -> Iterator[Failure]:
    """One for each topic. A series is judged over the whole zone, which opens its own."""
    by_topic: dict[str, list[Finding]] = defaultdict(list)
    for finding in judgement.failures:
        if finding.topic != "series":
            by_topic[finding.topic].append(finding)
    for topic, findings in by_topic.items():
        named = {pk for finding in findings for pk in finding.elements or [str(e.pk) for e in elements]}
        concerned = [element for element in elements if str(element.pk) in named]
        curing = []
        if topic == "climate" and sheet.stage != "application":
            times = [reading.time for reading in judgement.readings if reading.failed]
            curing = [
                e for e in concerned if any(_is_curing(e, time) for time in (sheet.measured_at, *times))
            ]
        failure = Failure(
            cause=CAUSES.get(topic, Cause.WORKMANSHIP),
            key=sheet.key(topic),
            summary=describe_findings(sheet.reference, findings),
            zone_id=sheet.zone_id,
            whole_zone=sheet.stage == "pulloff" and topic != "climate",
            element_ids=[element.pk for element in concerned if element not in curing],
            sheet_id=sheet.pk,
        )
        # Apart, or a check after cure would be asked of elements that are not bonded.
        if curing:
            yield replace(
                failure, cause=Cause.CURE, key=sheet.key("curing"), element_ids=[e.pk for e in curing]
            )
        if failure.element_ids or not curing:
            yield failure


def _read_while_curing(application: Sheet, elements: Sequence[Element]) -> Iterator[Failure]:
    """A bad reading from another tablet can arrive before the sheet that says that the glue was curing."""
    link = NonConformity.elements.through
    known = link.objects.filter(
        element=OuterRef("element"),
        nonconformity__sheet=OuterRef("nonconformity__sheet"),
        nonconformity__cause=Cause.CURE,
    )
    links = (
        link.objects.filter(
            ~Exists(known),
            element__in=elements,
            nonconformity__cause=Cause.CLIMATE,
            nonconformity__sheet__measured_at__gte=F("element__bonded_at"),
            nonconformity__sheet__measured_at__lt=F("element__loadable_at"),
        )
        .exclude(nonconformity__sheet__stage="application")
        .exclude(nonconformity__sheet__status=SheetStatus.REPLACED)
    )
    curing = defaultdict(list)
    for row in links.select_related("nonconformity").order_by("pk"):
        curing[row.nonconformity].append(row.element_id)
    for stop, element_ids in curing.items():
        yield Failure(
            cause=Cause.CURE,
            key=f"{stop.key}:{application.pk}:curing",
            summary=Text.from_json(stop.summary),
            zone_id=stop.zone_id,
            element_ids=element_ids,
            sheet_id=stop.sheet_id,
        )


def _is_curing(element: Element, moment: datetime) -> bool:
    if element.bonded_at is None or moment < element.bonded_at:
        return False
    return element.loadable_at is None or moment < element.loadable_at


def failed_alone(sheet: Sheet, judgement: Judgement) -> Iterator[Failure]:
    """A sheet's tests can fail by themselves and yet be carried by the zone's others. Someone must decide."""
    series = judgement.series
    if series is None or series.verdict != Verdict.FAIL:
        return
    pooled = sheet.tests.filter(standing=Standing.POOLED).values_list("zone__assessment__series", flat=True)
    verdicts = {results[series.purpose]["verdict"] for results in pooled}
    if verdicts and Verdict.FAIL not in verdicts:
        yield Failure(
            cause=Cause.SUBSTRATE if series.feeds_design else Cause.ADHESION,
            key=sheet.key("series"),
            summary=describe_findings(sheet.reference, series.checks),
            zone_id=sheet.zone_id,
            whole_zone=True,
            sheet_id=sheet.pk,
        )


def _broken_hold_points(
    project: Project, sheet: Sheet, facts: SheetFacts, elements: Sequence[Element]
) -> Iterator[Failure]:
    for cause, words, moment in (
        (Cause.BONDED_UNCLEARED, BONDED_UNCLEARED, facts.bonding_started_at),
        (Cause.LOADED_EARLY, LOADED_EARLY, facts.loaded_at),
    ):
        if moment is None:
            continue
        states = _states_around(elements, moment)
        early = [e for e in elements if not any(_allows(cause, state) for state in states[e.pk])]
        if early:
            yield Failure(
                cause=cause,
                key=sheet.key(cause.value),
                summary=words.format(
                    reference=sheet.reference,
                    time=site_time(project, moment),
                    elements=", ".join(element.name for element in early),
                ),
                zone_id=sheet.zone_id,
                element_ids=[element.pk for element in early],
                sheet_id=sheet.pk,
            )


def _allows(cause: Cause, state: HoldPointChange) -> bool:
    return (
        state.may_bond if cause == Cause.BONDED_UNCLEARED else state.hold_point == HoldPoint.CLEARED_TO_LOAD
    )


def _states_around(elements: Collection[Element], moment: datetime) -> dict[int, list[HoldPointChange]]:
    """The state at that time, and those just after: a tablet's clock is allowed to be a little slow."""
    states: dict[int, list[HoldPointChange]] = defaultdict(list)
    for change in HoldPointChange.objects.filter(element__in=elements, at__lte=moment + CLOCK_TOLERANCE):
        if change.at <= moment:
            states[change.element_id].clear()
        states[change.element_id].append(change)
    return states
