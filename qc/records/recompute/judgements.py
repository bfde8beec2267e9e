"""Compares the recorded judgement of a sheet or a series with today's."""

from collections.abc import Sequence
from decimal import Decimal

from design.problems import InputError
from design.verdict import Verdict, worst
from qc.records.payload import Json
from qc.records.recompute.ledger import Difference, Ledger, brief, flatters, paired, same, unequal
from qc.releases import Erratum, Release, errata_of
from qc.releases.register import matches
from qc.rules.base import holds

# Only results are compared: wording may improve from one version to the next.
_FINDING = ("verdict", "value", "op", "limit")
_READING = ("verdict", "dew_point", "margin", "air", "rh", "surface")
_SERIES = (
    *("n", "f_hm", "s", "f_hk", "f_hk_simplified", "f_hk_statistical", "k_n", "lowest", "estimator"),
    *("feeds_design", "tests", "strength", "rounded", "counts", "status", "outlier"),
)
_MORE_IS_BETTER = ("f_hm", "f_hk", "strength", "margin")


def compare_sheet(ledger: Ledger, release: Release, rulebook: Json, recorded: Json, fresh: Json) -> None:
    errata = _errata(ledger, release, rulebook)
    for key in ("rulebook", "rulebook_version", "kind"):
        ledger.require(f"sheet.{key}", recorded[key], fresh[key])
    _findings(ledger, release, errata, "sheet", recorded, fresh, "findings")
    compare_figures(
        ledger, errata, "sheet.readings", "readings", recorded["readings"], fresh["readings"], _READING
    )
    if recorded["series"] and fresh["series"]:
        compare_series(ledger, release, rulebook, "sheet.series", recorded["series"], fresh["series"])
    else:
        ledger.require("sheet.series", brief(recorded["series"]), brief(fresh["series"]))


def compare_series(
    ledger: Ledger, release: Release, rulebook: Json, place: str, recorded: Json, fresh: Json
) -> None:
    errata = _errata(ledger, release, rulebook)
    _findings(ledger, release, errata, place, recorded, fresh, "checks")
    compare_figures(ledger, errata, place, "series", recorded, fresh, _SERIES)


def settle_refusal(
    ledger: Ledger, release: Release, rulebook: Json, place: str, recorded: Json, refusal: InputError
) -> None:
    """Today's rules will not take the sheet, so its judgement can only be held to itself."""
    errata, findings = _errata(ledger, release, rulebook), recorded["findings"]
    for problem in refusal.problems:
        difference = Difference(place, recorded["verdict"], f"refused: {problem.describe('en')}")
        ledger.settle(difference, [each for each in errata if matches(problem.path, each.refused)])
    for finding in filter(_contradicts_itself, findings):
        ledger.require(f"{place}.findings.{finding['id']}.verdict", finding["verdict"], Verdict.FAIL.value)
    ledger.require(f"{place}.verdict", recorded["verdict"], worst(f["verdict"] for f in findings).value)
    ledger.coverage.explained += len(findings)


def rulebook_errata(release: Release, rulebook: Json) -> list[Erratum]:
    name = rulebook["id"], rulebook["version"]
    return [each for each in errata_of(release.version) if each.reaches_rulebook(*name)]


def _errata(ledger: Ledger, release: Release, rulebook: Json) -> list[Erratum]:
    found = rulebook_errata(release, rulebook)
    ledger.touch(each for each in found if not (each.findings or each.figures or each.refused))
    return found


def _findings(
    ledger: Ledger, release: Release, errata: Sequence[Erratum], place: str, old: Json, new: Json, key: str
) -> None:
    for name, recorded, fresh in paired(old[key], new[key]):
        if recorded is None and release.predates_finding(name):
            ledger.coverage.added += 1
            continue
        reaching = [each for each in errata if matches(name, each.findings)]
        ledger.touch(reaching)
        differences = list(unequal(f"{place}.{key}.{name}", recorded, fresh, _FINDING))
        excuses = [each for each in reaching if each.unsafe or not flatters(recorded, fresh)]
        for difference in differences:
            ledger.settle(difference, excuses)
        if differences and recorded and _contradicts_itself(recorded):
            ledger.require(f"{place}.{key}.{name}.verdict", recorded["verdict"], Verdict.FAIL.value)
        ledger.coverage.explained += bool(differences)
        ledger.coverage.compared += not differences
    ledger.require(f"{place}.verdict", old["verdict"], worst(each["verdict"] for each in old[key]).value)


def compare_figures(
    ledger: Ledger,
    errata: Sequence[Erratum],
    place: str,
    name: str,
    recorded: object,
    fresh: object,
    keys: Sequence[str],
) -> None:
    differences = list(unequal("", recorded, fresh, keys))
    for found in differences:
        excuses = [each for each in errata if matches(name + found.place, each.figures)]
        excuses = [each for each in excuses if each.unsafe or not _is_too_good(found)]
        ledger.settle(Difference(place + found.place, found.recorded, found.recomputed), excuses)
    ledger.coverage.explained += bool(differences)


def _is_too_good(figure: Difference) -> bool:
    name, old, new = figure.place.rpartition(".")[2], figure.recorded, figure.recomputed
    if name == "verdict":
        return flatters({"verdict": old}, {"verdict": new})
    if name in _MORE_IS_BETTER and isinstance(old, int | float):
        return not isinstance(new, int | float) or old > new
    return False


def _contradicts_itself(finding: Json) -> bool:
    value, op, limit = finding["value"], finding["op"], finding["limit"]
    if finding["verdict"] != Verdict.PASS or None in (value, op, limit) or same(value, limit):
        return False
    if op == "is":
        return True
    numbers = isinstance(value, int | float) and isinstance(limit, int | float)
    return numbers and not holds(Decimal(str(value)), op, Decimal(str(limit)))
