"""A rulebook: one published version of a document's sheets and limits, complete in itself."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from design.problems import InputError, Problem
from design.text import Text
from qc.rules.base import Model, Number, Operator, OptionalNumber, Purpose, Severity, Stage
from qc.rules.content import AsBuilt, Reading
from qc.rules.context import Dimension, ElementFacts, Feature, Reinforcement

READING_FIELDS = tuple(name for name in Reading.model_fields if name != "time")
# Each is a temperature's height above the dew point.
MARGINS = {"margin": "surface", "reinforcement_margin": "reinforcement"}
READING_QUANTITIES = (*MARGINS, *READING_FIELDS)
TEST_FIELDS = ("load", "strength", "diameter")
SERIES_QUANTITIES = ("each", "mean", "characteristic")
AS_BUILT_FIELDS = tuple(name for name in AsBuilt.model_fields if name not in ("product", "adhesive"))

# Data files write words as ["English", "français"].
Words = Annotated[Text, BeforeValidator(lambda pair: Text(*pair) if isinstance(pair, list) else pair)]


class Condition(Model):
    """Elements that match every key given. Methods and products match by the start of their id."""

    kind: tuple[Reinforcement, ...] = ()
    substrate: tuple[Literal["concrete", "steel", "timber", "masonry"], ...] = ()
    material: tuple[str, ...] = ()
    method: tuple[str, ...] = ()
    product: tuple[str, ...] = ()
    adhesive: tuple[str, ...] = ()
    has: tuple[Feature | Dimension, ...] = ()
    """Any of these features or dimensions."""
    f_ck_from: float | None = None

    def matches(self, element: ElementFacts, *, unknown_kind: bool) -> bool:
        return (
            (not self.kind or (unknown_kind if element.kind is None else element.kind in self.kind))
            and (not self.substrate or element.substrate in self.substrate)
            and (not self.material or element.material in self.material)
            and (not self.method or element.method.startswith(self.method))
            and (not self.product or (element.product or "").startswith(self.product))
            and (not self.adhesive or (element.adhesive or "").startswith(self.adhesive))
            and (
                not self.has
                or any(name in element.features or name in element.dimensions for name in self.has)
            )
            and (self.f_ck_from is None or element.f_ck is None or element.f_ck >= self.f_ck_from)
        )


class Conditional(Model):
    when: Condition | None = None
    unless: Condition | None = None

    def applies_to(self, element: ElementFacts) -> bool:
        if self.when and not self.when.matches(element, unknown_kind=True):
            return False
        return not (self.unless and self.unless.matches(element, unknown_kind=False))


class Quantity(Model):
    """Something that a sheet asks for, or that is derived from what it asks for."""

    label: Words
    type: Literal["number", "yes_no", "text", "time"] = "yes_no"
    unit: str = ""
    whole: bool = False
    possible: tuple[float, float] | None = None
    plausible: tuple[float, float] | None = None
    action: Words | None = None
    """The remedy. A yes-or-no line that has one must be answered yes; without, it is only a question."""
    action_above: Words | None = None
    """The remedy for too high a value, where it differs."""


class Limit(Conditional):
    on: tuple[str, ...]
    op: Operator
    value: OptionalNumber = None
    """None where the limit cannot be known, which is never a pass."""
    plus: Dimension | Literal[""] = ""
    """A dimension of the design, added `times` times to the value. The sheet's own governs if larger."""
    times: Number = "1"
    clause: str
    severity: Severity = "fail"
    purposes: tuple[Purpose, ...] = ()
    fallback: bool = False
    """Gives way to any other limit on the same side, such as the adhesive's own."""
    action: Words | None = None
    waiver: Words | None = None
    """Shown in place of the limit where `unless` lifts it."""


class Remark(Conditional):
    """A warning on every sheet that judges one of these quantities."""

    id: str
    on: tuple[str, ...]
    message: Words
    clause: str


class Line(Conditional):
    id: str
    clause: str
    only_if: str = ""
    """Asked only when this earlier line is answered yes."""
    required: bool = True
    optional_check: str = ""
    """Required only when the control plan lists this check."""


class Kind(Conditional):
    id: str
    stage: Stage
    title: Words
    clause: str
    lines: tuple[Line, ...] = ()
    as_built: tuple[Line, ...] = ()
    readings: Literal["required", "optional"] | None = None
    needs: tuple[str, ...] = ()
    """What each reading must give, besides the rulebook's own list."""
    purposes: tuple[Purpose, ...] = ()
    """Of its pull-off tests; none for a sheet without tests."""
    batches: Literal["required", "optional"] | None = None
    places: Literal["reinforcement", "anchor"] = "reinforcement"
    """Whose batch it must give, with the adhesive's, when batches are required."""
    auxiliaries: tuple[str, ...] = ()
    """Adhesives that this work uses beside the designed one, as for setting dabs or anchors."""
    required: bool = True
    """Whether every element that it applies to needs one."""
    optional_check: str = ""


class ClimateRules(Model):
    clause: str
    needs: tuple[str, ...]
    magnus_a: float
    magnus_b: float
    dew_point_gap: float
    interval_hours: OptionalNumber = None
    per_day: int | None = None
    """Readings in any 24 hours, where the document counts them and leaves the night free."""
    grace_minutes: int
    humid_above: OptionalNumber = None
    humid_interval_hours: OptionalNumber = None


class PurposeRules(Model):
    label: Words
    min_tests: int = Field(ge=1)
    clause: str
    feeds_design: bool = False


class SeriesRules(Model):
    diameter: Number
    max_glue_percent: Number
    load_strength_gap: Number
    simplified_factor: Number
    k_n: tuple[tuple[int, Number], ...]
    k_infinity: Number
    grubbs_level: float
    grubbs_from: int = Field(ge=3)
    max_exclusions: int
    estimators: tuple[Literal["sia166", "simplified", "lowest"], ...]
    convention: bool = False
    """True where the document demands a characteristic value and gives no formula."""
    purposes: dict[Purpose, PurposeRules]


class BatchRules(Model):
    clause: str
    mix_clause: str
    mix_tolerance_percent: Number


class CureRules(Model):
    clause: str
    hours: Number
    """Until full strength, for an adhesive that states no time; the least of all without `early_hours`."""
    early_hours: OptionalNumber = None
    """The least wait once `early_by` shows that the adhesive is cured."""
    early_by: Literal["shore_d", "full_strength"] | None = None


class CertificateRules(Model):
    instrument_clause: str
    training_clause: str
    training_stages: tuple[Stage, ...] = ()
    """Where the document itself demands a certificate."""


class Rulebook(Model):
    format: Literal[1] = 1
    id: str = Field(pattern=r"^[a-z0-9][a-z0-9-]{0,39}$")
    version: str = Field(pattern=r"^[0-9]+(\.[0-9]+)*$")
    title: Words
    reference: str
    """The document's short name, which precedes each clause that starts with §."""
    covers: tuple[Reinforcement, ...]
    checklists_for: Condition | None = None
    """Where its substrate and application sheets suit fewer elements than its tests and readings do."""
    climate: ClimateRules
    series: SeriesRules
    batches: BatchRules
    cure: CureRules
    certificates: CertificateRules
    optional_checks: dict[str, Words]
    quantities: dict[str, Quantity]
    limits: tuple[Limit, ...]
    remarks: tuple[Remark, ...] = ()
    kinds: tuple[Kind, ...]

    def kind(self, kind_id: str) -> Kind:
        for kind in self.kinds:
            if kind.id == kind_id:
                return kind
        message = Text(
            "{book} has no sheet “{kind}”; it has {known}.",
            "{book} n’a pas de fiche « {kind} » ; fiches connues : {known}.",
        ).format(book=self.reference, kind=kind_id, known=", ".join(kind.id for kind in self.kinds))
        raise InputError([Problem("kind", message)])

    def to_json(self) -> dict[str, Any]:
        """Without the defaults, which the format number fixes: every record embeds this."""
        return {"format": self.format} | self.model_dump(mode="json", exclude_defaults=True)

    def cite(self, clause: str) -> str:
        return f"{self.reference} {clause}" if clause.startswith("§") else clause

    @cached_property
    def limits_on(self) -> dict[str, list[Limit]]:
        return {name: [limit for limit in self.limits if name in limit.on] for name in self.quantities}

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for fault, names in _faults(self).items():
            if names:
                raise ValueError(f"{fault}: {', '.join(sorted(names))}")
        return self


def _faults(book: Rulebook) -> dict[str, set[str]]:
    """Slips in a data file, most of which would leave a limit silently unjudged."""
    lines = [line for kind in book.kinds for line in (*kind.lines, *kind.as_built)]
    named = {*READING_QUANTITIES, *TEST_FIELDS, *SERIES_QUANTITIES, *AS_BUILT_FIELDS}
    named |= {line.id for line in lines}
    limited = {name for limit in book.limits for name in limit.on}
    numeric = {name for name, quantity in book.quantities.items() if quantity.type == "number"}
    kinds = [kind.id for kind in book.kinds]
    purposes: set[str] = set(book.series.purposes)
    on_series = [limit for limit in book.limits if set(limit.on) <= set(SERIES_QUANTITIES)]
    wanted: set[str] = {name for kind in book.kinds for name in kind.purposes}
    wanted.update(["substrate"], *(limit.purposes for limit in book.limits))
    optional: list[Kind | Line] = [*book.kinds, *lines]
    actions = [limit.action for limit in book.limits]
    actions += [action for q in book.quantities.values() for action in (q.action, q.action_above)]
    return {
        "no such quantity": named - set(book.quantities),
        "a limit on something that no sheet asks for": limited - (named - {*TEST_FIELDS, "dew_point"}),
        "a limit on something that is not a number": limited - numeric,
        "a required kind is missing": {"pulloff", "climate"} - set(kinds),
        "two kinds have one id": {name for name in kinds if kinds.count(name) > 1},
        "no such purpose": wanted - purposes,
        "a purpose has no limit": purposes - {p for limit in on_series for p in limit.purposes or purposes},
        "only a limit on a series has purposes": {
            name for limit in book.limits if limit.purposes and limit not in on_series for name in limit.on
        },
        "a reading has no such field": {name for part in book.kinds for name in part.needs}.union(
            book.climate.needs
        ).difference(READING_FIELDS),
        "no such as-built dimension": {line.id for kind in book.kinds for line in kind.as_built}.difference(
            AS_BUILT_FIELDS
        ),
        "no such optional check": {item.optional_check for item in optional} - {"", *book.optional_checks},
        "only_if names no required yes-or-no line of the sheet": {
            line.only_if
            for kind in book.kinds
            for line in kind.lines
            if line.only_if not in ("", *_questions(book, kind))
        },
        "an action may hold no field but {target}": {
            words
            for action in actions
            if action
            for words in (action.en, action.fr)
            if set(words.replace("{target}", "")) & set("{}")
        },
    }


def _questions(book: Rulebook, kind: Kind) -> list[str]:
    yes_no = {name for name, quantity in book.quantities.items() if quantity.type == "yes_no"}
    return [line.id for line in kind.lines if line.id in yes_no and line.required and not line.optional_check]
