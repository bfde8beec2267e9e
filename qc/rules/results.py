"""What judging gives back. All of it goes to and from JSON."""

from datetime import datetime
from typing import Literal, Self

from design.text import Text
from design.verdict import Verdict
from qc.rules.base import Model, Operator, Purpose

Topic = Literal["climate", "series", "line", "as_built", "batch", "instrument", "training", "clock", "cure"]

_SIGNS = {">": ">", ">=": "≥", "<": "<", "<=": "≤"}
_NOTHING = Text.same("—")


class Finding(Model):
    """One rule, judged."""

    id: str
    topic: Topic
    label: Text
    clause: str
    verdict: Verdict
    value: bool | float | str | None = None
    op: Operator | Literal["is"] | None = None
    limit: bool | float | str | None = None
    unit: str = ""
    action: Text | None = None
    """What to do, when it does not pass."""
    note: Text | None = None
    elements: tuple[str, ...] = ()
    paths: tuple[str, ...] = ()
    """The inputs that fail or are missing, such as `readings.2`."""

    @classmethod
    def unmet(cls, **details: object) -> Self:
        """A condition without which the sheet cannot be judged."""
        return cls.from_json(
            {"verdict": Verdict.INCOMPLETE, "value": False, "op": "is", "limit": True} | details
        )

    @property
    def value_text(self) -> Text:
        """With its unit, and with enough digits to tell it from the limit."""
        digits = 3 if self.unit == "MPa" else 2
        if isinstance(self.value, float) and isinstance(self.limit, float):
            while digits < 9 and 0 < abs(self.value - self.limit) < 10**-digits:
                digits += 1
        return _shown(self.value, self.unit, digits)

    @property
    def limit_text(self) -> Text:
        limit = _shown(self.limit, self.unit, 4)
        if self.limit is None or self.op not in _SIGNS:
            return limit
        return Text.same("{sign} {limit}").format(sign=_SIGNS[self.op], limit=limit)


def _shown(value: bool | float | str | None, unit: str, digits: int) -> Text:
    if value is None:
        return _NOTHING
    if isinstance(value, bool):
        return Text("Yes", "Oui") if value else Text("No", "Non")
    if isinstance(value, str):
        return Text.same(value)
    number = f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".")
    suffix = f"\u00a0{unit}" if unit else ""
    return Text(number + suffix, number.replace(".", ",") + suffix)


class Notice(Model):
    """Something to know that changes no verdict."""

    id: str
    topic: Topic
    message: Text
    clause: str = ""
    paths: tuple[str, ...] = ()


class ReadingResult(Model):
    time: datetime
    verdict: Verdict
    dew_point: float | None
    """The higher of the computed one and the instrument's."""
    margin: float | None
    air: float | None
    rh: float | None
    surface: float | None
    failed: tuple[str, ...] = ()
    """Ids of the findings that this reading fails."""


class PullOffResult(Model):
    id: str
    label: str
    strength: float | None
    rounded: float | None
    """To 0.1 MPa, as NF EN 1542 reports it. Never judged."""
    glue_percent: float
    counts: bool
    """Whether it is in the statistics."""
    status: Literal["counts", "glue_failure", "void", "excluded", "no_value"]
    reason: str
    outlier: bool
    below_minimum: bool


class SeriesResult(Model):
    verdict: Verdict
    purpose: Purpose
    n: int
    f_hm: float | None
    s: float | None
    f_hk: float | None
    estimator: Literal["simplified", "statistical", "lowest"]
    estimator_label: Text
    f_hk_simplified: float | None
    f_hk_statistical: float | None
    k_n: float | None
    lowest: float | None
    min_tests: int
    tests_needed: int
    f_hk_at_eight: float | None
    """What eight tests of this mean and scatter would give, when that is more than f_hk."""
    feeds_design: bool
    """Whether f_hm and f_hk describe a surface that will be bonded."""
    to_confirm: tuple[str, ...]
    """Ids of the void tests and glue failures, which the engineer confirms when approving."""
    tests: tuple[PullOffResult, ...]
    checks: tuple[Finding, ...]
    warnings: tuple[Notice, ...]


class Judgement(Model):
    format: Literal[1] = 1
    rulebook: str
    rulebook_version: str
    kind: str
    verdict: Verdict
    findings: tuple[Finding, ...]
    warnings: tuple[Notice, ...]
    readings: tuple[ReadingResult, ...]
    series: SeriesResult | None

    @property
    def failures(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.verdict == Verdict.FAIL)


class Hardness(Model):
    """What a sheet says of how far the adhesive has cured."""

    time: datetime
    shore_d: float | None = None
    full_strength: bool | None = None


class BatchUse(Model):
    product: str
    number: str
    key: str


class SheetFacts(Model):
    """What a sheet tells the rest of the site. Times are in UTC, by the server's clock."""

    measured_at: datetime
    bonding_started_at: datetime | None
    bonded_at: datetime | None
    loaded_at: datetime | None
    as_built: dict[str, int | float | str]
    """Keyword arguments of `design.Measurements`, with the products really used."""
    adhesion: float | None
    hardness: Hardness | None
    batches: tuple[BatchUse, ...]


class Gap(Model):
    """A stretch of the cure in which a reading was due and none was taken."""

    after: datetime
    due: datetime
    until: datetime | None
    """The next reading or the end of the cure; None while it lasts."""


class CureStatus(Model):
    bonded_at: datetime
    cure_hours: float
    loadable_at: datetime
    next_reading_due: datetime | None
    missed: tuple[Gap, ...]
    may_load: bool
    waiting: tuple[Notice, ...]
    """Why not yet."""
    clause: str
