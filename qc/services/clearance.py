"""Decides an element's hold point from the evidence. Nothing here reads or writes the database."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from uuid import UUID

from design.text import Text
from design.verdict import Verdict, worst
from qc.models import Cause, Element, HoldPoint, NonConformity, SheetStatus
from qc.rules import CureStatus, Kind
from qc.services.evidence import Milestone, SeriesSheet, Withdrawn

AWAITED = {
    "tests": Text("Pull-off tests of the zone", "Essais de pastillage de la zone"),
    "more_tests": Text("More pull-off tests", "Essais de pastillage supplémentaires"),
    "series_fails": Text("A decision on the failed substrate", "Une décision sur le support non conforme"),
    "adhesion": Text("Adhesion tests that pass", "Des essais d'adhérence conformes"),
    "tests_approval": Text("Approval of the pull-off tests", "Visa des essais de pastillage"),
    "sheet": Text("Sheet: {title}", "Fiche : {title}"),
    "sheet_approval": Text("Approval of the sheet: {title}", "Visa de la fiche : {title}"),
    "returned": Text(
        "A correction of {reference}, which was returned", "Une correction de la fiche {reference}, renvoyée"
    ),
    "correction": Text("Approval of the correction of {reference}", "Visa de la correction de {reference}"),
    "sheet_outdated": Text(
        "A new or corrected sheet, since the design has changed: {title}",
        "Une fiche nouvelle ou corrigée, car le dimensionnement a changé : {title}",
    ),
    "design": Text("The element's design", "Le dimensionnement de l'élément"),
    "rerun": Text("The re-run of the design", "Le recalcul du dimensionnement"),
    "design_fails": Text(
        "A decision on the failed design", "Une décision sur le dimensionnement non conforme"
    ),
    "design_incomplete": Text("A complete design check", "Une vérification complète du dimensionnement"),
    "nonconformity": Text("Closure of {reference}", "Levée de la {reference}"),
    "upgrade": Text("The re-run after an upgrade", "La réévaluation après une mise à niveau"),
    "bonding": Text("The application sheet", "La fiche de mise en œuvre"),
}
# These leave something unknown; the others are things known to be wrong.
UNCERTAIN_CAUSES = (Cause.MISSED_READING, Cause.INCOMPLETE, Cause.CONFLICT)
BONDED_SURFACES = ("substrate", "repair_mortar")


@dataclass(frozen=True)
class Awaited:
    code: str
    message: Text

    def to_json(self) -> dict[str, object]:
        return {"code": self.code, "message": self.message.to_json()}


@dataclass(frozen=True, kw_only=True)
class Evidence:
    element: Element
    kinds: Sequence[Kind]
    """The sheets that apply to the element."""
    required: Sequence[Kind]
    series_sheets: Sequence[SeriesSheet]
    milestones: Sequence[Milestone]
    withdrawn: Sequence[Withdrawn]
    outdated: Collection[UUID]
    """The sheets that do not cover the design as it has since been revised."""
    nonconformities: Sequence[NonConformity]
    """Those that concern it, and are open or closed by concession."""
    cure: CureStatus | None
    is_held: bool = False
    """An upgrade has yet to judge it again."""
    last_run_stands: bool = False

    @property
    def needs_series(self) -> bool:
        return any(kind.stage == "pulloff" for kind in self.kinds)

    def conceded(self, key: str, subject: str) -> bool:
        return any(
            row.is_conceded and (row.key, row.subject) == (key, subject) for row in self.nonconformities
        )


@dataclass(frozen=True)
class Clearance:
    hold_point: HoldPoint
    may_bond: bool
    awaiting: list[Awaited]
    verdict: Verdict


def awaited_upgrade() -> Awaited:
    return _await("upgrade")


def clearance_of(evidence: Evidence) -> Clearance:
    if evidence.is_held:
        hold_point = HoldPoint.CURING if evidence.cure else HoldPoint.AWAITING_SUBSTRATE
        verdict = worst([_verdict(evidence, ()), Verdict.INCOMPLETE])
        return Clearance(hold_point, False, [awaited_upgrade()], verdict)
    substrate = [
        *_series(evidence),
        *_sheets(evidence, "substrate", since=evidence.element.zone.reworked_at),
    ]
    substrate += _open(_bears_on_substrate(evidence))
    design = [*_design(evidence), *_open([r for r in evidence.nonconformities if r.cause == Cause.DESIGN])]
    may_bond = not (substrate or design)
    if evidence.cure is not None:
        awaiting = [*substrate, *design, *_loading(evidence, evidence.cure)]
        hold_point = HoldPoint.CURING if awaiting else HoldPoint.CLEARED_TO_LOAD
    elif may_bond:
        awaiting, hold_point = [_await("bonding")], HoldPoint.CLEARED_TO_BOND
    else:
        awaiting = [*substrate, *design]
        hold_point = HoldPoint.AWAITING_SUBSTRATE if substrate else HoldPoint.SUBSTRATE_ACCEPTED
    return Clearance(hold_point, may_bond, list(dict.fromkeys(awaiting)), _verdict(evidence, awaiting))


def but_for_the_hold(evidence: Evidence) -> Clearance:
    return clearance_of(replace(evidence, is_held=False, last_run_stands=True))


def _await(code: str, **values: object) -> Awaited:
    return Awaited(code, AWAITED[code].format(**values) if values else AWAITED[code])


def _series(evidence: Evidence, *, feeds_design: bool = True) -> Iterator[Awaited]:
    assessment = evidence.element.zone.assessment
    every = assessment.series if assessment else {}
    series = {purpose: result for purpose, result in every.items() if result["feeds_design"] == feeds_design}
    if feeds_design and not evidence.needs_series:
        return
    if feeds_design and not series:
        yield _await("tests")
    for purpose, result in series.items():
        if result["verdict"] == Verdict.INCOMPLETE:
            yield _await("more_tests" if feeds_design else "adhesion")
        elif result["verdict"] != Verdict.PASS:
            assert assessment is not None
            if not evidence.conceded(assessment.key(purpose), assessment.subject(purpose)):
                yield _await("series_fails" if feeds_design else "adhesion")
    for sheet in evidence.series_sheets:
        # A correction may have left no series of that purpose.
        feeds = (
            every[sheet.purpose]["feeds_design"]
            if sheet.purpose in every
            else sheet.purpose in BONDED_SURFACES
        )
        if feeds == feeds_design and sheet.status == SheetStatus.RETURNED:
            yield _await("returned", reference=sheet.reference)
        elif feeds == feeds_design and sheet.status != SheetStatus.APPROVED:
            yield _await("tests_approval")


def _sheets(evidence: Evidence, stage: str, since: datetime | None = None) -> Iterator[Awaited]:
    """A sheet from before `since` describes what is no longer there."""
    current = [m for m in evidence.milestones if m.stage == stage and not (since and m.measured_at < since)]
    for kind in (kind for kind in evidence.required if kind.stage == stage):
        filed = [milestone for milestone in current if milestone.kind == kind.id]
        statuses = {milestone.status for milestone in filed if milestone.sheet_id not in evidence.outdated}
        if not statuses:
            yield _await("sheet_outdated" if filed else "sheet", title=kind.title)
        elif SheetStatus.SUBMITTED in statuses and SheetStatus.APPROVED not in statuses:
            yield _await("sheet_approval", title=kind.title)
        elif kind.purposes and not any(sheet.purpose in kind.purposes for sheet in evidence.series_sheets):
            # A split left its tests in another zone.
            yield _await("adhesion")
    for milestone in current:
        # One more sheet that passes and changes no figure need not stop the crew while it waits.
        routine = milestone.status == SheetStatus.SUBMITTED and milestone.verdict == Verdict.PASS
        if not (
            routine and stage == "substrate" and milestone.revision == 1 and not milestone.facts.as_built
        ):
            yield from _approval(evidence, milestone)
    live = {milestone.number for milestone in current}
    for sheet in evidence.withdrawn:
        if sheet.stage == stage and sheet.number not in live:
            yield _await("correction", reference=sheet.reference)


def _approval(evidence: Evidence, milestone: Milestone) -> Iterator[Awaited]:
    if milestone.status == SheetStatus.RETURNED:
        yield _await("returned", reference=milestone.reference)
    elif milestone.status != SheetStatus.APPROVED:
        titles = (kind.title for kind in evidence.kinds if kind.id == milestone.kind)
        yield _await("sheet_approval", title=next(titles, milestone.kind))


def _design(evidence: Evidence) -> Iterator[Awaited]:
    element = evidence.element
    if element.design_id is None:
        yield _await("design")
    elif element.run is None or (element.rerun_pending and not evidence.last_run_stands):
        yield _await("rerun")
    elif element.run.verdict == Verdict.INCOMPLETE:
        yield _await("design_incomplete")
    elif element.run.verdict != Verdict.PASS and not evidence.conceded(element.run.key, element.run.subject):
        yield _await("design_fails")


def _bears_on_substrate(evidence: Evidence) -> list[NonConformity]:
    """Bad weather is not among them: a crew that records a "stop" must not be kept from its next "go"."""
    surfaces = evidence.element.zone.assessment.series if evidence.element.zone.assessment else {}
    sheets = {milestone.sheet_id for milestone in evidence.milestones if milestone.stage == "substrate"}
    sheets |= {s.sheet_id for s in evidence.series_sheets if surfaces.get(s.purpose, {}).get("feeds_design")}
    return [
        row
        for row in evidence.nonconformities
        if row.cause == Cause.SUBSTRATE or (row.sheet_id in sheets and row.cause != Cause.CLIMATE)
    ]


def _open(rows: Sequence[NonConformity]) -> list[Awaited]:
    return [_await("nonconformity", reference=row.reference) for row in rows if row.is_open]


def _loading(evidence: Evidence, cure: CureStatus) -> Iterator[Awaited]:
    yield from _sheets(evidence, "application")
    # A check after cure says nothing of what was bonded later.
    yield from _sheets(
        evidence, "cure", since=max(cure.bonded_at, evidence.element.zone.reworked_at or cure.bonded_at)
    )
    for milestone in evidence.milestones:
        if milestone.stage in ("loading", "inspection") and milestone.facts.as_built:
            yield from _approval(evidence, milestone)
    yield from _series(evidence, feeds_design=False)
    yield from _open(evidence.nonconformities)
    if not cure.may_load:
        yield from (Awaited(notice.id, notice.message) for notice in cure.waiting)
        if not cure.waiting:
            yield Awaited("cure", Text("The end of the cure", "La fin de la polymérisation"))


def _verdict(evidence: Evidence, awaiting: Sequence[Awaited]) -> Verdict:
    """A concession lets the work go on, but what failed still reads as a failure."""
    element, assessment = evidence.element, evidence.element.zone.assessment
    verdicts: list[Verdict | str] = [
        Verdict.INCOMPLETE if element.rerun_pending or element.run is None else element.run.verdict
    ]
    if evidence.needs_series:
        verdicts.append(assessment.verdict if assessment else Verdict.INCOMPLETE)
    if assessment:
        verdicts += [result["verdict"] for result in assessment.series.values() if not result["feeds_design"]]
    # Once it is approved, what a sheet lacks is a non-conformity.
    lacking = any(
        m.verdict == Verdict.INCOMPLETE and m.status != SheetStatus.APPROVED for m in evidence.milestones
    )
    if lacking or any(awaited.code == "sheet_outdated" for awaited in awaiting):
        verdicts.append(Verdict.INCOMPLETE)
    verdicts += [
        Verdict.INCOMPLETE if row.cause in UNCERTAIN_CAUSES else Verdict.FAIL
        for row in evidence.nonconformities
        # A series or a design speaks for itself, through its latest result.
        if not row.subject
    ]
    return worst(verdicts)
