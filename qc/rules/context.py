"""Everything besides its content that a sheet's verdict rests on, frozen when the sheet arrives."""

from datetime import UTC, date, datetime, timedelta
from typing import Literal
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime, Field

from qc.rules.base import Model, Name, Number, Operator, OptionalNumber, Prose

# Less than this is the time that a request spends on a poor link.
CLOCK_TOLERANCE = timedelta(minutes=10)
_DAY = 86_400

Reinforcement = Literal["strip", "fabric", "nsm", "mesh"]
Feature = Literal["wrapped", "confinement", "anchors", "prestressed", "several", "stacked"]
Dimension = Literal["diameter", "t_f", "b_f", "bar_width", "bar_depth", "groove_depth", "l_b", "prestress"]


class Bounds(Model):
    min: OptionalNumber = None
    max: OptionalNumber = None


class ControlPlan(Model):
    """The engineer's additions to a rulebook. Whatever is looser than the rulebook has no effect."""

    min_tests: int | None = Field(default=None, ge=1, le=1000)
    reading_interval_hours: OptionalNumber = None
    optional_checks: tuple[Name, ...] = ()
    estimator: Literal["sia166", "simplified", "lowest"] = "sia166"
    estimator_reason: Prose = ""
    limits: dict[Name, Bounds] = {}
    """By quantity of a reading or a series, or by line."""


class ProductLimit(Model):
    quantity: str
    op: Operator
    value: Number
    clause: str


class PotLife(Model):
    up_to: Number
    """°C."""
    minutes: Number


class ProductFacts(Model):
    """What the site rules need to know of a product."""

    id: str
    name: str = ""
    maker: str = ""
    role: Literal["reinforcement", "adhesive", "mortar", "anchor"] = "adhesive"
    clause: str = ""
    goes_with: tuple[str, ...] = ()
    """Of a reinforcement: the adhesives and mortars of its system."""
    limits: tuple[ProductLimit, ...] = ()
    pot_life: tuple[PotLife, ...] = ()
    cure_hours: OptionalNumber = None
    auxiliary: bool = False
    """A resin or mortar that bonds no reinforcement, and may serve beside its maker's adhesive."""
    mix_ratio: OptionalNumber = None
    """Mass of A over mass of B."""


class ElementFacts(Model):
    id: str = ""
    name: str = ""
    kind: Reinforcement | None = None
    """None until the element has a design: the limits of every kind then apply."""
    material: str = "carbon"
    substrate: str = "concrete"
    method: str = ""
    product: str | None = None
    adhesive: str | None = None
    f_ck: float | None = None
    dimensions: dict[str, float] = {}
    features: tuple[Feature, ...] = ()
    products: tuple[ProductFacts, ...] = ()


class Validity(Model):
    """A calibration or a training certificate. Both days are included; a missing one is open."""

    reference: str = ""
    valid_from: date | None = None
    valid_until: date | None = None


class InstrumentFacts(Model):
    id: str
    name: str = ""
    calibrations: tuple[Validity, ...] = ()


class Training(Validity):
    rulebook: str = ""
    """The system that it covers; empty for any."""


class SheetContext(Model):
    format: Literal[1] = 1
    kind: str
    plan: ControlPlan = ControlPlan()
    elements: tuple[ElementFacts, ...] = ()
    products: tuple[ProductFacts, ...] = ()
    """Those that the sheet names."""
    instruments: tuple[InstrumentFacts, ...] = ()
    training: tuple[Training, ...] = ()
    earlier_tests: int = Field(default=0, ge=0)
    """How many tests of the same purpose already count in the zone."""
    time_zone: str = "UTC"
    measured_at: AwareDatetime
    device_time: AwareDatetime | None = None
    """The device's clock when it sent the sheet."""
    received_at: AwareDatetime

    @property
    def clock_skew(self) -> timedelta:
        """How far the device's clock was ahead of the server's; zero if it was right."""
        if self.device_time is None:
            return timedelta()
        skew = timedelta(seconds=self.device_time.timestamp() - self.received_at.timestamp())
        return skew if abs(skew) > CLOCK_TOLERANCE else timedelta()

    def server_time(self, time: datetime) -> datetime:
        """A time read on the device, in UTC by the server's clock."""
        if self.device_time is None:
            return time.astimezone(UTC)
        received = self.received_at.timestamp()
        corrected = time.timestamp() - self.clock_skew.total_seconds()
        if self.clock_skew and corrected > received + _DAY:
            # The clock went wrong between measuring and sending, so its error does not apply.
            corrected = time.timestamp()
        # A clock that said 1980 and was put right before sending must not make a cure look finished.
        return datetime.fromtimestamp(received if corrected < received - 365 * _DAY else corrected, UTC)

    def day(self, time: datetime) -> date:
        return time.astimezone(ZoneInfo(self.time_zone)).date()
