"""What this release would make of a document's evidence."""

from dataclasses import dataclass
from typing import NamedTuple

from design import catalogue
from design.problems import InputError
from design.verdict import Verdict, gravity, worst
from qc import releases, rules
from qc.records.catalogue import catalogue_of
from qc.records.outcome import grounds
from qc.records.payload import Design, Evidence, Json, Series, SheetRecord
from qc.records.recompute.provenance import earlier_release
from qc.records.recompute.working import Calculator, judge_series, judge_sheet
from qc.rules.library import published
from qc.rules.products import with_corrected_products


class Changed(NamedTuple):
    name: str
    recorded: Verdict
    today: Verdict


@dataclass(frozen=True)
class Today:
    verdict: Verdict | None
    """None for a dossier's summary, which holds no evidence, and for data that does not recompute."""
    elements: tuple[Changed, ...] = ()

    def to_json(self) -> Json:
        return {"verdict": self.verdict, "elements": [each._asdict() for each in self.elements]}


def judged_today(evidence: Evidence, calculator: Calculator) -> Today:
    results = [_series_today(series, evidence) for series in evidence.series]
    standing = [ground.verdict for ground in grounds(evidence) if ground.id == "nonconformities"]
    then, now, changed, designs = standing, standing, [], []
    with catalogue.using(catalogue_of(evidence, releases.running())):
        if isinstance(evidence, SheetRecord):
            then, now = [*then, Verdict(evidence.sheet.judgement["verdict"])], [*now, _sheet_today(evidence)]
        for each in evidence.designs:
            own = [pair for pair in zip(evidence.series, results, strict=True) if pair[0].zone == each.zone]
            old = evidence.design_verdict(each)
            new = _design_today(evidence, each, [result for _, result in own], calculator)
            designs.append(new)
            # A design that is now worse is told whatever else fails. One that now passes is not all.
            if gravity(new) <= gravity(old):
                old = worst([old, *then, *(series.result["verdict"] for series, _ in own)])
                new = worst([new, *now, *(result.verdict for _, result in own)])
            if old != new:
                changed.append(Changed(each.element.name, old, new))
    return Today(worst([*now, *(result.verdict for result in results), *designs]), tuple(changed))


def _design_today(
    evidence: Evidence, design: Design, results: list[rules.SeriesResult], calculator: Calculator
) -> Verdict:
    calculation = evidence.in_force(design)
    if calculation is None:
        return Verdict.INCOMPLETE
    measured = {key: value for key, value in calculation.measurements.items() if key not in ("f_hm", "f_hk")}
    measured |= dict(zip(("f_hm", "f_hk"), rules.design_strengths(results) or (), strict=False))
    return calculator.verdict(calculation.case, measured)


def _series_today(series: Series, evidence: Evidence) -> rules.SeriesResult:
    """By the latest rulebook, as on a live site."""
    rulebook = series.rulebook or evidence.rulebook
    try:
        return rules.SeriesResult.from_json(judge_series(series, _latest(rulebook)))
    except InputError:
        return rules.SeriesResult.from_json(judge_series(series, rulebook))


def _sheet_today(record: SheetRecord) -> Verdict:
    """An approved sheet keeps its rulebook, as on a live site, unless an erratum names that one."""
    rulebook = record.rulebook
    if releases.is_faulted(rulebook["id"], rulebook["version"]):
        rulebook = _latest(rulebook)
    edition = earlier_release(record, record.sheet.release).catalogue
    context = with_corrected_products(rules.SheetContext.from_json(record.sheet.context), edition)
    try:
        return Verdict(judge_sheet(record, rulebook, context)["verdict"])
    except InputError:
        return Verdict.INCOMPLETE


def _latest(rulebook: Json) -> Json:
    """Among those published. An installation's own is known only from the document."""
    if published(rulebook["id"], rulebook["version"]) is None:
        return rulebook
    latest = published(rulebook["id"])
    return latest.to_json() if latest else rulebook
