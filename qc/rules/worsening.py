"""Compares two judgements of the same evidence, for what an earlier decision cannot have covered."""

from collections.abc import Collection

from design.verdict import Verdict
from qc.rules.base import TOLERANCE
from qc.rules.results import Finding


def newly_short(before: Collection[Finding], after: Collection[Finding]) -> tuple[Finding, ...]:
    known = set(map(_identity, before))
    return tuple(new for new in after if _is_short(new) and _identity(new) not in known)


def worsened(before: Collection[Finding], after: Collection[Finding]) -> tuple[Finding, ...]:
    """The shortfalls that are new, or further from their limits."""
    known = {_identity(old): old for old in before}
    return tuple(new for new in after if _is_short(new) and _is_worse(known.get(_identity(new)), new))


def _identity(finding: Finding) -> tuple[object, ...]:
    return finding.id, finding.verdict, finding.elements, finding.paths


def _is_short(finding: Finding) -> bool:
    return finding.verdict in (Verdict.FAIL, Verdict.INCOMPLETE)


def _is_worse(old: Finding | None, new: Finding) -> bool:
    if old is None:
        return True
    then, now = _distance(old), _distance(new)
    if then is None or now is None:
        return (old.value, old.limit) != (new.value, new.limit)
    return now > then + float(TOLERANCE)


def _distance(finding: Finding) -> float | None:
    value, limit = finding.value, finding.limit
    return abs(value - limit) if isinstance(value, float) and isinstance(limit, float) else None
