"""The smallest changes that mend a failing case, each confirmed by checking the whole case again."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from design.candidates import general_candidates
from design.case import Case
from design.changes import differences
from design.engine import check
from design.measurements import Measurements
from design.methods import Candidate, method_of
from design.problems import InputError
from design.report import ENGINE_VERSION, Report
from design.revision import as_built_changes, revise
from design.section import SolverError
from design.text import Text
from design.verdict import Verdict

_LENGTH = "anchorage.l_b"
_LONGEST = 3000
_LENGTH_STEP = 10

_LONGER = Text(
    "Lengthen the anchorage from {old:g} to {new:g} mm", "Allonger l'ancrage de {old:g} à {new:g} mm"
)
_REBUILD = Candidate("rebuild", Text("Build it as designed", "Exécuter comme prévu au projet"), {}, 0.5)
_REBUILD_AND = Text(
    "Build it as designed, but for this: {change}", "Exécuter comme prévu au projet, sauf ceci : {change}"
)
_AND_LONGER = Text("{change}, anchored over {new:g} mm", "{change}, avec un ancrage de {new:g} mm")
_BOND_EXHAUSTED = Text(
    "A longer anchorage cannot help: even over {length:g} mm "
    "it holds {capacity:.4g} {unit}, against {demand:.4g} {unit}.",
    "Allonger l'ancrage ne sert à rien : même sur {length:g} mm "
    "il reprend {capacity:.4g} {unit}, pour {demand:.4g} {unit}.",
)
_OTHERS_FAIL = Text(
    "A longer anchorage alone cannot help. Still failing: {checks}.",
    "Allonger l'ancrage ne suffit pas. Reste non conforme : {checks}.",
)
_NONE_FOUND = Text(
    "No simple change mends this case: repair the substrate, or redesign.",
    "Aucune modification simple ne suffit : réparez le support, ou reprenez la conception.",
)
_ELSEWHERE = Text(
    "The checks made in other software must be made again for a changed design.",
    "Les vérifications faites dans un autre logiciel sont à refaire pour un projet modifié.",
)


@dataclass(frozen=True, slots=True)
class Remedy:
    kind: str
    title: Text
    case: Case
    report: Report
    changes: Mapping[str, Any]
    """Dotted keys that differ from the design as it stood; None where a key was removed."""
    effort: float

    def to_json(self) -> dict[str, Any]:
        governing = self.report.governing
        return {
            "kind": self.kind,
            "title": self.title.to_json(),
            "changes": dict(self.changes),
            "case": self.case.to_json(),
            "verdict": self.report.verdict.value,
            "governing": governing.id if governing else None,
            "utilisation": governing.utilisation if governing else None,
        }


@dataclass(frozen=True, slots=True)
class Remedies:
    remedies: tuple[Remedy, ...] = ()
    notes: tuple[Text, ...] = ()
    longer_anchorage_helps: bool | None = None
    """None when nothing fails, the case has no anchorage, or it only needs building as designed."""

    def to_json(self) -> dict[str, Any]:
        return {
            "engine": ENGINE_VERSION,
            "remedies": [remedy.to_json() for remedy in self.remedies],
            "notes": [note.to_json() for note in self.notes],
            "longer_anchorage_helps": self.longer_anchorage_helps,
        }


def remedies(case: Case, measurements: Measurements | None = None) -> Remedies:
    """Each remedy starts from what was built, and is checked with the measured bond."""
    measured = measurements or Measurements()
    report = check(case, measured)
    if report.verdict is not Verdict.FAIL:
        return Remedies()
    bond = Measurements(f_hm=measured.f_hm, f_hk=measured.f_hk, adhesion=measured.adhesion)
    if search := _from_what_was_built(case, measured, bond, report):
        return _smallest(search, report)
    afresh = check(case, bond)
    search = _Search(case, {}, case, bond, _open_questions(afresh))
    if rebuilt := search.confirmed(_REBUILD):
        return Remedies((rebuilt,))
    found = _smallest(search, afresh)
    retitled = (replace(one, title=_REBUILD_AND.format(change=one.title)) for one in found.remedies)
    return replace(found, remedies=tuple(retitled))


def _from_what_was_built(
    case: Case, measured: Measurements, bond: Measurements, report: Report
) -> "_Search | None":
    """None when what was built cannot stand as a design.

    Written into the case, it would inherit the values that were tested or declared for the designed
    reinforcement. That shows as a result which differs from the re-run's.
    """

    def results(outcome: Report) -> list[object]:
        own = (one for one in outcome.checks if one.id not in case.checked_elsewhere)
        return [(one.id, one.verdict, one.capacity, one.note) for one in own]

    try:
        built = as_built_changes(case, measured)
        start = revise(case, built)
        adopted = check(start, bond)
    except InputError:
        return None
    if built and results(adopted) != results(report):
        return None
    return _Search(case, built, start, bond, _open_questions(adopted))


def _smallest(search: "_Search", report: Report) -> Remedies:
    case, bond = search.designed, search.bond
    longer = search.lengthened(Candidate("length", _LONGER, {}, 0))
    rebuilt = replace(search, built={}).confirmed(_REBUILD)
    found = {remedy.kind: remedy for remedy in (longer, rebuilt) if remedy}
    for candidate in search.candidates(report):
        if candidate.kind not in found and (remedy := search.attempt(candidate, lengthen=not longer)):
            found[candidate.kind] = remedy
    notes = [
        None if longer else search.why_not_longer(),
        None if found else _NONE_FOUND,
        _ELSEWHERE if found and case.checked_elsewhere else None,
    ]
    ranked = tuple(
        _without_stale_claims(remedy, bond)
        for remedy in sorted(found.values(), key=lambda remedy: remedy.effort)
        if remedy.changes or remedy is rebuilt
    )
    return Remedies(ranked, tuple(filter(None, notes)), bool(longer) if search.l_b else None)


def _without_stale_claims(remedy: Remedy, bond: Measurements) -> Remedy:
    """What other software showed for one reinforcement says nothing of another."""
    if not remedy.case.checked_elsewhere or set(remedy.changes) <= {_LENGTH}:
        return remedy
    withdrawn = {"checked_elsewhere": None}
    case = revise(remedy.case, withdrawn)
    return replace(remedy, case=case, report=check(case, bond), changes={**remedy.changes, **withdrawn})


def _open_questions(report: Report) -> frozenset[str]:
    undecided = (result.id for result in report.checks if result.verdict is Verdict.INCOMPLETE)
    return frozenset((*undecided, *(gap.id for gap in report.not_checked if gap.depends_on_bond)))


@dataclass(frozen=True)
class _Search:
    designed: Case
    built: Mapping[str, Any]
    start: Case
    bond: Measurements
    open_questions: frozenset[str]
    """What was already undecided: a remedy need not settle it, but may not add to it."""

    @property
    def l_b(self) -> float | None:
        return getattr(getattr(self.start, "anchorage", None), "l_b", None)

    def candidates(self, report: Report) -> list[Candidate]:
        own = method_of(self.start).candidates
        everything = [*general_candidates(self.start), *(own(self.start, report) if own else ())]
        allowed = (one for one in everything if one.kind not in self.start.excluded_remedies)
        return sorted(allowed, key=lambda candidate: candidate.effort)

    def attempt(self, candidate: Candidate, lengthen: bool) -> Remedy | None:
        """Grooves are a new design, so they take whatever length they need."""
        remedy = self.confirmed(candidate)
        if remedy or not (lengthen or candidate.kind == "grooves"):
            return remedy
        return self.lengthened(candidate)

    def lengthened(self, candidate: Candidate) -> Remedy | None:
        def over(length: int) -> Remedy | None:
            words = _AND_LONGER if candidate.changes else _LONGER
            title = words.format(change=candidate.title, old=self.l_b, new=length)
            return self.confirmed(
                replace(candidate, title=title, changes={**candidate.changes, _LENGTH: length})
            )

        lengths = self._lengths(candidate.changes)
        if not lengths or not over(lengths[-1]):
            return None
        return over(lengths[bisect_left(lengths, True, key=lambda length: over(length) is not None)])

    def why_not_longer(self) -> Text | None:
        if self.l_b is None:
            return None
        length = max(self._lengths({}), default=self.l_b)
        outcome = self._check({_LENGTH: length})
        if outcome is None:
            return None
        failing = [result for result in outcome[1].checks if result.verdict is Verdict.FAIL]
        for result in failing:
            if result.id == "anchorage" and result.utilisation:
                return _BOND_EXHAUSTED.format(
                    length=length, capacity=result.capacity, demand=result.demand, unit=result.unit
                )
        titles = Text(
            *(", ".join(result.title.in_language(code) for result in failing) for code in ("en", "fr"))
        )
        return _OTHERS_FAIL.format(checks=titles) if failing else None

    def _lengths(self, changes: Mapping[str, Any]) -> range:
        if self.l_b is None:
            return range(0)
        longest: float = _LONGEST
        if getattr(self.start, "span", None) and (outcome := self._check(changes)):
            longest = min(longest, outcome[1].values.get("l_b_available", longest))
        return range(
            _LENGTH_STEP * (math.floor(self.l_b / _LENGTH_STEP) + 1), math.floor(longest) + 1, _LENGTH_STEP
        )

    def _check(self, changes: Mapping[str, Any]) -> tuple[Case, Report] | None:
        try:
            # In one step from the design, so that a typed force to anchor is scaled only once.
            case = revise(self.designed, {**self.built, **changes})
            return case, check(case, self.bond)
        except (InputError, SolverError):
            return None

    def confirmed(self, candidate: Candidate) -> Remedy | None:
        outcome = self._check(candidate.changes)
        if outcome is None:
            return None
        case, report = outcome
        if report.verdict is Verdict.FAIL or not _open_questions(report) <= self.open_questions:
            return None
        return Remedy(
            candidate.kind,
            candidate.title,
            case,
            report,
            differences(self.designed.to_json(), case.to_json()),
            candidate.effort,
        )
