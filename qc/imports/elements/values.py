"""A cell of an element list, as the value that the case file takes."""

import re
from decimal import Decimal

from qc.imports.elements.keys import Key
from qc.imports.words import fold

# Each family's units, with their size.
_FAMILIES = (
    {"mm": "1", "cm": "10", "m": "1000"},
    {"mm2": "1", "cm2": "100", "m2": "1000000"},
    {"mpa": "1", "n/mm2": "1", "gpa": "1000", "kn/mm2": "1000"},
    {"kn": "1", "n": "0.001", "dan": "0.01", "mn": "1000"},
    {"knm": "1", "nm": "0.001", "danm": "0.01", "mnm": "1000"},
    {"‰": "1", "%": "10"},
)
_FLAGS = dict.fromkeys(("oui", "yes", "ja", "true", "vrai", "x", "1"), True) | dict.fromkeys(
    ("non", "no", "nein", "false", "faux", "0"), False
)
_STRENGTH_CLASS = re.compile(r"c ?(\d+) ?/ ?\d+")


def conversion(written: str, wanted: str) -> Decimal | None:
    """The factor from a written unit to a key's own; None if they measure different things."""
    have, want = (re.sub(r"[ ·.*⋅^-]", "", fold(unit)) for unit in (written, wanted))
    if have in ("", want):
        return Decimal(1)
    family = next((family for family in _FAMILIES if have in family and want in family), None)
    return None if family is None else Decimal(family[have]) / Decimal(family[want])


def strength_class(key: Key, cell: str) -> int | None:
    match = _STRENGTH_CLASS.fullmatch(fold(cell))
    return int(match[1]) if match and key.path == "concrete.f_ck" else None


def worded_value(key: Key, cell: str) -> object:
    """What is not recognised stays as written, for the case's own validation to name."""
    if key.kind is bool:
        return _FLAGS.get(fold(cell), cell)
    if key.kind is tuple:
        return [word for word in re.split(r"[\s,;]+", cell) if word]
    wanted = _squeezed(cell)
    named = [
        value
        for value, label in key.options.items()
        if wanted in (_squeezed(value), _squeezed(label.en), _squeezed(label.fr))
    ]
    return named[0] if len(named) == 1 else cell


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_®-]", "", fold(name))
