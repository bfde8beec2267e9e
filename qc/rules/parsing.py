"""Checks what was typed. The impossible is refused; the implausible needs confirming; a bad result passes."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from design.problems import InputError, Problem
from design.text import Text
from qc.rules.base import Model, number_text, to_decimal
from qc.rules.content import PullOffTest, SheetContent
from qc.rules.library import get_rulebook
from qc.rules.lines import to_time
from qc.rules.rulebook import AS_BUILT_FIELDS, READING_FIELDS, TEST_FIELDS, Kind, Quantity, Rulebook
from qc.rules.series import check_purpose
from qc.rules.statistics import strength_from_load

AnyModel = TypeVar("AnyModel", bound=Model)

# Thirds typed as 33 + 33 + 33 are a whole.
PERCENT_SLACK = 1

_NUMBER = Text(
    "“{given}” is not a number. Type it as 2.5 or 2,5.",
    "« {given} » n’est pas un nombre. Saisissez par exemple 2,5.",
)
_TIME = Text(
    "“{given}” is not a date and time with its offset, such as 2026-03-02T10:30+01:00.",
    "« {given} » n’est pas une date et une heure avec fuseau, comme 2026-03-02T10:30+01:00.",
)
_YES_NO = Text("Answer yes or no (true or false).", "Répondez par oui ou non (true ou false).")
_TOO_LONG = Text("Too long: {max_length} at most.", "Trop long : {max_length} au plus.")
_TABLE = Text("Must be a set of keys and values.", "Doit être un ensemble de clés et de valeurs.")
_CHOICE = Text("“{given}” is not one of {expected}.", "« {given} » ne figure pas parmi {expected}.")
# By the start of pydantic's error type.
_MESSAGES = {
    "number": _NUMBER,
    "float": _NUMBER,
    "finite": _NUMBER,
    "int": Text("“{given}” is not a whole number.", "« {given} » n’est pas un nombre entier."),
    "datetime": _TIME,
    "timezone": _TIME,
    "date": Text(
        "“{given}” is not a date such as 2027-03-31 or 2027-03.",
        "« {given} » n’est pas une date comme 2027-03-31 ou 2027-03.",
    ),
    "bool": _YES_NO,
    "missing": Text("This is required.", "Ce champ est obligatoire."),
    "extra": Text("There is no such field.", "Ce champ n’existe pas."),
    "too_long": _TOO_LONG,
    "string_too_long": _TOO_LONG,
    "string_type": Text("Must be text.", "Doit être un texte."),
    "character": Text(
        "Holds a character that cannot be stored.", "Contient un caractère impossible à enregistrer."
    ),
    "literal": _CHOICE,
    "enum": _CHOICE,
    "model": _TABLE,
    "dict": _TABLE,
    "tuple": Text("Must be a list.", "Doit être une liste."),
    "greater": Text("{given} is too small.", "{given} est trop petit."),
    "less": Text("{given} is too large.", "{given} est trop grand."),
}
_UNUSABLE = Text("“{given}” cannot be used here.", "« {given} » n’est pas utilisable ici.")
_IMPOSSIBLE = Text(
    "{label}: {value}{unit} is impossible. It lies between {low:g} and {high:g}{unit}.",
    "{label} : {value}{unit} est impossible. La valeur est comprise entre {low:g} et {high:g}{unit}.",
)
_IMPLAUSIBLE = Text(
    "{label}: {value}{unit} is unusual. Check the figure and its unit, then correct or confirm it.",
    "{label} : {value}{unit} est inhabituel. Vérifiez le chiffre et son unité, puis corrigez ou confirmez.",
)


def parse_content(
    data: object, rulebook: Rulebook | None = None, kind: Kind | str | None = None
) -> SheetContent:
    """Without a kind, the lines are taken as they come and judged later."""
    content = validate(SheetContent, data)
    rulebook = rulebook or get_rulebook("sia166")
    problems = list(_measurement_problems(content, rulebook))
    if kind is not None:
        kind = rulebook.kind(kind) if isinstance(kind, str) else kind
        content = _fitted(content, rulebook, kind, stated=isinstance(data, Mapping) and "purpose" in data)
        problems += _line_problems(content, rulebook, kind)
    problems = [p for p in problems if p.code != "confirm" or p.path not in content.confirmed]
    if problems:
        raise InputError(problems)
    return content


def validate(model: type[AnyModel], data: object) -> AnyModel:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        problems = {problem.path: problem for problem in map(_problem, error.errors())}
        raise InputError(problems.values()) from None


def number_problems(path: str, quantity: Quantity, typed: object) -> Iterator[Problem]:
    if typed is None:
        return
    value = to_decimal(typed)
    if value is None:
        yield Problem(path, _NUMBER.format(given=_short(typed)))
        return
    words = {
        "label": quantity.label,
        "value": value,
        "unit": f"\u00a0{quantity.unit}" if quantity.unit else "",
    }
    if quantity.possible and not _within(value, quantity.possible):
        low, high = quantity.possible
        yield Problem(path, _IMPOSSIBLE.format(low=low, high=high, **words), "impossible")
    elif quantity.whole and value != int(value):
        yield Problem(path, _MESSAGES["int"].format(given=value))
    elif quantity.plausible and not _within(value, quantity.plausible):
        yield Problem(path, _IMPLAUSIBLE.format(**words), "confirm")


def _within(value: Decimal, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= float(value) <= bounds[1]


def _short(given: object) -> str:
    return str(given)[:40].encode(errors="replace").decode().replace("\0", "?")


def _problem(error: ErrorDetails) -> Problem:
    # A line's answer is a union, whose branches pydantic appends to the place.
    place = error["loc"][:2] if error["loc"][:1] == ("lines",) else error["loc"]
    path = ".".join(_short(part) for part in place if part != "[key]")
    message = next((text for start, text in _MESSAGES.items() if error["type"].startswith(start)), _UNUSABLE)
    context = error.get("ctx", {})
    expected = str(context.get("expected", "")).replace("' or '", "', '")
    words = {"given": _short(error["input"]), "expected": expected, "max_length": context.get("max_length")}
    return Problem(path, message.format(**words))


def _fitted(content: SheetContent, rulebook: Rulebook, kind: Kind, *, stated: bool) -> SheetContent:
    """Numbers in one spelling, and the only purpose of a sheet that has just one."""
    numeric = {line.id for line in kind.lines if rulebook.quantities[line.id].type == "number"}
    lines = {
        name: number_text(answer) if name in numeric and to_decimal(answer) is not None else answer
        for name, answer in content.lines.items()
    }
    purpose = content.purpose if (stated and content.tests) or not kind.purposes else None
    purpose = purpose or (content.purpose if content.purpose in kind.purposes else kind.purposes[0])
    if kind.purposes:
        check_purpose(rulebook, purpose, kind.purposes)
    return content.model_copy(update={"lines": lines, "purpose": purpose})


def _measurement_problems(content: SheetContent, rulebook: Rulebook) -> Iterator[Problem]:
    quantities = rulebook.quantities
    for index, reading in enumerate(content.readings):
        for name in READING_FIELDS:
            yield from number_problems(f"readings.{index}.{name}", quantities[name], getattr(reading, name))
    for index, test in enumerate(content.tests):
        yield from _test_problems(f"tests.{index}", test, rulebook)
    for name in AS_BUILT_FIELDS:
        yield from number_problems(f"as_built.{name}", quantities[name], getattr(content.as_built, name))
    for index, batch in enumerate(content.batches):
        for name in ("weight_a", "weight_b", "mix_ratio"):
            if Decimal(getattr(batch, name) or 1) <= 0:
                yield Problem(
                    f"batches.{index}.{name}", Text("Must be above zero.", "Doit être supérieur à zéro.")
                )


def _test_problems(path: str, test: PullOffTest, rulebook: Rulebook) -> Iterator[Problem]:
    quantities = rulebook.quantities
    problems = [
        p
        for name in TEST_FIELDS
        for p in number_problems(f"{path}.{name}", quantities[name], getattr(test, name))
    ]
    yield from problems
    if test.load and all(p.code == "confirm" and p.path != f"{path}.load" for p in problems):
        strength = strength_from_load(Decimal(test.load), Decimal(test.diameter or rulebook.series.diameter))
        yield from number_problems(f"{path}.load", quantities["strength"], round(strength, 2))
    shares = [Decimal(share) for share in test.failure.values()]
    if shares and (min(shares) < 0 or abs(sum(shares, Decimal(0)) - 100) > PERCENT_SLACK):
        message = Text(
            "The shares of the failure must be positive and add up to 100 %; they give {total} %.",
            "Les parts de la rupture doivent être positives et totaliser 100 % ; elles font {total} %.",
        )
        yield Problem(f"{path}.failure", message.format(total=sum(shares)))


def _line_problems(content: SheetContent, rulebook: Rulebook, kind: Kind) -> Iterator[Problem]:
    if content.tests and not kind.purposes:
        yield Problem(
            "tests",
            Text("This sheet takes no pull-off tests.", "Cette fiche ne reçoit pas d’essais de pastillage."),
        )
    known = {line.id for line in kind.lines}
    for name, answer in content.lines.items():
        path = f"lines.{name}"
        if name not in known:
            yield Problem(path, Text("This sheet has no such line.", "Cette fiche n’a pas cette ligne."))
            continue
        quantity = rulebook.quantities[name]
        if quantity.type == "number":
            yield from number_problems(path, quantity, answer)
        elif answer is None:
            continue
        elif quantity.type == "yes_no" and not isinstance(answer, bool):
            yield Problem(path, _YES_NO)
        elif quantity.type == "time" and to_time(answer) is None:
            yield Problem(path, _TIME.format(given=_short(answer)))
