"""Work a sealed document's verdicts out again from its own data, and say where they differ."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from design import catalogue
from design.problems import InputError
from qc.records.catalogue import as_issued, catalogue_of, release_of
from qc.records.exhibits import exhibits
from qc.records.outcome import overall
from qc.records.payload import Calculation, CalculationNote, Evidence, Json, Payload, Series, SheetRecord
from qc.records.recompute import coherence, listing, provenance
from qc.records.recompute.judgements import compare_series, compare_sheet, settle_refusal
from qc.records.recompute.ledger import Difference, Ledger, unequal
from qc.records.recompute.reports import ReportComparison
from qc.records.recompute.result import Note, Recomputation
from qc.records.recompute.today import Today, judged_today
from qc.records.recompute.working import FAULTS, Calculator, judge_series, judge_sheet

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
        if ledger.differences:
            _attempt(ledger, "catalogue", partial(provenance.name_missing_products, ledger, payload))
    else:
        _attempt(ledger, "entries", partial(listing.check_listing, ledger, payload))
        ledger.remarks.append(listing.ONLY_THE_SUMMARY)
    return Recomputation(
        software=payload.header.software,
        is_released=known,
        verdict=payload.verdict,
        differences=tuple(ledger.differences),
        coverage=ledger.coverage,
        errata=tuple(ledger.errata.values()),
        today=today,
        unpublished_rulebooks=unpublished,
        remarks=tuple(dict.fromkeys(ledger.remarks)),
    )


def _recompute_evidence(ledger: Ledger, evidence: Evidence, calculator: Calculator) -> None:
    attempt = partial(_attempt, ledger)
    attempt("rulebook", partial(provenance.check_rulebooks, ledger, evidence))
    attempt("catalogue", partial(provenance.check_catalogue, ledger, evidence))
    if isinstance(evidence, SheetRecord):
        attempt("sheet", partial(_sheet, ledger, evidence))
        attempt("sheet", partial(coherence.check_sheet_is_counted, ledger, evidence))
        attempt("sheet", partial(provenance.check_product_limits, ledger, evidence))
    for series in evidence.series:
        place = f"series.{series.purpose}"
        attempt(place, partial(_series, ledger, place, evidence, series))
    attempt("calculations", partial(_calculations, ledger, evidence, calculator))
    attempt("designs", partial(coherence.check_designs, ledger, evidence))
    if isinstance(evidence, CalculationNote):
        attempt("exhibits", partial(_exhibits, ledger, evidence))


def _attempt(ledger: Ledger, place: str, work: Callable[[], object]) -> None:
    try:
        work()
    except FAULTS as error:
        ledger.differences.append(Difference(place, "a result", f"not computable: {error}"[:300]))


def _sheet(ledger: Ledger, record: SheetRecord) -> None:
    release = provenance.earlier_release(record, record.sheet.release)
    try:
        fresh = judge_sheet(record, record.rulebook)
    except InputError as refusal:
        settle_refusal(ledger, release, record.rulebook, "sheet", record.sheet.judgement, refusal)
    else:
        compare_sheet(ledger, release, record.rulebook, record.sheet.judgement, fresh)


def _series(ledger: Ledger, place: str, evidence: Evidence, series: Series) -> None:
    release, book = release_of(evidence), series.rulebook or evidence.rulebook
    compare_series(ledger, release, book, place, series.result, judge_series(series, book))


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


def _exhibits(ledger: Ledger, note: CalculationNote) -> None:
    """A note prints its inputs and its passing range from these, not from the case."""
    with as_issued(note):
        fresh = exhibits(note.calculations[note.designs[0].runs[-1].measured])
    keys = ["method", "inputs", "passing_range"]
    if not release_of(note).is_running:
        # Labels may have been reworded since, and a correction or a new check moves the range.
        keys = [] if ledger.errata or ledger.coverage.added else ["passing_range"]
        stated = _numbers(fresh["inputs"])
        for name, values in _numbers(note.exhibits["inputs"]).items():
            ledger.differences += unequal(f"exhibits.inputs.{name}", values, stated.get(name, values), None)
    for key in keys:
        ledger.differences += unequal(f"exhibits.{key}", note.exhibits.get(key), fresh.get(key), keys=None)


def _numbers(groups: list[Json]) -> dict[str, list[float]]:
    found = defaultdict(list)
    for row in (row for group in groups for row in group["rows"] if isinstance(row["value"], int | float)):
        found[row["key"]].append(row["value"])
    return found
