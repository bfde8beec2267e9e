"""Work a sealed document's verdicts out again from its own data, and say where they differ."""

from collections.abc import Callable
from functools import partial

from design import catalogue
from design.problems import InputError
from qc import rules
from qc.records.catalogue import as_issued, catalogue_of, release_of
from qc.records.exhibits import exhibits
from qc.records.outcome import overall
from qc.records.payload import Calculation, CalculationNote, Evidence, Json, Payload, SheetRecord
from qc.records.recompute import provenance
from qc.records.recompute.judgements import compare_series, compare_sheet
from qc.records.recompute.ledger import Difference, Ledger, unequal
from qc.records.recompute.reports import ReportComparison
from qc.records.recompute.result import Note, Recomputation
from qc.records.recompute.today import Today, judged_today
from qc.records.recompute.working import FAULTS, Calculator, judge_series, judge_sheet
from qc.releases import Release

__all__ = ["Difference", "Note", "Recomputation", "recompute"]


def recompute(payload: Payload) -> Recomputation:
    ledger, calculator = Ledger(), Calculator()
    known = provenance.check_release(ledger, payload)
    _attempt(
        ledger, "verdict", lambda: ledger.require("verdict", payload.verdict.value, overall(payload).value)
    )
    today = Today(None)
    unpublished: tuple[str, ...] = ()
    if isinstance(payload, Evidence):
        _recompute_evidence(ledger, payload, calculator)
        unpublished = provenance.unpublished_rulebooks(payload)
        # Of data that does not hold together, a second verdict would only mislead.
        today = today if ledger.differences else judged_today(payload, calculator)
    return Recomputation(
        software=payload.header.software,
        is_released=known,
        verdict=payload.verdict,
        differences=tuple(ledger.differences),
        coverage=ledger.coverage,
        errata=tuple(ledger.errata.values()),
        today=today,
        unpublished_rulebooks=unpublished,
    )


def _recompute_evidence(ledger: Ledger, evidence: Evidence, calculator: Calculator) -> None:
    attempt, release = partial(_attempt, ledger), release_of(evidence)
    attempt("rulebook", partial(provenance.check_rulebooks, ledger, evidence))
    attempt("catalogue", partial(provenance.check_catalogue, ledger, evidence))
    if isinstance(evidence, SheetRecord):
        attempt("sheet", partial(_sheet, ledger, evidence))
    for series in evidence.series:
        place = f"series.{series.purpose}"
        book = series.rulebook or evidence.rulebook
        work = partial(judge_series, series, book)
        attempt(place, partial(_series, ledger, place, release, book, series.result, work))
    attempt("calculations", partial(_calculations, ledger, evidence, calculator))
    attempt("designs", partial(_designs, ledger, evidence))
    if isinstance(evidence, CalculationNote) and release.is_running:
        attempt("exhibits", partial(_exhibits, ledger, evidence))


def _attempt(ledger: Ledger, place: str, work: Callable[[], object]) -> None:
    try:
        work()
    except FAULTS as error:
        ledger.differences.append(Difference(place, "a result", f"not computable: {error}"[:300]))


def _sheet(ledger: Ledger, record: SheetRecord) -> None:
    release = provenance.earlier_release(record, record.sheet.release)
    compare_sheet(
        ledger, release, record.rulebook, record.sheet.judgement, judge_sheet(record, record.rulebook)
    )
    judged = {element["id"] for element in record.sheet.context["elements"]}
    ledger.require("designs", [], sorted(judged - {each.element.id for each in record.designs}))


def _series(
    ledger: Ledger, place: str, release: Release, book: Json, recorded: Json, work: Callable[[], Json]
) -> None:
    compare_series(ledger, release, book, place, recorded, work())


def _calculations(ledger: Ledger, evidence: Evidence, calculator: Calculator) -> None:
    catalogues: dict[str, catalogue.Catalogue] = {}
    for index, calculation in enumerate(evidence.calculations):
        release = provenance.earlier_release(evidence, calculation.release)
        if release.version not in catalogues:
            catalogues[release.version] = catalogue_of(evidence, release)
        comparison = ReportComparison(ledger, release, f"calculations.{index}", calculation)
        with catalogue.using(catalogues[release.version]):
            _attempt(ledger, comparison.place, partial(_calculation, comparison, calculation, calculator))


def _calculation(comparison: ReportComparison, calculation: Calculation, calculator: Calculator) -> None:
    try:
        fresh = calculator.report(calculation.case, calculation.measurements)
    except InputError as refusal:
        comparison.refused(refusal)
    else:
        comparison.against(fresh)


def _designs(ledger: Ledger, evidence: Evidence) -> None:
    """Each design in force was run by the document's own release, with the strengths that its tests give."""
    results = [(series.zone, rules.SeriesResult.from_json(series.result)) for series in evidence.series]
    for each in evidence.designs:
        place = f"designs.{each.element.name}"
        for run in each.runs:
            designed, measured = (evidence.calculations[at] for at in (run.designed, run.measured))
            if designed.case != measured.case:
                ledger.require(f"{place}.case", "one as designed", "another as measured")
        if calculation := evidence.in_force(each):
            strengths = rules.design_strengths(result for zone, result in results if zone == each.zone)
            for name, strength in zip(("f_hm", "f_hk"), strengths or (None, None), strict=True):
                ledger.require(f"{place}.{name}", calculation.measurements.get(name), strength)
            if calculation.release:
                ledger.require(f"{place}.release", calculation.release, evidence.header.software)


def _exhibits(ledger: Ledger, note: CalculationNote) -> None:
    """A note prints its inputs and its passing range from these, not from the case."""
    with as_issued(note):
        fresh = exhibits(note.calculations[note.designs[0].runs[-1].measured])
    for key in ("method", "inputs", "passing_range"):
        ledger.differences += unequal(f"exhibits.{key}", note.exhibits.get(key), fresh.get(key), keys=None)
