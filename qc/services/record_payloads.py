"""A document's data, from its snapshot and the unchangeable rows that the snapshot names."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Any

from qc.models import Assessment, DesignRun, Record, RecordType, Rejudgement, Sheet, ZoneTest
from qc.records import payload as parts
from qc.records.abridging import Abridger
from qc.records.catalogue import as_issued, entries_used
from qc.records.exhibits import exhibits
from qc.records.outcome import overall
from qc.rules import get_rulebook
from qc.services.audit import digest

Json = dict[str, Any]


def payload_of(record: Record, alive: Callable[[], None] = lambda: None) -> parts.Payload:
    """`alive` is called as the work goes."""
    unjudged = record.snapshot | {"verdict": "incomplete"}
    payload: parts.Payload
    if record.type == RecordType.SHEET:
        payload = _sheet_record(record, unjudged, _Calculations(alive, Abridger()))
    elif record.type == RecordType.NOTE:
        payload = _note(unjudged, _Calculations(alive, dict))
    else:
        payload = parts.DossierSummary.model_validate(unjudged)
    if isinstance(payload, parts.Evidence):
        payload = payload.model_copy(update={"catalogue": entries_used(payload)})
    return payload.model_copy(update={"verdict": overall(payload)})


def _sheet_record(record: Record, snapshot: Json, calculations: "_Calculations") -> parts.SheetRecord:
    assert record.review is not None
    review, sheet = record.review, record.review.sheet
    judged = _judged_when_approved(sheet, review.at)
    approved = parts.Sheet(
        id=str(sheet.pk),
        name=sheet.reference,
        author=snapshot["author"],
        content=sheet.content,
        context=judged.context,
        judgement=judged.judgement,
        release=_earlier_release(judged.made_by, snapshot),
        correction_reason=sheet.reason,
    )
    approval = parts.Approval(by=snapshot["approver"], at=review.at, comment=review.comment)
    evidence = _evidence(snapshot, calculations, sheet.rulebook, judged.rulebook_version)
    return parts.SheetRecord(**evidence, sheet=approved, approval=approval, logs=snapshot["logs"])


def _judged_when_approved(sheet: Sheet, at: datetime) -> Sheet | Rejudgement:
    """An upgrade may come between the approval and the seal."""
    return (sheet.rejudgements.filter(judged_at__lte=at).first() if sheet.rejudgement_id else None) or sheet


def _earlier_release(made_by: Json, snapshot: Json) -> str | None:
    release: str | None = made_by.get("release")
    return None if release == snapshot["header"]["software"] else release


def _note(snapshot: Json, calculations: "_Calculations") -> parts.CalculationNote:
    evidence = _evidence(snapshot, calculations, *snapshot["rulebook"])
    in_force = evidence["calculations"][evidence["designs"][0].runs[-1].measured]
    note = parts.CalculationNote(**evidence, issued_by=snapshot["issued_by"], exhibits={})
    with as_issued(note):
        return note.model_copy(update={"exhibits": exhibits(in_force)})


def _evidence(snapshot: Json, calculations: "_Calculations", rulebook: str, version: str) -> Json:
    wanted = [pk for design in snapshot["designs"] for pk in design["runs"]]
    rows = DesignRun.objects.filter(pk__in=wanted).select_related("design", "recheck")
    in_force = {
        pk for design in snapshot["designs"] if not design["rerun_pending"] for pk in design["runs"][-1:]
    }
    runs = {}
    for run in rows.defer("design__passing_range", "recheck__passing_range").order_by("pk").iterator(20):
        # What is in force was computed or confirmed by the release that issued the document.
        made_by = [{}, {}] if run.pk in in_force else [run.as_designed.made_by, run.made_by]
        runs[run.pk] = calculations.add(run, *(_earlier_release(each, snapshot) for each in made_by))
    return {
        **{key: snapshot[key] for key in ("header", "verdict", "zone", "nonconformities")},
        "rulebook": get_rulebook(rulebook, version).to_json(),
        "series": [
            each for zone, pk in snapshot["assessments"] for each in _series(zone, pk, rulebook, version)
        ],
        "designs": [
            parts.Design(**design | {"runs": [runs[pk] for pk in design["runs"]]})
            for design in snapshot["designs"]
        ],
        "calculations": calculations.found,
    }


class _Calculations:
    """A hundred beams of one design share one calculation in the document."""

    def __init__(self, alive: Callable[[], None], kept: Callable[[Json], Json]) -> None:
        self._alive, self._kept = alive, kept
        self.found: list[parts.Calculation] = []
        self._places: dict[str, int] = {}

    def add(self, run: DesignRun, designed_by: str | None, run_by: str | None) -> parts.Run:
        self._alive()
        design, checked = run.design, run.as_designed
        return parts.Run(
            revision=design.revision,
            author=design.author_name,
            reason=design.reason,
            at=run.run_at,
            designed=self._place(
                case=design.case,
                measurements={},
                report=checked.report,
                error=checked.error,
                release=designed_by,
            ),
            measured=self._place(
                case=design.case,
                measurements=run.measurements,
                report=run.report,
                error=run.error,
                release=run_by,
            ),
        )

    def _place(self, *, report: Json | None, **calculation: Any) -> int:
        calculation["report"] = report and self._kept(report)
        key = digest(calculation)
        if key not in self._places:
            self._places[key] = len(self.found)
            self.found.append(parts.Calculation(**calculation))
        return self._places[key]


def _series(zone: str, assessment_id: int, rulebook: str, version: str) -> Iterator[parts.Series]:
    assessment = Assessment.objects.get(pk=assessment_id)
    inputs, judged_by = assessment.inputs, assessment.rulebook_version
    for purpose, result in sorted(
        assessment.series.items(), key=lambda item: (not item[1]["feeds_design"], item[0])
    ):
        # PostgreSQL does not keep the order of an object's keys; the result's list does.
        ids = [test["id"] for test in result["tests"]]
        origins = (
            ZoneTest.objects.filter(pk__in=ids)
            .select_related("sheet")
            .only("sheet__number", "sheet__revision")
        )
        yield parts.Series(
            purpose=purpose,
            zone=zone,
            rulebook=None if judged_by == version else get_rulebook(rulebook, judged_by).to_json(),
            tests=[(name, inputs["tests"][purpose][name]) for name in ids],
            sheets={str(test.pk): test.sheet.reference for test in origins},
            exclusions=inputs["exclusions"].get(purpose, {}),
            elements=inputs["elements"],
            plan=inputs["plan"],
            result=result,
        )
