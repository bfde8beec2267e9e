"""A design report as lines for a terminal."""

from collections.abc import Iterable, Iterator

from design import Case, Check, PassingRange, Remedies, Report, Text, Verdict
from design.methods import method_of
from design.report import RECALLED, Default, Step, figure

_MARKS = {Verdict.PASS: "✓", Verdict.FAIL: "✗", Verdict.INCOMPLETE: "?", Verdict.NOT_APPLICABLE: "–"}
_BOND = Text(
    "Bond strength ({origin}): f_hm = {f_hm} MPa, f_hk = {f_hk} MPa",
    "Adhérence ({origin}) : f_hm = {f_hm} MPa, f_hk = {f_hk} MPa",
)
_PAIR = Text("{name}: {words}", "{name} : {words}")


def lines(
    path: str,
    case: Case,
    report: Report,
    passing: PassingRange | None,
    remedies: Remedies | None,
    *,
    working: bool,
) -> Iterator[Text]:
    yield _PAIR.format(name=path, words=report.verdict.label)
    yield method_of(case).title
    bond = report.substrate
    if bond.f_hm is not None and bond.f_hk is not None:
        origin = Text("measured", "mesurée") if bond.measured else Text("assumed", "supposée")
        yield _BOND.format(origin=origin, f_hm=_number(bond.f_hm), f_hk=_number(bond.f_hk))
    yield from _part(
        Text("Checks", "Vérifications"), (line for check in report.checks for line in _check(check, working))
    )
    yield from _part(Text("Not checked", "Non vérifié"), _not_checked(report))
    yield from _part(Text("Warnings", "Avertissements"), report.warnings)
    if passing:
        yield from _part(Text("Passing range", "Plage d'adhérence admissible"), [passing.summary])
    if remedies:
        found = (
            Text.same("{n}. {title}").format(n=n, title=remedy.title)
            for n, remedy in enumerate(remedies.remedies, 1)
        )
        yield from _part(
            Text("Remedies, smallest first", "Remèdes, du plus léger au plus lourd"),
            [*found, *remedies.notes],
        )
    values = (
        Text.same("{name} = {value}").format(name=name, value=_number(value))
        for name, value in report.values.items()
    )
    yield from _part(Text("Values", "Valeurs"), values)
    yield from _part(Text("Defaults used", "Valeurs par défaut utilisées"), map(_default, report.defaults))
    yield from _part(Text("How the sources are read", "Lecture des sources"), _readings(report))


def _part(title: Text, content: Iterable[Text]) -> Iterator[Text]:
    indented = [Text.same("  {line}").format(line=line) for line in content]
    if indented:
        yield from (Text.same(""), title, *indented)


def _check(check: Check, working: bool) -> Iterator[Text]:
    title = _with_clause(check.title, check.clause)
    outcome = check.verdict.label
    if check.demand is not None and check.capacity is not None:
        outcome = Text(
            "{verdict}, {demand} against {capacity}{share}", "{verdict}, {demand} sur {capacity}{share}"
        ).format(
            verdict=outcome,
            demand=_number(check.demand),
            capacity=_number(check.capacity, check.unit),
            share=""
            if check.utilisation is None
            else Text.same(" ({u:.1f} %)").format(u=100 * check.utilisation),
        )
    yield Text.same("{mark} {line}").format(
        mark=_MARKS[check.verdict], line=_PAIR.format(name=title, words=outcome)
    )
    details = [*map(_step, check.working if working else ()), *([check.note] if check.note else [])]
    yield from (Text.same("    {line}").format(line=line) for line in details)


def _step(step: Step) -> Text:
    printed = step.to_json()
    parts = [
        Text.same(step.symbol),
        Text.from_json(printed["formula"]),
        Text.from_json(printed["numbers"]),
        _number(step.value, step.unit),
    ]
    equation = Text(
        " = ".join(part.en for part in parts if part.en), " = ".join(part.fr for part in parts if part.fr)
    )
    return _with_clause(equation, step.clause)


def _not_checked(report: Report) -> Iterator[Text]:
    for gap in report.not_checked:
        line = _PAIR.format(name=_with_clause(gap.title, gap.clause), words=gap.reason)
        mark = _MARKS[Verdict.INCOMPLETE if gap.depends_on_bond else Verdict.NOT_APPLICABLE]
        yield Text.same("{mark} {line}").format(mark=mark, line=line)


def _default(default: Default) -> Text:
    value = default.value if isinstance(default.value, str) else _number(default.value, default.unit)
    line = Text.same("{key} = {value}").format(key=default.key, value=value)
    return Text.same("{line} ({note})").format(line=line, note=default.note) if default.note else line


def _readings(report: Report) -> Iterator[Text]:
    for reading in report.readings:
        yield _PAIR.format(name=reading.clause + (" (r)" if reading.recalled else ""), words=reading.text)
    if any(reading.recalled for reading in report.readings):
        yield RECALLED


def _with_clause(words: Text, clause: str) -> Text:
    return Text.same("{words} [{clause}]").format(words=words, clause=clause) if clause else words


def _number(value: float, unit: str = "") -> Text:
    digits = figure(value)
    return Text(f"{digits} {unit}".rstrip(), f"{digits.replace('.', ',')} {unit}".rstrip())
