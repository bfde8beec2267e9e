"""Single pull-off tests: their strength, whether they count, and what to point out about them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal

from design.text import Text
from qc.rules.base import holds
from qc.rules.content import PullOffTest
from qc.rules.results import Notice, PullOffResult
from qc.rules.rulebook import SeriesRules
from qc.rules.statistics import strength_from_load

Status = Literal["counts", "glue_failure", "void", "excluded", "no_value"]


@dataclass(frozen=True, slots=True)
class Dolly:
    id: str
    label: str
    strength: Decimal | None
    glue_percent: Decimal
    status: Status
    reason: str
    has_failure_type: bool
    disagrees: bool
    """Its typed load and strength do not match."""

    def result(self, *, outlier: bool, below_minimum: bool) -> PullOffResult:
        strength = self.strength
        return PullOffResult(
            id=self.id,
            label=self.label,
            strength=None if strength is None else float(strength),
            rounded=None if strength is None else float(strength.quantize(Decimal("0.1"), ROUND_HALF_UP)),
            glue_percent=float(self.glue_percent),
            counts=self.status == "counts",
            status=self.status,
            reason=self.reason,
            outlier=outlier,
            below_minimum=below_minimum,
        )


def read_dolly(test_id: str, number: int, test: PullOffTest, exclusion: str, rules: SeriesRules) -> Dolly:
    strength, disagrees = strength_of(test, rules)
    glue = sum((Decimal(share) for where, share in test.failure.items() if where.in_glue), Decimal(0))
    status: Status = "excluded" if exclusion else "counts"
    if test.void_reason.strip():
        status = "void"
    elif strength is None:
        status = "no_value"
    elif holds(glue, ">", Decimal(rules.max_glue_percent)):
        status = "glue_failure"
    reason = exclusion if status == "excluded" else test.void_reason.strip()
    return Dolly(
        test_id, test.label or str(number), strength, glue, status, reason, bool(test.failure), disagrees
    )


def strength_of(test: PullOffTest, rules: SeriesRules) -> tuple[Decimal | None, bool]:
    """The load is the measurement. If the typed strength is beyond rounding from it, the lower is taken."""
    typed = None if test.strength is None else Decimal(test.strength)
    diameter = Decimal(test.diameter or rules.diameter)
    if test.load is None or diameter <= 0:
        return typed, False
    computed = strength_from_load(Decimal(test.load), diameter)
    if typed is not None and holds(abs(typed - computed), ">", Decimal(rules.load_strength_gap)):
        return min(typed, computed), True
    return computed, False


_NOTICES = {
    "glue_failure": Text(
        "Not counted, with more than {glue} % of the failure in the dolly’s glue: test {tests}.",
        "Non compté, avec plus de {glue} % de rupture dans la colle de la pastille : essai {tests}.",
    ),
    "void": Text("Voided, and not counted: test {tests}.", "Annulé, et non compté : essai {tests}."),
    "discarded_low": Text(
        "Not counted, but below the minimum: test {tests}. Make sure that the substrate was not at fault.",
        "Non compté, mais sous le minimum : essai {tests}. S’assurer que le support n’est pas en cause.",
    ),
    "excluded": Text(
        "Excluded from the statistics by the engineer, and still held to the minimum: test {tests}.",
        "Écarté des statistiques par l’ingénieur, mais toujours soumis au minimum : essai {tests}.",
    ),
    "outlier": Text(
        "Outlier by Grubbs’ test at {level:g} %: test {tests}. Only the engineer may exclude it.",
        "Valeur aberrante au test de Grubbs à {level:g} % : essai {tests}. Seul l’ingénieur peut l’écarter.",
    ),
    "failure_type": Text(
        "No failure type is given: test {tests}.", "Type de rupture non indiqué : essai {tests}."
    ),
    "load_strength": Text(
        "The strength typed does not match the load, and the lower was used: test {tests}.",
        "La contrainte saisie ne correspond pas à l’effort, la plus faible est retenue : essai {tests}.",
    ),
}


def dolly_notices(
    dollies: Sequence[Dolly], results: Sequence[PullOffResult], rules: SeriesRules
) -> Iterator[Notice]:
    flagged: dict[str, list[Dolly]] = {name: [] for name in _NOTICES}
    for dolly, result in zip(dollies, results, strict=True):
        flags = {
            dolly.status: True,
            "discarded_low": result.below_minimum and dolly.status in ("void", "glue_failure"),
            "outlier": result.outlier and dolly.status == "counts",
            "failure_type": not dolly.has_failure_type and dolly.status != "void",
            "load_strength": dolly.disagrees,
        }
        for name in flagged:
            if flags.get(name):
                flagged[name].append(dolly)
    for name, found in flagged.items():
        if found:
            labels = ", ".join(dolly.label for dolly in found)
            message = _NOTICES[name].format(
                tests=labels, glue=rules.max_glue_percent, level=rules.grubbs_level * 100
            )
            yield Notice(
                id=f"series.{name}", topic="series", message=message, paths=tuple(d.id for d in found)
            )
