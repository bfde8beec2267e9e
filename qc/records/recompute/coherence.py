"""Whether the parts of a record are about the same things: each may recompute, and yet not be the other's."""

from design.text import Text
from qc import rules
from qc.records.catalogue import release_of
from qc.records.outcome import stands
from qc.records.payload import CalculationNote, Design, Evidence, Json, NonConformity, SheetRecord
from qc.records.recompute.judgements import compare_figures, rulebook_errata
from qc.records.recompute.ledger import Difference, Ledger
from qc.rules.facts import LEAST_FAVOURABLE, dimensions

_LEFT_OUT = Text(
    "Tests of this sheet that the design does not count: {count}. That is right only if the surface was "
    "reworked after them.",
    "Essais de cette fiche dont le dimensionnement ne tient pas compte : {count}. Ce n'est justifié que si "
    "le support a été repris depuis.",
)


def check_designs(ledger: Ledger, evidence: Evidence) -> None:
    """Each design in force was run by the document's own release, with the strengths that its tests give."""
    results = [(series.zone, rules.SeriesResult.from_json(series.result)) for series in evidence.series]
    for each in evidence.designs:
        place = f"designs.{each.element.name}"
        _check_runs(ledger, evidence, place, each)
        if isinstance(evidence, CalculationNote):
            for zone, _ in results:
                ledger.require(f"{place}.zone", each.zone, zone)
        if calculation := evidence.in_force(each):
            strengths = rules.design_strengths(result for zone, result in results if zone == each.zone)
            given = dict(zip(("f_hm", "f_hk"), strengths or (None, None), strict=True))
            _compare_measured(ledger, evidence, place, calculation.measurements, given)
            if calculation.release:
                ledger.require(f"{place}.release", calculation.release, evidence.header.software)


def check_sheet_is_counted(ledger: Ledger, record: SheetRecord) -> None:
    judged = {element["id"] for element in record.sheet.context["elements"]}
    ledger.require("designs", [], sorted(judged - {each.element.id for each in record.designs}))
    _check_tests(ledger, record)
    for each in record.nonconformities:
        if each.subject == record.sheet.name and stands(each):
            require_weight(ledger, each)
    # A repair puts a later measurement in place of the one that failed.
    if not any(each.resolution == "repair" for each in record.nonconformities):
        _check_as_built(ledger, record, [each for each in record.designs if each.element.id in judged])


def require_weight(ledger: Ledger, nonconformity: NonConformity) -> None:
    if nonconformity.weight not in ("fail", "incomplete"):
        ledger.require(f"nonconformities.{nonconformity.name}.weight", nonconformity.weight, "fail")


def _check_runs(ledger: Ledger, evidence: Evidence, place: str, design: Design) -> None:
    for run in design.runs:
        designed, measured = (evidence.calculations[at] for at in (run.designed, run.measured))
        if designed.case != measured.case:
            ledger.require(f"{place}.case", f"calculations.{run.measured}", f"calculations.{run.designed}")
    if design.runs:
        ledger.require(f"{place}.revision", design.runs[-1].revision, max(r.revision for r in design.runs))


def _check_tests(ledger: Ledger, record: SheetRecord) -> None:
    left = [_unlabelled(test) for test in record.sheet.content.get("tests", ())]
    for series in record.series:
        for name, test in series.tests:
            if series.sheets.get(name) != record.sheet.name:
                continue
            if _unlabelled(test) in left:
                left.remove(_unlabelled(test))
            else:
                ledger.differences.append(
                    Difference(f"series.{series.purpose}.tests.{name}", "present", None)
                )
    if left:
        ledger.remarks.append(_LEFT_OUT.format(count=len(left)))


def _unlabelled(test: Json) -> rules.PullOffTest:
    """A series numbers the tests that have no label."""
    return rules.PullOffTest.from_json(test | {"label": ""})


def _check_as_built(ledger: Ledger, record: SheetRecord, designs: list[Design]) -> None:
    """Another sheet may have measured something worse, never better."""
    stated = dimensions(
        rules.SheetContent.from_json(record.sheet.content), rules.Rulebook.from_json(record.rulebook)
    )
    for each in designs:
        if calculation := record.in_force(each):
            used = calculation.measurements
            given = {
                name: choose(float(stated[name]), used.get(name, stated[name]))
                for name, choose in LEAST_FAVOURABLE.items()
                if name in stated
            }
            _compare_measured(ledger, record, f"designs.{each.element.name}", used, given)


def _compare_measured(ledger: Ledger, evidence: Evidence, place: str, used: Json, given: Json) -> None:
    errata = rulebook_errata(release_of(evidence), evidence.rulebook)
    compare_figures(ledger, errata, place, "measured", used, given, tuple(given))
