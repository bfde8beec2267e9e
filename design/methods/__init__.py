"""One package for each governing document. Each exports `METHODS`, and is imported when first needed."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

from design.calculation import Calculation
from design.case import Case
from design.report import Report
from design.text import Text

MethodCase = TypeVar("MethodCase", bound=Case)

PACKAGES = {
    "sia166": "sia166",
    "csheet-ec2": "csheet",
    "csheet-bael": "csheet",
    "carbodur-tr55": "carbodur",
    "carbodur-afgc": "carbodur",
    "armo": "armo",
    "en1998-3": "en1998_3",
}


@dataclass(frozen=True)
class Candidate:
    """A change that might mend a failing case. It becomes a remedy only if the whole case then passes."""

    kind: str
    title: Text
    changes: Mapping[str, Any]
    """Dotted keys of the case document; None removes a key."""
    effort: float
    """Orders remedies: 0 for a longer anchorage, 1 plus the share of added material, 3 for grooves."""


@dataclass(frozen=True)
class Method(Generic[MethodCase]):
    id: str
    title: Text
    case: type[MethodCase]
    run: Callable[[MethodCase, Calculation], None]
    field_of_use: Text
    substrates: tuple[str, ...] = ("concrete",)
    candidates: Callable[[MethodCase, Report], Iterable[Candidate]] | None = None
    """Remedies of the method's own, smallest first within each kind."""
    reads: tuple[str, ...] = ()
    """The catalogue entries that it reads though no case names them. Records embed them."""


def variants(method_id: str) -> list[Method[Any]]:
    """A method has one entry for each form of case that it takes."""
    package = import_module(f"{__name__}.{PACKAGES[method_id]}")
    return [method for method in package.METHODS if method.id == method_id]


def method_of(case: Case) -> Method[Any]:
    return next(method for method in variants(case.method) if case.substrate.material in method.substrates)
