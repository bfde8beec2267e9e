"""The units of a pull-off report, each with its factor to kN, MPa, mm or mm²."""

import re
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from qc.imports.words import fold


class Quantity(Enum):
    LOAD = auto()
    STRENGTH = auto()
    LENGTH = auto()
    AREA = auto()
    OTHER = auto()


class Unit(NamedTuple):
    name: str
    quantity: Quantity
    factor: Decimal
    pattern: re.Pattern[str]


def _unit(name: str, quantity: Quantity, factor: str, spellings: str) -> Unit:
    return Unit(name, quantity, Decimal(factor), re.compile(rf"(?<![a-z])(?:{spellings})(?![a-z])"))


_PER = r"(?: ?/ ?|[ _]|_per_)?"
_SQUARED = r" ?\^?[2\ufffd?]"
# The first that matches is taken, so each comes before any that it contains.
UNITS = (
    _unit("rate", Quantity.OTHER, "1", r"(?:k?n|dan|mpa|psi|mm2\)?) ?/ ?(?:s|sec|min)|mpa[._ ]s|° ?c"),
    _unit("MPa", Quantity.STRENGTH, "1", rf"m ?pa|megapascals?|n{_PER}mm(?:{_SQUARED})?|n[. ]mm-2|mn/m2"),
    _unit("psi", Quantity.STRENGTH, "0.006894757293168", r"psi|lbf?s? ?/ ?in2"),
    _unit("kPa", Quantity.STRENGTH, "0.001", r"kpa|kn ?/ ?m2"),
    _unit("bar", Quantity.STRENGTH, "0.1", rf"bars?|dan{_PER}cm{_SQUARED}"),
    _unit("kgf/cm²", Quantity.STRENGTH, "0.0980665", rf"k(?:gf?|p){_PER}cm{_SQUARED}"),
    _unit("ratio", Quantity.OTHER, "1", r"(?:k?n|dan|kgf?) ?/ ?[a-z]+"),
    _unit("kN", Quantity.LOAD, "1", r"k ?n|kilonewtons?"),
    _unit("daN", Quantity.LOAD, "0.01", r"da ?n|decanewtons?"),
    _unit("lbf", Quantity.LOAD, "0.0044482216152605", r"lbf|lbs?"),
    _unit("kgf", Quantity.LOAD, "0.00980665", r"kgf?"),
    _unit("N", Quantity.LOAD, "0.001", r"newtons?|(?<=[(\[])n(?=[)\]])|n$"),
    _unit("mm²", Quantity.AREA, "1", rf"mm{_SQUARED}"),
    _unit("cm²", Quantity.AREA, "100", rf"cm{_SQUARED}"),
    _unit("in²", Quantity.AREA, "645.16", rf"in{_SQUARED}"),
    _unit("mm", Quantity.LENGTH, "1", r"mm"),
    _unit("cm", Quantity.LENGTH, "10", r"cm"),
    _unit("m", Quantity.LENGTH, "1000", r"(?<=[(\[])m(?=[)\]])|^m$"),
    _unit("in", Quantity.LENGTH, "25.4", r"inch(?:es)?|pouces?|in\.?(?=[)\]]|$)|^\"$"),
)
BY_NAME = {unit.name: unit for unit in UNITS}


def find_unit(text: str) -> Unit | None:
    folded = fold(text)
    return next((unit for unit in UNITS if unit.pattern.search(folded)), None)
