"""Which resolutions can close a non-conformity now. All but a concession need evidence on file."""

from collections.abc import Callable, Collection

from django.db.models import Q
from django.db.models.functions import Coalesce

from design.text import Text
from design.verdict import Verdict
from qc.models import Cause, Element, NonConformity, Project, Resolution, Sheet, SheetStatus, Standing
from qc.rules import Judgement
from qc.services.as_built import repair_is_on_file
from qc.services.cures import REWORK, missed_reading_keys
from qc.services.failures import shortfalls
from qc.services.judging import judge_again
from qc.services.upgrades.holding import UPGRADING

Obstacle = Text | None

SERIES_NOT_PASSING = Text(
    "The zone's pull-off tests do not pass yet.",
    "Les essais de pastillage de la zone ne sont pas encore conformes.",
)
DESIGN_NOT_PASSING = Text(
    "The design does not pass yet with the measured values.",
    "Le dimensionnement n'est pas encore vérifié avec les valeurs mesurées.",
)
NOT_REPAIRED = Text(
    "It needs a design that passes, or a later approved sheet with the dimension as repaired.",
    "Il faut un dimensionnement vérifié, ou une fiche ultérieure visée qui donne la cote après réparation.",
)
RERUN_PENDING = Text("The design is being checked again.", "Le dimensionnement est en cours de recalcul.")
NO_LATER_SHEET = Text(
    "It needs a later sheet of the same kind that passes, for each element.",
    "Il faut, pour chaque élément, une fiche ultérieure du même type et conforme.",
)
NO_CHECK_AFTER_CURE = Text(
    "It needs a later check after cure or inspection that passes, for each element.",
    "Il faut, pour chaque élément, un contrôle après durcissement ou une inspection ultérieure conforme.",
)
NOT_CORRECTED = Text(
    "It needs an approved correction of the sheet.", "Il faut une correction visée de la fiche."
)
NO_CERTIFICATE = Text(
    "It needs a certificate valid on that day, or an approved correction of the sheet.",
    "Il faut un certificat valable ce jour-là, ou une correction visée de la fiche.",
)
STILL_FAILS = Text(
    "The sheet fails against the current designs too.",
    "La fiche reste non conforme au dimensionnement actuel.",
)
GAP_REMAINS = Text("No reading has arrived for that time.", "Aucun relevé n'a été reçu pour cette période.")
NOT_ACCEPTED = Text(
    "The substrate and the design are not accepted yet.",
    "Le support et le dimensionnement ne sont pas encore acceptés.",
)
STILL_COUNTED = Text(
    "Its tests still count in the zone's series. Have them voided by a correction of the sheet.",
    "Ses essais comptent encore dans la série de la zone. Faites-les annuler par une correction de la fiche.",
)
MENDS = (Resolution.RETEST, Resolution.REPAIR, Resolution.CORRECTION)


def resolutions(project: Project, row: NonConformity) -> dict[Resolution, Obstacle]:
    """Those that suit its cause, each with what still stands in its way."""
    found = _resolutions(project, row)
    return dict.fromkeys(found, UPGRADING) if project.upgrade_id else found


def _resolutions(project: Project, row: NonConformity) -> dict[Resolution, Obstacle]:
    if row.cause == Cause.CONFLICT:
        return {Resolution.CORRECTION: None}
    elements = list(row.elements.select_related("design", "run", "zone"))
    if row.cause == Cause.DESIGN:
        pending = RERUN_PENDING if any(element.rerun_pending for element in elements) else None
        mended = pending or _designs_pass(elements)
        repaired = not mended or all(repair_is_on_file(row, element) for element in elements)
        return dict.fromkeys((Resolution.REDESIGN, *MENDS), mended) | {
            Resolution.REPAIR: pending or (None if repaired else NOT_REPAIRED),
            Resolution.CONCESSION: pending,
        }
    if row.cause in (Cause.SUBSTRATE, Cause.ADHESION):
        return _of_series(row) | {Resolution.CONCESSION: None}
    return _of_event(project, row, elements) | {Resolution.CONCESSION: None}


def _designs_pass(elements: Collection[Element]) -> Obstacle:
    passing = all(not e.rerun_pending and e.run and e.run.verdict == Verdict.PASS for e in elements)
    return None if passing else DESIGN_NOT_PASSING


def _of_series(row: NonConformity) -> dict[Resolution, Obstacle]:
    purpose = row.sheet.content["purpose"] if row.sheet else row.topic
    series = row.zone.assessment.series.get(purpose) if row.zone.assessment else None
    obstacle = None if series and series["verdict"] == Verdict.PASS else SERIES_NOT_PASSING
    found: dict[Resolution, Obstacle] = dict.fromkeys((*MENDS, Resolution.REDESIGN), obstacle)
    if series is None:
        # Its tests were corrected or moved away. The zone still waits for tests of its own.
        found[Resolution.CORRECTION] = None
    return found


def _of_event(project: Project, row: NonConformity, elements: list[Element]) -> dict[Resolution, Obstacle]:
    sheet = row.sheet
    found: dict[Resolution, Obstacle] = {}
    if row.cause in (Cause.CURE, Cause.MISSED_READING, Cause.LOADED_EARLY) or sheet is None:
        checked = _later_sheets(row, elements, Q(stage="cure") | Q(kind="inspection"))
        found = dict.fromkeys(
            (Resolution.RETEST, Resolution.REPAIR), None if checked else NO_CHECK_AFTER_CURE
        )
    else:
        again = None if _later_sheets(row, elements, Q(kind=sheet.kind)) else NO_LATER_SHEET
        if (
            row.cause in (Cause.INSTRUMENT, Cause.TRAINING)
            and sheet.tests.filter(standing=Standing.POOLED).exists()
        ):
            again = STILL_COUNTED
        found = dict.fromkeys((Resolution.RETEST, Resolution.REPAIR), again)
    if row.topic == REWORK:
        # No test can reach the surface that it was bonded to.
        del found[Resolution.RETEST]
    elif row.cause == Cause.BONDED_UNCLEARED:
        found[Resolution.RETEST] = None if all(element.may_bond for element in elements) else NOT_ACCEPTED
    if row.cause == Cause.MISSED_READING:
        found[Resolution.CORRECTION] = (
            GAP_REMAINS if row.key in missed_reading_keys(project, elements) else None
        )
    if sheet:
        found |= _of_sheet(row, sheet, lambda: _still_short(project, row, sheet), elements)
    return found


def _of_sheet(
    row: NonConformity, sheet: Sheet, still_short: Callable[[], bool], elements: list[Element]
) -> dict[Resolution, Obstacle]:
    corrected = sheet.revisions().filter(revision__gt=sheet.revision, status=SheetStatus.APPROVED).exists()
    corrected = corrected or _was_misjudged(row, sheet)
    if row.cause in (Cause.INSTRUMENT, Cause.TRAINING, Cause.INCOMPLETE):
        lacking = NOT_CORRECTED if row.cause == Cause.INCOMPLETE else NO_CERTIFICATE
        return {Resolution.CORRECTION: None if corrected or not still_short() else lacking}
    found = {Resolution.CORRECTION: None if corrected else NOT_CORRECTED}
    if row.cause in (Cause.BATCH, Cause.WORKMANSHIP):
        found[Resolution.REDESIGN] = STILL_FAILS if still_short() else _designs_pass(elements)
    return found


def _was_misjudged(row: NonConformity, sheet: Sheet) -> bool:
    """An upgrade no longer finds what the sheet was faulted for."""
    if sheet.rejudgement_id is None:
        return False
    then, now = (
        {f.topic for f in shortfalls(each)} for each in (Judgement.from_json(sheet.judgement), sheet.judged)
    )
    return ("climate" if row.topic == "curing" else row.topic) in then - now


def _still_short(project: Project, row: NonConformity, sheet: Sheet) -> bool:
    judged = judge_again(project, sheet, sheet.elements.select_related("design"))
    if row.cause == Cause.INCOMPLETE:
        return judged.verdict != Verdict.PASS
    return any(finding.topic == row.topic for finding in shortfalls(judged))


def _later_sheets(row: NonConformity, elements: Collection[Element], suits: Q) -> bool:
    openings = NonConformity.objects.filter(project_id=row.project_id, key=row.key)
    since = row.sheet.measured_at if row.sheet else openings.earliest("opened_at").opened_at
    later = (
        Sheet.objects.filter(
            suits,
            project_id=row.project_id,
            measured_at__gt=since,
            status__in=(SheetStatus.SUBMITTED, SheetStatus.APPROVED),
        )
        .alias(counts_as=Coalesce("rejudgement__verdict", "verdict"))
        .exclude(counts_as=Verdict.FAIL.value)
    )
    if row.sheet:
        later = later.exclude(number=row.sheet.number)
    if row.whole_zone or not elements:
        return any(not shortfalls(sheet.judged) for sheet in later.filter(zone_id=row.zone_id))
    passing = later.filter(counts_as=Verdict.PASS.value, links__element__in=elements)
    return set(passing.values_list("links__element_id", flat=True)) >= {element.pk for element in elements}
