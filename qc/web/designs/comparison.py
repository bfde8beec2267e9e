"""Two stored reports side by side, check by check. No Django."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from design.verdict import gravity

Json = Mapping[str, Any]


@dataclass(frozen=True)
class Row:
    designed: Json | None
    measured: Json | None
    governs: bool

    @property
    def check(self) -> Json:
        """The one whose working is shown."""
        return self.measured or self.designed or {}

    @property
    def steps(self) -> list[Json]:
        """Each with the value that it had as designed, under `before`, where the site has changed it."""
        earlier = dict(_named(self.designed["working"])) if self.designed and self.measured else {}
        return [
            {**step, "before": None if (old := earlier.get(name, step)["value"]) == step["value"] else old}
            for name, step in _named(self.check["working"])
        ]


def compare(designed: Json, measured: Json | None) -> list[Row]:
    """The governing check first, then by gravity and utilisation."""
    before, after = (
        {check["id"]: check for check in (report or {}).get("checks", ())} for report in (designed, measured)
    )
    leading = after if measured else before
    governing = (measured or designed)["governing"]

    def weight(name: str) -> tuple[bool, int, float]:
        check = leading.get(name)
        if check is None:
            return False, -1, 0
        return name == governing, gravity(check["verdict"]), check["utilisation"] or 0

    names = sorted({**before, **after}, key=weight, reverse=True)
    return [Row(before.get(name), after.get(name), name == governing) for name in names]


def _named(steps: Sequence[Json]) -> Iterator[tuple[tuple[str, int], Json]]:
    """A symbol may be worked out more than once in a check."""
    seen: Counter[str] = Counter()
    for step in steps:
        seen[step["symbol"]] += 1
        yield (step["symbol"], seen[step["symbol"]]), step
