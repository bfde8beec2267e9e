from collections.abc import Iterable
from enum import StrEnum

from design.text import Text


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    # For a single rule or check only: a sheet, a series or a case is always one of the three above.
    NOT_APPLICABLE = "not_applicable"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Verdict.PASS: Text("Pass", "Conforme"),
    Verdict.FAIL: Text("Fail", "Non conforme"),
    Verdict.INCOMPLETE: Text("Incomplete", "Incomplet"),
    Verdict.NOT_APPLICABLE: Text("Not applicable", "Sans objet"),
}
_LEAST_GRAVE_FIRST = (Verdict.NOT_APPLICABLE, Verdict.PASS, Verdict.INCOMPLETE, Verdict.FAIL)


def gravity(verdict: Verdict | str) -> int:
    return _LEAST_GRAVE_FIRST.index(verdict)


def worst(verdicts: Iterable[Verdict | str]) -> Verdict:
    """The verdict of a whole. With nothing judged it is incomplete, never a pass."""
    seen = {Verdict(verdict) for verdict in verdicts}
    if Verdict.FAIL in seen:
        return Verdict.FAIL
    if Verdict.INCOMPLETE in seen or Verdict.PASS not in seen:
        return Verdict.INCOMPLETE
    return Verdict.PASS
