"""Writes docs/rules.md from the rulebook files and the catalogue."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from design import catalogue
from qc.rules import Kind, Rulebook, rulebooks
from qc.rules.rulebook import Condition, Conditional, Limit, Line

PAGE = Path(__file__).parent.parent / "docs" / "rules.md"
INTRODUCTION = """\
# Site rules

Every limit and checklist line, with its clause. `python scripts/rules_doc.py` writes this page from
`qc/rules/data/` and the catalogue. [Readings of the site rules](readings.md) explains how they are judged.

The strictest of the rulebook's, the [adhesive's](#adhesives-and-mortars) and the control plan's limits
governs. A limit marked *default* gives way to the adhesive's own. "Convention Pastille" marks a rule
that no document states.
"""
SIGNS = {">": ">", ">=": "≥", "<": "<", "<=": "≤"}
WORDS = {
    "nsm": "bar in a groove",
    "t_f": "bar thickness",
    "l_b": "anchorage length",
    "several": "several side by side",
    "stacked": "several layers",
    "wrapped": "wrapped corners",
    "full_strength": "a sheet attests full strength",
    "shore_d": "Shore D is reached",
    "witness": "witness strips",
    "frcm": "mortar with its mesh",
}


def render() -> str:
    books = rulebooks()
    contents = "\n".join(f"- [{book.title.en}](#{book.id})" for book in books)
    blocks = [INTRODUCTION.rstrip(), contents, *(block for book in books for block in _rulebook(book))]
    return "\n\n".join([*blocks, "## Adhesives and mortars", _adhesives()]) + "\n"


def _rulebook(book: Rulebook) -> Iterator[str]:
    yield f"## {book.id}"
    yield f"{book.title.en}. Version {book.version}."
    yield _table(("Rule", "Value", "Clause"), _settings(book))
    yield f"### {book.reference}: limits"
    yield _table(
        ("Quantity", "Limit", "Applies to", "Beyond it", "Clause"),
        (_limit(book, limit) for limit in sorted(book.limits, key=lambda limit: _rank(book, limit))),
    )
    for kind in book.kinds:
        yield f"### {book.reference}: {kind.title.en}"
        yield _summary(book, kind)
        if lines := (*kind.lines, *kind.as_built):
            yield _table(
                ("Line", "Answer", "Asked", "Clause", "Remedy"), (_line(book, line) for line in lines)
            )


def _settings(book: Rulebook) -> Iterator[Sequence[str]]:
    for purpose in book.series.purposes.values():
        yield f"Pull-off tests: {purpose.label.en.lower()}", f"at least {purpose.min_tests}", purpose.clause
    climate, cure, batches = book.climate, book.cure, book.batches
    interval = f"every {climate.interval_hours} h" if climate.interval_hours else "as the control plan says"
    yield "Readings through cure", f"{climate.per_day} a day" if climate.per_day else interval, climate.clause
    early = f"; from {cure.early_hours} h once {_either([cure.early_by])}" if cure.early_by else ""
    usual = f"the adhesive's own, {'else' if cure.early_hours else 'and at least'} {cure.hours} h"
    yield "Cure before loading", f"{usual}{early}", cure.clause
    yield "Batches", "numbered, as designed, in date, within pot life", batches.clause
    yield "Part-mixes", f"ratio within {batches.mix_tolerance_percent} %", batches.mix_clause
    yield "Calibration", "valid on the day", book.certificates.instrument_clause
    demanded = "; required for " + _either(book.certificates.training_stages)
    training = "valid on the day" + (demanded if book.certificates.training_stages else "")
    yield "Training", training, book.certificates.training_clause


def _rank(book: Rulebook, limit: Limit) -> int:
    """Limits on one quantity stand together."""
    return [other.on[0] for other in book.limits].index(limit.on[0])


def _limit(book: Rulebook, limit: Limit) -> Sequence[str]:
    quantities = [book.quantities[name] for name in limit.on]
    factor = "" if limit.times == "1" else f"{limit.times} × "
    terms = [
        limit.plus and factor + _either([limit.plus]),
        limit.value and f"{limit.value} {quantities[0].unit}",
    ]
    bound = " + ".join(filter(None, terms)).strip()
    value = f"{SIGNS[limit.op]} {bound}" if bound else "the product's or the control plan's"
    purposes = f"tests on {_either(limit.purposes)}" if limit.purposes else ""
    return (
        "; ".join(quantity.label.en for quantity in quantities),
        value + (" (*default*)" if limit.fallback and bound else ""),
        "; ".join(filter(None, (purposes, _scope(limit)))) or "all",
        limit.severity,
        limit.clause,
    )


def _summary(book: Rulebook, kind: Kind) -> str:
    needs = ", ".join(book.quantities[name].label.en.lower() for name in (*book.climate.needs, *kind.needs))
    need = "Required by the control plan only" if kind.optional_check else "Required"
    sentences = [
        f"`{kind.id}`, {kind.clause}",
        (need if kind.required else "As needed") + (f"; {_scope(kind)}" if _scope(kind) else ""),
        kind.readings and f"Readings are {kind.readings} and give {needs}",
        kind.purposes and f"Pull-off tests on {_either(kind.purposes)}",
        kind.batches and f"Batches are {kind.batches}",
    ]
    return " ".join(f"{sentence}." for sentence in sentences if sentence)


def _line(book: Rulebook, line: Line) -> Sequence[str]:
    quantity = book.quantities[line.id]
    answer = quantity.unit or quantity.type
    if quantity.type == "yes_no":
        answer = "must be yes" if quantity.action else "yes or no"
    asked = (
        _scope(line),
        line.only_if and f"after yes to “{book.quantities[line.only_if].label.en}”",
        "by the control plan" if line.optional_check else "" if line.required else "optional",
    )
    remedy = quantity.action.en.replace("{target}", "…") if quantity.action else ""
    return quantity.label.en, answer, "; ".join(filter(None, asked)) or "always", line.clause, remedy


def _scope(item: Conditional) -> str:
    parts = (("", item.when), ("not ", item.unless))
    return "; ".join(start + _condition(condition) for start, condition in parts if condition)


def _condition(condition: Condition) -> str:
    parts = (
        _either(condition.kind),
        condition.material and f"of {_either(condition.material)}",
        condition.substrate and f"on {_either(condition.substrate)}",
        condition.method and f"designed to {_either(condition.method)}",
        condition.product and f"in {_either(condition.product)}",
        condition.adhesive and f"with {_either(condition.adhesive)}",
        condition.has and f"with {_either(condition.has)}",
        condition.f_ck_from and f"from f_ck {condition.f_ck_from:g} MPa",
    )
    return " ".join(part for part in parts if isinstance(part, str) and part)


def _either(names: Iterable[str]) -> str:
    return " or ".join(WORDS.get(name, name.replace("_", " ")) for name in names)


def _adhesives() -> str:
    def span(low: float | None, high: float | None) -> str:
        return "" if low is None or high is None else f"{low:g} to {high:g}"

    rows = [
        (
            item.name,
            span(item.min_temperature, item.max_temperature),
            f"< {item.max_moisture:g}" if item.max_moisture else "",
            ", ".join(f"{row.minutes:g} min at {row.temperature:g} °C" for row in item.pot_life),
            ", ".join(f"{row.hours:g} h" for row in item.cure),
            f"≥ {item.shore_d:g}" if item.shore_d else "",
            span(item.properties.get("min_thickness"), item.properties.get("max_thickness")),
        )
        for item in catalogue.built_in().adhesives.values()
    ]
    header = ("Product", "Temperature, °C", "Moisture, %", "Pot life", "Cure", "Shore D", "Thickness, mm")
    return _table(header, (row for row in rows if any(row[1:])))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    PAGE.write_text(render(), encoding="utf-8")
