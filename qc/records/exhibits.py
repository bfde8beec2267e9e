"""What a calculation note shows besides the report."""

import design
from design import curves, outline
from design.parsing import method_for
from design.problems import InputError
from design.text import LANGUAGES, Text
from qc.records.payload import Calculation, Json


def exhibits(calculation: Calculation) -> Json:
    method, report = method_for(calculation.case), calculation.report
    keys = outline.outline(method.case)
    stated: Json = {"method": method.title.to_json(), "field_of_use": method.field_of_use.to_json()}
    if report:
        stated["defaults"] = [_labelled(default, keys) for default in report["defaults"]]
    try:
        case = design.parse_case(calculation.case)
    except InputError:
        # An earlier release stored it, and this one refuses it.
        return stated | {"inputs": []}
    stated["inputs"] = _inputs(case, method.title, report)
    if report is None:
        return stated
    measured = design.Measurements.from_json(calculation.measurements)
    return stated | {
        "passing_range": design.passing_range(case, measured).to_json(),
        "utilisation": curves.utilisation_curve(case, measured),
        "anchorage": curves.anchorage_curve(case, measured),
        "section": curves.section_drawing(case, measured),
    }


def _inputs(case: design.Case, method: Text, report: Json | None) -> list[Json]:
    """With titles where the case has the id of a method or of a check."""
    titles = {check["id"]: check["title"] for check in report["checks"]} if report else {}
    elsewhere = {
        language: ", ".join(
            titles[name][language] if name in titles else name for name in case.checked_elsewhere
        )
        for language in LANGUAGES
    }
    groups, named = outline.inputs(case), {"method": method.to_json(), "checked_elsewhere": elsewhere}
    for row in groups[0]["rows"]:
        row["value"] = named.get(row["key"], row["value"])
    return groups


def _labelled(default: Json, keys: tuple[outline.Key, ...]) -> Json:
    value, along = default["value"], outline.keys_along(keys, default["key"])
    if isinstance(value, str | bool):
        known = along[-1] if len(along) == default["key"].count(".") + 1 else None
        if isinstance(known, outline.Key) and known.form == "flag":
            value = value in (True, "true")
        words = outline.shown(known, value) if isinstance(known, outline.Key) else value
        value = words if isinstance(words, dict) else Text.same(str(words)).to_json()
    return default | {"label": outline.label_of(keys, default["key"]).to_json(), "value": value}
