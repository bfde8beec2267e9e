"""Keeps count of the results compared, and of what explains those that differ."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from design.text import Text
from design.verdict import gravity
from qc.records.payload import Json
from qc.releases import Erratum

# Another processor or maths library may differ in the last digits of an iteration.
RELATIVE_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Difference:
    place: str
    recorded: object
    recomputed: object


@dataclass
class Coverage:
    """Counts checks and findings."""

    compared: int = 0
    """Worked out again, with the recorded result."""
    explained: int = 0
    """Not proved: an erratum says that they differ."""
    added: int = 0
    """Made today, and unknown to the document's release."""


@dataclass
class Ledger:
    differences: list[Difference] = field(default_factory=list)
    coverage: Coverage = field(default_factory=Coverage)
    errata: dict[str, Erratum] = field(default_factory=dict)
    remarks: list[Text] = field(default_factory=list)
    """What a genuine document can hold too, but its reader must know."""

    def require(self, place: str, recorded: object, expected: object) -> None:
        """No erratum excuses this one."""
        if not same(recorded, expected):
            self.differences.append(Difference(place, recorded, expected))

    def touch(self, errata: Iterable[Erratum]) -> None:
        self.errata.update({each.id: each for each in errata})

    def settle(self, difference: Difference, excuses: Sequence[Erratum]) -> None:
        self.touch(excuses)
        if not excuses:
            self.differences.append(difference)


def same(recorded: object, fresh: object) -> bool:
    if isinstance(recorded, int | float) and isinstance(fresh, int | float):
        return math.isclose(recorded, fresh, rel_tol=RELATIVE_TOLERANCE, abs_tol=1e-9)
    return recorded == fresh


def unequal(
    place: str, recorded: object, fresh: object, keys: Collection[str] | None
) -> Iterator[Difference]:
    """Of tables, only `keys` are compared, or all when it is None."""
    if isinstance(recorded, list | tuple) and isinstance(fresh, list | tuple):
        recorded, fresh = dict(enumerate(recorded)), dict(enumerate(fresh))
    if isinstance(recorded, dict) and isinstance(fresh, dict):
        for key in {**recorded, **fresh}:
            if keys is None or isinstance(key, int) or key in keys:
                yield from unequal(f"{place}.{key}", recorded.get(key), fresh.get(key), keys)
    elif not same(recorded, fresh):
        yield Difference(place, brief(recorded), brief(fresh))


def paired(recorded: Iterable[Json], fresh: Iterable[Json]) -> Iterator[tuple[str, Json | None, Json | None]]:
    """By id. One that comes twice is paired in its order, so that a copy cannot hide behind it."""
    old, new = _by_id(recorded), _by_id(fresh)
    for key in {**old, **new}:
        yield key[0], old.get(key), new.get(key)


def flatters(recorded: Json | None, fresh: Json | None) -> bool:
    """Whether the recorded check or finding looks better than today's. One not made counts as passing."""
    old, new = (max(1, gravity(each["verdict"])) if each else 1 for each in (recorded, fresh))
    return old < new


def brief(value: object) -> object:
    if isinstance(value, dict):
        return value.get("verdict", "present")
    return "present" if isinstance(value, list) else value


def _by_id(items: Iterable[Json]) -> dict[tuple[str, int], Json]:
    seen: Counter[Any] = Counter()
    found = {}
    for item in items:
        seen[item["id"]] += 1
        found[str(item["id"]), seen[item["id"]]] = item
    return found
