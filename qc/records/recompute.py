"""Work a sealed document's verdicts out again from its own data, and say where they differ."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import design
from config import __version__
from design.problems import InputError
from design.section import SolverError
from design.text import Text
from qc import rules
from qc.records.outcome import overall
from qc.records.payload import Calculation, DossierSummary, Evidence, Json, Payload, Series, SheetRecord

# Another processor or maths library may differ in the last digits of an iteration.
RELATIVE_TOLERANCE = 1e-6
# Only results are compared: wording may improve from one version to the next.
_RESULT_KEYS = frozenset(
    [
        "verdict",
        "findings",
        "checks",
        "series",
        "readings",
        "tests",
        "value",
        "limit",
        "op",
        "dew_point",
        "margin",
        "n",
        "f_hm",
        "s",
        "f_hk",
        "estimator",
        "strength",
        "counts",
        "outlier",
        "demand",
        "capacity",
        "utilisation",
        "substrate",
        "values",
        "not_checked",
    ]
)

_LATER_VERSION = Text(
    "The document was computed by Pastille {then} (design engine {engine_then}); this is Pastille {now} "
    "(engine {engine_now}). The differences may come from that change: verify with version {then}.",
    "Le document a été calculé par Pastille {then} (moteur de calcul {engine_then}) ; ceci est Pastille "
    "{now} (moteur {engine_now}). Les écarts peuvent provenir de cette évolution : vérifiez avec la "
    "version {then}.",
)
_SAME_VERSION = Text(
    "This same version computed the document, so its results do not follow from its own data.",
    "Le document a été calculé par cette même version : ses résultats ne découlent donc pas de ses données.",
)


@dataclass(frozen=True)
class Difference:
    place: str
    recorded: object
    recomputed: object


@dataclass(frozen=True)
class Recomputation:
    results: int
    """How many sheets, series, calculations and overall verdicts were worked out."""
    differences: tuple[Difference, ...]
    explanation: Text | None


def recompute(payload: Payload) -> Recomputation:
    jobs = [("", {"verdict": payload.verdict.value}, lambda: {"verdict": overall(payload).value})]
    jobs += [] if isinstance(payload, DossierSummary) else _jobs(payload)
    differences = tuple(found for job in jobs for found in _differences(*job))
    if isinstance(payload, Evidence):
        differences += tuple(_differences("designs", {}, partial(_strengths_not_from_the_series, payload)))
    return Recomputation(len(jobs), differences, _explanation(payload) if differences else None)


def _jobs(evidence: Evidence) -> list[tuple[str, Json, Callable[[], Json]]]:
    jobs: list[tuple[str, Json, Callable[[], Json]]] = []
    if isinstance(evidence, SheetRecord):
        jobs.append(("sheet", evidence.sheet.judgement, partial(_judge_sheet, evidence)))
    for series in evidence.series:
        jobs.append((f"series.{series.purpose}", series.result, partial(_judge_series, series, evidence)))
    for place, calculation in enumerate(evidence.calculations):
        recorded = calculation.report or {"verdict": None}
        jobs.append((f"calculations.{place}", recorded, partial(_calculate, calculation)))
    return jobs


def _differences(place: str, recorded: Json, work: Callable[[], Json]) -> Iterator[Difference]:
    try:
        fresh = work()
    except (ValueError, LookupError, TypeError, ArithmeticError) as error:
        yield Difference(place, recorded.get("verdict"), f"not computable: {error}"[:300])
    else:
        yield from _compare(place, recorded, fresh)


def _judge_sheet(record: SheetRecord) -> Json:
    content = rules.SheetContent.from_json(record.sheet.content)
    context = rules.SheetContext.from_json(record.sheet.context)
    return rules.judge_sheet(content, context, rules.Rulebook.from_json(record.rulebook)).to_json()


def _judge_series(series: Series, evidence: Evidence) -> Json:
    purpose: Any = series.purpose
    return rules.judge_series(
        {name: rules.PullOffTest.from_json(test) for name, test in series.tests},
        rules.Rulebook.from_json(series.rulebook or evidence.rulebook),
        elements=[rules.ElementFacts.from_json(element) for element in series.elements],
        plan=rules.ControlPlan.from_json(series.plan),
        purpose=purpose,
        exclusions=series.exclusions,
    ).to_json()


def _calculate(calculation: Calculation) -> Json:
    measurements = design.Measurements.from_json(calculation.measurements)
    try:
        return design.check(design.parse_case(calculation.case), measurements).to_json()
    except (InputError, SolverError):
        if calculation.report:
            raise
        return {"verdict": None}


def _strengths_not_from_the_series(evidence: Evidence) -> Json:
    """Each design in force must have been run with the strengths that the embedded tests give."""
    results = [(series.zone, rules.SeriesResult.from_json(series.result)) for series in evidence.series]
    for each in evidence.designs:
        if calculation := evidence.in_force(each):
            strengths = rules.design_strengths(result for zone, result in results if zone == each.zone)
            expected = dict(zip(("f_hm", "f_hk"), strengths or (None, None), strict=True))
            used = {name: calculation.measurements.get(name) for name in expected}
            if list(_compare("", used, expected)):
                raise ValueError(f"{each.element.name} was run with {used}, but the tests give {expected}")
    return {}


def _compare(place: str, recorded: object, fresh: object) -> Iterator[Difference]:
    if isinstance(recorded, list) and isinstance(fresh, list):
        old, new = _by_id(recorded), _by_id(fresh)
        for key in {**old, **new}:
            yield from _compare(f"{place}.{key}", old.get(key), new.get(key))
    elif isinstance(recorded, dict) and isinstance(fresh, dict):
        for key in recorded:
            if key in _RESULT_KEYS or place.endswith(".values"):
                yield from _compare(f"{place}.{key}".lstrip("."), recorded[key], fresh.get(key))
    elif not _equal(recorded, fresh):
        yield Difference(place, _brief(recorded), _brief(fresh))


def _by_id(items: list[Any]) -> Json:
    """A design's readings of its sources are wording; everything else has an id, a verdict or both."""
    results = [item for item in items if not (isinstance(item, dict) and "recalled" in item)]
    keyed = {item["id"]: item for item in results if isinstance(item, dict) and "id" in item}
    return keyed if len(keyed) == len(results) else {str(place): item for place, item in enumerate(results)}


def _equal(recorded: object, fresh: object) -> bool:
    if isinstance(recorded, int | float) and isinstance(fresh, int | float):
        return math.isclose(recorded, fresh, rel_tol=RELATIVE_TOLERANCE, abs_tol=1e-9)
    return recorded == fresh


def _brief(value: object) -> object:
    return value.get("verdict", "present") if isinstance(value, dict) else value


def _explanation(payload: Payload) -> Text:
    calculations = payload.calculations if isinstance(payload, Evidence) else []
    engines = {str(each.report.get("engine")) for each in calculations if each.report} or {
        design.ENGINE_VERSION
    }
    if payload.header.software == __version__ and engines == {design.ENGINE_VERSION}:
        return _SAME_VERSION
    return _LATER_VERSION.format(
        then=payload.header.software,
        engine_then=", ".join(sorted(engines)),
        now=__version__,
        engine_now=design.ENGINE_VERSION,
    )
