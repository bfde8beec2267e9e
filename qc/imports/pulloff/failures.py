"""Failure types as letters, percentages or plain words."""

import re
from collections.abc import Mapping
from decimal import Decimal

from qc.imports.words import Vocabulary, fold, words
from qc.rules import Failure

# What a bare B or C means under each legend.
LEGENDS = {
    "en1542": {"b": Failure.LAYER, "c": Failure.SECOND_LAYER},
    "csheet": {"b": Failure.SUBSTRATE, "c": Failure.GLUE},
}

Share = tuple[Failure | str, Decimal]
"""A failure, or a bare `b` or `c` that awaits its legend, with its percent of the area."""

_CODES: dict[str, Failure | str] = {
    "a": Failure.SUBSTRATE,
    "a/b": Failure.SUBSTRATE_LAYER,
    "b": "b",
    "b/c": Failure.BETWEEN_LAYERS,
    "c": "c",
    "y": Failure.GLUE,
    "y/z": Failure.GLUE_DOLLY,
    "/y": Failure.SURFACE_GLUE,
    "a/y": Failure.SURFACE_GLUE,
    "b/y": Failure.SURFACE_GLUE,
    "c/y": Failure.SURFACE_GLUE,
}
_MATERIALS = {
    "substrate": Vocabulary("beton* concrete support* substrat* untergrund* subjectile granulat* aggregate"),
    "layer": Vocabulary(
        "mortier* mortar* mortel* *mortel ragreage enduit reparation repair overlay revetement coating "
        "*beschichtung couche layer frp prfc cfrp composite lamelle tissu primaire primer"
    ),
    "glue": Vocabulary("colle collage glue adhesif epoxy* kleb* resine resin harz"),
    "dolly": Vocabulary("pastille plot rondelle dolly disc disk *stempel"),
}
_BY_MATERIALS = {
    frozenset({"substrate"}): Failure.SUBSTRATE,
    frozenset({"layer"}): Failure.LAYER,
    frozenset({"glue"}): Failure.GLUE,
    frozenset({"dolly"}): Failure.GLUE_DOLLY,
    frozenset({"substrate", "layer"}): Failure.SUBSTRATE_LAYER,
    frozenset({"substrate", "glue"}): Failure.SURFACE_GLUE,
    frozenset({"layer", "glue"}): Failure.SURFACE_GLUE,
    frozenset({"glue", "dolly"}): Failure.GLUE_DOLLY,
}
_QUALIFIED = Vocabulary("pas non sans not no without kein* ohne nicht trace* peu partiel* partial* teilweise")
_FILLER = re.compile(r"\b(?:rupture|failure|bruch|type|mode|typ|et|and|und|cohesive?|cohesif|adhesive)\b")
_PERCENT = re.compile(r"(\d+(?:[.,]\d+)?) ?%?")
_DEPTH = re.compile(r"\d+(?:[.,]\d+)?(?: ?[-a] ?\d+)? ?[mc]m\b")
_JOINT = re.compile(r"[,;+&]| (?:et|and|und) ")
_TRIMMED = " ,;:=+&/-()[]%."
_WHOLE = Decimal(100)


def describe_failure(failure: Mapping[Failure, str]) -> str:
    """As `A`, or `80 % A, 20 % Y`."""
    return ", ".join(
        kind.code if share == "100" else f"{share} % {kind.code}" for kind, share in failure.items()
    )


def parse_type(text: str) -> Failure | str | None:
    """One failure type, with no percentage."""
    folded = fold(text)
    named = {name for name, vocabulary in _MATERIALS.items() if vocabulary.found_in(folded)}
    if "adhesive" in words(folded) and not named:
        # As a noun it is the glue; alone or before "failure" it may only mean "at an interface".
        named = {"glue"} if re.search(r"^adhesive$|\b(?:in|the|of) adhesive", folded) else set()
    lead = re.match(r"([abcyz](?: ?/ ?[abcyz])?|- ?/ ?y) ?(?:[:(=]|- )", folded)
    if named and not lead:
        return None if _QUALIFIED.found_in(folded) else _BY_MATERIALS.get(frozenset(named))
    code = _code(lead[1] if lead else _FILLER.sub("", folded))
    if lead and code in ("b", "c") and named:
        return _BY_MATERIALS.get(frozenset(named))
    return code


def _code(text: str) -> Failure | str | None:
    letters = re.sub(r"[\s%()\[\]:=.,;+&]", "", text).replace("-/", "/").strip("-").rstrip("/")
    if letters != "/y":
        letters = letters.lstrip("/")
    letters = re.sub(r"^([abcy])-?([bcyz])$", r"\1/\2", letters)
    return _CODES.get(letters) or _CODES.get(letters[::-1])


def parse_failure(cell: str) -> list[Share] | None:
    """Empty when the cell says nothing; None when it cannot be understood."""
    text = re.sub(r"^(?:rupture|failure|bruch) ?:", "", _DEPTH.sub("", fold(cell))).strip()
    if not text.strip(_TRIMMED + "?"):
        return []
    pieces = _PERCENT.split(text)
    labels, percents = pieces[::2], [Decimal(percent.replace(",", ".")) for percent in pieces[1::2]]
    if not percents:
        kinds = {parse_type(part) for part in _JOINT.split(text) if part.strip(_TRIMMED)}
        only = kinds.pop() if len(kinds) == 1 else None
        return [(only, _WHOLE)] if only else None
    named = [label for label in labels if _FILLER.sub("", label).strip(_TRIMMED)]
    if len(named) == 1 and len(percents) > 1:
        # `A/Y 80/20`
        named = [part for part in re.split(r"[/:]", named[0]) if part.strip(_TRIMMED)]
    # A slash before Y here parts two shares or starts `-/Y`; either way the share is glue.
    kinds_in_order = [parse_type(re.sub(r"^\W*(?<!-)/", "", label)) for label in named]
    if len(named) != len(percents) or not all(kinds_in_order):
        return None
    return [(kind, percent) for kind, percent in zip(kinds_in_order, percents, strict=True) if kind]
